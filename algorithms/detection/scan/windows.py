"""A scan's windows: for each centre, an ordering of the areas and the lengths at which a window ends."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Ints
from .circles import Circles, orders_of


@dataclass(frozen=True)
class Family:
    """The windows of one shape. Ellipses are circles on a plane that is squeezed along their long axis."""

    circles: Circles
    shape: float = 1.0  # the long axis over the short one
    angle: float = 0.0  # of the long axis, in degrees anticlockwise from east
    penalty: float = 1.0  # multiplies the LLR
    given: bool = False  # the orderings come from a file, and not from distances

    @property
    def own_centres(self) -> bool:
        """Whether the centres are the areas, each of which so lies in all of its windows."""
        return not len(self.circles.grid) and not self.given

    def areas(self, centre: int, size: int) -> Ints:
        """A window's areas, nearest first."""
        circles = self.circles
        if len(circles.starts):
            return circles.orders[circles.starts[centre] : circles.starts[centre] + size].astype(np.int64)
        return orders_of(circles._replace(max_areas=size), np.array([centre])).areas.astype(np.int64)


@dataclass(frozen=True)
class Window:
    """A set of areas, and in a space-time scan a run of periods, with its score but no p-value yet."""

    centre: int  # the area at or nearest to its centre
    areas: Ints
    llr: float  # with the penalty for its shape
    periods: range | None = None
    shape: float = 1.0
    angle: float = 0.0
    penalty: float = 1.0
    centre_index: int | None = None  # among its family's centres
    order: Ints | None = None  # its areas, nearest first
    n_places: int = 0  # its areas, where a project's at one point count once
    reach: float = 0.0  # half its short axis, as a straight line
    axes: tuple[float, float] = (0.0, 0.0)  # half the short and the long axis, along the ground
    limit_reached: str = ""  # the parameter that held it in
    gini_share: float | None = None  # the size limit of the set that it stands in, if not in the list by LLR
    gini: bool = False  # it counts toward the chosen set's Gini index
