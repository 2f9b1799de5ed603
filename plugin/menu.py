"""The plugin's menu."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProject, QgsVectorLayer
from qgis.PyQt.QtWidgets import QMenu

from ..algorithms.messages import tr
from ..processing_provider.provider import ALGORITHMS, WORKFLOWS
from ..processing_provider.workflows.model import Workflow

_SAMPLE = Path(__file__).resolve().parents[1] / "sample" / "tokyo.gpkg"
_SAMPLE_FIELDS = {"ID_FIELD": "code", "OBSERVED": "deaths", "EXPECTED": "expected"}


class Menu:
    """An entry for each algorithm under Plugins."""

    def __init__(self, iface: Any, provider: Any) -> None:
        self.iface = iface
        self.menu = QMenu(provider.name(), iface.mainWindow())
        self.menu.setObjectName("diseasemapMenu")
        self.menu.setIcon(provider.icon())
        sample = self.menu.addAction(tr("Try it on the sample…"))
        sample.setObjectName("diseasemapSample")
        sample.triggered.connect(partial(try_sample, provider.id()))
        group = None
        for kind in WORKFLOWS + ALGORITHMS:
            algorithm = provider.algorithm(kind.id_)
            if kind.group_ != group:
                group = kind.group_
                self.menu.addSection(algorithm.group())
                icon = algorithm.icon()  # the group's, which is read from a file
            action = self.menu.addAction(icon, algorithm.displayName() + "…")
            action.setObjectName(algorithm.id())
            action.triggered.connect(partial(open_dialog, algorithm.id()))
        copies = self.menu.addMenu(tr("Edit a copy of a model"))
        for workflow in WORKFLOWS:
            action = copies.addAction(provider.algorithm(workflow.id_).displayName() + "…")
            action.setObjectName(f"diseasemapEdit:{workflow.id_}")
            action.triggered.connect(partial(edit_copy, workflow))
        iface.pluginMenu().addMenu(self.menu)

    def remove(self) -> None:
        """Take the menu away."""
        self.iface.pluginMenu().removeAction(self.menu.menuAction())
        self.menu.deleteLater()


def try_sample(provider_id: str, _checked: bool = False) -> None:
    """Load the sample, and open a dialog that needs only a click on Run."""
    layer = QgsVectorLayer(str(_SAMPLE), tr("Deaths at ages 25–64 around Tokyo, 1990"), "ogr")
    layer.setReadOnly(True)
    QgsProject.instance().addMapLayer(layer)
    open_dialog(f"{provider_id}:ebsmr", parameters={"INPUT": layer.id(), **_SAMPLE_FIELDS})


def edit_copy(kind: type[Workflow], _checked: bool = False) -> None:
    """Open a copy of a ready-made model in the designer."""
    from processing.modeler.ModelerDialog import ModelerDialog

    designer = ModelerDialog.create(kind().editable_copy())
    if hasattr(designer, "update_model"):  # gone in later QGIS 4
        designer.update_model.connect(QgsApplication.processingRegistry().providerById("model").refreshAlgorithms)
    designer.show()


def open_dialog(algorithm_id: str, _checked: bool = False, parameters: dict[str, Any] | None = None) -> None:
    """Show an algorithm's dialog, with these values filled in."""
    import processing  # another plugin, which may load after this one

    processing.execAlgorithmDialog(algorithm_id, parameters or {})
