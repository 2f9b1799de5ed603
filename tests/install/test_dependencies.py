"""Finding libraries, and `diseasemap:setup` in QGIS."""

import importlib
import subprocess
import sys
from pathlib import Path

import pytest

from diseasemap.algorithms.messages import InputError
from diseasemap.algorithms.monitor import Monitor
from diseasemap.processing_provider import dependencies
from diseasemap.processing_provider.dependencies import folders, interpreter
from diseasemap.processing_provider.dependencies.libraries import LIBRARIES
from support.wheels import TINY, make_wheel, put_on_path

pytestmark = pytest.mark.usefixtures("profile")


@pytest.mark.parametrize(("version", "absent"), [("1.9.9", True), ("2", False), ("2.0.0", False), ("10.1rc1", False)])
def test_versions_are_compared_without_an_import(tmp_path, version, absent):
    put_on_path(tmp_path / "site", "tinylib", version)
    assert dependencies.missing(["tinylib"]) == ["tinylib"] * absent
    assert "tinylib" not in sys.modules


def test_the_copy_that_would_load_decides_even_without_metadata(tmp_path):
    put_on_path(tmp_path / "behind", "tinylib", "3.0")
    (tmp_path / "tinylib.py").write_text("__version__ = '1.8.5'")
    sys.path.insert(0, str(tmp_path))
    assert dependencies.missing(["tinylib"]) == ["tinylib"]


def test_the_error_names_the_library_and_the_remedy():
    with pytest.raises(InputError, match=r": tinylib>=2\.0\. Run diseasemap:setup"):
        dependencies.require(["scipy", "tinylib"])


def test_an_old_library_already_loaded_asks_for_a_restart(tmp_path):
    put_on_path(tmp_path / "old", "tinylib", "1.0")
    importlib.import_module("tinylib")
    put_on_path(tmp_path / "new", "tinylib", "2.0")
    with pytest.raises(InputError, match="tinylib is still loaded"):
        dependencies.require(["tinylib"])


def test_another_plugin_keeps_its_old_shapely_while_we_use_ours(tmp_path):
    put_on_path(tmp_path / "old", "shapely", "1.8.5", files=["shapely/geometry.py"])
    script = """
import sys
import qgis.core  # newer QGIS imports a shapely itself, and needs a whole one
for name in [name for name in sys.modules if name.startswith("shapely")]:
    del sys.modules[name]
sys.path.insert(0, sys.argv[1])
import shapely.geometry as theirs
del sys.path[0]
from diseasemap.processing_provider import dependencies
dependencies.require(["shapely"])
from diseasemap.algorithms.geos import shapely as ours
import shapely.geometry
print(ours.area(ours.box(0, 0, 2, 3)), shapely.__version__, shapely.geometry is theirs)
"""
    printed = subprocess.check_output([sys.executable, "-c", script, tmp_path / "old"], text=True)
    assert printed.split() == ["6.0", "1.8.5", "True"]


def test_shapely_keeps_to_its_own_geos_in_a_program_that_has_another():
    script = """
import ctypes, ctypes.util
ctypes.CDLL(ctypes.util.find_library("geos_c"), ctypes.RTLD_GLOBAL)  # as in the programs qgis and qgis_process
from diseasemap.processing_provider import dependencies
dependencies.require(["shapely"])
from diseasemap.algorithms.geos import shapely
print(shapely.from_wkb(shapely.box(0, 0, 2, 3).wkb).area)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "6.0"


def test_python_is_found_when_the_executable_is_qgis(tmp_path, monkeypatch):
    qgis = tmp_path / "MacOS" / "QGIS"
    python = tmp_path / "MacOS" / "bin" / "python3"
    python.parent.mkdir(parents=True)
    python.symlink_to(Path(sys.executable).resolve())
    other = tmp_path / "python3"
    other.write_text("#!/bin/sh\necho '(2, 7)'")
    other.chmod(0o755)
    for name in ("exec_prefix", "base_exec_prefix"):
        monkeypatch.setattr(sys, name, str(tmp_path))
    monkeypatch.setattr(sys, "executable", str(qgis))
    monkeypatch.setattr(sys, "stderr", None)
    monkeypatch.setenv("PATH", "")
    assert interpreter.find_python(Monitor()) == str(python)
    python.unlink()
    with pytest.raises(InputError, match="was not found"):
        interpreter.find_python(Monitor())


def test_setup_installs_what_is_missing_and_then_has_nothing_to_do(run, wheels, monkeypatch):
    monkeypatch.setattr(dependencies, "ALL", (*dependencies.ALL, "tinylib"))
    make_wheel(wheels, "tinylib", "2.0")
    assert run("setup", WHEELS=str(wheels), COMPILE=False)["N_INSTALLED"] == 1
    assert run("setup", WHEELS=str(wheels), COMPILE=False)["N_INSTALLED"] == 0
    assert len(folders.installs()) == 1


def test_setup_offers_every_library():
    assert {*dependencies.ALL, *dependencies.DASK} == set(LIBRARIES) - {TINY.module}


def test_the_rest_is_installed_where_no_numba_fits(run, wheels, monkeypatch):
    monkeypatch.setattr(dependencies, "missing", lambda names: ["numba", "tinylib"] if "numba" in names else [])
    make_wheel(wheels, "numba", "99.0", needs=["numpy>=99"])
    make_wheel(wheels, "tinylib", "2.0")
    results = run("setup", WHEELS=str(wheels))
    assert results["N_INSTALLED"] == 1
    assert "No version of numba fits" in results.log
    assert (folders.installs()[0] / "tinylib").is_dir()
