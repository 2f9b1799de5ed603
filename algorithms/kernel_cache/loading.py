"""Turning a compilation into bytes and back, without waking numba's compiler.

numba's own way first imports all that it can compile, which takes longer than a small scan does.
"""

from __future__ import annotations

import io
import pickle  # nosec B403
from typing import Any

from llvmlite import binding
from numba.core import compiler, serialize
from numba.core.runtime import rtsys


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
    rtsys.initialize(context)
    needed, parts = _Unpickler(io.BytesIO(content)).load()
    is_compiled = context.codegen()._engine.is_symbol_defined  # as numba's reference counting is
    return parts if all(binding.address_of_symbol(name) or is_compiled(name) for name in needed) else None


class _Unpickler(pickle.Unpickler):
    """Spares importing numba's versions of numpy's functions. Only object mode would read their modules' globals."""

    def find_class(self, module: str, name: str) -> Any:
        found = super().find_class(module, name)
        if (module, name) != ("numba.core.environment", "_rebuild_env"):
            return found
        return lambda home, *rest: found("numba" if home.startswith("numba.") else home, *rest)
