"""A categorical covariate, whose levels fall into groups that share a factor on the risk.

The grouping has the Chinese restaurant prior with concentration 1. The first level's group has the factor 1, and
each other group's log factor is standard normal.

See `CATEGORY_FIELD` in docs/methods/partition.md.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ...compiled import kernel
from .clusters import centre_in
from .heights import approximate, log_density, set_hyper
from .state import Clusters


class Levels(NamedTuple):
    """The data of a category's levels, which never change."""

    of_area: Ints
    expected: Floats  # of each area, without its factor
    observed: Floats  # of each level


class Grouping(NamedTuple):
    """Which levels share a factor, and the factors: the part that is sampled."""

    groups: Ints  # of each level; the first is always in group 0
    log_factors: Floats  # of each group, used or not


@kernel
def update_factors(
    clusters: Clusters, labels: Ints, exposure: Floats, levels: Levels, grouping: Grouping, random: np.random.Generator
) -> float:
    """Update the grouping and the areas' exposures, and return the factors' term in the log likelihood."""
    groups, log_factors = grouping
    power = clusters.scalars[0].power
    count = len(groups)
    y = power * levels.observed
    e = np.zeros(count)
    for area in range(len(labels)):
        height = clusters.records[centre_in(clusters.scalars[0], labels[area])].height
        e[levels.of_area[area]] += power * levels.expected[area] * math.exp(min(height, 300.0))
    sizes = np.zeros(count, np.int64)
    for group in groups:
        sizes[group] += 1
    for level in range(1, count):
        _regroup(grouping, sizes, level, y[level], e[level], random)
    group_y = np.zeros(count)
    group_e = np.zeros(count)
    for level in range(count):
        group_y[groups[level]] += y[level]
        group_e[groups[level]] += e[level]
    for group in range(1, count):
        if sizes[group]:
            old = log_factors[group]
            new = old + 2 * random.standard_normal() / math.sqrt(group_y[group] + 1)
            gain = log_density(new, group_y[group], group_e[group], 0.0, 1.0)
            if gain - log_density(old, group_y[group], group_e[group], 0.0, 1.0) > -random.standard_exponential():
                log_factors[group] = new
    _trade_with_heights(clusters, grouping, sizes, group_y[0], group_e[0], random)
    term = 0.0
    for level in range(count):
        e[level] = math.exp(log_factors[groups[level]])
        term += levels.observed[level] * log_factors[groups[level]]
    for area in range(len(labels)):
        exposure[area] = levels.expected[area] * e[levels.of_area[area]]
    return term


@kernel
def _regroup(grouping: Grouping, sizes: Ints, level: int, y: float, e: float, random: np.random.Generator) -> None:
    """A Gibbs step among the groups in use and one new group, whose factor is proposed from the level's data."""
    groups, log_factors = grouping
    fit = approximate(y, e, 0.0, 1.0, 1.0)
    spare = groups[level]
    sizes[spare] -= 1
    if sizes[spare]:
        spare = np.argmin(sizes)
        log_factors[spare] = fit.mean + random.standard_normal() * math.sqrt(fit.variance)
    best = -np.inf
    for group in range(len(sizes)):
        value = log_factors[group]
        if group == spare:
            proposal = -0.5 * (math.log(fit.variance) + (value - fit.mean) ** 2 / fit.variance)
            score = log_density(value, y, e, 0.0, 1.0) - proposal
        elif sizes[group]:
            score = math.log(sizes[group]) + log_density(value, y, e, 0.0, 0.0)
        else:
            continue
        score -= math.log(random.standard_exponential())  # with Gumbel noise, the highest score is a draw
        if score > best:
            best = score
            groups[level] = group
    sizes[groups[level]] += 1


@kernel
def _trade_with_heights(
    clusters: Clusters, grouping: Grouping, sizes: Ints, y: float, e: float, random: np.random.Generator
) -> None:
    """Raise all heights and lower the free factors alike, which changes the risk of the first group alone."""
    scalars = clusters.scalars[0]
    step = 2 * random.standard_normal() / math.sqrt(y + 1)
    gain = y * step - e * math.expm1(step) - scalars.mean_precision * step * (scalars.mu + step / 2)
    for group in range(1, len(sizes)):
        if sizes[group]:
            gain += step * (grouping.log_factors[group] - step / 2)
    if gain > -random.standard_exponential():
        for group in range(1, len(sizes)):
            grouping.log_factors[group] -= step
        for index in range(scalars.k):
            clusters.records[clusters.centres[index]].height += step
        set_hyper(clusters, scalars.mu + step, scalars.precision)
