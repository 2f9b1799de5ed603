"""Areas' risks differ by more than chance, cluster or none. This measures that, and takes it out of the counts."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Mask
from ..roots import root_between

_BISECTIONS = 60  # to the last digit of a proportion
_NEWTON_STEPS = 12  # to the last digit of a ratio, with some to spare
_SERIES_BELOW = 1e-8  # at a ratio of 1 the deviance has no slope for Newton's method to follow


@dataclass(frozen=True)
class Variation:
    """The spread of the areas' risks, and Poisson counts that are as surprising as the real ones are given that."""

    sd: float  # relative to the mean risk; 0 if chance explains all differences
    observed: Floats
    expected: Floats  # not scaled to the total of `observed`
    people: Floats | None = None  # whole numbers, if the counts are binomial


def extra_variation(observed: Floats, expected: Floats) -> Variation:
    """Fit a negative binomial to all areas by moments, and match each area's deviance (docs/methods/extra.md)."""
    variance = risk_variance(observed, expected)
    mean = _mean(observed, expected, variance)
    if variance == 0:
        return Variation(0.0, observed, mean)
    shrunk = mean / (1 + variance * mean)
    log_ratio = np.log1p(variance * observed) - np.log1p(variance * mean)
    log_excess = np.log(np.where(observed > 0, observed / mean, 1))
    half_deviance = observed * log_excess - (observed + 1 / variance) * log_ratio
    ratio = _ratio_with_deviance(np.maximum(half_deviance, 0) / shrunk, observed > mean)
    return Variation(math.sqrt(variance), shrunk * ratio, shrunk)


def risk_variance(observed: Floats, expected: Floats) -> float:
    """The variance of the risks at which Pearson's statistic equals its degrees of freedom, or 0."""

    def surplus(variance: float) -> float:
        mean = _mean(observed, expected, variance)
        return float(((observed - mean) ** 2 / (mean * (1 + variance * mean))).sum()) - (len(observed) - 1)

    return _root(surplus, len(observed)) if len(observed) > 1 and observed.any() else 0.0


def outsized_area(expected: Floats) -> int | None:
    """The area, if any, that says more about a small variance than all others together.

    The others are then too small to show how much areas of its size differ. The information goes as expected².
    """
    largest = int(np.argmax(expected))
    return largest if 2 * expected[largest] ** 2 > (expected**2).sum() else None


def _root(surplus: Callable[[float], float], n_areas: int) -> float:
    """Where Pearson's statistic has no surplus left, or 0 if it starts with none."""
    if surplus(0.0) <= 1e-9 * n_areas:
        return 0.0
    upper = 1.0
    while surplus(upper) > 0:
        upper *= 4
    return root_between(surplus, 0.0, upper, 1e-300, 1e-12)


def _mean(observed: Floats, expected: Floats, variance: float) -> Floats:
    """In proportion to `expected`, at the level that is likeliest for this variance."""
    ratios = observed / expected
    if variance == 0 or np.ptp(ratios) == 0:
        return expected * (observed.sum() / expected.sum())

    def score(level: float) -> float:
        return float(((observed - level * expected) / (1 + variance * level * expected)).sum())

    return expected * root_between(score, 0.0, 2 * float(ratios.max()), 1e-300, 1e-14)


def _ratio_with_deviance(half_deviance: Floats, is_high: Mask) -> Floats:
    """Solve t·log t − t + 1 = `half_deviance`, above 1 or below it. Below, nothing reaches 1 or more, which gives 0."""
    is_reached = is_high | (half_deviance < 1)
    wanted = np.maximum(half_deviance[is_reached], _SERIES_BELOW)
    solved = ((1 - wanted) / (1 + np.sqrt(wanted))) ** 2  # beyond the root, where Newton's steps never overshoot
    solved = np.where(is_high[is_reached], (1 + np.sqrt(wanted)) ** 2, solved)
    for _ in range(_NEWTON_STEPS):
        solved = (solved - (1 - wanted)) / np.log(solved)
    ratio = np.zeros(len(half_deviance))
    ratio[is_reached] = solved
    series = 1 + np.where(is_high, 1, -1) * np.sqrt(2 * half_deviance) + half_deviance / 3
    return np.where(half_deviance < _SERIES_BELOW, series, ratio)


def binomial_variation(observed: Floats, people: Floats) -> Variation:
    """The same for cases among whole `people`: fit a beta-binomial, and match each area with fewer people."""
    spread = _binomial_spread(observed, people)
    risk = _common_risk(observed, people, spread)
    if spread == 0:
        return Variation(0.0, observed, risk * people, people)
    rates = observed / people
    own_risk = (spread * observed + risk) / (spread * people + 1)
    half_deviance = people * _divergence(rates, own_risk) + _divergence(risk, own_risk) / spread
    fewer = np.maximum(np.round(people / (1 + spread * people)), 1)
    near = np.full(len(people), risk)
    far = (rates > risk).astype(float)
    for _ in range(_BISECTIONS):
        middle = (near + far) / 2
        is_short = fewer * _divergence(middle, risk) < half_deviance
        near = np.where(is_short, middle, near)
        far = np.where(is_short, far, middle)
    sd = math.sqrt(spread / (1 + spread) * (1 - risk) / risk)
    return Variation(sd, fewer * far, fewer * risk, fewer)


def _binomial_spread(observed: Floats, people: Floats) -> float:
    """The r in a variance of np(1 − p)(1 + rn) at which Pearson's statistic has its mean under the null, or 0."""
    if len(observed) < 2 or not 0 < observed.sum() < people.sum():
        return 0.0
    by_chance = (len(observed) - 1) * people.sum() / (people.sum() - 1)

    def surplus(spread: float) -> float:
        risk = _common_risk(observed, people, spread)
        variance = people * risk * (1 - risk) * (1 + spread * people)
        return float(((observed - risk * people) ** 2 / variance).sum() - by_chance)

    return _root(surplus, len(observed))


def _common_risk(observed: Floats, people: Floats, spread: float) -> float:
    weights = 1 / (1 + spread * people)
    return float((weights * observed).sum() / (weights * people).sum())


def _divergence(first: Floats | float, second: Floats | float) -> Floats:
    """Of one proportion from another: half the binomial deviance of one person."""
    from scipy.special import rel_entr  # slow to import, and only the binomial model needs it

    divergence: Floats = rel_entr(first, second) + rel_entr(1 - first, 1 - second)
    return divergence
