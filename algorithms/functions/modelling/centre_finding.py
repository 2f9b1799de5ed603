"""The finding of a cluster-centre model."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...messages import tr
from ...modelling.centres.model import VARIANCE_LIMITS
from ...modelling.centres.modes import Mode
from ...modelling.centres.result import CentresResult
from ...modelling.centres.sampler.state import MAX_CENTRES
from ...report.content import plain_text, sentences
from ...report.styles.ratios import RatioScale
from ...results.wording import MapTotals, place_text
from ...study.periods import time_text

_MANY_CENTRES = 5
_NEAR_LIMIT = 1.15  # a median stays a little inside the limit against which its draws pile up
_NEAR_VARIANCE_LIMIT = 2
_FAIR_TRIAL = 2000  # sweeps; a shorter run may fail for its length alone


def probability_text(probability: float) -> str:
    """Draws can't show certainty."""
    return ">0.99" if probability > 0.99 else "<0.01" if probability < 0.01 else f"{probability:.2f}"


def finding(result: CentresResult, modes: Sequence[Mode], scale: RatioScale | None) -> str:
    """The likeliest centre, the probability of any, and the limits reached. Only counts in areas have a `scale`."""
    likely = [mode for mode in modes if mode.probability >= 0.5]
    totals = MapTotals.of(result.sites.cases, result.sites.weights[0])
    offset = totals.offset(scale) if scale else ""
    of_areas = sentences(_area_effects(result), area_effects_advice(result)) if scale else ""
    if not likely:
        return sentences(_any(result), tr("No single centre is more likely than not."), _cap(result), of_areas, offset)
    return sentences(
        _likeliest(result, likely[0]),
        _counts(result, likely[0], totals) if scale else "",
        _others(len(likely)),
        _any(result),
        _radius_limits(result, likely),
        _cap(result),
        of_areas,
        offset,
    )


def area_effects_advice(result: CentresResult) -> str:
    """For counts without area effects, where the chains did not converge or hold far more centres than expected."""
    posterior = result.fit.posterior
    stuck = not posterior.converged and posterior.sweeps >= posterior.plan.warm_up + _FAIR_TRIAL
    usual = np.quantile(posterior.draws(result.fit.columns["centres"]), 0.5)
    is_many = usual >= _MANY_CENTRES and result.fit.prior_counts[int(usual) :].sum() < 0.05
    if result.prior.area_effects or not (stuck or is_many):
        return ""
    return tr("Areas that merely differ from their neighbours may have been given centres: turn on AREA_EFFECTS.")


def _area_effects(result: CentresResult) -> str:
    if not result.prior.area_effects:
        return ""
    summary = result.fit.posterior.summary
    column = result.fit.columns["area_variance"]
    variance = float(summary.median[column])
    spread = tr(
        "The map leaves out each area's own factor, so it does not show one area's risk. The factors' standard "
        "deviation is about {percent}% (95% interval {low}% to {high}%).",
        percent=plain_text(100 * math.sqrt(variance), 2),
        low=plain_text(100 * math.sqrt(summary.lower[column]), 2),
        high=plain_text(100 * math.sqrt(summary.upper[column]), 2),
    )
    if variance < VARIANCE_LIMITS[0] * _NEAR_VARIANCE_LIMIT:
        return sentences(spread, tr("That is near the smallest allowed, so areas may differ less."))
    if variance > VARIANCE_LIMITS[1] / _NEAR_VARIANCE_LIMIT:
        return sentences(spread, tr("That is near the largest allowed, so areas may differ more."))
    return spread


def _any(result: CentresResult) -> str:
    values = {"posterior": probability_text(result.p_any), "prior": probability_text(1 - result.fit.prior_counts[0])}
    if result.foci:
        return tr(
            "Apart from the known foci, the probability of any cluster is {posterior}, against {prior} "
            "before the data.",
            **values,
        )
    return tr("The probability of any cluster is {posterior}, against {prior} before the data.", **values)


def _likeliest(result: CentresResult, mode: Mode) -> str:
    risk = plain_text(1 + mode.excess, 2 if mode.excess > 0.5 else 3)
    values = {"probability": probability_text(mode.probability), "risk": risk}
    peak = ""
    if result.periods and not math.isnan(mode.time):
        peak = tr("It peaks at about {time}.", time=time_text(result.periods.time_at(round(mode.time))))
    if math.isnan(mode.x):
        everywhere = tr(
            "The likeliest centre (probability {probability}) is a rise in time over the whole map, not a place, to "
            "about {risk} times the risk away from any centre.",
            **values,
        )
        return sentences(everywhere, peak)
    marks = result.landmarks
    local = tr(
        "The likeliest centre (probability {probability}) is in or near {place}, with a radius of about {km} km and "
        "at its peak about {risk} times the risk away from any centre.",
        place=place_text(marks.areas, marks.nearest(mode.x, mode.y)) if marks else tr("point #1 on the map"),
        km=plain_text(mode.radius_km, 2),
        **values,
    )
    return sentences(local, peak)


def _counts(result: CentresResult, mode: Mode, totals: MapTotals) -> str:
    """Raw counts would not match a centre that is adjusted for covariates, or that lasts for only some periods."""
    if result.design or result.periods or not result.landmarks:
        return ""
    sites = result.sites
    middles = np.add.reduceat(sites.points, sites.point_starts[:-1]) / np.diff(sites.point_starts)[:, None]
    inside = np.hypot(*(middles - (mode.x, mode.y)).T) <= mode.radius_km
    inside[result.landmarks.nearest(mode.x, mode.y)] = True
    comparison = totals.comparison(sites.cases[inside].sum(), sites.weights[0, inside].sum())
    return tr("In the areas within that radius, {comparison}.", comparison=comparison)


def _others(count: int) -> str:
    if count >= _MANY_CENTRES:
        return tr(
            "It is one of {count} centres that are more likely than not: so many may only mean that the risk varies "
            "all over the map.",
            count=count,
        )
    return tr("It is one of {count} centres that are more likely than not.", count=count) if count > 1 else ""


def _radius_limits(result: CentresResult, likely: Sequence[Mode]) -> str:
    low = result.prior.min_radius_km
    high = result.prior.max_radius_km
    margin = min(_NEAR_LIMIT, (high / low) ** 0.25)  # in a narrow range, the middle is not an edge
    narrow = tr(
        "A radius is near the smallest allowed, {km} km (MIN_RADIUS_KM), so that cluster may be narrower.",
        km=plain_text(low, 3),
    )
    wide = tr(
        "A radius is near the largest allowed, {km} km (MAX_RADIUS_KM), so that rise may be wider.",
        km=plain_text(high, 3),
    )
    return sentences(
        narrow if any(mode.radius_km < low * margin for mode in likely) else "",
        wide if any(mode.radius_km > high / margin for mode in likely) else "",
    )


def _cap(result: CentresResult) -> str:
    if result.fit.posterior.draws(result.fit.columns["centres"]).max() < MAX_CENTRES:
        return ""
    return tr("The model's limit of {count} centres was reached.", count=MAX_CENTRES)
