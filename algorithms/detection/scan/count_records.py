"""Each replicate's highest LLR over a family of windows. See docs/methods/scans.md, "The search".

A centre's windows are cut into runs, and each run gets one screen. Then one block of replicates after another walks
the runs, so that its counts stay in the processor's cache. Only a replicate that leaves a screen goes through that
run again, window by window.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...arrays import Array, Floats, Ints
from ...compiled import inlined, kernel
from ...simulation.tasks import TaskProgress
from .circles import Circles, Orders, batch_length, orders_of
from .count_blocks import aligned_zeros, pack_blocks
from .lanes import LANES, add_run
from .likelihood import Likelihood, falls_short, window_llr
from .records import screen, screen_by_risk

_USUAL_RECORD = 16.0  # screens hold for records up to this at least, and so outlast most new ones
_FIRST_CENTRES = 256
_FIRST_WINDOWS = 12
_GOLDEN_RATIO = 1.618034  # the fractions of its multiples spread evenly


class Runs(NamedTuple):
    """The runs of a batch of centres."""

    edges: Ints  # the ranks at which runs start, and the end of the last
    weights: Floats  # each area's share
    usual: Floats  # these two are as in `Blocks`
    scale: float
    cap: float  # the screens hold for records up to this
    limits: Array  # [centre, run, 4]: a `Screen`, times the scale
    before: Floats  # [centre, run, 2]: the share and the usual count of the areas before it


class Block(NamedTuple):
    """LANES replicates, with room to work in."""

    excess: Array  # [area, lane]
    best: Floats  # the highest LLR so far
    roots: Array  # √best in single precision, up to that of the cap; infinite in the padding, which so never escapes
    sums: Array  # [centre of a group, 2, lane]
    escaped: Array


def highest_llrs(
    circles: Circles, weights: Floats, model: Likelihood, counts: Array, least: Floats, progress: TaskProgress
) -> Floats:
    """For counts as [area, data set], each set's highest LLR, or its `least` if that is more."""
    packed = pack_blocks(counts, weights * model.total)
    best = np.zeros((len(packed.excess), LANES))
    roots = aligned_zeros(best.shape, np.float32)
    roots[:] = np.inf
    group = _group_size(circles)
    sums = aligned_zeros((group, 2, LANES), np.int32)
    blocks = [Block(*parts, sums, np.zeros(LANES, dtype=np.uint8)) for parts in zip(packed.excess, best, roots)]
    found = best.reshape(-1)[: len(least)]
    found[:] = least
    edges = np.zeros(1, dtype=np.int64)
    for orders in _batches(circles, group, not least.any(), progress):
        if orders.sizes.max() > edges[-1]:
            edges = _run_edges(int(orders.sizes.max()), packed.longest)
        highest = float(found.max())
        cap = max(highest, _USUAL_RECORD)
        roots.reshape(-1)[: len(least)] = np.sqrt(found)
        limits = np.empty((len(orders.sizes), len(edges), 4), dtype=np.float32)
        runs = Runs(edges, weights, packed.usual, packed.scale, cap, limits, np.empty((*limits.shape[:2], 2)))
        _make_screens(orders, runs, model, highest)
        for block in blocks:
            progress.update()
            _walk(orders, runs, model, block)
    return found


