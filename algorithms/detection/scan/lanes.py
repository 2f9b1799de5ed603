"""A count scan's inner loop, in vector instructions: the sums of LANES replicates stay in registers along a run.

numba's own loops would keep them in memory. LLVM fits these vectors to whatever the processor has.
"""

from __future__ import annotations

from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

from ...arrays import Array

LANES = 64


def add_run_plainly(excess: Array, areas: Array, sums: Array, roots: Array, limits: Array, escaped: Array) -> bool:
    """Add the areas' rows of `excess` in turn to `sums[0]`, and say whether any lane leaves a screen on the way.

    If so, `escaped` flags those lanes, and `sums[1]` has the sums before the run. `limits` are the four numbers of a
    `Screen`. There must be an area, and every sum within the run must fit the type of `excess`.
    """
    added = np.cumsum(excess[areas], axis=0, dtype=excess.dtype)
    before = sums[0].copy()
    sums[0] += added[-1]
    with np.errstate(invalid="ignore"):
        flags = (before + added.max(axis=0)).astype(np.float32) > limits[0] + limits[1] * roots
        flags |= (before + added.min(axis=0)).astype(np.float32) < limits[2] - limits[3] * roots
    if flags.any():
        sums[1] = before
        escaped[:] = flags
    return bool(flags.any())


def _add_run(_context: Any, excess: Any, areas: Any, sums: Any, roots: Any, limits: Any, escaped: Any) -> Any:
    kinds = (excess, areas, sums, roots, limits, escaped)
    if any(kind.layout != "C" for kind in kinds):
        return None
    return numba.types.boolean(*kinds), _generate


def _generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """The instructions of `add_run_plainly`."""
    excess, areas, sums, roots, limits, escaped = (
        context.make_array(kind)(context, builder, value) for kind, value in zip(signature.args, arguments)
    )
    narrow = context.get_data_type(signature.args[0].dtype)
    wide = ir.IntType(32)
    byte = ir.IntType(8)
    single = ir.FloatType()
    index = areas.nitems.type

    def vector(element: Any) -> Any:
        return ir.VectorType(element, LANES)

    def row(array: Any, number: Any, element: Any) -> Any:
        first = builder.gep(array.data, [builder.mul(number, index(LANES))])
        return builder.bitcast(first, vector(element).as_pointer())

    def excess_at(step: Any) -> Any:
        area = builder.zext(builder.load(builder.gep(areas.data, [step])), index)
        return builder.load(row(excess, area, narrow), align=1)

    def limit(place: int) -> Any:
        return builder.load(builder.gep(limits.data, [index(place)]))

    def in_every_lane(value: Any) -> Any:
        one = builder.insert_element(vector(single)(ir.Undefined), value, wide(0))
        return builder.shuffle_vector(one, one, vector(wide)(None))

    def walk(*sides: str) -> None:
        """Each side is the comparison by which a sum leaves the screen."""
        first = excess_at(index(0))
        added = cgutils.alloca_once_value(builder, first)
        extremes = {side: cgutils.alloca_once_value(builder, first) for side in sides}
        with cgutils.for_range(builder, areas.nitems, start=index(1)) as loop:
            now = builder.add(builder.load(added), excess_at(loop.index))
            builder.store(now, added)
            for side, extreme in extremes.items():
                known = builder.load(extreme)
                builder.store(builder.select(builder.icmp_signed(side, now, known), now, known), extreme)
        before = builder.load(row(sums, index(0), wide), align=1)
        root = builder.load(row(roots, index(0), single), align=1)

        def from_centre(in_run: Any) -> Any:
            return builder.add(before, builder.sext(builder.load(in_run), vector(wide)))

        builder.store(from_centre(added), row(sums, index(0), wide), align=1)
        flags = vector(ir.IntType(1))(None)
        for side, extreme in extremes.items():
            place, move = (0, builder.fadd) if side == ">" else (2, builder.fsub)
            edge = move(in_every_lane(limit(place)), builder.fmul(in_every_lane(limit(place + 1)), root))
            reached = builder.sitofp(from_centre(extreme), vector(single))
            flags = builder.or_(flags, builder.fcmp_ordered(side, reached, edge))
        word = ir.IntType(LANES)
        any_flag = builder.icmp_unsigned("!=", builder.bitcast(flags, word), word(0))
        builder.store(any_flag, found)
        with builder.if_then(any_flag, likely=False):
            builder.store(before, row(sums, index(1), wide), align=1)
            builder.store(builder.zext(flags, vector(byte)), row(escaped, index(0), byte), align=1)

    found = cgutils.alloca_once(builder, ir.IntType(1))
    with builder.if_else(builder.fcmp_ordered(">", limit(2), single(-np.inf))) as (with_floor, without_floor):
        with with_floor:
            walk(">", "<")
        with without_floor:
            walk(">")
    return builder.load(found)


add_run: Any = add_run_plainly if numba.config.DISABLE_JIT else intrinsic(_add_run)
