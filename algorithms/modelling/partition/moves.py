"""The reversible-jump moves.

See Knorr-Held and Raßer (2000), and docs/methods/partition.md, "Sampling".
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ...arrays import Array, Ints
from ...compiled import inlined, kernel
from .clusters import end_trial, pick_last, recount, replace_last
from .heights import delayed_acceptance, log_likelihood, update_heights, update_hyper
from .regions import claim, release, restore_labels, total_changes
from .state import (
    BIRTH,
    DEATH,
    HEIGHT,
    HYPER,
    NONE,
    RELOCATE,
    REORDER,
    SHIFT,
    UNREACHED,
    Clusters,
    Counts,
    Guide,
    Search,
    Table,
)
from .table import keep_labels, reassign

_MANY_CLUSTERS = 150
_signed: Any = np.int64


@inlined
def _random_index(count: int, random: np.random.Generator) -> int:
    """Uniform below `count`."""
    return int(random.random() * count)


@inlined
def _degree(starts: Array, area: int) -> int:
    """The number of an area's neighbours."""
    return int(_signed(starts[area + 1]) - _signed(starts[area]))


@inlined
def _propose(
    search: Search, guide: Guide, scalars: Any, move: int, dead: int, random: np.random.Generator
) -> tuple[int, float]:
    """The site of the move's new centre, or NONE, and the log of its prior ratio times its proposal ratio."""
    size = scalars.size
    k = scalars.k
    born = dead
    log_ratio = 0.0
    if move == BIRTH:
        born = _signed(guide.urn[_random_index(len(guide.urn), random)])  # from all areas, centres too
        log_ratio = scalars.log_keep + math.log(size / (size - k)) - guide.log_weights[born]
    elif move == DEATH:
        born = NONE
        log_ratio = guide.log_weights[dead] - scalars.log_keep - math.log(size / (size - k + 1))
    elif move != REORDER and size > 1:
        for _ in range(1 + _random_index(3, random) if move == RELOCATE else 1):
            born = _signed(search.others[search.starts[born] + _random_index(_degree(search.starts, born), random)])
        log_ratio = math.log(_degree(search.starts, dead) / _degree(search.starts, born))
    if scalars.heat:
        if born != NONE:
            log_ratio += scalars.heat * (guide.tilt[born] - (math.log(k + 1) if dead == NONE else 0.0))
        if dead != NONE:
            log_ratio -= scalars.heat * (guide.tilt[dead] - (math.log(k) if born == NONE else 0.0))
    return born, log_ratio


@inlined
def _new_key(taken: Array, scalars: Any, random: np.random.Generator) -> int:
    """A random place in the order of the centres."""
    while True:
        key = _random_index(1 << (scalars.lower_bits - scalars.centre_bits), random)
        if len(taken) == 0 or not taken[key]:
            return key


@kernel
def make_moves(
    clusters: Clusters,
    counts: Counts,
    search: Search,
    table: Table,
    guide: Guide,
    menu: Ints,
    count: int,
    tally: Ints,
    stop: Array,
    random: np.random.Generator,
) -> float:
    """Make moves drawn from `menu`, then update the prior's parameters and the heights. Return the log likelihood.

    A move that is impossible, such as a birth on a centre, counts as refused. `tally` is [move, (tried, accepted)].
    Setting `stop[0]` ends the run early.
    """
    scalars = clusters.scalars[0]
    recount(clusters, counts, search.labels)
    for area in range(len(counts.observed) * scalars.by_table):
        table.labels[area] = search.labels[area if area < scalars.size else scalars.size - 1]
    for made in range(count + 2):
        if stop[0]:
            break
        move = menu[_random_index(len(menu), random)] if made < count else HYPER if made == count else HEIGHT
        # These two cost as much as k others. They leave k alone, so their chance may depend on it.
        if move in (HEIGHT, HYPER) and made < count and random.random() * scalars.k > _MANY_CLUSTERS:
            continue
        tally[move, 0] += scalars.k if move == HEIGHT else 1
        if move == HEIGHT:
            tally[move, 1] += update_heights(clusters, random)
            continue
        if move == HYPER:
            update_hyper(clusters, random)
            tally[move, 1] += 1
            continue
        if move == DEATH and scalars.k == 1:
            continue
        dead = NONE if move == BIRTH else pick_last(clusters, _random_index(scalars.k, random))
        born, log_ratio = _propose(search, guide, scalars, move, dead, random)
        if move != REORDER and born != NONE and clusters.records[born].label != NONE:
            continue
        old = NONE if dead == NONE else clusters.records[dead].label
        label = NONE
        if born != NONE:
            key = old >> scalars.centre_bits if move == SHIFT else _new_key(table.taken, scalars, random)
            label = key << scalars.centre_bits | born
        # First the new centre gains, then the old one loses. No area that changes hands twice adds a cluster to
        # those touched, so the reverse move would touch the same ones.
        for step in range(2):
            gaining = step == 0
            centre = born if gaining else dead
            if centre == NONE or (move == REORDER and gaining != (label < old)):
                continue
            if scalars.by_table:
                reassign(table, counts, clusters, centre, label, gaining)
                continue
            first = scalars.changes
            if gaining:
                claim(search, scalars, label)
            else:
                release(search, scalars, dead, label if move == REORDER else UNREACHED)
            total_changes(search, counts, clusters, centre, first, gaining)
            scalars.visits += scalars.changes - first
        stays = move == REORDER
        accepted = delayed_acceptance(clusters, NONE if stays else born, NONE if stays else dead, log_ratio, random)
        if accepted and scalars.by_table:
            keep_labels(table, scalars, label)
        if not accepted and not scalars.by_table:
            restore_labels(search, scalars)
        end_trial(clusters, accepted)
        if accepted:
            tally[move, 1] += 1
            replace_last(clusters, dead, born, label)
            if len(table.taken) and dead != NONE:
                table.taken[old >> scalars.centre_bits] = 0
            if len(table.taken) and born != NONE:
                table.taken[label >> scalars.centre_bits] = 1
    for area in range(scalars.size * scalars.by_table):
        search.labels[area] = table.labels[area]
    return log_likelihood(clusters)
