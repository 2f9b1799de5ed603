"""From the model's description to the arrays that the kernels read."""

from __future__ import annotations

import math

import numpy as np

from ....arrays import Floats, Ints
from ..model import EXCESS_LIMITS, VARIANCE_LIMITS, CentrePrior, Shape, Sites, Sizes
from .guide import area_counts, build_guide
from .state import AREA_CASES, Map, Model, Prior, Span


def build_model(sites: Sites, prior: CentrePrior) -> Model:
    """Pack the sites and the prior into the arrays that the kernels read."""
    packed = pack_prior(prior, sites.n_periods)
    laid_out, new_cells = lay_out(sites, packed.area_effects)
    guide = build_guide(sites, prior.region, packed)
    logs = np.array(sites.background_logs, dtype=float)
    return Model(laid_out, packed, guide, logs, _directions(sites, packed), new_cells[sites.reported])


def pack_prior(prior: CentrePrior, periods: int) -> Prior:
    """The prior as plain numbers, with its ranges on the log scale."""
    return Prior(
        radius=_span(prior.min_radius_km, prior.max_radius_km),
        excess=_span(*EXCESS_LIMITS),
        duration=_span(0.5, max(0.5, periods / 4)),
        variance=_span(*VARIANCE_LIMITS),
        periods=int(periods),
        log_mean=_log(prior.mean_centres),
        log_inhibition=_log(prior.inhibition),
        inhibition_km=float(prior.inhibition_km),
        smooth_km=2.0 * float(prior.max_radius_km) if prior.sizes == Sizes.SMOOTH else 0.0,
        common=bool(prior.sizes == Sizes.COMMON),
        free_form=bool(prior.shape == Shape.FREE_FORM),
        area_effects=bool(prior.area_effects),
        coefficient_precision=1 / float(prior.coefficient_variance),
        log_odds_precision=1 / float(prior.log_odds_variance),
    )


def _log(value: float) -> float:
    return math.log(value) if value > 0 else -math.inf


def _span(low: float, high: float) -> Span:
    return Span(math.log(low), math.log(high / low))


def lay_out(sites: Sites, area_effects: bool) -> tuple[Map, Ints]:
    """The map, and the place of each of the sites' cells in it."""
    middles = np.add.reduceat(sites.points, sites.point_starts[:-1]) / np.diff(sites.point_starts)[:, None]
    leaves = _leaves(middles, np.arange(len(middles)), max(24, math.isqrt(len(middles)) // 2))
    order = np.concatenate(leaves)
    firsts = np.cumsum([0, *map(len, leaves)])
    (points, point_starts) = _runs(sites.point_starts, order)
    (cells, cell_starts) = _runs(sites.cell_starts, order)
    starts = np.array([point_starts, cell_starts], dtype=np.int64)
    blocks = np.array([firsts, *starts[:, firsts]], dtype=np.int64)
    xy = sites.points[points]
    boxes = np.hstack([extreme.reduceat(xy, blocks[1, :-1]) for extreme in (np.minimum, np.maximum)])
    shares = np.repeat(1 / np.diff(sites.point_starts), np.diff(sites.cell_starts))
    rows = [sites.cases, sites.cases + sites.weights[0], sites.times, shares, *sites.weights, *sites.covariates.T]
    spans = np.repeat([point_starts[:-1], point_starts[1:]], np.diff(cell_starts), axis=1).astype(np.uint32)
    at_points = np.array([*xy.T, *(distances[points] for distances in sites.focus_km)], dtype=float)
    at_cells = np.array([row[cells] for row in rows], dtype=float)
    boxes = np.ascontiguousarray(boxes.T, dtype=float)
    total = float(sites.cases.sum())
    areas = area_counts(sites).take(order, axis=1)
    laid_out = Map(
        points=at_points,
        starts=starts,
        cell_points=spans,
        blocks=blocks,
        boxes=boxes,
        cells=at_cells,
        areas=areas,
        counts=np.array(np.unique(areas[AREA_CASES], return_counts=True), dtype=float),
        n_backgrounds=len(sites.weights),
        total_cases=total,
        labels=bool(sites.labels),
        effects=area_effects and total > 0,
    )
    return laid_out, np.argsort(cells).astype(np.int64)


def _leaves(xy: Floats, members: Ints, size: int) -> list[Ints]:
    """The leaves of a k-d tree, in order."""
    if len(members) <= size:
        return [members]
    own = xy[members]
    members = members[np.argsort(own[:, np.ptp(own, axis=0).argmax()], kind="stable")]
    return _leaves(xy, members[: len(members) // 2], size) + _leaves(xy, members[len(members) // 2 :], size)


def _runs(starts: Ints, order: Ints) -> tuple[Ints, Ints]:
    """The members of the runs taken in a new order, and the runs' new starts."""
    lengths = np.diff(starts)[order]
    new_starts = np.r_[0, np.cumsum(lengths)]
    return np.repeat(starts[order] - new_starts[:-1], lengths) + np.arange(new_starts[-1]), new_starts


def _directions(sites: Sites, prior: Prior) -> Floats:
    """The axes of the coefficients' posterior on a map with no clusters, so that correlated ones move together."""
    design = np.column_stack([np.ones(len(sites.cases)), sites.covariates])
    weights = sites.weights[0] + (sites.cases if sites.labels else 0)
    total = sites.cases.sum()
    shares = weights / (weights.sum() or 1)
    if sites.labels:
        total *= 1 - total / (weights.sum() or 1)
    else:
        design -= shares @ design
    precisions = [prior.log_odds_precision] + [prior.coefficient_precision] * sites.covariates.shape[1]
    information = total * (design.T * shares) @ design + np.diag(precisions)
    first = 0 if sites.labels else 1  # without labels there are no odds
    sizes, axes = np.linalg.eigh(information[first:, first:])
    directions = np.zeros((len(sizes), len(information)))
    directions[:, first:] = (axes / np.sqrt(np.where(sizes > 1e-9, sizes, 1))).T
    return directions
