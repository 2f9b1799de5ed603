"""A first run after `setup` against later runs, through `qgis_process` on Tokyo's 262 areas.

    .venv/bin/python -m benchmarks.first_run [--repeats 3] [--keep FOLDER]

It starts as a new user does: a copy of the plugin without any cache, a new profile, no list of fonts, and QGIS
without our libraries, which `setup` gets from the package index. A later run is the median of the repeats.
"""

from __future__ import annotations

import argparse
import os
import resource
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from .measure import print_table, run

_ROOT = Path(__file__).resolve().parents[1]
_COPIED = ("algorithms", "processing_provider", "plugin", "i18n", "sample", "scripts")
_AREAS = (f"--INPUT={_ROOT / 'sample' / 'tokyo.gpkg'}", "--ID_FIELD=code")
_COUNTS = (*_AREAS, "--OBSERVED=deaths", "--EXPECTED=expected")
_RUNS = {
    "`circularscan`": ("circularscan", *_COUNTS),
    "`circularscan` with its report": ("circularscan", *_COUNTS, "--REPORT={outputs}/a.html"),
    "`flexiblescan`": ("flexiblescan", *_COUNTS),
    "`car`": ("car", *_COUNTS),
    "`partition`": ("partition", *_COUNTS),
    "`clustercentres`": ("clustercentres", *_COUNTS),
    "`ebsmr`": ("ebsmr", *_COUNTS),
    "`meet`": ("meet", *_COUNTS),
    "`valuescan`": ("valuescan", *_AREAS, "--VALUE_FIELD=unemployment"),
}


class NewUser:
    """A plugin and a profile that nothing has run in."""

    def __init__(self, folder: Path) -> None:
        self._plugin = folder / "diseasemap"
        self._outputs = folder / "outputs"
        for name in _COPIED:
            shutil.copytree(_ROOT / name, self._plugin / name, ignore=shutil.ignore_patterns("__pycache__"))
        for name in ("__init__.py", "metadata.txt"):
            shutil.copy(_ROOT / name, self._plugin)
        self._variables = {
            "DISEASEMAP_PROFILE": str(folder / "profile"),
            "DISEASEMAP_LIBRARIES": "",
            "PYTHONNOUSERSITE": "1",
            "MPLCONFIGDIR": str(folder / "matplotlib"),
        }

    def seconds(self, algorithm: str, *arguments: str) -> float:
        """The CPU time of a whole run, with that of its children."""
        self._outputs.mkdir()
        words = [word.replace("{outputs}", str(self._outputs)) for word in arguments]
        before = _children_seconds()
        run([self._plugin / "scripts" / "qgis-process", "run", f"diseasemap:{algorithm}", *words], self._variables)
        shutil.rmtree(self._outputs)
        return _children_seconds() - before


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    """Print the cost of the set-up, and then the runs."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--keep", type=Path, help="a new folder to work in, which is not removed")
    options = parser.parse_args()
    for name in ("PYTHONDONTWRITEBYTECODE", "PYTHONPYCACHEPREFIX", "NUMBA_CACHE_DIR"):
        os.environ.pop(name, None)
    with tempfile.TemporaryDirectory() as folder:
        user = NewUser(options.keep or Path(folder))
        steps = [("Installing", user.seconds("setup", "--COMPILE=false"))]
        steps.append(("Compiling", user.seconds("setup")))
        steps.append(("Once more", user.seconds("setup")))
        print_table(["`setup`", "CPU seconds"], steps)
        rows = []
        for name, words in _RUNS.items():
            first, *others = (user.seconds(*words, "--OUTPUT={outputs}/a.gpkg") for _ in range(1 + options.repeats))
            later = statistics.median(others)
            rows.append((name, first, later, first / later))
            print(f"{name}: {first:.2f} and {later:.2f}", file=sys.stderr)
        print_table(["Run", "First, CPU seconds", "Later", "Ratio"], rows)


if __name__ == "__main__":
    main()
