"""Sixteen 32-bit labels at a time, for kernels.

numba will not vectorise a loop that keeps a comparison's result as bits. These are plain LLVM vectors, which it
lowers to whatever the processor has.
"""

from __future__ import annotations

from functools import partial
from typing import Any

from llvmlite import ir
from numba import types
from numba.core.datamodel.models import PrimitiveModel
from numba.extending import intrinsic, register_model

LANES = 16

_WORD = ir.IntType(32)
_LONG = ir.IntType(64)
_VECTOR = ir.VectorType(_WORD, LANES)
_SUMS = ir.VectorType(ir.DoubleType(), LANES)
_intrinsic: Any = intrinsic


class _VectorType(types.Type):
    def __init__(self, name: str) -> None:
        super().__init__(name=name)


@register_model(_VectorType)
class _VectorModel(PrimitiveModel):
    def __init__(self, manager: Any, vector_type: Any) -> None:
        super().__init__(manager, vector_type, _SUMS if vector_type == _sums else _VECTOR)


_lanes = _VectorType("PartitionLabels")
_sums = _VectorType("PartitionSums")


def _address(context: Any, builder: Any, array_type: Any, array: Any, start: Any) -> Any:
    """Of the vector that begins at `start` in a flat array."""
    data = context.make_array(array_type)(context, builder, array).data
    vector = ir.VectorType(context.get_data_type(array_type.dtype), LANES)
    return builder.bitcast(builder.gep(data, [start]), vector.as_pointer())


def _picked(builder: Any, vector: Any, lanes: Any) -> Any:
    return builder.shuffle_vector(vector, vector, ir.Constant(ir.VectorType(_WORD, len(lanes)), list(lanes)))


def _repeated(builder: Any, value: Any) -> Any:
    first = builder.insert_element(ir.Constant(_VECTOR, None), builder.trunc(value, _WORD), _WORD(0))
    return _picked(builder, first, [0] * LANES)


def _as_bits(builder: Any, truths: Any) -> Any:
    return builder.zext(builder.bitcast(truths, ir.IntType(LANES)), _LONG)


def _as_truths(builder: Any, bits: Any) -> Any:
    return builder.bitcast(builder.trunc(bits, ir.IntType(LANES)), ir.VectorType(ir.IntType(1), LANES))


def _lower(builder: Any, one: Any, other: Any) -> Any:
    return builder.select(builder.icmp_unsigned("<", one, other), one, other)


def _folded(builder: Any, vector: Any, combine: Any) -> Any:
    """All lanes combined into one value, in an order that is the same on every processor."""
    while vector.type.count > 1:
        half = vector.type.count // 2
        vector = combine(_picked(builder, vector, range(half)), _picked(builder, vector, range(half, 2 * half)))
    return builder.extract_element(vector, _WORD(0))


@_intrinsic
def repeated(_: Any, value: Any) -> Any:
    """One value in every lane."""

    def generate(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        return _repeated(builder, arguments[0])

    return _lanes(types.int64), generate


@_intrinsic
def load(_: Any, labels: Any, start: Any) -> Any:
    """The labels from `start` on."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, signature.args[0], *arguments[:2]), align=4)

    return _lanes(labels, types.int64), generate


@_intrinsic
def store(_: Any, labels: Any, start: Any, values: Any) -> Any:
    """Write the labels from `start` on."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[2], _address(context, builder, signature.args[0], *arguments[:2]), align=4)
        return context.get_dummy_value()

    return types.void(labels, types.int64, _lanes), generate


@_intrinsic
def offers(_: Any, distances: Any, start: Any, shift: Any, label: Any) -> Any:
    """`distances[start + lane] << shift | label`, from an array of bytes."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        borders = builder.zext(
            builder.load(_address(context, builder, signature.args[0], *arguments[:2]), align=1), _VECTOR
        )
        return builder.or_(builder.shl(borders, _repeated(builder, arguments[2])), _repeated(builder, arguments[3]))

    return _lanes(distances, types.int64, types.int64, types.int64), generate


@_intrinsic
def lowest(_: Any, one: Any, other: Any) -> Any:
    """The lower label in each lane."""

    def generate(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        return _lower(builder, *arguments)

    return _lanes(_lanes, _lanes), generate


@_intrinsic
def below(_: Any, one: Any, other: Any) -> Any:
    """A bit for each lane in which the first label is the lower."""

    def generate(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        return _as_bits(builder, builder.icmp_unsigned("<", *arguments))

    return types.int64(_lanes, _lanes), generate


@_intrinsic
def matching(_: Any, labels: Any, mask: Any, value: Any) -> Any:
    """A bit for each lane in which `label & mask == value`."""

    def generate(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        masked = builder.and_(arguments[0], _repeated(builder, arguments[1]))
        return _as_bits(builder, builder.icmp_unsigned("==", masked, _repeated(builder, arguments[2])))

    return types.int64(_lanes, types.int64, types.int64), generate


@_intrinsic
def chosen(_: Any, bits: Any, labels: Any, mask: Any) -> Any:
    """`label & mask` in the lanes whose bits are set, and `mask + 1` in the rest."""

    def generate(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        masked = builder.and_(arguments[1], _repeated(builder, arguments[2]))
        beyond = _repeated(builder, builder.add(arguments[2], _LONG(1)))
        return builder.select(_as_truths(builder, arguments[0]), masked, beyond)

    return _lanes(types.int64, _lanes, types.int64), generate


@_intrinsic
def minus(_: Any, labels: Any, value: Any) -> Any:
    """Each lane less `value`. What would be negative wraps round to the highest numbers."""

    def generate(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        return builder.sub(arguments[0], _repeated(builder, arguments[1]))

    return _lanes(_lanes, types.int64), generate


@_intrinsic
def least(_: Any, labels: Any) -> Any:
    """The lowest of the lanes."""

    def generate(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        return builder.zext(_folded(builder, arguments[0], partial(_lower, builder)), _LONG)

    return types.int64(_lanes), generate


@_intrinsic
def no_sums(_: Any) -> Any:
    """A sum of doubles for each lane, at zero."""

    def generate(*_: Any) -> Any:
        return ir.Constant(_SUMS, None)

    return _sums(), generate


@_intrinsic
def added(_: Any, sums: Any, values: Any, start: Any, bits: Any) -> Any:
    """The sums plus `values[start + lane]`, in the lanes whose bits are set."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        values = builder.load(_address(context, builder, signature.args[1], *arguments[1:3]), align=8)
        return builder.select(_as_truths(builder, arguments[3]), builder.fadd(arguments[0], values), arguments[0])

    return _sums(_sums, values, types.int64, types.int64), generate


@_intrinsic
def total(_: Any, sums: Any) -> Any:
    """The sum over the lanes."""

    def generate(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        return _folded(builder, arguments[0], builder.fadd)

    return types.float64(_sums), generate
