"""Giving a result all its styles when the desktop, or a model, adds it to the project."""

from __future__ import annotations

from typing import Any, ClassVar

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
)

from ..run import Run
from ..styles.rendering import Looks


class _Stylist(QgsProcessingLayerPostProcessorInterface):
    # QGIS keeps only the C++ half of a post-processor, so the Python half waits here until it has run.
    waiting: ClassVar[list[_Stylist]] = []

    def __init__(self, looks: Looks) -> None:
        super().__init__()
        self.looks = looks
        self.waiting.append(self)

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        self.looks.apply(layer)
        if self in self.waiting:
            self.waiting.remove(self)


def load_when_done(address: str, looks: Looks, name: str, run: Run) -> None:
    wish, context = run.parameters.get(name), run.context
    if not isinstance(wish, QgsProcessingOutputLayerDefinition) or wish.destinationProject is None:
        return
    if wish.useRemapping():  # the rows joined a layer of the user's, whose style is theirs
        return
    if not context.willLoadLayerOnCompletion(address):
        title = wish.destinationName or run.algorithm.parameterDefinition(name).description()
        hint = QgsProcessingUtils.LayerHint.Vector
        context.addLayerToLoadOnCompletion(
            address, QgsProcessingContext.LayerDetails(title, wish.destinationProject, name, hint)
        )
    context.layerToLoadOnCompletionDetails(address).setPostProcessor(_Stylist(looks))
