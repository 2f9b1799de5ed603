"""Narrow centres that would fit what a state leaves unexplained. Blind births find one among many areas too seldom."""

from __future__ import annotations

import math

import numpy as np
from scipy.spatial import cKDTree

from ....arrays import Floats
from .state import (
    AREA_CASES,
    BASE,
    BASELINE,
    EXCESS,
    FIRST_WEIGHT,
    FITTED,
    LEVERAGE,
    RADIUS,
    RADIUS_SCORE,
    Model,
    State,
    Work,
    X,
    Y,
)

_NEIGHBOURS = 128
_RADII = 1.1 * 1.35 ** np.arange(6)  # in smallest radii
_KEPT = 100
_AT_ONCE = 2000  # areas


def scout(model: Model, state: State, work: Work, random: np.random.Generator) -> Floats:
    """Rows of centres at the areas' middles, drawn by a quadratic guess at their gain. It needs area effects."""
    sites = model.map
    prior = model.prior
    middles = (np.add.reduceat(sites.points[:2], sites.starts[0, :-1], axis=1) / np.diff(sites.starts[0])).T
    level = math.exp(state.values[BASELINE])
    fitted = level * work.areas[FITTED]
    share = level * np.add.reduceat(sites.cells[FIRST_WEIGHT] * work.cells[BASE], sites.starts[1, :-1]) / fitted
    slopes = share * work.areas[LEVERAGE] * (sites.areas[AREA_CASES] - fitted)
    curvatures = share**2 * work.areas[LEVERAGE] * fitted
    radii = np.minimum(np.log(_RADII) / (prior.radius.width or 1), 1)
    limits = np.exp([prior.excess.low, prior.excess.low + prior.excess.width])
    excesses = np.empty((len(middles), len(radii)))
    gains = np.empty_like(excesses)
    tree = cKDTree(middles)
    for first in range(0, len(middles), _AT_ONCE):
        some = slice(first, first + _AT_ONCE)
        km, nearest = tree.query(middles[some], min(_NEIGHBOURS, len(middles)))
        for band, radius in enumerate(np.exp(prior.radius.low + prior.radius.width * radii)):
            heights = np.exp(-np.minimum((km / radius) ** 2 / 2, 50))
            score = (heights * slopes[nearest]).sum(axis=1)
            information = (heights**2 * curvatures[nearest]).sum(axis=1)
            excess = excesses[some, band] = np.clip(score / information, *limits)
            gains[some, band] = excess * score - excess**2 * information / 2
    # A draw without replacement, by the square root of the likelihood, so that the best place does not take all.
    area, chosen = np.divmod(np.argsort(-gains.ravel() / 2 - random.gumbel(size=gains.size))[:_KEPT], len(radii))
    centres = np.zeros((len(area), RADIUS_SCORE + 1))
    centres[:, [X, Y]] = middles[area]
    centres[:, RADIUS] = radii[chosen]
    shares = (np.log(excesses[area, chosen]) - prior.excess.low) / prior.excess.width
    centres[:, EXCESS] = np.clip(shares, 0, 1)  # rounding can leave the range
    return centres
