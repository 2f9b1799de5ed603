"""The search over all centres, for one data set and for many replicates."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....arrays import Array, Floats, Ints, Mask
from ....compiled import kernel
from ....simulation.tasks import TaskProgress
from ..likelihood import Likelihood
from ..windows import Window
from .bounds import screen
from .branching import Workspace, best_window, ceiling, link_areas, make_workspace, rank_areas
from .machine import is_set
from .nearest import Nearest, first_centre, gather

_CENTRES_PER_UPDATE = 32
_LIKELIEST = -1  # in place of a range of centres. One kernel for both compiles the search only once.
_BLOCK_COUNTS = 2_000_000  # replicates are searched in blocks of this many counts, at 16 bytes each


class Replicates(NamedTuple):
    """A block of simulated data sets, each with its highest LLR so far."""

    counts: Floats  # [replicate, area]
    excess: Floats  # [area, replicate]: cases less expected
    best: Floats
    spare: Floats  # [5, replicate], for any kernel to overwrite


@dataclass(frozen=True)
class FlexibleSearch:
    """The `Search` over connected windows. See docs/methods/scans.md, "Flexible scan"."""

    nearest: Nearest
    size: int  # the most areas in a window
    share: Floats
    model: Likelihood
    limits: Floats  # from `admission_limits`
    reachable: tuple[Ints, Ints] | None  # from `gather_all`; None if it differs between data sets

    def maxima(self, counts: Array, progress: TaskProgress) -> Floats:
        """The highest LLR of each data set, given as [area, data set]."""
        n_areas, n_sets = counts.shape
        work = make_workspace(n_areas, self.size, progress.stop)
        best = np.zeros(n_sets)
        length = 1 if self.reachable is None else max(32, _BLOCK_COUNTS // n_areas)
        for start in range(0, n_sets, length):
            block = slice(start, start + length)
            for done in self._maximise_block(counts[:, block], best[block], work):
                progress.update((start + done * len(best[block])) / n_sets)
        progress.update()  # a kernel that was told to stop has left its work undone
        return best

    def _maximise_block(self, counts: Array, best: Floats, work: Workspace) -> Iterator[float]:
        """Fill in `best` for a few replicates, yielding the fraction done."""
        rows = np.ascontiguousarray(counts.T, dtype=np.float64)
        n_areas = len(counts)
        if self.reachable is None:
            for replicate, cases in enumerate(rows):
                yield replicate / len(rows)
                for side in self._sides:
                    data = (cases, self.share, self.admitted(cases, side))
                    best[replicate] = _max_llr(self.nearest, work, data, side, best[replicate], self.model, self._wide)
            return
        excess = np.ascontiguousarray(counts - self.model.total * self.share[:, None])
        replicates = Replicates(rows, excess, best, np.empty((5, len(best))))
        shared = (self.nearest, self.reachable, self.share, self.model, work, replicates)
        for side in self._sides:
            _update_max_llrs(*shared, side, _LIKELIEST, _LIKELIEST)
        for first in range(0, n_areas, _CENTRES_PER_UPDATE):
            yield first / n_areas
            for side in self._sides:
                _update_max_llrs(*shared, side, first, min(first + _CENTRES_PER_UPDATE, n_areas))

    def windows(self, observed: Floats, most: int, progress: TaskProgress) -> list[Window]:
        """The best window, then the best among the areas left, and so on, up to `most`."""
        observed = np.array(observed, dtype=np.float64)
        model = self.model._replace(total=float(observed.sum()))
        work = make_workspace(len(observed), self.size, progress.stop)
        admitted = {side: self.admitted(observed, side) for side in self._sides}
        ceilings = {side: np.zeros(len(observed)) for side in self._sides}
        for side in self._sides:
            _fill_ceilings(self.nearest, work, (observed, self.share, admitted[side]), side, model, ceilings[side])
        members = np.empty(self.size, dtype=np.int64)
        found: list[Window] = []
        while len(found) < most:
            best = 0.0
            areas = np.empty(0, dtype=np.int64)
            for side in self._sides:
                data = (observed, self.share, admitted[side])
                order = np.argsort(-ceilings[side], kind="stable")
                llr, count = _most_likely(
                    self.nearest, work, data, (order, ceilings[side]), side, best, model, self._wide, members
                )
                if llr > best:
                    best = llr
                    areas = np.sort(members[:count])
            progress.update(len(found) / most)
            if not len(areas):
                break
            found.append(Window(first_centre(self.nearest, areas), areas, best))
            for free in admitted.values():
                free[areas] = False
        return found

    @property
    def _sides(self) -> list[float]:
        return [1.0] * self.model.high + [-1.0] * self.model.low

    @property
    def _wide(self) -> bool | None:
        return True if self.size > 64 else None

    def admitted(self, cases: Floats, side: float) -> Mask:
        """Which areas may join a window on this side: 1 for high rates and -1 for low."""
        admitted: Mask = cases >= self.limits[0] if side > 0 else cases <= self.limits[1]
        return admitted


@kernel
def _search_likeliest_centres(
    nearest: Nearest,
    reachable: tuple[Ints, Ints],
    share: Floats,
    model: Likelihood,
    work: Workspace,
    replicates: Replicates,
    side: float,
) -> None:
    """Search each replicate's most promising centre first: a high record lets the screen dismiss most others."""
    table, sizes = reachable
    excess = replicates.excess
    n_sets = len(replicates.best)
    promise = replicates.spare[0]
    highest = replicates.spare[1]
    chosen = replicates.spare[2]
    for replicate in range(n_sets):
        promise[replicate] = highest[replicate] = chosen[replicate] = 0.0
    for centre in range(len(sizes)):
        if is_set(work.stop):
            return
        for index in range(sizes[centre]):
            area = table[centre, index]
            weight = (1 - index / (2 * table.shape[1])) / share[area]  # near areas are likelier to join
            for replicate in range(n_sets):
                rise = side * excess[area, replicate]
                promise[replicate] += rise * rise * weight if rise > 0 else 0.0
        for replicate in range(n_sets):
            if promise[replicate] > highest[replicate]:
                highest[replicate] = promise[replicate]
                chosen[replicate] = centre
            promise[replicate] = 0.0
    for replicate in range(n_sets):
        row = np.int64(chosen[replicate])
        _search_replicate(nearest, table[row, : sizes[row]], share, model, work, replicates, side, replicate)


