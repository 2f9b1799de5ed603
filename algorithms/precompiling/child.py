"""The work of a process that compiles one method for QGIS."""

from __future__ import annotations

import compileall
import importlib
import os
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from ..catalogue import methods
from ..kernel_cache import files
from ..monitor import Silent
from . import METHODS
from .rehearsing import rehearse

_PACKAGES = ("algorithms", "processing_provider", "plugin")
_LOADED_LATE = ("openpyxl", "python_calamine", "scipy.interpolate", "scipy.optimize", "scipy.signal", "scipy.spatial")


def compile_and_witness(method: str, parent: int) -> Path:
    """Return a new file in the kernels' cache, by which QGIS can tell later that the cache is still there."""
    if sys.platform != "win32":  # there a child is not told, and ends with its one method
        threading.Thread(target=_end_with, args=(parent,), daemon=True).start()
    witness = files.folder() / f"{method}.done"
    witness.touch()  # fails at once where nothing could be kept
    witness.unlink()
    rehearse(method, Silent())
    if method == METHODS[0] and not sys.dont_write_bytecode:
        _write_byte_code()
    witness.touch()
    return witness


def _end_with(parent: int) -> None:
    """QGIS ends its children itself, unless it crashes or is killed."""
    with suppress(OSError):
        while True:
            os.kill(parent, 0)  # only asks whether it exists
            time.sleep(1)
    os._exit(1)


def _write_byte_code() -> None:
    """Of the whole plugin, and of the libraries' modules that it uses. pip was told to write none."""
    for package in _PACKAGES:
        compileall.compile_dir(Path(__file__).parents[2] / package, quiet=2)
    for each in methods():
        each.function()
    for name in _LOADED_LATE:
        with suppress(ImportError):
            importlib.import_module(name)
