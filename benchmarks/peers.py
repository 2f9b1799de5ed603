"""Finding the programs that we compare with."""

from __future__ import annotations

import os
import shutil


def find_peer(variable: str, *names: str) -> str | None:
    """The program that the environment variable names, or else the first of `names` on PATH."""
    wanted = [os.environ[variable]] if os.environ.get(variable) else names
    found = next(filter(None, map(shutil.which, wanted)), None)
    if found is None:
        print(f"{wanted[0]} was not found, so it is left out. Put it on PATH, or set {variable} to its path.")
    return found
