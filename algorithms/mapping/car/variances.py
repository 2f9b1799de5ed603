"""Moves of the precisions: given their terms, and together with them (interweaving, Yu and Meng 2011).

The density is written out in `state.py`, and the priors in docs/methods/car.md.
"""

from __future__ import annotations

import math

import numpy as np

from ...arrays import Floats
from ...compiled import kernel
from ..category import Category
from .determinant import log_determinant
from .gaussian import accepts
from .levels import absorb
from .lines import add, clear, dot, parabola_along, try_risks
from .sites import centre
from .state import INDEPENDENT, RHO, SPATIAL, Chain, Data, Field, Prior, Tuning
from .trends import Trends, apply_precision, remove_trends

_WALK_STEPS = 4  # each costs next to nothing beside a pass over the areas


@kernel
def bym2_prior(sigma_rate: float, tau: float, other_tau: float) -> float:
    """The log density of the two log precisions that the priors of sigma and rho imply; 0 in other models."""
    if sigma_rate == 0:
        return 0.0
    sigma = math.sqrt(1 / tau + 1 / other_tau)
    return -sigma_rate * sigma - math.log(tau * other_tau * sigma**3)


@kernel
def draw_precisions(
    field: Field, prior: Prior, determinants: Floats, chain: Chain, random: np.random.Generator
) -> None:
    """Draw each precision from Gamma(shape + rank / 2, rate + energy / 2). For BYM2 that is only a proposal."""
    hyper = chain.hyper
    size = len(chain.risk)
    apply_precision(field, 1.0, chain.spatial, chain.work[0])
    energy = dot(chain.spatial, chain.work[0])
    if prior.leroux:
        squares = dot(chain.spatial, chain.spatial)
        hyper[RHO] = _walk_rho(prior, determinants, hyper[RHO], (energy, squares), size, random)
        energy = hyper[RHO] * energy + (1 - hyper[RHO]) * squares
    for term in range(1 + prior.two_terms):
        rank = field.rank
        if term == INDEPENDENT:
            rank = size
            energy = dot(chain.independent, chain.independent)
        tau = random.standard_gamma(prior.shape + rank / 2) / (prior.rate + energy / 2)
        before = bym2_prior(prior.sigma_rate, hyper[term], hyper[1 - term])
        if accepts(bym2_prior(prior.sigma_rate, tau, hyper[1 - term]) - before, random):
            hyper[term] = tau


@kernel
def _walk_rho(
    prior: Prior, determinants: Floats, rho: float, sums: tuple[float, float], size: int, random: np.random.Generator
) -> float:
    """Long and short steps in the logit of Leroux's rho, with the precision integrated out."""
    logit = math.log(rho / (1 - rho))
    density = -math.inf
    for attempt in range(3 * _WALK_STEPS):
        trial = logit + (3 * 0.3 ** (attempt % 4) * random.standard_normal() if attempt else 0.0)
        share = 1 / (1 + math.exp(-trial))
        energy = share * sums[0] + (1 - share) * sums[1]
        trial_density = log_determinant(determinants, trial, size) / 2 + math.log(share * (1 - share))
        trial_density -= (prior.shape + size / 2) * math.log(prior.rate + energy / 2)
        if accepts(trial_density - density, random):
            logit = trial
            density = trial_density
            rho = share
    return rho


@kernel
def _compensate(field: Field, chain: Chain, term: int, scaled_part: Floats, out: Floats) -> tuple[float, float]:
    """How the other term gives way as one grows: most where the data hold the risk firmly.

    Returns the gradient and curvature of the other term's log prior in that direction.
    """
    weight = chain.weight
    tau = chain.hyper[1 - term]
    spare = chain.work[3]
    if term == SPATIAL:
        for area in range(len(out)):
            out[area] = -scaled_part[area] * weight[area] / (weight[area] + tau)
        return -tau * dot(out, chain.independent), tau * dot(out, out)
    for area in range(len(out)):
        spatial_precision = (
            tau * field.scale[area] * (field.starts[area + 1] - field.starts[area] + field.is_island[area])
        )
        out[area] = -scaled_part[area] * weight[area] / (weight[area] + spatial_precision)
    centre(out, field, spare)
    apply_precision(field, 1.0, out, spare)
    return -tau * dot(spare, chain.spatial), tau * dot(spare, out)


@kernel
def rescale(
    data: Data, field: Field, prior: Prior, trends: Trends, category: Category, chain: Chain, tuning: Tuning,
    term: int, random: np.random.Generator,
) -> float:  # fmt: skip
    """Multiply a term and its standard deviation by one factor. Returns the share of the walk's steps that passed.

    Trends that the data hold firmly would forbid any large factor, so they stay, and join the precision's prior. The
    factor comes from a short walk under the approximate likelihood, which the true one then accepts or refuses.
    A category's levels take up the change in their means, which the data hold firmly too.
    """
    own, other = (chain.spatial, chain.independent) if term == SPATIAL else (chain.independent, chain.spatial)
    scaled_part = chain.work[0]
    compensation = chain.work[1]
    direction = chain.work[2]
    tau = chain.hyper[term]
    other_tau = chain.hyper[1 - term]
    shape = prior.shape
    rate = prior.rate
    for area in range(len(own)):
        scaled_part[area] = own[area]
    held = int(tuning.firm_trends[0] + 0.5) if tuning.sweeps[0] % 3 else 0  # no trend is firm in a tiny term
    if term == SPATIAL and held:
        shape += held / 2
        rate += remove_trends(field, trends, held, chain.hyper[RHO], scaled_part, compensation) / 2
    for area in range(len(own)):
        direction[area] = scaled_part[area]
    absorbed = chain.sums[0, : len(chain.coefficients)]
    clear(absorbed)
    if len(category.columns):
        absorb(category, chain, direction, absorbed)
    gradient, precision = _compensate(field, chain, term, direction, compensation) if prior.two_terms else (0.0, 0.0)
    if prior.two_terms:
        add(direction, 1.0, compensation)
    gradient -= prior.coefficient_precision * dot(absorbed, chain.coefficients)
    precision += prior.coefficient_precision * dot(absorbed, absorbed)
    score, curvature = parabola_along(direction, chain.weight, chain.slope, chain.log_risk)
    log_factor = 0.0
    step = 0.0
    passed = 0
    density = bym2_prior(prior.sigma_rate, tau, other_tau) - rate * tau
    for _ in range(_WALK_STEPS):
        trial = log_factor + tuning.steps[term] * random.standard_normal()
        factor = math.exp(trial)
        trial_density = (factor - 1) * (gradient + score - (precision + curvature) * (factor - 1) / 2)
        trial_density += bym2_prior(prior.sigma_rate, tau / factor**2, other_tau)
        trial_density -= 2 * shape * trial + rate * tau / factor**2
        if accepts(trial_density - density, random):
            log_factor = trial
            step = factor - 1
            density = trial_density
            passed = passed + 1
    if passed and try_risks(data, chain, direction, step, -step * (score - curvature * step / 2), random):
        chain.hyper[term] = tau / (1 + step) ** 2
        add(own, step, scaled_part)
        add(chain.coefficients, step, absorbed)
        if prior.two_terms:
            add(other, step, compensation)
    return passed / _WALK_STEPS
