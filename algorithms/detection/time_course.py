"""The whole map's course over time: whether it is steady, and the factors that take it out of the expected counts."""

from __future__ import annotations

import datetime
import math
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..arrays import Floats, Ints
from ..messages import InputError, tr
from ..roots import root_between
from ..study.periods import Periods

_LEAST_EXPECTED = 10  # periods are pooled until they expect so many cases, as Pearson's test needs
_STEEPEST = 50  # in the log of the rate, for each period


class Trend(IntEnum):
    """How the expected counts follow the whole map's course."""

    NONE = 0
    LOG_LINEAR = 1
    EACH_PERIOD = 2


@dataclass(frozen=True)
class Change:
    """How the periods' totals depart from their expected counts."""

    p_value: float
    sd: float  # of the map's rate over time, beyond chance, relative to its mean
    is_trend: bool = False  # a log-linear trend explains most of it


@dataclass(frozen=True)
class Course:
    """The map's totals in each period. See docs/methods/time.md, "The map's own course"."""

    observed: Floats
    expected: Floats
    weekdays: Ints | None = None  # each period's, if each weekday has a level of its own
    variance: float = 1.0  # of a total, over its mean: less than 1 under the binomial model

    @property
    def span(self) -> range:
        """From the first period that expects a case to the last."""
        known = np.flatnonzero(self.expected)
        return range(known[0], known[-1] + 1)

    def slope(self) -> float | None:
        """The likeliest change in the log of the rate for each period, or None if it has no finite value."""
        times = np.arange(len(self.observed))
        with_cases = times[self.observed > 0]
        if with_cases[-1] == self.span[0] or with_cases[0] == self.span[-1]:
            return None
        mean_time = np.average(times, weights=self.observed)

        def surplus(slope: float) -> float:
            return float(np.average(times - mean_time, weights=self._along(slope)))

        if surplus(-_STEEPEST) * surplus(_STEEPEST) >= 0:
            return None
        slope = root_between(surplus, -_STEEPEST, _STEEPEST, 1e-15)
        return slope if self._along(slope)[with_cases].all() else None

    def fitted(self, trend: Trend) -> Floats:
        """Each period's expected total under this adjustment. They add up to the observed total."""
        if trend == Trend.EACH_PERIOD:
            return self.observed
        slope = self.slope() if trend == Trend.LOG_LINEAR else 0.0
        if slope is None:
            raise InputError(
                tr(
                    "No log-linear trend can be fitted, because all or nearly all {cases} fall in the first period or "
                    "in the last. Set TREND to give each period its own level."
                )
            )
        return self._by_weekday(self._along(slope))

    def adjust(self, expected: Floats, trend: Trend) -> Floats:
        """The expected counts, as [area, period], after this adjustment."""
        if trend == Trend.NONE and self.weekdays is None:
            return expected
        return expected * (self.fitted(trend) / np.where(self.expected > 0, self.expected, 1))

    def change(self, trend: Trend) -> Change:
        """Test the totals against what this adjustment expects of them."""
        from scipy import special  # slow to import, and a scan without periods never comes here

        fitted = self.fitted(trend)
        statistic, pools = self._pearson(fitted)
        freedom = pools - (2 if trend == Trend.LOG_LINEAR else 1)
        if self.weekdays is not None and pools == np.count_nonzero(fitted):  # pooled days hardly feel the factors
            freedom -= len(np.unique(self.weekdays[fitted > 0])) - 1
        if trend == Trend.EACH_PERIOD or freedom < 1:
            return Change(1.0, 0.0)
        p_value = float(special.chdtrc(freedom, statistic / self.variance))
        excess = max(statistic - freedom * self.variance, 0.0)
        if trend == Trend.LOG_LINEAR:
            return Change(p_value, math.sqrt(excess / fitted.sum()))
        # Over many periods Pearson's test misses a slow drift that a scan would find, so the slope is tested too.
        drift = self._drift(fitted)
        p_drift = float(special.chdtrc(1, drift / self.variance))
        if freedom > 1:
            p_value = min(1.0, 2 * min(p_value, p_drift))
        sd = math.sqrt(max(excess, drift - self.variance) / fitted.sum())
        if p_drift > 0.05 or self.slope() is None:
            return Change(p_value, sd)
        left = self.change(Trend.LOG_LINEAR)
        return Change(p_value, sd, left.p_value > 0.05 or left.sd < sd / 2)

    def _along(self, slope: float) -> Floats:
        """The expected totals along a trend, scaled to the observed total."""
        logs = np.where(self.expected > 0, slope * np.arange(len(self.expected)), -np.inf)
        weights = self.expected * np.exp(logs - logs.max())
        scaled: Floats = weights / weights.sum() * self.observed.sum()
        return scaled

    def _by_weekday(self, fitted: Floats) -> Floats:
        """Scaled so that each weekday expects the cases that it has."""
        if self.weekdays is None:
            return fitted
        levels = np.bincount(self.weekdays, fitted)
        factors = np.bincount(self.weekdays, self.observed) / np.where(levels > 0, levels, 1)
        scaled: Floats = fitted * factors[self.weekdays]
        return scaled

    def _pearson(self, fitted: Floats) -> tuple[float, int]:
        """Pearson's statistic, and the number of pools that it sums over."""
        starts = pool_starts(fitted, _LEAST_EXPECTED)
        expected = np.add.reduceat(fitted, starts)
        return float(((np.add.reduceat(self.observed, starts) - expected) ** 2 / expected).sum()), len(starts)

    def _drift(self, fitted: Floats) -> float:
        """The score statistic for a log-linear trend, on one degree of freedom."""
        times = np.arange(len(fitted))
        centred = times - np.average(times, weights=fitted)
        return float((centred @ self.observed) ** 2 / (centred**2 @ fitted))


def course_of(observed: Floats, expected: Floats, weekdays: Ints | None = None, people: float = 0.0) -> Course:
    """From counts as [area, period]. `people` are all those at risk, under the binomial model."""
    cases = float(observed.sum())
    return Course(observed.sum(axis=0), expected.sum(axis=0), weekdays, 1 - cases / people if people > cases else 1.0)


def weekdays_of(periods: Periods) -> Ints:
    """Each period's day of the week, from 0 for Monday."""
    days = [day for day, last in zip(periods.firsts, periods.lasts) if isinstance(day, datetime.date) and day == last]
    if len(days) < len(periods):
        raise InputError(
            tr("WEEKDAYS needs periods of one day. Choose a field of dates and set TIME_UNIT to days, or turn it off.")
        )
    return np.array([day.weekday() for day in days], dtype=np.int64)


def with_blurred_weekdays(observed: Floats, expected: Floats, weekdays: Ints) -> Floats:
    """SaTScan's adjustment. It interpolates between days, so each gives a quarter to the day on either side."""
    adjusted = np.zeros(expected.shape)
    for weekday in range(7):
        own = np.pad(expected * (weekdays == weekday), ((0, 0), (1, 1)))
        blurred = own[:, :-2] + 2 * own[:, 1:-1] + own[:, 2:]
        if blurred.any():
            adjusted += blurred * (observed[:, weekdays == weekday].sum() / blurred.sum())
    return adjusted


def pool_starts(expected: Floats, least: float) -> Ints:
    """Where runs of periods begin that each expect at least `least` cases. What is left over joins the last."""
    starts = [0]
    held = 0.0
    for period, count in enumerate(expected.tolist()):
        held += count
        if held >= least * (1 - 1e-9):
            starts.append(period + 1)
            held = 0.0
    return np.array(starts[:-1] or [0], dtype=np.int64)
