"""The object that QGIS starts and stops."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication

from ..processing_provider import dependencies
from ..processing_provider.provider import Provider
from .translator import Translator, qgis_language


class DiseaseMapPlugin:
    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Provider | None = None
        self.menu: Any = None
        self.translator = Translator(qgis_language(desktop=iface is not None))
        dependencies.activate()

    def initProcessing(self) -> None:
        """All that `qgis_process` calls."""
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)
            self.provider.refreshAlgorithms()  # adds the models

    def initGui(self) -> None:
        from .menu import Menu

        self.initProcessing()
        self.menu = Menu(self.iface, self.provider)

    def unload(self) -> None:
        if self.menu is not None:
            self.menu.remove()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(Provider.ID)
        self.menu = self.provider = None
        self.translator.remove()
