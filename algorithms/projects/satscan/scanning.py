"""From a project and its data to the matching scan, under SaTScan's rules."""

from __future__ import annotations

import secrets
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Floats
from ...detection.circular_scan import circular_scan
from ...detection.scan.likelihood import Model
from ...detection.scan.result import ScanResult
from ...detection.scan.search import ScanOptions
from ...detection.space_time_scan import space_time_scan
from ...detection.temporal_scan import temporal_scan
from ...detection.time_course import Trend, course_of
from ...detection.time_models import time_model
from ...detection.trend_scan import trend_scan
from ...detection.value_scan import ValueModel, value_scan
from ...limits import MAX_CELLS, require_at_most
from ...messages import InputError, tr
from ...simulation.forecast import expecting
from ...simulation.monte_carlo import MonteCarlo
from ...simulation.tasks import Engine
from ...study import Fields, Study
from ...study.counts import Counts
from ...study.geography import Geography
from ...study.panel import Panel
from ...study.people import People
from .p_values import FEWEST_REPLICATES, Significance, counted_replicates, significance
from .project import Analysis, ProbabilityModel, Project, TimeTrend
from .project_data import ProjectData
from .scan_setup import durations, scan_options

_VALUE_MODELS = {
    ProbabilityModel.NORMAL: ValueModel.NORMAL,
    ProbabilityModel.ORDINAL: ValueModel.ORDINAL,
    ProbabilityModel.MULTINOMIAL: ValueModel.MULTINOMIAL,
    ProbabilityModel.EXPONENTIAL: ValueModel.SURVIVAL,
}
_LEAST_LLR = 0.001  # SaTScan lists no weaker cluster
_LISTED_WITHOUT_REPLICATES = 10
_TRENDS = {TimeTrend.FITTED: Trend.LOG_LINEAR, TimeTrend.STRATIFIED: Trend.EACH_PERIOD}


@dataclass(frozen=True)
class ProjectScan:
    """A project's result. `result` has the clusters that SaTScan would list, with plain Monte Carlo p-values."""

    project: Project
    data: ProjectData
    options: ScanOptions
    result: ScanResult
    significances: list[Significance]  # one for each cluster
    counted: Floats  # the replicates' highest LLRs, up to where a sequential test stopped
    # [location, period], for the models of counts: the adjusted expected cases, or the Bernoulli model's people.
    weights: Floats | None


def scan_project(project: Project, data: ProjectData, geography: Geography, engine: Engine | None) -> ProjectScan:
    """`geography` is the `ProjectGeography` of the data's locations."""
    _require_supported(project, data)
    seed = project.seed
    if seed is None:
        seed = secrets.randbelow(2**31)
        geography.monitor.info(tr("The project asks for a new seed in each run. This one's is {seed}.", seed=seed))
    monte_carlo = MonteCarlo(max(project.replicates, 1), seed, engine)
    options = scan_options(project, data)
    weights = None
    with expecting(in_file=costly_settings(project)):
        if project.model in _VALUE_MODELS:
            result = _scan_values(project, data, geography, options, monte_carlo)
        elif project.analysis == Analysis.SPATIAL:
            result, weights = _scan_space(project, data, geography, options, monte_carlo)
        else:
            result, weights = _scan_time(project, data, geography, options, monte_carlo)
    counted = counted_replicates(project, result.simulated, result.llr)
    judged = [(cluster, significance(project, cluster.llr, counted)) for cluster in result.clusters]
    judged = [(cluster, test) for cluster, test in judged if cluster.llr >= _LEAST_LLR]
    if project.replicates:  # a later cluster must beat at least one replicate
        judged = judged[:1] + [(cluster, test) for cluster, test in judged[1:] if test.rank <= len(counted)]
    else:
        judged = judged[:_LISTED_WITHOUT_REPLICATES]
    result = replace(result, clusters=[cluster for cluster, _ in judged], max_clusters=None)
    return ProjectScan(project, data, options, result, [test for _, test in judged], counted, weights)


def costly_settings(project: Project) -> tuple[str, ...]:
    """The project's settings that would shorten its scan if they were lower."""
    in_space = not project.is_purely_temporal
    limits = project.limits
    is_costly = {
        "MonteCarloReps": project.replicates > FEWEST_REPLICATES,
        "MaxSpatialSizeInPopulationAtRisk": in_space and limits.percent_at_risk is not None,
        "MaxSpatialSizeInMaxCirclePopulationFile": in_space and limits.percent_of_size_file is not None,
        "MaxSpatialSizeInDistanceFromCenter": in_space and limits.radius is not None,
        "MaxTemporalSize": project.is_space_time or project.is_purely_temporal,
    }
    return tuple(name for name in is_costly if is_costly[name])


