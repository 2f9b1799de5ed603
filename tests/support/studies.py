"""Small studies built in memory, and the features under them."""

import math

import numpy as np
import pyproj
import shapely

from diseasemap.algorithms.monitor import Monitor
from diseasemap.algorithms.study import Features, Fields, build_study

# Japan's plane zone IX, in metres. Its scale is within 2% of true for over 1,000 km about the origin.
PROJECTED = "EPSG:6677"


class Log(Monitor):
    """A monitor that keeps what it is told."""

    def __init__(self):
        super().__init__()
        self.lines = []

    def info(self, text):
        self.lines.append(text)

    def show_warning(self, text):
        self.lines.append(text)

    @property
    def text(self):
        return "\n".join(self.lines)


def codes(count):
    """A001, A002, …, padded so that they sort in this order."""
    return [f"A{number:0{max(3, len(str(count)))}d}" for number in range(1, count + 1)]


def squares(count, columns=None):
    """1 km squares in metres, row by row from the south-west."""
    row, column = np.divmod(np.arange(count), columns or math.ceil(math.sqrt(count)))
    return list(shapely.box(column * 1000.0, row * 1000.0, (column + 1) * 1000.0, (row + 1) * 1000.0))


def shape_features(shapes, crs=PROJECTED, **columns):
    """Features with these shapes and fields. A field given as None is left out; `code` defaults to A001…."""
    columns = {"code": codes(len(shapes)), **columns}
    return Features(
        ids=list(range(1, len(shapes) + 1)),
        columns={name: _cells(values) for name, values in columns.items() if values is not None},
        wkb=[None if shape is None else shape.wkb for shape in shapes],
        crs_wkt=pyproj.CRS(crs).to_wkt() if crs else None,
    )


def grid_features(observed, expected=None, population=None, columns=None, **others):
    shapes = squares(len(observed), columns)
    return shape_features(shapes, **_counts(observed, expected, population), **others)


def point_features(xy, observed, expected=None, population=None, **others):
    shapes = list(shapely.points(np.asarray(xy, dtype=float) * 1000))
    return shape_features(shapes, **_counts(observed, expected, population), **others)


def study_of(features, monitor=None, **fields):
    """The study that uses whichever of `code`, `observed`, `expected` and `population` the features have."""
    usual = {name: name for name in ("code", "observed", "expected", "population") if name in features.columns}
    return build_study(features, Fields(**{**usual, **fields}), monitor or Log())


def grid_study(observed, expected=None, population=None, columns=None, *, covariates=None, monitor=None):
    """1 km squares, `columns` wide. With neither expected counts nor a population, each area expects 1."""
    features = grid_features(observed, expected, population, columns, **(covariates or {}))
    return study_of(features, monitor, covariates=list(covariates or ()))


def point_study(xy, observed, expected=None, population=None, *, monitor=None):
    """Points at `xy`, in km."""
    return study_of(point_features(xy, observed, expected, population), monitor)


def _counts(observed, expected, population):
    if expected is None and population is None:
        expected = [1.0] * len(observed)
    return {"observed": observed, "expected": expected, "population": population}


def _cells(values):
    return values.tolist() if isinstance(values, np.ndarray) else list(values)
