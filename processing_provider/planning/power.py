"""`diseasemap:power`."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterEnum

from ...algorithms.functions.planning.power_titles import method_titles
from ...algorithms.limits import MAX_REPLICATES
from ...algorithms.messages import tr
from .. import dependencies
from ..framework.groups import Group
from ..framework.help import Help
from ..framework.method import MethodAlgorithm
from ..framework.parameters import common
from ..framework.parameters import kinds as p


class Power(MethodAlgorithm):
    """The parameters and help of `diseasemap.power`."""

    id_ = "power"
    group_ = Group.PLAN
    libraries = dependencies.COMPILED

    def guide(self) -> Help:
        return Help(
            question=tr("If there were a cluster at this place, how often would each method find it?"),
            reading=tr(
                "Power is the share of simulated maps in which a method signals. Where it is low, finding no cluster "
                "says little. The layer has a style for each method and risk, which shows how often each area is "
                "pointed at. The score test and the CAR model are told the focus; the others are not."
            ),
        )

    def declare(self) -> list[Any]:
        methods = QgsProcessingParameterEnum("METHODS", tr("Methods"), method_titles(), True, [0, 2])
        return [
            *common.areas(),
            *common.at_risk(),
            *common.repeats(),
            p.integer("TOTAL_CASES", tr("Cases in all (default: the expected total)"), lowest=1),
            p.text("FOCUS_CODE", tr("Code of the area at the focus (default: the most expected cases)")),
            p.number("CLUSTER_KM", tr("Reach of the cluster (km; default: a tenth of the map)")),
            p.text("RISKS", tr("Relative risks at the focus (comma-separated)"), "1,1.2,1.5,2,3", optional=False),
            methods,
            *p.advanced(
                p.number("SCALE_KM", tr("Score test's scale (km; default: 0.4 of the reach)")),
                p.choice("CAR_MODEL", tr("CAR model"), common.car_models()),
                p.integer("SIMULATIONS", tr("Simulated maps for each risk"), 1000, 1, MAX_REPLICATES),
                p.integer("NULL_SIMULATIONS", tr("Simulated maps without a cluster"), 999, 1, MAX_REPLICATES),
                p.number("ALPHA", tr("Significance level"), 0.05, 0, 0.5),
                common.seed(),
            ),
            *common.ratio_scale(),
            *common.neighbours(),
            *common.centres(),
            p.main_layer(tr("How often each area is pointed at")),
            p.extra_layer("POWER", tr("Power"), p.TABLE),
            common.report(),
        ]
