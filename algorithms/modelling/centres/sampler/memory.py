"""Redrawing neighbouring centres together, from those that the chain has had before.

One wide centre and two narrow ones can explain the same rise, with nothing likely in between. A blind split
seldom lands on the pair, but the memory holds it. It is fixed within a segment, so the ratio is an ordinary one.
"""

from __future__ import annotations

import math

import numpy as np

from ....arrays import Floats, Ints
from ....compiled import inlined, kernel, summing
from .arithmetic import bell
from .births import pick
from .state import (
    COMMON_RADIUS,
    DURATION,
    EXCESS,
    KIND,
    MAX_CENTRES,
    RADIUS,
    SPACE_ONLY,
    TIME,
    TIME_ONLY,
    Prior,
    State,
    X,
    Y,
    value_at,
)

# The memory is [row, entry]. A centre's own rows come first. Then come one over the blur of each (0 where the mark
# is drawn from its prior), the height of that blur over the prior's, the radius squared, and room for weights.
_SHARPNESS = KIND + 1
_HEIGHT = _SHARPNESS + KIND
_SQUARE = _HEIGHT + 1
_WEIGHT = _SQUARE + 1
NO_MEMORY = np.empty((_WEIGHT + 1, 0))

_ENTRIES = 512
_BLUR = 0.15  # of a position in radii, of a time in durations, and of the log of an excess
_SIZE_BLUR = 0.1  # of the log of a radius or a duration
_CUT = 4.5  # where `bell` ends
# How many centres go and how many come. Each is as frequent as its reverse.
_EXCHANGES = ((0, 1), (1, 0), (1, 1), (1, 2), (2, 1), (1, 2), (2, 1), (2, 2))


def remember(seen: Floats, prior: Prior, area: float, random: np.random.Generator) -> Floats:
    """A memory of some of these centres [centre, column], in which the rare kinds get more than their share."""
    seen = seen[seen[:, KIND] != TIME_ONLY]
    seen = seen[random.permutation(len(seen))[: 3 * _ENTRIES]]
    radius = np.exp(prior.radius.low + prior.radius.width * seen[:, RADIUS])
    if len(seen) > _ENTRIES:
        squares = sum(np.subtract.outer(seen[:, axis], seen[:, axis]) ** 2 for axis in (X, Y)) / radius**2
        alike = (squares < 1) & (np.abs(np.subtract.outer(radius, radius)) < 0.3 * radius)
        chances = alike.sum(axis=0) ** -0.5
        kept = random.choice(len(seen), _ENTRIES, replace=False, p=chances / chances.sum())
        seen = seen[kept]
        radius = radius[kept]
    timed = seen[:, KIND] != SPACE_ONLY
    duration = np.exp(prior.duration.low + prior.duration.width * seen[:, DURATION])
    sharpness = np.zeros((KIND, len(seen)))
    sharpness[[X, Y]] = 1 / (_BLUR * radius)
    sharpness[RADIUS] = 0 if prior.common else prior.radius.width / _SIZE_BLUR
    sharpness[EXCESS] = prior.excess.width / _BLUR
    sharpness[TIME] = timed * prior.periods / (_BLUR * duration)
    sharpness[DURATION] = timed * prior.duration.width / _SIZE_BLUR
    sharpness[RADIUS:][sharpness[RADIUS:] < 3] = 0  # a blur as wide as the prior would mostly fall outside it
    heights = np.where(sharpness > 0, sharpness / math.sqrt(2 * math.pi), 1).prod(axis=0)
    heights *= area * (3 if prior.periods > 1 else 1)
    return np.array([*seen[:, : KIND + 1].T, *sharpness, heights, radius**2, np.zeros(len(seen))])


@inlined
def _nearness(square_km: float, square_radii: float, unlike: float) -> float:
    """From 1, for two centres alike in place and radius, towards 0."""
    root = square_radii / (square_radii * (1 + unlike * unlike / 2) + square_km / 4)
    return root * root * root


