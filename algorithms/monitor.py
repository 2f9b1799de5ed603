"""How running work talks to whoever started it: log lines, progress and cancel."""

from __future__ import annotations

import logging

_LOG = logging.getLogger("diseasemap")


class Cancelled(Exception):
    """The user stopped the run."""


class Monitor:
    """Receives a run's log and progress, and may cancel it. This one writes to Python's logging and never cancels.

    Override `info`, `show_warning`, `progress`, `status` or `is_cancelled`, and pass it to a function as `monitor`.

    Attributes
    ----------
    warnings : list of str
        Each warning so far, once.

    Examples
    --------
    >>> import diseasemap as dm
    >>> class Printer(dm.Monitor):
    ...     def info(self, text):
    ...         print(text)
    >>> result = dm.neighbours(dm.sample("tokyo"), monitor=Printer())  # doctest: +ELLIPSIS
    The areas' names are taken from ...
    """

    def __init__(self) -> None:
        self.warnings: list[str] = []

    def info(self, text: str) -> None:
        """Log what was done."""
        _LOG.info(text)

    def warn(self, text: str) -> None:
        """Log something that bears on how far the result can be trusted. Reports repeat these."""
        if text not in self.warnings:
            self.warnings.append(text)
            self.show_warning(text)

    def show_warning(self, text: str) -> None:
        """Log a warning that has not been given before."""
        _LOG.warning(text)

    def progress(self, fraction: float) -> None:
        """Hear how much of the work is done, from 0 to 1."""

    def status(self, text: str) -> None:
        """Hear what the run is waiting for. A dialog shows this beside its bar, as well as in its log."""
        self.info(text)

    def is_cancelled(self) -> bool:
        """Whether the run should stop. It is asked several times a second."""
        return False

    def check(self) -> None:
        """Raise `Cancelled` if the run should stop."""
        if self.is_cancelled():
            raise Cancelled


class Silent(Monitor):
    """For a trial run of work that will be done again, and logged then."""

    def info(self, text: str) -> None:
        """Say nothing."""

    def show_warning(self, text: str) -> None:
        """Say nothing."""
