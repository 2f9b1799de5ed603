"""What all our algorithms have in common: a subclass declares parameters, calls the work, and returns an outcome."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any, ClassVar

from qgis.core import QgsProcessingAlgorithm, QgsProcessingException, QgsProcessingOutputDefinition
from qgis.PyQt.QtGui import QIcon

from ...algorithms.importing import collector_paused
from ...algorithms.memory import MEGABYTE, give_back, require_memory
from ...algorithms.messages import InputError, tr
from ...algorithms.monitor import Cancelled
from .. import dependencies
from .groups import icon
from .inputs.run import Run
from .thread_state import keep_thread_state
from .toolbox_entry import ToolboxEntry

if TYPE_CHECKING:
    from ...algorithms.results.outcome import Outcome

_BYTES_TO_LOAD = {"numba": 300 * MEGABYTE, "scipy": 100 * MEGABYTE, "matplotlib": 50 * MEGABYTE}


class DiseaseMapAlgorithm(ToolboxEntry, QgsProcessingAlgorithm):
    """Subclasses import the library inside `analyse`, so that they are listed even while numba is missing."""

    libraries: ClassVar[tuple[str, ...]] = dependencies.STUDY

    def declare(self) -> list[Any]:
        """The definitions of the parameters and of the outputs."""
        raise NotImplementedError

    def analyse(self, run: Run) -> Outcome:
        """Do the work, and write nothing."""
        raise NotImplementedError

    def name(self) -> str:
        """The id within the provider."""
        return self.id_

    def group(self) -> str:
        """The title of its group in the toolbox."""
        return self.group_.title

    def icon(self) -> QIcon:
        """Its group's icon."""
        return icon(self.group_.value)

    def initAlgorithm(self, configuration: Any = None) -> None:
        """Register what `declare` lists."""
        for definition in self.declare():
            if isinstance(definition, QgsProcessingOutputDefinition):
                self.addOutput(definition)
            else:
                self.addParameter(definition)

    def processAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> dict[str, Any]:
        """Run it, and turn bad input, a cancel or a lack of memory into a plain error."""
        keep_thread_state()
        try:
            return self._carry_out_timed(Run(self, parameters, context, feedback))
        except (InputError, Cancelled, MemoryError) as error:
            give_back(error)
            reason = _reason_for(error)
        raise QgsProcessingException(reason)  # out here, so that it holds nothing of the run

    def _carry_out_timed(self, run: Run) -> dict[str, Any]:
        with collector_paused():
            from ...algorithms.simulation.forecast import forecasting
            from .outputs.model_steps import is_model_step

        with forecasting(run.monitor) as forecast:
            forecast.in_model = is_model_step(run)
            return self._carry_out(run)

    def _carry_out(self, run: Run) -> dict[str, Any]:
        with collector_paused():
            from ...algorithms.results.from_files import FilesOutcome
            from .outputs.destinations import find_destinations
            from .outputs.from_files import publish_from_files
            from .outputs.publishing import publish

        destinations = find_destinations(run)
        libraries = self.libraries + (dependencies.REPORTS if "REPORT" in destinations else ())
        require_memory(sum(size for name, size in _BYTES_TO_LOAD.items() if name in {*libraries} - sys.modules.keys()))
        dependencies.require(libraries)
        outcome = self.analyse(run)
        if isinstance(outcome, FilesOutcome):
            return publish_from_files(outcome, destinations, run)
        return publish(outcome, destinations, run)


def _reason_for(error: BaseException) -> str:
    if isinstance(error, Cancelled):
        return tr("Cancelled. Nothing was written.")
    if isinstance(error, MemoryError):
        return tr("There is not enough memory. Analyse a smaller data set.")
    return str(error)
