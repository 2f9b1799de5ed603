"""Installing libraries into the profile: staged, tried out, and only then renamed into place."""

from __future__ import annotations

import os
import shutil
import sys
import sysconfig
from collections.abc import Sequence
from pathlib import Path

from ...algorithms.messages import InputError, tr
from ...algorithms.monitor import Monitor
from . import folders
from .interpreter import execute, find_pip, find_python
from .libraries import Library, numpy_version
from .stubs import drop_stubs, write_stubs

SHARE = 0.2  # of the set-up's progress bar; the rest is for compiling
_TRY_IMPORTS = "import sys; sys.path[:] = sys.argv[2:]; [__import__(name) for name in sys.argv[1].split()]"


class NothingFits(InputError):
    """No version of some library agrees with those that QGIS has."""


def install(libraries: Sequence[Library], wheels: Path | None, monitor: Monitor, proxy: str | None = None) -> Path:
    """Install from the package index, or from a folder of wheels alone. Return the new folder, which is active."""
    if wheels is not None and not any(wheels.glob("*.whl")):
        raise InputError(tr("There are no wheels (.whl files) in {folder}. Choose another folder.", folder=wheels))
    try:
        folders.profile().mkdir(parents=True, exist_ok=True)
        # Both come first, so that a denied folder shows before any download. pip's own paths need the shorter one.
        with folders.scratch(folders.profile()) as stage, folders.scratch(folders.nearest_to_home()) as draft:
            python = find_python(monitor)
            pip = find_pip(python, wheels, monitor)
            monitor.progress(0.1 * SHARE)
            unpacked = _run_pip(pip, libraries, wheels, stage, proxy, monitor)
            # pip unpacks into a folder that only its owner can read. On Windows moved files stay so, and copies don't.
            shutil.copytree(unpacked, draft, copy_function=shutil.copy, dirs_exist_ok=True)
            monitor.progress(0.8 * SHARE)
            _try_out(python, libraries, draft, monitor)
            monitor.check()
            destination = folders.next_install()
            destination.parent.mkdir(parents=True, exist_ok=True)
            draft.rename(destination)
    except OSError as error:
        raise InputError(
            tr(
                "The libraries could not be written to {folder}: {reason}. Check its free space and permissions.",
                folder=folders.profile(),
                reason=error.strerror or error,
            )
        ) from error
    folders.activate()
    return destination


def _run_pip(
    pip: list[str], libraries: Sequence[Library], wheels: Path | None, stage: Path, proxy: str | None, monitor: Monitor
) -> Path:
    target = stage / "new"
    stubs = stage / "stubs"
    constraints = write_stubs(stubs, libraries)
    command = [*pip, "install", "--target", str(target), "--only-binary", ":all:", "--no-cache-dir", "--no-input"]
    command += ["--disable-pip-version-check", "--no-warn-conflicts", "--progress-bar", "off", "--retries", "2"]
    command += ["--no-compile"]  # byte code has the longest paths, and Python writes it when it can
    command += ["--constraint", str(constraints), "--find-links", stubs.as_uri()]
    if wheels is not None:
        command += ["--no-index", "--find-links", wheels.resolve().as_uri()]
    command += [library.requirement for library in libraries]
    finished = execute(command, monitor, _pip_environment(stage, proxy, offline=wheels is not None))
    if not finished.succeeded:
        monitor.info(finished.output)  # not on success, when pip claims to have installed the stub of numpy
        if "ResolutionImpossible" in finished.output:
            raise NothingFits(_failure_text(_remedy(wheels, conflict=True), finished.output))
        raise InputError(_failure_text(_remedy(wheels), finished.output))
    drop_stubs(target)
    if (target / "numpy").exists():
        raise InputError(tr("Nothing was installed, because one of the wheels would replace QGIS's own numpy."))
    return target


def _pip_environment(stage: Path, proxy: str | None, offline: bool) -> dict[str, str]:
    if offline:  # pip's settings could name other sources
        environment = {name: value for name, value in os.environ.items() if not name.startswith("PIP_")}
        environment["PIP_CONFIG_FILE"] = os.devnull
    else:  # they may hold the office's mirror and certificates
        environment = dict(os.environ)
        if proxy:  # on the command line, other users could read its password
            environment.setdefault("PIP_PROXY", proxy)
    # With its temporary files in the stage, a cancelled pip leaves none.
    return {**environment, "TMPDIR": str(stage), "PIP_USER": "0", "PIP_REQUIRE_VIRTUALENV": "0"}


def _try_out(python: str, libraries: Sequence[Library], staged: Path, monitor: Monitor) -> None:
    """Import the libraries in another process, where a bad one can neither crash QGIS nor lock its files."""
    modules = " ".join(library.module for library in libraries)
    finished = execute([python, "-c", _TRY_IMPORTS, modules, str(staged), *map(str, sys.path)], monitor)
    # In a signed macOS bundle, QGIS may load others' libraries, but its Python program may not.
    if not finished.succeeded and "not valid for use in process" not in finished.output:
        raise InputError(_failure_text(tr("The libraries do not load on this computer."), finished.output))


def _remedy(wheels: Path | None, conflict: bool = False) -> str:
    numpy = ".".join(map(str, numpy_version()))
    if wheels is None and conflict:
        return tr("No version fits QGIS's own libraries (numpy {numpy}). Use another version of QGIS.", numpy=numpy)
    if wheels is None:
        return tr("Check the internet connection and QGIS's proxy settings, or install from a folder of wheels.")
    return tr(
        "{folder} must hold wheels of the libraries and of all they need, for Python {python} and numpy {numpy} "
        "on {platform}.",
        folder=wheels,
        python="{}.{}".format(*sys.version_info),
        numpy=numpy,
        platform=sysconfig.get_platform(),
    )


def _failure_text(remedy: str, output: str) -> str:
    details = "\n".join(line for line in output.splitlines()[-12:] if _is_telling(line))
    return tr("Nothing was installed. {remedy} Details:\n{details}", remedy=remedy, details=details)


def _is_telling(line: str) -> bool:
    return bool(line.strip()) and not line.startswith(("Traceback", "  File ", "Looking in"))
