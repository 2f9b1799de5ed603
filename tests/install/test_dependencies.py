"""Finding and installing libraries, with real pip and tiny wheels made here."""

import importlib
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy
import pytest

from diseasemap.algorithms.messages import InputError
from diseasemap.algorithms.monitor import Cancelled, Monitor
from diseasemap.processing_provider import dependencies
from diseasemap.processing_provider.dependencies import folders, installer, interpreter
from diseasemap.processing_provider.dependencies.installer import install
from diseasemap.processing_provider.dependencies.libraries import LIBRARIES, Library

TINY = Library("tinylib", "tinylib", "2.0")


def make_wheel(folder, name, version, needs=(), code="", files=()):
    info = f"{name}-{version}.dist-info"
    requires = "".join(f"Requires-Dist: {need}\n" for need in needs)
    with zipfile.ZipFile(folder / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
        wheel.writestr(f"{name}/__init__.py", f"__version__ = '{version}'\n{code}")
        for file in files:
            wheel.writestr(file, "")
        wheel.writestr(f"{info}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n{requires}")
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        wheel.writestr(f"{info}/RECORD", "")


def put_on_path(folder, name, version, **options):
    folder.mkdir(exist_ok=True)
    make_wheel(folder, name, version, **options)
    zipfile.ZipFile(folder / f"{name}-{version}-py3-none-any.whl").extractall(folder)
    sys.path.insert(0, str(folder))
    importlib.invalidate_caches()


@pytest.fixture(autouse=True)
def profile(tmp_path, monkeypatch):
    folder = tmp_path / "プロファイル 1"
    folder.mkdir()
    monkeypatch.setattr(folders, "profile", lambda: folder)
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setitem(LIBRARIES, "tinylib", TINY)
    yield folder
    for name in ("tinylib", "tinyhelper"):
        sys.modules.pop(name, None)


@pytest.fixture
def wheels(tmp_path):
    folder = tmp_path / "ホイール #1"
    folder.mkdir()
    return folder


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


def test_an_install_fits_the_numpy_at_hand_and_works_at_once(profile, wheels):
    make_wheel(wheels, "tinylib", "3.0", needs=["numpy>=99"])
    make_wheel(wheels, "tinylib", "2.5", needs=["numpy>=1.20", "scipy", "tinyhelper"], code="import tinyhelper")
    make_wheel(wheels, "tinyhelper", "1.0")
    make_wheel(wheels, "numpy", "99.0")
    folder = install([TINY], wheels, Monitor())
    assert sorted(path.name for path in folder.iterdir()) == [
        "tinyhelper",
        "tinyhelper-1.0.dist-info",
        "tinylib",
        "tinylib-2.5.dist-info",
    ]
    assert [path.name for path in profile.iterdir()] == ["diseasemap"]
    assert "numpy{}.{}".format(*numpy.__version__.split(".")) in folder.parent.name
    dependencies.require(["tinylib"])
    assert importlib.import_module("tinylib").__version__ == "2.5"


def test_an_upgrade_moves_the_companion_and_leaves_the_earlier_install_alone(wheels):
    earlier = folders.home() / "9"
    earlier.parent.mkdir(parents=True)
    put_on_path(earlier, "tinylib", "1.0")
    put_on_path(earlier, "tinyhelper", "1.0")
    before = sorted(earlier.rglob("*"))
    make_wheel(wheels, "tinylib", "2.0", needs=["tinyhelper>=2"])
    make_wheel(wheels, "tinyhelper", "2.0")
    folder = install([TINY._replace(companions=("tinyhelper",))], wheels, Monitor())
    assert sorted(earlier.rglob("*")) == before
    assert sys.path[:2] == [str(folder), str(earlier)]
    assert dependencies.missing(["tinylib"]) == []


@pytest.mark.parametrize(
    ("wheel", "reason"),
    [
        ({"needs": ["tinyhelper"]}, "must hold wheels(?s:.*)tinyhelper"),
        ({"code": "raise ImportError('DLL load failed')"}, "do not load(?s:.*)DLL load failed"),
        ({"files": ["numpy/__init__.py"]}, "own numpy"),
        (None, "no wheels"),
    ],
)
def test_a_failure_says_why_and_leaves_nothing(profile, wheels, wheel, reason):
    if wheel:
        make_wheel(wheels, "tinylib", "2.0", **wheel)
    with pytest.raises(InputError, match=reason):
        install([TINY], wheels, Monitor())
    assert list(profile.iterdir()) == []
    assert dependencies.missing(["tinylib"]) == ["tinylib"]


def test_a_profile_that_cannot_be_written_is_named(profile, wheels):
    profile.rmdir()
    profile.write_text("")
    make_wheel(wheels, "tinylib", "2.0")
    with pytest.raises(InputError, match=f"could not be written to .*{profile.name}"):
        install([TINY], wheels, Monitor())


def test_cancel_stops_the_running_program_and_leaves_nothing(profile, wheels, tmp_path):
    started = tmp_path / "started"
    hang = f"import os, pathlib, time; pathlib.Path({str(started)!r}).write_text(str(os.getpid())); time.sleep(600)"
    make_wheel(wheels, "tinylib", "2.0", code=hang)
    monitor = Monitor()
    monitor.is_cancelled = lambda: started.exists() and bool(started.read_text())
    with pytest.raises(Cancelled):
        install([TINY], wheels, monitor)
    assert list(profile.iterdir()) == []
    with pytest.raises(ProcessLookupError):
        os.kill(int(started.read_text()), 0)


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


def test_a_python_without_pip_uses_a_wheel_of_it(tmp_path, wheels, monkeypatch):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "bare"], check=True)
    python = str(tmp_path / "bare" / "bin" / "python")
    monkeypatch.setattr(installer, "find_python", lambda monitor: python)
    make_wheel(wheels, "tinylib", "2.0")
    assert (install([TINY], wheels, Monitor()) / "tinylib").is_dir()

    bundled = interpreter.find_pip(python, None, Monitor())[1]
    monkeypatch.setattr(interpreter, "_bundled_wheel_folders", list)
    with pytest.raises(InputError, match="has no pip"):
        interpreter.find_pip(python, wheels, Monitor())
    wheel = Path(bundled).parent
    (wheels / wheel.name).write_bytes(wheel.read_bytes())
    assert interpreter.find_pip(python, wheels, Monitor()) == [python, str(wheels / wheel.name / "pip")]


def test_setup_installs_what_is_missing_and_then_has_nothing_to_do(run, wheels, monkeypatch):
    monkeypatch.setattr(dependencies, "ALL", (*dependencies.ALL, "tinylib"))
    make_wheel(wheels, "tinylib", "2.0")
    assert run("setup", WHEELS=str(wheels))["N_INSTALLED"] == 1
    assert run("setup", WHEELS=str(wheels))["N_INSTALLED"] == 0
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


def test_a_refusal_by_code_signing_is_not_a_broken_library(wheels):
    refusal = "raise ImportError('code signature not valid for use in process: different Team IDs')"
    make_wheel(wheels, "tinylib", "2.0", code=refusal)
    assert (install([TINY], wheels, Monitor()) / "tinylib").is_dir()
