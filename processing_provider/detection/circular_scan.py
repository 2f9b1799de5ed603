"""`diseasemap:circularscan`."""

from __future__ import annotations

from typing import Any

from ...algorithms.messages import tr
from .. import common, dependencies
from ..base import DiseaseMapAlgorithm
from ..groups import Group
from ..help import Help
from ..outcome import Outcome
from ..run import Run
from . import scan_parameters as scan
from .scan_outcome import scan_outcome


class CircularScan(DiseaseMapAlgorithm):
    id_ = "circularscan"
    group_ = Group.TEST
    libraries = dependencies.COMPILED

    def displayName(self) -> str:
        return tr("Circular scan (Kulldorff)")

    def help(self) -> Help:
        return Help(
            question=tr("Is there a compact group of areas with more cases than chance explains, and where?"),
            reading=tr(
                "Clusters are ranked by likelihood. Those with a p-value of 0.05 or less are significant, allowing "
                "for every circle tried; the rest may well be chance. Borders are approximate. Choose the largest "
                "cluster size before you see the result."
            ),
            cite="Kulldorff M (1997). Communications in Statistics: Theory and Methods 26, 1481–1496.",
        )

    def declare(self) -> list[Any]:
        method = [scan.spatial_model(), scan.direction(), *scan.circle_limits()]
        return [*common.counts(), *method, *scan.tuning(), *scan.outputs()]

    def analyse(self, run: Run) -> Outcome:
        from ...algorithms.detection.circular_scan import Model, circular_scan

        options, monte_carlo = scan.read_options(run), common.read_monte_carlo(run)
        layer, study = common.read_study(run)
        return scan_outcome(circular_scan(study, Model(run.option("MODEL")), options, monte_carlo), layer, run)
