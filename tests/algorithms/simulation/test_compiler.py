import copy
import gc
import importlib
import json
import os
import subprocess
import sys
from collections import namedtuple

import numba
import numpy as np
import pytest

from diseasemap.algorithms.compiled import inlined, kernel, summing
from diseasemap.algorithms.kernel_cache import files, fingerprints
from diseasemap.algorithms.numba_version import is_tested

if not is_tested():
    pytest.skip("this numba gets its own compiler, until NEWEST_TESTED is raised", allow_module_level=True)
parts = importlib.import_module("diseasemap.algorithms.compiler.parts")
Pair = namedtuple("Pair", "table values")
SUMMARISE = """
import json, sys
import numpy as np
from diseasemap.algorithms import numba_version
{}
from diseasemap.algorithms.mapping.car.gaussian import gaussian_step
from diseasemap.algorithms.monitor import Monitor
from diseasemap.algorithms.sampling.summary import summarise
from diseasemap.algorithms.simulation.threads import Threads
summary = summarise(list(np.random.default_rng(1).normal(size=(2, 40, 1))), Threads(1), Monitor())
numbers = [*np.ravel(summary), *gaussian_step(1.0, 2.0, -0.3, 0.5)]
print(json.dumps([numbers, "diseasemap.algorithms.compiler.kernels" in sys.modules]))
"""


@pytest.fixture(autouse=True)
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "folder", lambda: tmp_path)


@pytest.fixture
def verdicts(monkeypatch):
    """By name, whether each kernel was compiled without counting references."""
    found = {}
    judge = parts.only_borrows
    monkeypatch.setattr(parts, "only_borrows", lambda state: found.setdefault(state.func_id.func_name, judge(state)))
    return found


@kernel
def first_row(pair):
    return pair.table[0]


@kernel
def total(values):
    result = 0.0
    for value in values:
        result += value
    return result


def define(body):
    names = {"__name__": __name__, "np": np, "first_row": first_row, "total": total}
    exec("def function(pair, random):\n    " + body.replace("; ", "\n    "), names)
    return names["function"]


@pytest.mark.parametrize(
    ("body", "borrows"),
    [
        ("table, values = pair; return total(table[1, 1:]) + total(values)", True),
        ("for i, row in enumerate(pair.table): row[0] = i + random.random(); return len(pair.values)", True),
        ("row = pair.values if pair.values[0] > 0 else pair.table[0]; return row[1]", True),
        ("return pair.table[1]", False),
        ("return 1, pair", False),
        ("return first_row(pair)[1]", False),
        ("return total(np.ones(3))", False),
        ("return total(pair.values * 2)", False),
        ("return total(random.random(3))", False),
        ("return total(pair.values[pair.values > 1])", False),
        ("pair.values[1:] = pair.values[:-1]; return 0", False),
        ("rows = [pair.values]; return rows[0][0]", False),
    ],
)
def test_references_are_counted_unless_a_kernel_only_borrows(verdicts, body, borrows):
    def outcome(function):
        pair = Pair(np.arange(6.0).reshape(2, 3), np.arange(3.0))
        random = np.random.default_rng(1)
        result = copy.deepcopy(function(pair, random))
        gc.collect()
        before = [sys.getrefcount(each) for each in (*pair, random)]
        function(pair, random)
        assert [sys.getrefcount(each) for each in (*pair, random)] == before
        return result, pair

    np.testing.assert_equal(outcome(kernel(define(body))), outcome(define(body)))
    assert verdicts["function"] == borrows


def test_an_array_index_makes_a_copy_that_must_be_freed(verdicts):
    @kernel
    def chosen(values, places):
        return total(values[places])

    assert chosen(np.arange(5.0), np.array([1, 3])) == 4
    assert not verdicts["chosen"]


def test_a_callee_is_translated_once_whatever_constants_it_gets(tmp_path, monkeypatch):
    @kernel
    def scaled(value, factors):
        return value * factors[0] * factors[1]

    @kernel
    def outer(value):
        return scaled(1, (2, 3)) + scaled(2, (value, 5)) + scaled(value, (value, value))

    translated = []
    monkeypatch.setattr(parts, "only_borrows", lambda state: translated.append(state.func_id.func_name))
    assert outer(3) == 6 + 30 + 27
    assert len(list(tmp_path.iterdir())) == 1
    assert scaled(2, (3, 4)) == 24
    assert translated == ["scaled", "outer"]


def test_a_callee_reorders_its_sums_only_for_a_caller_that_does():
    @inlined
    def cancelled(small, large):
        return (small + large) - large

    loose = summing(lambda small, large: cancelled(small, large))
    strict = kernel(lambda small, large: cancelled(small, large) + 0)
    loose(1.0, 1e20)
    assert strict(1.0, 1e20) == cancelled(1.0, 1e20) == 0


def test_an_error_in_a_callee_reaches_python():
    @kernel
    def checked(values):
        if values[0] < 0:
            raise ValueError("negative")
        return values[0]

    with pytest.raises(ValueError, match="negative"):
        kernel(lambda values: checked(values))(np.array([-1.0]))


def test_plain_numba_functions_can_call_what_a_kernel_has_called():
    def function(values, random):
        return total(values) + random.standard_gamma(2.0) + random.standard_gamma(values[0])

    wanted = function(np.ones(3), np.random.default_rng(1))
    for decorator in (kernel, numba.njit):
        assert decorator(function)(np.ones(3), np.random.default_rng(1)) == pytest.approx(wanted)


@pytest.mark.parametrize("collecting", [True, False])
def test_a_failed_compilation_leaves_the_collector_as_it_was(collecting):
    (gc.enable if collecting else gc.disable)()
    try:
        with pytest.raises(numba.TypingError):
            kernel(lambda value: value.absent)(1)
        assert gc.isenabled() == collecting
    finally:
        gc.enable()


@pytest.mark.slow
def test_an_untested_numba_or_a_failed_import_gives_the_same_numbers_the_plain_way(tmp_path_factory):
    def outcome(line):
        variables = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path_factory.mktemp("kernels"))}
        return json.loads(subprocess.check_output([sys.executable, "-c", SUMMARISE.format(line)], env=variables))

    numbers, is_ours = outcome("")
    assert is_ours
    plain = [pytest.approx(numbers, rel=1e-12), False]
    assert outcome("numba_version.NEWEST_TESTED = (0, 1)") == plain
    assert outcome("sys.modules['diseasemap.algorithms.compiler.parts'] = None") == plain


def test_a_change_in_the_compiler_makes_stored_kernels_stale(tmp_path, monkeypatch):
    assert (fingerprints._COMPILER / "parts.py").exists()
    monkeypatch.setattr(fingerprints, "_COMPILER", tmp_path)
    monkeypatch.setattr(fingerprints, "_compiler_digest", fingerprints._compiler_digest.__wrapped__)
    (tmp_path / "parts.py").write_text("faulty")
    before = fingerprints.fingerprint(total)
    (tmp_path / "parts.py").write_text("mended")
    assert fingerprints.fingerprint(total) != before
