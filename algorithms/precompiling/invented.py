"""The layers that the rehearsals run on. Every number is invented."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
import pyproj

from ..arrays import Array
from ..geos import shapely
from ..study.features import Features

_WEST = 500_000
_SOUTH = 4_000_000
_METRES = 1000  # the side of an area


def areas(side: int = 6, periods: int = 1, usual: float = 10) -> Features:
    """A square of squares, a row for each period, with `usual` cases in each but three times that in one corner."""
    random = np.random.default_rng(1)
    period, north, east = np.indices((periods, side, side)).reshape(3, -1)
    expected = usual * random.uniform(0.5, 1.5, len(period))
    risk = np.where((north < 2) & (east < 2) & (2 * period >= periods - 1), 3, 1)
    columns = {
        "code": np.array([f"A{number}" for number in north * side + east]),
        "year": 2001 + period,
        "day": np.datetime64("2001-01-01") + period,
        "cases": random.poisson(expected * risk),
        "expected": expected * risk.mean(),
        "people": np.rint(100 * expected),
        "height": random.normal(size=side * side)[north * side + east],
        "grade": random.integers(1, 4, len(period)),
        "died": random.integers(0, 2, len(period)),
        "bank": np.where(2 * east < side, "west", "east"),
    }
    x = _WEST + _METRES * east
    y = _SOUTH + _METRES * north
    return _layer(columns, shapely.box(x, y, x + _METRES, y + _METRES))


def points(count: int, side: int = 6) -> Features:
    """People on that map, over four years."""
    random = np.random.default_rng(count)
    places = random.uniform(0, side * _METRES, (count, 2)) + np.array([_WEST, _SOUTH])
    return _layer({"year": 2001 + np.arange(count) % 4, "height": random.normal(size=count)}, shapely.points(places))


def _layer(columns: Mapping[str, Array], shapes: Sequence[object]) -> Features:
    values = {name: column.tolist() for name, column in columns.items()}
    return Features(range(len(shapes)), values, shapely.to_wkb(shapes).tolist(), pyproj.CRS(32654).to_wkt())
