"""The table of libraries, and their versions found without importing them."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib.machinery import PathFinder
from pathlib import Path
from typing import NamedTuple

Version = tuple[int, ...]


class Library(NamedTuple):
    """A library that the plugin needs, and the oldest version that will do."""

    module: str
    distribution: str
    oldest: str
    companions: tuple[str, ...] = ()  # distributions whose version must move with this one

    @property
    def requirement(self) -> str:
        """As pip takes it."""
        return f"{self.distribution}>={self.oldest}"

    def is_available(self) -> bool:
        """Whether an import would find a version that is new enough."""
        version = find_version(self.module, self.distribution)
        return version is not None and not self._is_too_old(version)

    def old_one_is_loaded(self) -> bool:
        """Whether QGIS has already imported too old a version."""
        return self._is_too_old(parse_version(getattr(sys.modules.get(self.module), "__version__", "")))

    def _is_too_old(self, version: Version) -> bool:
        """An unknown version passes, as some builds of QGIS strip the metadata."""
        return bool(version) and (*version, 0, 0) < parse_version(self.oldest)


LIBRARIES = {
    library.module: library
    for library in (
        Library("scipy", "scipy", "1.7"),
        Library("shapely", "shapely", "2.0.1"),
        Library("pyproj", "pyproj", "3.0.1"),
        Library("numba", "numba", "0.57", companions=("llvmlite",)),
        Library("threadpoolctl", "threadpoolctl", "3.0"),
        Library("python_calamine", "python-calamine", "0.4"),
        Library("openpyxl", "openpyxl", "3.0.9", companions=("et-xmlfile",)),
        Library("jinja2", "jinja2", "2.11", companions=("markupsafe",)),
        Library("matplotlib", "matplotlib", "3.5"),
        Library("distributed", "distributed", "2024.8", companions=("dask",)),
    )
}


def parse_version(text: object) -> Version:
    """The leading numbers of a version: (2, 1, 0) for "2.1.0rc1", and () if there are none."""
    numbers = re.match(r"\d+(\.\d+)*", str(text))
    return tuple(map(int, numbers[0].split("."))) if numbers else ()


def find_version(module: str, distribution: str) -> Version | None:
    """The version that a first import would load: None if there is none, and () if it doesn't say."""
    spec = PathFinder.find_spec(module)
    if spec is None or spec.origin is None:  # no origin: an empty folder that an uninstall left
        return None
    source = Path(spec.origin)
    folder = source.parents[1] if spec.submodule_search_locations else source.parent
    # Only metadata beside the module counts: another copy's may lie elsewhere on the path.
    for header in _metadata_in(folder, distribution):
        if stated := re.search(r"^Version: *(.+)", header, re.MULTILINE):
            return parse_version(stated[1])
    code = source.read_text("utf-8", "replace") if source.is_file() else ""
    stated = re.search(r"""^__version__ *= *["'](.+)""", code, re.MULTILINE)
    return parse_version(stated[1]) if stated else ()


def _metadata_in(folder: Path, distribution: str) -> Iterator[str]:
    """Read by hand: `importlib.metadata` would add a third to the plugin's share of QGIS's start."""
    try:
        entries = os.listdir(folder)
    except OSError:
        return
    starts = tuple(distribution.replace("-", "_") + end for end in ("-", ".egg-info"))
    for entry in entries:
        if entry.lower().startswith(starts) and entry.endswith((".dist-info", ".egg-info")):
            for file in (folder / entry / "METADATA", folder / entry / "PKG-INFO", folder / entry):
                with suppress(OSError):
                    yield file.read_text("utf-8", "replace")


def numpy_version() -> Version:
    """The version of QGIS's own numpy, which everything installed must fit."""
    loaded = parse_version(getattr(sys.modules.get("numpy"), "__version__", ""))
    if version := loaded or find_version("numpy", "numpy"):
        return version
    import numpy

    return parse_version(numpy.__version__)
