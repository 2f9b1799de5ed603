"""Tango's (2000) maximised excess events test: does the disease cluster, at any scale?"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np
from scipy import special
from scipy.spatial import KDTree

from ..arguments import checked
from ..arrays import Array, Floats, Ints
from ..limits import MAX_SCALES, require_at_most
from ..memory import require_memory
from ..messages import InputError, require_between, require_positive, tr
from ..simulation.blas import single_threaded_blas
from ..simulation.forecast import expecting
from ..simulation.monte_carlo import MonteCarlo, p_value
from ..simulation.nulls import Multinomial, whole_total
from ..simulation.tasks import Engine, Stage, TaskProgress, Watcher
from ..simulation.threads import Threads
from ..study import Study
from ..study.space import Positions
from .closeness import Closeness
from .extra_variation import extra_variation

_STEPS = 20
_LEVEL = 0.05
_CENTRE_Z = 2
_BYTES_HELD = 200_000_000  # once the prepared scales pass this, they are simulated and let go
_BYTES_AT_WORST = 800_000_000  # so many scales are prepared together as would fit in this with no compression
_SETS_AT_ONCE = 256


class ScaleSteps(IntEnum):
    """How the default scales are spaced."""

    EQUAL = 0
    GEOMETRIC = 1


@dataclass(frozen=True)
class MeetResult:
    """Arrays over areas follow `study`, which holds the areas with data, and belong to the best scale."""

    study: Study
    scales_km: Floats
    statistics: Floats  # Tango's index at each scale
    log_p: Floats  # the natural log of each scale's own p-value
    simulated: Floats  # each replicate's smallest log p
    p_value: float  # of the smallest, adjusted for trying every scale
    contribution: Floats  # per cent of the index
    z: Floats
    centres: Ints  # 1 for a centre of high rates, -1 for one of low rates, else 0
    p_extra: float | None = None  # allowing for the differences among all areas, if that was asked for
    extra_sd: float | None = None

    @property
    def best(self) -> int:
        """The index of the scale with the smallest p-value."""
        return int(self.log_p.argmin())


@dataclass(frozen=True)
class MeetScale:
    """One scale's matrix A, with the traces of AV, (AV)² and (AV)³ that give the index's null moments."""

    closeness: Closeness
    traces: tuple[float, float, float]
    extra_traces: tuple[float, float, float] | None = None  # with the shares of the extra test

    def log_p(self, index_over_total: Floats) -> Floats:
        """The log p-value by the chi-square law with those moments. See docs/methods/clustering.md."""
        first, second, third = self.traces
        freedom = second**3 / third**2
        return log_chi2_tail(freedom + math.sqrt(freedom / second) * (index_over_total - first), freedom)


@dataclass(frozen=True)
class MeetScales:
    """Scales prepared for one map, which can then judge any number of data sets."""

    share: Floats
    scales: Sequence[MeetScale]

    def indices(self, counts: Array, progress: TaskProgress) -> Floats:
        """Tango's index as [scale, data set], for counts given as [area, data set]."""
        residuals = counts - np.outer(self.share, counts.sum(axis=0))
        return np.array([scale.closeness.quadratic_forms(residuals, progress) for scale in self.scales])

    def smallest_log_p(self, counts: Array, progress: TaskProgress) -> Floats:
        """Each data set's smallest log p-value over the scales: the statistic that is simulated."""
        smallest = []
        for start in range(0, counts.shape[1], _SETS_AT_ONCE):
            progress.update(start / counts.shape[1])
            sets = counts[:, start : start + _SETS_AT_ONCE]
            indices = self.indices(sets, progress) / sets.sum(axis=0)
            smallest.append(np.min([scale.log_p(row) for scale, row in zip(self.scales, indices)], axis=0))
        return np.concatenate(smallest)

    def for_extra_test(self, share: Floats) -> MeetScales:
        """The same matrices, with the traces that were prepared for these other shares."""
        scales = [MeetScale(scale.closeness, scale.extra_traces) for scale in self.scales if scale.extra_traces]
        return MeetScales(share, scales)


