"""The provider's page under Options ▸ Processing, and the engine that it chooses."""

from __future__ import annotations

import contextlib
import os
import sys
from typing import TYPE_CHECKING, Any

from qgis.core import QgsSettings

from ...algorithms.messages import InputError, tr
from .. import dependencies

if TYPE_CHECKING:
    from ...algorithms.simulation.tasks import Engine

THREADS = "DISEASEMAP_THREADS"
SCHEDULER = "DISEASEMAP_SCHEDULER"  # never a parameter, or a stranger's model could send health data anywhere
PRECOMPILE = "DISEASEMAP_PRECOMPILE"


def _definitions() -> list[tuple[str, str, Any]]:
    return [
        (THREADS, tr("Threads for simulations (0 for all cores)"), 0),
        (SCHEDULER, tr("Dask scheduler (receives the data)"), ""),
        (PRECOMPILE, tr("Compile the methods in the background after an upgrade"), True),
    ]


def register(page: str, icon: Any) -> None:
    """Add our page to Processing's options."""
    with contextlib.suppress(ImportError):  # a bare PyQGIS script has no Processing plugin
        from processing.core.ProcessingConfig import ProcessingConfig, Setting

        ProcessingConfig.settingIcons[page] = icon
        for name, description, default in _definitions():
            setting = Setting(page, name, description, default)
            ProcessingConfig.addSetting(setting)
            setting.read()  # only ours: Processing has a thousand


def unregister() -> None:
    """Take the page away. The stored values stay."""
    module = sys.modules.get("processing.core.ProcessingConfig")
    for name, _, _ in _definitions():
        if module is not None:
            module.ProcessingConfig.settings.pop(name, None)


def engine() -> Engine:
    """An environment variable wins over the stored setting."""
    from ...algorithms.simulation.threads import THREADS_VARIABLE, Threads

    if address := os.environ.get(SCHEDULER, "").strip() or _stored(SCHEDULER):
        return _cluster(address)
    stored = "" if os.environ.get(THREADS_VARIABLE) else _stored(THREADS)
    return Threads(int(stored) if stored.isdecimal() else None)


def precompiles() -> bool:
    """Whether the desktop may compile in the background. An environment variable wins over the stored setting."""
    stored = QgsSettings().value(f"Processing/Configuration/{PRECOMPILE}", True)
    return (os.environ.get(PRECOMPILE) or str(stored)).strip().lower() not in ("0", "false")


def _cluster(address: str) -> Engine:
    if dependencies.missing(dependencies.DASK):
        dependencies.activate()  # another QGIS may have installed it since
    if dependencies.missing(dependencies.DASK):
        raise InputError(
            tr(
                "The Dask scheduler {address} is named, but the Dask client is missing or too old. Run "
                "diseasemap:setup with DASK ticked, or clear DISEASEMAP_SCHEDULER and the provider's setting.",
                address=address,
            )
        )
    from ...algorithms.simulation.cluster import Cluster

    return Cluster(address)


def _stored(name: str) -> str:
    return str(QgsSettings().value(f"Processing/Configuration/{name}") or "").strip()