def _require_supported(project: Project, data: ProjectData) -> None:
    """A project made in code has not passed the reader of settings."""
    of_values = project.model in _VALUE_MODELS
    of_counts = (ProbabilityModel.POISSON, ProbabilityModel.BERNOULLI, ProbabilityModel.PERMUTATION)
    refused = {
        "AnalysisType": project.analysis == Analysis.SEASONAL
        or (of_values and (project.is_purely_temporal or project.analysis == Analysis.TREND)),
        "ModelType": not of_values and project.model not in of_counts,
        "TimeTrendAdjustmentType": project.time_trend == TimeTrend.FITTED_QUADRATIC
        or (of_values and project.time_trend != TimeTrend.NONE),
        "AdjustForWeeklyTrends": of_values and project.weekdays,
        "ReportGiniClusters": project.gini and (of_values or project.analysis != Analysis.SPATIAL),
        "MinimumCasesInLowRateClusters": project.min_cases_low > 0 and not of_values,
    }
    for name, is_refused in refused.items():
        if is_refused:
            raise InputError(tr("The project's {setting} is not supported in this analysis.", setting=name))
    if data.rows.weight is not None:
        raise InputError(tr("CaseFile has weights, but the weighted normal model is not supported."))


def _people(data: ProjectData) -> Floats | None:
    return None if data.controls is None else data.cases + data.controls


def _expected(data: ProjectData) -> Floats:
    if data.expected is not None:
        return data.expected
    people = _people(data)
    assert people is not None
    return people * data.cases.sum() / people.sum()


def trend_of(project: Project) -> Trend:
    """The adjustment that the scan itself makes. The others are in the expected counts."""
    return _TRENDS.get(project.time_trend, Trend.NONE)


def count_model(project: Project) -> Model:
    """Of a project of counts."""
    return Model.BINOMIAL if project.model == ProbabilityModel.BERNOULLI else Model.POISSON


def _scan_space(
    project: Project, data: ProjectData, geography: Geography, options: ScanOptions, monte_carlo: MonteCarlo
) -> tuple[ScanResult, Floats]:
    people = _people(data)
    population = np.full(len(data.cases), np.nan) if people is None else people.sum(axis=1)
    counts = Counts(data.cases.sum(axis=1), _expected(data).sum(axis=1), population)
    fields = Fields("CaseFile", "PopulationFile", None if people is None else "ControlFile")
    result = circular_scan(Study(fields, geography, counts, {}), count_model(project), options, monte_carlo)
    return result, _expected(data) if people is None else people


def _scan_time(
    project: Project, data: ProjectData, geography: Geography, options: ScanOptions, monte_carlo: MonteCarlo
) -> tuple[ScanResult, Floats]:
    expected = _expected(data)
    if project.time_trend == TimeTrend.NONPARAMETRIC:  # unlike STRATIFIED, it keeps the plain score and null
        expected = course_of(data.cases, expected).adjust(expected, Trend.EACH_PERIOD)
    trend = trend_of(project)
    cases_only = project.model == ProbabilityModel.PERMUTATION
    first_period = np.zeros(len(expected), dtype=np.int64)
    panel = Panel(geography, data.periods, first_period, data.cases, expected, cases_only, population=_people(data))
    model = count_model(project)
    strata = _strata(data)
    weights = time_model(panel, model, trend, project.weekdays, strata, project=True).weights
    if project.analysis == Analysis.TREND:
        return trend_scan(replace(panel, expected=weights), options, monte_carlo), weights
    least, most = durations(project)
    to_the_end = project.is_prospective or project.alive_only
    runs = (most, to_the_end, trend, least, project.weekdays, model)
    if project.is_purely_temporal:
        return temporal_scan(panel, options, monte_carlo, *runs), weights
    return space_time_scan(panel, options, monte_carlo, *runs, strata), weights


def _strata(data: ProjectData) -> Floats | None:
    """The cases as [stratum, location, period]."""
    rows = data.rows
    if rows.stratum is None:
        return None
    shape = (int(rows.stratum.max()) + 1, *data.cases.shape)
    require_at_most(tr("Covariate strata × locations × periods"), shape[0] * data.cases.size, 5 * MAX_CELLS)
    strata = np.zeros(shape)
    np.add.at(strata, (rows.stratum, rows.location, rows.period), rows.count)
    return strata


def _scan_values(
    project: Project, data: ProjectData, geography: Geography, options: ScanOptions, monte_carlo: MonteCarlo
) -> ScanResult:
    rows = data.rows
    assert rows.value is not None
    names = {ProbabilityModel.NORMAL: tr("Value"), ProbabilityModel.EXPONENTIAL: tr("Survival time")}
    field = names.get(project.model, tr("Category"))  # the case file's columns have no names
    event = None if rows.event is None else rows.event.astype(bool)
    people = People(
        geography, rows.location, rows.value, rows.count, event, categories=rows.categories or (), field=field
    )
    model = _VALUE_MODELS[project.model]
    if not project.is_space_time:
        return value_scan(people, model, options, monte_carlo)
    least, most = durations(project)
    people = replace(people, period=rows.period, periods=data.periods)
    return value_scan(people, model, options, monte_carlo, most, least, project.is_prospective or project.alive_only)
