"""The columns of a draw: the reported risks, the parameters, and then what is only carried."""

from __future__ import annotations

import numpy as np

from ....arrays import Array, Floats
from ..model import CentreKind, CentrePrior, Centres, Shape, Sites, Sizes
from .layout import pack_prior
from .state import (
    BACKGROUND,
    COMMON_RADIUS,
    DURATION,
    EXCESS,
    FIRST_FOCUS,
    FIRST_STEP,
    KIND,
    LOG_ODDS,
    MAX_CENTRES,
    RADIUS,
    STEPS,
    TIME,
    VARIANCE,
    Prior,
    Span,
    X,
    Y,
)

MARKS = KIND + 1
CARRIED = 1 + MAX_CENTRES * MARKS  # what ρ is divided by to give a risk, and then each centre's row (NaN if unused)


def columns(sites: Sites, prior: CentrePrior) -> dict[str, int]:
    """Each parameter's column. "step_0" is the first sampled step, and "background" is an index."""
    names = ["centres", "any"] + [f"covariate_{index}" for index in range(sites.covariates.shape[1])]
    names += [f"focus_{name}_{index}" for index in range(len(sites.focus_km)) for name in ("excess", "km")]
    names += ["log_odds"] * bool(sites.labels) + ["radius_km"] * int(prior.sizes == Sizes.COMMON)
    names += [f"step_{index}" for index in range(STEPS if prior.shape == Shape.FREE_FORM else 0)]
    names += ["background"] * (len(sites.weights) > 1) + ["area_variance"] * bool(prior.area_effects)
    return {name: len(sites.reported) + index for index, name in enumerate(names)}


def parameter(name: str, values: Floats, prior: Prior, foci: int) -> Floats:
    """One of `columns`, from a record's values."""
    stem, _, number = name.rpartition("_")
    if stem == "covariate":
        return values[:, FIRST_FOCUS + 2 * foci + int(number)]
    if stem == "focus_excess":
        return _values(prior.excess, values[:, FIRST_FOCUS + 2 * int(number)])
    if stem == "focus_km":
        return _values(prior.radius, values[:, FIRST_FOCUS + 2 * int(number) + 1])
    if stem == "step":
        return values[:, FIRST_STEP + int(number)]
    if name == "radius_km":
        return _values(prior.radius, values[:, COMMON_RADIUS])
    if name == "area_variance":
        return _values(prior.variance, values[:, VARIANCE])
    if name == "any":
        return np.minimum(values[:, -2], 1)
    return values[:, {"centres": -2, "log_odds": LOG_ODDS, "background": BACKGROUND}[name]]


def centre_rows(draws: Array) -> Array:
    """[draw, centre, column]"""
    return draws[:, 1 - CARRIED :].reshape(len(draws), MAX_CENTRES, MARKS)


def centres_of(draws: Array, sites: Sites, prior: CentrePrior) -> Centres:
    """The centres of [draw, column]. What a centre's kind does not use is NaN."""
    packed = pack_prior(prior, sites.n_periods)
    table = centre_rows(draws)
    draw, index = np.nonzero(~np.isnan(table[:, :, KIND]))
    rows = table[draw, index].astype(float)
    kind = rows[:, KIND].astype(np.int64)
    rows[np.ix_(kind == CentreKind.TIME, [X, Y, RADIUS])] = np.nan
    rows[np.ix_(kind == CentreKind.SPACE, [TIME, DURATION])] = np.nan
    xy = rows[:, [X, Y]] + prior.region.bounds[:2]  # stored from the corner, since draws have only seven figures
    radius = _values(packed.radius, rows[:, RADIUS])
    excess = _values(packed.excess, rows[:, EXCESS])
    time = rows[:, TIME] * sites.n_periods - 0.5
    duration = _values(packed.duration, rows[:, DURATION])
    return Centres(draw, kind, xy, radius, excess, time, duration)


def _values(span: Span, shares: Floats) -> Floats:
    return np.exp(span.low + span.width * shares)
