"""Telling the user early that a run will be long.

`forecasting` spans a run. Each `map` of an engine is a `timed_step` of it, whose pace gives the estimate. Code that
knows what comes after a step says so with `expecting`.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from ..messages import tr
from ..monitor import Monitor
from .work_clock import working_seconds

if TYPE_CHECKING:
    from .tasks import Watcher

_LONG_SECONDS = 60.0
_FIRST_LOOK_SECONDS = 4.0  # of work, before any estimate
_PACE_SECONDS = 1.5  # the shortest stretch that gives a pace
_BLIND_SECONDS = 20.0  # without any measure of progress


@dataclass(frozen=True)
class Outlook:
    """What a step is, and what follows it. Lengths are multiples of the step's own."""

    repeats: bool = False  # it takes as long as it has replicates or draws. Any other step only prepares or sums up
    again: float = 0.0  # what is sure to follow a step that repeats
    most_again: float = 0.0  # what may follow it, in a run that stops when it has converged
    is_all: bool = True  # nothing else of weight follows a step that repeats
    preparing_again: float = 0.0  # what is sure to follow any other step
    extra_test: bool = False  # the run makes the test for `p_extra`
    mostly_warm_up: bool = False  # so fewer draws would hardly help
    in_file: tuple[str, ...] = ()  # the settings of a project file that limit its windows and replicates


class Step:
    """A stretch of work whose fraction done is known, or else the time between two of them."""

    def __init__(self, run: RunForecast | None, outlook: Outlook) -> None:
        self._run = run
        self.outlook = outlook
        self.moved = run.now() if run else 0.0
        self._fraction = 0.0
        self._first: tuple[float, float] | None = None  # when progress began: before that, it was setting out

    def progress(self, fraction: float, is_held: bool = False) -> None:
        """Hear how much is done. While `is_held`, the work waits for another machine to connect or to compile."""
        if self._run is None or self._run.is_told:
            return
        now = self._run.now(is_held)
        if fraction > self._fraction:  # only now, since progress may come in lumps
            self._fraction = fraction
            self.moved = now
            self._first = self._first or (now, fraction)
            since, start = self._first
            if now - since >= _PACE_SECONDS:
                self._run.judge(self.outlook, (now - since) / (fraction - start), fraction)
        self._run.tick()


class RunForecast:
    """Says once how long a long run will be. `advice` gives the remedy for the step that shows it, or nothing."""

    def __init__(self, monitor: Monitor, advice: Callable[[Outlook], str] = lambda _: "") -> None:
        self.monitor = monitor
        self.advice = advice
        self.in_model = False
        self.is_told = False
        self.outlook = Outlook()
        self._has_warned_blindly = False
        self._read = working_seconds()
        self._worked = 0.0
        self._between_steps = Step(self, self.outlook)
        self.step = self._between_steps

    def now(self, is_held: bool = False) -> float:
        """The seconds of work so far."""
        before = self._read
        self._read = working_seconds()
        if not is_held:
            self._worked += self._read - before
        return self._worked

    def judge(self, outlook: Outlook, whole: float, fraction: float) -> None:
        """Estimate the rest of the run from a step that takes `whole` seconds."""
        least = whole * (1 - fraction + (outlook.again if outlook.repeats else outlook.preparing_again))
        most = least + (whole * outlook.most_again if outlook.repeats and fraction < 1 else 0)
        if self._worked < _FIRST_LOOK_SECONDS or self._worked + most <= _LONG_SECONDS or most < _FIRST_LOOK_SECONDS:
            return
        if most > least:
            estimate = tr(
                "The chains run until they converge. At this pace that takes at least {least} more, and up to {most}.",
                least=duration(least),
                most=duration(most),
            )
        elif outlook.repeats and outlook.is_all:
            estimate = tr("At this pace the run needs about {time} more.", time=duration(least))
        else:
            estimate = tr("At this pace the run needs at least {time} more.", time=duration(least))
        self.is_told = True
        self._show(estimate, outlook)

    def tick(self) -> None:
        """Own up to work that goes on without any measure. An estimate may still follow."""
        if self.is_told or self._has_warned_blindly:
            return
        if self.now() - self.step.moved > _BLIND_SECONDS:
            self._has_warned_blindly = True
            outlook = None if self.step is self._between_steps else self.step.outlook  # no setting speeds up reading
            self._show(tr("This step is slow, and its time can't be estimated."), outlook)

    def _show(self, estimate: str, outlook: Outlook | None) -> None:
        advice = self.advice(outlook) if outlook else ""
        if advice and self.in_model:  # whose dialog may lack the step's settings
            advice += " " + tr("These are settings of this step: edit the model, or run the step by itself.")
        self.monitor.show_warning(f"{estimate} {advice}".strip())  # shown only: it has no bearing on the result


class _ThisThread(threading.local):
    run: RunForecast | None = None


_THIS_THREAD = _ThisThread()


@contextmanager
def forecasting(monitor: Monitor) -> Iterator[RunForecast]:
    """Watch the run on this thread. Within another run, it is part of that one."""
    outer = _THIS_THREAD.run
    _THIS_THREAD.run = outer or RunForecast(monitor)
    try:
        yield _THIS_THREAD.run
    finally:
        _THIS_THREAD.run = outer


@contextmanager
def expecting(**changes: Any) -> Iterator[None]:
    """Set fields of the `Outlook` of the steps within."""
    run = _THIS_THREAD.run or RunForecast(Monitor())
    before = run.outlook
    run.outlook = replace(before, **changes)
    try:
        yield
    finally:
        run.outlook = before


@contextmanager
def timed_step() -> Iterator[Step]:
    """A step of this thread's run, if there is one."""
    run = _THIS_THREAD.run
    if run is None:
        yield Step(None, Outlook())
        return
    outer = run.step
    run.step = Step(run, run.outlook)
    try:
        yield run.step
    finally:
        run.step = outer
        outer.moved = run.now()


def tick() -> None:
    """Called whenever a run looks for a cancel, so that work without steps is timed too."""
    if _THIS_THREAD.run:
        _THIS_THREAD.run.tick()


def running_monitor() -> Monitor | None:
    """The monitor of this thread's run."""
    return _THIS_THREAD.run.monitor if _THIS_THREAD.run else None


def duration(seconds: float) -> str:
    """Rounded to what an estimate can claim."""
    if seconds < 55:
        return tr("{count} s", count=max(1, round(seconds)) if seconds < 10 else 5 * round(seconds / 5))
    if seconds < 2 * 3600:
        return tr("{count} min", count=round(seconds / 60))
    if seconds < 72 * 3600:
        return tr("{count} hours", count=round(seconds / 3600))
    return tr("{count} days", count=f"{seconds / 86400:,.0f}")


class Forecast:
    """A watcher that forecasts one step, for work outside any method's function. Within one, it only relays."""

    def __init__(self, watcher: Watcher, monitor: Monitor, advice: str) -> None:
        self.watcher = watcher
        self.monitor = monitor
        self.advice = advice
        run = None if _THIS_THREAD.run else RunForecast(monitor, lambda _: advice)
        self._step = Step(run, Outlook())
        if run:
            run.step = self._step

    def check(self) -> None:
        """Raise `Cancelled` if the run was cancelled."""
        self.watcher.check()

    def progress(self, fraction: float) -> None:
        """Pass the fraction on, and judge the pace from it."""
        self.watcher.progress(fraction)
        self._step.progress(fraction)
