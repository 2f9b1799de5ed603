"""Simulated counts in the form that `lanes.add_run` sums fastest: small whole numbers, in blocks of replicates."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...arrays import Array, Floats
from .lanes import LANES

_LONGEST_RUN = 128
_SHORTEST_RUN = 8  # if the sum of so many areas may not fit 16 bits, counts take 32
_FINEST_SCALE = 64
_CACHE_LINE = 64


class Blocks(NamedTuple):
    """Counts as their excess over the expected, in units of 1/`scale` of a case.

    In whole cases, a rare disease's expected counts would round to 0, and its sums would climb along every run.
    """

    scale: float
    usual: Floats  # each area's expected count, rounded to those units
    excess: Array  # [block, area, lane]
    longest: int  # the most areas in a run. Their sum surely fits the type of `excess`.


def pack_blocks(counts: Array, expected: Floats) -> Blocks:
    """From counts as [area, data set]. The sum of any areas fits 32 bits."""
    n_areas, n_sets = counts.shape
    most = counts.max(axis=1).astype(np.float64)
    fewest = counts.min(axis=1).astype(np.float64)
    farthest = np.maximum(most - expected, expected - fewest).max() + 1
    everything = most.sum() + expected.sum() + n_areas
    scale = int(max(1, min(_FINEST_SCALE, 2**15 / _LONGEST_RUN / farthest, 2**30 / everything)))
    usual = np.rint(expected * scale)
    largest = int(max(np.maximum(most * scale - usual, usual - fewest * scale).max(), 1))
    longest = min(_LONGEST_RUN, (2**15 - 1) // largest)
    is_narrow = longest >= _SHORTEST_RUN
    excess = aligned_zeros((-(-n_sets // LANES), n_areas, LANES), np.int16 if is_narrow else np.int32)
    column = usual.astype(np.int32)[:, None]
    for block, first in zip(excess, range(0, n_sets, LANES)):
        part = counts[:, first : first + LANES].astype(np.int32)
        part *= scale
        np.subtract(part, column, out=block[:, : part.shape[1]], casting="unsafe")
    return Blocks(float(scale), usual, excess, longest if is_narrow else _LONGEST_RUN)


def aligned_zeros(shape: tuple[int, ...], dtype: type) -> Array:
    """An array whose rows of LANES do not straddle the lines of the processor's cache."""
    size = math.prod(shape) * np.dtype(dtype).itemsize
    room = np.zeros(size + _CACHE_LINE, dtype=np.uint8)
    start = -room.ctypes.data % _CACHE_LINE
    return room[start : start + size].view(dtype).reshape(shape)
