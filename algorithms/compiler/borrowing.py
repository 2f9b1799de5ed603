"""Finds the kernels that only use their caller's arrays, and so need not count references to them.

Counting is most of the code for a named tuple of arrays. Whatever is not known to be safe keeps it.
"""

from __future__ import annotations

from typing import Any

from numba.core import ir, types

_PASSING_ON = ("build_tuple", "cast", "exhaust_iter", "getiter", "iternext", "pair_first", "pair_second", "null")
_LOOKING = (len, enumerate, zip)
_PLAIN_STATEMENTS = (ir.Branch, ir.Del, ir.Jump, ir.StaticRaise)


def only_borrows(state: Any) -> bool:
    """Whether a typed function neither makes, keeps nor returns anything whose references are counted."""
    kinds = state.typemap
    models = state.targetctx.data_model_manager
    owners = {kind for kind in set(kinds.values()) if _is_counted(kind, models)}
    if not all(map(_is_made_of_arrays, owners)):
        return False
    counted = {name for name, kind in kinds.items() if kind in owners}
    statements = (statement for block in state.func_ir.blocks.values() for statement in block.body)
    return all(_statement_borrows(statement, kinds, counted) for statement in statements)


def _is_counted(kind: Any, models: Any) -> bool:
    try:
        return bool(models[kind].contains_nrt_meminfo())
    except KeyError:  # a type that has no value at run time
        return False


def _is_made_of_arrays(kind: Any) -> bool:
    """Unlike a list, these can't come to hold anything new."""
    if isinstance(kind, types.BaseTuple):
        return all(map(_is_made_of_arrays, kind))
    if isinstance(kind, types.BoundFunction):
        return isinstance(kind.this, types.NumPyRandomGeneratorType)
    # An iterator's source is a variable too, and is judged as such.
    walking = (types.ArrayIterator, types.UniTupleIter, types.EnumerateType, types.ZipType, types.Pair)
    return isinstance(kind, (types.Array, types.NumPyRandomGeneratorType, types.Number, types.Boolean, *walking))


def _statement_borrows(statement: Any, kinds: Any, counted: set[str]) -> bool:
    if isinstance(statement, _PLAIN_STATEMENTS):
        return True
    if isinstance(statement, ir.Assign):
        value = statement.value
        if isinstance(value, ir.Expr):
            return _expression_borrows(value, statement.target.name in counted, kinds, counted)
        return not isinstance(value, ir.Yield)
    if isinstance(statement, (ir.SetItem, ir.StaticSetItem)):  # assigning an array may copy it first
        return all(used.name not in counted for used in statement.list_vars() if used is not statement.target)
    return isinstance(statement, ir.Return) and statement.value.name not in counted


def _expression_borrows(expression: Any, gives_counted: bool, kinds: Any, counted: set[str]) -> bool:
    takes_counted = any(used.name in counted for used in expression.list_vars())
    if expression.op in _PASSING_ON or not (gives_counted or takes_counted):
        return True
    if expression.op == "getattr":
        return not gives_counted or not isinstance(kinds[expression.value.name], types.Array)
    if expression.op in ("getitem", "static_getitem"):  # an array as the index makes a copy
        index = expression.index if expression.op == "getitem" else expression.index_var
        return index is None or index.name not in counted
    if expression.op == "call":
        function = kinds[expression.func.name]
        if isinstance(function, (types.Dispatcher, types.BoundFunction)):  # compiled apart, with its own counting
            return not gives_counted
        return isinstance(function, types.Function) and function.typing_key in _LOOKING
    return False
