"""What LLVM does with a kernel: little while it is a part, and everything once Python calls it."""

from __future__ import annotations

from typing import Any

from numba.core.codegen import JITCodeLibrary

_MANGLED = "_ZN"  # starts the names of compiled Python, and not those of numba's runtime


class Part(JITCodeLibrary):
    """A kernel and its callees, to be linked into others. It never becomes machine code itself."""

    def __init__(self, codegen: Any, name: str, kept_apart: bool) -> None:
        super().__init__(codegen, name)
        self._kept_apart = kept_apart

    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if self._kept_apart and function.name.startswith(_MANGLED) and not function.is_declaration:
                function.attributes.add("noinline")
        super().add_ir_module(module)

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout
        super()._optimize_functions(_Definitions(module))

    def _optimize_final_module(self) -> None:
        """Left to the `Program`."""

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _Definitions:
    """A module without the functions that it only declares, for each of which numba would set up its passes anew."""

    def __init__(self, module: Any) -> None:
        self._module = module
        self.functions = [function for function in module.functions if not function.is_declaration]

    def __getattr__(self, name: str) -> Any:
        return getattr(self._module, name)


class Program(JITCodeLibrary):
    """The wrapper that Python calls, and all that it reaches."""

    def __init__(self, codegen: Any, name: str, wrapper: str) -> None:
        super().__init__(codegen, name)
        self._wrapper = wrapper
        self.enable_object_caching()

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        # LLVM drops the unused arguments of private functions, which are most fields of a named tuple.
        for number, function in enumerate(self._final_module.functions):
            if function.name.startswith(_MANGLED) and function.name != self._wrapper and not function.is_declaration:
                function.linkage = "internal"
                # The engine knows private names too, and would give this version to others who pass every argument.
                function.name = f"{self._wrapper}.{number}"
        super()._optimize_final_module()
