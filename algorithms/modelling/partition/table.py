"""Changing the partition on trial, from a table of distances, a block of neighbouring areas at a time.

It gives the same labels as the searches in `regions`, and is far quicker while clusters are few and large. No
branch depends on one area or block, since it would be mispredicted half the time.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ...compiled import inlined
from . import lanes
from .clusters import add_counts
from .lanes import LANES
from .state import NONE, Clusters, Counts, Table

_index: Any = np.uint64
_signed: Any = np.int64


@inlined
def reassign(table: Table, counts: Counts, clusters: Clusters, centre: int, label: int, gaining: bool) -> None:
    """Put on trial the areas that `centre` gains with a new `label`, or those that it loses.

    When it loses, `label` is that of the centre that comes in its place, or NONE.
    """
    scalars = clusters.scalars[0]
    labels = table.labels
    padded = len(counts.observed)
    shift = scalars.lower_bits
    mask = (1 << scalars.centre_bits) - 1
    row = 0 if label == NONE else (label & mask) * padded  # NONE has all bits set, so its offers never win
    lowest = lanes.repeated(mask + 1)
    count = 0
    if gaining:
        for start in range(0, padded, LANES):
            table.blocks[_index(count)] = start
            offers = lanes.offers(table.distances, row + start, shift, label)
            count += lanes.below(offers, lanes.load(labels, start)) != 0
        for index in range(count):
            start = _signed(table.blocks[_index(index)])
            old = lanes.load(labels, start)
            offers = lanes.offers(table.distances, row + start, shift, label)
            partners = lanes.chosen(lanes.below(offers, old) & ~lanes.matching(old, mask, centre), old, mask)
            lanes.store(labels, 2 * padded + start, partners)
            lowest = lanes.lowest(lowest, partners)
    else:
        for start in range(0, padded, LANES):
            table.blocks[_index(count)] = start
            count += lanes.matching(lanes.load(labels, start), mask, centre) != 0
        scalars.changes = count
        for index in range(count):
            start = _signed(table.blocks[_index(index)])
            old = lanes.load(labels, start)
            new = lanes.offers(table.distances, row + start, shift, label)
            lost = lanes.matching(old, mask, centre) & ~lanes.below(new, old)
            for place in range(scalars.k - 1):  # `centre` is the last
                other = _index(clusters.centres[_index(place)])
                offers = lanes.offers(table.distances, _signed(other) * padded + start, shift, labels[other])
                new = lanes.lowest(new, offers)
            lanes.store(labels, padded + start, new)
            partners = lanes.chosen(lost & ~lanes.matching(new, mask, centre), new, mask)
            lanes.store(labels, 2 * padded + start, partners)
            lowest = lanes.lowest(lowest, partners)
    scalars.visits += count
    partner = lanes.least(lowest)
    sign = 1.0 if gaining else -1.0
    while partner <= mask:  # each cluster that `centre` trades with, in rising order
        y = lanes.no_sums()
        e = lanes.no_sums()
        lowest = lanes.repeated(mask - partner)
        for index in range(count):
            start = _signed(table.blocks[_index(index)])
            partners = lanes.load(labels, 2 * padded + start)
            traded = lanes.matching(partners, NONE, partner)
            y = lanes.added(y, counts.observed, start, traded)
            e = lanes.added(e, counts.exposure, start, traded)
            lowest = lanes.lowest(lowest, lanes.minus(partners, partner + 1))
        add_counts(clusters, centre, sign * lanes.total(y), sign * lanes.total(e))
        add_counts(clusters, partner, -sign * lanes.total(y), -sign * lanes.total(e))
        partner += 1 + lanes.least(lowest)


@inlined
def keep_labels(table: Table, scalars: Any, label: int) -> None:
    """Make the labels on trial the real ones, after a move that brought a centre with `label`, or NONE."""
    labels = table.labels
    padded = len(labels) // 3
    for index in range(scalars.changes):
        start = _signed(table.blocks[_index(index)])
        lanes.store(labels, start, lanes.load(labels, padded + start))
    if label != NONE:
        row = (label & ((1 << scalars.centre_bits) - 1)) * padded
        for start in range(0, padded, LANES):
            offers = lanes.offers(table.distances, row + start, scalars.lower_bits, label)
            lanes.store(labels, start, lanes.lowest(lanes.load(labels, start), offers))
