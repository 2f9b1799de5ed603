"""The object that QGIS starts and stops."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTimer

from ..processing_provider import dependencies
from ..processing_provider.provider import Provider
from .translator import Translator, qgis_language

_MILLISECONDS_BEFORE_COMPILING = 10_000  # QGIS and its project load first


class DiseaseMapPlugin:
    """`iface` is None under `qgis_process`."""

    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Provider | None = None
        self.desktop_parts = ExitStack()
        self.translator = Translator(qgis_language(desktop=iface is not None))
        dependencies.activate()

    def initProcessing(self) -> None:
        """All that `qgis_process` calls."""
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)
            self.provider.add_models()

    def initGui(self) -> None:
        """What the desktop calls: the provider, the menu, the offer to install libraries, and later compiling."""
        from .batch_reports import supply_missing_time
        from .menu import Menu
        from .setup_offer import SetupOffer

        self.initProcessing()
        self.desktop_parts.callback(Menu(self.iface, self.provider).remove)
        self.desktop_parts.callback(SetupOffer(self.iface.messageBar(), self.provider).withdraw)
        self.desktop_parts.callback(supply_missing_time())
        timer = QTimer()
        timer.setSingleShot(True)
        timer.timeout.connect(self._compile_in_background)
        timer.start(_MILLISECONDS_BEFORE_COMPILING)
        self.desktop_parts.callback(timer.stop)

    def unload(self) -> None:
        """Undo all of it."""
        self.desktop_parts.close()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(Provider.ID)
        self.provider = None
        self.translator.remove()

    def _compile_in_background(self) -> None:
        from .background_compiling import start_if_needed

        if task := start_if_needed():
            self.desktop_parts.callback(task.stop)
