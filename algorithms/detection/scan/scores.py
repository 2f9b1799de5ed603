"""A scan's score: a function of a few sums over a window. It knows nothing of the windows' shape."""

from __future__ import annotations

from typing import NamedTuple, Protocol

import numpy as np

from ...arrays import Array, Floats, Ints
from ...simulation.tasks import TaskProgress
from .circles import Circles


class Bests(NamedTuple):
    """Each centre's best window. Of equal ones it is the smallest."""

    llrs: Floats  # 0 where no window is on a side that is scanned for
    sizes: Ints  # its number of areas
    runs: Ints  # [centre, (first period, one past the last)]; both 0 without time
    rounding: float = 0.0  # LLRs that differ by no more than this are equal


def no_bests(n_centres: int, rounding: float = 0.0) -> Bests:
    """The start of a search."""
    return Bests(np.zeros(n_centres), np.zeros(n_centres, np.int64), np.zeros((n_centres, 2), np.int64), rounding)


class Score(Protocol):
    """A probability model, as it judges windows. It gets the areas from `circles.grow` or `orders_of`."""

    def maxima(self, circles: Circles, simulated: Array, least: Floats, progress: TaskProgress) -> Floats:
        """Each data set's highest LLR, or its `least` if that is more. `simulated` is [cell, data set]."""

    def bests(self, circles: Circles, observed: Array, progress: TaskProgress) -> Bests:
        """The best window about each centre, in the real data."""
