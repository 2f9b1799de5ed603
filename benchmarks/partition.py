"""The partition model beside the released commit, and its moves beside a sampler that reassigns every area.

No maintained peer exists. A fit is timed in CPU seconds on one thread, without reading the map or compiling.
"""

from __future__ import annotations

import argparse
import math
import sys
import tempfile
from functools import partial
from pathlib import Path

import geopandas
import numpy as np

from diseasemap.algorithms.arrays import Floats, Ints
from diseasemap.algorithms.compiled import kernel
from diseasemap.algorithms.functions.inputs import features_of
from diseasemap.algorithms.functions.modelling.options import study_or_panel, timing
from diseasemap.algorithms.modelling.partition import PartitionPrior, fitting, partition, partition_sampler, run_moves
from diseasemap.algorithms.monitor import Monitor
from diseasemap.algorithms.sampling.chains import Sampling
from diseasemap.algorithms.study import (
    Fields,
    Graph,
    Islands,
    NeighbourRules,
    Study,
    build_study,
    find_neighbours,
    read_study,
)
from diseasemap.algorithms.study.panel import Panel
from diseasemap.benchmarks.measure import best_time, print_table, run
from diseasemap.benchmarks.released import current, released
from diseasemap.benchmarks.synthetic import FIELDS, synthetic_map


@kernel
def _reassign(links: tuple[Ints, Ints], centres: Ints, counts: tuple[Floats, Floats]) -> tuple[Floats, Floats]:
    """Each cluster's cases and expected cases, from one breadth-first search of the whole map."""
    (starts, others) = links
    size = len(counts[0])
    observed = np.zeros(len(centres))
    expected = np.zeros(len(centres))
    owners = np.full(size, -1)
    queue = np.empty(size, np.int64)
    queued = 0
    for index, centre in enumerate(centres):
        if owners[centre] < 0:
            owners[centre] = index
            queue[queued] = centre
            queued = queued + 1
    for place in range(size):
        area = queue[place]
        observed[owners[area]] += counts[0][area]
        expected[owners[area]] += counts[1][area]
        for link in range(starts[area], starts[area + 1]):
            if owners[others[link]] < 0:
                owners[others[link]] = owners[area]
                queue[queued] = others[link]
                queued = queued + 1
    return observed, expected


@kernel
def _baseline(
    links: tuple[Ints, Ints], counts: tuple[Floats, Floats], k: int, moves: int, random: np.random.Generator
) -> int:
    """Births, deaths, shifts and switches in the paper's proportions, each judged after a full reassignment.

    Only its speed is used, so it stays at `k` clusters, which is the posterior median. It is spared the prior and
    proposal densities.
    """
    centres = random.permutation(len(counts[0]))[: k + 1]
    log_risks = random.normal(0, 0.1, k + 1)
    accepted = 0
    risks = np.exp(log_risks)
    current = 0.0
    for _ in range(moves):
        kind = random.random()
        place = int(random.random() * k)
        if kind < 0.9:  # the other two moves leave the areas where they are
            centres[place] = int(random.random() * len(counts[0]))
            size = k + 1 if kind < 0.4 else max(k - 1, 1) if kind < 0.8 else k
            observed, expected = _reassign(links, centres[:size], counts)
            proposed = (observed * log_risks[:size] - expected * risks[:size]).sum()
            if math.log(random.random()) < proposed - current:
                current = proposed
                accepted = accepted + 1
    return accepted


def moves(data: Path) -> None:
    rows = []
    for name in ("germany", "japan"):
        observed, expected, graph = _arrays(name, data)
        random = np.random.default_rng(1)
        sampler = partition_sampler(observed, expected, graph, PartitionPrior())[0]
        chain = sampler.start(2, random)
        ks = []
        for _ in range(100):
            run_moves(sampler, chain, random, 10_000)
            ks.append(len(chain.ladder.replicas[0].centres))
        k = round(float(np.median(ks)))
        ours = 500_000 / best_time(partial(run_moves, sampler, chain, random, 500_000), 3).cpu_seconds
        baseline = partial(_baseline, (graph.starts, graph.others), (observed, expected), k, 20_000, random)
        theirs = 20_000 / best_time(baseline, 3).cpu_seconds
        rows.append([name, k, ours, theirs, ours / theirs])
    print_table(["Map", "Clusters", "Moves a CPU second", "Baseline's", "Times"], rows)


