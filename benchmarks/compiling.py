"""The time that a first run spends compiling, against the released commit's.

    .venv/bin/python -m benchmarks.compiling [--repeats 1] [METHOD ...]

Each method runs twice on Tokyo through `qgis_process`, from an empty kernel cache. Compiling is the first run's CPU
time less the second's. The samplers keep few draws, so that their own time does not blur the difference.
"""

from __future__ import annotations

import argparse
import os
import tempfile
from pathlib import Path

from .measure import best_time, print_table, run
from .released import Version, current, released

_TOKYO = Path(__file__).resolve().parents[1] / "sample" / "tokyo.gpkg"
_COUNTS = (f"--INPUT={_TOKYO}", "--ID_FIELD=code", "--OBSERVED=deaths", "--EXPECTED=expected")
_METHODS = {
    "circularscan": (),
    "flexiblescan": (),
    "car": ("--DRAWS=100",),
    "partition": ("--DRAWS=100",),
    "clustercentres": ("--DRAWS=100",),
}


def main() -> None:
    """Print the table."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("methods", nargs="*", default=list(_METHODS), metavar="METHOD", help=", ".join(_METHODS))
    parser.add_argument("--repeats", type=int, default=1, help="the least time of this many is shown")
    options = parser.parse_args()
    versions = (released(), current())
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ.setdefault("PYTHONPYCACHEPREFIX", str(versions[0].home.parent / "bytecode"))
    rows = []
    for method in options.methods:
        for version in versions:  # fills Python's cache of bytecode, which is no part of this
            _cpu_seconds(version, method, {})
        rounds = [[_first_and_later(version, method) for version in versions] for _ in range(options.repeats)]
        before, now = (min(first - later for first, later in runs) for runs in zip(*rounds))
        rows.append((f"`{method}`", before, now, now / before))
    print_table(["Method", "Released, CPU seconds", "Now", "Ratio"], rows)


def _first_and_later(version: Version, method: str) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as cache:
        first = _cpu_seconds(version, method, {"NUMBA_CACHE_DIR": cache})
        return first, _cpu_seconds(version, method, {"NUMBA_CACHE_DIR": cache})


def _cpu_seconds(version: Version, method: str, variables: dict[str, str]) -> float:
    program, own = version.qgis_process()
    with tempfile.TemporaryDirectory() as folder:
        command = [*program, "run", f"diseasemap:{method}", *_COUNTS, *_METHODS[method]]
        command.append(f"--OUTPUT={folder}/areas.gpkg")
        return best_time(lambda: run(command, {**own, **variables}), 1).cpu_seconds


if __name__ == "__main__":
    main()
