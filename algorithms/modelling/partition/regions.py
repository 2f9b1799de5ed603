"""Changing the partition on trial, visiting only the areas that change.

The searches write each neighbour to the queue, and only then decide whether to keep it: a branch there would be
mispredicted so often as to double their cost. Indices are unsigned, which spares numba a test of their sign.

The rule that gives each area its centre opens docs/methods/partition.md.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ...arrays import Array
from ...compiled import inlined, kernel
from .clusters import add_counts, centre_in
from .state import UNREACHED, Clusters, Counts, Search

_index: Any = np.uint64


@inlined
def _links(starts: Array, area: int) -> range:
    """Where an area's neighbours stand in `others`."""
    return range(_index(starts[_index(area)]), _index(starts[_index(area + 1)]))


@kernel
def claim(search: Search, scalars: Any, label: int) -> None:
    """Give a centre with this new or lower label all the areas to which it offers a lower one than they have."""
    labels = search.labels
    queue = search.changed
    old_labels = search.old_labels
    step = 1 << scalars.lower_bits
    centre = centre_in(scalars, label)
    first = scalars.changes
    queue[first] = centre
    old_labels[first] = labels[centre]
    labels[centre] = label
    head = first
    tail = first + 1
    while head < tail:
        area = queue[_index(head)]
        offer = labels[area] + step
        head += 1
        for link in _links(search.starts, area):
            other = search.others[link]
            old = labels[other]
            queue[_index(tail)] = other
            old_labels[_index(tail)] = old
            labels[other] = min(old, offer)
            tail += offer < old
    scalars.changes = tail


@kernel
def release(search: Search, scalars: Any, centre: int, label: int) -> None:
    """Share out a centre's areas anew, as its own label rises. With UNREACHED, it ceases to be a centre."""
    labels = search.labels
    members = search.changed
    old_labels = search.old_labels
    step = 1 << scalars.lower_bits
    first = scalars.changes
    offers = search.work[0]
    members[first] = centre
    old_labels[first] = labels[centre]
    labels[centre] = UNREACHED
    head = first
    tail = first + 1
    while head < tail:
        best = UNREACHED
        for link in _links(search.starts, members[_index(head)]):
            other = search.others[link]
            old = labels[other]
            inside = np.int64(centre_in(scalars, old) == centre)
            new = old | (UNREACHED & -inside)
            members[_index(tail)] = other
            old_labels[_index(tail)] = old
            labels[other] = new
            best = min(best, new)
            tail += inside
        offers[_index(head - first)] = min(best + step, UNREACHED)
        head += 1
    offers[0] = min(offers[0], label)
    scalars.changes = tail
    _spread(search, scalars, _sort_offers(search, scalars, first, tail - first))


@inlined
def _sort_offers(search: Search, scalars: Any, first: int, count: int) -> int:
    """Label the released areas with the offers in work[0]. Sort those that have one by distance, and count them.

    The areas go to work[1], and their distances to work[2].
    """
    offers = search.work[0]
    places = search.work[3]
    farthest = 0
    for index in range(count):
        offer = offers[index]
        farthest = max(farthest, (offer >> scalars.lower_bits) * (offer != UNREACHED))
    for distance in range(farthest + 2):
        places[distance] = 0
    for index in range(count):
        places[_index(min(offers[index] >> scalars.lower_bits, farthest + 1))] += 1
    seeds = total = 0
    for distance in range(farthest + 2):
        seeds = total
        total += places[distance]
        places[distance] = seeds
    for index in range(count):
        area = search.changed[_index(first + index)]
        distance = min(offers[index] >> scalars.lower_bits, farthest + 1)
        place = _index(places[_index(distance)])
        search.labels[area] = offers[index]
        search.work[1, place] = area
        search.work[2, place] = distance
        places[_index(distance)] += 1
    return seeds


@inlined
def _spread(search: Search, scalars: Any, seeds: int) -> None:
    """Pass labels on from the sorted areas, one distance at a time, so that each is final when it is passed on."""
    labels = search.labels
    queue = search.work[0]
    waiting = search.work[1]
    distances = search.work[2]
    seed = head = tail = 0
    distance = distances[0]
    step = 1 << scalars.lower_bits
    while seed < seeds or head < tail:
        while seed < seeds and distances[_index(seed)] == distance:
            area = waiting[_index(seed)]
            queue[_index(tail)] = area
            tail += labels[_index(area)] >> scalars.lower_bits == distance  # or else it has been queued already
            seed += 1
        beyond = (distance + 2) * step
        for place in range(head, tail):
            area = queue[_index(place)]
            offer = labels[_index(area)] + step
            for link in _links(search.starts, area):
                other = search.others[link]
                old = labels[other]
                queue[_index(tail)] = other
                labels[other] = min(old, offer)
                tail += old >= beyond
            head += 1
        distance += 1


@inlined
def total_changes(search: Search, counts: Counts, clusters: Clusters, centre: int, first: int, gaining: bool) -> None:
    """After a search from `centre`, list the clusters that gain or lose areas, and bring their new sums up to date."""
    scalars = clusters.scalars[0]
    total_y = 0.0
    total_e = 0.0
    moved = False
    sign = -1.0 if gaining else 1.0
    for index in range(_index(first), _index(scalars.changes)):
        area = search.changed[index]
        other = centre_in(scalars, search.old_labels[index] if gaining else search.labels[area])
        if other != centre:
            y = sign * counts.observed[area]
            e = sign * counts.exposure[area]
            add_counts(clusters, other, y, e)
            total_y += y
            total_e += e
            moved = True
    if moved:
        add_counts(clusters, centre, -total_y, -total_e)


@inlined
def restore_labels(search: Search, scalars: Any) -> None:
    """Undo the searches of a move that was refused."""
    for index in range(scalars.changes - 1, -1, -1):
        search.labels[search.changed[_index(index)]] = search.old_labels[_index(index)]
