"""Solving an equation in one unknown. Importing `scipy.optimize` for it would take longer than a small scan does."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable
from typing import NamedTuple

_MOST_STEPS = 500
_LAST_DIGITS = 4 * sys.float_info.epsilon


class _Point(NamedTuple):
    x: float
    y: float


def root_between(
    function: Callable[[float], float], low: float, high: float, absolute: float, relative: float = _LAST_DIGITS
) -> float:
    """Where a function that changes its sign between `low` and `high` is zero, within these errors (Brent 1973)."""
    last = _Point(low, float(function(low)))
    best = _Point(high, float(function(high)))
    if last.y == 0:
        return low
    if not (best.y == 0 or last.y < 0 < best.y or best.y < 0 < last.y):
        raise ValueError(f"The function does not change its sign from {low} to {high}.")
    across = last  # the root lies between this and `best`
    step = step_before = high - low
    for _ in range(_MOST_STEPS):
        if (last.y < 0) != (best.y < 0):
            across = last
            step = step_before = best.x - last.x
        if abs(across.y) < abs(best.y):
            last = best
            best = across
            across = last
        tolerance = (absolute + relative * abs(best.x)) / 2
        halfway = (across.x - best.x) / 2
        if best.y == 0 or abs(halfway) < tolerance:
            return best.x
        is_closing_in = abs(step_before) > tolerance and abs(best.y) < abs(last.y)
        guess = _interpolated_step(best, last, across) if is_closing_in else math.inf
        if 2 * abs(guess) < min(abs(step_before), 3 * abs(halfway) - tolerance):
            step_before = step
            step = guess
        else:
            step = step_before = halfway
        last = best
        x = best.x + (step if abs(step) > tolerance else math.copysign(tolerance, halfway))
        best = _Point(x, float(function(x)))
    raise RuntimeError(f"No root was found from {low} to {high}.")


def _interpolated_step(best: _Point, last: _Point, across: _Point) -> float:
    """By the secant, or by an inverse parabola where there are three points."""
    try:
        if last.x == across.x:
            return -best.y * (best.x - last.x) / (best.y - last.y)
        near = (last.y - best.y) / (last.x - best.x)
        far = (across.y - best.y) / (across.x - best.x)
        return -best.y * (across.y * far - last.y * near) / (far * near * (across.y - last.y))
    except ZeroDivisionError:
        return math.inf
