"""The update of one area at a time, for the models with two terms.

The density is written out in `state.py`, and the models in docs/methods/car.md.
"""

from __future__ import annotations

import math

import numpy as np

from ...arrays import Floats
from ...compiled import kernel
from .gaussian import accepts, gaussian_step
from .state import INDEPENDENT, SPATIAL, Chain, Data, Field


@kernel
def centre(values: Floats, field: Field, totals: Floats) -> None:
    """Subtract its mean from each group that sums to zero. `totals` is overwritten."""
    groups = field.groups
    shares = field.shares
    sum_by_group(values, field, totals)
    for area in range(len(values)):
        values[area] -= totals[groups[area]] * shares[groups[area]]


@kernel
def sum_by_group(values: Floats, field: Field, totals: Floats) -> None:
    """Write each connected group's sum of `values` into `totals`."""
    groups = field.groups
    for group in range(len(field.shares)):
        totals[group] = 0.0
    # a run of one group is summed in a register
    group = 0
    total = 0.0
    for area in range(len(values)):
        if groups[area] != group:
            totals[group] += total
            group = groups[area]
            total = 0.0
        total += values[area]
    totals[group] += total


@kernel
def update_sites(data: Data, field: Field, chain: Chain, correlation: float, random: np.random.Generator) -> None:
    """Move each log risk with the area's spatial term integrated out, and then draw that term.

    For the sweep, each group's spatial term gets a free level, drawn so that what is left for the independent term
    averages N(0, variance / size). The joint density is then that of a field without constraints, times a Gaussian in
    the group's total effect, which a running sum follows.
    """
    starts, others, groups, scale, is_island, shares, _ = field
    log_risk, risk, spatial, independent, _, hyper, weight, slope, work, _ = chain
    tau_spatial = hyper[SPATIAL]
    tau_independent = hyper[INDEPENDENT]
    totals = work[0]
    levels = work[1]
    effects = work[2]
    sum_by_group(independent, field, totals)
    for group in range(len(shares)):
        levels[group] = totals[group] * shares[group]
        levels[group] += random.standard_normal() * math.sqrt(shares[group] / tau_independent)
    for area in range(len(risk)):
        effects[area] = spatial[area] + independent[area]
        spatial[area] += levels[groups[area]]
    for area in range(len(risk)):
        group = groups[area]
        around = 0.0
        now = log_risk[area]
        for link in range(starts[area], starts[area + 1]):
            around += spatial[np.uint64(others[np.uint64(link)])]
        links = starts[area + 1] - starts[area] + is_island[area]
        around /= links
        spatial_precision = tau_spatial * scale[area] * links
        variance = 1 / (spatial_precision + tau_independent)
        prior = spatial_precision * tau_independent * variance
        coupling = tau_independent * shares[group]
        score = slope[area] - weight[area] * now
        gradient = score - prior * (effects[area] - around) - coupling * totals[group]
        step, log_ratio = gaussian_step(
            gradient, weight[area] + prior + coupling, correlation, random.standard_normal()
        )
        proposed = math.exp(now + step)
        log_ratio += step * (data.observed[area] - score + weight[area] * step / 2)
        if accepts(log_ratio - data.expected[area] * (proposed - risk[area]), random):
            log_risk[area] = now + step
            risk[area] = proposed
            effects[area] += step
            totals[group] += step
        mean = (spatial_precision * around + tau_independent * effects[area]) * variance
        spatial[area] = mean + random.standard_normal() * math.sqrt(variance)
    centre(spatial, field, totals)
    for area in range(len(risk)):
        independent[area] = effects[area] - spatial[area]
