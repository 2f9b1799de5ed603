"""Writing beside the destination, and moving files into place only once all are whole."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

# Left from an older file of the same name, these would mislead QGIS or corrupt the new file.
_SIDECARS = {".shp": (".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx")}
_APPENDED = ("-wal", "-shm", "-journal", ".aux.xml", ".ovr")


class Staging:
    def __init__(self) -> None:
        self._folders: list[Path] = []
        self._files: list[tuple[Path, Path]] = []  # the folder of new files, and their destination
        self._last_steps: list[Callable[[], None]] = []

    def __enter__(self) -> Staging:
        return self

    def __exit__(self, *_: object) -> None:
        for folder in self._folders:
            shutil.rmtree(folder, ignore_errors=True)

    def scratch_beside(self, destination: Path) -> Path:
        """An empty folder on the destination's disk, so that a move from it is a rename."""
        destination.parent.mkdir(parents=True, exist_ok=True)
        self._folders.append(Path(tempfile.mkdtemp(prefix=".diseasemap-", dir=destination.parent)))
        return self._folders[-1]

    def path_for(self, destination: Path) -> Path:
        """Where to write a file. Its sidecars go with it."""
        folder = self.scratch_beside(destination)
        self._files.append((folder, destination))
        return folder / destination.name

    def will_exist(self, destination: Path) -> bool:
        return destination.exists() or any(destination == staged for _, staged in self._files)

    def finish_with(self, step: Callable[[], None]) -> None:
        """Add a change that is atomic by itself, such as a database transaction."""
        self._last_steps.append(step)

    def commit(self) -> None:
        moves: list[tuple[Path, Path]] = []
        for folder, destination in self._files:
            new = {destination.parent / file.name: file for file in folder.iterdir()}
            stale = [destination.with_suffix(suffix) for suffix in _SIDECARS.get(destination.suffix.lower(), ())]
            stale += [Path(f"{destination}{suffix}") for suffix in _APPENDED]
            retired = self.scratch_beside(destination)
            moves += [(old, retired / old.name) for old in {*new, *stale} if old.exists()]
            moves += [(file, place) for place, file in new.items()]
        done = []
        try:
            for source, target in moves:
                os.replace(source, target)
                done.append((source, target))
            for step in self._last_steps:
                step()
        except BaseException:
            folders, self._folders = self._folders, []  # if undoing fails too, the old files must not be deleted
            for source, target in reversed(done):
                os.replace(target, source)
            self._folders = folders
            raise
