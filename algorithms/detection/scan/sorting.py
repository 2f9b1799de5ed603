"""Sorting the areas by distance, which a scan does once for every centre."""

from __future__ import annotations

import numpy as np

from ...arrays import Array, Floats, Ints
from ...compiled import kernel

# The bits of positive floats sort as the floats do. A key is two digits of them: the 16 doublings below the largest
# value, and 18 bits within each. An item holds a key above an index.
_DIGIT_BITS = 11
_BUCKETS = 1 << _DIGIT_BITS
_SPAN_BITS = 52 + 4
_DROPPED_BITS = _SPAN_BITS - 2 * _DIGIT_BITS
_LOW_DIGIT = 32
_HIGH_DIGIT = _LOW_DIGIT + _DIGIT_BITS
_DIGIT = _BUCKETS - 1
_COUNT_BITS = 24  # a bucket's tally holds its count below its weight, so that one addition serves both
_UNIT = float(1 << 32)  # of a weight there
SPARE_ROOM = 2 * _BUCKETS


@kernel
def sort_rising(values: Floats, weights: Floats, max_weight: float, max_count: int, items: Ints, order: Array) -> int:
    """Write into `order` the start of a stable argsort, long enough to pass one of the limits, and give its length.

    A radix sort, which is faster than comparing. It works in `items`, which has two places for each value and
    SPARE_ROOM more. The weights are shares of a whole.
    """
    n_values = len(values)
    bits = values.view(np.int64)
    low_starts = items[:_BUCKETS]
    high_starts = items[_BUCKETS:SPARE_ROOM]
    kept = items[SPARE_ROOM:]
    spare = kept[n_values:]
    for place in range(SPARE_ROOM):
        items[place] = 0
    floor = 0
    for index in range(n_values):
        floor = max(floor, bits[index])
    floor -= (1 << _SPAN_BITS) - 1
    for index in range(n_values):
        spare[index] = (max(bits[index] - floor, 0) >> _DROPPED_BITS << _LOW_DIGIT) | index
        kept[index] = (np.int64(weights[index] * _UNIT) << _COUNT_BITS) + 1
    for index in range(n_values):
        high_starts[(spare[index] >> _HIGH_DIGIT) & _DIGIT] += kept[index]
    size = 0
    weight = 0
    n_buckets = 0
    while n_buckets < _BUCKETS and weight <= max_weight * _UNIT and size <= max_count:
        tally = high_starts[n_buckets]
        high_starts[n_buckets] = size
        size += tally & ((1 << _COUNT_BITS) - 1)
        weight += tally >> _COUNT_BITS
        n_buckets += 1
    place = 0
    for index in range(n_values):  # without a branch, which could not be predicted
        item = spare[index]
        kept[np.uint64(place)] = item
        place += item < (n_buckets << _HIGH_DIGIT)
    for index in range(size):
        low_starts[(kept[index] >> _LOW_DIGIT) & _DIGIT] += 1
    place = 0
    for bucket in range(_BUCKETS):
        count = low_starts[bucket]
        low_starts[bucket] = place
        place += count
    for index in range(size):
        item = kept[index]
        bucket = (item >> _LOW_DIGIT) & _DIGIT
        place = low_starts[bucket]
        low_starts[bucket] = place + 1
        spare[np.uint64(place)] = item
    for index in range(size):
        item = spare[index]
        bucket = (item >> _HIGH_DIGIT) & _DIGIT
        place = high_starts[bucket]
        high_starts[bucket] = place + 1
        order[np.uint64(place)] = item & 0xFFFFFFFF
    _order_close_values(order, size, values)
    return size


@kernel
def _order_close_values(order: Array, size: int, values: Floats) -> None:
    """Order what the keys could not tell apart, by insertion. If that is much, start again with Shell's wide gaps."""
    gap = 1
    moves_left = 8 * size
    while gap > 0:
        next_gap = (gap // 3) | (gap > 1)
        for rank in range(size - gap):
            place = rank + gap
            moving = order[np.uint64(place)]
            if values[order[rank]] < values[moving]:
                continue
            while place >= gap:
                other = order[place - gap]
                if values[other] < values[moving] or (values[other] == values[moving] and other < moving):
                    break
                order[place] = other
                place -= gap
                moves_left -= 1
            order[place] = moving
            if moves_left < 0:
                moves_left = 1 << 62
                next_gap = (size // 3) | 1
                break
        gap = next_gap