class _ExtraTest:
    """MEET on the counts from which the differences among all areas are taken out, a group of scales at a time."""

    def __init__(self, observed: Floats, expected: Floats, monte_carlo: MonteCarlo) -> None:
        self.share = expected / expected.sum()
        self._observed = observed[:, None]
        self._null = Multinomial(whole_total(observed), self.share)
        self._monte_carlo = monte_carlo
        self._smallest = 0.0
        self._simulated = np.zeros(monte_carlo.replicates)

    def add(self, group: MeetScales, watcher: Watcher) -> None:
        statistic = group.for_extra_test(self.share).smallest_log_p
        self._smallest = min(self._smallest, float(statistic(self._observed, TaskProgress())[0]))
        simulated = self._monte_carlo.simulate(self._null, statistic, watcher, series=1)
        self._simulated = np.minimum(self._simulated, simulated)

    @property
    def p_value(self) -> float:
        return p_value(-self._smallest, -self._simulated)


@checked
@single_threaded_blas()
def meet(
    study: Study,
    scales_km: Sequence[float] = (),
    monte_carlo: MonteCarlo | None = None,
    scale_steps: ScaleSteps = ScaleSteps.EQUAL,
    extra_test: bool = False,
) -> MeetResult:
    """Test for clustering at several scales, and adjust the smallest p-value by simulation.

    Parameters
    ----------
    study : Study
        From `build_study`. Areas without data stay out.
    scales_km : list of float, optional
        By default 20 steps up to a quarter of the largest distance.
    monte_carlo : MonteCarlo, optional
        The replicates, the seed and the engine.
    scale_steps : ScaleSteps
        Equal steps, or geometric ones from the median distance between nearest centres. Unused with `scales_km`.
    extra_test : bool
        Whether to find `p_extra` and `extra_sd` too.

    Returns
    -------
    MeetResult

    Examples
    --------
    >>> from diseasemap.algorithms.study import Fields, build_study, read_features
    >>> study = build_study(read_features("sample/tokyo.gpkg"), Fields("deaths", "expected", code="code"))
    >>> result = meet(study, [5, 10, 20])
    >>> float(result.scales_km[result.best]), result.p_value
    (10.0, 0.001)
    """
    study = study.with_data()
    monte_carlo = monte_carlo or MonteCarlo()
    study.fields.warn_of_covariates(study.monitor)
    scales = meet_scales_km(study, scales_km, scale_steps)
    observed = study.counts.observed
    share = study.counts.expected / study.counts.expected.sum()
    null = Multinomial(whole_total(observed), share)
    residual = observed - observed.sum() * share
    parts: list[Floats] = []
    log_p = []
    simulated = np.zeros(monte_carlo.replicates)
    variation = extra_variation(observed, study.counts.expected) if extra_test else None
    extra = None
    if variation and variation.sd > 0 and round(variation.observed.sum()) > 0:
        extra = _ExtraTest(variation.observed, variation.expected, monte_carlo)
    for group, watcher in prepared_scales(
        study.geography.positions, share, scales, monte_carlo.runner(), study.monitor, extra.share if extra else None
    ):
        for scale in group.scales:
            parts.append(residual * scale.closeness.times(residual))
            log_p.append(scale.log_p(np.array([parts[-1].sum() / observed.sum()]))[0])
        usual_part = Stage(watcher, 0, 0.5 if extra else 1)
        later = (len(scales) - len(log_p)) / len(group.scales)
        with expecting(again=2 * later + 1 if extra else later, is_all=not later, extra_test=bool(extra)):
            simulated = np.minimum(simulated, monte_carlo.simulate(null, group.smallest_log_p, usual_part))
        if extra:
            with expecting(again=2 * later, is_all=not later, extra_test=True):
                extra.add(group, Stage(watcher, 0.5, 1))
        del group, scale  # the next group needs their memory
    adjusted = p_value(-min(log_p), -simulated)
    best = parts[int(np.argmin(log_p))]
    flat = np.abs(residual).max() <= 1e-12 * observed.sum()
    contribution = np.zeros(len(study)) if flat else 100 * best / best.sum()
    spread = contribution.std(ddof=1)
    z = (contribution - contribution.mean()) / spread if spread > 1e-9 else np.zeros(len(study))
    centres = np.where((adjusted <= _LEVEL) & (z >= _CENTRE_Z), np.sign(residual), 0).astype(np.int64)
    statistics = np.sum(parts, axis=1)
    result = MeetResult(study, scales, statistics, np.array(log_p), simulated, adjusted, contribution, z, centres)
    if variation is None:
        return result
    if variation.sd == 0:
        return replace(result, p_extra=adjusted, extra_sd=0.0)
    p_extra = max(adjusted, extra.p_value) if extra else 1.0  # not one whole case was left to test
    return replace(result, p_extra=p_extra, extra_sd=variation.sd)


