"""Keeping each replicate's highest LLR, with logarithms only for the few windows that could be a record.

Counts are held as their excess over a whole number near the expected count. Such small numbers fit 16 bits, which
doubles the replicates in each vector operation. The screen then judges a run of several nested windows at once.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import Array, Floats, Ints
from ...compiled import inlined
from .likelihood import Likelihood, safe_spread

RUN = 8  # the most windows that are screened together
_LANES = 64  # rows are padded to a multiple of this, so that vector loops leave no remainder
_ROUNDING = 1e-6  # the screen runs in single precision, so its limits are drawn in by this much
_RARE_ROOT = 2.5  # few windows have an LLR above its square


class Replicates(NamedTuple):
    """Simulated data sets, packed for the screen, each with its highest LLR so far."""

    usual: Ints  # each area's expected count, rounded
    excess: Array  # [area, replicate]: cases less `usual`. A last row of zeros fills up short runs.
    best: Floats  # the highest LLR so far
    roots: Array  # √best in single precision; infinite in the padding, which so never escapes


class Screen(NamedTuple):
    """No record has an excess between `floor − below·√best` and `ceiling + above·√best`."""

    ceiling: np.float32
    above: np.float32
    floor: np.float32
    below: np.float32


def pack_replicates(counts: Array, expected: Floats, least: Floats) -> Replicates:
    """From counts as [area, data set], in 16 bits where a run's sum fits them. `least` are the LLRs to beat."""
    n_areas, n_sets = counts.shape
    usual = np.rint(expected).astype(np.int64)
    largest = max((counts.max(axis=1) - usual).max(), (usual - counts.min(axis=1)).max())
    width = -(-n_sets // _LANES) * _LANES
    excess = np.zeros((n_areas + 1, width), dtype=np.int16 if RUN * largest < 2**15 else np.int32)
    np.subtract(counts, usual[:, None].astype(np.int32), out=excess[:-1, :n_sets], casting="unsafe")
    roots = np.r_[np.sqrt(least), np.full(width - n_sets, np.inf)].astype(np.float32)
    return Replicates(usual, excess, least.copy(), roots)


@inlined
def screen(shares: tuple[float, float], drifts: tuple[float, float], highest: float, model: Likelihood) -> Screen:
    """The screen for windows whose shares, and whose expected less usual counts, lie in these ranges."""
    least, most = shares
    lowest_drift, highest_drift = drifts
    margin = _ROUNDING * (1 + max(highest_drift, -lowest_drift))
    ceiling = np.inf
    above = 0.0
    floor = -np.inf
    below = 0.0
    if model.high:
        ceiling = lowest_drift - margin
        above = safe_spread(least, most, 1.0, highest, model) * (1 - _ROUNDING)
    if model.low:
        floor = highest_drift + margin
        below = safe_spread(least, most, -1.0, highest, model) * (1 - _ROUNDING)
    return Screen(np.float32(ceiling), np.float32(above), np.float32(floor), np.float32(below))


@inlined
def screen_by_risk(usual: Screen, shares: tuple[float, float], highest: float, model: Likelihood) -> Screen:
    """A least risk may keep records so low that they dismiss nothing. The excess that it needs then screens better.

    That excess is concave in the share, so it is least at an end of the range.
    """
    least, most = shares
    rise = model.min_risk - 1
    needed = model.total * rise * min(least * (1 - least) / (1 + rise * least), most * (1 - most) / (1 + rise * most))
    if not model.high or needed < usual.above * min(np.sqrt(highest), _RARE_ROOT):
        return usual
    return Screen(np.float32(usual.ceiling + needed * (1 - 1e-4) - 1e-4), np.float32(0), usual.floor, usual.below)


@inlined
def escapes(trough: np.int32, peak: np.int32, root: np.float32, limits: Screen) -> bool:
    """Whether an excess from `trough` to `peak` leaves the screen, and so could beat the LLR `root`²."""
    too_high = np.float32(peak) > limits.ceiling + limits.above * root
    return too_high | (np.float32(trough) < limits.floor - limits.below * root)  # type: ignore[return-value]


@inlined
def add_run(excess: Array, areas: Array, inside: Array, roots: Array, limits: Screen, escaped: Array) -> bool:
    """Add RUN areas to `inside`, and flag the replicates that leave the screen on the way. True if any does.

    This loop is most of a space-time scan's work. Each cast undoes numba's widening to 64 bits.
    """
    narrow = excess.dtype.type
    rows = (areas[0], areas[1], areas[2], areas[3], areas[4], areas[5], areas[6], areas[7])  # held in registers
    found = False
    for replicate in range(len(inside)):
        added = trough = peak = excess[rows[0], replicate]
        for step in range(1, RUN):
            added = narrow(added + excess[rows[step], replicate])
            trough = min(trough, added)
            peak = max(peak, added)
        before = inside[replicate]
        inside[replicate] = before + added
        flag = escapes(np.int32(before + trough), np.int32(before + peak), roots[replicate], limits)
        escaped[replicate] = flag
        found |= flag
    return found


@inlined
def list_flagged(flags: Array, places: Array) -> int:
    """Put the places of the set flags first in `places`, and count them. Few are set, so skip eight at a time."""
    eights = flags.view(np.uint64)
    count = 0
    for eight in range(len(eights)):
        if eights[eight]:
            for place in range(8 * eight, 8 * eight + 8):
                places[count] = place
                count += flags[place]
    return count
