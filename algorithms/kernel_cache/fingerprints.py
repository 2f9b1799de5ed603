"""Hashes of all that goes into a kernel's machine code. Comments and line numbers do not."""

from __future__ import annotations

import enum
import hashlib
import sys
import weakref
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from types import BuiltinFunctionType, CodeType, FunctionType, ModuleType
from typing import Any

import llvmlite
import numba
import numpy as np
from llvmlite import ir
from numba.core.extending import _Intrinsic

from .files import NAME_LENGTH

_COMPILER = Path(__file__).parents[1] / "compiler"
_KNOWN_BY_VERSION = ("builtins", "llvmlite", "math", "numba", "numpy")
_SETTINGS = ("BOUNDSCHECK", "DEBUGINFO_DEFAULT", "LOOP_VECTORIZE", "OPT", "SLP_VECTORIZE", "USING_SVML")
_PLAIN = (type(None), type(Ellipsis), bool, int, float, complex, str, bytes, slice, np.dtype, np.ufunc)

_first_seen: weakref.WeakKeyDictionary[Any, bytes] = weakref.WeakKeyDictionary()
_changed: set[str] = set()


class Uncacheable(Exception):
    """A hash could not vouch for this kernel."""


def entry_name(kernel: Any, signature: Any, codegen: Any) -> str:
    """One name for each kernel, list of argument types and machine, so that a new version replaces the old."""
    versions = (sys.implementation.cache_tag, np.__version__, numba.__version__, llvmlite.__version__)
    settings = [getattr(numba.config, name, None) for name in _SETTINGS]
    arguments = [_describe_type(argument) for argument in signature]
    return _hash(_name(kernel.py_func), arguments, versions, settings, codegen.magic_tuple()).hex()[:NAME_LENGTH]


def fingerprint(kernel: Any) -> bytes:
    """Hash a kernel's code, options and constants, with those of every function that it reaches."""
    reached = [kernel]
    digests = []
    for function in reached:  # it grows on the way
        called: list[Any] = []
        digest = _hash(_describe_function(function, called))
        if _first_seen.setdefault(function, digest) != digest:
            _changed.add(function.__name__)
        reached.extend(other for other in called if other not in reached)
        digests.append(digest)
    if _changed:  # a constant was reassigned, and code compiled by now may hold either value
        raise Uncacheable(*_changed)
    return _hash(digests, _compiler_digest())


@cache
def _compiler_digest() -> bytes:
    """A mended compiler must not be served what the faulty one made."""
    return _hash([source.read_bytes() for source in sorted(_COMPILER.glob("*.py"))])


def _describe_function(function: Any, called: list[Any]) -> object:
    options = None
    if numba.extending.is_jitted(function):
        options = (function.targetoptions, function.locals)
        function = function.py_func
    names = sorted(set(_names_in(function.__code__)))
    used = {name: function.__globals__[name] for name in names if name in function.__globals__}
    cells = [cell.cell_contents for cell in function.__closure__ or ()]
    parts = (_name(function), options, function.__code__, function.__defaults__, function.__kwdefaults__, cells, used)
    return _describe(parts, names, called)


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)


def _describe(value: Any, names: list[str], called: list[Any]) -> object:
    """A value in terms whose repr is the same in every process. Functions are named, and added to `called`."""

    def each(values: Any) -> list[object]:
        return [_describe(item, names, called) for item in values]

    if isinstance(value, enum.Enum):
        return each((type(value), value.name))
    if isinstance(value, (np.ndarray, np.generic)):
        return repr(value.dtype), value.shape, value.flags.c_contiguous, hashlib.sha256(value.tobytes()).digest()
    if isinstance(value, _PLAIN):
        return repr(value)
    if isinstance(value, (tuple, list)):
        return each((type(value), *value))
    if isinstance(value, (set, frozenset)):
        return sorted(each(value), key=repr)
    if isinstance(value, dict):
        return sorted(each(value.items()), key=repr)
    if isinstance(value, CodeType):
        arguments = (value.co_argcount, value.co_kwonlyargcount, value.co_flags, value.co_varnames, value.co_freevars)
        return value.co_code, getattr(value, "co_exceptiontable", b""), value.co_names, arguments, each(value.co_consts)
    if isinstance(value, ModuleType):
        if _is_known_by_version(value.__name__):
            return value.__name__
        others = {name: [other for other in names if other != name] for name in names if name in vars(value)}
        return [(name, _describe(vars(value)[name], rest, called)) for name, rest in others.items()]
    if isinstance(value, numba.types.Type):
        return _describe_type(value)
    if isinstance(value, ir.Type):
        return str(value)
    if isinstance(value, type):
        members = {name: member.value for name, member in getattr(value, "__members__", {}).items()}
        defaults = getattr(value, "_field_defaults", {})
        return _name(value), getattr(value, "_fields", ()), each(defaults.items()), each(members.items())
    if isinstance(value, _Intrinsic):
        value = value._defn
    if numba.extending.is_jitted(value) or isinstance(value, FunctionType):
        if not _is_known_by_version(value.__module__):
            called.append(value)
        return _name(value)
    if isinstance(value, BuiltinFunctionType) or (callable(value) and _is_known_by_version(value.__module__)):
        return _name(value)
    raise Uncacheable(value)


def _describe_type(kind: Any) -> object:
    """numba's name of a named tuple leaves out its fields, whose order the machine code depends on."""
    if isinstance(kind, numba.types.Dispatcher):  # tied to an object of this process
        raise Uncacheable(kind)
    if isinstance(kind, numba.types.BaseTuple):
        return _describe(getattr(kind, "instance_class", tuple), [], []), [_describe_type(item) for item in kind]
    if isinstance(kind, numba.types.EnumMember):
        return _describe(kind.instance_class, [], [])
    if isinstance(kind, (numba.types.List, numba.types.ListType)):
        return kind.name.partition("(")[0], _describe_type(kind.dtype)
    return str(kind)


def _is_known_by_version(module: str | None) -> bool:
    return str(module).partition(".")[0] in _KNOWN_BY_VERSION


def _name(value: Any) -> str:
    return f"{value.__module__}.{value.__qualname__}"


def _hash(*parts: object) -> bytes:
    return hashlib.sha256(repr(parts).encode()).digest()
