"""What the sampler returns, and what the two cluster-centre methods make of it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from ...arrays import Floats, Shapes
from ...geos import shapely
from ...sampling.chains import Posterior
from ...sampling.summary import Summary
from ...simulation.tasks import TaskProgress
from ...study.covariates import Design
from ...study.periods import Periods
from ...study.space import Plane
from ...study.units import Units
from .model import CentrePrior, Centres, Sites


@dataclass(frozen=True)
class CentreFit:
    """A draw starts with the risks of `Sites.reported`: fitted over expected, with the fitted total equal to N."""

    posterior: Posterior
    # Each parameter's column. Always "centres" (their number) and "any" (0 or 1). Where they apply: "covariate_0"…
    # (standardised), "focus_excess_0"…, "focus_km_0"…, "log_odds", "radius_km" (common), "step_0"…, "background",
    # "area_variance".
    columns: dict[str, int]
    centres: Centres  # of all chains' draws, numbered one chain after another
    acceptance: dict[str, float]  # for each kind of move
    prior_counts: Floats  # the prior probabilities of 0, 1, 2… centres
    # The posterior mean risk at points [point, 2], given their distances [focus, point] to the known foci. It is
    # averaged over time, with covariates at their means.
    risk_at: Callable[[Floats, Floats, TaskProgress], Floats]


@dataclass(frozen=True)
class Landmarks:
    """The areas after which a centre can be called, with their shapes on the plane."""

    areas: Units
    shapes: Shapes

    def nearest(self, x: float, y: float) -> int:
        """The area that holds the point, or else the closest."""
        return int(shapely.distance(self.shapes, shapely.points(x, y)).argmin())


@dataclass(frozen=True)
class CentresResult:
    """The draws of a cluster-centre model, with the data and the plane that they refer to."""

    fit: CentreFit
    sites: Sites
    prior: CentrePrior
    units: Units  # the reported cells, and each feature's place among them
    plane: Plane
    window: Any  # the study region on the plane, without its buffer
    design: Design | None
    foci: Sequence[str]
    focus_km: Callable[[Floats], Floats]  # from points on the plane to [focus, point]
    periods: Periods | None
    bandwidths_km: Sequence[float] = ()  # of each background, for a kernel estimate
    landmarks: Landmarks | None = None  # none where controls are the background

    @property
    def risk(self) -> Summary:
        """Each unit's fitted over expected, as a plain ratio. An area's own factor is no part of it."""
        return self.fit.posterior.summary.of(slice(len(self.units)))

    @property
    def p_any(self) -> float:
        """The share of draws with at least one centre. Known foci do not count."""
        return float(self.fit.posterior.draws(self.fit.columns["any"]).mean(dtype=float))

    @property
    def n_draws(self) -> int:
        """Of all chains together."""
        return sum(map(len, self.fit.posterior.chains))
