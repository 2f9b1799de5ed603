"""Turning a compilation into bytes and back, without waking numba's compiler.

numba's own way first imports all that it can compile, which takes longer than a small scan does.
"""

from __future__ import annotations

import io
import pickle  # nosec B403
from typing import Any

import numba
from llvmlite import binding
from numba.core import compiler, serialize
from numba.core.runtime import nrt, rtsys

_NEWEST_KNOWN = (0, 68)  # a later numba may do more when it starts its runtime


def packed(compiled: Any) -> bytes:
    """The machine code, with the names of what it calls outside itself."""
    module = compiled.library._final_module
    declared = [each.name for each in (*module.functions, *module.global_variables) if each.is_declaration]
    needed = [name for name in declared if not name.startswith("llvm.")]
    return serialize.dumps((needed, compiled._reduce()))


def unpacked(content: bytes, context: Any) -> Any:
    """The compilation that `packed` was given, ready to be called."""
    try:
        parts = _parts_if_ready(content, context)
    except Exception:  # a later numba may be built otherwise
        parts = None
    if parts is None:
        context.refresh()
        _, parts = pickle.loads(content)  # nosec B301 # our own file, as its checksum shows
    return compiler.CompileResult._rebuild(context, *parts)


def _parts_if_ready(content: bytes, context: Any) -> Any:
    """None if the code calls something that is not there yet. LLVM would end the process over it."""
    _name_the_runtime(context)
    needed, parts = _Unpickler(io.BytesIO(content)).load()
    return parts if all(map(binding.address_of_symbol, needed)) else None


def _name_the_runtime(context: Any) -> None:
    """Tell LLVM where numba's memory functions are. `rtsys` would also compile some, which each kernel has in it."""
    if numba.version_info.short > _NEWEST_KNOWN or numba.config.NRT_STATS:
        rtsys.initialize(context)
        return
    for name, address in nrt._nrt.c_helpers.items():
        binding.add_symbol(name if name.startswith("_") else f"NRT_{name}", address)


class _Unpickler(pickle.Unpickler):
    """Spares importing numba's versions of numpy's functions. Only object mode would read their modules' globals."""

    def find_class(self, module: str, name: str) -> Any:
        found = super().find_class(module, name)
        if (module, name) != ("numba.core.environment", "_rebuild_env"):
            return found
        return lambda home, *rest: found("numba" if home.startswith("numba.") else home, *rest)
