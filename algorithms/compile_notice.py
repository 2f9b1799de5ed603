"""Telling a run, once, that it waits for the compiler."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from .messages import tr
from .monitor import Monitor

_listening: list[tuple[int, CompileNotice]] = []  # each with the thread that its run is on


def announce_compiling() -> None:
    """Called, on any thread, when a kernel is not in the cache."""
    listening = list(_listening)
    if own := [notice for thread, notice in listening if thread == threading.get_ident()]:
        own[0].is_due = True
        own[0].deliver()
        return
    # A worker's run is not known. But numba compiles one kernel at a time, so the others would wait too.
    for _, notice in listening:
        notice.is_due = True


class CompileNotice:
    """One run's notice. A monitor may touch a window, so it hears only on the run's own thread."""

    def __init__(self, monitor: Monitor) -> None:
        self.is_due = False
        self._is_given = False
        self._monitor = monitor

    @contextmanager
    def listening(self) -> Iterator[None]:
        """Within this, compiling is put down to the run."""
        entry = (threading.get_ident(), self)
        _listening.append(entry)
        try:
            yield
            self.deliver()
        finally:
            _listening.remove(entry)

    def deliver(self) -> None:
        """Give the notice if it is due. It is no warning, since reports keep those."""
        if self.is_due and not self._is_given and (threading.get_ident(), self) in _listening:
            self._is_given = True
            self._monitor.status(tr("This run includes compiling, which can take half a minute."))
            self._monitor.info(tr("The compiled code is kept, so later runs do not wait for it."))
