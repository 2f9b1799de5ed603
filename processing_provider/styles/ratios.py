"""Styles for ratios and for the evidence that they are raised. All methods share them, so that maps compare."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ...algorithms.messages import tr
from .ranges import diverging
from .style import BLUES, NEUTRAL, REDS, MapClass, Style, no_data

RATIO_BREAKS = (0.67, 0.83, 0.95, 1.05, 1.2, 1.5)  # about even on a log scale, on either side of 1


@dataclass(frozen=True)
class RatioScale:
    factor: float = 100.0
    breaks: Sequence[float] = ()

    @property
    def limits(self) -> list[float]:
        return sorted(set(self.breaks)) or [self.factor * limit for limit in RATIO_BREAKS]

    def style(self, name: str, field: str) -> Style:
        return diverging(name, field, self.limits, self.factor)

    def text(self, ratio: float) -> str:
        """A plain ratio as the user sees it, to a thousandth of "as expected"."""
        decimals = 1 if self.factor >= 100 else 2 if self.factor >= 10 else 3
        return f"{ratio * self.factor:,.{decimals}f}"


def exceedance(name: str, field: str) -> Style:
    return diverging(name, field, (0.025, 0.2, 0.8, 0.975), 0.5)


def smr_significance(factor: float) -> Style:
    high, low = f'"smr" > {factor!r}', f'"smr" <= {factor!r}'
    adjusted, alone = '"smr_q" <= 0.05', '"smr_q" > 0.05 AND "smr_p" <= 0.05'
    classes = [
        MapClass(tr("High, allowing for many tests (q ≤ 0.05)"), f"{high} AND {adjusted}", REDS[2]),
        MapClass(tr("High as a single test (p ≤ 0.05)"), f"{high} AND {alone}", REDS[0]),
        MapClass(tr("Not significant"), '"smr_p" > 0.05', NEUTRAL),
        MapClass(tr("Low as a single test (p ≤ 0.05)"), f"{low} AND {alone}", BLUES[0]),
        MapClass(tr("Low, allowing for many tests (q ≤ 0.05)"), f"{low} AND {adjusted}", BLUES[2]),
        no_data("smr"),
    ]
    return Style(tr("Significance"), classes)
