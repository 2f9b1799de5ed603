"""The order of the moves, their tuning, and the record of a draw.

The density is written out in `state.py`, and the models in docs/methods/car.md.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...arrays import Array, Floats
from ...compiled import kernel, summing
from .blocks import Blocks, shift_blocks
from .gaussian import WALK
from .levels import Levels, move_levels
from .lines import Lines, add, move_coefficients
from .quantiles import carry_independent
from .sites import centre, update_sites
from .state import Chain, Data, Field, Prior, Tuning
from .trends import Trends, count_firm, move_trends
from .variances import draw_precisions, rescale

_SETTLING = 30  # sweeps in which a chain finds the data, with cautious proposals
_WALK_EVERY = 11
_REFRESH_EVERY = 64
_OVERSHOOT = -0.3
# draws are kept as float32
_LEAST_RISK = 1e-35
_MOST_RISK = 1e35


class Problem(NamedTuple):
    """All that is fixed during a run, and shared by its chains."""

    data: Data
    field: Field
    prior: Prior
    blocks: Blocks
    lines: Lines
    trends: Trends
    covariates: Floats  # [coefficient, area]
    determinants: Floats
    levels: Levels


@kernel
def run_sweeps(
    problem: Problem, chain: Chain, tuning: Tuning, count: int, thin: int, warming: bool, out: tuple[Array, Floats],
    random: np.random.Generator,
) -> None:  # fmt: skip
    """Fill `count` rows of the risks and the parameters, with `thin` sweeps before each."""
    data, field, prior, blocks, lines, trends, covariates, determinants, levels = problem
    depths = len(blocks.level_starts) - 1
    for row in range(count):
        for _ in range(thin):
            sweep = tuning.sweeps[0]
            tuning.sweeps[0] += 1
            if sweep % _REFRESH_EVERY == 0:
                _refresh(field, covariates, chain)
            if warming:
                _fit_parabolas(data, chain, tuning.mean_log_risk, sweep)
                firm = count_firm(trends, chain, prior.two_terms)
                tuning.firm_trends[0] += 2 * (firm - tuning.firm_trends[0]) / (sweep + 2)
            correlation = 0.0 if sweep < _SETTLING else WALK if sweep % _WALK_EVERY == 0 else _OVERSHOOT
            if prior.two_terms:
                update_sites(data, field, chain, correlation, random)
            else:
                shift_blocks(data, field, prior, blocks, 0, chain, correlation, random)
            if sweep % 2:
                move_coefficients(data, field, prior, lines, chain, correlation, random)
                if len(trends.roughness):
                    move_trends(data, field, trends, chain, correlation, random)
            elif depths > 1:
                shift_blocks(data, field, prior, blocks, 1 + sweep // 2 % (depths - 1), chain, correlation, random)
            if len(levels.host):
                move_levels(data, field, prior, levels, chain, random)
            draw_precisions(field, prior, determinants, chain, random)
            for term in range(1 + prior.two_terms):
                passed = rescale(data, field, prior, trends, levels.category, chain, tuning, term, random)
                if warming:
                    tuning.steps[term] *= math.exp((passed - 0.44) / math.sqrt(1 + sweep))
            if prior.sigma_rate > 0:  # BYM2's prior lets the term all but vanish, where the other moves crawl
                passed = carry_independent(data, prior, chain, tuning.steps[2], random)
                if warming:
                    tuning.steps[2] *= math.exp((passed - 0.44) / math.sqrt(1 + sweep))
        _record(chain, out[0][row], out[1][row])


@kernel
def _refresh(field: Field, covariates: Floats, chain: Chain) -> None:
    """Work the risks out afresh, so that rounding errors don't gather."""
    centre(chain.spatial, field, chain.work[0])
    for area in range(len(chain.risk)):
        chain.log_risk[area] = chain.spatial[area] + chain.independent[area]
    for index in range(len(covariates)):
        add(chain.log_risk, chain.coefficients[index], covariates[index])
    for area in range(len(chain.risk)):
        chain.risk[area] = math.exp(chain.log_risk[area])


@kernel
def _fit_parabolas(data: Data, chain: Chain, mean_log_risk: Floats, sweep: int) -> None:
    """Match the likelihood's mean slope and curvature so far. At first, bound it from below, which can't overshoot."""
    rate = 2 / (max(sweep - _SETTLING, 0) + 2)
    for area in range(len(chain.risk)):
        fitted = data.expected[area] * chain.risk[area]
        mean_log_risk[area] += rate * (chain.log_risk[area] - mean_log_risk[area])
        if sweep < _SETTLING:
            chain.weight[area] = max(fitted, data.observed[area])
        else:
            fitted = chain.weight[area] = chain.weight[area] + rate * (fitted - chain.weight[area])
        chain.slope[area] = data.observed[area] - fitted + chain.weight[area] * mean_log_risk[area]


@summing
def _spread(values: Floats) -> float:
    """The sum of squares about the mean, shifted by the first value against cancellation."""
    total = squares = 0.0
    for index in range(len(values)):
        total += values[index] - values[0]
        squares += (values[index] - values[0]) ** 2
    return squares - total**2 / len(values)


@kernel
def _record(chain: Chain, risks: Array, parameters: Floats) -> None:
    """The parameters are the coefficients, `hyper`, and the spatial share."""
    for area in range(len(chain.risk)):
        risks[area] = min(max(chain.risk[area], _LEAST_RISK), _MOST_RISK)
    count = len(chain.coefficients)
    for index in range(count + len(chain.hyper)):
        parameters[index] = chain.coefficients[index] if index < count else chain.hyper[index - count]
    spatial = _spread(chain.spatial)
    parameters[-1] = spatial / (spatial + _spread(chain.independent))
