"""Finding QGIS's own Python and its pip, and running them out of sight."""

from __future__ import annotations

import os
import shutil
import subprocess  # nosec B404
import sys
import sysconfig
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from typing import NamedTuple

from ...algorithms.messages import InputError, tr
from ...algorithms.monitor import Monitor

_IDENTITY = "import sys; print(sys.version_info[:2], sys.maxsize)"
_LOWEST_PRIORITY = 19


class Finished(NamedTuple):
    """How a program ended, and all that it printed."""

    succeeded: bool
    output: str


class Program:
    """A program that runs out of sight. Close it, which ends it if need be."""

    def __init__(
        self, command: Sequence[str], environment: Mapping[str, str] | None = None, idle: bool = False
    ) -> None:
        """An `idle` program gives way to all others."""
        flags = getattr(subprocess, "CREATE_NO_WINDOW", 0)
        if idle:
            flags |= getattr(subprocess, "IDLE_PRIORITY_CLASS", 0)
        with ExitStack() as unless_started:
            self._output = unless_started.enter_context(tempfile.TemporaryFile())
            # All three streams are given, since desktop QGIS on Windows has none to pass on.
            self._process = subprocess.Popen(  # nosec B603 # a list of arguments, which no shell reads
                command,
                stdin=subprocess.DEVNULL,
                stdout=self._output,
                stderr=subprocess.STDOUT,
                env={**(os.environ if environment is None else environment), **_home(), "PYTHONIOENCODING": "utf-8"},
                creationflags=flags,
            )
            unless_started.pop_all()
        if idle and sys.platform != "win32":
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self._process.pid, _LOWEST_PRIORITY)

    def wait(self, seconds: float) -> Finished | None:
        """How it ended, or None if it still runs after that long."""
        try:
            status = self._process.wait(seconds)
        except subprocess.TimeoutExpired:
            return None
        self._output.seek(0)
        return Finished(status == 0, self._output.read().decode("utf-8", "replace").strip())

    def close(self) -> None:
        """End it, and drop its output."""
        self._process.kill()
        self._process.wait()
        self._output.close()


def execute(command: Sequence[str], monitor: Monitor, environment: Mapping[str, str] | None = None) -> Finished:
    """Run a program to its end, or until the user cancels."""
    monitor.check()
    with closing(Program(command, environment)) as program:
        while (finished := program.wait(0.1)) is None:
            monitor.check()
        return finished


def _home() -> dict[str, str]:
    """The Python program in QGIS's macOS bundle can't find its own library."""
    bundled = sys.platform == "darwin" and Path(sys.base_prefix).resolve().parts[-2:] == ("Contents", "Frameworks")
    return {"PYTHONHOME": sys.base_prefix} if bundled else {}


def find_python(monitor: Monitor) -> str:
    """A Python program like the one inside QGIS, where `sys.executable` is often QGIS itself."""
    identity = f"{sys.version_info[:2]} {sys.maxsize}"
    for candidate in _python_candidates():
        with suppress(OSError):
            if candidate.is_file() and identity in execute([str(candidate), "-c", _IDENTITY], monitor).output:
                return str(candidate)
    raise InputError(
        tr(
            "The Python {version} program that belongs to QGIS was not found. Put its folder on PATH and restart QGIS.",
            version="{}.{}".format(*sys.version_info),
        )
    )


def _python_candidates() -> Iterator[Path]:
    names = ["python{}.{}".format(*sys.version_info), "python3", "python"]
    folders = [Path(sys.exec_prefix), Path(sys.base_exec_prefix)]
    if sys.executable:
        program = Path(sys.executable)
        if program.name.lower().startswith("python"):
            yield program
        folders.append(program.parent)
    for folder in folders:
        for name in names:
            file = f"{name}.exe" if sys.platform == "win32" else name
            yield from (folder / file, folder / "bin" / file)
    yield from (Path(found) for found in map(shutil.which, names) if found)


def find_pip(python: str, wheels: Path | None, monitor: Monitor) -> list[str]:
    """The command that starts pip. Where it isn't installed, it runs straight from a wheel."""
    folders = [wheels, *_bundled_wheel_folders()]
    spares = [wheel for folder in folders if folder for wheel in sorted(folder.glob("pip-*.whl"), reverse=True)]
    for command in ([python, "-m", "pip"], *([python, str(wheel / "pip")] for wheel in spares)):
        if execute([*command, "--version"], monitor).succeeded:
            return command
    raise InputError(
        tr(
            "QGIS's Python has no pip. Install the package python3-pip, "
            "or put a wheel of pip in a folder with the other wheels and choose that folder."
        )
    )


def _bundled_wheel_folders() -> list[Path]:
    """Where ensurepip keeps its wheel: in the standard library, or where a Linux distribution moved it."""
    moved = sysconfig.get_config_var("WHEEL_PKG_DIR") or "/usr/share/python-wheels"
    return [Path(sysconfig.get_path("stdlib"), "ensurepip", "_bundled"), Path(moved)]
