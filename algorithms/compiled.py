"""The decorator for numba kernels, with a disk cache that stays right."""

from __future__ import annotations

import hashlib
import os
import sys
import tempfile
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

_CONFIG_LOCK = threading.Lock()


def kernel(function: Function) -> Function:
    """Compile on first use. The GIL is released, so kernels run side by side on threads."""
    return _compile(function)


def inlined(function: Function) -> Function:
    """A kernel that is pasted into its callers, which spares a hot loop the cost of passing arrays."""
    return _compile(function, inline="always")


def summing(function: Function) -> Function:
    """A kernel whose sums may be reordered, so that they vectorise."""
    return _compile(function, fastmath={"reassoc", "contract"})


def lean(function: Function) -> Function:
    """A kernel that allocates nothing, and so can do without counting references to its arrays."""
    return _compile(function, _nrt=False)


def lean_inlined(function: Function) -> Function:
    return _compile(function, _nrt=False, forceinline=True)


def _compile(function: Function, **options: Any) -> Function:
    root = _cache_root()
    with _CONFIG_LOCK:
        usual = numba.config.CACHE_DIR
        try:
            if root is not None:
                numba.config.CACHE_DIR = str(root / _fingerprint(function.__module__))
            return numba.njit(nogil=True, cache=root is not None, error_model="numpy", **options)(function)
        finally:
            numba.config.CACHE_DIR = usual


@cache
def _fingerprint(module_name: str) -> str:
    """Hash a module with the kernels that it imports: numba's own cache ignores changes in other files."""
    module = sys.modules[module_name]
    digest = hashlib.sha256(module_name.encode() + Path(__file__).read_bytes())
    digest.update(Path(str(module.__file__)).read_bytes())
    imported = {value.py_func.__module__ for value in vars(module).values() if numba.extending.is_jitted(value)}
    for other in sorted(imported - {module_name}):
        digest.update(_fingerprint(other).encode())
    return digest.hexdigest()[:12]


@cache
def _cache_root() -> Path | None:
    """The first folder that can be written, or None, which means compiling in each run."""
    beside_code = Path(__file__).parent / "__pycache__"
    at_home = os.path.expanduser("~/.cache/diseasemap")
    for folder in filter(None, (numba.config.CACHE_DIR, str(beside_code), at_home)):
        try:
            Path(folder).mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return Path(folder)
    return None
