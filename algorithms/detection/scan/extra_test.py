"""A scan's second p-value: does a cluster stand out from the differences among all areas? (docs/methods/extra.md)"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...simulation.forecast import Forecast, expecting
from ...simulation.monte_carlo import MonteCarlo, p_value
from ...simulation.nulls import Hypergeometric, Multinomial, Null
from ...simulation.tasks import Stage
from ...study import Study
from ..extra_variation import Variation, binomial_variation, extra_variation, outsized_area
from .likelihood import window_llr
from .result import Cluster, ScanResult
from .search import Baseline, Search, run_scan


def run_both_tests(
    study: Study,
    search: Search,
    base: Baseline,
    most: int,
    monte_carlo: MonteCarlo,
    reweighted: Callable[[Baseline], Search],
    advice: str = "",
) -> ScanResult:
    """`run_scan`, with each cluster's `p_extra`. `reweighted` gives the same windows under another baseline."""
    variation = _variation(study, base)
    with expecting(again=1 if variation.sd else 0, extra_test=variation.sd > 0):
        result = run_scan(study, search, base, most, monte_carlo, advice, end=0.55 if variation.sd else 1)
    result = replace(result, outsized=outsized_area(base.share))
    if variation.sd == 0:
        return replace(result, clusters=[replace(c, p_extra=c.p_value) for c in result.clusters], extra_sd=0.0)
    steadied = _baseline(variation, base)
    if not result.clusters or steadied is None:
        return replace(result, clusters=[replace(c, p_extra=1.0) for c in result.clusters], extra_sd=variation.sd)
    stage = Stage(study.monitor, 0.55, 1)
    watcher = Forecast(stage, study.monitor, advice) if advice else stage
    with expecting(extra_test=True):
        simulated = monte_carlo.simulate(steadied.null, reweighted(steadied).maxima, watcher, series=1)
    clusters = [
        replace(cluster, p_extra=max(cluster.p_value, p_value(_llr(cluster, variation, steadied), simulated)))
        for cluster in result.clusters
    ]
    return replace(result, clusters=clusters, extra_sd=variation.sd)


def _variation(study: Study, base: Baseline) -> Variation:
    if isinstance(base.null, Hypergeometric):
        return binomial_variation(study.counts.observed, base.null.population.astype(float))
    return extra_variation(study.counts.observed, study.counts.expected)


def _baseline(variation: Variation, usual: Baseline) -> Baseline | None:
    """The null hypothesis for the matched counts, or None if they leave nothing to simulate."""
    total = round(float(variation.observed.sum()))
    null: Null
    if variation.people is None:
        people = 0.0
        null = Multinomial(total, variation.expected)
    else:
        people = float(variation.people.sum())
        null = Hypergeometric(total, variation.people.astype(np.int64))
    if total in (0, people):
        return None
    model = usual.model._replace(total=float(total), people=people, min_cases=0.0, min_risk=0.0, max_risk=math.inf)
    return Baseline(variation.expected / variation.expected.sum(), model, null)


def _llr(cluster: Cluster, variation: Variation, base: Baseline) -> float:
    """The cluster's score on the matched counts: 0 if they put it on the other side."""
    model = base.model._replace(total=float(variation.observed.sum()), high=cluster.is_high, low=not cluster.is_high)
    cases = float(variation.observed[cluster.areas].sum())
    return cluster.penalty * window_llr(cases, float(base.share[cluster.areas].sum()), model)
