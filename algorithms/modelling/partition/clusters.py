"""The list of centres, and their clusters' counts, now and on trial."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...arrays import Ints
from ...compiled import inlined, kernel
from .state import NONE, Clusters, Counts

_index: Any = np.uint64


@inlined
def centre_in(scalars: Any, label: int) -> int:
    """The centre that a label names, in its lowest bits."""
    return int(label & ((1 << scalars.centre_bits) - 1))


@inlined
def add_counts(clusters: Clusters, centre: int, y: float, e: float) -> None:
    """Add counts to a cluster's sums on trial, and list it as touched."""
    cluster = clusters.records[_index(centre)]
    scalars = clusters.scalars[0]
    clusters.touched[_index(scalars.touched)] = centre
    scalars.touched += 1 - cluster.touched
    cluster.touched = 1
    cluster.new_y += y
    cluster.new_e += e


@inlined
def end_trial(clusters: Clusters, accepted: bool) -> None:
    """Keep or undo the touched clusters' new counts and heights."""
    scalars = clusters.scalars[0]
    for index in range(scalars.touched):
        cluster = clusters.records[clusters.touched[_index(index)]]
        cluster.touched = 0
        if accepted:
            cluster.y = cluster.new_y
            cluster.e = cluster.new_e
            cluster.height = cluster.new_height
            cluster.evidence = cluster.new_evidence
            cluster.excess = cluster.new_excess
        else:
            cluster.new_y = cluster.y
            cluster.new_e = cluster.e
    scalars.changes = scalars.touched = 0


@inlined
def pick_last(clusters: Clusters, place: int) -> int:
    """Bring the centre at this place in the list to its end, and return it."""
    centres = clusters.centres
    last = clusters.scalars[0].k - 1
    centre = centres[place]
    centres[place] = centres[last]
    centres[last] = centre
    return int(np.int64(centre))


@inlined
def replace_last(clusters: Clusters, dead: int, born: int, label: int) -> None:
    """Take `dead` off the end of the list, and append `born` with its label. Either may be NONE."""
    scalars = clusters.scalars[0]
    if dead != NONE:
        scalars.k -= 1
        cluster = clusters.records[dead]
        cluster.label = NONE
        if dead != born:
            cluster.y = cluster.e = cluster.new_y = cluster.new_e = 0.0
    if born != NONE:
        clusters.centres[scalars.k] = born
        clusters.records[born].label = label
        scalars.k += 1


@kernel
def recount(clusters: Clusters, counts: Counts, labels: Ints) -> None:
    """Sum each cluster's counts afresh, so that rounding errors can't build up."""
    scalars = clusters.scalars[0]
    for index in range(scalars.k):
        cluster = clusters.records[clusters.centres[index]]
        cluster.y = 0.0
        cluster.e = 0.0
        cluster.evidence = np.nan
    for area in range(len(labels)):
        cluster = clusters.records[centre_in(scalars, labels[area])]
        cluster.new_y = cluster.y = cluster.y + counts.observed[area]
        cluster.new_e = cluster.e = cluster.e + counts.exposure[area]