@kernel
def _update_max_llrs(
    nearest: Nearest,
    reachable: tuple[Ints, Ints],
    share: Floats,
    model: Likelihood,
    work: Workspace,
    replicates: Replicates,
    side: float,
    first: int,
    last: int,
) -> None:
    """Update each replicate's highest LLR with these centres, searching only where `screen` leaves a chance."""
    if first == _LIKELIEST:
        _search_likeliest_centres(nearest, reachable, share, model, work, replicates, side)
    table, sizes = reachable
    rises = replicates.spare[0]
    for centre in range(first, last):
        members = table[centre, : sizes[centre]]
        screen(replicates.excess, share, members, side, replicates.best, model, replicates.spare)
        for replicate in range(len(rises)):
            if rises[replicate] > 0:
                _search_replicate(nearest, members, share, model, work, replicates, side, replicate)


@kernel
def _search_replicate(
    nearest: Nearest,
    members: Ints,
    share: Floats,
    model: Likelihood,
    work: Workspace,
    replicates: Replicates,
    side: float,
    replicate: int,
) -> None:
    """Update one replicate's highest LLR with the windows among `members`, of which the first is the centre."""
    size = len(members)
    for index in range(size):
        work.ranked[index] = members[index]
    rank_areas(work, size, replicates.counts[replicate], share, side, model)
    own = link_areas(work, size, members[0], nearest.starts, nearest.others)
    replicates.best[replicate] = best_window(work, size, own, side, replicates.best[replicate], model, None)


DataSet = tuple[Floats, Floats, Mask]  # each area's cases, its share, and whether it may join a window


@kernel
def _rank_reachable(
    nearest: Nearest, work: Workspace, data: DataSet, centre: int, side: float, model: Likelihood
) -> int:
    """Rank the areas that the centre can reach, and count them."""
    cases, share, admitted = data
    size = gather(nearest, centre, admitted, work.ranked)
    rank_areas(work, size, cases, share, side, model)
    return size


@kernel
def _max_llr(
    nearest: Nearest, work: Workspace, data: DataSet, side: float, best: float, model: Likelihood, wide: bool | None
) -> float:
    """One data set's highest LLR over all centres, or `best` if that is higher."""
    for centre, admitted in enumerate(data[2]):
        if admitted and not is_set(work.stop):
            size = _rank_reachable(nearest, work, data, centre, side, model)
            own = link_areas(work, size, centre, nearest.starts, nearest.others)
            best = best_window(work, size, own, side, best, model, wide)
    return best


@kernel
def _fill_ceilings(
    nearest: Nearest, work: Workspace, data: DataSet, side: float, model: Likelihood, ceilings: Floats
) -> None:
    """For each centre, an upper bound on the LLR of its windows: see `ceiling`."""
    for centre, admitted in enumerate(data[2]):
        if admitted and not is_set(work.stop):
            ceilings[centre] = ceiling(
                work, _rank_reachable(nearest, work, data, centre, side, model), centre, side, model
            )


@kernel
def _most_likely(
    nearest: Nearest,
    work: Workspace,
    data: DataSet,
    queue: tuple[Ints, Floats],
    side: float,
    best: float,
    model: Likelihood,
    wide: bool | None,
    members: Ints,
) -> tuple[float, int]:
    """The score and size of the best window, if it beats `best`. Its areas go into `members`.

    `queue` is the centres by falling ceiling, and the ceilings to lower.
    """
    order, ceilings = queue
    count = 0
    for centre in order:
        if ceilings[centre] <= best or is_set(work.stop):
            break
        if not data[2][centre]:
            ceilings[centre] = 0.0
            continue
        size = _rank_reachable(nearest, work, data, centre, side, model)
        own = link_areas(work, size, centre, nearest.starts, nearest.others)
        llr = best_window(work, size, own, side, best, model, wide)
        ceilings[centre] = min(llr, ceiling(work, size, centre, side, model))
        if llr > best:
            best = llr
            count = 0
            for index in range(size):
                if work.record[index >> 6] >> (index & 63) & 1:
                    members[count] = work.ranked[index]
                    count += 1
    return best, count
