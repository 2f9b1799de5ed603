"""How often each method would find a cluster at one focus (Hill, Allen and Waller 1999)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import partial
from typing import Any

import numpy as np

from ..arguments import check_fields, checked
from ..arrays import Floats
from ..detection.exposure import Decay, decayed
from ..detection.flexible_scan import flexible_search
from ..detection.focused_test import Scores
from ..detection.meet import meet_scales_km, prepared_scales
from ..detection.scan.circles import sorted_once
from ..detection.scan.count_score import CountScore
from ..detection.scan.likelihood import Model
from ..detection.scan.search import ScanOptions, Search, baseline
from ..detection.scan.window_search import WindowSearch
from ..detection.scan.windows import Family
from ..limits import MAX_CASES, MAX_POWER_AREAS, MAX_POWER_VALUES, MAX_REPLICATES, MAX_SCALES, require_at_most
from ..mapping.car import CarModel, CarPriors, car_sampler
from ..mapping.car.sampler import CarSampler
from ..memory import require_memory
from ..messages import InputError, require_between, require_positive, tr
from ..simulation.blas import single_threaded_blas
from ..simulation.forecast import expecting
from ..simulation.monte_carlo import MonteCarlo, Statistic
from ..simulation.nulls import Multinomial
from ..simulation.tasks import Engine, Stage, TaskProgress
from ..study import Islands, NeighbourRules, Study, find_neighbours
from ..study.counts import Counts
from ..study.foci import foci_at_areas
from . import detectors
from .detectors import Detections

_SCALE_OVER_CLUSTER = 0.4  # the paper's τ over its L
_WANTED_POWER = 0.8


class PowerMethod(IntEnum):
    """The methods that a power study compares, by their numbers in Processing."""

    SCORE = 0
    CAR = 1
    CIRCULAR = 2
    FLEXIBLE = 3
    MEET = 4


# So that a long study shows itself at its start.
_SLOWEST_FIRST = (PowerMethod.CAR, PowerMethod.FLEXIBLE, PowerMethod.CIRCULAR, PowerMethod.MEET, PowerMethod.SCORE)


@dataclass(frozen=True)
class PowerDesign:
    """The cluster to simulate, and the methods to try on it.

    Parameters
    ----------
    total_cases : int or None
        The cases in each map. None is the expected counts' total.
    focus_code : str
        The area at the cluster's centre.
    cluster_km : float
        The cluster's reach L. At a distance d the relative risk is risk ** exp(−4(d/L)²).
    risks : list of float
        The relative risks at the focus.
    methods : list of {"score", "car", "circular", "flexible", "meet"}
        Each runs with its algorithm's defaults.
    scale_km : float, optional
        The scale of the score test's exponential decay. By default 0.4 of the reach.
    car_model : {"bym2", "bym", "intrinsic", "leroux", "independent"}
        The model of the method "car".
    simulations, null_simulations : int
        The maps simulated for each risk, and without a cluster.
    alpha : float
        The significance level.

    Examples
    --------
    >>> PowerDesign(500, "A", 10, methods=["meet"]).methods[0].name
    'MEET'
    """

    total_cases: int | None  # by default, the expected counts' total
    focus_code: str
    cluster_km: float
    risks: Sequence[float] = (1, 1.2, 1.5, 2, 3)  # at the focus
    methods: Sequence[PowerMethod] = (PowerMethod.SCORE, PowerMethod.CIRCULAR)
    scale_km: float | None = None  # of the score test's exponential decay
    car_model: CarModel = CarModel.BYM2
    simulations: int = 1000
    null_simulations: int = 999
    alpha: float = 0.05

    def __post_init__(self) -> None:
        check_fields(self)
        if not (len(self.risks) and len(self.methods)):
            raise InputError(tr("Give at least one value in RISKS, and choose at least one of METHODS."))
        require_at_most("RISKS", len(self.risks), MAX_SCALES)
        for risk in self.risks:
            require_between("RISKS", risk, 1e-6, 1e6)
        require_positive("CLUSTER_KM", self.cluster_km)
        if self.scale_km is not None:
            require_positive("SCALE_KM", self.scale_km)
        require_between("ALPHA", self.alpha, 1e-5, 0.5)
        require_between("SIMULATIONS", self.simulations, 1, MAX_REPLICATES)
        require_between("NULL_SIMULATIONS", self.null_simulations, math.ceil(1 / self.alpha - 1 - 1e-9), MAX_REPLICATES)


@dataclass(frozen=True)
class PowerResult:
    """Arrays over areas follow `study`, which holds the areas with data."""

    study: Study
    design: PowerDesign
    total_cases: int
    focus: int
    risks: Floats  # rising
    found: dict[PowerMethod, list[Detections]]  # one for each risk

    def power(self, method: PowerMethod) -> Floats:
        """For each risk, the share of simulated maps in which the method signals."""
        return np.array([each.power for each in self.found[method]])

    def standard_error(self, method: PowerMethod) -> Floats:
        """From the number of simulated maps. The critical value's own error is not in it."""
        return np.sqrt(self.power(method) * (1 - self.power(method)) / self.design.simulations)

    def is_coarse(self, method: PowerMethod) -> bool:
        """Whether the power leaps past 80% from under 50%, so that a straight line between is a guess."""
        power = np.r_[self.design.alpha, self.power(method)[self.risks > 1]]
        return bool(((power[:-1] < 0.5) & (power[1:] > 0.95)).any())

    def cases_in_reach(self, risk: float) -> float:
        """The mean count within the cluster's reach, at this risk at the focus."""
        positions = self.study.geography.positions
        km = positions.km_from(positions.xyz[self.focus])
        weights = self.study.counts.expected * risk ** decayed(km, self.design.cluster_km, Decay.GAUSSIAN)
        return float(self.total_cases * weights[km <= self.design.cluster_km].sum() / weights.sum())

    def detectable_risk(self, method: PowerMethod) -> float:
        """The smallest raised risk with 80% power, interpolated between those tried. NaN if none has it."""
        raised = self.risks > 1
        risks = np.r_[1, self.risks[raised]]
        power = np.r_[self.design.alpha, self.power(method)[raised]]
        if not (power >= _WANTED_POWER).any():
            return math.nan
        first = int(np.argmax(power >= _WANTED_POWER))
        return float(np.interp(_WANTED_POWER, power[first - 1 : first + 1], risks[first - 1 : first + 1]))


