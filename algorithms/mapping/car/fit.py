"""How well a model of Poisson counts fits, allowing for its complexity."""

from __future__ import annotations

import math

import numpy as np
from scipy import special

from ...arrays import Floats
from ...sampling.chains import Posterior

_VALUES_AT_ONCE = 1_000_000


def fit_measures(posterior: Posterior, observed: Floats, expected: Floats) -> tuple[float, float, float]:
    """DIC, its pD (at the risks' posterior means), and WAIC. The risks are the first columns of a draw."""
    areas = np.flatnonzero(~np.isnan(observed) & ~np.isnan(expected))
    n_draws = sum(map(len, posterior.chains))
    at_mean = mean = predictive = variance = 0.0
    for block in np.array_split(areas, min(len(areas), 1 + len(areas) * n_draws // _VALUES_AT_ONCE)):
        means = expected[block] * np.concatenate([chain[:, block] for chain in posterior.chains])
        logs = _log_poisson(observed[block], means)
        at_mean += _log_poisson(observed[block], means.mean(axis=0)).sum()
        mean += logs.mean(axis=0).sum()
        predictive += (special.logsumexp(logs, axis=0) - math.log(n_draws)).sum()
        variance += logs.var(axis=0, ddof=1).sum()
    pd = 2 * (at_mean - mean)
    return float(pd - 2 * mean), float(pd), float(2 * (variance - predictive))


def _log_poisson(counts: Floats, means: Floats) -> Floats:
    return counts * np.log(np.maximum(means, 1e-300)) - means - special.gammaln(counts + 1)
