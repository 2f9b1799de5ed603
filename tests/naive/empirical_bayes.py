"""Slow, obvious twins of the log-normal, binomial-beta and mixture fits."""

import numpy as np
from scipy import integrate, optimize, special, stats


def poisson_log(count, mean):
    return special.xlogy(count, mean) - mean - special.gammaln(count + 1)


class LogNormalArea:
    """One area's posterior for the log risk, by adaptive quadrature."""

    def __init__(self, count, expected, mu, sigma):
        self.log_density = lambda t: poisson_log(count, expected * np.exp(t)) - ((t - mu) / sigma) ** 2 / 2
        self.mode = optimize.brentq(lambda t: count - expected * np.exp(t) - (t - mu) / sigma**2, -500, 100)
        width = (expected * np.exp(self.mode) + sigma**-2) ** -0.5
        self.cuts = np.unique(np.minimum(self.mode + width * np.array([-300, -30, -6, -2, 0, 1, 2, 6, 30]), 60))
        self.total = self._integral(lambda t: 1, np.inf)
        self.log_likelihood = self.log_density(self.mode) + np.log(self.total / sigma / np.sqrt(2 * np.pi))

    def mean(self, function):
        return self._integral(function, np.inf) / self.total

    def below(self, risk):
        return self._integral(lambda t: 1, np.log(risk)) / self.total

    def _integral(self, function, end):
        top, cuts = self.log_density(self.mode), np.minimum(self.cuts, end)
        return sum(
            integrate.quad(lambda t: function(t) * np.exp(self.log_density(t) - top), low, high, epsabs=1e-13)[0]
            for low, high in zip(cuts, cuts[1:])
        )


def log_normal_likelihood(observed, expected, location, sigma):
    """By a plain sum over a fine grid of the prior."""
    z = np.linspace(-8, 8, 1601)
    means = expected[:, None] * np.exp(location[:, None] + sigma * z)
    return special.logsumexp(poisson_log(observed[:, None], means) + stats.norm.logpdf(z), b=0.01, axis=1).sum()


def maximise(function, start):
    options = {"xatol": 1e-7, "fatol": 1e-9, "maxiter": 3000}
    return optimize.minimize(lambda x: -function(x), start, method="Nelder-Mead", options=options).x


def beta_prior(cases, people):
    def likelihood(logs):
        alpha, beta = np.exp(logs)
        return (special.betaln(alpha + cases, beta + people - cases) - special.betaln(alpha, beta)).sum()

    return np.exp(maximise(likelihood, np.log([cases.mean(), (people - cases).mean()])))


def mixture_log_densities(observed, expected, risks, shares):
    return special.logsumexp(poisson_log(observed[:, None], np.outer(expected, risks)) + np.log(shares), axis=1)


def highest_gradient(observed, expected, risks, shares):
    fitted, ratios = mixture_log_densities(observed, expected, risks, shares), observed / expected
    grid = np.r_[np.linspace(0, np.sqrt(ratios.max()), 2000) ** 2, ratios]
    return max(np.exp(poisson_log(observed, expected * risk) - fitted).sum() for risk in grid) - len(observed)


def mixture_by_em(observed, expected, steps=3000):
    """Starts with a class at every area's SMR."""
    risks, shares = observed / expected, np.full(len(observed), 1 / len(observed))
    for _ in range(steps):
        membership = special.softmax(poisson_log(observed[:, None], np.outer(expected, risks)) + np.log(shares), 1)
        membership += 1e-200
        risks, shares = (observed @ membership) / (expected @ membership), membership.mean(axis=0)
    return mixture_log_densities(observed, expected, risks, shares).sum(), membership @ risks
