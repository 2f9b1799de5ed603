"""Random data sets in which no area has a raised risk. Each keeps the total number of cases."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from ..arrays import Array, Floats, Ints
from ..compiled import kernel
from ..limits import MAX_CASES, require_at_most
from ..messages import InputError, tr
from .alias import AliasTable, alias_table, scatter

_MANY_CASES = 15  # an area that expects more gets them in one draw, which is quicker than placing each
_MOST_SHUFFLED = 5_000_000  # shuffling holds every case in memory
_SHUFFLED_PER_CELL = 25  # with more cases than this, drawing each cell is quicker than shuffling


class Null(Protocol):
    """A null hypothesis that data sets can be drawn from. They hold counts, unless it has another `dtype`."""

    @property
    def size(self) -> int:
        """The number of counts in one data set."""

    def draw(self, random: np.random.Generator, count: int) -> Array:
        """Return `count` data sets, one in each row."""


def whole_total(observed: Floats) -> int:
    """The total of cases, rounded, since only whole ones can be drawn."""
    total = round(float(observed.sum()))
    if total < 1:
        raise InputError(tr("The cases add up to less than one, which can't be simulated. Use counts, not rates."))
    require_at_most(tr("Cases"), total, MAX_CASES)
    return total


@dataclass(frozen=True)
class Multinomial:
    """Each case falls in an area with probability in proportion to its weight."""

    total: int
    weights: Floats

    @property
    def size(self) -> int:
        """One count for each weight."""
        return len(self.weights)

    def draw(self, random: np.random.Generator, count: int) -> Array:
        """Return `count` data sets, one in each row, that each add up to `total`."""
        # Independent Poisson counts are multinomial given their sum, whatever it is, and so they stay when the cases
        # still lacking are placed one by one. Drawing the small areas as one leaves those cases to be placed too.
        large, means, small, small_table, table = self._plan
        drawn = random.poisson(means, (count, len(means)))
        while (too_many := drawn.sum(axis=1) > self.total).any():
            drawn[too_many] = random.poisson(means, (too_many.sum(), len(means)))
        data = np.zeros((count, self.size), dtype=np.int32)
        data[:, large] = drawn[:, :-1]
        scatter(table, self.total - drawn.sum(axis=1), random, np.arange(self.size, dtype=np.uint32), data)
        scatter(small_table, drawn[:, -1].copy(), random, small, data)
        return data

    @cached_property
    def _plan(self) -> tuple[Ints, Floats, Array, AliasTable, AliasTable]:
        means = self.weights / self.weights.sum() * max(self.total - 2 * self.total**0.5, 0.5)  # rarely too many
        large = np.flatnonzero(means > _MANY_CASES)
        small = np.flatnonzero((means <= _MANY_CASES) & (means > 0)).astype(np.uint32)
        pooled = np.append(means[large], means[small].sum())
        return large, pooled, small, alias_table(means[small]), alias_table(means)


@dataclass(frozen=True)
class WithinPeriods:
    """Each period is drawn by itself, and so keeps its total. Data sets are area × period."""

    periods: Sequence[Null | None]  # None for one without cases

    @property
    def size(self) -> int:
        """One count for each area in each period."""
        return len(self.periods) * next(null.size for null in self.periods if null)

    def draw(self, random: np.random.Generator, count: int) -> Array:
        """Return `count` tables, each flattened into a row."""
        data = np.zeros((count, self.size // len(self.periods), len(self.periods)), dtype=np.int32)
        for period, null in enumerate(self.periods):
            if null:
                data[:, :, period] = null.draw(random, count)
        return data.reshape(count, -1)


@dataclass(frozen=True)
class Hypergeometric:
    """The cases are a random sample, without replacement, of all people."""

    total: int
    population: Ints

    @property
    def size(self) -> int:
        """One count for each area."""
        return len(self.population)

    def draw(self, random: np.random.Generator, count: int) -> Array:
        """Return `count` data sets, one in each row, in which no area has more cases than people."""
        # numpy's own sampler stops at 10⁹ people. Tossing a coin for each person, and then adding or removing
        # people at random until the total is right, treats everyone alike, so it is exact too.
        data = random.binomial(self.population, self.total / self.population.sum(), size=(count, self.size))
        for cases in data:
            lacking = self.total - int(cases.sum())
            pool = np.cumsum(self.population - cases if lacking > 0 else cases)
            people = random.choice(int(pool[-1]), abs(lacking), replace=False)
            np.add.at(cases, np.searchsorted(pool, people, side="right"), np.sign(lacking))
        return data


@dataclass(frozen=True)
class Permutation:
    """The cases' times are shuffled, so each area and each period keeps its total. Data sets are area × period."""

    area_totals: Ints
    period_totals: Ints

    @property
    def size(self) -> int:
        """One count for each area in each period."""
        return len(self.area_totals) * len(self.period_totals)

    def draw(self, random: np.random.Generator, count: int) -> Array:
        """Return `count` tables with the given margins, each flattened into a row."""
        data = np.zeros((count, len(self.area_totals), len(self.period_totals)), dtype=np.int32)
        if self.area_totals.sum() <= min(_SHUFFLED_PER_CELL * self.size, _MOST_SHUFFLED):
            times = np.repeat(np.arange(len(self.period_totals), dtype=np.int32), self.period_totals)
            for table in data:
                _shuffle_into(table, self.area_totals, times, random.random(len(times)))
        elif len(self.area_totals) <= len(self.period_totals):
            _deal_rows(self.area_totals, self.period_totals, random, data)
        else:
            _deal_rows(self.period_totals, self.area_totals, random, data.transpose(0, 2, 1))
        return data.reshape(count, -1)


@kernel
def _shuffle_into(table: Array, area_totals: Ints, times: Array, uniforms: Floats) -> None:
    """Each case takes one of the times still left, as in Fisher and Yates's shuffle."""
    left = len(times)
    for area in range(len(area_totals)):
        for _ in range(area_totals[area]):
            pick = int(uniforms[left - 1] * left)
            left -= 1
            times[pick], times[left] = times[left], times[pick]
            table[area, times[left]] += 1


def _deal_rows(row_totals: Ints, column_totals: Ints, random: np.random.Generator, tables: Array) -> None:
    """Each row draws its cases from those still left. That is a shuffle too, at a cost that ignores their number."""
    for table in tables:
        left = column_totals.copy()
        for row, total in zip(table, row_totals):
            row[:] = random.multivariate_hypergeometric(left, total)
            left -= row
