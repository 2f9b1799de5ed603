"""Fitting a beta prior for proportions. Its size is α + β, and its mean is α over the size."""

from __future__ import annotations

import math

import numpy as np
from scipy import special

from ..arrays import Floats
from ..monitor import Monitor
from ..roots import root_between
from .gamma_prior import log_rising_excess, maximise_over_grid

_LOG_SIZES = np.linspace(math.log(1e-2), math.log(1e14), 40)


class BetaPrior:
    """Each fit gives the mean and the size, which is infinite when the counts vary no more than chance gives.

    Some area must hold both cases and others: if not, the best size is zero.
    """

    def __init__(self, cases: Floats, population: Floats, monitor: Monitor) -> None:
        self.cases = cases
        self.others = population - cases
        self.population = population
        self.monitor = monitor
        self.overall = float(cases.sum() / population.sum())

    def by_likelihood(self) -> tuple[float, float]:
        """The maximum of the beta-binomial likelihood, with the mean profiled out."""
        size = math.exp(maximise_over_grid(lambda log_size: self._profile(math.exp(log_size)), _LOG_SIZES))
        return float(special.expit(self._log_odds(size))), size

    def by_moments(self) -> tuple[float, float]:
        """Matches the mean and the variance of the proportions, both weighted by population."""
        mean = self.overall
        people = float(self.population.mean())
        spread = float(np.average((self.cases / self.population - mean) ** 2, weights=self.population))
        dispersion = people * spread / (mean * (1 - mean))  # 1 for binomial counts
        return mean, (people - dispersion) / (dispersion - 1) if people > dispersion > 1 else math.inf

    def _log_odds(self, size: float) -> float:
        """Of the best mean for a given size. The likelihood is concave in the mean."""
        if math.isinf(size):
            return math.log(self.cases.sum() / self.others.sum())

        def slope(log_odds: float) -> float:
            alpha, beta = size * special.expit([log_odds, -log_odds])
            return float((_digamma_rise(alpha, self.cases) - _digamma_rise(beta, self.others)).sum())

        return root_between(slope, -60.0, 60.0, 1e-12)

    def _profile(self, size: float) -> float:
        self.monitor.check()
        log_odds = self._log_odds(size)
        terms = -self.cases * np.logaddexp(0, -log_odds) - self.others * np.logaddexp(0, log_odds)
        if math.isfinite(size):
            alpha, beta = size * special.expit([log_odds, -log_odds])
            terms += log_rising_excess(alpha, self.cases) + log_rising_excess(beta, self.others)
            terms -= log_rising_excess(size, self.population)
        return float(terms.sum())


def _digamma_rise(start: float, count: Floats) -> Floats:
    """ψ(start + count) − ψ(start), without the cancellation that a large start brings."""
    if start < 1e3:
        return special.digamma(start + count) - special.digamma(start)
    end = start + count
    return np.log1p(count / start) + count / (start * end) * (0.5 + (1 / start + 1 / end) / 12)
