"""Shifting the spatial term over whole blocks of areas, since smooth trends barely move one area at a time."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...arrays import Ints
from ...compiled import kernel
from ...study.graph import Graph
from .gaussian import accepts, gaussian_step
from .state import RHO, SPATIAL, Chain, Data, Field


class Blocks(NamedTuple):
    """Ever coarser divisions of the map, in compressed rows. Level 0 has the single areas."""

    level_starts: Ints
    member_starts: Ints
    members: Ints
    border_starts: Ints
    inside: Ints  # the two ends of each link that leaves a block
    outside: Ints


def nested_blocks(graph: Graph) -> Blocks:
    labels, coarse = np.arange(len(graph)), graph
    one, other = np.repeat(labels, graph.degrees), graph.others
    sizes, members, borders, inside, outside = [], [], [], [], []
    while True:
        leaving = np.flatnonzero(labels[one] != labels[other])
        leaving = leaving[np.argsort(labels[one[leaving]], kind="stable")]
        sizes.append(np.bincount(labels))
        members.append(np.argsort(labels, kind="stable"))
        borders.append(np.bincount(labels[one[leaving]], minlength=len(coarse)))
        inside.append(one[leaving])
        outside.append(other[leaving])
        merged = _merge_neighbours(coarse)
        labels, coarse = merged[labels], Graph.from_pairs(int(merged.max()) + 1, merged[coarse.pairs])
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
    labels, count = np.full(len(graph), -1), 0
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
def shift_blocks(
    data: Data, field: Field, blocks: Blocks, level: int, chain: Chain, correlation: float, random: np.random.Generator
) -> None:
    """Shift each block of a level. Where its group sums to zero, the whole group sinks to make up for it.

    The sinking is kept as one number for each group, and applied to the areas at the end.
    """
    observed, expected = data
    log_risk, risk, spatial, _, _, hyper, weight, slope, _ = chain
    groups, shares, members = field.groups, field.shares, blocks.members
    tau, rho = hyper[SPATIAL], hyper[RHO]
    sums = np.zeros((len(shares), 6))
    cases, fitted, weights, pulls, sunk, factor = 0, 1, 2, 3, 4, 5
    for area in range(len(risk)):
        group = groups[area]
        sums[group, cases] += observed[area]
        sums[group, fitted] += expected[area] * risk[area]
        sums[group, weights] += weight[area]
        sums[group, pulls] += slope[area] - weight[area] * log_risk[area]
        sums[group, factor] = 1.0
    for block in range(blocks.level_starts[level], blocks.level_starts[level + 1]):
        first, last = blocks.member_starts[block], blocks.member_starts[block + 1]
        leader, links = members[first], blocks.border_starts[block + 1] - blocks.border_starts[block]
        group = groups[leader]
        if links == 0 and shares[group] > 0:
            continue
        own_cases = own_fitted = own_weight = own_pull = total = tension = 0.0
        for place in range(first, last):
            member = np.uint64(members[np.uint64(place)])
            own_cases += observed[member]
            own_fitted += expected[member] * risk[member]
            own_weight += weight[member]
            own_pull += slope[member] - weight[member] * log_risk[member]
            total += spatial[member]
        for link in range(blocks.border_starts[block], blocks.border_starts[block + 1]):
            inside, outside = blocks.inside[np.uint64(link)], blocks.outside[np.uint64(link)]
            tension += spatial[np.uint64(inside)] - spatial[np.uint64(outside)]
        own_fitted *= sums[group, factor]
        own_pull += own_weight * sums[group, sunk]
        share = (last - first) * shares[group]
        tie, ridge = tau * rho * field.scale[leader], tau * (1 - rho + field.lone[leader])
        pull = own_pull - share * sums[group, pulls]
        curvature = own_weight * (1 - 2 * share) + share**2 * sums[group, weights]
        gradient, precision = pull - tie * tension - ridge * total, curvature + tie * links + ridge * (last - first)
        step, owed = gaussian_step(gradient, precision, correlation, random.standard_normal())
        rise, fall = math.exp(step), math.exp(-share * step) if share > 0 else 1.0
        change = own_fitted * (rise - 1) * fall + sums[group, fitted] * (fall - 1)
        owed += step * (own_cases - share * sums[group, cases] - pull + curvature * step / 2)
        if accepts(owed - change, random):
            for place in range(first, last):
                member = np.uint64(members[np.uint64(place)])
                spatial[member] += step
                log_risk[member] += step
                risk[member] *= rise
            sums[group, fitted] += change
            sums[group, pulls] -= step * (own_weight - share * sums[group, weights])
            sums[group, sunk] += share * step
            sums[group, factor] *= fall
    for area in range(len(risk)):
        spatial[area] -= sums[groups[area], sunk]
        log_risk[area] -= sums[groups[area], sunk]
        risk[area] *= sums[groups[area], factor]
