"""Kernels as Python sees them."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from numba.core import compiler, types
from numba.core.registry import CPUDispatcher
from numba.core.targetconfig import ConfigStack

from .libraries import Program
from .parts import PartDispatcher


class Kernel(CPUDispatcher):
    """Makes a program of its part when Python calls it, and hands the part itself to other kernels."""

    def __init__(self, function: Any, options: dict[str, Any]) -> None:
        super().__init__(function, targetoptions=options)
        self._parts: dict[str, PartDispatcher] = {}
        self._compiler._compile_core = self._make_program

    @property
    def _numba_type_(self) -> Any:
        return types.Dispatcher(self._part(ConfigStack.top_or_none()))

    def _part(self, caller: Any) -> PartDispatcher:
        """A kernel takes these options from its caller. numba would keep those of the first caller for all others."""
        options = {
            "_nrt": caller.nrt if caller else True,
            "fastmath": set(caller.fastmath.flags) if caller and caller.fastmath else False,
            "forceinline": False,
            **self.targetoptions,
        }
        key = repr((options["_nrt"], sorted(options["fastmath"] or ())))
        if key not in self._parts:
            self._parts[key] = PartDispatcher(self.py_func, options)
        return self._parts[key]

    def _make_program(self, arguments: Any, _: Any) -> Any:
        part = self._part(None)
        flags = compiler.Flags()
        self.targetdescr.options.parse_as_flags(flags, part.targetoptions)
        with _no_collecting(), ConfigStack().enter(flags):
            part.compile(tuple(arguments))
            compiled = part.overloads[tuple(arguments)]
            function = compiled.fndesc
            context = compiled.target_context.subtarget(environment=compiled.environment, fndesc=function)
            program = Program(context.codegen(), function.qualname, function.llvm_cpython_wrapper_name)
            program.add_linking_library(compiled.library)
            with context.push_code_library(program):
                context.create_cpython_wrapper(
                    program, function, compiled.environment, compiled.call_helper, release_gil=True
                )
            entry_point = context.get_executable(program, function, compiled.environment)
        return compiled._replace(library=program, entry_point=entry_point, metadata={})


@contextmanager
def _no_collecting() -> Iterator[None]:
    """Compiling makes millions of objects, and Python's collector would spend a tenth of the time walking them."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
