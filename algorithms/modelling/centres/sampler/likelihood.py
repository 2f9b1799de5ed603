"""The change in the log likelihood that a proposal would make, from cached sums for each cell.

The likelihood is written out in `model.Sites`, and the intensity at the top of docs/methods/centres.md.
"""

from __future__ import annotations

import math

import numpy as np

from ....arrays import Floats, Ints
from ....compiled import kernel, summing
from .arithmetic import quick_log
from .bumps import between, next_run
from .state import (
    BACKGROUND,
    BASE,
    CASES,
    CLUSTERS,
    FIRST_FOCUS,
    FIRST_WEIGHT,
    LOG_ODDS,
    NEW_BASE,
    NEW_CLUSTERS,
    NEW_TOTAL,
    SLOTS,
    SUBJECTS,
    TOTAL,
    Map,
    Prior,
    Work,
    value_at,
)


@summing
def clusters_gain(sites: Map, work: Work, slots: Ints, change: tuple[int, int, int], background: int) -> float:
    """The change in the log likelihood from replacing some centres.

    `change` cuts two runs from `slots`: the centres that go, and then those that come, whose bumps are filled.
    With area effects, `effects_gain` is still to be added.
    """
    blocks = sites.blocks
    data = sites.cells
    bumps = work.bumps
    reached = work.reached
    cells = work.cells
    going, coming, stop = change
    for block in range(reached.shape[1]):
        reached[SLOTS, block] = False
    for index in range(going, stop):
        slot = slots[index]
        for block in range(reached.shape[1]):
            reached[SLOTS, block] |= reached[slot, block]
    first, end = next_run(reached, SLOTS, 0)
    while first < end:
        for cell in between(blocks, 2, first, end):
            cells[NEW_CLUSTERS, cell] = cells[CLUSTERS, cell]
        first, end = next_run(reached, SLOTS, end)
    for index in range(going, stop):
        slot = slots[index]
        sign = -1.0 if index < coming else 1.0
        first, end = next_run(reached, slot, 0)
        while first < end:
            for cell in between(blocks, 2, first, end):
                cells[NEW_CLUSTERS, cell] += sign * bumps[slot, cell]
            first, end = next_run(reached, slot, end)
    gain = 0.0
    added = 0.0
    weight = FIRST_WEIGHT + background
    first, end = next_run(reached, SLOTS, 0)
    while first < end:
        for cell in between(blocks, 2, first, end):
            old = cells[CLUSTERS, cell]
            new = cells[NEW_CLUSTERS, cell]
            gain += data[CASES, cell] * quick_log(new / old)
            added += data[weight, cell] * cells[BASE, cell] * (new - old)
        if sites.labels:
            for cell in between(blocks, 2, first, end):
                base = cells[BASE, cell]
                ratio = (1 + base * cells[NEW_CLUSTERS, cell]) / (1 + base * cells[CLUSTERS, cell])
                gain -= data[SUBJECTS, cell] * quick_log(ratio)
        first, end = next_run(reached, SLOTS, end)
    work.totals[NEW_TOTAL] = work.totals[TOTAL] + added
    if not (sites.labels or sites.effects) and sites.total_cases > 0:
        gain -= sites.total_cases * math.log1p(added / work.totals[TOTAL])
    return gain


@kernel
def keep_clusters(blocks: Ints, work: Work) -> None:
    """Adopt the values of 1 + Σ m·h that `clusters_gain` proposed."""
    reached = work.reached
    cells = work.cells
    first, end = next_run(reached, SLOTS, 0)
    while first < end:
        for cell in between(blocks, 2, first, end):
            cells[CLUSTERS, cell] = cells[NEW_CLUSTERS, cell]
        first, end = next_run(reached, SLOTS, end)
    work.totals[TOTAL] = work.totals[NEW_TOTAL]


@summing
def base_gain(sites: Map, prior: Prior, values: Floats, work: Work) -> float:
    """The gain from new foci, coefficients, log odds or background."""
    points = sites.points
    starts = sites.starts
    data = sites.cells
    cells = work.cells
    size = data.shape[1]
    foci = len(points) - 2
    first_covariate = FIRST_WEIGHT + sites.n_backgrounds
    odds = math.exp(values[LOG_ODDS])
    for cell in range(size):
        cells[NEW_BASE, cell] = odds
    if len(data) > first_covariate:
        for cell in range(size):
            linear = values[LOG_ODDS]
            for covariate in range(len(data) - first_covariate):
                linear += values[FIRST_FOCUS + 2 * foci + covariate] * data[first_covariate + covariate, cell]
            cells[NEW_BASE, cell] = math.exp(min(max(linear, -300.0), 300.0))  # so that ratios stay finite
    for focus in range(foci):
        excess = value_at(prior.excess, values[FIRST_FOCUS + 2 * focus])
        decay = -1 / value_at(prior.radius, values[FIRST_FOCUS + 2 * focus + 1])
        for place in range(starts.shape[1] - 1):
            height = 0.0
            for point in between(starts, 0, place, place + 1):
                height += math.exp(max(decay * points[2 + focus, point], -50.0))
            factor = 1 + excess * height / (starts[0, place + 1] - starts[0, place])
            for cell in between(starts, 1, place, place + 1):
                cells[NEW_BASE, cell] *= factor
    gain = 0.0
    total = 0.0
    weight = FIRST_WEIGHT + np.int64(values[BACKGROUND])
    for cell in range(size):
        gain += data[CASES, cell] * quick_log(cells[NEW_BASE, cell] / cells[BASE, cell])
        total += data[weight, cell] * cells[NEW_BASE, cell] * cells[CLUSTERS, cell]
    if sites.labels:
        for cell in range(size):
            clusters = cells[CLUSTERS, cell]
            ratio = (1 + cells[NEW_BASE, cell] * clusters) / (1 + cells[BASE, cell] * clusters)
            gain -= data[SUBJECTS, cell] * quick_log(ratio)
    elif not sites.effects and sites.total_cases > 0:
        gain -= sites.total_cases * math.log(total / work.totals[TOTAL])
    work.totals[NEW_TOTAL] = total
    for block in range(work.reached.shape[1]):
        work.reached[SLOTS, block] = True
    return gain


@kernel
def keep_base(work: Work) -> None:
    """Adopt the rest of ρ as `base_gain` proposed it."""
    cells = work.cells
    for cell in range(cells.shape[1]):
        cells[BASE, cell] = cells[NEW_BASE, cell]
    work.totals[TOTAL] = work.totals[NEW_TOTAL]
