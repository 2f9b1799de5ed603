"""What the kernels work on. All five models take one form, so that one set of kernels serves them.

    log risk = design @ coefficients + spatial + independent

The spatial term's precision matrix is tau * (rho * scale * L + diag(1 - rho + is_island)), with L the graph's
Laplacian. Only Leroux's model moves rho from 1, and only BYM and BYM2 have the second term. The model of independent
effects is the intrinsic one on a map of islands.

Moves are proposed as if each area's log likelihood were the parabola `slope * x - weight * x**2 / 2`, and accepted by
the difference from the true one. So the parabolas, which are fitted during warm-up, affect speed and not the answer.
"""

from __future__ import annotations

from typing import NamedTuple

from ...arrays import Floats, Ints

# places in `Chain.hyper`: the two precisions, and Leroux's rho
SPATIAL = 0
INDEPENDENT = 1
RHO = 2


class Data(NamedTuple):
    """Both counts are 0 in an area without data."""

    observed: Floats
    expected: Floats


class Field(NamedTuple):
    """The spatial term's structure."""

    starts: Ints
    others: Ints
    groups: Ints
    scale: Floats  # for each area, its group's
    is_island: Floats  # 1 for an island that has an independent normal, else 0
    shares: Floats  # for each group, 1 / size if it sums to zero, else 0
    rank: int


class Prior(NamedTuple):
    """The priors' constants, and which of the moves the model needs."""

    shape: float
    rate: float
    coefficient_precision: float
    sigma_rate: float  # 0 except in BYM2, where shape and rate are 0
    two_terms: bool
    leroux: bool


class Chain(NamedTuple):
    """One chain's present state, and each area's parabola."""

    log_risk: Floats
    risk: Floats
    spatial: Floats
    independent: Floats
    coefficients: Floats
    hyper: Floats
    weight: Floats
    slope: Floats
    work: Floats  # [4, area], for any move to overwrite
    sums: Floats  # [6, group or coefficient], likewise


class Tuning(NamedTuple):
    """What a chain learns during warm-up, and its count of sweeps."""

    mean_log_risk: Floats
    steps: Floats  # of the walks that rescale each term, and of the one that carries the independent term
    firm_trends: Floats  # one number: how many trends stay as the spatial term is rescaled
    sweeps: Ints  # one number: how many are done
