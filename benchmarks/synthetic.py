"""A made-up map of any size."""

from __future__ import annotations

import numpy as np
import pyproj
import shapely

from diseasemap.algorithms.study import Features, Fields
from diseasemap.algorithms.study.space import find_proj_data

FIELDS = Fields(observed="cases", expected="expected", code="code")
_SIDE_M = 500_000


def synthetic_map(n_areas: int) -> Features:
    """Voronoi cells of about 30 vertices, with uneven expected counts and risks that vary by a fifth."""
    random = np.random.default_rng(1)
    points = shapely.multipoints(random.uniform(0, _SIDE_M, (n_areas, 2)))
    cells = shapely.intersection(
        shapely.get_parts(shapely.voronoi_polygons(points)), shapely.box(0, 0, _SIDE_M, _SIDE_M)
    )
    cells = shapely.segmentize(cells, _SIDE_M / np.sqrt(n_areas) / 7)
    cells = shapely.transform(cells, lambda xy: xy + np.array([250_000, 3_800_000]))
    expected = random.lognormal(2, 1, n_areas)
    cases = random.poisson(expected * random.gamma(25, 1 / 25, n_areas))
    codes = [f"{area:06d}" for area in range(n_areas)]
    columns = {"code": codes, "cases": cases.tolist(), "expected": expected.tolist()}
    find_proj_data()
    return Features(range(n_areas), columns, shapely.to_wkb(cells).tolist(), pyproj.CRS.from_epsg(32654).to_wkt())
