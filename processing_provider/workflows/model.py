"""Models that are built in code, so that their texts are translated and their steps never go stale."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from qgis.core import (
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
)
from qgis.PyQt.QtGui import QIcon

from ..field_guesses import guessing_dialog
from ..groups import Group, icon
from ..help import Help

Source = QgsProcessingModelChildParameterSource


class Workflow(QgsProcessingModelAlgorithm):
    """Its steps must be in the registry before it is made. An output is named `step:OUTPUT`."""

    id_: ClassVar[str]
    group_ = Group.WORKFLOW

    def __init__(self) -> None:
        super().__init__(self.id_, self.group_.title, self.group_.value)
        self._titles: dict[str, str] = {}
        self.build()
        self.updateDestinationParameters()
        for definition in self.destinationParameterDefinitions():
            definition.setDescription(self._titles[definition.name()])

    def build(self) -> None:
        raise NotImplementedError

    def help(self) -> Help:
        raise NotImplementedError

    def ask(self, definitions: Sequence[Any]) -> dict[str, Any]:
        """Add the model's own parameters, and return each as a source for a step's parameter of the same name."""
        names = [definition.name() for definition in definitions]
        for name, definition in zip(names, definitions):
            self.addModelParameter(definition, QgsProcessingModelParameter(name))
        self.setParameterOrder(
            [*(each.parameterName() for each in self.orderedParameters() if each.parameterName() not in names), *names]
        )
        return {name: Source.fromModelParameter(name) for name in names}

    def step(self, name: str, algorithm: str, sources: Mapping[str, Any], **kept: str) -> None:
        """`kept` gives the title of each of the step's outputs that is also the model's."""
        child = QgsProcessingModelChildAlgorithm(f"diseasemap:{algorithm}")
        child.setChildId(name)
        child.setDescription(child.algorithm().displayName())
        for parameter, source in sources.items():
            child.addParameterSources(
                parameter, [source if isinstance(source, Source) else Source.fromStaticValue(source)]
            )
        outputs = {output: QgsProcessingModelOutput(output) for output in kept}
        for output, component in outputs.items():
            component.setChildId(name)
            component.setChildOutputName(output)
            self._titles[f"{name}:{output}"] = kept[output]
        child.setModelOutputs(outputs)
        self.addChildAlgorithm(child)

    def icon(self) -> QIcon:
        return icon("diseasemap")

    def shortDescription(self) -> str:
        return self.help().question

    def shortHelpString(self) -> str:
        return self.help().html()

    def createInstance(self) -> Workflow:
        return type(self)()

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        return guessing_dialog(self, parent)
