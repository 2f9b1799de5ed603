"""The CAR models with dense matrices. Each is a function of independent standard normals."""

import numpy as np
from scipy import special


class Prior:
    """`model` is a name such as "BYM2". `design` is [area, coefficient], and `priors` is read by attribute."""

    def __init__(self, model, pairs, design, priors):
        self.model, self.design, self.priors, size = model, design, priors, len(design)
        adjacent = np.zeros((size, size))
        for one, other in pairs:
            adjacent[one, other] = adjacent[other, one] = 1
        structure = np.diag(adjacent.sum(axis=1)) - adjacent
        self.values, self.vectors = np.linalg.eigh(structure)

        covariance = np.linalg.pinv(structure, 1e-9) + np.diag(adjacent.sum(axis=1) == 0)
        if model == "BYM2":
            together = np.linalg.matrix_power(adjacent + np.eye(size), size) > 0
            scales = np.exp(together @ np.log(np.diag(covariance)) / together.sum(axis=1))
            covariance = covariance / scales
        values, vectors = np.linalg.eigh(covariance)
        self.intrinsic_root = vectors * np.sqrt(np.where(values > 1e-9, values, 0))
        self.dimension = 2 + 2 * size + design.shape[1]

    def from_normals(self, normals):
        """Rows of `dimension` normals become risks [row, area], coefficients [row, coefficient] and {name: [row]}."""
        size, priors = len(self.design), self.priors
        first, second = special.ndtr(normals[:, :1]), special.ndtr(normals[:, 1:2])
        smooth, rough = normals[:, 2 : 2 + size], normals[:, 2 + size : 2 + 2 * size]
        coefficients = normals[:, 2 + 2 * size :] * np.sqrt(priors.coefficient_variance)
        intrinsic = smooth @ self.intrinsic_root.T
        if self.model == "BYM2":
            sigma, rho = -np.log(first) / priors.sigma_rate, second
            named, effect = {"sigma": sigma, "rho": rho}, sigma * (np.sqrt(rho) * intrinsic + np.sqrt(1 - rho) * rough)
        else:
            variance = priors.rate / special.gammaincinv(priors.shape, first)
        if self.model == "BYM":
            other = priors.rate / special.gammaincinv(priors.shape, second)
            named = {"var_spatial": variance, "var_independent": other}
            effect = np.sqrt(variance) * intrinsic + np.sqrt(other) * rough
        elif self.model == "INTRINSIC":
            named, effect = {"var_spatial": variance}, np.sqrt(variance) * intrinsic
        elif self.model == "INDEPENDENT":
            named, effect = {"var_independent": variance}, np.sqrt(variance) * rough
        elif self.model == "LEROUX":
            named = {"var_spatial": variance, "rho": second}
            effect = (smooth * np.sqrt(variance / (second * self.values + 1 - second))) @ self.vectors.T
        risks = np.exp(np.minimum(coefficients @ self.design.T + effect, 50))
        return risks, coefficients, {name: column[:, 0] for name, column in named.items()}

    def draw(self, random):
        risks, coefficients, named = self.from_normals(random.standard_normal((1, self.dimension)))
        return risks[0], coefficients[0], {name: column[0] for name, column in named.items()}


def log_likelihood(risks, observed, expected):
    """Up to a constant, over the last axis. NaN marks an area without data."""
    return np.nansum(observed * np.log(risks) - expected * risks, axis=-1)


def metropolis_means(prior, observed, expected, random, chains=200, steps=2000):
    """Each chain's posterior means, as [chain, column], of the risks, the coefficients and the named parameters.

    The proposal leaves standard normals as they are distributed, so the likelihood alone decides.
    """

    def evaluate(normals):
        risks, coefficients, named = prior.from_normals(normals)
        return log_likelihood(risks, observed, expected), np.column_stack([risks, coefficients, *named.values()]), named

    normals = 0.3 * random.standard_normal((chains, prior.dimension))
    fit, values, named = evaluate(normals)
    total, warm_up = np.zeros_like(values), steps // 4
    for step in range(steps):
        angle = random.uniform(0, 0.7, (chains, 1))
        proposed = np.cos(angle) * normals + np.sin(angle) * random.standard_normal(normals.shape)
        new_fit, new_values, _ = evaluate(proposed)
        move = np.log(random.random(chains)) < new_fit - fit
        normals[move], fit[move], values[move] = proposed[move], new_fit[move], new_values[move]
        if step >= warm_up:
            total += values
    return total / (steps - warm_up), list(named)