def _group_size(circles: Circles) -> int:
    """How many neighbouring centres take each run together. They need nearly the same areas for it.

    The less of a block the cache holds, the more should share what is fetched, as far as memory allows.
    """
    return max(8, min(len(circles.share) // 256, 4 * batch_length(circles)))


def _batches(circles: Circles, group: int, lacks_records: bool, progress: TaskProgress) -> Iterator[Orders]:
    """Every centre's windows. Small ones from all over the map come first, since early records dismiss the rest."""
    centres = _in_groups(circles.grid if len(circles.grid) else circles.xyz, circles.n_centres, group)
    length = group * math.ceil(batch_length(circles) / group)
    for first in range(0, len(centres), length):
        progress.update(first / len(centres))
        orders = orders_of(circles, centres[first : first + length])
        if first == 0 and lacks_records:
            starts = orders.starts[:_FIRST_CENTRES]
            yield orders._replace(starts=starts, sizes=np.minimum(orders.sizes[:_FIRST_CENTRES], _FIRST_WINDOWS))
        yield orders


def _in_groups(points: Floats, n_centres: int, group: int) -> Ints:
    """The centres in an order in which each `group` lie close together, and the groups come from all over the map."""
    ranks = np.arange(n_centres)
    centres = ranks
    if len(points) == n_centres:  # a file of neighbours has its own centres
        _, across, along = points.T[np.argsort(np.ptp(points, axis=0))]
        strips = ranks // (group * math.ceil(math.sqrt(n_centres / group)))
        centres = np.argsort(along)
        centres = centres[np.lexsort((across[centres], strips))]
    turns = np.where(ranks < n_centres - n_centres % group, ranks // group * _GOLDEN_RATIO % 1, 1)
    return centres[np.argsort(turns, kind="stable")]


def _run_edges(n_ranks: int, longest: int) -> Ints:
    """A run has the screen of its first window, which is too narrow for much larger ones. So early runs are short."""
    edges = [0]
    while edges[-1] < n_ranks:
        rank = edges[-1]
        edges.append(rank + min(longest, 1 + rank // 2, 1 + math.isqrt(9 * rank)))
    return np.array(edges, dtype=np.int64)


@kernel
def _make_screens(orders: Orders, runs: Runs, model: Likelihood, highest: float) -> None:
    """Fill in the runs' `limits` and `before`. `highest` is the best record so far."""
    edges, weights, usual, scale, cap, limits, before = runs
    total = model.total * scale
    for centre in range(len(orders.sizes)):
        start = orders.starts[centre]
        size = orders.sizes[centre]
        share = 0.0
        usual_inside = 0.0
        run = 0
        while edges[run] < size:
            before[centre, run, 0] = share
            before[centre, run, 1] = usual_inside
            least = share + weights[orders.areas[start + edges[run]]]
            lowest_drift = math.inf
            highest_drift = -math.inf
            for place in range(start + edges[run], start + min(edges[run + 1], size)):
                area = orders.areas[np.uint64(place)]
                share += weights[area]
                usual_inside += usual[area]
                drift = share * total - usual_inside
                lowest_drift = drift if drift < lowest_drift else lowest_drift
                highest_drift = drift if drift > highest_drift else highest_drift
            found = screen((least, share), (lowest_drift / scale, highest_drift / scale), cap, model)
            if model.min_risk > 1:
                found = screen_by_risk(found, (least, share), highest, model)
            limits[centre, run, 0] = found.ceiling * scale
            limits[centre, run, 1] = found.above * scale
            limits[centre, run, 2] = found.floor * scale
            limits[centre, run, 3] = found.below * scale
            run += 1


@kernel
def _walk(orders: Orders, runs: Runs, model: Likelihood, block: Block) -> None:
    """Update one block's records with the windows of these centres."""
    edges = runs.edges
    group = len(block.sums)
    for first in range(0, len(orders.sizes), group):
        for member in range(group):
            for lane in range(LANES):
                block.sums[member, 0, lane] = 0
        for run in range(len(edges) - 1):
            for centre in range(first, min(first + group, len(orders.sizes))):
                start = orders.starts[centre] + edges[run]
                stop = orders.starts[centre] + min(edges[run + 1], orders.sizes[centre])
                if start >= stop:
                    continue
                sums = block.sums[centre - first]
                limits = runs.limits[centre, run]
                if add_run(block.excess, orders.areas[start:stop], sums, block.roots, limits, block.escaped):
                    _score_escaped(orders, runs, model, block, (centre, run, start, stop), sums, limits)


@inlined
def _score_escaped(
    orders: Orders,
    runs: Runs,
    model: Likelihood,
    block: Block,
    where: tuple[int, int, int, int],
    sums: Array,
    limits: Array,
) -> None:
    """For each replicate that left a run's screen, score the windows that lie outside it."""
    centre, run, start, stop = where
    for lane in range(LANES):
        if not block.escaped[lane]:
            continue
        inside = np.int64(sums[1, lane])
        share = runs.before[centre, run, 0]
        usual_inside = runs.before[centre, run, 1]
        ceiling = limits[0] + limits[1] * block.roots[lane]
        floor = limits[2] - limits[3] * block.roots[lane]
        for place in range(start, stop):
            area = orders.areas[np.uint64(place)]
            inside += block.excess[area, lane]
            share += runs.weights[area]
            usual_inside += runs.usual[area]
            if (inside > ceiling or inside < floor) and orders.closes[place]:
                cases = (inside + usual_inside) / runs.scale
                if falls_short(cases - share * model.total, share, block.best[lane], model):
                    continue
                llr = window_llr(cases, share, model)
                if llr > block.best[lane]:
                    block.best[lane] = llr
                    block.roots[lane] = math.sqrt(llr if llr < runs.cap else runs.cap)
