"""A test's simulated statistics as a histogram. It is plain SVG, since importing matplotlib outlasts a small scan."""

from __future__ import annotations

import math
from html import escape
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..messages import tr
from .drawing import half_size
from .styles.style import BLUES, INK, REDS

_BINS = 40
_MOST_TICKS = 8
_LETTER = 10  # points, like all lengths here
_LEFT = 56
_RIGHT = 560
_TOP = 30
_BOTTOM = 250
_BARS = f'stroke="{BLUES[1]}" stroke-width="7"'
_LEVEL = f'stroke="{INK}" stroke-dasharray="3.7 1.6"'
_OBSERVED = f'stroke="{REDS[2]}" stroke-width="2"'
_AXIS = f'stroke="{INK}" stroke-width="0.8"'


class _Scale(NamedTuple):
    """The values at an axis's two ends, and where those lie on the page."""

    low: float
    high: float
    start: float
    end: float

    def place(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start)

    def ticks(self, least_step: float = 0.0) -> list[tuple[float, str]]:
        """The places and labels of round values."""
        rough = max((self.high - self.low) / _MOST_TICKS, least_step)
        power = math.floor(math.log10(rough))
        step = next(each * 10.0**power for each in (1, 2, 5, 10) if each * 10.0**power >= rough)
        decimals = max(0, -math.floor(math.log10(step) + 1e-9))
        values = [step * turn for turn in range(math.ceil(self.low / step), math.floor(self.high / step) + 1)]
        return [(self.place(value), f"{value:,.{decimals}f}") for value in values]


def null_distribution(simulated: Floats, observed: float, label: str) -> str:
    """The SVG of a statistic's simulated values, with the observed one and the 5% level."""
    spread = float(np.ptp(simulated))
    padding = 0.0 if spread > 1e-9 * np.abs(simulated).max() else 0.5  # all alike, but for rounding
    counts, edges = np.histogram(simulated, _BINS, (simulated.min() - padding, simulated.max() + padding))
    is_in_place = observed <= simulated.max() + 4 * spread  # further out, it would squeeze the bars into a line
    low = min(edges[0], observed)
    high = max(edges[-1], observed) if is_in_place else edges[-1] + max(spread, 1)
    margin = 0.05 * (high - low)
    across = _Scale(low - margin, high + margin, _LEFT, _RIGHT)
    up = _Scale(0, 1.05 * counts.max(), _BOTTOM, _TOP)

    outline = "".join(f"V{up.place(count):.1f}H{across.place(edge):.1f}" for count, edge in zip(counts, edges[1:]))
    marks = [f'<path class="bars" fill="{BLUES[1]}" d="M{across.place(edges[0]):.1f} {_BOTTOM}{outline}V{_BOTTOM}Z"/>']
    marks.append(_upright("level", across.place(float(np.quantile(simulated, 0.95))), _LEVEL))
    keys = [(_BARS, tr("Simulated maps without a cluster")), (_LEVEL, tr("5% level"))]
    seen = tr("Observed: {value}", value=f"{observed:,.2f}")
    if is_in_place:
        marks.append(_upright("observed", across.place(observed), _OBSERVED))
        keys.append((_OBSERVED, seen))
    else:
        marks.append(_arrow_off_the_scale(seen))
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" width="576pt" height="288pt" viewBox="0 0 576 288" '
        f'font-size="{_LETTER}" fill="{INK}">{"".join(marks)}{_axes(across, up, label)}{_legend(keys)}</svg>'
    )


def _upright(name: str, x: float, stroke: str) -> str:
    return f'<path class="{name}" d="M{x:.1f} {_BOTTOM}V{_TOP}" {stroke}/>'


def _arrow_off_the_scale(text: str) -> str:
    y = _BOTTOM - 66
    shaft = f'<path d="M{_RIGHT - 56} {y}h48" {_OBSERVED}/>'
    head = f'<path d="M{_RIGHT} {y}l-9 -4v8z"/>'
    return f'<g class="beyond" fill="{REDS[2]}">{shaft}{head}{_text(_RIGHT - 60, y + 3.5, "end", text)}</g>'


def _axes(across: _Scale, up: _Scale, label: str) -> str:
    lines = f"M{_LEFT} {_TOP}V{_BOTTOM}H{_RIGHT}"
    texts = [_text((_LEFT + _RIGHT) / 2, _BOTTOM + 31, "middle", label)]
    for x, value in across.ticks():
        lines += f"M{x:.1f} {_BOTTOM}v3.5"
        texts.append(_text(x, _BOTTOM + 15, "middle", value))
    for y, value in up.ticks(least_step=1):
        lines += f"M{_LEFT} {y:.1f}h-3.5"
        texts.append(_text(_LEFT - 6, y + 3.5, "end", value))
    title = _text(-(_TOP + _BOTTOM) / 2, _LETTER + 1, "middle", tr("Replicates"))
    return f'<path d="{lines}" fill="none" {_AXIS}/>{"".join(texts)}<g transform="rotate(-90)">{title}</g>'


def _legend(keys: list[tuple[str, str]]) -> str:
    """In a row above the plot, where it can cover nothing."""
    x = float(_LEFT)
    parts = []
    for stroke, text in keys:
        parts.append(f'<path d="M{x:.1f} 12h18" {stroke}/>{_text(x + 23, 15.5, "start", text)}')
        x += 38 + 2 * _LETTER * half_size(text)[0]
    return "".join(parts)


def _text(x: float, y: float, anchor: str, text: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text, quote=False)}</text>'
