"""Fitting a CAR model to a study."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...arrays import Floats
from ...messages import require_positive
from ...sampling.chains import Plan, Posterior, Sampling, sample
from ...sampling.summary import Summary
from ...simulation.tasks import Pulse, Stage
from ...study import Graph, Islands, NeighbourRules, Study, find_neighbours
from .fit import fit_measures
from .models import CarModel, CarPriors
from .sampler import CarSampler, car_sampler
from .scaling import bym2_scales


@dataclass(frozen=True)
class CarResult:
    study: Study  # with the areas that have no data, which are predicted
    risk: Summary  # NaN where such an area also lacks a covariate
    exceedance: Floats
    names: list[str]
    parameters: Summary  # in the order of `names`; coefficients are on the covariates' own scales
    columns: list[int]  # each parameter's column in a draw
    posterior: Posterior
    dic: float
    pd: float
    waic: float


def car(
    study: Study,
    model: CarModel = CarModel.BYM2,
    neighbours: NeighbourRules | None = None,
    priors: CarPriors | None = None,
    sampling: Sampling | None = None,
    threshold: float = 1.0,
) -> CarResult:
    """`exceedance` is the probability that an area's risk is above `threshold`. By default, islands are linked."""
    model, sampling, monitor, size = CarModel(model), sampling or Sampling(), study.monitor, len(study)
    require_positive("THRESHOLD", threshold)
    study.with_data().require_areas(2)
    observed, expected, design = study.counts.observed, study.counts.expected, study.design()
    design.refuse_separation(observed)
    if model == CarModel.INDEPENDENT:
        graph = Graph.from_pairs(size, np.empty((0, 2)))
    else:
        graph = find_neighbours(study.geography, neighbours or NeighbourRules(islands=Islands.LINK))
    scales = bym2_scales(graph, monitor) if model == CarModel.BYM2 else None
    task = (observed, expected, graph, design, model, priors or CarPriors(), scales)
    [(sampler, plan)] = sampling.runner().map(_prepare, None, [task], Stage(monitor, 0, 0))
    posterior = sample(sampler, plan, sampling, monitor)
    unknown = np.isnan(design.matrix).any(axis=1)
    risk = Summary(*(np.where(unknown, np.nan, values) for values in posterior.summary.of(slice(size))))
    exceedance = np.where(unknown, np.nan, posterior.share_above(slice(size), threshold))
    names, columns = ["intercept", *design.names, *model.parameters], list(range(size, plan.quantities))
    fit = fit_measures(posterior, observed, expected)
    return CarResult(study, risk, exceedance, names, posterior.summary.of(columns), columns, posterior, *fit)


def _prepare(_: None, task: tuple[Any, ...], pulse: Pulse) -> tuple[CarSampler, Plan]:
    observed, expected, graph, design, model, priors, scales = task
    return car_sampler(observed, expected, graph, design, model, priors, scales, pulse)
