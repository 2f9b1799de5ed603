"""The reversible-jump moves."""

from __future__ import annotations

import math

import numpy as np

from ...arrays import Array, Ints
from .heights import judge, log_likelihood, set_hyper, update_heights, update_hyper
from .regions import claim, enrol, recount, release, settle, strike_off, total_changes
from .state import (
    BIRTH,
    DEATH,
    HEIGHT,
    HYPER,
    REORDER,
    SHIFT,
    STEP,
    SWITCH,
    UNREACHED,
    Model,
    Proposals,
    State,
    lean,
    lean_inlined,
)

_NONE = -1


@lean_inlined
def _below(count: int, random: np.random.Generator) -> int:
    return int(random.random() * count)


@lean_inlined
def _is_centre(state: State, area: int) -> bool:
    return bool(state.areas[area].label < STEP)


@lean_inlined
def _free_neighbours(model: Model, state: State, area: int) -> int:
    """List them in work[0], and return how many there are."""
    count = 0
    for link in range(model.starts[area], model.starts[area + 1]):
        state.work[0, count] = model.others[link]
        count += not _is_centre(state, model.others[link])
    return count


@lean_inlined
def _degree(model: Model, area: int) -> int:
    return int(np.int64(model.starts[area + 1]) - np.int64(model.starts[area]))


@lean_inlined
def _set_key(model: Model, state: State, centre: int, key: int) -> None:
    if key < state.areas[centre].label:
        claim(model, state, centre, key)
    else:
        release(model, state, centre, key)


@lean_inlined
def _change_partition(model: Model, state: State, proposals: Proposals, move: int, random: np.random.Generator) -> bool:
    """A move that is impossible, such as a birth on a centre, counts as refused."""
    size, k = len(state.areas), state.scalars[0].k
    centre = np.int64(state.centres[_below(k, random)])
    born, dead, key, log_ratio = _NONE, _NONE, _below(STEP, random), 0.0
    if move == BIRTH:
        born = np.int64(proposals.sites[_below(len(proposals.sites), random)])
        if _is_centre(state, born):
            return False
        log_ratio = model.log_keep - math.log((size - k) * proposals.site_chances[born])
    elif move == DEATH:
        if k == 1:
            return False
        dead = centre
        log_ratio = math.log((size - k + 1) * proposals.site_chances[dead]) - model.log_keep
    elif move == SHIFT:
        # Choosing among all centres, not just those with a free neighbour, makes the paper's n(g)/n(g*) equal 1.
        free = _free_neighbours(model, state, centre)
        if free == 0:
            return False
        born, dead, key = np.int64(state.work[0, _below(free, random)]), centre, state.areas[centre].label
        log_ratio = math.log(free / (_free_neighbours(model, state, born) + 1))
    elif move == SWITCH:
        other = np.int64(state.centres[_below(k, random)])
        if other == centre:
            return False
        # The rise comes first: when the two keys are equal for a moment, each cluster is still connected.
        first, second = (centre, other) if state.areas[centre].label < state.areas[other].label else (other, centre)
        key = state.areas[first].label
        release(model, state, first, state.areas[second].label)
        claim(model, state, second, key)
    elif move == REORDER:
        _set_key(model, state, centre, key)
    else:  # relocate: a death, and a birth at the end of a short random walk
        if size == 1:
            return False
        born = dead = centre
        for _ in range(1 + _below(3, random)):
            born = np.int64(model.others[model.starts[born] + _below(_degree(model, born), random)])
        if _is_centre(state, born):
            return False
        log_ratio = math.log(_degree(model, dead) / _degree(model, born))
    if born != _NONE:
        claim(model, state, born, key)
    if dead != _NONE:
        release(model, state, dead, UNREACHED)
    total_changes(state)
    accepted = judge(state, born, dead, log_ratio, random)
    settle(state, accepted)
    if accepted and dead != _NONE:
        strike_off(state, dead)
    if accepted and born != _NONE:
        enrol(state, born)
    return accepted


@lean
def make_moves(
    model: Model, state: State, proposals: Proposals, count: int, tally: Ints, stop: Array, random: np.random.Generator
) -> float:
    """Return the last log likelihood. `tally` is [move, (tried, accepted)]; a set `stop[0]` ends the run early."""
    recount(state)
    for _ in range(count):
        if stop[0]:
            break
        move = proposals.menu[_below(len(proposals.menu), random)]
        tried, accepted = 1, 1
        if move == HEIGHT:
            tried, accepted = state.scalars[0].k, update_heights(state, random)
        elif move == HYPER:
            update_hyper(model, state, random)
        else:
            accepted = int(_change_partition(model, state, proposals, move, random))
        tally[move, 0] += tried
        tally[move, 1] += accepted
    return log_likelihood(state)


@lean
def plant(model: Model, state: State, centres: Ints, keys: Ints, mu: float, precision: float) -> None:
    """Give an empty state its first centres, with heights near their data."""
    for index in range(len(centres)):
        claim(model, state, centres[index], keys[index])
        enrol(state, centres[index])
        settle(state, True)
    set_hyper(state, mu, precision)
    recount(state)
    for centre in centres:
        cluster = state.clusters[centre]
        cluster.height = math.log((cluster.y + precision) / (cluster.e + state.scalars[0].prior_exposure))
