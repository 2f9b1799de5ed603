"""The monitors of a function's call."""

from __future__ import annotations

import time
from typing import Any, TextIO

from ..compile_notice import CompileNotice
from ..monitor import Monitor
from ..simulation.forecast import tick

_QUIET_SECONDS = 2.0


class Relay(Monitor):
    """Keeps one call's warnings, and passes everything on to a monitor that may serve many calls."""

    def __init__(self, listener: Monitor) -> None:
        super().__init__()
        self._listener = listener
        self.compile_notice = CompileNotice(listener)

    def info(self, text: str) -> None:
        """Pass a line of the log on."""
        self._listener.info(text)

    def show_warning(self, text: str) -> None:
        """Pass a warning on."""
        self._listener.warn(text)

    def progress(self, fraction: float) -> None:
        """Pass the progress on."""
        self._listener.progress(fraction)

    def status(self, text: str) -> None:
        """Pass on what the run waits for."""
        self._listener.status(text)

    def is_cancelled(self) -> bool:
        """As the listener says."""
        return self._listener.is_cancelled()

    def check(self) -> None:
        """Stop if the listener wants that. Engines call this while they wait for their workers."""
        self.compile_notice.deliver()
        self._listener.check()
        tick()


class ProgressBar(Monitor):
    """Logs as usual, and shows a bar once a run has taken a moment."""

    def __init__(self, title: str, stream: TextIO | None) -> None:
        super().__init__()
        self._title = title
        self._stream = stream
        self._start = time.monotonic()
        self._bar: Any = None

    def status(self, text: str) -> None:
        """Log it, and show it where the bar goes, since the log is hidden by default."""
        super().status(text)
        if self._stream is not None:
            print(text if self._bar is None else f"\n{text}", file=self._stream, flush=True)

    def progress(self, fraction: float) -> None:
        """Move the bar."""
        if self._stream is None or time.monotonic() - self._start < _QUIET_SECONDS:
            return
        if self._bar is None:
            try:
                from tqdm import tqdm
            except ImportError:  # pip installs it, but QGIS's console may lack it
                return
            layout = "{desc} {percentage:3.0f}% |{bar}| {elapsed}"
            self._bar = tqdm(
                desc=self._title,
                total=1,
                file=self._stream,
                bar_format=layout,
                leave=False,
                miniters=0,
                initial=fraction,
            )
        self._bar.update(min(fraction, 1) - self._bar.n)

    def close(self) -> None:
        """Take the bar away, for good."""
        self._stream = None
        if self._bar is not None:
            self._bar.close()
