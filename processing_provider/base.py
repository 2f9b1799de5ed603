"""What all our algorithms have in common: a subclass declares parameters, calls the work, and returns an outcome."""

from __future__ import annotations

from typing import Any, ClassVar

from qgis.core import QgsProcessingAlgorithm, QgsProcessingException, QgsProcessingOutputDefinition
from qgis.PyQt.QtGui import QIcon

from ..algorithms.messages import InputError, tr
from ..algorithms.monitor import Cancelled
from . import dependencies
from .groups import icon
from .outcome import Outcome
from .run import Run
from .thread_state import keep_thread_state
from .toolbox_entry import ToolboxEntry


class DiseaseMapAlgorithm(ToolboxEntry, QgsProcessingAlgorithm):
    """Subclasses import the library inside `analyse`, so that they are listed even while numba is missing."""

    libraries: ClassVar[tuple[str, ...]] = dependencies.STUDY

    def declare(self) -> list[Any]:
        """The definitions of the parameters and of the outputs."""
        raise NotImplementedError

    def analyse(self, run: Run) -> Outcome:
        raise NotImplementedError

    def name(self) -> str:
        return self.id_

    def group(self) -> str:
        return self.group_.title

    def icon(self) -> QIcon:
        return icon(self.group_.value)

    def initAlgorithm(self, configuration: Any = None) -> None:
        for definition in self.declare():
            if isinstance(definition, QgsProcessingOutputDefinition):
                self.addOutput(definition)
            else:
                self.addParameter(definition)

    def processAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> dict[str, Any]:
        from .layers.destinations import find_destinations
        from .publishing import publish

        keep_thread_state()
        run = Run(self, parameters, context, feedback)
        try:
            destinations = find_destinations(run)
            dependencies.require(self.libraries + (dependencies.REPORTS if "REPORT" in destinations else ()))
            return publish(self.analyse(run), destinations, run)
        except InputError as error:
            raise QgsProcessingException(str(error)) from None
        except Cancelled:
            raise QgsProcessingException(tr("Cancelled. Nothing was written.")) from None
        except MemoryError:
            raise QgsProcessingException(tr("There is not enough memory. Analyse a smaller data set.")) from None
