"""Circular windows: the areas about a centre, in order of distance. A large map is sorted one centre at a time."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...arrays import Array, Floats, Ints, Mask
from ...compiled import inlined, kernel
from ...simulation.tasks import Engine, TaskProgress, Watcher, count_workers
from .sorting import SPARE_ROOM, sort_rising

_LARGEST_TABLE = 12_000_000  # entries of five bytes
_STEPS_PER_CALL = 100_000_000  # keeps a kernel call far below a second
_BATCH_ENTRIES = 1_000_000  # of orders that are sorted for one use


class Circles(NamedTuple):
    """The areas' centres and the limits on a circle, in a form that kernels take."""

    xyz: Floats
    share: Floats  # each area's part of the whole; a window's size is the sum
    max_share: float
    max_areas: int
    max_chord: float
    tie: float  # areas whose distances differ by no more than this enter together
    # Filled by `sorted_once`: centre i's largest window is `orders[starts[i]:starts[i + 1]]`.
    starts: Ints = np.empty(0, dtype=np.int64)
    orders: Array = np.empty(0, dtype=np.uint32)
    closes: Mask = np.empty(0, dtype=np.bool_)
    lengths: Ints = np.empty(0, dtype=np.int64)  # filled by `narrowed`: how much of each stored order is in use
    # Only projects fill the rest.
    grid: Floats = np.empty((0, 3))  # the centres, in place of the areas' own
    turns: Ints = np.empty(0, dtype=np.int64)  # areas at one distance enter in this order, and only equals together
    sizes: Floats = np.empty(0)  # a second measure of each area's part of the whole
    max_size: float = 1.0

    @property
    def n_centres(self) -> int:
        """The number of orderings."""
        return len(self.starts) - 1 if len(self.starts) else len(self.grid) or len(self.share)


class Orders(NamedTuple):
    """The largest windows of some centres. That of the ith is `areas[starts[i]:starts[i] + sizes[i]]`."""

    starts: Ints
    sizes: Ints
    areas: Array  # nearest first
    closes: Mask  # whether a window ends at each


def sorted_once(circles: Circles, engine: Engine, watcher: Watcher, used: int = 0) -> Circles:
    """On a map of the usual size, keep every centre's order, which each task would otherwise sort again.

    `used` counts the entries that the scan's other shapes already keep.
    """
    n_centres = circles.n_centres
    if len(circles.starts) or n_centres * min(len(circles.share), circles.max_areas) > _LARGEST_TABLE - used:
        return circles
    tasks = np.array_split(np.arange(n_centres), min(count_workers(engine, watcher), n_centres))
    parts = engine.map(_sort_centres, circles, tasks, watcher)
    _, sizes, orders, closes = map(np.concatenate, zip(*(batch for part in parts for batch in part)))
    return circles._replace(starts=np.r_[0, np.cumsum(sizes)].astype(np.int64), orders=orders, closes=closes)


def narrowed(circles: Circles, share: float = math.inf, size: float = math.inf, chord: float = math.inf) -> Circles:
    """The windows that also keep within these limits, without sorting again."""
    circles = circles._replace(
        max_share=min(circles.max_share, float(share)),
        max_size=min(circles.max_size, float(size)),
        max_chord=min(circles.max_chord, float(chord)),
    )
    return circles._replace(lengths=_stored_lengths(circles)) if len(circles.starts) else circles


@kernel
def _stored_lengths(circles: Circles) -> Ints:
    """The size of each centre's largest window within the limits."""
    lengths = np.zeros(len(circles.starts) - 1, dtype=np.int64)
    for centre in range(len(lengths)):
        start = circles.starts[centre]
        share = 0.0
        size = 0.0
        for rank in range(min(circles.starts[centre + 1] - start, circles.max_areas)):
            area = circles.orders[start + rank]
            share += circles.share[area]
            size += circles.sizes[area] if len(circles.sizes) else 0.0
            chord = reach_of(circles, centre, area) if circles.max_chord < math.inf else 0.0
            if _breaks_limit(circles, share, size, chord):
                break
            if circles.closes[start + rank]:
                lengths[centre] = rank + 1
    return lengths


@inlined
def _breaks_limit(circles: Circles, share: float, size: float, chord: float) -> bool:
    too_large = share > circles.max_share * (1 + 1e-12) or size > circles.max_size * (1 + 1e-12)
    return too_large or chord > circles.max_chord + circles.tie


