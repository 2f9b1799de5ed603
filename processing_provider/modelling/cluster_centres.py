"""`diseasemap:clustercentres`."""

from __future__ import annotations

from typing import Any

from ...algorithms.messages import tr
from .. import dependencies
from ..framework.groups import Group
from ..framework.help import Help
from ..framework.method import MethodAlgorithm
from ..framework.parameters import common
from ..framework.parameters import kinds as p
from . import centre_parameters as centres


class ClusterCentres(MethodAlgorithm):
    """The parameters and help of `diseasemap.cluster_centres`."""

    id_ = "clustercentres"
    group_ = Group.MODEL
    libraries = dependencies.COMPILED

    def guide(self) -> Help:
        return Help(
            question=tr("How many clusters are there, where, how wide, and how sure can we be?"),
            reading=tr(
                "Each centre has the probability that a cluster lies there. Compare the probability of any cluster "
                "with its value before the data. The map shows the fitted risk, where 100 is as expected. "
                "Use the result only if the run converged: if not, the report says so first. "
                "With area effects, each area may differ by a factor of its own, which the map leaves out. Without "
                "them every difference in risk takes a centre, so large counts give many."
            ),
        )

    def declare(self) -> list[Any]:
        model = centres.model("INPUT", common.covariates())
        effects = p.in_dialog(p.flag("AREA_EFFECTS", tr("Area effects (each area may differ by itself)")), True)
        return [*common.counts(), *model, *common.centres(), effects, *centres.outputs(tr("Fitted risk map"))]
