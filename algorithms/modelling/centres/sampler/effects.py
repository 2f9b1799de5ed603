"""Each area's own gamma factor, integrated out. See docs/methods/centres.md, "Area effects".

With shape κ = 1/variance, an area with Y cases and the fitted count M adds −(Y + κ)·log(κ + M) to Σ cases·log(λρ).
M is the baseline λ times the area's Σ weight·ρ. A flat prior on log λ is the same as conditioning on the total.
"""

from __future__ import annotations

import math

from ....arrays import Floats
from ....compiled import kernel, summing
from .arithmetic import quick_log
from .bumps import between, next_run
from .state import (
    AREA_CASES,
    AREA_EXPECTED,
    BASELINE,
    FIRST_WEIGHT,
    FITTED,
    INFORMATION,
    LEVERAGE,
    LEVERED,
    NEW_BASELINE,
    NEW_FITTED,
    NEW_LEVERED,
    SLOTS,
    VARIANCE,
    Map,
    Prior,
    Work,
    value_at,
)

_WORTH_A_SHIFT = 0.3  # in standard deviations of the baseline; a smaller change leaves the far areas alone


@summing
def fit_areas(sites: Map, work: Work, rows: tuple[int, int, int], first: int, end: int) -> None:
    """Sum weight·ρ for each area in a run of blocks. `rows` are the sums' row, and the two whose product is ρ."""
    starts = sites.starts
    weights = sites.cells[FIRST_WEIGHT]
    sums = work.areas[rows[0]]
    one = work.cells[rows[1]]
    other = work.cells[rows[2]]
    if len(sums) == len(weights):
        for area in between(sites.blocks, 0, first, end):
            sums[area] = weights[area] * one[area] * other[area]
        return
    for area in range(sites.blocks[0, first], sites.blocks[0, end]):
        fitted = 0.0
        for cell in between(starts, 1, area, area + 1):
            fitted += weights[cell] * one[cell] * other[cell]
        sums[area] = fitted


@summing
def effects_gain(sites: Map, prior: Prior, values: Floats, work: Work, rows: tuple[int, int]) -> float:
    """The gain, but for Σ cases·log ρ, where ρ becomes the product of two `rows` of the cells in the marked blocks.

    The baseline moves too, so that the areas' mean level stays. Otherwise no wide centre could come or go.
    """
    blocks = sites.blocks
    areas = sites.areas
    sums = work.areas
    reached = work.reached
    going = 0.0
    coming = 0.0
    first, end = next_run(reached, SLOTS, 0)
    is_whole = end - first == reached.shape[1]
    while first < end:
        fit_areas(sites, work, (NEW_FITTED, rows[0], rows[1]), first, end)
        for area in between(blocks, 0, first, end):
            going += sums[LEVERAGE, area] * sums[FITTED, area]
            coming += sums[LEVERAGE, area] * sums[NEW_FITTED, area]
        first, end = next_run(reached, SLOTS, end)
    staying = 0.0 if is_whole else work.totals[LEVERED] - going  # a coefficient's step can dwarf the rounding
    work.totals[NEW_LEVERED] = staying + coming
    shift = math.log(work.totals[LEVERED] / work.totals[NEW_LEVERED])
    if abs(shift) * math.sqrt(work.totals[INFORMATION]) < _WORTH_A_SHIFT:  # the reverse move decides likewise
        shift = 0.0
    work.totals[NEW_BASELINE] = values[BASELINE] + shift
    shape = 1 / value_at(prior.variance, values[VARIANCE])
    old = math.exp(values[BASELINE])
    new = math.exp(values[BASELINE] + shift)
    gain = sites.total_cases * shift
    for block in range(reached.shape[1]):
        if reached[SLOTS, block] or shift != 0:
            row = NEW_FITTED if reached[SLOTS, block] else FITTED
            for area in between(blocks, 0, block, block + 1):
                ratio = (shape + new * sums[row, area]) / (shape + old * sums[FITTED, area])
                gain -= (areas[AREA_CASES, area] + shape) * quick_log(ratio)
    return gain


@kernel
def keep_effects(sites: Map, values: Floats, work: Work) -> None:
    """Adopt the fitted counts and the baseline that `effects_gain` proposed."""
    first, end = next_run(work.reached, SLOTS, 0)
    while first < end:
        for area in between(sites.blocks, 0, first, end):
            work.areas[FITTED, area] = work.areas[NEW_FITTED, area]
        first, end = next_run(work.reached, SLOTS, end)
    values[BASELINE] = work.totals[NEW_BASELINE]
    work.totals[LEVERED] = work.totals[NEW_LEVERED]


@summing
def effects_terms(sites: Map, prior: Prior, values: Floats, work: Work) -> float:
    """All of the log likelihood that depends on the variance or the baseline."""
    areas = sites.areas
    sums = work.areas
    shape = 1 / value_at(prior.variance, values[VARIANCE])
    level = math.exp(values[BASELINE]) / shape
    total = sites.total_cases * math.log(level)
    for area in range(areas.shape[1]):
        total -= (areas[AREA_CASES, area] + shape) * quick_log(1 + level * sums[FITTED, area])
    of_shape = math.lgamma(shape)
    for index in range(sites.counts.shape[1]):
        total += sites.counts[1, index] * (math.lgamma(sites.counts[0, index] + shape) - of_shape)
    return total


@summing
def weigh_areas(sites: Map, prior: Prior, values: Floats, work: Work) -> None:
    """How much each area says of the baseline at this variance. A large one says little more than a middling one."""
    areas = sites.areas
    sums = work.areas
    variance = value_at(prior.variance, values[VARIANCE])
    levered = 0.0
    information = 0.0
    for area in range(areas.shape[1]):
        leverage = 1 / (1 + variance * areas[AREA_EXPECTED, area])
        sums[LEVERAGE, area] = leverage
        levered += leverage * sums[FITTED, area]
        information += leverage * areas[AREA_EXPECTED, area]
    work.totals[LEVERED] = levered
    work.totals[INFORMATION] = information
