"""`diseasemap:satscanproject`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingParameterCrs

from ...algorithms.messages import tr
from .. import dependencies
from ..framework.groups import Group
from ..framework.help import Help
from ..framework.inputs.run import Run
from ..framework.method import MethodAlgorithm
from ..framework.parameters import kinds as p
from . import scan_parameters as scan

if TYPE_CHECKING:
    from ...algorithms.results.outcome import Outcome


class SatscanProject(MethodAlgorithm):
    """The parameters and help of `diseasemap.satscan_project`."""

    id_ = "satscanproject"
    group_ = Group.TEST
    libraries = dependencies.COMPILED
    for_writing = ("OVERWRITE",)

    def guide(self) -> Help:
        return Help(
            question=tr("How do I run a SaTScan project as it is?"),
            reading=tr(
                "The scan follows the project's settings and SaTScan's rules. A setting that is not supported stops "
                "the run by name. The p-values differ from SaTScan's by chance, since the random numbers do. Polygons "
                "only change the map. The result files have SaTScan's names and columns, and go where you choose: "
                "the project's own ResultsFile is not written."
            ),
        )

    def declare(self) -> list[Any]:
        outputs = scan.outputs()
        results = p.extra_file("RESULTS", tr("Result files, as SaTScan's"), tr("Text files (*.txt)"), by_default=False)
        return [
            p.file("PROJECT", tr("SaTScan project"), tr("SaTScan parameter files (*.prm)"), optional=False),
            p.layer("INPUT", tr("Polygons to draw on"), [p.POLYGONS, p.POINTS], optional=True),
            p.field("ID_FIELD", tr("Their field of location codes")),
            QgsProcessingParameterCrs("CRS", tr("CRS of the project's coordinates"), optional=True),
            *p.advanced(p.flag("OVERWRITE", tr("Replace result files that SaTScan wrote"))),
            *outputs[:2],
            results,
            *outputs[2:],
        ]

    def analyse(self, run: Run) -> Outcome:
        """Files in the way are found before the simulation, and again after it."""
        self._require_room(run)
        outcome = super().analyse(run)
        self._require_room(run)
        return outcome

    def _require_room(self, run: Run) -> None:
        from ...algorithms.projects.satscan.result_files import require_ours
        from ..framework.outputs.destinations import resolve_destination

        results = resolve_destination(run, self.parameterDefinition("RESULTS"))
        if results and not run.flag("OVERWRITE"):
            require_ours(Path(results.file))
