"""Compiling the methods in child processes of QGIS's Python.

A child can be ended in the middle of a compilation, holds neither QGIS's interpreter nor its memory, and loads new
libraries while QGIS still has the old ones.
"""

from __future__ import annotations

import json
import os
import re
import sys
from collections.abc import Sequence
from contextlib import ExitStack, closing

from ...algorithms.catalogue import method_called
from ...algorithms.memory import MEGABYTE, free_memory
from ...algorithms.messages import InputError, listed, tr
from ...algorithms.monitor import Monitor
from ...algorithms.precompiling import compiling_text
from ...algorithms.simulation.threads import THREADS_VARIABLE, Threads
from .interpreter import Finished, Program, find_python
from .stamps import ROOT, Stamps

_MOST_CHILDREN = 4
_BYTES_A_CHILD = 1000 * MEGABYTE
_POLL_SECONDS = 0.1
_ONE_THREAD = dict.fromkeys((THREADS_VARIABLE, "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")

# The package is loaded from QGIS's folder and under QGIS's name for it, since the cache goes by both.
_CHILD = """
import sys
name, folder, method, parent = sys.argv[1:5]
sys.path[:] = sys.argv[5:]
import importlib, importlib.util, json
spec = importlib.util.spec_from_file_location(name, folder + "/__init__.py")
sys.modules[name] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules[name])
witness = importlib.import_module(name + ".algorithms.precompiling.child").compile_and_witness(method, int(parent))
print("\\nwitness", json.dumps(str(witness)))
"""


def compile_methods(
    methods: Sequence[str], stamps: Stamps, monitor: Monitor, background: bool = False, progress_so_far: float = 0
) -> None:
    """Compile and stamp each. A failure is a warning. In the `background` one child runs at a time, and gives way."""
    try:
        failures = _run_children(methods, stamps, monitor, background, progress_so_far)
    except (InputError, OSError) as error:  # no child can start
        failures = {method: str(error) for method in methods if not stamps.is_compiled(method)}
    if not failures:
        monitor.info(tr("The methods are compiled."))
        return
    for method in failures:
        stamps.write(method, "")
    monitor.warn(
        tr(
            "These methods could not be compiled ahead, and will be compiled when they run: {methods}. "
            "Details:\n{details}",
            methods=listed(method_called(method).title for method in failures),
            details="\n".join(next(iter(failures.values())).splitlines()[-3:]),
        )
    )


def _run_children(
    methods: Sequence[str], stamps: Stamps, monitor: Monitor, background: bool, progress_so_far: float
) -> dict[str, str]:
    """One for each method. Return what the failed ones printed."""
    python = find_python(monitor)
    most = 1 if background else int(max(1, min(Threads().workers, _MOST_CHILDREN, free_memory() / _BYTES_A_CHILD)))
    waiting = list(methods)
    running: dict[str, Program] = {}
    failures = {}
    with ExitStack() as children:
        while waiting or running:
            monitor.check()
            if waiting and len(running) < most:
                method = waiting.pop(0)
                if not stamps.is_compiled(method):  # `setup` and the background may be at work together
                    monitor.status(compiling_text(method, len(methods) - len(waiting), len(methods)))
                    child = Program(_command(python, method), {**os.environ, **_ONE_THREAD}, idle=background)
                    running[method] = children.enter_context(closing(child))
                continue
            for method, child in list(running.items()):
                if finished := child.wait(_POLL_SECONDS / len(running)):
                    del running[method]
                    if witness := _witness_of(finished):
                        stamps.write(method, witness)
                    else:
                        failures[method] = finished.output
            done = 1 - (len(waiting) + len(running)) / len(methods)
            monitor.progress(progress_so_far + (1 - progress_so_far) * done)
    return failures


def _command(python: str, method: str) -> list[str]:
    package = __name__.rsplit(".", 3)[0]
    return [python, "-c", _CHILD, package, str(ROOT), method, str(os.getpid()), *map(str, sys.path)]


def _witness_of(finished: Finished) -> str | None:
    found = re.search(r'^witness (".*")', finished.output, re.MULTILINE)
    return json.loads(found[1]) if found else None
