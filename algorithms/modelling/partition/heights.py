"""The clusters' log risks ("heights") and their hyperparameters.

The priors are in the table of docs/methods/partition.md. `y` is a count, and `e` its expected count.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from ...compiled import inlined, kernel
from .state import Clusters

_HIGHEST = 300.0  # keeps exp finite, so that no exposure times any risk is 0


class Laplace(NamedTuple):
    """A normal approximation to a height's full conditional, and the log of the likelihood averaged over its prior."""

    mean: float
    variance: float
    peak: float  # of `log_density`
    evidence: float


@inlined
def _squared(value: float) -> float:
    return value * value


@inlined
def _accepts(log_ratio: float, random: np.random.Generator) -> bool:
    """The Metropolis test, which NaN fails. It always draws, so that rounding near 0 cannot shift later draws."""
    return random.random() < math.exp(log_ratio)


@inlined
def _normal(random: np.random.Generator) -> float:
    """Called from one place, numba's generator is compiled once."""
    return random.standard_normal()


@inlined
def approximate(y: float, e: float, mu: float, precision: float, prior_exposure: float) -> Laplace:
    """One Newton step from the mode under a like gamma prior. `prior_exposure` is precision × exp(-mu)."""
    risk = (y + precision) / (e + prior_exposure)
    height = math.log(risk)
    fitted = e * risk
    slope = y - fitted - precision * (height - mu)
    curvature = fitted + precision
    variance = 1 / curvature
    peak = y * height - fitted - 0.5 * precision * _squared(height - mu) + 0.5 * slope * slope * variance
    return Laplace(height + slope * variance, variance, peak, peak + 0.5 * math.log(precision * variance))


@inlined
def log_density(height: float, y: float, e: float, mu: float, precision: float) -> float:
    """A height's Poisson log likelihood plus its normal log prior, up to a constant."""
    return y * height - e * math.exp(min(height, _HIGHEST)) - 0.5 * precision * _squared(height - mu)


@inlined
def _tempered_laplace(scalars: Any, y: float, e: float) -> Laplace:
    """`approximate`, with the likelihood raised to the replica's power."""
    y = scalars.power * max(y, 0.0)
    e = scalars.power * max(e, 0.0)
    return approximate(y, e, scalars.mu, scalars.precision, scalars.prior_exposure)


@inlined
def _tempered_log_density(scalars: Any, height: float, y: float, e: float) -> float:
    """`log_density`, with the likelihood raised to the replica's power."""
    return log_density(height, scalars.power * max(y, 0.0), scalars.power * max(e, 0.0), scalars.mu, scalars.precision)


@inlined
def _refit(scalars: Any, cluster: Any) -> Laplace:
    """`excess` is how far the true log density of the cluster's height lies above the approximation."""
    fit = _tempered_laplace(scalars, cluster.y, cluster.e)
    approximation = fit.peak - 0.5 * _squared(cluster.height - fit.mean) / fit.variance
    cluster.evidence = fit.evidence
    cluster.excess = _tempered_log_density(scalars, cluster.height, cluster.y, cluster.e) - approximation
    return fit


@inlined
def delayed_acceptance(clusters: Clusters, born: int, dead: int, log_ratio: float, random: np.random.Generator) -> bool:
    """Accept or refuse a new partition, with new heights for all the clusters that it changes.

    The first test integrates the heights out, approximately. The few proposals that pass it get heights, and a
    second test that makes up for the approximation exactly (delayed acceptance).
    """
    scalars = clusters.scalars[0]
    correction = 0.0
    for index in range(scalars.touched):
        centre = clusters.touched[index]
        cluster = clusters.records[centre]
        if centre != born:
            if math.isnan(cluster.evidence):
                _refit(scalars, cluster)
            log_ratio -= cluster.evidence
            correction -= cluster.excess
        if centre != dead:
            fit = _tempered_laplace(scalars, cluster.new_y, cluster.new_e)
            cluster.new_mean, cluster.new_variance, cluster.new_peak, cluster.new_evidence = fit
            log_ratio += fit.evidence
    if not _accepts(log_ratio, random):
        return False
    for index in range(scalars.touched):
        centre = clusters.touched[index]
        if centre != dead:
            cluster = clusters.records[centre]
            noise = _normal(random)
            cluster.new_height = cluster.new_mean + noise * math.sqrt(cluster.new_variance)
            approximation = cluster.new_peak - 0.5 * noise * noise
            cluster.new_excess = (
                _tempered_log_density(scalars, cluster.new_height, cluster.new_y, cluster.new_e) - approximation
            )
            correction += cluster.new_excess
    return _accepts(correction, random)


@kernel
def update_heights(clusters: Clusters, random: np.random.Generator) -> int:
    """Propose a height for each cluster, and count those accepted."""
    scalars = clusters.scalars[0]
    accepted = 0
    walking = random.random() < 0.25  # a random walk frees a height from a tail that the approximation misses
    for index in range(scalars.k):
        cluster = clusters.records[clusters.centres[index]]
        fit = _refit(scalars, cluster)
        old = cluster.height
        noise = _normal(random)
        new = (old + 2 * noise * math.sqrt(fit.variance)) if walking else (fit.mean + noise * math.sqrt(fit.variance))
        fall = 0.5 * _squared(new - fit.mean) / fit.variance
        excess = _tempered_log_density(scalars, new, cluster.y, cluster.e) - fit.peak + fall
        log_ratio = excess - cluster.excess
        if walking:
            log_ratio += 0.5 * _squared(old - fit.mean) / fit.variance - fall
        if _accepts(log_ratio, random):
            cluster.height = new
            cluster.excess = excess
            accepted += 1
    return accepted


@inlined
def set_hyper(clusters: Clusters, mu: float, precision: float) -> None:
    """Set μ and 1/σ², and mark every cluster's evidence as out of date."""
    scalars = clusters.scalars[0]
    scalars.mu = mu
    scalars.precision = precision
    scalars.prior_exposure = precision * math.exp(min(max(-mu, -_HIGHEST), _HIGHEST))
    for index in range(scalars.k):
        clusters.records[clusters.centres[index]].evidence = np.nan


@kernel
def update_hyper(clusters: Clusters, random: np.random.Generator) -> None:
    """Gibbs steps for μ and then 1/σ², from their normal and gamma full conditionals."""
    scalars = clusters.scalars[0]
    total = 0.0
    squares = 0.0
    for index in range(scalars.k):
        total += clusters.records[clusters.centres[index]].height
    information = scalars.k * scalars.precision + scalars.mean_precision
    mu = total * scalars.precision / information + _normal(random) / math.sqrt(information)
    for index in range(scalars.k):
        squares += _squared(clusters.records[clusters.centres[index]].height - mu)
    set_hyper(clusters, mu, random.standard_gamma(scalars.shape + scalars.k / 2) / (scalars.rate + squares / 2))


@kernel
def log_likelihood(clusters: Clusters) -> float:
    """Σ (y·h − e·exp h) over the clusters: without the power, and without the categories' term."""
    total = 0.0
    for index in range(clusters.scalars[0].k):
        cluster = clusters.records[clusters.centres[index]]
        total += log_density(cluster.height, cluster.y, cluster.e, 0.0, 0.0)
    return total
