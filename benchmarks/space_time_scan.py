"""SaTScan and the space-time scan side by side, with equal threads and 999 replicates."""

from __future__ import annotations

import argparse
import math
import os
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from diseasemap.algorithms.detection.space_time_scan import space_time_scan
from diseasemap.algorithms.simulation.monte_carlo import MonteCarlo
from diseasemap.algorithms.simulation.threads import Threads
from diseasemap.algorithms.study import Fields
from diseasemap.algorithms.study.features import read_features
from diseasemap.algorithms.study.panel import Panel, build_panel
from diseasemap.benchmarks import satscan
from diseasemap.benchmarks.measure import best_time, print_table, run
from diseasemap.benchmarks.peers import find_peer

REPLICATES = 999


def compare(panel: Panel, peer: str | None, folder: Path, threads: int, repeats: int) -> list[float | None]:
    """Our LLR and seconds, then SaTScan's seconds and the ratios of elapsed and of CPU time."""
    monte_carlo = MonteCarlo(REPLICATES, engine=Threads(threads))
    result = space_time_scan(panel, monte_carlo=replace(monte_carlo, replicates=19))  # also compiles the kernels
    ours = best_time(lambda: space_time_scan(panel, monte_carlo=monte_carlo), 2 * repeats)
    if peer is None:
        return [result.llr, ours.seconds, None, None, None]
    command = [peer, *satscan.write_panel_inputs(panel, folder, REPLICATES, threads)]
    theirs = best_time(lambda: run(command), repeats)
    their_llrs = satscan.read_llrs(folder)[:1]  # its secondary clusters may share areas, if they share no period
    if not their_llrs or not math.isclose(result.llr, their_llrs[0], rel_tol=1e-7):
        sys.exit(f"The most likely clusters differ: our LLR is {result.llr}, and SaTScan's is {their_llrs}.")
    print(f"The most likely cluster's LLR is {result.llr:.6f}, and SaTScan's is {their_llrs[0]:.6f}.")
    ratios = [theirs.seconds / ours.seconds, theirs.cpu_seconds / ours.cpu_seconds]
    return [result.llr, ours.seconds, theirs.seconds, *ratios]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds planted.gpkg")
    parser.add_argument("--threads", type=int, default=os.cpu_count())
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    peer = find_peer("SATSCAN", *satscan.NAMES)
    features = read_features(arguments.data / "planted.gpkg", "years")
    rows = []
    for model, expected in (("Poisson", "expected"), ("Permutation", None)):
        fields = Fields(code="code", observed="cases", expected=expected)
        panel = build_panel(features, fields, "year", cases_only=expected is None)
        with tempfile.TemporaryDirectory() as folder:
            rows.append([model, *compare(panel, peer, Path(folder), arguments.threads, arguments.repeats)])
    print(f"{len(panel.observed)} areas, {len(panel.periods)} periods, {arguments.threads} threads")
    print_table(["Model", "LLR", "Seconds", "SaTScan's seconds", "Times as fast", "In CPU time"], rows)


if __name__ == "__main__":
    main()
