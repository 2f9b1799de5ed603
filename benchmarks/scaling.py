"""How time grows from 3,000 areas to 30,000, and the circular scan there, also against the released commit."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable
from functools import partial

from diseasemap.algorithms.detection.circular_scan import circular_scan
from diseasemap.algorithms.mapping.ebsmr import ebsmr
from diseasemap.algorithms.mapping.smr import smr
from diseasemap.algorithms.study import Features, Study, build_study, find_neighbours
from diseasemap.benchmarks.measure import best_time, print_table, run
from diseasemap.benchmarks.released import current, released
from diseasemap.benchmarks.synthetic import FIELDS, synthetic_map

SMALL = 3_000
LARGE = 30_000
METHODS: dict[str, Callable[[Study], object]] = {
    "neighbours": lambda study: find_neighbours(study.geography),
    "smr": smr,
    "ebsmr": ebsmr,
}
_TIMED_SCAN = """
import json, sys, time
from diseasemap.algorithms.detection.circular_scan import circular_scan
from diseasemap.algorithms.study import build_study
from diseasemap.benchmarks.synthetic import FIELDS, synthetic_map

circular_scan(build_study(synthetic_map(int(sys.argv[1])), FIELDS))
study = build_study(synthetic_map(int(sys.argv[2])), FIELDS)
start = time.process_time()
result = circular_scan(study)
seconds = time.process_time() - start
print(json.dumps([seconds, result.simulated.tolist(), [[c.llr, c.areas.tolist()] for c in result.clusters]]))
"""
_TOO_LARGE_TO_STORE = 4_000  # a scan of so many areas first compiles all that a large one needs


def against_released(n_areas: int) -> None:
    """The scan's CPU time here and in the released commit, whose results must be the same to the last bit."""
    ours, *our_result = current().evaluate(_TIMED_SCAN, _TOO_LARGE_TO_STORE, n_areas)
    theirs, *their_result = released().evaluate(_TIMED_SCAN, _TOO_LARGE_TO_STORE, n_areas)
    print_table(["Areas", "CPU seconds", "Released commit", "Times as fast"], [[n_areas, ours, theirs, theirs / ours]])
    if our_result != their_result:
        sys.exit("The clusters or the simulated maxima differ.")
    print("The clusters and the simulated maxima are identical.")


def analyse(method: Callable[[Study], object], features: Features) -> None:
    method(build_study(features, FIELDS))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--scan", type=int, metavar="AREAS", help="only scan a map of this size")
    parser.add_argument("--released", type=int, metavar="AREAS", help="scan such a map here and in the released commit")
    arguments = parser.parse_args()
    if arguments.released:
        against_released(arguments.released)
        return
    if arguments.scan:
        analyse(circular_scan, synthetic_map(arguments.scan))
        return
    # First, while this process is small: a child's peak memory starts at its parent's.
    peaks = []
    timing = best_time(lambda: peaks.append(run([sys.executable, __file__, "--scan", LARGE])), 1)
    print_table(
        ["Process", "Seconds", "CPU seconds", "Peak MB"], [[f"circular scan, {LARGE:,} areas", *timing, *peaks]]
    )
    maps = [synthetic_map(SMALL), synthetic_map(LARGE)]
    rows = []
    for name, method in METHODS.items():
        small, large = (best_time(partial(analyse, method, each), arguments.repeats).seconds for each in maps)
        rows.append([name, small, large, large / small])
    print_table(["Method", f"{SMALL:,} areas (s)", f"{LARGE:,} areas (s)", "Growth"], rows)


if __name__ == "__main__":
    main()
