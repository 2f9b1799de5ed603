"""Shifting the spatial term over whole blocks of areas, since smooth trends barely move one area at a time.

The density is written out in `state.py`, and the models in docs/methods/car.md.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...arrays import Ints
from ...compiled import kernel
from ...study.graph import Graph
from .gaussian import accepts, gaussian_step
from .state import RHO, SPATIAL, Chain, Data, Field, Prior

_CASES, _FITTED, _WEIGHT, _SCORE, _CENTRED, _FACTOR = range(6)  # the rows that `_sum_groups` fills


class Blocks(NamedTuple):
    """Ever coarser divisions of the map, in compressed rows. Level 0 has the single areas."""

    level_starts: Ints
    member_starts: Ints
    members: Ints
    border_starts: Ints
    inside: Ints  # the two ends of each link that leaves a block
    outside: Ints


def nested_blocks(graph: Graph) -> Blocks:
    """Merge neighbours again and again, until each connected group is one block."""
    labels = np.arange(len(graph))
    coarse = graph
    one = np.repeat(labels, graph.degrees)
    other = graph.others
    sizes = []
    members = []
    borders = []
    inside = []
    outside = []
    while True:
        leaving = np.flatnonzero(labels[one] != labels[other])
        leaving = leaving[np.argsort(labels[one[leaving]], kind="stable")]
        sizes.append(np.bincount(labels))
        members.append(np.argsort(labels, kind="stable"))
        borders.append(np.bincount(labels[one[leaving]], minlength=len(coarse)))
        inside.append(one[leaving])
        outside.append(other[leaving])
        merged = _merge_neighbours(coarse)
        labels = merged[labels]
        coarse = Graph.from_pairs(int(merged.max()) + 1, merged[coarse.pairs])
        if not len(coarse.others):
            break
    parts = (
        np.cumsum([0, *map(len, sizes)]),
        np.cumsum(np.concatenate([[0], *sizes])),
        np.concatenate(members),
        np.cumsum(np.concatenate([[0], *borders])),
        np.concatenate(inside),
        np.concatenate(outside),
    )
    return Blocks(*(part.astype(np.int64) for part in parts))


def _merge_neighbours(graph: Graph) -> Ints:
    """Label small connected clusters: an area with its free neighbours, or else a neighbour's cluster."""
    labels = np.full(len(graph), -1)
    count = 0
    for area in range(len(graph)):
        if labels[area] < 0:
            around = graph.neighbours(area)
            free = around[labels[around] < 0]
            if len(around) and not len(free):
                labels[area] = labels[around[0]]
            else:
                labels[area] = labels[free] = count
                count += 1
    return labels


@kernel
def _sum_groups(data: Data, field: Field, chain: Chain, via_intercept: bool) -> None:
    """Sums for each group, or, `via_intercept`, in the first column for all groups but the first."""
    sums = chain.sums
    for group in range(len(field.shares)):
        for row in range(_FACTOR):
            sums[row, group] = 0.0
        sums[_FACTOR, group] = 1.0
    for area in range(len(chain.risk)):
        if not via_intercept or field.groups[area] > 0:
            column = 0 if via_intercept else field.groups[area]
            sums[_CASES, column] += data.observed[area]
            sums[_FITTED, column] += data.expected[area] * chain.risk[area]
            sums[_WEIGHT, column] += chain.weight[area]
            sums[_SCORE, column] += chain.slope[area] - chain.weight[area] * chain.log_risk[area]


@kernel
def _apply_centring(field: Field, chain: Chain, via_intercept: bool) -> None:
    """Subtract from each area the centring that its group gathered during a pass."""
    sums = chain.sums
    for area in range(len(chain.risk)):
        group = field.groups[area]
        if via_intercept and group == 0:
            chain.spatial[area] += sums[_CENTRED, 0]
        else:
            column = 0 if via_intercept else group
            chain.spatial[area] -= sums[_CENTRED, group]
            chain.log_risk[area] -= sums[_CENTRED, column]
            chain.risk[area] *= sums[_FACTOR, column]
    if via_intercept:
        chain.coefficients[0] -= sums[_CENTRED, 0]


