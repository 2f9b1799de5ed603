"""The model as the sampler sees it. All positions are in km on a plane, and all times in periods from 0."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from typing import Any, NamedTuple

from ...arrays import Floats, Ints

EXCESS_LIMITS = (0.2, 30.0)  # a centre's peak excess, and a known focus's, is log-uniform between these
VARIANCE_LIMITS = (1e-4, 4.0)  # and so is the variance of the areas' own factors


class Sizes(IntEnum):
    """Whether each centre has its own radius, all have one, or radii vary smoothly over the map."""

    OWN = 0
    COMMON = 1
    SMOOTH = 2


class Shape(IntEnum):
    """How the excess falls with distance: as a Gaussian, or in steps whose heights are sampled."""

    GAUSSIAN = 0
    FREE_FORM = 1


class CentreKind(IntEnum):
    """What a centre is bounded in. One in time alone raises the risk everywhere."""

    SPACE = 0
    TIME = 1
    SPACE_TIME = 2


class Sites(NamedTuple):
    """What the likelihood sums over. A place is an area, a point or a grid square; a cell is a place at one time.

    A cell's relative intensity is ρ = (1 + Σ m·h) · Π(1 + f) · exp(x′β), with h and f averaged over its place's points.

    - With `labels`, `weights[0]` counts the controls, and the odds that a subject is a case are exp(α)·ρ.
    - Otherwise the log likelihood is Σ cases·log ρ − N·log Σ weight·ρ. So an area has cases and a weight, a case's
      address has no weight, and a square of the grid that integrates the background has no cases.
    - With area effects, each place's ρ has a gamma factor too: see `sampler.effects`.
    """

    points: Floats  # [point, 2]
    point_starts: Ints  # place i is the mean of points[point_starts[i]:point_starts[i + 1]]
    cell_starts: Ints  # and likewise owns a run of cells
    times: Floats  # [cell]
    cases: Floats  # [cell]
    weights: Floats  # [background, cell]: several only where the bandwidth is sampled, in order of bandwidth
    background_logs: Floats  # [background]: the terms of the log posterior that depend on the background alone
    covariates: Floats  # [cell, covariate], standardised
    focus_km: Floats  # [focus, point]
    reported: Ints  # the cells whose risk a draw holds
    n_periods: int  # 1 without time
    labels: bool


@dataclass(frozen=True)
class CentrePrior:
    """`CentreOptions` with every distance settled for one map."""

    region: Any  # a shapely polygon or multipolygon: the study region with its buffer
    min_radius_km: float
    max_radius_km: float
    inhibition_km: float
    mean_centres: float = 1.0
    inhibition: float = 1.0  # Strauss's γ; 1 is none
    sizes: Sizes = Sizes.OWN
    shape: Shape = Shape.GAUSSIAN
    coefficient_variance: float = 1e4  # of the standardised covariates' coefficients
    log_odds_variance: float = float("inf")  # of α about 0; flat by default
    area_effects: bool = False  # each place has a gamma factor of its own; only for counts in areas


class Centres(NamedTuple):
    """The centres of many draws, one row each."""

    draw: Ints
    kind: Ints
    xy: Floats
    radius_km: Floats
    excess: Floats
    time: Floats
    duration: Floats  # the standard deviation of the bump in time
