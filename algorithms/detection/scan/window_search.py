"""The one scan: any windows, under any score. The null that draws the data sets is its third part."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ...arrays import Array, Floats
from ...messages import InputError, tr
from ...simulation.monte_carlo import MonteCarlo
from ...simulation.tasks import Stage, TaskProgress
from ...study.geography import Geography
from ...study.space import EARTH_RADIUS_KM
from .circles import narrowed, sorted_once
from .families import families_of
from .gini import GiniChoice, gini_choice
from .other_runs import ScoreInTime, other_runs
from .overlap import compatible_windows
from .rules import GINI_SHARES, SATSCAN_EARTH_KM, Overlap, Rules, Secondary
from .scores import Score
from .search import Baseline, ScanOptions
from .secondary import best_of_each_centre, disjoint_windows, in_satscan_order
from .size_limits import window_limit
from .windows import Family, Window

_MOST_RANKED = 500  # SaTScan keeps no more clusters in one list


@dataclass(frozen=True)
class WindowSearch:
    """The `Search` over windows that grow from a centre."""

    families: Sequence[Family]  # circles first
    score: Score
    options: ScanOptions = field(default_factory=ScanOptions)
    sphere_km: float | None = None  # the radius of the sphere on which circles lie

    @property
    def elliptic(self) -> bool:
        """Whether it tries ellipses."""
        return len(self.families) > 1

    def maxima(self, counts: Array, progress: TaskProgress) -> Floats:
        """The highest LLR of each data set, given as [cell, data set]."""
        best = np.zeros(counts.shape[1])
        for index in _steps(len(self.families), progress):
            family = self.families[index]
            least = best / family.penalty
            found = self.score.maxima(family.circles, counts, least, progress)
            best = np.where(found > least, family.penalty * found, best)
        return best

    def windows(self, observed: Floats, most: int, progress: TaskProgress) -> list[Window]:
        """At most `most` windows in order of LLR. For the Gini choice, every set that `choose` needs."""
        rules = self.options.rules
        if self.options.secondary == Secondary.NO_OVERLAP:
            if rules is None:
                return self._listed(observed, math.inf, Overlap.SHARED_AREA, most, progress)
            most = most if rules.hierarchical else 1
            return self._listed(observed, rules.reported_share, rules.overlap, most, progress)
        limits = self._gini_shares()
        found = []
        for index in _steps(len(limits), progress):
            members = self._listed(observed, limits[index], Overlap.SHARED_AREA, _MOST_RANKED, progress)
            found += [replace(window, gini_share=limits[index]) for window in members]
        if rules is None and limits[-1] < self.options.max_share:
            # Should no set have a significant cluster, a larger window still may be one.
            members = self._listed(observed, math.inf, Overlap.SHARED_AREA, most, _quiet(progress))
            found += [replace(window, gini_share=math.inf) for window in members]
        if rules and rules.hierarchical:
            found += self._listed(observed, limits[-1], rules.overlap, most, _quiet(progress))
        return found

    def choose(self, windows: list[Window], observed: Floats, base: Baseline, simulated: Floats) -> GiniChoice | None:
        """The Gini choice, if it was asked for."""
        if self.options.secondary != Secondary.GINI:
            return None
        if observed.ndim > 1:
            raise InputError(tr("The Gini choice of clusters is for scans without time. Report them by LLR instead."))
        rules = self.options.rules or Rules()
        return gini_choice(windows, self._gini_shares(), observed, base.share, base.model, simulated, rules)

    def _gini_shares(self) -> list[float]:
        rules = self.options.rules
        largest = min(self.options.max_share, rules.reported_share if rules else 1)
        shares = {float(share) for share in (rules.gini_shares if rules else GINI_SHARES) if share <= largest + 1e-12}
        return sorted(shares) or [largest]

    def _listed(
        self, observed: Floats, share: float, overlap: Overlap, most: int, progress: TaskProgress
    ) -> list[Window]:
        """The clusters among the windows of at most this share."""
        rules = self.options.rules
        families = self.families
        if rules or math.isfinite(share):
            limits = (share, rules.reported_size_share, rules.reported_radius) if rules else (share,)
            families = [replace(family, circles=narrowed(family.circles, *limits)) for family in families]
        bests = [self.score.bests(families[i].circles, observed, progress) for i in _steps(len(families), progress)]
        if rules is None:
            found = disjoint_windows(
                best_of_each_centre(families, bests), len(families[0].circles.share), most, progress
            )
            return [self._measured(window) for window in found]
        circles = families[0].circles
        centres = set(range(circles.n_centres))
        if len(circles.turns) and not len(circles.grid):  # areas at one point are one centre
            centres = set(np.unique(circles.turns, return_index=True)[1].tolist())
        candidates = [each for each in best_of_each_centre(families, bests) if each.centre in centres]
        if isinstance(self.score, ScoreInTime):
            if most > 1:
                timed = self._searched_again(families)
                candidates += other_runs(
                    candidates[:], timed, self.score, observed, observed.shape[1], _quiet(progress)
                )
            most = min(most, _MOST_RANKED)
        else:
            most = min(most, len(circles.share) if overlap == Overlap.NOTHING else _MOST_RANKED)
        ranked = in_satscan_order(candidates, circles.grid, bests[0].rounding)
        return [self._measured(each) for each in compatible_windows(ranked, circles, rules, overlap, most, progress)]

    def _searched_again(self, families: Sequence[Family]) -> Sequence[Family]:
        """The families in which SaTScan looks for a centre's further runs: with a penalty, only the last shape's."""
        if self.options.ellipse_penalty == 0:
            return families
        return [family for family in families if family.shape == families[-1].shape]

    def _measured(self, window: Window) -> Window:
        """With its axes along the ground, and the limit that it reaches."""
        family = next(each for each in self.families if (each.shape, each.angle) == (window.shape, window.angle))
        short = window.reach
        if self.sphere_km and window.shape == 1:
            short = 2 * self.sphere_km * math.asin(min(short / (2 * self.sphere_km), 1.0))
        return replace(window, axes=(short, short * window.shape), limit_reached=window_limit(family, window))


def _steps(count: int, progress: TaskProgress) -> Iterator[int]:
    """Give each of `count` steps an equal part of the progress, which so runs once across them all."""
    start, end = progress.span
    try:
        for step in range(count):
            progress.span = (start + (end - start) * step / count, start + (end - start) * (step + 1) / count)
            yield step
    finally:
        progress.span = (start, end)


def _quiet(progress: TaskProgress) -> TaskProgress:
    """For further passes, which hear a cancel but must not set the progress back."""
    quiet = TaskProgress()
    quiet.stop = progress.stop
    return quiet


def window_search(
    geography: Geography, share: Floats, score: Score, options: ScanOptions, monte_carlo: MonteCarlo
) -> WindowSearch:
    """The search that `options` ask for. `share` is each area's part of the whole, which limits a window's size."""
    engine = monte_carlo.runner()
    families = []
    used = 0
    for family in families_of(geography, share, options):
        circles = sorted_once(family.circles, engine, Stage(geography.monitor, 0, 0), used)
        used += len(circles.orders)
        families.append(replace(family, circles=circles))
    return WindowSearch(families, score, options, _sphere_km(geography, options.rules))


def _sphere_km(geography: Geography, rules: Rules | None) -> float | None:
    if rules and (rules.coordinates is not None or rules.orderings is not None):
        return SATSCAN_EARTH_KM if rules.degrees else None
    return EARTH_RADIUS_KM if geography.positions.spherical else None
