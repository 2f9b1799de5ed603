"""The parameters and result fields of the methods that run over time."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..algorithms.arrays import Ints
from ..algorithms.messages import tr
from . import common
from . import parameters as p
from .layers.reading import InputLayer
from .outcome import Column, Kind
from .run import Run

if TYPE_CHECKING:
    from ..algorithms.study import Study
    from ..algorithms.study.panel import Panel
    from ..algorithms.study.periods import Periods


def parameters(optional: bool, of: str = "INPUT") -> list[Any]:
    units = [tr("As the dates are spaced"), tr("Day"), tr("Week"), tr("Month"), tr("Year")]
    grouping = [
        p.choice("TIME_UNIT", tr("Group dates by"), units),
        *p.advanced(p.number("TIME_STEP", tr("Length of a period (in those units, or in the field's numbers)"))),
    ]
    time_field = p.field("TIME_FIELD", tr("Time (a number or a date)"), of, optional)
    return [time_field, *(p.advanced(*grouping) if optional else grouping)]


def read_panel(run: Run, cases_only: bool = False) -> tuple[InputLayer, Panel]:
    from ..algorithms.study.panel import TimeUnit, build_panel

    layer, unit, step = InputLayer(run, "INPUT"), TimeUnit(run.option("TIME_UNIT")), run.optional_number("TIME_STEP")
    fields, time_field = common.study_fields(run), run.text("TIME_FIELD") or ""
    return layer, build_panel(layer.plain(), fields, time_field, unit, cases_only, run.monitor, step)


def read_study_or_panel(run: Run) -> tuple[InputLayer, Study | Panel, Panel | None]:
    """For a method whose time field is optional: the layer, its data, and the same data if they run over time."""
    if not run.text("TIME_FIELD"):
        return *common.read_study(run), None
    layer, panel = read_panel(run)
    return layer, panel, panel


def start_and_end(periods: Periods, spans: Sequence[range]) -> list[Column]:
    """In the time field's own terms. Both ends are included."""
    kind = Kind.DATE if periods.are_dates else Kind.NUMBER
    return [
        Column("start", tr("Cluster's start"), [periods.firsts[span[0]] for span in spans], kind),
        Column("end", tr("Cluster's end"), [periods.lasts[span[-1]] for span in spans], kind),
    ]


def dates(periods: Periods, spans: Sequence[range]) -> list[Column]:
    """The fields that the temporal controller follows."""
    days = [periods.days(span) for span in spans]
    return [
        Column("t_from", tr("Shown from"), [first for first, _ in days], Kind.DATE),
        Column("t_to", tr("Shown until"), [last for _, last in days], Kind.DATE),
    ]


def period_dates(periods: Periods, of_each: Ints) -> list[Column]:
    """The same fields, for units that each lie in one period."""
    by_period = dates(periods, [range(period, period + 1) for period in range(len(periods))])
    return [replace(column, values=np.array(column.values, dtype=object)[of_each]) for column in by_period]


def cell_dates(panel: Panel) -> list[Column]:
    return period_dates(panel.periods, np.arange(panel.observed.size) % len(panel.periods))