@summing
def _weigh(prior: Prior, memory: Floats, anchor: int) -> float:
    """Give each entry its nearness to the anchor, and return their sum."""
    x = memory[X, anchor]
    y = memory[Y, anchor]
    size = memory[RADIUS, anchor]
    square = memory[_SQUARE, anchor]
    weights = memory[_WEIGHT]
    total = 0.0
    for entry in range(memory.shape[1]):
        across = memory[X, entry] - x
        up = memory[Y, entry] - y
        unlike = (memory[RADIUS, entry] - size) * prior.radius.width
        weight = _nearness(across * across + up * up, square + memory[_SQUARE, entry], unlike)
        weights[entry] = weight
        total += weight
    return total


@summing
def _density(memory: Floats, centres: Floats, slot: int) -> float:
    """The weighted sum of the entries' blurs at a centre, over the prior's density."""
    total = 0.0
    for entry in range(memory.shape[1]):
        square = 0.0
        for column in range(KIND):
            gap = (centres[slot, column] - memory[column, entry]) * memory[_SHARPNESS + column, entry]
            square += gap * gap
        height = memory[_WEIGHT, entry] * memory[_HEIGHT, entry] * (memory[KIND, entry] == centres[slot, KIND])
        total += height * bell(square)
    return total


@kernel
def _draw(memory: Floats, centres: Floats, slot: int, random: np.random.Generator) -> bool:
    """Blur an entry that is chosen by its weight. False if the result lies where `_density` counts nothing."""
    entry = pick(random, memory.shape[1])
    while random.random() > memory[_WEIGHT, entry]:
        entry = pick(random, memory.shape[1])
    square = 0.0
    for column in range(KIND):
        if memory[_SHARPNESS + column, entry] > 0:
            gap = random.standard_normal()
            square += gap * gap
            centres[slot, column] = memory[column, entry] + gap / memory[_SHARPNESS + column, entry]
        else:
            centres[slot, column] = random.random()
    centres[slot, KIND] = memory[KIND, entry]
    return square < _CUT * _CUT


@kernel
def _pull(prior: Prior, memory: Floats, anchor: int, centres: Floats, slots: Ints, first: int, end: int) -> float:
    """The summed nearness to the anchor of a run of slots."""
    total = 0.0
    for index in range(first, end):
        slot = slots[index]
        across = centres[slot, X] - memory[X, anchor]
        up = centres[slot, Y] - memory[Y, anchor]
        radius = value_at(prior.radius, centres[slot, RADIUS])
        unlike = (centres[slot, RADIUS] - memory[RADIUS, anchor]) * prior.radius.width
        total += _nearness(across * across + up * up, memory[_SQUARE, anchor] + radius * radius, unlike)
    return total


@kernel
def propose_recall(prior: Prior, memory: Floats, state: State, random: np.random.Generator) -> tuple[int, int, float]:
    """Near an entry, replace up to two centres by up to two from the memory. It returns what `propose` does."""
    centres = state.centres
    slots = state.slots
    count = state.live[0]
    going, coming = _EXCHANGES[pick(random, len(_EXCHANGES))]
    if going > count or count - going + coming > MAX_CENTRES:
        return 0, 0, -np.inf
    anchor = pick(random, memory.shape[1])
    weights = _weigh(prior, memory, anchor)
    staying = count - going
    ratio = (coming - going) * prior.log_mean if coming != going else 0.0
    for last in range(count - 1, staying - 1, -1):
        total = _pull(prior, memory, anchor, centres, slots, 0, last + 1)
        left = random.random() * total
        chosen = -1
        pull = 0.0
        while left >= 0 and chosen < last:
            chosen += 1
            pull = _pull(prior, memory, anchor, centres, slots, chosen, chosen + 1)
            left -= pull
        slots[chosen], slots[last] = slots[last], slots[chosen]
        ratio += math.log(_density(memory, centres, slots[last]) / weights * total / pull)
        if ratio == -np.inf:  # the memory could not bring that centre back
            return going, coming, ratio
    total = _pull(prior, memory, anchor, centres, slots, 0, staying)
    for index in range(count, count + coming):
        if not _draw(memory, centres, slots[index], random):
            return going, coming, -np.inf
        if prior.common:
            centres[slots[index], RADIUS] = state.values[COMMON_RADIUS]
        pull = _pull(prior, memory, anchor, centres, slots, index, index + 1)
        total += pull
        ratio -= math.log(_density(memory, centres, slots[index]) / weights * total / pull)
    return going, coming, ratio
