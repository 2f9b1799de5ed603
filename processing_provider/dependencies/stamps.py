"""Which methods are compiled, told from small files in the profile, without importing numba."""

from __future__ import annotations

import hashlib
import os
import platform
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ...algorithms.precompiling import METHODS
from . import folders
from .libraries import find_version

ROOT = Path(__file__).parents[2]
_LIBRARIES = ("numpy", "numba", "llvmlite", "scipy", "matplotlib", "jinja2")


class Stamps:
    """A method's stamp names the code and libraries that it was compiled for, and a file in the kernels' cache.

    That file goes when the cache does, as when the plugin is installed again. After a failure the stamp names none.
    A wrong stamp costs only time, since the cache checks each entry itself.
    """

    def __init__(self) -> None:
        # One profile may serve several computers, or several installs of QGIS, each with kernels of its own.
        place = _digest(ROOT, sys.implementation.cache_tag, sys.prefix, _processor(), os.environ.get("NUMBA_CACHE_DIR"))
        self.folder = folders.profile() / "diseasemap" / "compiled" / place
        self._versions = _digest([find_version(name, name) for name in _LIBRARIES], sorted(_sources()))

    def uncompiled(self) -> list[str]:
        """The methods still to be compiled, most used first."""
        return [method for method in METHODS if not self.is_compiled(method)]

    def untried(self) -> list[str]:
        """The same, without those that have failed with these versions."""
        return [method for method in self.uncompiled() if self._witness(method) != ""]

    def is_compiled(self, method: str) -> bool:
        """Whether it was compiled for these versions, and its cache is still there."""
        return os.path.isfile(self._witness(method) or "")

    def write(self, method: str, witness: str) -> None:
        """Note the method's file in the cache, or "" for a failure."""
        with suppress(OSError):
            self.folder.mkdir(parents=True, exist_ok=True)
            (self.folder / method).write_text(f"{self._versions}\n{witness}", "utf-8", "replace")

    def _witness(self, method: str) -> str | None:
        try:
            versions, _, witness = (self.folder / method).read_text("utf-8", "replace").partition("\n")
        except OSError:
            return None
        return witness if versions == self._versions else None


def _sources() -> Iterator[tuple[str, int, int]]:
    """They tell more than the plugin's version does, which stays the same when a clone is pulled."""
    for folder, inner, names in os.walk(ROOT / "algorithms"):
        inner[:] = [name for name in inner if name != "__pycache__"]
        for name in names:
            with suppress(OSError):
                status = os.stat(os.path.join(folder, name))
                yield name, status.st_size, status.st_mtime_ns


def _processor() -> list[str]:
    """Kernels are compiled for one model of processor."""
    names = [platform.machine(), os.environ.get("PROCESSOR_IDENTIFIER", "")]  # the latter on Windows
    with suppress(OSError), open("/proc/cpuinfo", encoding="utf-8", errors="replace") as described:
        names += re.findall(r"^(?:model name|flags|CPU part|Features)\s*:.*", described.read(4096), re.MULTILINE)[:2]
    return names


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]
