"""Whether a limit on size, and not the data, set the edge of a scan's most likely cluster."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...arrays import Floats
from .likelihood import window_llr
from .result import Cluster
from .windows import Family, Window

if TYPE_CHECKING:  # it would import scipy for every circular scan
    from .flexible.search import FlexibleSearch

_NEAR = 0.9  # a score is ragged, so one that is still rising peaks a little short of the limit


def window_limit(family: Family, window: Window) -> str:
    """The parameter that the next larger window would break, or that this one nearly reaches. Else ""."""
    circles = family.circles
    point = circles.grid[window.centre_index] if len(circles.grid) else circles.xyz[window.centre]
    chords = np.linalg.norm(circles.xyz - point, axis=1)
    outside = np.delete(chords, window.areas)
    if not len(outside):
        return ""
    larger = window.areas if family.given else np.flatnonzero(chords <= outside.min() + circles.tie)
    sizes = [
        ("MAX_SHARE", circles.share[window.areas].sum(), circles.share[larger].sum(), circles.max_share),
        ("MAX_AREAS", len(window.areas), len(larger), circles.max_areas),
        ("MAX_RADIUS_KM", chords[window.areas].max(), outside.min() - circles.tie, circles.max_chord),
    ]
    if len(circles.sizes):
        name = "MaxSpatialSizeInMaxCirclePopulationFile"
        sizes.append((name, circles.sizes[window.areas].sum(), circles.sizes[larger].sum(), circles.max_size))
    for name, size, next_size, limit in sizes:
        if size >= _NEAR * limit or next_size > limit * (1 + 1e-12):
            return name
    return ""


def would_grow(search: FlexibleSearch, observed: Floats, cluster: Cluster) -> bool:
    """Whether a bordering area that may join would raise the score. Only a limit keeps one out of the best window."""
    starts = search.nearest.starts
    bordering = np.concatenate([search.nearest.others[starts[area] : starts[area + 1]] for area in cluster.areas])
    admitted = search.admitted(observed, 1.0 if cluster.is_high else -1.0)
    model = search.model._replace(total=float(observed.sum()), high=cluster.is_high, low=not cluster.is_high)
    share = float(search.share[cluster.areas].sum())
    return any(
        window_llr(cluster.observed + observed[area], share + search.share[area], model) > cluster.llr * (1 + 1e-9)
        for area in np.setdiff1d(bordering, cluster.areas)
        if admitted[area]
    )
