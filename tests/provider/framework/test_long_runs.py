"""No algorithm can run for long without saying so, and none names a setting that it lacks."""

import inspect
import re

import pytest
from qgis.core import QgsApplication

from diseasemap.algorithms.catalogue import methods
from diseasemap.algorithms.projects.satscan import settings_table
from support.running import run_algorithm
from support.slow_engine import Clock, notices, slow_steps
from support.steps import STEPS, step_files

BY_NAME = {step["name"]: step for step in STEPS}
MODELS = ["study", "atlas"]


@pytest.fixture(scope="module")
def files(tmp_path_factory, plugin):
    folder = tmp_path_factory.mktemp("long")
    return {**step_files(folder), "folder": folder}


def notices_of(name, files, folder, **changes):
    given = {
        key: value.format(**files) if isinstance(value, str) else value
        for key, value in BY_NAME[name]["parameters"].items()
    }
    if name == "publish":
        given["PAGE"] = folder / "page.html"
    result = run_algorithm(name, **{**given, **changes})
    return result, notices(result.log.splitlines())


def has_engine(method):
    return "engine" in inspect.signature(method.function()).parameters


@pytest.mark.parametrize("method", methods(), ids=lambda method: method.id)
def test_every_method_tells_of_a_long_run_once(files, tmp_path, monkeypatch, method):
    parameters = QgsApplication.processingRegistry().algorithmById(f"diseasemap:{method.id}").parameterDefinitions()
    names = {parameter.name() for parameter in parameters}
    if not has_engine(method):
        Clock(monkeypatch, each_reading=30)
        assert notices_of(method.id, files, tmp_path)[1] == ["This step is slow, and its time can't be estimated."]
        return
    slow_steps(monkeypatch, 600)
    changes = {key: value for key, value in {"REPLICATES": 199, "DRAWS": 600}.items() if key in names}
    _, (notice,) = notices_of(method.id, files, tmp_path, **changes)
    assert re.search(r"needs (about|at least) \d+ min more", notice)
    named = set(re.findall(r"\b[A-Z][A-Z_]{3,}\b", notice))
    assert named <= names
    if method.id == "satscanproject":
        named = set(re.search(r"project file: (.*)\.", notice)[1].split(", "))
        assert named <= set(settings_table.SETTINGS)
    assert named


@pytest.mark.parametrize("name", ["publish", "printmap"])
def test_so_do_the_algorithms_that_only_present(files, tmp_path, monkeypatch, name):
    Clock(monkeypatch, each_reading=30)
    assert len(notices_of(name, files, tmp_path)[1]) == 1


@pytest.mark.parametrize("name", MODELS)
def test_a_models_step_says_whose_settings_it_names(files, tmp_path, monkeypatch, name):
    slow_steps(monkeypatch, 600)
    said = notices_of(name, files, tmp_path, **{"report:REPORT": tmp_path / "report.html"})[1]
    assert said
    assert all(notice.endswith("edit the model, or run the step by itself.") for notice in said)


def test_the_notice_is_in_no_output(files, tmp_path, monkeypatch):
    slow_steps(monkeypatch, 600)
    outputs = {"OUTPUT": tmp_path / "scan.gpkg", "REPORT": tmp_path / "scan.html"}
    assert notices_of("circularscan", files, tmp_path, REPLICATES=199, **outputs)[1]
    assert [name for name, path in outputs.items() if b"this pace" in path.read_bytes()] == []