def _sort_centres(circles: Circles, centres: Ints, progress: TaskProgress) -> list[Orders]:
    batches = np.array_split(centres, 1 + len(centres) * len(circles.share) * 10 // _STEPS_PER_CALL)
    parts = []
    for done, batch in enumerate(batches):
        progress.update(done / len(batches))
        parts.append(orders_of(circles, batch))
    return parts


def orders_of(circles: Circles, centres: Ints) -> Orders:
    """`grow` for several centres. A kernel that takes these need not hold the sort, and so compiles sooner."""
    if len(circles.starts):
        starts = circles.starts[centres]
        sizes = circles.lengths[centres] if len(circles.lengths) else circles.starts[centres + 1] - starts
        return Orders(starts, sizes, circles.orders, circles.closes)
    n_areas = len(circles.share)
    room = len(centres) * min(n_areas, circles.max_areas) + n_areas
    areas = np.empty(room, dtype=np.uint32)
    closes = np.empty(room, dtype=np.bool_)
    sizes = np.empty(len(centres), dtype=np.int64)
    points = (circles.grid if len(circles.grid) else circles.xyz)[centres]
    items = np.empty(SPARE_ROOM + 2 * n_areas, dtype=np.int64)
    used = _sort_about(circles, points, items, np.empty(n_areas), sizes, areas, closes)
    return Orders(np.cumsum(sizes) - sizes, sizes, areas[:used], closes[:used])


def batch_length(circles: Circles) -> int:
    """A number of centres that are quick to scan, and whose orders take little memory."""
    n_areas = len(circles.share)
    longest = max(min(n_areas, circles.max_areas), n_areas // 10, 1)
    return max(1, _BATCH_ENTRIES // longest)


def centre_batches(circles: Circles, steps_per_area: int, progress: TaskProgress) -> Iterator[tuple[int, int]]:
    """Runs of centres that are each quick to scan, with an update of the progress between them."""
    n_centres = circles.n_centres
    length = max(1, _STEPS_PER_CALL // (len(circles.share) * (steps_per_area + 100)))
    for first in range(0, n_centres, length):
        progress.update(first / n_centres)
        yield first, min(first + length, n_centres)


@kernel
def grow(circles: Circles, centre: int) -> tuple[Array, Mask]:
    """The areas of the centre's largest window, nearest first, and whether a window ends at each.

    See docs/methods/scans.md, "Circular windows".
    """
    if len(circles.starts):
        start = circles.starts[centre]
        stop = start + circles.lengths[centre] if len(circles.lengths) else circles.starts[centre + 1]
        return circles.orders[start:stop], circles.closes[start:stop]
    n_areas = len(circles.share)
    order = np.empty(n_areas, dtype=np.uint32)
    closes = np.empty(n_areas, dtype=np.bool_)
    points = (circles.grid if len(circles.grid) else circles.xyz)[centre : centre + 1]
    items = np.empty(SPARE_ROOM + 2 * n_areas, dtype=np.int64)
    sizes = np.empty(1, dtype=np.int64)
    size = _sort_about(circles, points, items, np.empty(n_areas), sizes, order, closes)
    return order[:size], closes[:size]


@kernel
def _sort_about(
    circles: Circles, points: Floats, items: Ints, chords: Floats, sizes: Ints, all_orders: Array, all_closes: Mask
) -> int:
    """Write the largest windows about these points end to end, with their sizes, and give the sum of those."""
    flat = circles.xyz.reshape(-1)  # the loop vectorises only with a stride that the compiler knows
    weights = circles.share
    turns = circles.turns
    used = 0
    for centre in range(len(points)):
        x = points[centre, 0]
        y = points[centre, 1]
        z = points[centre, 2]
        for area in range(len(chords)):
            dx = flat[3 * area] - x
            dy = flat[3 * area + 1] - y
            dz = flat[3 * area + 2] - z
            chords[area] = math.sqrt(dx * dx + dy * dy + dz * dz)
        order = all_orders[used:]
        closes = all_closes[used:]
        count = sort_rising(chords, weights, circles.max_share * (1 + 1e-9), circles.max_areas, items, order)
        for rank in range(count if len(turns) else 0):  # areas at exactly one distance take their turns
            moving = order[rank]
            place = rank
            while place > 0 and chords[order[place - 1]] == chords[moving] and turns[order[place - 1]] > turns[moving]:
                order[place] = order[place - 1]
                place -= 1
            order[place] = moving
        share = 0.0
        size = 0.0
        length = 0
        for rank in range(min(count, circles.max_areas)):
            area = order[rank]
            share += weights[area]
            size += circles.sizes[area] if len(circles.sizes) else 0.0
            if _breaks_limit(circles, share, size, chords[area]):
                break
            ends = (
                rank + 1 == count
                or chords[order[rank + 1]] - chords[area] > circles.tie
                or (len(turns) > 0 and turns[order[rank + 1]] != turns[area])
            )
            closes[rank] = ends
            if ends:
                length = rank + 1
        sizes[centre] = length
        used += length
    return used


@kernel
def reach_of(circles: Circles, centre: int, area: int) -> float:
    """The distance by which an area is ordered about a centre."""
    point = circles.grid[centre] if len(circles.grid) else circles.xyz[centre]
    dx = circles.xyz[area, 0] - point[0]
    dy = circles.xyz[area, 1] - point[1]
    dz = circles.xyz[area, 2] - point[2]
    return math.sqrt(dx * dx + dy * dy + dz * dz)


@kernel
def chord_between(xyz: Floats, one: int, other: int) -> float:
    """The straight distance between two centres, which orders areas as the great circle's does."""
    dx = xyz[other, 0] - xyz[one, 0]
    dy = xyz[other, 1] - xyz[one, 1]
    dz = xyz[other, 2] - xyz[one, 2]
    return math.sqrt(dx * dx + dy * dy + dz * dz)