@checked
@single_threaded_blas()
def power(
    study: Study,
    design: PowerDesign,
    seed: int = 1,
    engine: Engine | None = None,
    neighbours: NeighbourRules | None = None,
) -> PowerResult:
    """Count how often each method finds the design's cluster. All methods see the same simulated maps.

    Parameters
    ----------
    study : Study
        It needs no observed field.
    design : PowerDesign
        The cluster and the methods.
    seed : int
        The same seed gives the same result.
    engine : Engine, optional
        Where the simulations run. By default on this computer's cores.
    neighbours : NeighbourRules, optional
        For the CAR model and the flexible scan.

    Returns
    -------
    PowerResult

    Examples
    --------
    >>> from diseasemap.algorithms.study import Fields, build_study, read_features
    >>> study = build_study(read_features("sample/tokyo.gpkg"), Fields("deaths", "expected", code="code"))
    >>> design = PowerDesign(5000, study.areas.codes[0], 30, risks=[5], methods=["score"])
    >>> power(study, design).power(PowerMethod.SCORE).tolist()
    [1.0]
    """
    study.fields.warn_of_covariates(study.monitor)
    study, total = _with_total(study, design)
    risks = np.unique(np.array(design.risks, dtype=float))
    methods = sorted(set(map(PowerMethod, design.methods)))
    require_at_most(tr("Areas"), len(study), MAX_POWER_AREAS)
    require_at_most(
        tr("Areas × simulations"), len(study) * max(design.simulations, design.null_simulations), MAX_POWER_VALUES
    )
    require_memory(16 * len(study) * max(design.simulations, design.null_simulations, len(study)))
    foci_at_areas(study.geography, [design.focus_code])  # refuses an unknown code
    focus = list(study.areas.codes).index(design.focus_code)
    positions = study.geography.positions
    exposure = decayed(positions.km_from(positions.xyz[focus]), design.cluster_km, Decay.GAUSSIAN)
    monte_carlo = MonteCarlo(design.simulations, seed, engine)
    found = {}

    def simulate(place: int, step: int, statistic: Statistic) -> Floats:
        """Step 0 is the null. Each risk has its own random series, whatever other risks are tried."""
        risk = risks[step - 1] if step else 1.0
        steps = len(methods) * (len(risks) + 1)
        start = place * (len(risks) + 1) + step
        runs = monte_carlo if step else replace(monte_carlo, replicates=design.null_simulations)
        maps = Multinomial(total, study.counts.expected * risk**exposure)
        stage = Stage(study.monitor, start / steps, (start + 1) / steps)
        again = (len(risks) - step) * design.simulations / runs.replicates
        with expecting(again=again, is_all=False):  # maps with a cluster cost more, and other methods may follow
            return runs.simulate(maps, statistic, stage, series=round(1e6 * risk) if step else 0)

    for place, method in enumerate(sorted(methods, key=_SLOWEST_FIRST.index)):
        null, *alternatives = (partial(simulate, place, step) for step in range(len(risks) + 1))
        found[method] = _MethodRunner(study, design, focus, monte_carlo, neighbours).run(method, null, alternatives)
    result = PowerResult(study, design, total, focus, risks, {method: found[method] for method in methods})
    if any(result.is_coarse(method) for method in methods):
        study.monitor.warn(
            tr("The risks tried are far apart, so the smallest detectable one is rough. Add RISKS near it.")
        )
    return result


