"""The plugin's menu, and the offer to install missing libraries."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import Qgis
from qgis.PyQt.QtWidgets import QMenu, QPushButton

from ..algorithms.messages import listed, tr
from ..processing_provider import dependencies
from ..processing_provider.provider import ALGORITHMS


class Menu:
    def __init__(self, iface: Any, provider: Any) -> None:
        self.iface = iface
        self.menu = QMenu(provider.name(), iface.mainWindow())
        self.menu.setObjectName("diseasemapMenu")
        self.menu.setIcon(provider.icon())
        group = None
        for kind in ALGORITHMS:
            algorithm = provider.algorithm(kind.id_)
            if kind.group_ != group:
                group = kind.group_
                self.menu.addSection(algorithm.group())
            action = self.menu.addAction(algorithm.icon(), algorithm.displayName() + "…")
            action.setObjectName(algorithm.id())
            action.triggered.connect(partial(open_dialog, algorithm.id()))
        iface.pluginMenu().addMenu(self.menu)
        self._offer_setup(provider)

    def remove(self) -> None:
        self.iface.pluginMenu().removeAction(self.menu.menuAction())
        self.menu.deleteLater()

    def _offer_setup(self, provider: Any) -> None:
        missing = dependencies.missing()
        if missing:
            bar = self.iface.messageBar()
            notice = bar.createMessage(
                provider.name(), tr("Some libraries are missing: {names}.", names=listed(missing))
            )
            button = QPushButton(tr("Install…"), notice)
            button.clicked.connect(partial(open_dialog, f"{provider.id()}:setup"))
            notice.layout().addWidget(button)
            bar.pushWidget(notice, Qgis.MessageLevel.Warning, 0)


def open_dialog(algorithm_id: str, _checked: bool = False) -> None:
    import processing  # another plugin, which may load after this one

    processing.execAlgorithmDialog(algorithm_id)
