"""Walker's alias method: a weighted choice among any number of areas from one uniform number."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Floats, Ints
from ..compiled import kernel


class AliasTable(NamedTuple):
    """Equally likely slots. Slot i spans i to i + 1: it is area i below `split[i]`, and area `other[i]` from there."""

    split: Floats
    other: Array


def alias_table(weights: Floats) -> AliasTable:
    """Fill each light area's slot from a heavy one (Vose 1991)."""
    weights = weights / weights.mean() if len(weights) else weights
    left = weights.tolist()
    split = np.ones(len(weights))
    other = np.arange(len(weights), dtype=np.uint32)
    light = np.flatnonzero(weights < 1).tolist()
    heavy = np.flatnonzero(weights >= 1).tolist()
    while light and heavy:
        slot = light.pop()
        donor = heavy[-1]
        split[slot] = left[slot]
        other[slot] = donor
        left[donor] -= 1 - left[slot]
        if left[donor] < 1:
            light.append(heavy.pop())
    return AliasTable(split + np.arange(len(weights)), other)


def scatter(table: AliasTable, totals: Ints, random: np.random.Generator, places: Array, counts: Array) -> None:
    """Add `totals[i]` choices to row i of `counts`, in which the table's areas have these places."""
    own = np.zeros(len(places), dtype=np.int32)
    tally(table, random.random(totals.sum()), totals, places, counts, own)


@kernel
def tally(table: AliasTable, uniforms: Floats, totals: Ints, places: Array, counts: Array, own: Array) -> None:
    """Turn each uniform number into an area (Walker 1977), and count them: `totals[i]` of them in row i.

    They are first counted in `own`, a zero for each of the table's areas.
    """
    split, other = table
    start = 0
    for row in range(len(totals)):
        for index in range(start, start + totals[row]):
            point = uniforms[np.uint64(index)] * len(split)
            slot = np.uint32(point)
            alias = other[slot]
            # Arithmetic, because a branch here can't be predicted.
            own[np.uint32(alias + (point < split[slot]) * (np.int64(slot) - alias))] += 1
        start += totals[row]
        for area in range(len(own)):
            counts[row, places[area]] += own[area]
            own[area] = 0
