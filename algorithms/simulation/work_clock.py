"""A clock that stands still while numba compiles or loads a kernel, which says nothing of a run's pace."""

from __future__ import annotations

import sys
import threading
import time
from typing import Any


class _Compiling:
    """The time during which any thread has held the compiler's lock, or waited for it."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.is_heard = False
        self.depths: dict[int, int] = {}  # by thread
        self.since = 0.0
        self.seconds = 0.0

    def on_start(self, event: Any) -> None:
        with self.lock:
            if not self.depths:
                self.since = time.monotonic()
            self.depths[threading.get_ident()] = self.depths.get(threading.get_ident(), 0) + 1

    def on_end(self, event: Any) -> None:
        with self.lock:
            depth = self.depths.pop(threading.get_ident(), 0)  # 0 if it began before we listened
            if depth > 1:
                self.depths[threading.get_ident()] = depth - 1
            elif depth and not self.depths:
                self.seconds += time.monotonic() - self.since


_COMPILING = _Compiling()


def working_seconds() -> float:
    """As `time.monotonic`, less the time spent compiling."""
    with _COMPILING.lock:
        if not _COMPILING.is_heard and hasattr(sys.modules.get("numba"), "njit"):  # many runs never import it
            _COMPILING.is_heard = True
            _listen()
        return (_COMPILING.since if _COMPILING.depths else time.monotonic()) - _COMPILING.seconds


def is_compiling() -> bool:
    """Whether the clock stands still now."""
    working_seconds()
    return bool(_COMPILING.depths)


def _listen() -> None:
    event: Any = sys.modules["numba.core.event"]
    listener = type("Listener", (event.Listener,), {"on_start": _COMPILING.on_start, "on_end": _COMPILING.on_end})
    event.register("numba:compiler_lock", listener())
