"""Each centre's K nearest areas. Only the edge of that set is kept, so memory doesn't grow with K."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from ....arrays import Floats, Ints, Mask
from ....compiled import inlined, kernel
from ....simulation.tasks import TaskProgress
from ....study.graph import Graph
from ....study.space import Positions
from ..circles import chord_between

_MOST_FOR_TREE = 256  # for more areas than this, measuring the distance to all is quicker
_BATCH = 1024


class Nearest(NamedTuple):
    """Where each centre's K nearest areas end, and which areas border each other."""

    xyz: Floats
    reach: Floats  # from each centre to its K-th nearest area
    last: Ints  # of the areas at just that distance, the last in order of code that is among the K
    tie: float
    max_chord: float
    starts: Ints  # with `others`, the graph of neighbours
    others: Ints


def find_nearest(positions: Positions, graph: Graph, size: int, max_chord: float, progress: TaskProgress) -> Nearest:
    """Find that edge for K = `size`. Areas at the same distance enter in order of code."""
    xyz = positions.xyz
    tie = positions.tie
    n_areas = len(positions)
    reach = np.empty(n_areas)
    last = np.full(n_areas, n_areas, dtype=np.int64)
    tree = KDTree(xyz)
    everyone = np.arange(n_areas)
    for first in range(0, n_areas, _BATCH):
        progress.update(first / n_areas)
        centres = everyone[first : first + _BATCH]
        if size <= _MOST_FOR_TREE:
            reach[centres], beyond = tree.query(xyz[centres], [size, size + 1])[0].T
            centres = centres[beyond - reach[centres] <= 2 * tie]
        for centre in centres:
            progress.update()
            near = everyone
            if size <= _MOST_FOR_TREE:
                near = np.array(tree.query_ball_point(xyz[centre], reach[centre] + 2 * tie, return_sorted=True))
            chords = np.linalg.norm(xyz[near] - xyz[centre], axis=1)
            reach[centre] = edge = np.partition(chords, size - 1)[size - 1]
            certain = (chords < edge - tie) | (near == centre)
            tied = near[~certain & (chords <= edge + tie)][: size - certain.sum()]
            last[centre] = tied[-1] if len(tied) else -1
    return Nearest(xyz, reach, last, tie, float(max_chord), graph.starts, graph.others)


@inlined
def is_near(nearest: Nearest, centre: int, area: int) -> bool:
    """Whether the area is among the centre's K nearest, and within the largest radius."""
    chord = chord_between(nearest.xyz, centre, area)
    edge = nearest.reach[centre]
    within = chord <= edge + nearest.tie if area <= nearest.last[centre] else chord < edge - nearest.tie
    return area == centre or bool(within and chord <= nearest.max_chord + nearest.tie)


@kernel
def gather(nearest: Nearest, centre: int, admitted: Mask, members: Ints) -> int:
    """List the admitted areas that a window of this centre can reach, the centre first, and count them."""
    if not admitted[centre]:
        return 0
    members[0] = centre
    admitted[centre] = False  # cleared to mark a visit, and put back below
    size = 1
    done = 0
    while done < size:
        area = members[done]
        done += 1
        for link in range(nearest.starts[area], nearest.starts[area + 1]):
            other = nearest.others[link]
            if admitted[other] and size < len(members) and is_near(nearest, centre, other):
                members[size] = other
                admitted[other] = False
                size += 1
    for index in range(size):
        admitted[members[index]] = True
    return size


def gather_all(nearest: Nearest, size: int) -> tuple[Ints, Ints]:
    """Every centre's reachable areas, as the rows of a table, and the length of each row."""
    n_areas = len(nearest.reach)
    table = np.zeros((n_areas, size), dtype=np.int64)
    sizes = np.empty(n_areas, dtype=np.int64)
    _gather_each(nearest, np.ones(n_areas, dtype=bool), table, sizes)
    return table, sizes


@kernel
def _gather_each(nearest: Nearest, admitted: Mask, table: Ints, sizes: Ints) -> None:
    for centre in range(len(sizes)):
        sizes[centre] = gather(nearest, centre, admitted, table[centre])


@kernel
def first_centre(nearest: Nearest, window: Ints) -> int:
    """A window may belong to several centres. This is the first of them."""
    for centre in window:
        held = 0
        while held < len(window) and is_near(nearest, centre, window[held]):
            held += 1
        if held == len(window):
            return int(centre)
    return -1
