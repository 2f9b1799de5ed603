"""`diseasemap:setup`, which installs the missing libraries and compiles the methods."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterBoolean, QgsProcessingParameterFile

from ...algorithms.messages import tr
from ..framework.base import DiseaseMapAlgorithm
from ..framework.groups import Group
from ..framework.help import Help

if TYPE_CHECKING:
    from ...algorithms.results.outcome import Outcome
    from ..framework.inputs.run import Run


class Setup(DiseaseMapAlgorithm):
    """Installs the libraries that this QGIS lacks, for the plugin alone."""

    id_ = "setup"
    group_ = Group.PLAN
    libraries = ()

    def displayName(self) -> str:
        """Its title in the toolbox."""
        return tr("Install missing libraries")

    def help(self) -> Help:
        """Its help panel."""
        return Help(
            question=tr(
                "Installs the Python libraries that the plugin needs and QGIS lacks, such as numba and shapely 2. "
                "They go into your QGIS profile, so you need no administrator rights, and QGIS's own files stay "
                "as they are."
            ),
            reading=tr(
                "Run it once, and again if the plugin asks for it after an upgrade of QGIS. On a computer without "
                "internet access, choose a folder of wheels (.whl files) downloaded elsewhere. It ends by compiling "
                "the methods, which takes a few minutes and spares their first runs the wait. If you cancel that "
                "part, the libraries and what is compiled by then are kept."
            ),
        )

    def declare(self) -> list[Any]:
        """Where the wheels come from, whether the Dask client is wanted, and whether to compile."""
        return [
            QgsProcessingParameterFile(
                "WHEELS",
                tr("Folder of wheels, for a computer that is offline"),
                behavior=QgsProcessingParameterFile.Behavior.Folder,
                optional=True,
            ),
            QgsProcessingParameterBoolean(
                "DASK", tr("Also install the Dask client, to run on several machines"), False, optional=True
            ),
            QgsProcessingParameterBoolean(
                "COMPILE", tr("Compile the methods now, so that first runs need not"), True, optional=True
            ),
            QgsProcessingOutputNumber("N_INSTALLED", tr("Number of libraries installed")),
        ]

    def analyse(self, run: Run) -> Outcome:
        """Install, and then compile."""
        from .setup_steps import set_up

        return set_up(run)
