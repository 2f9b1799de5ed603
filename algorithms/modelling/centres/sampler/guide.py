"""The region as a raster, and the map of excesses that guides births."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ....arrays import Floats, Mask
from ....geos import shapely
from ..model import Sites
from .state import Frame, Guide, Prior

_BANDS = 6
_STRONGEST_SCORE = 3.5  # stronger excesses are favoured no more, since they soon have their centres


def build_guide(sites: Sites, region: Any, prior: Prior) -> Guide:
    """Rasterise the region, and score its pixels as places for a birth."""
    west, south, east, north = map(float, region.bounds)
    side = max(east - west, north - south)
    smallest = math.exp(prior.radius.low)
    frame = Frame(west, south, side / min(max(math.ceil(8 * side / smallest), 512), 2048))
    stride = math.ceil(max(smallest / 2, side / 256) / frame.pixel)
    stride = min(stride, 64)
    rows, columns = (math.ceil(length / frame.pixel / stride) for length in (north - south, east - west))
    inside = _rasterise(region, frame, rows * stride, columns * stride)
    cover = inside.reshape(rows, stride, columns, stride).mean(axis=(1, 3))
    coarse = Frame(west, south, frame.pixel * stride)
    area = float(np.count_nonzero(inside)) * frame.pixel**2
    return Guide(inside, frame, area, _hints(sites, prior, coarse, cover), coarse, columns)


def area_counts(sites: Sites) -> Floats:
    """[cases and expected, place], over all periods. The expected counts add up to the cases."""
    place = np.repeat(np.arange(len(sites.cell_starts) - 1), np.diff(sites.cell_starts))
    expected = sites.weights[0] * sites.cases.sum() / (sites.weights[0].sum() or 1)
    return np.array([np.bincount(place, each, len(sites.cell_starts) - 1) for each in (sites.cases, expected)], float)


def _leverages(sites: Sites) -> Floats:
    """For each cell, the share of its information that area effects leave, by a moment estimate of their variance."""
    cases, expected = area_counts(sites)
    variance = max(((cases - expected) ** 2 - cases).sum() / ((expected**2).sum() or 1), 0)
    return np.repeat(1 / (1 + variance * expected), np.diff(sites.cell_starts))


def _rasterise(region: Any, frame: Frame, rows: int, columns: int) -> Mask:
    """A pixel is inside if an odd number of edges cross its row before its middle."""
    corners, rings = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(region)), return_index=True)
    x, y = ((corners - frame[:2]) / frame.pixel - 0.5).T
    edges = np.flatnonzero(rings[1:] == rings[:-1])
    above = np.ceil(y).astype(np.int64)
    first = np.minimum(above[edges], above[edges + 1])
    spans = np.abs(above[edges + 1] - above[edges])
    row = np.repeat(first - np.cumsum(spans) + spans, spans) + np.arange(spans.sum())
    edge = np.repeat(edges, spans)
    crossing = x[edge] + (row - y[edge]) / (y[edge + 1] - y[edge]) * (x[edge + 1] - x[edge])
    flips = np.zeros((rows, columns + 1), dtype=np.uint8)
    np.bitwise_xor.at(flips, (row, np.ceil(crossing).astype(np.int64).clip(0, columns)), 1)
    inside = np.bitwise_xor.accumulate(flips, axis=1)[:, :-1].astype(bool)
    if not inside.any():  # thinner than a pixel everywhere
        inside[np.rint(y).astype(int).clip(0, rows - 1), np.rint(x).astype(int).clip(0, columns - 1)] = True
    return inside


def _hints(sites: Sites, prior: Prior, frame: Frame, cover: Floats) -> Floats:
    """From the score test of a lone centre at each pixel, for each band of radii."""
    weights = sites.weights[int(np.argmax(sites.background_logs))] + (sites.cases if sites.labels else 0)
    cases = sites.cases
    if prior.area_effects:
        leverages = _leverages(sites)
        cases = cases * leverages
        weights = weights * leverages
    total = cases.sum()
    observed = _binned(sites, cases, frame, cover.shape)
    expected = _binned(sites, weights * total / (weights.sum() or 1), frame, cover.shape)
    hints = np.empty((3, _BANDS, cover.size))
    for band in range(_BANDS):
        radius = math.exp(prior.radius.low + prior.radius.width * (band + 0.5) / _BANDS) / frame.pixel
        up, across = (np.exp(-np.minimum(_gaps(size) ** 2 / (2 * radius**2), 50)) for size in cover.shape)
        reached = up @ expected @ across
        score = up @ observed @ across - reached
        information = np.maximum(up**2 @ expected @ across**2 - reached**2 / (total or 1), 0) + 0.1
        chances = (cover * np.exp(np.clip(score / np.sqrt(information), 0, _STRONGEST_SCORE) ** 2 / 3)).ravel()
        excess = (np.log(np.maximum(score / information, 1e-9)) - prior.excess.low) / prior.excess.width
        chances /= chances.sum()
        hints[:, band] = chances, np.cumsum(chances), excess.clip(0.06, 0.94).ravel()
    return hints


def _gaps(size: int) -> Floats:
    return np.subtract.outer(np.arange(size, dtype=float), np.arange(size))


def _binned(sites: Sites, of_cells: Floats, frame: Frame, shape: tuple[int, ...]) -> Floats:
    points = np.diff(sites.point_starts)
    cells = np.diff(sites.cell_starts)
    of_places = np.bincount(np.repeat(np.arange(len(cells)), cells), of_cells, len(cells))
    column, row = ((sites.points - frame[:2]) / frame.pixel).astype(np.int64).T
    pixels = row.clip(0, shape[0] - 1) * shape[1] + column.clip(0, shape[1] - 1)
    sums = np.bincount(pixels, np.repeat(of_places / points, points), shape[0] * shape[1])
    return sums.astype(float).reshape(shape)


def uniform_points(guide: Guide, count: int, random: np.random.Generator) -> Floats:
    """Positions from the centres' prior, as [point, 2]."""
    rows, columns = np.divmod(random.choice(np.flatnonzero(guide.inside), count), guide.inside.shape[1])
    return (np.column_stack([columns, rows]) + random.random((count, 2))) * guide.frame.pixel + guide.frame[:2]
