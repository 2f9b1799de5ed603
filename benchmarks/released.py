"""Running the same code on this checkout and on the released commit, which is the yardstick where no peer exists."""

from __future__ import annotations

import io
import json
import os
import subprocess
import sys
import sysconfig
import tarfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

RELEASED = "2c71c48"
_ROOT = Path(__file__).resolve().parents[1]
_HOMES = _ROOT / ".venv" / "versions"  # kept between runs, with the kernels compiled there


class Version(NamedTuple):
    """A copy of the project, as the folder `diseasemap` in `home`."""

    home: Path

    @property
    def root(self) -> Path:
        """The project's own folder."""
        return self.home / "diseasemap"

    def evaluate(self, script: str, *arguments: object, variables: Mapping[str, str] | None = None) -> Any:
        """Run Python source that imports `diseasemap`, and return the JSON that it prints last."""
        command = [sys.executable, "-c", script, *map(str, arguments)]
        environment = {**os.environ, "PYTHONPATH": str(self.home), **(variables or {})}
        done = subprocess.run(command, cwd=self.home, env=environment, capture_output=True, text=True, check=False)
        if done.returncode:
            sys.exit(f"The script failed in {self.root}:\n{done.stderr}")
        return json.loads(done.stdout.splitlines()[-1])

    def qgis_process(self) -> tuple[list[str], dict[str, str]]:
        """The command and the variables that start `qgis_process` with this copy, for `measure.run`."""
        variables = {
            "DISEASEMAP_PROFILE": str(self.home / "profile"),
            "DISEASEMAP_LIBRARIES": sysconfig.get_path("purelib"),
        }
        return [str(self.root / "scripts" / "qgis-process")], variables


def current() -> Version:
    """This checkout."""
    version = Version(_HOMES / "current")
    version.home.mkdir(parents=True, exist_ok=True)
    if not version.root.exists():
        version.root.symlink_to(_ROOT)
    return version


def released() -> Version:
    """The released commit, unpacked from the git history on first use."""
    version = Version(_HOMES / RELEASED)
    if not version.root.exists():
        archive = subprocess.run(["git", "archive", RELEASED], cwd=_ROOT, capture_output=True, check=False)
        if archive.returncode:
            sys.exit(f"Commit {RELEASED} is not in this checkout. Fetch the whole history.")
        draft = version.home / f"draft{os.getpid()}"
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(draft)
        draft.rename(version.root)
    return version
