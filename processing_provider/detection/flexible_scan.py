"""`diseasemap:flexiblescan`."""

from __future__ import annotations

from typing import Any

from ...algorithms.messages import tr
from .. import common, dependencies
from .. import parameters as p
from ..base import DiseaseMapAlgorithm
from ..groups import Group
from ..help import Help
from ..outcome import Outcome
from ..run import Run
from . import scan_parameters as scan
from .scan_outcome import scan_outcome


class FlexibleScan(DiseaseMapAlgorithm):
    id_ = "flexiblescan"
    group_ = Group.TEST
    libraries = dependencies.COMPILED

    def displayName(self) -> str:
        return tr("Flexible scan (Tango and Takahashi)")

    def help(self) -> Help:
        return Help(
            question=tr("Is there a cluster of any connected shape, such as along a river, a coast or a road?"),
            reading=tr(
                "Clusters with a p-value of 0.05 or less are significant, allowing for every shape tried. A cluster "
                "lies among its centre's nearest areas, up to 64 of them. Large windows take longer, and may reach "
                "through ordinary areas; the restricted statistic prevents that, and allows half the map."
            ),
            cite="Tango T, Takahashi K (2005). Int J Health Geogr 4, 11. Tango T (2008). Jpn J Biometrics 29, 75–95.",
        )

    def declare(self) -> list[Any]:
        return [
            *common.counts(),
            scan.spatial_model(),
            scan.direction(),
            p.integer("MAX_AREAS", tr("Most areas in a cluster"), 15, lowest=1),
            p.flag("RESTRICTED", tr("Restricted statistic: admit only areas that stand out by themselves")),
            *p.advanced(p.number("RESTRICT_ALPHA", tr("Restricted statistic's limit for an area's mid-p"), 0.2, 0, 1)),
            *scan.tuning(),
            *common.neighbours(),
            *scan.outputs(),
        ]

    def analyse(self, run: Run) -> Outcome:
        from ...algorithms.detection.flexible_scan import flexible_scan
        from ...algorithms.detection.scan.likelihood import Model

        options, monte_carlo = scan.read_options(run), common.read_monte_carlo(run)
        alpha = run.number("RESTRICT_ALPHA") if run.flag("RESTRICTED") else None
        layer, study = common.read_study(run)
        model, rules = Model(run.option("MODEL")), common.read_neighbour_rules(run)
        return scan_outcome(flexible_scan(study, model, options, monte_carlo, rules, alpha), layer, run)
