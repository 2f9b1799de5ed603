"""Counts the lines that a run's steps execute, before and after following each advice. It needs the JIT off."""

import json
import sys
import tempfile
from collections import Counter
from pathlib import Path

import geopandas
import numpy as np
import shapely

import diseasemap as dm
from diseasemap.algorithms.detection.scan.flexible import machine
from diseasemap.algorithms.functions import calling, shortening
from diseasemap.algorithms.simulation import forecast
from diseasemap.algorithms.simulation.tasks import TaskProgress
from diseasemap.algorithms.simulation.threads import Threads
from support.flexscan_files import write_files
from support.satscan_projects import write_project

FOLLOWED = {
    "REPLICATES": 20,
    "SIMULATIONS": 20,
    "NULL_SIMULATIONS": 20,
    "DRAWS": 20,
    "EXTRA_TEST": False,
    "MAX_SHARE": 15,
    "MAX_AREAS": 2,
    "MAX_RADIUS_KM": 0.5,
    "MAX_PERIODS": 1,
    "TIME_STEP": 2,
    "SHAPE": "circles",
    "SECONDARY": "no_overlap",
    "RESTRICTED": True,
    "RESTRICT_ALPHA": 0.001,
    "SCALES_KM": [1],
    "METHODS": ["circular"],
}
PROJECT = {"MonteCarloReps": 199, "MaxSpatialSizeInPopulationAtRisk": 50, "MaxTemporalSize": 50}
SECTIONS = dict(zip(PROJECT, ("Inference", "Spatial Window", "Temporal Window")))
PROJECT_FOLLOWED = {"MonteCarloReps": 99, "MaxSpatialSizeInPopulationAtRisk": 20, "MaxTemporalSize": 25}


def frame(periods):
    random = np.random.default_rng(1)
    area, period = np.divmod(np.arange(12 * periods), periods)
    x, y = 1000 * np.array(np.divmod(area, 4)) + [[500_000], [4_000_000]]
    cases = random.poisson(np.where(area < 2, 60, 20) * random.gamma(8, 1 / 8, 12)[area])
    columns = {"code": [f"A{each}" for each in area], "year": 2000 + period, "cases": cases, "expected": 25.0}
    return geopandas.GeoDataFrame(columns, geometry=shapely.box(x, y, x + 1000, y + 1000), crs=32654)


def cases(folder):
    space = {"areas": frame(1), "id": "code", "expected": "expected"}
    counts = {**space, "observed": "cases"}
    scan = {**counts, "replicates": 100}
    in_time = {**scan, "areas": frame(6), "time": "year"}
    files = dict(zip(("case_file", "coordinate_file", "matrix_file"), write_files(folder)))
    return [
        ("circular_scan", {**scan, "secondary": "gini"}),
        ("circular_scan", {**scan, "shape": "ellipses", "max_areas": 3, "max_radius_km": 3, "extra_test": False}),
        ("flexible_scan", {**scan, "max_areas": 6}),
        ("flexible_scan", {**scan, "max_areas": 6, "restricted": True}),
        ("flexscan_project", {**files, "max_areas": 6, "replicates": 100}),
        ("space_time_scan", in_time),
        ("temporal_scan", in_time),
        ("trend_scan", in_time),
        ("value_scan", {"areas": frame(6), "value": "cases", "time": "year", "replicates": 100}),
        ("satscan_project", PROJECT),
        ("meet", scan),
        ("focused_test", {**scan, "focus_codes": "A0"}),
        ("power", {**space, "risks": [1, 2], "simulations": 100, "null_simulations": 100}),
        ("car", {**counts, "chains": 1, "draws": 60}),  # all samplers have one driver
    ]


def work(name, arguments, folder):
    """The lines in all steps, and the settings that any of them would name."""
    lines = Counter()
    calls = []

    def count(*_):
        lines["all"] += 1
        return count

    def counted(self, work, shared, tasks, watcher, step):
        before = lines["all"]
        sys.settrace(count)
        try:
            results = [work(shared, task, TaskProgress()) for task in tasks]
        finally:
            sys.settrace(None)
        lower, others = forecast._THIS_THREAD.run.advice(step.outlook)
        calls.extend([*lower, *others] if lines["all"] > before else [])
        return results

    Threads._map = counted
    if name == "satscan_project":
        lines_of_file = "\n".join(f"[{SECTIONS[key]}]\n{key}={value}" for key, value in arguments.items())
        arguments = {"project": write_project(folder, analysis=3, more=lines_of_file)}
    getattr(dm, name)(**arguments, monitor=dm.Monitor(), engine=Threads(1))
    return lines["all"], sorted(set(calls))


def main():
    machine._atomic_load = lambda flag: flag[0]  # Python has neither instruction
    machine._trailing_zeros = lambda word: (int(word) & -int(word)).bit_length() - 1
    calling.advice = shortening.remedies
    forecast.working_seconds = lambda: 0.0
    rows = []
    with tempfile.TemporaryDirectory() as place:
        folder = Path(place)
        for name, arguments in cases(folder):
            work(
                name, {**arguments, **{key: 20 for key in ("replicates", "draws") if key in arguments}}, folder
            )  # imports
            before, named = work(name, arguments, folder)
            assert work(name, arguments, folder)[0] == before, "the count is exact, so any fall is real"
            for setting in named:
                is_of_file = name == "satscan_project"
                change = {setting: PROJECT_FOLLOWED[setting]} if is_of_file else {setting.lower(): FOLLOWED[setting]}
                rows.append((name, setting, work(name, {**arguments, **change}, folder)[0] / before))
    print(json.dumps(rows))


if __name__ == "__main__":
    main()
