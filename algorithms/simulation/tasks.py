"""What a piece of work and an engine see of each other."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, Protocol, TypeVar

import numpy as np

from ..monitor import Cancelled, Monitor

Result = TypeVar("Result")

_PLAIN_LOG = Monitor()


class TaskProgress:
    """A running task's line to its engine."""

    def __init__(self) -> None:
        self.fraction = 0.0
        self.span = (0.0, 1.0)  # the part of the task that the fractions given to `update` refer to
        self.stop = np.zeros(1, dtype=np.uint8)  # an array, so that a kernel can watch it
        self.is_held = False  # it waits for another machine, so its pace says nothing

    def update(self, fraction: float | None = None) -> None:
        """Say how far the task is, and leave it if the run was cancelled. Call it several times a second."""
        if fraction is not None:
            self.fraction = self.span[0] + fraction * (self.span[1] - self.span[0])
        if self.stop[0]:
            raise Cancelled


class Watcher(Protocol):
    """The part of a `Monitor` that an engine needs."""

    def progress(self, fraction: float) -> None:
        """Hear how much is done, from 0 to 1."""

    def check(self) -> None:
        """Raise `Cancelled` if the run should stop."""


class Engine(Protocol):
    """Where tasks run: `Threads`, a Dask `Cluster`, or any object with these two members."""

    @property
    def workers(self) -> int:
        """How many tasks can run at once."""

    def map(
        self, work: Callable[[Any, Any, TaskProgress], Result], shared: Any, tasks: Sequence[Any], watcher: Watcher
    ) -> list[Result]:
        """Return `work(shared, task, progress)` for each task, in order.

        `work` is a module's own function and changes neither argument, so it may run anywhere, and twice.
        """


class Stage:
    """A watcher for one part of a run, whose progress spans `start` to `end` of the whole."""

    def __init__(self, whole: Watcher, start: float, end: float) -> None:
        self.whole = whole
        self.start = start
        self.end = end

    def progress(self, fraction: float) -> None:
        """Report this part's fraction as one of the whole."""
        self.whole.progress(self.start + fraction * (self.end - self.start))

    def check(self) -> None:
        """Raise `Cancelled` if the whole run was cancelled."""
        self.whole.check()


def count_workers(engine: Engine, watcher: Watcher) -> int:
    """`engine.workers`. Where that means waiting for a scheduler, the watcher can cancel."""
    count = getattr(engine, "count_workers", None)
    return int(count(watcher)) if count else engine.workers


def monitor_behind(watcher: object) -> Monitor:
    """The monitor that a watcher reports to, through any that it wraps, or else Python's own log."""
    while watcher is not None and not isinstance(watcher, Monitor):
        watcher = next((part for part in vars(watcher).values() if hasattr(part, "check")), None)
    return watcher or _PLAIN_LOG


Pulse = TaskProgress  # the name under which an engine written for release 0.1 makes one