_FIT = """
import json, sys, time
from dataclasses import replace
import numpy as np
from diseasemap.algorithms.modelling.partition import PartitionPrior, partition_sampler
from diseasemap.algorithms.monitor import Monitor
from diseasemap.algorithms.sampling.chains import Sampling, sample
from diseasemap.algorithms.simulation.threads import Threads
from diseasemap.algorithms.study import Graph

saved = np.load(sys.argv[1])
seed, draws, shortening = map(int, sys.argv[2:])
arrays = saved["observed"], saved["expected"], Graph.from_pairs(len(saved["observed"]), saved["pairs"])
sampler, plan = partition_sampler(np.ones(2), np.ones(2), Graph.from_pairs(2, np.array([[0, 1]])), PartitionPrior())
sample(sampler, replace(plan, warm_up=2), Sampling(1, 20, 1, Threads(1)), Monitor())  # compiles
started = time.process_time()
sampler, plan = partition_sampler(*arrays, PartitionPrior())
plan = replace(plan, warm_up=plan.warm_up // shortening)
fit = sample(sampler, plan, Sampling(4, draws // shortening or None, seed, Threads(1)), Monitor())
print(json.dumps([shortening * (time.process_time() - started), fit.max_rhat, fit.min_ess, fit.converged]))
"""
_LARGE = 30_000
_LARGE_DRAWS = 1333  # as many as a run of that size ever keeps by default
_SHORTENING = 20  # of the released commit's run on the large map
_DRAWS = {  # of the released commit and of this one; 0 is the default
    "germany": (0, 0),
    "years": (7000, 4800),  # about two CPU minutes each
    "flat": (_LARGE_DRAWS, 0),
    "large": (_LARGE_DRAWS, _LARGE_DRAWS),
}


def _arrays(name: str, data: Path) -> tuple[Floats, Floats, Graph]:
    """The counts and the graph, as `partition` hands them to its sampler."""
    fields = Fields("cases", "expected", code="code")
    counts: Study | Panel
    if name in ("flat", "large"):
        counts = build_study(synthetic_map(_LARGE), FIELDS)
    elif name == "years":
        features = features_of(geopandas.read_file(data / "planted.gpkg", layer="years"))
        counts = study_or_panel(features, fields, timing("year", "auto", None, Monitor()), Monitor())
    else:
        counts = read_study(data / f"{name}.gpkg", fields)
    rules = NeighbourRules(islands=Islands.LINK, gal_file=data / "germany.gal" if name == "germany" else None)
    graph = find_neighbours(counts.geography, rules)
    _, observed, expected = fitting._counts(counts)
    if name == "flat":  # the large map's risks vary from area to area
        observed = np.random.default_rng(1).poisson(expected).astype(float)
    return observed, expected, fitting._over_time(graph, len(observed) // len(graph))


def fits(name: str, data: Path, seeds: int) -> None:
    observed, expected, graph = _arrays(name, data)
    then, now = _DRAWS[name]
    runs = []
    for seed in range(1, seeds + 1):
        runs.append(("Released", released(), seed, then, _SHORTENING if len(observed) == _LARGE else 1))
        runs.append(("Now", current(), seed, now, 1))
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "map.npz"
        np.savez(path, observed=observed, expected=expected, pairs=graph.pairs)
        for label, version, seed, draws, shortening in runs:
            seconds, rhat, ess, converged = version.evaluate(_FIT, path, seed, draws, shortening)
            if shortening > 1:
                rows.append([name, f"{label}, scaled from 1/{shortening} of the run", seed, seconds, *[None] * 4])
            else:
                rows.append([name, label, seed, seconds, f"{rhat:.3f}", ess, ess / seconds, converged])
    print_table(["Map", "Version", "Seed", "CPU seconds", "R-hat", "Smallest ESS", "ESS a second", "Converged"], rows)


def main() -> None:
    parts = [*_DRAWS, "moves", "memory"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, nargs="?", help="the folder of germany, japan and planted")
    parser.add_argument("--only", nargs="+", choices=parts, help="by default all, or without the folder only memory")
    parser.add_argument("--seeds", type=int, default=1, help="how many fits each version makes of each map")
    parser.add_argument("--areas", type=int, help="only sample one synthetic map, keeping as many draws as a long run")
    arguments = parser.parse_args()
    if arguments.areas:
        partition(build_study(synthetic_map(arguments.areas), FIELDS), sampling=Sampling(draws=_LARGE_DRAWS))
        return
    for part in arguments.only or (parts if arguments.data else ["memory"]):
        if part == "memory":
            print_table(["Areas", "Peak MB"], [[f"{_LARGE:,}", run([sys.executable, __file__, "--areas", _LARGE])]])
        elif part == "moves":
            moves(arguments.data or Path())
        else:
            fits(part, arguments.data or Path(), arguments.seeds)


if __name__ == "__main__":
    main()