def _with_total(study: Study, design: PowerDesign) -> tuple[Study, int]:
    """The study as if the cases had fallen just as expected, which gives the methods its total."""
    counts = study.counts
    if not (study.fields.expected or study.fields.population):
        raise InputError(tr("Choose a field of expected counts (EXPECTED) or of population (POPULATION)."))
    if design.total_cases is None and not study.fields.expected:
        raise InputError(tr("With a population alone, give TOTAL_CASES."))
    total = round(float(np.nansum(counts.expected))) if design.total_cases is None else design.total_cases
    require_between("TOTAL_CASES", total, 1, MAX_CASES)
    if design.focus_code in study.areas.named(~counts.has_data):
        raise InputError(tr("The focus {code} has no expected {cases}. Choose another area.", code=design.focus_code))
    expected = counts.expected * total / np.nansum(counts.expected)
    fields = replace(study.fields, observed="TOTAL_CASES")
    study = replace(study, fields=fields, counts=Counts(expected, expected, counts.population)).with_data()
    study.require_areas(3)
    return study, total


@dataclass(frozen=True)
class _MethodRunner:
    """Prepares one method, with its algorithm's defaults, and runs it."""

    study: Study
    design: PowerDesign
    focus: int
    monte_carlo: MonteCarlo
    neighbours: NeighbourRules | None

    def run(
        self, method: PowerMethod, null: detectors.Simulate, alternatives: Sequence[detectors.Simulate]
    ) -> list[Detections]:
        study = self.study
        alpha = self.design.alpha
        engine = self.monte_carlo.runner()
        share = study.counts.expected / study.counts.expected.sum()
        positions = study.geography.positions
        quiet = _CancelWatcher(study)
        if method == PowerMethod.SCORE:
            scale = self.design.scale_km or _SCALE_OVER_CLUSTER * self.design.cluster_km
            exposures = np.array([decayed(positions.km_from(at), scale, Decay.EXPONENTIAL) for at in positions.xyz])
            return detectors.score_detections(
                detectors.ScoreRule(Scores.of(exposures, share), alpha), self.focus, alternatives
            )
        if method == PowerMethod.CAR:
            graph = find_neighbours(study.geography, replace(self.neighbours or NeighbourRules(), islands=Islands.LINK))
            task = (
                study.counts.observed,
                study.counts.expected,
                graph,
                study.design(),
                self.design.car_model,
                CarPriors(),
            )
            (sampler,) = engine.map(_prepare_car, None, [task], quiet)
            fits = detectors.CarFits(sampler, self.monte_carlo.seed)
            return detectors.car_detections(fits, self.focus, alpha, null, alternatives)
        if method == PowerMethod.MEET:
            groups = (group for group, _ in prepared_scales(positions, share, meet_scales_km(study), engine, quiet))
            return detectors.meet_detections(groups, alpha, null, alternatives)
        options = ScanOptions()
        base = baseline(study, Model.POISSON, options)
        search: Search
        if method == PowerMethod.CIRCULAR:
            circles = sorted_once(options.circles(positions, base.share), engine, quiet)
            search = WindowSearch([Family(circles)], CountScore(base.share, base.model))
        else:
            search = flexible_search(study, base, options, self.neighbours)
        return detectors.scan_detections(search, alpha, null, alternatives)


class _CancelWatcher:
    """A watcher for preparation, which can be cancelled but leaves the progress bar where it is."""

    def __init__(self, study: Study) -> None:
        self._monitor = study.monitor

    def progress(self, fraction: float) -> None:
        pass

    def check(self) -> None:
        self._monitor.check()


def _prepare_car(_: None, task: Any, progress: TaskProgress) -> CarSampler:
    return car_sampler(*task, progress=progress)[0]  # type: ignore[misc]
