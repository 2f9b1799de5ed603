"""`diseasemap:smr`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ...algorithms.messages import tr
from .. import common
from .. import parameters as p
from ..base import DiseaseMapAlgorithm
from ..groups import Group
from ..help import Help
from ..outcome import Column, JoinedLayer, Outcome
from ..report.content import Section, count_text
from ..run import Run
from ..styles.ranges import quantile_breaks, sequential
from ..styles.ratios import smr_significance
from .estimates import Estimates

if TYPE_CHECKING:
    from ...algorithms.mapping.smr import SmrResult


class Smr(DiseaseMapAlgorithm):
    id_ = "smr"
    group_ = Group.MAP

    def displayName(self) -> str:
        return tr("Standardised mortality ratio (SMR)")

    def help(self) -> Help:
        return Help(
            question=tr("How many cases has each area, compared with the number expected?"),
            reading=tr(
                "100 is as expected, and 120 is a fifth more. Small areas swing widely by chance, so read the ratio "
                "with its interval, or map the EBSMR. The q-value allows for testing every area. The layer has "
                "further styles for counts and for significance."
            ),
            cite="Garwood F (1936). Biometrika 28, 437–442. Benjamini Y, Hochberg Y (1995). JRSS B 57, 289–300.",
        )

    def declare(self) -> list[Any]:
        return [*common.counts(), *common.ratio_scale(), p.main_layer(tr("SMR map")), common.report()]

    def analyse(self, run: Run) -> Outcome:
        from ...algorithms.mapping.smr import smr

        scale = common.read_ratio_scale(run)
        layer, study = common.read_study(run)
        result = smr(study)
        counts = result.study.counts
        estimates = Estimates(tr("SMR"), scale, result.ratio, result.lower, result.upper)
        columns = [
            Column("smr_obs", tr("Observed"), counts.observed),
            Column("smr_exp", tr("Expected"), counts.expected),
            *estimates.columns("smr", "smr"),
            Column("smr_p", tr("p-value (two-sided)"), result.p_value),
            Column("smr_q", tr("q-value (false discovery rate)"), result.q_value),
        ]
        count_breaks = quantile_breaks(counts.observed)
        styles = [
            scale.style(tr("SMR"), "smr"),
            smr_significance(scale.factor),
            sequential(tr("Observed"), "smr_obs", count_breaks),
            sequential(tr("Expected"), "smr_exp", count_breaks),
        ]
        return Outcome(
            finding=_finding(result),
            layers={"OUTPUT": lambda: JoinedLayer(layer, result.study.areas, columns, styles)},
            sections=lambda: [_funnel(result, scale.factor), estimates.strongest(result.study)],
        )


def _finding(result: SmrResult) -> str:
    significant, counts = result.q_value <= 0.05, result.study.counts
    return tr(
        "Of {areas} areas, {high} had significantly more cases than expected and {low} significantly fewer, allowing "
        "for the number of areas tested (false discovery rate 5%). In all, {observed} cases were observed and "
        "{expected} expected.",
        areas=f"{len(result.study):,}",
        high=int((significant & (result.ratio > 1)).sum()),
        low=int((significant & (result.ratio <= 1)).sum()),
        observed=count_text(counts.observed.sum()),
        expected=count_text(round(counts.expected.sum(), 6)),
    )


def _funnel(result: SmrResult, factor: float) -> Section:
    from ..report import plots

    return Section(
        tr("Funnel plot"),
        tr("Each dot is an area. By chance alone, up to 1 in 20 falls outside the 95% limits."),
        plots.funnel(result.study.counts.expected, result.ratio, factor),
    )
