"""How running work talks to whoever started it: log lines, progress and cancel."""

from __future__ import annotations

import logging

_LOG = logging.getLogger("diseasemap")


class Cancelled(Exception):
    """The user stopped the run."""


class Monitor:
    """Writes to Python's logging and never cancels. The plugin overrides it to reach QGIS."""

    def __init__(self) -> None:
        self.warnings: list[str] = []

    def info(self, text: str) -> None:
        _LOG.info(text)

    def warn(self, text: str) -> None:
        """Log something that bears on how far the result can be trusted. Reports repeat these."""
        if text not in self.warnings:
            self.warnings.append(text)
            self.show_warning(text)

    def show_warning(self, text: str) -> None:
        _LOG.warning(text)

    def progress(self, fraction: float) -> None:
        """Hear how much of the work is done, from 0 to 1."""

    def is_cancelled(self) -> bool:
        return False

    def check(self) -> None:
        if self.is_cancelled():
            raise Cancelled


class Silent(Monitor):
    """For a trial run of work that will be done again, and logged then."""

    def info(self, text: str) -> None:
        pass

    def show_warning(self, text: str) -> None:
        pass
