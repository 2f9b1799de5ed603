"""Circular windows: the areas about a centre, in order of distance. No table of all distances is ever held."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...arrays import Array, Floats, Ints, Mask
from ...compiled import kernel
from ...simulation.tasks import Pulse

_DIGIT_BITS = 11
_DIGIT_MASK = (1 << _DIGIT_BITS) - 1
_STEPS_PER_CALL = 100_000_000  # keeps a kernel call far below a second


class Circles(NamedTuple):
    xyz: Floats
    share: Floats  # each area's part of the whole; a window's size is the sum
    max_share: float
    max_areas: int
    max_chord: float
    tie: float  # areas whose distances differ by no more than this enter together


def centre_batches(n_areas: int, steps_per_area: int, pulse: Pulse) -> Iterator[tuple[int, int]]:
    """Runs of centres that are each quick to scan, with a beat between them."""
    length = max(1, _STEPS_PER_CALL // (n_areas * (steps_per_area + 100)))
    for first in range(0, n_areas, length):
        pulse.beat(first / n_areas)
        yield first, min(first + length, n_areas)


@kernel
def grow(circles: Circles, centre: int) -> tuple[Array, Mask, Floats]:
    """The areas of the centre's largest window, nearest first; whether a window ends at each; and their chords."""
    xyz = circles.xyz
    chords = np.empty(len(xyz))
    for area in range(len(xyz)):
        dx, dy, dz = xyz[area, 0] - xyz[centre, 0], xyz[area, 1] - xyz[centre, 1], xyz[area, 2] - xyz[centre, 2]
        chords[area] = math.sqrt(dx * dx + dy * dy + dz * dz)
    order = _rising_order(chords, circles.max_chord + circles.tie)
    closes = np.zeros(len(order), dtype=np.bool_)
    share, size = 0.0, 0
    for rank in range(min(len(order), circles.max_areas)):
        share += circles.share[order[rank]]
        if share > circles.max_share * (1 + 1e-12):
            break
        if rank + 1 == len(order) or chords[order[rank + 1]] - chords[order[rank]] > circles.tie:
            closes[rank] = True
            size = rank + 1
    return order[:size], closes[:size], chords


@kernel
def _rising_order(values: Floats, limit: float) -> Array:
    """A stable argsort of the values up to `limit`. A radix sort is several times as fast as comparing."""
    keys = values.astype(np.float32).view(np.uint32)  # the bits of positive floats sort as the floats do
    order = np.empty(len(values), dtype=np.uint32)
    starts = np.zeros((3, _DIGIT_MASK + 2), dtype=np.uint32)
    size = 0
    for index in range(len(values)):
        if values[index] <= limit:
            order[size] = index
            size += 1
            for digit in range(3):
                starts[digit, ((keys[index] >> (digit * _DIGIT_BITS)) & _DIGIT_MASK) + 1] += 1
    spare = np.empty_like(order)
    for digit in range(3):
        for bucket in range(_DIGIT_MASK):
            starts[digit, bucket + 1] += starts[digit, bucket]
        for rank in range(size):
            bucket = (keys[order[rank]] >> (digit * _DIGIT_BITS)) & _DIGIT_MASK
            spare[starts[digit, bucket]] = order[rank]
            starts[digit, bucket] += 1
        order, spare = spare, order
    for rank in range(1, size):  # settle what single precision could not tell apart
        moving, place = order[rank], rank
        while place > 0 and values[order[place - 1]] > values[moving]:
            order[place] = order[place - 1]
            place -= 1
        order[place] = moving
    return order[:size]


def disjoint_circles(
    circles: Circles, llrs: Floats, chords: Floats, most: int, pulse: Pulse
) -> Iterator[tuple[int, Ints]]:
    """SaTScan's clusters: each centre's best window, in order of LLR, skipping any that overlaps an earlier one.

    Yields each cluster's centre and areas. `chords` are the radii of the centres' best windows.
    """
    free = llrs > 0
    ranks = np.round(llrs, 9)  # the same areas, summed in another order, must tie and so go by code
    for _ in range(most):
        pulse.beat()
        if not free.any():
            return
        centre = int(np.argmax(np.where(free, ranks, -1.0)))
        reach = chords[centre] + circles.tie / 2
        members = np.flatnonzero(np.linalg.norm(circles.xyz - circles.xyz[centre], axis=1) <= reach)
        yield centre, members
        _exclude_overlapping(circles.xyz, chords + circles.tie / 2, members, free)
        free[centre] = False


@kernel
def _exclude_overlapping(xyz: Floats, reach: Floats, members: Ints, free: Mask) -> None:
    for centre in np.flatnonzero(free):
        for area in members:
            dx, dy, dz = xyz[area, 0] - xyz[centre, 0], xyz[area, 1] - xyz[centre, 1], xyz[area, 2] - xyz[centre, 2]
            if dx * dx + dy * dy + dz * dz <= reach[centre] ** 2:
                free[centre] = False
                break
