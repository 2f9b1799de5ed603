"""Keeping each replicate's highest LLR, with logarithms only for the few windows that could be a record."""

from __future__ import annotations

import math

import numpy as np

from ...arrays import Array, Floats
from ...compiled import inlined, kernel
from .likelihood import Likelihood, safe_spread, window_llr

_ROUNDING = 4e-7  # the screen runs in single precision, so its limits are drawn in by this much


@inlined
def screen(share: float, highest: float, model: Likelihood) -> tuple[np.float32, np.float32, np.float32, np.float32]:
    """Limits for a window: no record lies between `floor − below·√best` and `ceiling + above·√best` cases."""
    expected = share * model.total
    ceiling, above, floor, below = np.inf, 0.0, -np.inf, 0.0
    if model.high:
        ceiling, above = expected * (1 - _ROUNDING), safe_spread(share, 1.0, highest, model) * (1 - 2 * _ROUNDING)
    if model.low:
        floor, below = expected * (1 + _ROUNDING), safe_spread(share, -1.0, highest, model) * (1 - 2 * _ROUNDING)
    return np.float32(ceiling), np.float32(above), np.float32(floor), np.float32(below)


@inlined
def escapes(cases: int, root: np.float32, limits: tuple[np.float32, np.float32, np.float32, np.float32]) -> bool:
    ceiling, above, floor, below = limits
    count = np.float32(cases)
    return (count > ceiling + above * root) | (count < floor - below * root)  # type: ignore[return-value]


@kernel
def update_records(cases: Array, share: float, highest: float, model: Likelihood, best: Floats, roots: Array) -> float:
    """Score one window in the replicates that escape the screen. `roots` is √best; returns the highest of `best`."""
    limits = screen(share, highest, model)
    for replicate in range(len(cases)):
        if escapes(cases[replicate], roots[replicate], limits):
            llr = window_llr(float(cases[replicate]), share, model)
            if llr > best[replicate]:
                best[replicate], roots[replicate] = llr, math.sqrt(llr)
                highest = max(highest, llr)
    return highest
