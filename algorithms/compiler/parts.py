"""Kernels as other kernels see them: typed and translated, with no wrapper and no machine code."""

from __future__ import annotations

import operator
from typing import Any

from numba.core import compiler, ir, types
from numba.core.compiler_machinery import PassManager
from numba.core.registry import CPUDispatcher
from numba.core.typed_passes import NativeLowering, NopythonRewrites, NopythonTypeInference
from numba.core.untyped_passes import InlineClosureLikes

from .borrowing import only_borrows
from .libraries import Part

_MOST_INLINED = 100  # operations
_OPERATORS = {getattr(operator, name) for name in operator.__all__}


class PartDispatcher(CPUDispatcher):
    """Holds a kernel's translations. Python can't call them."""

    def __init__(self, function: Any, options: dict[str, Any]) -> None:
        super().__init__(function, targetoptions=options, pipeline_class=_Translator)

    def get_call_template(self, arguments: Any, named: Any) -> Any:
        """numba would make one version for each constant that is passed, and one more for a variable."""
        named = {name: _as_variable(kind) for name, kind in dict(named).items()}
        return super().get_call_template(tuple(map(_as_variable, arguments)), named)

    def add_overload(self, compiled: Any) -> None:
        self.overloads[tuple(compiled.signature.args)] = compiled


def _as_variable(kind: Any) -> Any:
    if isinstance(kind, (types.Tuple, types.UniTuple)):
        return types.Tuple([_as_variable(item) for item in kind])
    return kind.literal_type if isinstance(kind, (types.IntegerLiteral, types.BooleanLiteral)) else kind


class _Translator(compiler.CompilerBase):
    def define_pipelines(self) -> list[PassManager]:
        passes = _Passes("nopython")
        passes.passes.extend(compiler.DefaultPassBuilder.define_nopython_pipeline(self.state).passes)
        passes.finalize()
        return [passes]


class _Passes(PassManager):
    """numba's own passes. A new one would have to enter its registry, and could not again when the plugin reloads."""

    def _runPass(self, index: int, step: Any, state: Any) -> None:
        if isinstance(step, NopythonTypeInference):
            self._infer_types(index, step, state)
        elif isinstance(step, NativeLowering):
            self._lower(index, step, state)
        elif not _has_nothing_to_do(step, state):
            super()._runPass(index, step, state)

    def _infer_types(self, index: int, step: Any, state: Any) -> None:
        context = state.typingctx
        state.typingctx = _Remembering(context)
        super()._runPass(index, step, state)
        state.typingctx = context

    def _lower(self, index: int, step: Any, state: Any) -> None:
        context = state.targetctx
        state.library = Part(context.codegen(), state.func_id.func_qualname, _is_kept_apart(state))
        state.flags.no_compile = True
        state.flags.no_cpython_wrapper = True
        state.flags.no_cfunc_wrapper = True
        if only_borrows(state):
            state.targetctx = context.subtarget(enable_nrt=False)
            vars(state.targetctx).pop("nrt", None)  # a cached property
        super()._runPass(index, step, state)
        state.targetctx = context
        # Callers look a function up by its entry point, for which any object will do.
        state.cr = state.cr._replace(cfunc=state.library)
        context.insert_user_function(state.library, state.cr.fndesc, [state.library])


class _Remembering:
    """A typing context that looks an operator up once. numba tries all its versions at every use, in every round."""

    def __init__(self, context: Any) -> None:
        self._context = context
        self._found: dict[Any, Any] = {}

    def __getattr__(self, name: str) -> Any:
        return getattr(self._context, name)

    def resolve_function_type(self, function: Any, arguments: Any, named: Any) -> Any:
        """The signature of a call."""
        is_operator = isinstance(function, types.Function) and function.typing_key in _OPERATORS
        if not is_operator or named:
            return self._context.resolve_function_type(function, arguments, named)
        key = (function, *arguments)
        if key not in self._found:
            self._found[key] = self._context.resolve_function_type(function, arguments, named)
        return self._found[key]


def _has_nothing_to_do(step: Any, state: Any) -> bool:
    """Each of these passes would first work out anew where every variable lives."""
    if isinstance(step, InlineClosureLikes):
        return not any(operation in ("make_function", "build_list") for _, operation in _operations(state))
    if isinstance(step, NopythonRewrites):  # of array expressions, and of texts as indices
        kinds = state.typemap
        computed = [kinds[name] for name, operation in _operations(state) if operation in ("binop", "call", "unary")]
        has_text = any(isinstance(kind, types.StringLiteral) for kind in kinds.values())
        return not has_text and not any(isinstance(kind, types.Array) for kind in computed)
    return False


def _is_kept_apart(state: Any) -> bool:
    """LLVM would paste in any function that has one caller, and vectorise each copy of a small loop anew."""
    operations = [operation for _, operation in _operations(state)]
    return not state.flags.forceinline and ("getiter" in operations or len(operations) > _MOST_INLINED)


def _operations(state: Any) -> list[tuple[str, str]]:
    """Each with the name of its result."""
    assignments = [each for block in state.func_ir.blocks.values() for each in block.find_insts(ir.Assign)]
    return [(each.target.name, each.value.op) for each in assignments if isinstance(each.value, ir.Expr)]
