"""What the temporal scan and the scan of trends say alike."""

from __future__ import annotations

from ...detection.scan.result import Cluster, ScanResult
from ...messages import tr
from ...report.content import Section, p_clause
from ...report.null_histogram import null_distribution
from ...report.styles.clusters import LEVEL


def significant(result: ScanResult) -> list[Cluster]:
    """The clusters that the map draws."""
    return [cluster for cluster in result.clusters if cluster.p_value <= LEVEL]


def nothing_found(result: ScanResult) -> str:
    """The finding without a significant cluster."""
    return tr(
        "No statistically significant cluster was found ({p}). That does not rule out one too small or too "
        "weak for these data to show.",
        p=p_clause(result.p_value, len(result.simulated)),
    )


def evidence(result: ScanResult, cluster: Cluster) -> str:
    """Of a significant cluster."""
    return tr("Chance alone is unlikely to explain it ({p}).", p=p_clause(cluster.p_value, len(result.simulated)))


def count(result: ScanResult) -> str:
    """How many are significant, if more than one is or may be."""
    number = len(significant(result))
    if number == result.max_clusters:
        return tr("The list stops at MAX_CLUSTERS ({count}), so more may be significant.", count=number)
    return tr("In all, {count} clusters are significant.", count=number) if number > 1 else ""


def chance(result: ScanResult, text: str) -> Section:
    """The null distribution, under a text that says what was simulated."""
    svg = null_distribution(result.simulated, result.llr, tr("Highest log likelihood ratio"))
    return Section(tr("Could it be chance?"), text, svg)
