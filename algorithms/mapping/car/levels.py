"""Moves of a category's many levels: into the risks, and against each term, which leaves the likelihood alone.

The density is written out in `state.py`, and the models in docs/methods/car.md.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse

from ...arrays import Floats, Ints
from ...compiled import kernel
from ..category import Category
from .gaussian import accepts
from .lines import add, clear, dot
from .state import INDEPENDENT, RHO, SPATIAL, Chain, Data, Field, Prior
from .trends import apply_precision


class Levels(NamedTuple):
    """A category, and the patterns over its levels that it can trade with the spatial term."""

    category: Category
    host: Ints  # for each area, its level, or a nearby one if it has none
    patterns: Floats  # [pattern, level]: orthonormal over the areas, and each keeps the groups' sums at zero
    roughness: Floats  # of each, under scale * L + diag(is_island), in which they are orthogonal too


def level_patterns(category: Category, field: Field, laplacian: sparse.spmatrix) -> Levels:
    """A priori the spatial term is independent from one pattern to the next, so all can be drawn at once."""
    count = len(category.columns)
    if not count:
        return Levels(category, category.level_of, np.zeros((0, 0)), np.zeros(0))
    host = _hosts(category.level_of, field)
    members = sparse.csr_matrix((np.ones(len(host)), (np.arange(len(host)), host)))
    structure = sparse.diags(field.scale) @ laplacian + sparse.diags(field.is_island)
    roots = np.sqrt(np.bincount(host))
    overlaps = np.zeros((len(field.shares), count))
    np.add.at(overlaps, (field.groups, host), 1)
    constraints = overlaps[field.shares > 0] / roots
    free = (linalg.null_space(constraints) if len(constraints) else np.eye(count)) / roots[:, None]
    roughness, vectors = np.linalg.eigh(free.T @ ((members.T @ structure @ members) @ free))
    return Levels(category, host, np.ascontiguousarray((free @ vectors).T), np.maximum(roughness, 0))


def _hosts(level_of: Ints, field: Field) -> Ints:
    """An area without a level moves with its neighbours, or its spatial term would hold theirs back."""
    host = level_of.copy()
    one = np.repeat(np.arange(len(host)), np.diff(field.starts))
    while (reached := (host[one] < 0) & (host[field.others] >= 0)).any():
        host[one[reached]] = host[field.others[reached]]
    return np.maximum(host, 0)


@kernel
def _shift(category: Category, coefficients: Floats, level: int, step: float) -> float:
    """Raise one level's log risk alone. Returns the rise in the coefficients' sum of squares."""
    rise = 0.0
    for other in range(len(category.columns)) if level == 0 else range(level, level + 1):
        if other:
            change = category.spreads[other] * (step if level else -step)
            rise += change * (2 * coefficients[category.columns[other]] + change)
            coefficients[category.columns[other]] += change
    change = category.shares[level] * step
    rise += change * (2 * coefficients[0] + change)
    coefficients[0] += change
    return rise


@kernel
def _add_effects(category: Category, steps: Floats, log_risk: Floats) -> None:
    """An area without a level has the levels' mean effect."""
    mean = dot(category.shares, steps)
    for area in range(len(log_risk)):
        level = category.level_of[area]
        log_risk[area] += steps[level] if level >= 0 else mean


@kernel
def absorb(category: Category, chain: Chain, direction: Floats, coefficients: Floats) -> None:
    """Take each level's mean out of a change in the log risks, and add the change that does so to `coefficients`."""
    weight = chain.weight
    steps = chain.sums[1, : len(category.columns)]
    clear(steps)
    weights = chain.sums[2, : len(steps)]
    clear(weights)
    for area in range(len(direction)):
        if category.level_of[area] >= 0:
            steps[category.level_of[area]] -= weight[area] * direction[area]
            weights[category.level_of[area]] += weight[area]
    for level in range(len(steps)):
        steps[level] /= weights[level] + 1e-300
        _shift(category, coefficients, level, steps[level])
    _add_effects(category, steps, direction)


