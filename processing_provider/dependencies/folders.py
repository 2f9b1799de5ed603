"""Where installed libraries live in the QGIS profile.

Each install has a numbered folder of its own, since Windows locks the files of a library once it is loaded.
"""

from __future__ import annotations

import importlib
import sys
import sysconfig
from pathlib import Path

from qgis.core import QgsApplication

from .libraries import numpy_version
from .linking import link_shapely_to_its_own_geos


def profile() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath())


def home() -> Path:
    """The folder for this Python and numpy. A profile outlives upgrades of QGIS, but compiled libraries don't."""
    python = "{}.{}".format(*sys.version_info)
    numpy = "{}.{}".format(*numpy_version())
    processor = sysconfig.get_platform().rpartition("-")[2]
    return profile() / "diseasemap" / "libraries" / f"py{python}-numpy{numpy}-{processor}"


def installs() -> list[Path]:
    """The finished installs, oldest first."""
    return sorted((path for path in home().glob("*") if path.name.isdecimal()), key=lambda path: int(path.name))


def next_install() -> Path:
    return home() / str(max((int(path.name) for path in installs()), default=0) + 1)


def activate() -> None:
    """Put the installs on Python's path, newest first, and ahead of the old versions that they replace."""
    for folder in map(str, installs()):
        if folder in sys.path:
            sys.path.remove(folder)
        sys.path.insert(0, folder)
        importlib.invalidate_caches()
    link_shapely_to_its_own_geos()  # now, in case another plugin imports it before we do
