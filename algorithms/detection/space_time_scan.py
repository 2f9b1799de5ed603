"""The space-time scan statistic: Poisson (Kulldorff et al. 1998) and permutation (Kulldorff et al. 2005)."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats
from ..limits import require_at_most
from ..messages import InputError, listed, require_positive, tr
from ..simulation.monte_carlo import MonteCarlo
from ..simulation.nulls import Multinomial, Null, Permutation, whole_total
from ..simulation.tasks import Stage
from ..study.panel import Panel
from .scan.circles import sorted_once
from .scan.cylinder_search import CylinderSearch
from .scan.cylinders import Timeline, make_timeline
from .scan.likelihood import Direction, make_likelihood
from .scan.result import ScanResult
from .scan.search import Baseline, ScanOptions, run_scan

__all__ = ["Direction", "ScanOptions", "space_time_scan"]

_MAX_PERMUTED = 999_999_999  # the most that numpy's hypergeometric sampler takes


def space_time_scan(
    panel: Panel,
    options: ScanOptions | None = None,
    monte_carlo: MonteCarlo | None = None,
    max_periods: int | None = None,
    prospective: bool = False,
) -> ScanResult:
    """The permutation model if the panel holds cases only. A cluster lasts at most half the periods by default."""
    options, monte_carlo, panel = options or ScanOptions(), monte_carlo or MonteCarlo(), panel.with_data()
    _require_space_and_time(panel)
    if max_periods is None:
        max_periods = len(panel.periods) // 2
    require_positive("MAX_PERIODS", max_periods)
    timeline = make_timeline(panel.expected, min(max_periods, len(panel.periods)), prospective)
    total = whole_total(panel.observed)
    share = panel.expected / panel.expected.sum()
    model = make_likelihood(total, 0, options.direction, options.min_cases)
    base = Baseline(share.reshape(-1), model, _null(panel, timeline, total))
    circles = options.circles(panel.geography.positions, share.sum(axis=1))
    circles = sorted_once(circles, monte_carlo.runner(), Stage(panel.monitor, 0, 0))
    search = CylinderSearch(circles, timeline, timeline.merge(share), model, prospective)
    advice = tr("To shorten it, group the dates into longer periods, or lower MAX_PERIODS or MAX_SHARE.")
    return run_scan(panel, search, base, options.max_clusters, monte_carlo, advice)


def _require_space_and_time(panel: Panel) -> None:
    if len(panel.periods) < 2:
        raise InputError(
            tr("A space-time scan needs at least two periods. Choose shorter periods, or use the circular scan.")
        )
    if len(panel.observed) < 2:
        raise InputError(tr("This method needs at least {count} areas with data. Choose a wider region.", count=2))


def _null(panel: Panel, timeline: Timeline, total: int) -> Null:
    """Data sets are drawn in the timeline's columns, which for sparse daily data are far fewer than the periods."""
    if not panel.cases_only:
        return Multinomial(total, timeline.merge(panel.expected).reshape(-1))
    require_at_most(tr("Cases"), total, _MAX_PERMUTED)
    cases = timeline.merge(_whole_cases(panel)).astype(np.int64)
    return Permutation(cases.sum(axis=1), cases.sum(axis=0))


def _whole_cases(panel: Panel) -> Floats:
    """Rounding would change the margins, and so test the data against a null that is not theirs."""
    whole: Floats = np.rint(panel.observed)
    fractional = (np.abs(panel.observed - whole) > 1e-9).any(axis=1)
    if fractional.any():
        raise InputError(
            tr(
                "The permutation model shuffles whole cases, but area {codes} has a fraction in OBSERVED. Round the "
                "counts, or use the Poisson model.",
                codes=listed(panel.geography.areas.named(fractional), 10),
            )
        )
    return whole
