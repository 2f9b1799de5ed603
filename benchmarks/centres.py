"""Cluster centres against a sampler that recomputes every area and against the released commit, and peak memory."""

from __future__ import annotations

import argparse
import json
import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numba
import numpy as np
import pyproj
import shapely

from diseasemap.algorithms.arrays import Floats, Ints
from diseasemap.algorithms.modelling.centres.areas import area_problem, cluster_centres
from diseasemap.algorithms.modelling.centres.events import Background, event_clusters
from diseasemap.algorithms.modelling.centres.model import EXCESS_LIMITS
from diseasemap.algorithms.modelling.centres.problem import Problem
from diseasemap.algorithms.modelling.centres.sampler import centre_sampler, centres_of
from diseasemap.algorithms.sampling.chains import Sampling, Segment
from diseasemap.algorithms.simulation.tasks import TaskProgress
from diseasemap.algorithms.study import Features, Fields, build_study, read_study
from diseasemap.algorithms.study.space import find_proj_data
from diseasemap.benchmarks.measure import best_time, print_table, run
from diseasemap.benchmarks.released import Version, current, released
from diseasemap.benchmarks.synthetic import FIELDS, synthetic_map

AREAS = 30_000
POINTS = 100_000
COUNTS = {"cases": "expected", "deaths": "deaths_exp"}
LARGE = ["areas", *(method.name.lower() for method in Background)]
PARTS = ["memory", "moves", "ess", "effects"]


@numba.njit(fastmath=True)
def log_likelihood(centres: Floats, points: Floats, starts: Ints, counts: Floats) -> float:
    """A centre is x, y, radius and excess. `counts` has the observed and the expected."""
    logs = 0.0
    fitted = 0.0
    for area in range(len(starts) - 1):
        excess = 0.0
        for centre in range(len(centres)):
            x = centres[centre, 0]
            y = centres[centre, 1]
            scale = -0.5 / centres[centre, 2] ** 2
            for point in range(starts[area], starts[area + 1]):
                power = ((points[point, 0] - x) ** 2 + (points[point, 1] - y) ** 2) * scale
                if power > -10:  # the same cut as ours, which spares it most exponentials
                    excess += centres[centre, 3] * math.exp(power)
        rho = 1 + excess / (starts[area + 1] - starts[area])
        logs += counts[0, area] * math.log(rho)
        fitted += counts[1, area] * rho
    return logs - float(counts[0].sum()) * math.log(fitted)


@numba.njit
def plain_moves(centres: Floats, births: Floats, points: Floats, starts: Ints, counts: Floats) -> None:
    """A birth, death or shift for each row of `births`, under a Poisson(1) prior. Shifts ignore the region's edge."""
    current = log_likelihood(centres, points, starts, counts)
    for move in range(len(births)):
        kind = np.random.randint(3)
        count = len(centres)
        if kind == 0:
            proposed = np.vstack((centres, births[move : move + 1]))
            ratio = -math.log(count + 1)
        elif count == 0:
            continue
        elif kind == 1:
            proposed = centres[np.arange(count) != np.random.randint(count)]
            ratio = math.log(count)
        else:
            proposed = centres.copy()
            ratio = 0.0
            chosen = np.random.randint(count)
            proposed[chosen, :2] += 0.3 * proposed[chosen, 2] * np.random.randn(2)
        new = log_likelihood(proposed, points, starts, counts)
        if math.log(np.random.random()) < new - current + ratio:
            centres = proposed
            current = new


def moves_per_second(problem: Problem) -> tuple[int, float, float]:
    """The number of centres after a warm-up, and from that state our rate and the baseline's, by CPU time."""
    sites = problem.sites
    prior = problem.prior
    random = np.random.default_rng(1)
    sampler, plan = centre_sampler(sites, prior)
    chain = sampler.start(0, random)
    found = centres_of(
        sampler.advance(chain, random, Segment(1, plan.warm_up, warming=True), TaskProgress()), sites, prior
    )
    centres = np.column_stack([found.xy, found.radius_km, found.excess])
    xy = random.uniform(prior.region.bounds[:2], prior.region.bounds[2:], (100_000, 2))
    xy = xy[shapely.contains_xy(prior.region, *xy.T)][:600]
    limits = np.log([(prior.min_radius_km, prior.max_radius_km), EXCESS_LIMITS]).T
    births = np.column_stack([xy, np.exp(random.uniform(limits[0], limits[1], (len(xy), 2)))])
    data = (sites.points, sites.point_starts, np.array([sites.cases, sites.weights[0]]))
    moves = 30_000
    ours = best_time(lambda: sampler.run_moves(chain, random, moves), 2)
    plain = best_time(lambda: plain_moves(centres, births, *data), 2)
    return len(centres), moves / ours.cpu_seconds, len(births) / plain.cpu_seconds


