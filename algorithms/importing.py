"""Importing large libraries without the garbage collector's searches, which take long and find nothing."""

from __future__ import annotations

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

_MANY_MODULES = 20


@contextmanager
def collector_paused() -> Iterator[None]:
    """For imports only, never for work: the collector is the whole process's. It is left as it was found."""
    if not gc.isenabled():  # by its owner, or by another of our threads, which will start it again
        yield
        return
    modules = len(sys.modules)
    gc.disable()
    try:
        yield
    finally:
        if len(sys.modules) - modules >= _MANY_MODULES:
            _count_as_old()
        gc.enable()


def _count_as_old() -> None:
    """Move the new objects to the oldest generation, which they would otherwise reach through two searches."""
    if not gc.get_freeze_count():  # what another has frozen must stay so
        gc.freeze()
        gc.unfreeze()
