"""Proposals for what the whole map shares. Each changes `state.values`, which the caller restores on rejection.

The priors are in the first table of docs/methods/centres.md.
"""

from __future__ import annotations

import math

import numpy as np

from ....arrays import Floats
from ....compiled import kernel
from .births import draw_place, draw_timing, log_preference, pick
from .proposals import copy_centre, step_length
from .state import (
    BACKGROUND,
    BASELINE,
    COMMON_RADIUS,
    DURATION,
    EXCESS,
    FIRST_FOCUS,
    FIRST_STEP,
    KIND,
    LOG_ODDS,
    MAX_CENTRES,
    RADIUS,
    SHAPE,
    STEPS,
    TIME,
    TIME_ONLY,
    VARIANCE,
    Guide,
    Prior,
    State,
    value_at,
)


@kernel
def propose_for_all(move: int, prior: Prior, state: State, random: np.random.Generator) -> float:
    """Replace every centre, with new steps for the free form, or else with all radii and excesses scaled together."""
    centres = state.centres
    slots = state.slots
    count = state.live[0]
    values = state.values
    step = step_length(random) * random.standard_normal() / math.sqrt(count + 0.2)
    widen = 0.0
    lift = 0.0
    ratio = 0.0
    if move == SHAPE:
        if random.random() < 0.25:  # trade the outer steps against the peak
            for index in range(FIRST_STEP, FIRST_FOCUS):
                values[index] *= math.exp(step)
            lift = -step
            ratio = STEPS * step if values[FIRST_STEP] < 1 else -np.inf
        else:
            index = FIRST_STEP + pick(random, STEPS)
            above = 1.0 if index == FIRST_STEP else values[index - 1]
            below = 0.0 if index == FIRST_FOCUS - 1 else values[index + 1]
            values[index] = below + (values[index] - below + 3 * step * (above - below)) % (above - below)
    elif prior.common or (prior.smooth_km > 0 and random.random() < 0.7):
        widen = step / max(prior.radius.width, 1.0) if count else random.random() - values[COMMON_RADIUS]
        lift = -2 * random.random() * widen * prior.radius.width
        if prior.common:
            values[COMMON_RADIUS] += widen
            ratio = 0.0 if 0 <= values[COMMON_RADIUS] <= 1 else -np.inf
    else:
        lift = step
    for index in range(count):
        new = slots[count + index]
        copy_centre(centres, slots[index], new)
        centres[new, RADIUS] += widen
        centres[new, EXCESS] += lift / prior.excess.width
    return ratio


@kernel
def propose_trend(prior: Prior, guide: Guide, state: State, random: np.random.Generator) -> tuple[int, float]:
    """Draw the centres in time alone afresh, scale the others to match, and return how many there are in all.

    A few such centres can add up to a nearly flat line, which the data allow, and then none of them can die alone.
    """
    centres = state.centres
    slots = state.slots
    count = state.live[0]
    coming = 0
    ratio = 0.0
    old_level = 1.0
    new_level = 1.0
    for index in range(count):
        if centres[slots[index], KIND] == TIME_ONLY:
            ratio += log_preference(guide, centres, slots[index])
            old_level += _mean_excess(prior, centres, slots[index])
        else:
            copy_centre(centres, slots[index], slots[count + coming])
            coming += 1
    kept = coming
    left = math.exp(prior.log_mean) / 3 + math.log(random.random())
    while left > 0:  # a Poisson number of times
        if coming == MAX_CENTRES:
            return coming, -np.inf
        new = slots[count + coming]
        centres[new, RADIUS] = state.values[COMMON_RADIUS] if prior.common else random.random()
        draw_timing(prior, centres, new, random)
        draw_place(guide, centres, new, random)
        centres[new, KIND] = TIME_ONLY
        ratio -= log_preference(guide, centres, new)
        new_level += _mean_excess(prior, centres, new)
        coming += 1
        left += math.log(random.random())
    for index in range(count, count + kept):
        centres[slots[index], EXCESS] += math.log(new_level / old_level) / prior.excess.width
    return coming, ratio


@kernel
def _mean_excess(prior: Prior, centres: Floats, slot: int) -> float:
    """Of a centre in time alone, over the span."""
    width = math.sqrt(2) * value_at(prior.duration, centres[slot, DURATION]) / prior.periods
    time = centres[slot, TIME]
    share = width * math.sqrt(math.pi) / 2 * (math.erf(time / width) + math.erf((1 - time) / width))
    return share * value_at(prior.excess, centres[slot, EXCESS])


@kernel
def propose_focus(prior: Prior, values: Floats, focus: int, random: np.random.Generator) -> float:
    """A symmetric step in a known focus's excess and reach, or both afresh. Returns the log prior ratio."""
    excess = FIRST_FOCUS + 2 * focus
    reach = excess + 1
    if random.random() < 0.25:
        values[excess] = random.random()
        values[reach] = random.random()
        return 0.0
    length = step_length(random)
    widen = length * random.standard_normal() / max(prior.radius.width, 1.0)
    values[reach] += widen
    lift = length * random.standard_normal() - 2 * random.random() * widen * prior.radius.width
    values[excess] += lift / prior.excess.width
    return 0.0 if 0 <= values[excess] <= 1 and 0 <= values[reach] <= 1 else -np.inf


@kernel
def propose_coefficients(prior: Prior, values: Floats, direction: Floats, step: float) -> float:
    """A step of the log odds and coefficients along `direction`. Returns the log prior ratio."""
    ratio = 0.0
    for term in range(len(direction)):
        index = len(values) - len(direction) + term if term else LOG_ODDS
        old = values[index]
        values[index] += step * direction[term]
        precision = prior.coefficient_precision if term else prior.log_odds_precision
        ratio += precision * (old**2 - values[index] ** 2) / 2
    return ratio


@kernel
def propose_variance(values: Floats, information: float, random: np.random.Generator) -> float:
    """A symmetric step in the area effects' variance or in the baseline, whose precision is about `information`."""
    if information > 0 and random.random() < 0.5:
        values[BASELINE] += 2.4 * random.standard_normal() / math.sqrt(information)
        return 0.0
    values[VARIANCE] += 0.01 * math.exp(4 * random.random() ** 2) * random.standard_normal()
    return 0.0 if 0 <= values[VARIANCE] <= 1 else -np.inf


@kernel
def propose_background(logs: Floats, values: Floats, random: np.random.Generator) -> float:
    """A symmetric step to another bandwidth. Returns the change in the terms that depend on it alone."""
    old = int(values[BACKGROUND])
    stride = 1 + int(random.random() ** 3 * len(logs) / 2)
    new = old + stride if random.random() < 0.5 else old - stride
    if not 0 <= new < len(logs):
        return -np.inf
    values[BACKGROUND] = new
    return float(logs[new] - logs[old])
