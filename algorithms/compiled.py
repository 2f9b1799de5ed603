"""The decorators for numba kernels, with a disk cache that stays right.

Users wait for a kernel to compile. What keeps that short:

- Call few kernels from Python, always with the same dtypes and layouts. Each such version is optimised anew, with all
  that it reaches. A kernel that only kernels call is cheap.
- Make arrays in Python and pass them in. A kernel that makes none, and neither gets one from a call nor returns one,
  is compiled without counting references, which is most of the code for a named tuple.
- Write loops. Each numpy function, array method, array expression and slice assignment is compiled too, once for each
  type: `np.zeros` or `x ** 2` takes as long as a small kernel, and `a.max()` or `a.reshape()` several times that.
- Pass a kernel the arrays that it needs, not a tuple of tuples: every call spells out all the fields.

A kernel that has a `for` loop, or is long, is called and not pasted in, unless it is `inlined`. Kernels can't call each
other in a circle.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
from numba.core.registry import CPUDispatcher

from .kernel_cache import KernelCache
from .numba_version import is_tested

Function = TypeVar("Function", bound=Callable[..., Any])

# Before 0.61, numba picks a kernel's version by a key whose first 40 bytes are lost when it grows longer, as that of
# a named tuple does. Now and then it calls the version for other types.
_CONFUSES_LONG_TYPES = numba.version_info.short < (0, 61)


def _find_dispatcher() -> Any:
    """Ours compiles in half the time, but stands on numba's private names."""
    if is_tested():
        with suppress(ImportError):
            from .compiler.kernels import Kernel

            return Kernel
    return CPUDispatcher


_Dispatcher = _find_dispatcher()


class CarefulDispatcher(_Dispatcher):  # type: ignore[misc,valid-type]
    """Picks the version by the arguments' full types, which costs some microseconds a call."""

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        if named or len(arguments) != self.py_func.__code__.co_argcount:
            return super().__call__(*arguments, **named)
        types = tuple(map(self.typeof_pyval, arguments))
        compiled = self.overloads.get(types)
        return (compiled.entry_point if compiled else self.compile(types))(*arguments)


def kernel(function: Function) -> Function:
    """Compile on first use. The GIL is released, so kernels run side by side on threads."""
    return _compile(function)


def inlined(function: Function) -> Function:
    """A kernel that is pasted into its callers, where constant arguments fold. Each copy is optimised apart."""
    if _Dispatcher is CPUDispatcher:  # whose `forceinline` would give all callers the options of the first
        return _compile(function, inline="always")
    return _compile(function, forceinline=True)


def summing(function: Function) -> Function:
    """A kernel whose sums may be reordered, so that they vectorise."""
    return _compile(function, fastmath={"reassoc", "contract"})


def allocation_free(function: Function) -> Function:
    """A kernel that allocates nothing, and counts no references even to the views that its callees return."""
    return _compile(function, _nrt=False)


def allocation_free_inlined(function: Function) -> Function:
    """An allocation-free kernel that the compiler pastes into its callers."""
    return _compile(function, _nrt=False, forceinline=True)


def _compile(function: Function, **options: Any) -> Function:
    if numba.config.DISABLE_JIT:
        return function
    options = {"nogil": True, "error_model": "numpy", **options}
    if _Dispatcher is CPUDispatcher:
        dispatcher = numba.njit(**options)(function)
    else:
        dispatcher = _Dispatcher(function, {"nopython": True, **options})
    if _CONFUSES_LONG_TYPES:
        dispatcher.__class__ = CarefulDispatcher
    dispatcher._cache = KernelCache(dispatcher)
    return cast(Function, dispatcher)
