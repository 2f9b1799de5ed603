"""Compiling the methods in the background, after an upgrade or where the set-up was never needed."""

from __future__ import annotations

from contextlib import suppress

from qgis.core import Qgis, QgsApplication, QgsMessageLog, QgsTask
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QLockFile

from ..algorithms.messages import tr
from ..algorithms.monitor import Cancelled, Monitor
from ..processing_provider import dependencies
from ..processing_provider.dependencies.precompiling import compile_methods
from ..processing_provider.dependencies.stamps import Stamps
from ..processing_provider.framework import settings

_MILLISECONDS_TO_END = 5000


def start_if_needed() -> CompilingTask | None:
    """Not if it is turned off, is done, has failed with these versions, or runs in another QGIS.

    Keep the task, since QGIS alone does not keep its Python half alive.
    """
    if not settings.precompiles() or dependencies.missing(dependencies.COMPILED):
        return None
    stamps = Stamps()
    methods = stamps.untried()
    if not methods:
        return None
    with suppress(OSError):  # then the lock fails
        stamps.folder.mkdir(parents=True, exist_ok=True)
    lock = QLockFile(str(stamps.folder / "lock"))
    lock.setStaleLockTime(0)  # stale only once its process is gone
    if not lock.tryLock(0):
        return None
    task = CompilingTask(methods, stamps, lock)
    QgsApplication.taskManager().addTask(task)
    return task


class CompilingTask(QgsTask):
    """Waits for the child processes. It shows in the status bar, where it can be cancelled."""

    def __init__(self, methods: list[str], stamps: Stamps, lock: QLockFile) -> None:
        flags = QgsTask.Flag.CanCancel | QgsTask.Flag.CancelWithoutPrompt  # quitting QGIS asks no question
        if hasattr(QgsTask.Flag, "Silent"):  # from QGIS 3.26
            flags |= QgsTask.Flag.Silent
        super().__init__(tr("Disease mapping: compiling the methods"), flags)
        self._methods = methods
        self._stamps = stamps
        self._lock = lock

    def run(self) -> bool:
        """On a thread of the task manager."""
        try:
            compile_methods(self._methods, self._stamps, _TaskMonitor(self), background=True)
        except Cancelled:
            return False
        finally:
            self._lock.unlock()
        return True

    def finished(self, _succeeded: bool) -> None:
        """Also called if it was cancelled before it ran."""
        self._lock.unlock()

    def stop(self) -> None:
        """Cancel it, and wait for its child to end, which would keep an upgrade from replacing files on Windows."""
        if sip.isdeleted(self):
            return
        self.cancel()
        if self.status() == QgsTask.TaskStatus.Running:
            self.waitForFinished(_MILLISECONDS_TO_END)


class _TaskMonitor(Monitor):
    """Writes to QGIS's message log, without calling for attention."""

    def __init__(self, task: QgsTask) -> None:
        super().__init__()
        self._task = task

    def info(self, text: str) -> None:
        QgsMessageLog.logMessage(text, tr("Disease mapping"), Qgis.MessageLevel.Info, False)

    def show_warning(self, text: str) -> None:
        QgsMessageLog.logMessage(text, tr("Disease mapping"), Qgis.MessageLevel.Warning, False)

    def progress(self, fraction: float) -> None:
        self._task.setProgress(100 * fraction)

    def is_cancelled(self) -> bool:
        return bool(self._task.isCanceled())
