"""An algorithm that only declares its parameters: the work is done by the Python function of the same method."""

from __future__ import annotations

import inspect
from dataclasses import replace
from typing import TYPE_CHECKING, Any, ClassVar

from ...algorithms.catalogue import method_called
from ...algorithms.messages import tr
from . import settings
from .base import DiseaseMapAlgorithm
from .help import Help
from .inputs.run import Run
from .inputs.selection import table_file
from .parameters import common, kinds

if TYPE_CHECKING:
    from ...algorithms.results.outcome import Outcome


def source_parameter() -> Any:
    """`SOURCE`."""
    return kinds.text("SOURCE", tr("Source: where the counts come from"))


class MethodAlgorithm(DiseaseMapAlgorithm):
    """Its `id_` is in the library's catalogue, which has its title, its citation and its function."""

    for_writing: ClassVar[tuple[str, ...]] = ()  # parameters that the function lacks, since it writes nothing

    def guide(self) -> Help:
        """What the method answers, and how to read its result."""
        raise NotImplementedError

    def displayName(self) -> str:
        """The catalogue's title."""
        return method_called(self.id_).title

    def help(self) -> Help:
        """The guide, with the catalogue's citation."""
        return replace(self.guide(), cite=method_called(self.id_).cite)

    def initAlgorithm(self, configuration: Any = None) -> None:
        """Every method takes a subject and a source."""
        super().initAlgorithm(configuration)
        self.addParameter(common.subject())
        self.addParameter(source_parameter())

    def checkParameterValues(self, parameters: dict[str, Any], context: Any) -> tuple[bool, str]:
        """A table's file is ours to read, whether or not QGIS can open it as a layer."""
        run = Run(self, parameters, context, None)
        definitions = self.parameterDefinitions()
        tables = [each.name() for each in definitions if each.type() == "source" and table_file(run, each.name())]
        if not tables:
            return super().checkParameterValues(parameters, context)
        for definition in definitions:
            name = definition.name()
            value = parameters.get(name, definition.defaultValue())
            if name not in tables and not definition.checkValueIsAcceptable(value, context):
                return False, tr(
                    "{name} ({description}) is missing or not valid.", name=name, description=definition.description()
                )
        return True, ""

    def analyse(self, run: Run) -> Outcome:
        """Call the method's function with one keyword for each parameter."""
        from .inputs.arguments import keyword_of, read_arguments

        function = method_called(self.id_).function()
        arguments = read_arguments(run)
        for name in self.for_writing:
            del arguments[keyword_of(name)]
        if "engine" in inspect.signature(function).parameters:
            arguments["engine"] = settings.engine()
        return function(**arguments, monitor=run.monitor).outcome