@kernel
def move_levels(
    data: Data, field: Field, prior: Prior, levels: Levels, chain: Chain, random: np.random.Generator
) -> None:
    """Each move is an exact draw for flat priors on the coefficients, which their true prior accepts or refuses."""
    category = levels.category
    steps = chain.sums[0, : len(category.columns)]
    clear(steps)
    _into_risks(data, prior, category, chain, steps, random)
    if prior.two_terms:
        _against_independent(prior, levels, chain, steps, random)
    _against_spatial(field, prior, levels, chain, steps, random)
    _add_effects(category, steps, chain.log_risk)
    for area in range(len(chain.risk)):
        chain.risk[area] = math.exp(chain.log_risk[area])


@kernel
def _try_shift(
    prior: Prior, category: Category, chain: Chain, level: int, step: float, log_ratio: float,
    random: np.random.Generator,
) -> float:  # fmt: skip
    """The step if it passes, or else 0."""
    rise = _shift(category, chain.coefficients, level, step)
    if accepts(log_ratio - prior.coefficient_precision * rise / 2, random):
        return step
    _shift(category, chain.coefficients, level, -step)
    return 0.0


@kernel
def _into_risks(
    data: Data, prior: Prior, category: Category, chain: Chain, steps: Floats, random: np.random.Generator
) -> None:
    """Given all else, a level's risk is gamma."""
    cases = chain.sums[1, : len(steps)]
    clear(cases)
    fitted = chain.sums[2, : len(steps)]
    clear(fitted)
    for area in range(len(chain.risk)):
        if category.level_of[area] >= 0:
            cases[category.level_of[area]] += data.observed[area]
            fitted[category.level_of[area]] += data.expected[area] * chain.risk[area]
    for level in range(len(steps)):
        shape = max(cases[level], 1.0)
        step = math.log(random.standard_gamma(shape) / fitted[level])
        steps[level] += _try_shift(prior, category, chain, level, step, (cases[level] - shape) * step, random)


@kernel
def _against_independent(
    prior: Prior, levels: Levels, chain: Chain, steps: Floats, random: np.random.Generator
) -> None:
    host = levels.host
    sizes = chain.sums[1, : len(steps)]
    clear(sizes)
    traded = chain.sums[2, : len(steps)]
    clear(traded)
    for area in range(len(host)):
        sizes[host[area]] += 1
        traded[host[area]] += chain.independent[area]
    for level in range(len(steps)):
        step = traded[level] / sizes[level]
        step += random.standard_normal() / math.sqrt(sizes[level] * chain.hyper[INDEPENDENT])
        traded[level] = _try_shift(prior, levels.category, chain, level, step, 0.0, random)
    _take_from(chain.independent, traded, host, chain.log_risk, steps)


@kernel
def _against_spatial(
    field: Field, prior: Prior, levels: Levels, chain: Chain, steps: Floats, random: np.random.Generator
) -> None:
    """All levels at once, since a trend over the map would crawl one level at a time."""
    host = levels.host
    rho = chain.hyper[RHO]
    apply_precision(field, rho, chain.spatial, chain.work[0])
    pulls = chain.sums[1, : len(steps)]
    clear(pulls)
    for area in range(len(host)):
        pulls[host[area]] += chain.work[0, area]
    traded = chain.sums[2, : len(steps)]
    clear(traded)
    for index in range(len(levels.roughness)):
        stiffness = rho * levels.roughness[index] + 1 - rho
        amount = dot(levels.patterns[index], pulls) / stiffness
        amount += random.standard_normal() / math.sqrt(stiffness * chain.hyper[SPATIAL])
        add(traded, amount, levels.patterns[index])
    change = chain.sums[3, : len(chain.coefficients)]
    clear(change)
    for level in range(len(steps)):
        _shift(levels.category, change, level, traded[level])
    if accepts(-prior.coefficient_precision * (dot(change, chain.coefficients) + dot(change, change) / 2), random):
        add(chain.coefficients, 1.0, change)
        _take_from(chain.spatial, traded, host, chain.log_risk, steps)


@kernel
def _take_from(term: Floats, traded: Floats, host: Ints, log_risk: Floats, steps: Floats) -> None:
    """The log risks get it back when `steps` is added to them."""
    for area in range(len(host)):
        term[area] -= traded[host[area]]
        log_risk[area] -= traded[host[area]]
    add(steps, 1.0, traded)
