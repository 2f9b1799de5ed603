"""Random data sets in which no area has a raised risk. Each keeps the total number of cases."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from ..arrays import Array, Floats, Ints
from ..limits import MAX_CASES, require_at_most
from ..messages import InputError, tr
from .alias import AliasTable, alias_table, scatter

_MANY_CASES = 15  # an area that expects more gets them in one draw, which is quicker than placing each


class Null(Protocol):
    @property
    def size(self) -> int:
        """The number of counts in one data set."""

    def draw(self, random: np.random.Generator, count: int) -> Array:
        """Return `count` data sets, one in each row."""


def whole_total(observed: Floats) -> int:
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
        return len(self.weights)

    def draw(self, random: np.random.Generator, count: int) -> Array:
        # Independent Poisson counts are multinomial given their sum, whatever it is, and so they stay when the cases
        # still lacking are placed one by one. Drawing the small areas as one leaves those cases to be placed too.
        large, means, small, small_table, table = self._plan
        drawn = random.poisson(means, (count, len(means)))
        while (too_many := drawn.sum(axis=1) > self.total).any():
            drawn[too_many] = random.poisson(means, (too_many.sum(), len(means)))
        data = scatter(table, self.total - drawn.sum(axis=1), random)
        data[:, large] += drawn[:, :-1]
        data[:, small] += scatter(small_table, drawn[:, -1], random)
        return data

    @cached_property
    def _plan(self) -> tuple[Ints, Floats, Ints, AliasTable, AliasTable]:
        means = self.weights / self.weights.sum() * max(self.total - 2 * self.total**0.5, 0.5)  # rarely too many
        large, small = np.flatnonzero(means > _MANY_CASES), np.flatnonzero((means <= _MANY_CASES) & (means > 0))
        pooled = np.append(means[large], means[small].sum())
        return large, pooled, small, alias_table(means[small]), alias_table(means)


@dataclass(frozen=True)
class Hypergeometric:
    """The cases are a random sample, without replacement, of all people."""

    total: int
    population: Ints

    @property
    def size(self) -> int:
        return len(self.population)

    def draw(self, random: np.random.Generator, count: int) -> Array:
        # numpy's own sampler stops at 10⁹ people. Tossing a coin for each person, and then adding or removing
        # people at random until the total is right, treats everyone alike, so it is exact too.
        data = random.binomial(self.population, self.total / self.population.sum(), size=(count, self.size))
        for cases in data:
            lacking = self.total - int(cases.sum())
            pool = np.cumsum(self.population - cases if lacking > 0 else cases)
            people = random.choice(int(pool[-1]), abs(lacking), replace=False)
            np.add.at(cases, np.searchsorted(pool, people, side="right"), np.sign(lacking))
        return data
