"""Models that are built in code, so that their texts are translated and their steps never go stale."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from qgis.core import (
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildDependency,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
)
from qgis.PyQt.QtCore import QPointF, QSizeF
from qgis.PyQt.QtGui import QIcon

from ...algorithms.messages import InputError, tr
from ..framework.groups import Group, icon
from ..framework.inputs.run import Run
from ..framework.toolbox_entry import ToolboxEntry

Source = QgsProcessingModelChildParameterSource
_BOX = QSizeF(280, 50)  # in the designer


class Workflow(ToolboxEntry, QgsProcessingModelAlgorithm):
    """Its steps must be in the registry before it is made. An output is named `step:OUTPUT`."""

    group_ = Group.WORKFLOW

    def __init__(self) -> None:
        super().__init__()
        # Loaded as a model of the first format, whose outputs have the same names in every version of QGIS.
        self.loadVariant({"model_name": self.id_, "model_group": self.group_.title})
        self._steps: list[str] = []  # asking QGIS for them would copy each with its algorithm
        self.build()
        self.updateDestinationParameters()

    def build(self) -> None:
        """Add the model's parameters and steps."""
        raise NotImplementedError

    def ask(self, definitions: Sequence[Any]) -> dict[str, Any]:
        """Add all the model's own parameters, and return each as a source for a step's parameter of the same name."""
        names = [definition.name() for definition in definitions]
        for row, (name, definition) in enumerate(zip(names, definitions)):
            box = QgsProcessingModelParameter(name)
            box.setPosition(QPointF(160, 60 + 90 * row))
            box.setSize(_BOX)
            self.addModelParameter(definition, box)
        self.setParameterOrder(names)
        return {name: Source.fromModelParameter(name) for name in names}

    def step(self, name: str, algorithm: str, sources: Mapping[str, Any], in_order: bool = True, **kept: str) -> None:
        """`kept` gives the title of each of the step's outputs that is also the model's.

        Without `in_order`, the step does not wait for those that were added before it.
        """
        child = QgsProcessingModelChildAlgorithm(f"diseasemap:{algorithm}")
        child.setChildId(name)
        child.setDescription(child.algorithm().displayName())
        row = len(self._steps)
        if self._steps and in_order:  # steps run in order, and so their layers are stacked in order
            child.setDependencies([QgsProcessingModelChildDependency(self._steps[-1])])
        self._steps.append(name)
        child.setPosition(QPointF(520 + 40 * row, 60 + 130 * row))
        child.setSize(_BOX)
        defaults = {  # the designer takes a step that leaves them out for broken
            each.name(): each.defaultValue()
            for each in child.algorithm().parameterDefinitions()
            if each.defaultValue() is not None and not each.isDestination()
        }
        for parameter, source in {**defaults, **sources}.items():
            child.addParameterSources(
                parameter, [source if isinstance(source, Source) else Source.fromStaticValue(source)]
            )
        outputs = {output: QgsProcessingModelOutput(output, title) for output, title in kept.items()}
        for place, (output, component) in enumerate(outputs.items()):
            component.setPosition(child.position() + QPointF(300, 20 + 50 * place))
            component.setChildId(name)
            component.setChildOutputName(output)
        child.setModelOutputs(outputs)
        self.addChildAlgorithm(child)

    def combine_reports(self, *steps: str) -> None:
        """Add a last step that makes one report of these steps' reports."""
        reports = {f"REPORT_{number}": Source.fromChildOutput(step, "REPORT") for number, step in enumerate(steps, 1)}
        self.step("report", "combinereports", reports, REPORT=tr("Report"))

    def checkParameterValues(self, parameters: dict[str, Any], context: Any) -> tuple[bool, str]:
        """Each step checks its own outputs too, but by then earlier steps have written theirs."""
        from ..framework.outputs.destinations import find_destinations

        valid, why = super().checkParameterValues(parameters, context)
        if valid:
            try:
                find_destinations(Run(self, parameters, context, None))
            except InputError as error:
                return False, str(error)
        return valid, why

    def editable_copy(self) -> Any:
        """An ordinary model, for the designer to change and save."""
        copy = QgsProcessingModelAlgorithm()
        copy.loadVariant(self.toVariant())
        copy.setName(self.displayName())
        return copy

    def icon(self) -> QIcon:
        """Its group's icon."""
        return icon("diseasemap")
