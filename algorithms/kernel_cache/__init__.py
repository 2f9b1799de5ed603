"""Compiled kernels on disk. Whatever goes wrong here costs a compilation, never the run.

numba's own cache ignores changes in other files, trusts damaged ones, ends the run when it can't write, and needs
paths that are too long for Windows.
"""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from numba.core import caching

from ..compile_notice import announce_compiling
from . import files
from .fingerprints import entry_name, fingerprint
from .loading import packed, unpacked


class KernelCache(caching.NullCache):
    """What a numba dispatcher asks before it compiles, and tells afterwards."""

    def __init__(self, dispatcher: Any) -> None:
        self._dispatcher = dispatcher

    def load_overload(self, signature: Any, context: Any) -> Any:
        """The stored compilation for these argument types, or None if it is absent, stale or damaged."""
        with suppress(Exception):
            stamp = fingerprint(self._dispatcher)
            content = files.read(entry_name(self._dispatcher, signature, context.codegen()), stamp)
            if content is not None:
                return unpacked(content, context)
        announce_compiling()
        context.refresh()
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        """Store a compilation, if that can be done."""
        with suppress(Exception):
            stamp = fingerprint(self._dispatcher)
            if not compiled.library.has_dynamic_globals:  # addresses, which hold in this process only
                name = entry_name(self._dispatcher, signature, compiled.codegen)
                files.write(name, stamp, packed(compiled))
