import copy
import gc
import sys
from collections import namedtuple

import numba
import numpy as np
import pytest

from diseasemap.algorithms.compiled import inlined, kernel, summing
from diseasemap.algorithms.compiler import parts
from diseasemap.algorithms.kernel_cache import files

Pair = namedtuple("Pair", "table values")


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


def test_plain_numba_functions_can_call_a_kernel():
    assert numba.njit(lambda values: total(values) + 1)(np.ones(3)) == 4


@pytest.mark.parametrize("collecting", [True, False])
def test_a_failed_compilation_leaves_the_collector_as_it_was(collecting):
    (gc.enable if collecting else gc.disable)()
    try:
        with pytest.raises(numba.TypingError):
            kernel(lambda value: value.absent)(1)
        assert gc.isenabled() == collecting
    finally:
        gc.enable()
