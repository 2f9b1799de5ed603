"""One run of an algorithm: its parameters as plain Python values, and its line to the user."""

from __future__ import annotations

import time
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingFeedback
from qgis.PyQt.QtCore import QVariant

from ....algorithms.memory import check_reserve
from ....algorithms.monitor import Monitor
from ....algorithms.simulation.forecast import tick

_SECONDS_BETWEEN_MEMORY_CHECKS = 0.02


class FeedbackMonitor(Monitor):
    """The library's monitor, joined to a Processing dialog or to `qgis_process`."""

    def __init__(self, feedback: Any) -> None:
        super().__init__()
        self.feedback = feedback or QgsProcessingFeedback()
        self._said: set[str] = set()
        self._memory_checked = time.monotonic()

    def info(self, text: str) -> None:
        """Log a line, once."""
        if text not in self._said:
            self._said.add(text)
            self.feedback.pushInfo(text)

    def status(self, text: str) -> None:
        """Show a line beside the bar. The dialog and `qgis_process` also log it."""
        self.feedback.setProgressText(text)

    def show_warning(self, text: str) -> None:
        """Log a warning in Processing's colour."""
        self.feedback.pushWarning(text)

    def progress(self, fraction: float) -> None:
        """Move the bar."""
        self.feedback.setProgress(100 * fraction)

    def is_cancelled(self) -> bool:
        """Whether the user pressed Cancel."""
        return bool(self.feedback.isCanceled())

    def check(self) -> None:
        """Stop on a cancel, or when memory runs low."""
        super().check()
        if time.monotonic() - self._memory_checked > _SECONDS_BETWEEN_MEMORY_CHECKS:
            self._memory_checked = time.monotonic()
            check_reserve()
        tick()


class Run:
    """Each reader gives None, or nothing, for a parameter that is left empty or that the algorithm lacks."""

    def __init__(self, algorithm: Any, parameters: dict[str, Any], context: Any, feedback: Any) -> None:
        self.algorithm = algorithm
        self.parameters = parameters
        self.context = context
        self.monitor = FeedbackMonitor(feedback)
        self.main_layer: Any = None  # the first that is read: results join its features, and have its CRS
        self.files_read: list[Path] = []  # besides those that the parameters name

    def has(self, name: str) -> bool:
        """Whether an optional layer was chosen."""
        value = self.parameters.get(name)
        return value is not None and value != "" and not (isinstance(value, QVariant) and value.isNull())

    def text(self, name: str) -> str | None:
        """A text, or the name of a field."""
        return self._read(self.algorithm.parameterAsString, name) or None

    def file(self, name: str) -> str | None:
        """A file's path."""
        return self._read(self.algorithm.parameterAsFile, name) or None

    def fields(self, name: str) -> list[str]:
        """The names of several fields."""
        read = (
            getattr(self.algorithm, "parameterAsStrings", None) or self.algorithm.parameterAsFields
        )  # 3.32 renamed it
        return [field for field in self._read(read, name) or [] if field]

    def option(self, name: str) -> int:
        """The number of the option chosen."""
        return int(self._read(self.algorithm.parameterAsEnum, name) or 0)

    def options(self, name: str) -> list[int]:
        """The numbers of several options."""
        return list(self._read(self.algorithm.parameterAsEnums, name) or [])

    def flag(self, name: str) -> bool:
        """Whether a box is ticked."""
        return bool(self._read(self.algorithm.parameterAsBoolean, name))

    def source(self, name: str) -> Any:
        """A layer's features, as far as the user chose them."""
        return self._read(self.algorithm.parameterAsSource, name)

    def optional_number(self, name: str) -> float | None:
        """A number, or None if it is left empty."""
        return self._read(self.algorithm.parameterAsDouble, name) if self.text(name) else None

    def optional_integer(self, name: str) -> int | None:
        """The same, rounded."""
        value = self.optional_number(name)
        return None if value is None else round(value)

    def text_or_list(self, name: str) -> str | None:
        """A text. Where a script gave a list, its items with commas between them."""
        value = self.parameters.get(name)
        return ",".join(map(str, value)) or None if isinstance(value, (list, tuple)) else self.text(name)

    def _read(self, read: Any, name: str) -> Any:
        if self.algorithm.parameterDefinition(name) is None:
            return None
        return read(self.parameters, name, self.context)
