"""The parameters and result fields of the methods that run over time."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..algorithms.messages import tr
from . import common
from . import parameters as p
from .layers.reading import InputLayer
from .outcome import Column, Kind
from .run import Run

if TYPE_CHECKING:
    from ..algorithms.study.panel import Panel
    from ..algorithms.study.periods import Periods


def parameters(optional: bool) -> list[Any]:
    units = [tr("As the dates are spaced"), tr("Day"), tr("Week"), tr("Month"), tr("Year")]
    grouping = [
        p.choice("TIME_UNIT", tr("Group dates by"), units),
        *p.advanced(p.number("TIME_STEP", tr("Length of a period (in those units, or in the field's numbers)"))),
    ]
    time_field = p.field("TIME_FIELD", tr("Time (a number or a date)"), optional=optional)
    return [time_field, *(p.advanced(*grouping) if optional else grouping)]


def read_panel(run: Run, cases_only: bool = False) -> tuple[InputLayer, Panel]:
    from ..algorithms.study.panel import TimeUnit, build_panel

    layer, unit, step = InputLayer(run, "INPUT"), TimeUnit(run.option("TIME_UNIT")), run.optional_number("TIME_STEP")
    fields, time_field = common.study_fields(run), run.text("TIME_FIELD") or ""
    return layer, build_panel(layer.plain(), fields, time_field, unit, cases_only, run.monitor, step)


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


def cell_dates(panel: Panel) -> list[Column]:
    by_period = dates(panel.periods, [range(period, period + 1) for period in range(len(panel.periods))])
    return [replace(c, values=np.tile(np.array(c.values, dtype=object), len(panel.observed))) for c in by_period]