def meet_scales_km(study: Study, chosen: Sequence[float] = (), steps: ScaleSteps = ScaleSteps.EQUAL) -> Floats:
    """The chosen scales, checked and sorted, or else the default ones."""
    study.require_areas(3)
    largest = study.geography.positions.largest_km()
    if largest == 0:
        raise InputError(tr("All areas have the same centre, so there are no distances. Check the coordinates."))
    require_at_most("SCALES_KM", len(chosen), MAX_SCALES)
    for scale in chosen:
        require_positive("SCALES_KM", scale)
        require_between("SCALES_KM", scale, 0, float(f"{2 * largest:.3g}"))  # wider, all areas are equally close
    if len(chosen):
        return np.unique(np.array(chosen, dtype=float))
    if steps == ScaleSteps.EQUAL:
        return largest / 4 * np.arange(1, _STEPS + 1) / _STEPS
    spacing = spacing_km(study.geography.positions)
    if math.isclose(spacing, largest / 4):
        return np.array([spacing])
    return np.sort(np.geomspace(spacing, largest / 4, _STEPS))  # among a few areas the spacing is the larger


def spacing_km(positions: Positions) -> float:
    """The median distance between nearest centres. Where most areas share theirs, that between distinct ones."""

    def median_chord(xyz: Floats) -> float:
        return float(np.median(KDTree(xyz).query(xyz, k=2)[0][:, 1]))

    chord = median_chord(positions.xyz) or median_chord(np.unique(positions.xyz, axis=0))
    return float(positions.km(np.array(chord)))


def prepared_scales(
    positions: Positions,
    share: Floats,
    scales_km: Floats,
    engine: Engine,
    watcher: Watcher,
    extra_share: Floats | None = None,
) -> Iterator[tuple[MeetScales, Watcher]]:
    """The scales in groups that fit in memory, each with a watcher for its part of the progress."""
    if isinstance(engine, Threads):
        # As measured on random maps of 1,000 to 30,000 areas, with the default scales.
        require_memory(min(100_000 * len(share), _BYTES_HELD + 50_000 * len(share)))
    at_once = max(1, _BYTES_AT_WORST // (8 * len(share) ** 2))
    held: list[MeetScale] = []
    done = 0
    steps = 2 * len(scales_km)
    for start in range(0, len(scales_km), at_once):
        tasks = scales_km[start : start + at_once].tolist()
        stage = Stage(watcher, done / steps, (done + len(tasks)) / steps)
        with expecting(preparing_again=len(scales_km[start + at_once :]) / len(tasks)):
            held += engine.map(_prepare, (positions, share, extra_share), tasks, stage)
        done += len(tasks)
        if start + at_once >= len(scales_km) or sum(scale.closeness.n_bytes for scale in held) > _BYTES_HELD:
            yield MeetScales(share, held), Stage(watcher, done / steps, (done + len(held)) / steps)
            done += len(held)
            held = []


def _prepare(shared: tuple[Positions, Floats, Floats | None], scale_km: float, progress: TaskProgress) -> MeetScale:
    positions, share, extra_share = shared
    closeness = Closeness(positions, scale_km, progress)
    traces = closeness.traces(share, progress)
    if not traces[2] > 1e-13 * (1 - traces[0]) ** 3:
        raise InputError(
            tr(
                "At a scale of {scale} km nearly all expected cases lie at one place, so there is nothing to "
                "compare. Use smaller scales, or leave the dominant area out.",
                scale=f"{scale_km:.3g}",
            )
        )
    return MeetScale(closeness, traces, None if extra_share is None else closeness.traces(extra_share, progress))


def log_chi2_tail(values: Floats, freedom: float) -> Floats:
    """The log of the upper tail, also where the tail itself is too small for a float."""
    shape = freedom / 2
    half = np.maximum(values, 0) / 2
    tail = special.gammaincc(shape, half)
    logs = np.log(np.maximum(tail, 1e-300))
    far = tail < 1e-280
    fraction = np.zeros(far.sum())
    for term in range(60 if far.any() else 0, 0, -1):  # Legendre's continued fraction
        fraction = term * (shape - term) / (half[far] + 2 * term + 1 - shape + fraction)
    logs[far] = (
        shape * np.log(half[far]) - half[far] - special.gammaln(shape) - np.log(half[far] + 1 - shape + fraction)
    )
    return logs
