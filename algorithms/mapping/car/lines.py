"""Moves of the coefficients, each along a fixed line through the whole state.

The density is written out in `state.py`, and the models in docs/methods/car.md.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy.sparse import spmatrix

from ...arrays import Floats
from ...compiled import kernel, summing
from ..category import Category, level_means, to_coefficients
from .gaussian import accepts, gaussian_step
from .state import INDEPENDENT, RHO, SPATIAL, Chain, Data, Field, Prior


class Lines(NamedTuple):
    """How fast each part of the state changes, with one row for each line."""

    coefficients: Floats
    log_risk: Floats
    spatial: Floats
    independent: Floats
    laplacian_spatial: Floats  # scale * L @ spatial


def coefficient_lines(design: Floats, data: Data, field: Field, laplacian: spmatrix, two_terms: bool) -> Lines:
    """A change of coefficients goes into the risks, which suits small counts, or comes out of one of the terms.

    The lines of each kind are orthogonal under what resists them, so that correlated covariates mix well.
    """
    totals = np.stack([np.bincount(field.groups, column) for column in design.T], axis=1)
    means = (totals * field.shares[:, None])[field.groups]
    nothing = np.zeros_like(design)
    kinds = [(design, nothing, nothing), (means, means - design, nothing)]
    if two_terms:
        kinds.append((nothing, nothing, -design))
    elif (free := (data.expected == 0) & (field.shares > 0)[field.groups]).any():
        # Large counts pin the other risks, so the areas without data must take up their group's whole change.
        n_free = np.bincount(field.groups, free)[field.groups, None]
        taken_up = np.where(n_free > 0, totals[field.groups] * free[:, None] / np.maximum(n_free, 1), means)
        kinds.append((taken_up, taken_up - design, nothing))
    rows = []
    for log_risk, spatial, independent in kinds:
        laplacian_spatial = field.scale[:, None] * (laplacian @ spatial)
        metric = log_risk.T @ (log_risk * (data.observed + 0.1 * (data.expected > 0))[:, None])
        metric += spatial.T @ (laplacian_spatial + 0.01 * spatial) + independent.T @ independent
        metric += 1e-9 * (1 + np.trace(metric)) * np.eye(len(metric))
        basis = np.linalg.inv(np.linalg.cholesky(metric))
        basis = np.tril(basis) / np.diag(basis)[:, None]
        if spatial is not nothing and np.abs(spatial[:, 0]).max() < 1e-9:
            basis = basis[1:]  # terms that sum to zero can't make up for the intercept
        rows.append([basis, *(basis @ part.T for part in (log_risk, spatial, independent, laplacian_spatial))])
    return Lines(*(np.ascontiguousarray(np.concatenate(part)) for part in zip(*rows)))


def lines_within_levels(
    design: Floats, category: Category, data: Data, field: Field, laplacian: spmatrix, two_terms: bool
) -> Lines:
    """The lines of the intercept and of the columns outside a category, whose levels take up those columns' means."""
    others = np.setdiff1d(np.arange(design.shape[1]), category.columns)
    means = level_means(category, data.observed + 0.1 * (data.expected > 0), design[:, others])
    basis = np.zeros((1 + len(others), design.shape[1]))
    basis[0, 0] = 1
    for row, column, mean in zip(basis[1:], others, means.T):
        row[column] = 1
        row[category.columns] = to_coefficients(category, -mean)
    lines = coefficient_lines(design @ basis.T, data, field, laplacian, two_terms)
    return lines._replace(coefficients=lines.coefficients @ basis)


@summing
def dot(one: Floats, other: Floats) -> float:
    """The inner product, without a call to BLAS."""
    total = 0.0
    for index in range(len(one)):
        total += one[index] * other[index]
    return total


@kernel
def add(values: Floats, step: float, direction: Floats) -> None:
    """values += step * direction, without a temporary array."""
    for index in range(len(values)):
        values[index] += step * direction[index]


@kernel
def clear(values: Floats) -> None:
    """values[:] = 0, which would be slower to compile."""
    for index in range(len(values)):
        values[index] = 0.0


@summing
def parabola_along(direction: Floats, weight: Floats, slope: Floats, log_risk: Floats) -> tuple[float, float]:
    """The gradient and curvature of the approximate log likelihood."""
    gradient = curvature = 0.0
    for area in range(len(direction)):
        gradient += direction[area] * (slope[area] - weight[area] * log_risk[area])
        curvature += direction[area] ** 2 * weight[area]
    return gradient, curvature


@kernel
def try_risks(
    data: Data, chain: Chain, direction: Floats, step: float, log_ratio: float, random: np.random.Generator
) -> bool:
    """Move the log risks if the true change in log likelihood, plus `log_ratio`, passes the Metropolis test."""
    observed, expected = data
    risk = chain.risk
    proposed = chain.work[3]
    previous = 0.0
    factor = 1.0
    for area in range(len(risk)):
        if direction[area] != previous:  # the intercept needs only one exponential
            previous = direction[area]
            factor = math.exp(step * direction[area])
        proposed[area] = risk[area] * factor
        log_ratio += observed[area] * step * previous - expected[area] * (proposed[area] - risk[area])
    if not accepts(log_ratio, random):
        return False
    for area in range(len(risk)):
        risk[area] = proposed[area]
    add(chain.log_risk, step, direction)
    return True


@summing
def _ridge_along(direction: Floats, spatial: Floats, is_island: Floats, rho: float) -> tuple[float, float]:
    """direction′ D spatial and direction′ D direction, for the precision's diag(1 - rho + is_island)."""
    cross = square = 0.0
    for area in range(len(direction)):
        cross += (1 - rho + is_island[area]) * direction[area] * spatial[area]
        square += (1 - rho + is_island[area]) * direction[area] ** 2
    return cross, square


@kernel
def move_coefficients(
    data: Data, field: Field, prior: Prior, lines: Lines, chain: Chain, correlation: float, random: np.random.Generator
) -> None:
    """One Metropolis–Hastings step along each line, proposed from the Gaussian approximation there."""
    tau_spatial = chain.hyper[SPATIAL]
    tau_independent = chain.hyper[INDEPENDENT]
    rho = chain.hyper[RHO]
    for line in range(len(lines.coefficients)):
        coefficients = lines.coefficients[line]
        log_risk = lines.log_risk[line]
        laplacian_spatial = lines.laplacian_spatial[line]
        spatial = lines.spatial[line]
        independent = lines.independent[line]
        score, curvature = parabola_along(log_risk, chain.weight, chain.slope, chain.log_risk)
        cross, square = _ridge_along(spatial, chain.spatial, field.is_island, rho)
        gradient = score - prior.coefficient_precision * dot(coefficients, chain.coefficients)
        gradient -= tau_spatial * (rho * dot(laplacian_spatial, chain.spatial) + cross)
        gradient -= tau_independent * dot(independent, chain.independent)
        precision = curvature + prior.coefficient_precision * dot(coefficients, coefficients)
        precision += tau_spatial * (rho * dot(laplacian_spatial, spatial) + square)
        precision += tau_independent * dot(independent, independent)
        step, log_ratio = gaussian_step(gradient, precision, correlation, random.standard_normal())
        if try_risks(data, chain, log_risk, step, log_ratio - step * (score - curvature * step / 2), random):
            add(chain.coefficients, step, coefficients)
            add(chain.spatial, step, spatial)
            add(chain.independent, step, independent)
