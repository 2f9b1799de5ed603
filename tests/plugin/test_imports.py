"""Imports are most of a small run and of the plugin's start, so each may import only what it needs."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import diseasemap

PROBE = """
import gc, json, os, sys
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback
application = QgsApplication([], False)
application.initQgis()
sys.path.append(os.path.join(application.pkgDataPath(), "python", "plugins"))
import processing
by_qgis = set(sys.modules)
collector = (gc.isenabled(), gc.get_threshold())
import diseasemap
plugin = diseasemap.classFactory(None)
plugin.initProcessing()
import diseasemap.plugin.batch_reports, diseasemap.plugin.menu, diseasemap.plugin.setup_offer
diseasemap.processing_provider.dependencies.missing()
if sys.argv[1:]:
    algorithm = plugin.provider.algorithm(sys.argv[1]).create()
    assert algorithm.run(json.loads(sys.argv[2]), QgsProcessingContext(), QgsProcessingFeedback(), {}, False)[1]
assert (gc.isenabled(), gc.get_threshold()) == collector
print(json.dumps(sorted(set(sys.modules) - by_qgis)), flush=True)
os._exit(0)
"""
TOKYO = {
    "INPUT": str(Path(diseasemap.__file__).parent / "sample/tokyo.gpkg"),
    "OBSERVED": "deaths",
    "EXPECTED": "expected",
}
COMPILER = {"numba.np.arraymath", "numba.cpython.unicode", "numba.np.random.generator_methods"}
SCIPY = {f"scipy.{part}" for part in ("linalg", "optimize", "sparse", "spatial", "special", "stats")}
FRAMES = {"pandas", "geopandas", "fiona", "distributed", "matplotlib.pyplot"}
REPORTS = {"matplotlib", "jinja2"}


def imported(*arguments):
    done = subprocess.run([sys.executable, "-c", PROBE, *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return set(json.loads(done.stdout.splitlines()[-1]))


def test_the_start_imports_no_library_and_no_method():
    modules = imported()
    assert "diseasemap.processing_provider.provider" in modules
    assert not modules & {"numpy", "importlib.metadata", "diseasemap.algorithms.arrays", "diseasemap.algorithms.study"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("algorithm", "with_report", "unneeded"),
    [
        ("circularscan", False, COMPILER | SCIPY | REPORTS),
        ("circularscan", True, COMPILER | SCIPY | {"matplotlib"}),
        ("flexiblescan", False, COMPILER | REPORTS | {"scipy.optimize", "scipy.stats"}),
        ("car", False, COMPILER | REPORTS | {"scipy.optimize", "scipy.stats"}),
        ("smr", False, REPORTS | {"numba", "scipy.optimize", "scipy.stats"}),
    ],
)
def test_a_later_run_imports_only_what_it_needs(tmp_path, algorithm, with_report, unneeded):
    parameters = {**TOKYO, "OUTPUT": str(tmp_path / "areas.gpkg")}
    if with_report:
        parameters["REPORT"] = str(tmp_path / "report.html")
    modules = imported(algorithm, json.dumps(parameters))
    if modules & COMPILER:  # the cache was empty
        modules = imported(algorithm, json.dumps(parameters))
    assert "diseasemap.algorithms.study" in modules
    assert sorted(modules & (unneeded | FRAMES)) == []