def people(count: int, seed: int) -> Features:
    """Points in 40 towns on a map 100 km across."""
    towns = np.random.default_rng(0).uniform(0, 100_000, (40, 2))
    random = np.random.default_rng(seed)
    xy = random.normal(random.choice(towns, count), 4000) + np.array([450_000, 3_900_000])
    find_proj_data()
    return Features(range(count), {}, shapely.to_wkb(shapely.points(xy)).tolist(), pyproj.CRS(32654).to_wkt())


def run_large(name: str, draws: int) -> None:
    if name == "areas":
        cluster_centres(build_study(synthetic_map(AREAS), FIELDS), sampling=Sampling(draws=draws))
    else:
        cases = people(POINTS // 5, 1)
        controls = people(POINTS - POINTS // 5, 2)
        event_clusters(cases, controls, Background[name.upper()], sampling=Sampling(draws=draws))


def whole_run(version: Version, settings: dict[str, object]) -> tuple[float, float, float]:
    """The CPU seconds of `qgis_process`, with the report, and the run's largest R-hat and smallest ESS."""
    command, variables = version.qgis_process()
    with tempfile.TemporaryDirectory() as folder:
        outputs = {"OUTPUT": f"{folder}/map.gpkg", "CENTRES": f"{folder}/centres.gpkg", "REPORT": f"{folder}/a.html"}
        flags = [f"--{name}={value}" for name, value in {**settings, **outputs}.items()]
        before = os.times()
        done = subprocess.run(
            [*command, "--json", "run", "diseasemap:clustercentres", *flags],
            env={**os.environ, **variables},
            capture_output=True,
            text=True,
            check=False,
        )
        after = os.times()
    if done.returncode:
        sys.exit(f"The run failed in {version.root}:\n{done.stderr}")
    results = json.loads(done.stdout)["results"]
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    return seconds, results["MAX_RHAT"], results["MIN_ESS"]


def against_released(today: dict[str, object], before: dict[str, object], seeds: list[int]) -> list[list[object]]:
    """A row for each run with these settings, with its ESS a second over the released commit's."""
    runs = [("Released", released(), {**before, "SEED": seeds[0]})]
    runs += [("Today", current(), {**today, "SEED": seed}) for seed in seeds]
    rows: list[list[object]] = []
    rates = []
    for name, version, settings in runs:
        seconds, rhat, ess = whole_run(version, settings)
        print(
            f"{name}: {seconds:.1f} CPU seconds, R-hat {rhat:.3f}, ESS {ess:.0f}", file=sys.stderr
        )  # it is a long wait
        rates.append(ess / seconds)
        rows.append([settings["OBSERVED"], name, settings["SEED"], seconds, f"{rhat:.3f}", ess, rates[-1] / rates[0]])
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds japan.gpkg")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3], help="of the runs with area effects")
    parser.add_argument("--draws", type=int, default=1000, help="of each chain, in the runs that measure memory")
    parser.add_argument("--large", choices=LARGE, help="only run this large input")
    arguments = parser.parse_args()
    if arguments.large:
        run_large(arguments.large, arguments.draws)
        return
    if "memory" in arguments.parts:  # first, since a child's peak memory starts at its parent's
        command = [sys.executable, __file__, arguments.data, "--draws", arguments.draws, "--large"]
        print_table(["Input", "Peak MB"], [[name, run([*command, name])] for name in LARGE])
    japan = arguments.data.resolve() / "japan.gpkg"
    if "moves" in arguments.parts:
        rows = []
        for observed, expected in COUNTS.items():
            count, ours, plain = moves_per_second(
                area_problem(read_study(japan, Fields(observed, expected, code="code")))
            )
            rows.append([observed, count, ours, plain, ours / plain])
        print_table(["Counts", "Centres", "Moves a second", "Baseline", "Ratio"], rows)
    header = ["Counts", "Version", "Seed", "CPU seconds", "Largest R-hat", "Smallest ESS", "Ratio of ESS a second"]
    calls: dict[str, dict[str, object]] = {
        observed: {"INPUT": japan, "OBSERVED": observed, "EXPECTED": expected, "ID_FIELD": "code"}
        for observed, expected in COUNTS.items()
    }
    if {"ess", "effects"} & set(arguments.parts):
        for version in (released(), current()):  # so that nothing compiles in a timed run
            whole_run(version, {**calls["cases"], "CHAINS": 1, "DRAWS": 20})
    if "ess" in arguments.parts:
        print_table(header, against_released(calls["cases"], calls["cases"], [1]))
    if "effects" in arguments.parts:  # the released commit does not converge here, so its run is cut short
        today = {**calls["deaths"], "AREA_EFFECTS": "true"}
        print_table(header, against_released(today, {**calls["deaths"], "DRAWS": 10_000}, arguments.seeds))


if __name__ == "__main__":
    main()
