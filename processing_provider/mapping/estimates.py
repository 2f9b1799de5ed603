"""What the maps of ratios share: their fields, styles, finding and tables."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ...algorithms.arrays import Floats
from ...algorithms.messages import tr
from ..outcome import Column
from ..report.content import Section, Table, count_text, interval_text, number_text
from ..styles.ratios import RatioScale, exceedance
from ..styles.style import Style

if TYPE_CHECKING:
    from ...algorithms.study import Study

_TABLE_ROWS = 10


@dataclass(frozen=True)
class Estimates:
    """One plain ratio for each area, with its 95% interval."""

    title: str
    scale: RatioScale
    value: Floats
    lower: Floats
    upper: Floats

    def columns(self, name: str, prefix: str) -> list[Column]:
        factor = self.scale.factor
        return [
            Column(name, self.title, self.value * factor),
            Column(f"{prefix}_lo", tr("Lower 95% limit"), self.lower * factor),
            Column(f"{prefix}_hi", tr("Upper 95% limit"), self.upper * factor),
        ]

    def posterior_map(
        self, name: str, prefix: str, above: Floats, threshold: float
    ) -> tuple[list[Column], list[Style]]:
        """Fields and named styles for the estimate, each end of its interval, and the exceedance probability."""
        columns = self.columns(name, prefix)
        styles = [self.scale.style(column.alias, column.name) for column in columns]
        alias = tr("Probability of a risk above {threshold}", threshold=f"{threshold * self.scale.factor:.10g}")
        return [*columns, Column(f"{prefix}_pgt", alias, above)], [*styles, exceedance(alias, f"{prefix}_pgt")]

    def smoothed_finding(self) -> str:
        return tr(
            "Allowing for chance in small numbers, the estimated risk runs from {lowest} to {highest} across "
            "{areas} areas, where {scale} is as expected. The 95% interval lies above {scale} in {high} of them, "
            "and below it in {low}.",
            lowest=self.scale.text(float(np.nanmin(self.value))),
            highest=self.scale.text(float(np.nanmax(self.value))),
            areas=f"{int(np.isfinite(self.value).sum()):,}",
            scale=f"{self.scale.factor:.10g}",
            high=int((self.lower > 1).sum()),
            low=int((self.upper < 1).sum()),
        )

    def strongest(self, study: Study) -> Section:
        text, counts = self.scale.text, study.counts
        rows = [
            (
                study.areas.codes[area],
                count_text(counts.observed[area]),
                count_text(counts.expected[area]),
                text(self.value[area]),
                interval_text(text(self.lower[area]), text(self.upper[area])),
            )
            for area in np.argsort(np.where(counts.has_data, -self.lower, np.inf), kind="stable")[:_TABLE_ROWS]
            if counts.has_data[area]
        ]
        return Section(
            tr("Areas with the strongest sign of a raised risk"),
            tr("In order of the interval's lower limit. Some area always comes first, even when all risks are equal."),
            table=Table((tr("Area"), tr("Observed"), tr("Expected"), self.title, tr("95% interval")), rows),
        )

    def shrinkage(self, study: Study) -> Section:
        from ..report import plots

        counts, factor = study.counts, self.scale.factor
        known = counts.has_data
        expected, raw = counts.expected[known], (counts.observed / counts.expected)[known]
        labels = (tr("Expected cases"), tr("SMR"), self.title)
        return shrinkage_section(plots.shrinkage(expected, raw * factor, self.value[known] * factor, labels))


def shrinkage_section(plot: str) -> Section:
    return Section(
        tr("Shrinkage"),
        tr("Each line joins an area's raw value to its estimate. Small areas move most, as their values say least."),
        plot,
    )


def effects_section(effects: Sequence[tuple[str, float, float, float, float]]) -> Section:
    """Each effect is a covariate's name and standard deviation, then its coefficient with the 95% limits."""

    def risk(step: float, middle: float, lower: float, upper: float) -> str:
        with np.errstate(over="ignore"):
            middle, lower, upper = np.exp(step * np.array([middle, lower, upper]))
        return f"{number_text(middle, 4)} ({interval_text(number_text(lower, 4), number_text(upper, 4))})"

    rows = [(name, risk(1, *rest), number_text(spread), risk(spread, *rest)) for name, spread, *rest in effects]
    header = (tr("Covariate"), tr("Relative risk for one unit"), tr("Standard deviation"), tr("For one deviation"))
    return Section(
        tr("Covariates"),
        tr("With 95% intervals. These are associations between areas, and need not hold for individuals."),
        table=Table(header, rows),
    )
