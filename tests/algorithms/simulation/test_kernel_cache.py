import errno
import importlib
import os
import pkgutil
import subprocess
import sys
from collections import namedtuple
from pathlib import Path, PureWindowsPath
from types import ModuleType

import numba
import numpy as np
import pytest

from diseasemap import algorithms
from diseasemap.algorithms.compiled import CarefulDispatcher, kernel
from diseasemap.algorithms.kernel_cache import files, fingerprints

HEADER = "from diseasemap.algorithms.compiled import kernel\n"
INNER = HEADER + "from constants import VALUE\n@kernel\ndef value():\n    return VALUE{}\n"
OUTER = HEADER + "from inner import value\n@kernel\ndef doubled():\n    return 2 * value()\n"
CALL = "from outer import doubled; print(doubled(), sum(doubled.stats.cache_hits.values()))"
FIND_FOLDER = files.folder.__wrapped__


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "folder", lambda: tmp_path)
    monkeypatch.setattr(fingerprints, "_changed", set())
    return tmp_path


def define(expression, decorator=kernel, **names):
    """A kernel as a new process would find it."""
    names["__name__"] = "invented_kernels"
    sys.modules.setdefault(names["__name__"], ModuleType(names["__name__"]))
    exec(f"def function(x):\n    return {expression}", names)
    return decorator(names["function"])


def value_and_hits(function, argument=1):
    return function(argument), sum(function.stats.cache_hits.values())


def module_with(**values):
    module = ModuleType("constants")
    vars(module).update(values)
    return module


def test_the_cache_serves_new_processes_until_an_imported_kernel_or_constant_changes(tmp_path):
    def in_a_new_process():
        variables = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        output = subprocess.check_output([sys.executable, "-B", "-c", CALL], cwd=tmp_path, env=variables)
        return tuple(map(int, output.split()))

    (tmp_path / "outer.py").write_text(OUTER)
    (tmp_path / "inner.py").write_text(INNER.format(""))
    (tmp_path / "constants.py").write_text("VALUE = 1")
    assert in_a_new_process() == (2, 0)
    (tmp_path / "inner.py").write_text("# a comment\n" + INNER.format(""))
    assert in_a_new_process() == (2, 1)
    (tmp_path / "constants.py").write_text("VALUE = 3")
    assert in_a_new_process() == (6, 0)
    (tmp_path / "inner.py").write_text(INNER.format(" + 2"))
    assert in_a_new_process() == (10, 0)
    assert len(list((tmp_path / "cache").rglob("*.nbc"))) == 1, "a new version replaces the old"


@pytest.mark.parametrize(
    ("expression", "holding"),
    [
        ("x * C", float),
        ("x * C[1][0]", lambda value: ((0,), (value,))),
        ("x * C[1500]", lambda value: np.where(np.arange(3000) == 1500, value, 0)),
        ("x * C.inner.VALUE", lambda value: module_with(inner=module_with(VALUE=value))),
        ("x * C(2, 3).own", lambda value: namedtuple("Box", "own other" if value == 2 else "other own")),
        ("sum([x * C for _ in range(1)])", int),
    ],
)
def test_the_cache_follows_whatever_a_kernel_bakes_in(cache, expression, holding):
    assert value_and_hits(define(expression, C=holding(2))) == (2, 0)
    assert value_and_hits(define(expression, C=holding(2))) == (2, 1)
    assert value_and_hits(define(expression, C=holding(3))) == (3, 0)


def test_the_cache_follows_the_order_of_an_arguments_fields(cache):
    assert define("x.low")(namedtuple("Pair", "low high")(1, 2.0)) == 1
    assert define("x.low")(namedtuple("Pair", "high low")(1, 2.0)) == 2


def test_a_kernels_options_are_part_of_its_fingerprint(cache):
    careless = define("x", numba.njit(fastmath=True))
    assert fingerprints.fingerprint(careless) != fingerprints.fingerprint(define("x", numba.njit))


def test_a_constant_reassigned_in_one_process_does_not_reach_the_next(cache):
    first = define("x * C", C=2)
    outer = define("inner(x) + 0", inner=first)
    assert first(1) == 2
    first.py_func.__globals__["C"] = 3
    assert outer(1) == 2  # numba keeps what it has compiled
    fingerprints._changed.clear()
    assert define("inner(x) + 0", inner=define("x * C", C=3))(1) == 3


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[: len(data) // 2], lambda data: data[:900] + b"\xff" * 8 + data[908:]],
    ids=["empty", "truncated", "overwritten"],
)
def test_a_damaged_entry_costs_one_compilation(cache, damage):
    define("x + 1")(1)
    (entry,) = cache.iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert value_and_hits(define("x + 1")) == (2, 0)
    assert value_and_hits(define("x + 1")) == (2, 1)


def test_an_entry_that_can_be_neither_read_nor_replaced_costs_a_compilation(cache):
    define("x + 1")(1)
    (entry,) = cache.iterdir()
    entry.unlink()
    entry.mkdir()
    assert value_and_hits(define("x + 1")) == (2, 0)
    assert list(cache.iterdir()) == [entry]


def test_a_full_disk_costs_a_compilation_and_leaves_nothing(cache, monkeypatch):
    def fill(path, _):
        path.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", fill)
    assert value_and_hits(define("x + 1")) == (2, 0)
    assert list(cache.iterdir()) == []


@pytest.mark.parametrize("name", ["a file", "x" * 300], ids=["not a folder", "too long"])
def test_a_folder_that_cannot_be_made_is_passed_over(tmp_path, monkeypatch, name):
    (tmp_path / "a file").touch()
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / name))
    assert tmp_path not in FIND_FOLDER().parents


def test_denied_folders_are_tried_once_each(monkeypatch):
    tried = []

    def deny(path, **_):
        tried.append(path)
        raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(Path, "mkdir", deny)
    FIND_FOLDER()
    assert len(tried) == len(set(tried)) >= 2


def test_paths_fit_windows_in_a_qgis_profile(cache, monkeypatch):
    define("x + 1")(1)
    (entry,) = cache.iterdir()
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    monkeypatch.setattr(files, "_can_write", lambda _: True)
    inside = FIND_FOLDER().relative_to(Path(algorithms.__file__).parents[1])
    profile = PureWindowsPath("C:/Users", "u" * 40, "AppData/Roaming/QGIS/QGIS3/profiles/default")
    assert len(str(profile / "python/plugins/diseasemap" / inside / entry.name)) < 260


def test_every_kernel_of_the_library_can_be_cached(cache):
    kernels = set()
    for found in pkgutil.walk_packages(algorithms.__path__, f"{algorithms.__name__}."):
        if "compiled import" in Path(found.module_finder.find_spec(found.name).origin).read_text("utf-8"):
            kernels.update(filter(numba.extending.is_jitted, vars(importlib.import_module(found.name)).values()))
    assert len({fingerprints.fingerprint(each) for each in kernels}) == len(kernels) > 100


def test_named_tuples_that_differ_only_at_their_start_get_their_own_versions(cache):
    first_of = define("x.a[0]")
    first_of.__class__ = CarefulDispatcher
    pair = namedtuple("P", ["a", "b" * 60])
    for dtype in [np.int32, np.float32] * 50:
        assert first_of(pair(np.array([7], dtype), 0)) == 7
    assert len(first_of.overloads) == 2
