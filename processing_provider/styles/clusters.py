"""Styles for the results of a scan."""

from __future__ import annotations

from ...algorithms.messages import tr
from .style import BLUES, NEUTRAL, REDS, MapClass, Style, no_data

LEVEL = 0.05


def _sides(high: bool, low: bool) -> list[tuple[str, str, str, tuple[str, str, str]]]:
    both = [
        ("high", tr("High, significant (p ≤ 0.05)"), tr("High, not significant"), REDS),
        ("low", tr("Low, significant (p ≤ 0.05)"), tr("Low, not significant"), BLUES),
    ]
    return [side for side, scanned in zip(both, (high, low)) if scanned]


def members(high: bool, low: bool, in_time: bool) -> Style:
    classes = []
    for side, significant, chance, colours in _sides(high, low):
        classes += [
            MapClass(significant, f'"cluster_hl" = \'{side}\' AND "cluster_p" <= {LEVEL}', colours[1]),
            MapClass(chance, f'"cluster_hl" = \'{side}\' AND "cluster_p" > {LEVEL}', colours[0]),
        ]
    outside = MapClass(tr("In no cluster"), '"cluster" = 0', NEUTRAL)
    return Style(tr("Areas in clusters"), [*classes, outside, no_data("cluster")], in_time=in_time)


def outlines(high: bool, low: bool, in_time: bool) -> Style:
    classes = []
    for side, significant, chance, colours in _sides(high, low):
        this_side = f"\"direction\" = '{side}'"
        classes += [
            MapClass(significant, f'{this_side} AND "p_value" <= {LEVEL}', None, colours[2], 0.55),
            MapClass(chance, f'{this_side} AND "p_value" > {LEVEL}', None, colours[1], 0.35, dashed=True),
        ]
    decimals = 'max(3, ceil(-log10("p_value") - 1e-9))'  # enough that the smallest p-value doesn't print as 0
    labels = f"'#' || \"cluster\" || '  p = ' || format_number(\"p_value\", {decimals})"
    if in_time:
        labels += """ || '\\n' || to_string("start") || if("end" = "start", '', ' – ' || to_string("end"))"""
    return Style(tr("Cluster outlines"), classes, labels, in_time)
