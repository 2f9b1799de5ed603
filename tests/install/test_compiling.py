"""The end of the set-up, and the desktop's task, which both compile in child processes."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from qgis.core import QgsApplication, QgsProcessingException, QgsProcessingFeedback, QgsSettings

from diseasemap.algorithms.monitor import Monitor
from diseasemap.algorithms.precompiling import METHODS, THROUGH_OTHERS
from diseasemap.plugin.background_compiling import start_if_needed
from diseasemap.processing_provider import dependencies
from diseasemap.processing_provider.dependencies import folders, interpreter, precompiling, stamps
from diseasemap.processing_provider.dependencies.stamps import Stamps
from diseasemap.processing_provider.provider import ALGORITHMS
from support.children import Children, is_running
from support.wheels import make_wheel


@pytest.fixture
def children(profile, tmp_path, monkeypatch):
    monkeypatch.delenv("DISEASEMAP_PRECOMPILE")
    return Children(tmp_path / "キャッシュ", monkeypatch)


def finish_tasks():
    while QgsApplication.taskManager().countActiveTasks():
        QgsApplication.processEvents()
        time.sleep(0.01)
    QgsApplication.processEvents()


def test_every_algorithm_that_needs_numba_is_compiled():
    assert {kind.id_ for kind in ALGORITHMS if "numba" in kind.libraries} == {*METHODS, *THROUGH_OTHERS}


def test_setup_compiles_though_nothing_is_installed_and_only_once(run, children):
    first = run("setup")
    assert first["N_INSTALLED"] == 0 and "The methods are compiled." in first.log
    assert "Every method is already compiled." in run("setup").log
    assert children.methods() == list(METHODS)


def test_several_children_share_the_methods(run, children, monkeypatch):
    monkeypatch.setenv("DISEASEMAP_THREADS", "3")
    run("setup")
    assert sorted(children.methods()) == sorted(METHODS)
    assert Stamps().uncompiled() == []


def test_nothing_is_compiled_without_numba_or_when_it_is_not_wanted(run, children, monkeypatch):
    run("setup", COMPILE=False)
    monkeypatch.setattr(dependencies, "missing", lambda names: ["numba"] if names == dependencies.COMPILED else [])
    run("setup")
    assert start_if_needed() is None
    assert children.methods() == []


def test_a_cancelled_setup_ends_its_child_and_the_next_does_the_rest(run, children):
    import processing

    hang = children.folder / f"{METHODS[2]}.hangs"
    hang.touch()

    class Impatient(QgsProcessingFeedback):
        def setProgress(self, percent):
            if METHODS[2] in children.methods():
                self.cancel()

    with pytest.raises(QgsProcessingException, match="compiled so far, are kept"):
        processing.run("diseasemap:setup", {}, feedback=Impatient())
    assert not is_running(children.wait_for(METHODS[2]))
    hang.unlink()
    run("setup")
    assert children.methods() == [*METHODS[:3], *METHODS[2:]]


def test_a_failure_is_a_warning_that_loses_no_library_and_only_setup_tries_again(run, children, wheels, monkeypatch):
    monkeypatch.setattr(dependencies, "ALL", (*dependencies.ALL, "tinylib"))
    make_wheel(wheels, "tinylib", "2.0")
    (children.folder / "car.fails").touch()
    results = run("setup", WHEELS=str(wheels))
    assert results["N_INSTALLED"] == 1 and (folders.installs()[0] / "tinylib").is_dir()
    assert "when they run: Bayesian smoothing (CAR models). Details:\nLLVM ERROR" in results.log
    assert start_if_needed() is None
    run("setup")
    assert children.methods() == [*METHODS, "car"]


def test_a_python_that_is_not_found_is_a_warning_too(run, children, monkeypatch):
    monkeypatch.setattr(interpreter, "_python_candidates", tuple)
    assert "that belongs to QGIS was not found" in run("setup").log
    assert start_if_needed() is None


@pytest.mark.parametrize("change", ["code", "numba", "processor", "cache"])
def test_what_outdates_the_kernels_outdates_the_stamps(change, run, children, tmp_path, monkeypatch):
    source = tmp_path / "plugin" / "algorithms" / "scan.py"
    source.parent.mkdir(parents=True)
    source.write_text("old")
    monkeypatch.setattr(stamps, "ROOT", tmp_path / "plugin")
    run("setup")
    (source.parent / "__pycache__").mkdir()
    (source.parent / "__pycache__" / "scan.pyc").touch()
    assert Stamps().untried() == []
    if change == "code":
        source.write_text("newer")
    elif change == "numba":
        real = stamps.find_version
        monkeypatch.setattr(stamps, "find_version", lambda name, _: (99,) if name == "numba" else real(name, name))
    elif change == "processor":
        monkeypatch.setenv("PROCESSOR_IDENTIFIER", "another")
    else:
        shutil.rmtree(children.folder)
    assert Stamps().untried() == list(METHODS)


def test_the_background_gives_way_runs_in_one_qgis_and_goes_on_after_a_stop(plugin, children):
    hang = children.folder / f"{METHODS[1]}.hangs"
    hang.touch()
    task = start_if_needed()
    try:
        QgsApplication.processEvents()
        child = children.wait_for(METHODS[1])
        assert os.getpriority(os.PRIO_PROCESS, child) == 19
        assert start_if_needed() is None
    finally:
        task.stop()
    assert not is_running(child)
    finish_tasks()
    task.stop()  # as an unload does, long after
    hang.unlink()
    task = start_if_needed()
    finish_tasks()
    assert children.methods() == [*METHODS[:2], *METHODS[1:]]
    assert start_if_needed() is None


def test_the_setting_turns_the_background_off(plugin, children):
    key = "Processing/Configuration/DISEASEMAP_PRECOMPILE"
    QgsSettings().setValue(key, False)
    try:
        assert start_if_needed() is None
    finally:
        QgsSettings().remove(key)


@pytest.mark.slow
def test_a_real_child_fills_the_cache_that_this_process_reads(profile, tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "キャッシュ 1"))
    monkeypatch.delenv("NUMBA_DISABLE_JIT", raising=False)
    monitor = Monitor()
    precompiling.compile_methods(["focusedtest"], Stamps(), monitor)
    assert monitor.warnings == []
    assert Stamps().is_compiled("focusedtest")
    script = """
import diseasemap as dm
dm.focused_test("sample/tokyo.gpkg", "deaths", expected="expected", id="code", focus_codes="13107")
"""
    assert len(list(tmp_path.glob("キャッシュ 1/diseasemap/*"))) > 1
    done = subprocess.run([sys.executable, "-c", script], cwd=stamps.ROOT, capture_output=True, text=True, check=True)
    assert "compiling" not in done.stderr


def test_deciding_imports_no_heavy_library():
    script = """
import sys
import qgis.core
by_qgis = set(sys.modules)
import diseasemap.plugin.background_compiling as background
background.Stamps().untried()
print(sorted({"numba", "llvmlite", "scipy", "matplotlib", "shapely"} & (set(sys.modules) - by_qgis)))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


@pytest.mark.slow
def test_after_the_setup_no_algorithm_compiles(tmp_path):
    variables = {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path / "profile")}
    command = [sys.executable, Path(__file__).with_name("after_setup.py"), tmp_path]
    done = subprocess.run(command, env={**os.environ, **variables}, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    seen = json.loads(done.stdout.splitlines()[-1])
    assert "The methods are compiled." in seen["setup"]
    assert seen["left_out"] == ["setup"]
    assert seen["compiled"] == []
