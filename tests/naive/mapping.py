"""SMR and EBSMR straight from their definitions."""

import numpy as np
from scipy import optimize, stats


def smr_row(observed, expected):
    """The ratio, its interval by inverting the Poisson tails, and the two-sided p-value."""
    top = 10 * observed + 100
    lower = optimize.brentq(lambda mean: stats.poisson.sf(observed - 1, mean) - 0.025, 0, top) if observed else 0
    upper = optimize.brentq(lambda mean: stats.poisson.cdf(observed, mean) - 0.025, 0, top)
    tail = min(stats.poisson.cdf(observed, expected), stats.poisson.sf(observed - 1, expected))
    return observed / expected, lower / expected, upper / expected, min(1, 2 * tail)


def benjamini_hochberg(p_values):
    """The lowest false discovery rate at which each test would be rejected."""
    rates = [p * len(p_values) / sum(other <= p for other in p_values) for p in p_values]
    return [min(rate for rate, other in zip(rates, p_values) if other >= p) for p in p_values]


def log_likelihood(observed, means, shape):
    if np.isinf(shape):
        return stats.poisson.logpmf(observed, means).sum()
    return stats.nbinom.logpmf(observed, shape, shape / (shape + means)).sum()


def maximum_likelihood(observed, expected, covariates=()):
    """The shape, the coefficients and the log likelihood, by a simplex search from several starts."""
    design = np.column_stack([np.ones(len(observed)), *covariates])

    def loss(point):  # scipy's own terms lose their digits past a shape of about e¹⁴
        return -log_likelihood(observed, expected * np.exp(design @ point[1:]), np.exp(min(point[0], 14)))

    rest = [np.log(np.sum(observed) / np.sum(expected)), *[0.1] * len(covariates)]
    options = {"xatol": 1e-7, "fatol": 1e-7, "maxfev": 1500}
    fits = [optimize.minimize(loss, [start, *rest], method="Nelder-Mead", options=options) for start in (-2, 2, 8)]
    best = min(fits, key=lambda fit: fit.fun)
    return np.exp(best.x[0]), best.x[1:], -best.fun


def clayton_kaldor(observed, expected):
    """The shape and the rate at which the plain iteration settles; both infinite if it runs away."""
    risks = observed / expected
    mean, variance = risks.mean(), risks.var(ddof=1)
    for _ in range(1_000_000):
        if variance < 1e-10 * mean**2:
            return np.inf, np.inf
        shape, rate = mean**2 / variance, mean / variance
        risks = (observed + shape) / (expected + rate)
        before = mean, variance
        mean, variance = risks.mean(), ((1 + rate / expected) * (risks - mean) ** 2).sum() / (len(risks) - 1)
        if abs(mean / before[0] - 1) + abs(variance / before[1] - 1) < 1e-12:
            return shape, rate
    raise RuntimeError("the iteration did not settle")


def posterior(observed, expected, shape, prior_mean, threshold=1.0):
    """The mean, the 95% interval and the probability above the threshold."""
    law = stats.gamma(shape + observed, scale=1 / (shape / prior_mean + expected))
    return law.mean(), law.ppf(0.025), law.ppf(0.975), law.sf(threshold)