@kernel
def shift_blocks(
    data: Data, field: Field, prior: Prior, blocks: Blocks, level: int, chain: Chain, correlation: float,
    random: np.random.Generator,
) -> None:  # fmt: skip
    """Shift each block of a level. Where its group sums to zero, the group's term is centred again.

    Large counts resist that. So in a pass `via_intercept`, which is over the largest group, the intercept rises by as
    much: the group's other risks stay, and those of other groups rise. Either is one running number until the end.
    """
    observed, expected = data
    log_risk, risk, spatial, _, coefficients, hyper, weight, slope, _, sums = chain
    groups = field.groups
    shares = field.shares
    members = blocks.members
    tau = hyper[SPATIAL]
    rho = hyper[RHO]
    via_intercept = shares[0] > 0 and (len(shares) == 1 or random.random() < 0.5)
    _sum_groups(data, field, chain, via_intercept)
    for block in range(blocks.level_starts[level], blocks.level_starts[level + 1]):
        first = blocks.member_starts[block]
        last = blocks.member_starts[block + 1]
        leader = members[first]
        links = blocks.border_starts[block + 1] - blocks.border_starts[block]
        group = groups[leader]
        if (links == 0 and shares[group] > 0) or (via_intercept and group > 0):
            continue
        cases = fitted = own_weight = score = total = border_difference = 0.0
        for place in range(first, last):
            member = np.uint64(members[np.uint64(place)])
            cases += observed[member]
            fitted += expected[member] * risk[member]
            own_weight += weight[member]
            score += slope[member] - weight[member] * log_risk[member]
            total += spatial[member]
        for link in range(blocks.border_starts[block], blocks.border_starts[block + 1]):
            inside = blocks.inside[np.uint64(link)]
            outside = blocks.outside[np.uint64(link)]
            border_difference += spatial[np.uint64(inside)] - spatial[np.uint64(outside)]
        link_precision = tau * rho * field.scale[leader]
        ridge = tau * (1 - rho + field.is_island[leader])
        gradient = -link_precision * border_difference - ridge * total
        precision = link_precision * links + ridge * (last - first)
        centring = (last - first) * shares[group]
        shared_weight = 0.0
        if via_intercept:
            gradient -= prior.coefficient_precision * centring * (coefficients[0] - sums[_CENTRED, 0])
            precision += prior.coefficient_precision * centring**2
            centring = -centring
        else:  # the block is centred with its group
            fitted *= sums[_FACTOR, group]
            score += own_weight * sums[_CENTRED, group]
            shared_weight = own_weight
        score -= centring * sums[_SCORE, group]
        curvature = own_weight - 2 * centring * shared_weight + centring**2 * sums[_WEIGHT, group]
        step, log_ratio = gaussian_step(gradient + score, precision + curvature, correlation, random.standard_normal())
        rise = math.exp(step)
        fall = math.exp(-centring * step) if centring else 1.0
        own_change = fitted * (rise - 1) * (1.0 if via_intercept else fall)
        group_change = sums[_FITTED, group] * (fall - 1)
        log_ratio += step * (cases - centring * sums[_CASES, group] - score + curvature * step / 2)
        if accepts(log_ratio - own_change - group_change, random):
            for place in range(first, last):
                member = np.uint64(members[np.uint64(place)])
                spatial[member] += step
                log_risk[member] += step
                risk[member] *= rise
            sums[_FITTED, group] += group_change if via_intercept else group_change + own_change
            sums[_SCORE, group] -= step * (shared_weight - centring * sums[_WEIGHT, group])
            sums[_CENTRED, group] += centring * step
            sums[_FACTOR, group] *= fall
    _apply_centring(field, chain, via_intercept)
