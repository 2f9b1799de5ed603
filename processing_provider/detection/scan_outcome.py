"""The layers and numbers of any scan's result."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ...algorithms.messages import tr
from .. import common
from ..layers.reading import InputLayer
from ..outcome import Column, JoinedLayer, Kind, NewLayer, Outcome
from ..run import Run
from ..styles import clusters as styles
from . import scan_report

if TYPE_CHECKING:
    from ...algorithms.detection.scan.result import Cluster, ScanResult


def scan_outcome(result: ScanResult, layer: InputLayer, run: Run) -> Outcome:
    scale, direction = common.read_ratio_scale(run), run.option("DIRECTION")
    sides = (direction != 1, direction != 0)
    return Outcome(
        finding=scan_report.finding(result),
        numbers={"LLR": result.llr, "P_VALUE": result.p_value},
        layers={
            "OUTPUT": lambda: _members(result, layer, sides),
            "CLUSTERS": lambda: _outlines(result, layer.crs, scale.factor, sides),
        },
        sections=lambda: scan_report.sections(result, scale),
        map_layers=("OUTPUT", "CLUSTERS"),
    )


def _side(cluster: Cluster) -> str:
    return "high" if cluster.is_high else "low"


def _members(result: ScanResult, layer: InputLayer, sides: tuple[bool, bool]) -> JoinedLayer:
    ranks = result.ranks
    p_values = np.array([np.nan, *(cluster.p_value for cluster in result.clusters)])
    directions = np.array([None, *map(_side, result.clusters)], dtype=object)
    columns = [
        Column("cluster", tr("Cluster's rank"), ranks, Kind.INTEGER),
        Column("cluster_p", tr("Cluster's p-value"), p_values[ranks]),
        Column("cluster_hl", tr("High or low"), directions[ranks], Kind.TEXT),
    ]
    return JoinedLayer(layer, result.geography.areas, columns, [styles.members(*sides)])


def _outlines(result: ScanResult, crs: Any, factor: float, sides: tuple[bool, bool]) -> NewLayer:
    found, geography = result.clusters, result.geography
    columns = [
        Column("cluster", tr("Cluster's rank"), range(1, len(found) + 1), Kind.INTEGER),
        Column("n_areas", tr("Areas"), [len(c.areas) for c in found], Kind.INTEGER),
        Column("observed", tr("Observed"), [c.observed for c in found]),
        Column("expected", tr("Expected"), [c.expected for c in found]),
        Column("smr", tr("SMR"), [factor * c.observed / c.expected for c in found]),
        Column("rel_risk", tr("Relative risk"), [c.relative_risk for c in found]),
        Column("llr", tr("Log likelihood ratio"), [c.llr for c in found]),
        Column("p_value", tr("p-value"), [c.p_value for c in found]),
        Column("radius_km", tr("Radius (km)"), [c.radius_km for c in found]),
        Column("centre", tr("Central area"), [geography.areas.codes[c.centre] for c in found], Kind.TEXT),
        Column("direction", tr("High or low"), [_side(c) for c in found], Kind.TEXT),
    ]
    shapes = [geography.outline(cluster.areas) for cluster in found]
    return NewLayer(columns, shapes, "MultiPolygon", crs, [styles.outlines(*sides)])
