"""Whole runs of `qgis_process` against QGIS's own `native:centroids`, and the plugin's share of QGIS's start.

    .venv/bin/python -m benchmarks.whole_run [--repeats 7] [--released]

The kernels and Python's bytecode are cached first, as after a user's first run. Each figure is the least CPU time.
"""

from __future__ import annotations

import argparse
import os
import resource
import shutil
import sys
import sysconfig
import tempfile
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path

from .measure import print_table, run
from .released import Version, current, released

_TOKYO = f"--INPUT={Path(__file__).resolve().parents[1] / 'sample' / 'tokyo.gpkg'}"
_COUNTS = ("--ID_FIELD=code", "--OBSERVED=deaths", "--EXPECTED=expected")
_METHODS = ("circularscan", "flexiblescan", "car", "smr")
_PROGRAMS = Path(os.environ.get("DISEASEMAP_QGIS", "/usr"), "bin")
_ALONE = "`native:centroids`, without the plugin"
_BESIDE = "`native:centroids`"

# Processing is loaded first, since QGIS loads it with or without the plugin.
_HEADLESS = """
import os, sys
from qgis.core import QgsApplication
application = QgsApplication([], False)
application.initQgis()
sys.path += [os.path.join(application.pkgDataPath(), "python", "plugins"), os.environ["QGIS_PLUGINPATH"]]
from qgis.core import QgsSettings
QgsSettings().setValue("locale/overrideFlag", True)
QgsSettings().setValue("locale/userLocale", sys.argv[1])
import qgis.utils
qgis.utils.plugin_paths = sys.path[-2:]
qgis.utils.updateAvailablePlugins()
qgis.utils.loadPlugin("processing")
qgis.utils.startProcessingPlugin("processing")
start = qgis.utils.startProcessingPlugin
"""
_DESKTOP = """
import os, qgis.utils
from qgis.core import QgsApplication
start = qgis.utils.startPlugin
"""
_TIMED = """
import time
before = time.thread_time()
is_started = qgis.utils.loadPlugin("diseasemap") and start("diseasemap")
seconds = time.thread_time() - before
if is_started:
    name = QgsApplication.processingRegistry().providerById("diseasemap").name()
    with open(os.environ["ANSWER"], "w") as answer:
        print(seconds, "en" if name.isascii() else "ja", file=answer)
os._exit(0 if is_started else 1)
"""


def main() -> None:
    """Print both tables."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=7)
    parser.add_argument("--released", action="store_true", help="measure the released commit")
    parser.add_argument("--only", choices=["runs", "start"])
    options = parser.parse_args()
    version = released() if options.released else current()
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ.setdefault("PYTHONPYCACHEPREFIX", str(version.home.parent / "bytecode"))
    with tempfile.TemporaryDirectory() as folder:
        if options.only != "start":
            seconds = _least(_runs(version, Path(folder)), options.repeats)
            rows = [(name, time, time / seconds[_BESIDE], time / seconds[_ALONE]) for name, time in seconds.items()]
            print_table(["Run", "CPU seconds", "× centroids", "× centroids without the plugin"], rows)
        if options.only != "runs":
            seconds = _least(_starts(version, Path(folder)), options.repeats)
            print_table(["Start", "The plugin's CPU ms"], [(name, 1000 * time) for name, time in seconds.items()])


def _least(trials: Mapping[str, Callable[[], float]], repeats: int) -> dict[str, float]:
    """In turns, so that a busy spell hits all alike. The first round only fills the caches."""
    rounds = [{name: trial() for name, trial in trials.items()} for _ in range(1 + repeats)]
    return {name: min(each[name] for each in rounds[1:]) for name in trials}


def _variables(profile: Path) -> dict[str, str]:
    return {
        "QGIS_CUSTOM_CONFIG_PATH": str(profile),
        "QT_QPA_PLATFORM": "offscreen",
        "PYTHONPATH": sysconfig.get_path("purelib"),
        "PATH": f"{_PROGRAMS}{os.pathsep}{os.environ['PATH']}",
        "DISEASEMAP_PRECOMPILE": "0",
    }


def _program(name: str) -> Path:
    """Past Debian's wrapper, if there is one."""
    return next(path for path in (_PROGRAMS / f"{name}.bin", _PROGRAMS / name) if path.exists())


def _runs(version: Version, folder: Path) -> dict[str, Callable[[], float]]:
    alone = _variables(folder / "alone")
    ours = {**_variables(folder / "ours"), "QGIS_PLUGINPATH": str(version.home)}
    run([_program("qgis_process"), "plugins", "enable", "diseasemap"], ours)
    outputs = folder / "outputs"

    def seconds(variables: Mapping[str, str], algorithm: str, *arguments: str) -> float:
        outputs.mkdir()
        before = _children_seconds()
        run([_program("qgis_process"), "run", algorithm, _TOKYO, f"--OUTPUT={outputs}/a.gpkg", *arguments], variables)
        shutil.rmtree(outputs)
        return _children_seconds() - before

    method = {name: partial(seconds, ours, f"diseasemap:{name}", *_COUNTS) for name in _METHODS}
    return {
        _ALONE: partial(seconds, alone, "native:centroids"),
        _BESIDE: partial(seconds, ours, "native:centroids"),
        "`circularscan` with its report": partial(method["circularscan"], f"--REPORT={outputs}/a.html"),
        **{f"`{name}`": trial for name, trial in method.items()},
    }


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _starts(version: Version, folder: Path) -> dict[str, Callable[[], float]]:
    script = folder / "desktop.py"
    script.write_text(_DESKTOP + _TIMED)
    answer = folder / "answer"
    variables = {**_variables(folder / "start"), "QGIS_PLUGINPATH": str(version.home), "ANSWER": str(answer)}

    def seconds(command: Sequence[object], language: str) -> float:
        answer.unlink(missing_ok=True)
        run([*command, language], variables)
        time, spoken = answer.read_text().split()
        if spoken != language:
            sys.exit(f"The plugin spoke {spoken}, not {language}.")
        return float(time)

    screen = ["xvfb-run", "--auto-servernum", "env", "QT_QPA_PLATFORM=xcb"]
    commands: dict[str, list[object]] = {
        "Desktop": [*screen, _program("qgis"), "--nologo", "--noversioncheck", "--code", script, "--lang"],
        "Headless": [sys.executable, "-c", _HEADLESS + _TIMED],
    }
    return {
        f"{name}, {language}": partial(seconds, command, language)
        for name, command in commands.items()
        for language in ("en", "ja")
    }


if __name__ == "__main__":
    main()
