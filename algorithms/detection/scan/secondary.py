"""Which windows are reported besides the most likely one."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ...simulation.tasks import TaskProgress
from .scores import Bests
from .windows import Family, Window

SAME_LLR = 1e-9  # SaTScan's tolerance


class Candidate(NamedTuple):
    """A window that a centre offers, before its areas are listed."""

    family: Family
    centre: int
    size: int
    llr: float  # with the penalty for its shape
    periods: range | None

    def order(self) -> Ints:
        """Its areas, nearest first."""
        return self.family.areas(self.centre, self.size)

    def window(self, order: Ints) -> Window:
        """With its areas, from `order`."""
        family = self.family
        circles = family.circles
        own = family.own_centres
        point = circles.grid[self.centre] if len(circles.grid) else circles.xyz[self.centre if own else order[0]]
        return Window(
            centre=self.centre if own else int(order[0]),
            areas=np.sort(order),
            llr=self.llr,
            periods=self.periods,
            shape=family.shape,
            angle=family.angle,
            penalty=family.penalty,
            centre_index=self.centre,
            order=order,
            n_places=1 + int(np.count_nonzero(np.diff(circles.turns[order]))) if len(circles.turns) else len(order),
            reach=math.dist(point, circles.xyz[order[-1]]),
        )


def best_of_each_centre(families: Sequence[Family], bests: Sequence[Bests]) -> Iterator[Candidate]:
    """Each centre with its best shape, in order of LLR."""
    llrs = np.array([family.penalty * best.llrs for family, best in zip(families, bests)])
    highest = llrs.max(axis=0)
    shapes = (llrs >= highest - np.minimum(max(SAME_LLR, bests[0].rounding), highest / 2)).argmax(axis=0)
    highest = llrs[shapes, np.arange(len(shapes))]
    # The same areas, summed in another order, must tie and so go by code.
    ranks = np.round(_with_ties(highest, bests[0].rounding), 9)
    for centre in np.argsort(-ranks, kind="stable").tolist():
        if highest[centre] > 0:
            best = bests[shapes[centre]]
            periods = range(*best.runs[centre].tolist()) or None
            yield Candidate(families[shapes[centre]], centre, int(best.sizes[centre]), float(highest[centre]), periods)


def disjoint_windows(candidates: Iterable[Candidate], n_areas: int, most: int, progress: TaskProgress) -> list[Window]:
    """The candidates in turn, skipping any that shares an area with an earlier one."""
    taken = np.zeros(n_areas, dtype=bool)
    found: list[Window] = []
    for candidate in candidates:
        progress.update()
        if candidate.family.own_centres and taken[candidate.centre]:  # this spares many candidates a sort
            continue
        order = candidate.order()
        if taken[order].any():
            continue
        taken[order] = True
        found.append(candidate.window(order))
        if len(found) == most:
            break
    return found


def in_satscan_order(candidates: Sequence[Candidate], grid: Floats, rounding: float) -> Iterator[Window]:
    """By LLR. Of equals, the one with fewer places is first; then they go by central area, and by grid point."""

    def precedence(window: Window) -> tuple[int, int, list[float]]:
        return window.n_places, window.centre, grid[window.centre_index].tolist() if len(grid) else []

    llrs = _with_ties(np.array([candidate.llr for candidate in candidates]), max(rounding, SAME_LLR))
    for _, equals in groupby(np.argsort(-llrs, kind="stable").tolist(), llrs.__getitem__):
        windows = [candidates[index].window(candidates[index].order()) for index in equals]
        yield from sorted(windows, key=precedence)


def _with_ties(llrs: Floats, rounding: float) -> Floats:
    """Each LLR takes the value of the highest that only rounding parts it from."""
    tied = llrs.copy()
    order = np.argsort(-llrs)
    for higher, lower in zip(order, order[1:]) if rounding else ():
        if llrs[lower] > max(tied[higher] - rounding, 0):
            tied[lower] = tied[higher]
    return tied
