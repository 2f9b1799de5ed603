"""Keeping a wheel of shapely on its own copy of GEOS."""

from __future__ import annotations

import ctypes
import os
from contextlib import suppress
from importlib.machinery import PathFinder
from pathlib import Path


def link_shapely_to_its_own_geos() -> None:
    """Load shapely's compiled parts so that the GEOS in its wheel comes before QGIS's. Call before any import of it.

    Linux gives a library the program's symbols first. shapely would then call QGIS's GEOS for old functions and its
    own for new ones, on the same shapes. Windows and macOS bind each library to the copy it was built with.
    """
    deep = getattr(os, "RTLD_DEEPBIND", 0)
    spec = PathFinder.find_spec("shapely")
    if not deep or spec is None or spec.origin is None:
        return
    package = Path(spec.origin).parent
    if package.with_name("shapely.libs").is_dir():
        for extension in package.glob("*.so"):
            with suppress(OSError):  # the import will say what is wrong
                ctypes.CDLL(str(extension), mode=os.RTLD_NOW | deep)
