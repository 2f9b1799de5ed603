"""The sections of any scan's report."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from ...messages import tr
from ...report.content import Section, Table, count_text, number_text, p_cell, p_text, sentences
from ...report.null_histogram import null_distribution
from ...report.styles.ratios import RatioScale
from .scan_finding import FEW_AREAS, cluster_name, is_regional, ratio_text, recurrence_text

if TYPE_CHECKING:
    from ...detection.scan.result import Cluster, ScanResult

_SMALLEST_GUMBEL = 1e-6  # the approximation says nothing exact farther out


def sections(result: ScanResult, scale: RatioScale, prospective: bool) -> list[Section]:
    """The table of clusters, the null distribution, and each cluster's areas."""
    null = Section(
        tr("Could it be chance?"),
        tr(
            "The same search was run on {replicates} simulated maps without a cluster, so the p-values allow for "
            "the many windows tried. The smallest possible p-value is {floor}. The Gumbel p-value goes below that, "
            "as an approximation.",
            replicates=f"{len(result.simulated):,}",
            floor=p_text(1 / (1 + len(result.simulated))),
        ),
        null_distribution(result.simulated, result.llr, tr("Highest log likelihood ratio")),
        _tests(result, prospective) if result.clusters else None,
    )
    if not result.clusters:
        return [null]
    extra = [] if result.extra_sd is None else [_extra_test(result, result.extra_sd)]
    return [_clusters(result, scale), null, *extra, *([_gini(result)] if result.gini else []), _members(result)]


def _tests(result: ScanResult, prospective: bool) -> Table:
    found = result.clusters
    replicates = len(result.simulated)
    columns = {
        tr("Rank"): [str(rank) for rank in range(1, len(found) + 1)],
        tr("Main areas"): [cluster_name(result, c) for c in found],
        tr("LLR"): [f"{c.llr:,.2f}" for c in found],
        tr("p-value"): [p_cell(c.p_value, replicates) for c in found],
        tr("Gumbel p-value"): [_gumbel_cell(c.p_gumbel) for c in found],
    }
    if result.elliptic:
        columns[tr("Long axis over short axis")] = [f"{c.shape:g}" for c in found]
        columns[tr("Penalty factor in the LLR")] = [f"{c.penalty:.3f}" for c in found]
    if result.extra_sd is not None:
        columns["p_extra"] = [p_cell(c.p_extra, replicates) for c in found]
    if prospective:
        columns[tr("Recurrence interval (periods)")] = [recurrence_text(result.recurrence(c)) for c in found]
    return Table(list(columns), list(zip(*columns.values())), (1,))


def _extra_test(result: ScanResult, sd: float) -> Section:
    title = tr("Does it stand out from the differences among all areas?")
    if sd == 0:
        return Section(title, tr("The areas differ no more than chance explains, so p_extra equals the p-value."))
    meaning = tr(
        "Beyond chance, the areas' risks have a standard deviation of {sd}% of their mean. Such differences alone "
        "often give a significant p-value, which says only that a cluster's rate is not the map's. p_extra asks "
        "whether the cluster stands out from them. It takes them to be independent, so a smooth gradient across the "
        "map can still stand out. A large p_extra does not show that an excess is harmless.",
        sd=number_text(100 * sd, 2),
    )
    n_areas = len(result.geography.areas)
    few = tr("With only {count} areas, a true cluster often fails that second test.", count=n_areas)
    return Section(title, sentences(meaning, few if n_areas < FEW_AREAS else ""))


def _gini(result: ScanResult) -> Section:
    rows = [
        (f"{100 * share:g}%", f"{index:.4f}", tr("highest") if share == result.gini_share else "")
        for share, index in result.gini
    ]
    return Section(
        tr("Which size of cluster describes the map best?"),
        tr(
            "Each limit on size gives its own set of clusters. The Gini index measures how far a set's significant "
            "clusters part high rates from low ones. The p-values allow for all windows up to the largest size."
        ),
        table=Table((tr("Largest cluster"), tr("Gini index"), ""), rows, (2,)),
    )


def _place(result: ScanResult, cluster: Cluster) -> str:
    name = cluster_name(result, cluster)
    return tr("{name} (regional)", name=name) if is_regional(result, cluster) else name


def _gumbel_cell(p_value: float) -> str:
    return f"< {p_text(_SMALLEST_GUMBEL)}" if p_value < _SMALLEST_GUMBEL else p_text(p_value)


def _clusters(result: ScanResult, scale: RatioScale) -> Section:
    found = result.clusters
    adjusted = any(c.adjusted is not None for c in found)
    columns = {
        tr("Rank"): [str(rank) for rank in range(1, len(found) + 1)],
        tr("Main areas"): [_place(result, c) for c in found],
        tr("Areas"): [f"{len(c.areas):,}" for c in found],
        tr("Observed"): [count_text(c.observed) for c in found],
        tr("Expected, adjusted for time") if adjusted else tr("Expected"): [count_text(c.base) for c in found],
        tr("Excess"): [f"{c.observed - c.base:+,.1f}".replace("-", "−") for c in found],
        tr("SMR"): [scale.text(c.observed / c.base) for c in found],
        tr("Relative risk"): [ratio_text(c.relative_risk) if math.isfinite(c.relative_risk) else "–" for c in found],
    }
    columns[tr("p-value")] = [p_cell(c.p_value, len(result.simulated)) for c in found]
    if result.extra_sd is not None:
        columns["p_extra"] = [p_cell(c.p_extra, len(result.simulated)) for c in found]
    if result.panel:
        columns[tr("Period")] = [result.panel.periods.text(c.periods) for c in found if c.periods]
    extra = tr("p_extra also allows for how much all areas differ.")
    return Section(
        tr("Clusters"),
        sentences(
            tr(
                "These are the best candidates, significant or not. The excess and the "
                "SMR compare a cluster with its expected count, and the relative risk with the rest of the map. It is "
                "called after the areas that add most to it. Its border is approximate, and its risk tends to be "
                "overstated, since it was picked as the most extreme. A cluster does not show a cause."
            ),
            "" if result.extra_sd is None else extra,
        ),
        table=Table(list(columns), list(zip(*columns.values())), (1,)),
    )


def _members(result: ScanResult) -> Section:
    labelled = result.geography.areas.labelled
    rows = [(str(rank), area) for rank, cluster in enumerate(result.clusters, 1) for area in labelled(cluster.areas)]
    return Section(tr("Areas in clusters"), table=Table((tr("Rank"), tr("Area")), rows, (1,)))
