"""Stand-ins for the child processes that compile, which take no time."""

import os
import sys
import time

from diseasemap.processing_provider.dependencies import precompiling

_SCRIPT = """
import json, os, pathlib, sys, time
folder, method = pathlib.Path(sys.argv[1]), sys.argv[2]
with open(folder / "started", "a") as log:
    print(method, os.getpid(), file=log)
if (folder / f"{method}.fails").exists():
    sys.exit("LLVM ERROR: out of luck")
while (folder / f"{method}.hangs").exists():
    time.sleep(0.05)
(folder / f"{method}.done").touch()
print("witness", json.dumps(str(folder / f"{method}.done")))
"""


class Children:
    """`folder` stands for the cache. A file METHOD.fails or METHOD.hangs in it makes that child do so."""

    def __init__(self, folder, monkeypatch):
        self.folder = folder
        folder.mkdir()
        (folder / "started").touch()
        monkeypatch.setenv("DISEASEMAP_THREADS", "1")
        monkeypatch.setattr(
            precompiling, "_command", lambda _, method: [sys.executable, "-S", "-c", _SCRIPT, str(folder), method]
        )

    def started(self):
        """Each child's method and process id."""
        return [(line.split()[0], int(line.split()[1])) for line in (self.folder / "started").read_text().splitlines()]

    def methods(self):
        return [method for method, _ in self.started()]

    def wait_for(self, method):
        """Its process id."""
        for _ in range(1200):
            if method in self.methods():
                return dict(self.started())[method]
            time.sleep(0.05)
        raise AssertionError(f"{method} never started")


def is_running(process):
    try:
        os.kill(process, 0)
    except ProcessLookupError:
        return False
    return True
