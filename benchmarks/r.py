"""Handing a study to a peer written in R."""

from __future__ import annotations

import subprocess
from pathlib import Path

import numpy as np

from diseasemap.algorithms.study import Graph, Study
from diseasemap.benchmarks.measure import run
from diseasemap.benchmarks.peers import find_peer


def find_r(package: str) -> str | None:
    """Rscript, if it is there and has the package."""
    rscript = find_peer("RSCRIPT", "Rscript")
    if rscript and subprocess.run([rscript, "-e", f"loadNamespace('{package}')"], capture_output=True).returncode:
        print(f"R has no package {package}, so it is left out. Install it, or name its library in R_LIBS.")
        return None
    return rscript


def write_study(study: Study, graph: Graph | None, folder: Path) -> None:
    """areas.csv, and links.csv with areas numbered from 1."""
    table = np.column_stack([study.geography.centres, study.counts.observed, study.counts.expected])
    np.savetxt(folder / "areas.csv", table, "%.15g", ",", header="x,y,observed,expected", comments="")
    if graph is not None:
        np.savetxt(folder / "links.csv", graph.pairs + 1, "%d", ",", header="one,other", comments="")


def run_script(rscript: str, script: str, folder: Path, *arguments: object) -> list[float]:
    """Run one of the scripts beside this file, and return the numbers that it leaves in result.txt."""
    run([rscript, Path(__file__).with_name(script), folder, *arguments])
    return [float(word) for word in (folder / "result.txt").read_text().split()]
