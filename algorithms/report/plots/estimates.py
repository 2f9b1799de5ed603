"""Plots of estimates."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg

from ...arrays import Floats
from ...messages import tr
from ..styles.style import BLUES, GREY, INK, REDS
from .canvas import MANY_POINTS, literal, log_axis, plot

_MARGIN = 4  # pixels, which keep a name off its neighbours' dots
_SIDES = (((4, 0), "left", "center"), ((-4, 0), "right", "center"), ((0, 4), "center", "bottom"))


@plot
def funnel(
    figure: Any,
    expected: Floats,
    ratio: Floats,
    factor: float,
    names: Mapping[int, str] | None = None,
    level: float = 1.0,
) -> None:
    """Each area's ratio against its expected count, within the limits of chance.

    `names` are of the areas to label, the most important first, and `level` is the map's own ratio.
    """
    from scipy import special  # slow to import, and only this plot needs it

    axes = figure.subplots()
    axes.scatter(expected, ratio * factor, 10, BLUES[2], alpha=0.6, linewidths=0, rasterized=len(ratio) > MANY_POINTS)
    sizes = np.geomspace(expected.min() / 1.1, expected.max() * 1.1, 200)
    for tail, style, label in ((0.025, "--", tr("95% limits")), (0.001, ":", tr("99.8% limits"))):
        # The counts at which the exact test just rejects: the limits that go with smr_p.
        upper = special.pdtrik(1 - tail, sizes) + 1
        lower = special.pdtrik(tail, sizes)
        axes.plot(sizes, factor * upper / sizes, style, color=INK, linewidth=1, label=label)
        axes.plot(sizes, factor * np.where(np.exp(-sizes) < tail, lower, np.nan) / sizes, style, color=INK, linewidth=1)
    axes.axhline(factor, color=GREY, linewidth=1)
    if level != 1:
        axes.axhline(factor * level, color=REDS[1], linewidth=1, label=tr("The map's own ratio"))
    top = factor * max(ratio.max(), 1.1)
    axes.set(xlabel=tr("Expected {cases}"), ylabel=tr("SMR"), ylim=(-0.03 * top, 1.1 * top))
    log_axis(axes.xaxis)
    legend = axes.legend()
    if names:
        _name_dots(axes, legend, [(name, expected[area], factor * ratio[area]) for area, name in names.items()])


def _name_dots(axes: Any, legend: Any, dots: list[tuple[str, float, float]]) -> None:
    """Put each name on a free side of its dot. One that has no room is left out."""
    renderer = FigureCanvasAgg(axes.figure).get_renderer()
    axes.figure.draw(renderer)  # settles the layout
    taken = [legend.get_window_extent(renderer)]
    for name, x, y in dots:
        for shift, across, up in _SIDES:
            label = axes.annotate(literal(name), (x, y), shift, textcoords="offset points", ha=across, va=up, size=8)
            label.set_in_layout(False)
            box = label.get_window_extent(renderer)
            is_free = not box.padded(_MARGIN).count_overlaps(taken)
            if axes.bbox.x0 <= box.x0 and box.x1 <= axes.bbox.x1 and is_free:
                taken.append(box.padded(_MARGIN))
                axes.plot(x, y, "o", color=REDS[2], markersize=3.5)
                break
            label.remove()


@plot
def shrinkage(figure: Any, size: Floats, raw: Floats, smoothed: Floats, labels: tuple[str, str, str]) -> None:
    """`labels` name the size, the raw value and the smoothed one."""
    axes = figure.subplots()
    many = len(size) > MANY_POINTS / 3
    axes.vlines(size, raw, smoothed, color="#cccccc", linewidth=0.6, zorder=0, rasterized=many)
    axes.scatter(size, raw, 12, "white", edgecolors=GREY, linewidths=0.7, label=labels[1], rasterized=many)
    axes.scatter(size, smoothed, 12, BLUES[2], linewidths=0, label=labels[2], rasterized=many)
    axes.set(xlabel=labels[0], ylabel=labels[2])
    log_axis(axes.xaxis)
    axes.legend()
