"""A CAR model on plain arrays, as a sampler for the shared chain driver."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from ...arrays import Array, Floats
from ...monitor import Monitor
from ...sampling.chains import Plan, Segment
from ...simulation.tasks import TaskProgress
from ...study.covariates import Design
from ...study.graph import Graph
from ..category import largest_category
from .blocks import nested_blocks
from .determinant import determinant_table
from .levels import level_patterns
from .lines import coefficient_lines, lines_within_levels
from .models import CarModel, CarPriors
from .scaling import bym2_scales
from .state import Chain, Data, Field, Prior, Tuning
from .sweeps import Problem, run_sweeps
from .trends import Trends, smooth_trends

_UPDATES_AT_ONCE = 400_000  # areas × sweeps between two looks at the cancel button


@dataclass(frozen=True)
class CarSampler:
    """A draw holds each area's risk, the coefficients on their own scales, and then `model.parameters`."""

    model: CarModel
    problem: Problem
    to_own_scale: Floats

    def for_counts(self, observed: Array) -> CarSampler:
        """The same model and map with other cases, which spares a simulation the preparation."""
        data = Data(observed.astype(float), self.problem.data.expected)
        return replace(self, problem=self.problem._replace(data=data))

    def start(self, chain: int, random: np.random.Generator) -> tuple[Chain, Tuning]:
        """A random state near the data, with variances far apart from chain to chain."""
        (observed, expected), field, prior = self.problem[:3]
        size = len(observed)
        coefficients = np.zeros(len(self.to_own_scale))
        overall = (observed.sum() + 0.5) / (expected.sum() + 0.5)
        coefficients[0] = np.log(overall)
        deviations = np.exp(random.uniform(np.log(0.1), 0, 2))
        information = observed + deviations[0] ** -2
        effect = np.log(information / (overall * expected + deviations[0] ** -2))
        effect += random.standard_normal(size) / np.sqrt(information)
        spatial = effect * (random.uniform(0.2, 0.8) if prior.two_terms else 1)
        spatial -= (np.bincount(field.groups, spatial) * field.shares)[field.groups]
        independent = effect - spatial if prior.two_terms else np.zeros(size)
        hyper = np.r_[deviations**-2, random.uniform(0.1, 0.9) if prior.leroux else 1]
        log_risk, risk, weight, slope, mean = (np.zeros(size) for _ in range(5))  # the first sweep fills these
        sums = np.zeros((6, max(len(self.problem.field.shares), len(self.to_own_scale))))
        state = Chain(
            log_risk, risk, spatial, independent, coefficients, hyper, weight, slope, np.zeros((4, size)), sums
        )
        return state, Tuning(mean, np.full(3, 0.2), np.zeros(1), np.zeros(1, dtype=np.int64))

    def advance(
        self, state: tuple[Chain, Tuning], random: np.random.Generator, segment: Segment, progress: TaskProgress
    ) -> Array:
        """Run a segment of the chain in place, and return its [draw, quantity]."""
        size = len(self.problem.data.observed)
        count = len(self.to_own_scale)
        draws = np.empty((segment.draws, size + count + len(self.model.parameters)), dtype=np.float32)
        raw = np.empty((segment.draws, count + 4))
        sweeps = max(1, _UPDATES_AT_ONCE // ((size + 20) * (1 + count // 8)))
        rows = max(1, sweeps // segment.thin)
        for row in range(0, segment.draws, rows):
            out = draws[row : row + rows], raw[row : row + rows]
            for done in range(0, segment.thin, sweeps):  # a long gap between draws is crossed in pieces
                progress.update((row + done / segment.thin) / segment.draws)
                run_sweeps(
                    self.problem, *state, len(out[0]), min(sweeps, segment.thin - done), segment.warming, out, random
                )
        draws[:, size : size + count] = raw[:, :count] @ self.to_own_scale.T
        draws[:, size + count :] = np.column_stack(self._parameters(*raw[:, count:].T))
        return draws

    def _parameters(self, tau_spatial: Floats, tau_independent: Floats, rho: Floats, share: Floats) -> list[Floats]:
        first = 1 / tau_spatial
        second = 1 / tau_independent
        if self.model == CarModel.BYM2:
            return [np.sqrt(first + second), first / (first + second), share]
        if self.model == CarModel.BYM:
            return [first, second, share]
        return [rho, first] if self.model == CarModel.LEROUX else [first]


def car_sampler(
    observed: Floats,
    expected: Floats,
    graph: Graph,
    design: Design,
    model: CarModel,
    priors: CarPriors,
    scales: Floats | None = None,
    progress: TaskProgress | None = None,
) -> tuple[CarSampler, Plan]:
    """NaN counts mark an area without data. `scales` are BYM2's, for a caller that fits one map many times."""
    model = CarModel(model)
    size = len(graph)
    progress = progress or TaskProgress()
    has_data = ~(np.isnan(observed) | np.isnan(expected))
    data = Data(*(np.where(has_data, counts, 0).astype(float) for counts in (observed, expected)))
    if model == CarModel.INDEPENDENT:
        graph = Graph.from_pairs(size, np.empty((0, 2)))
    bym2 = model == CarModel.BYM2
    leroux = model == CarModel.LEROUX
    if not bym2:
        scales = np.ones(graph.n_groups)
    elif scales is None:
        scales = bym2_scales(graph, Monitor())
    field = _field(graph, scales, constrained=not leroux)
    shape, rate, sigma_rate = map(float, (0, 0, priors.sigma_rate) if bym2 else (priors.shape, priors.rate, 0))
    prior = Prior(shape, rate, 1 / priors.coefficient_variance, sigma_rate, model.has_two_terms, leroux)
    links = sparse.csr_matrix((np.ones(len(graph.others)), graph.others, graph.starts), shape=(size, size))
    laplacian = sparse.diags(graph.degrees.astype(float)) - links
    matrix = np.nan_to_num(design.matrix)
    category = largest_category(design)
    if len(category.columns):
        lines = lines_within_levels(matrix, category, data, field, laplacian, model.has_two_terms)
        trends = Trends(np.zeros((0, size)), np.zeros(0))  # the levels' own patterns stand in for them
    else:
        lines = coefficient_lines(matrix, data, field, laplacian, model.has_two_terms)
        trends = smooth_trends(field, laplacian, progress)
    levels = level_patterns(category, field, laplacian)
    determinants = determinant_table(laplacian, progress) if leroux else np.zeros((1, 1))
    blocks = nested_blocks(graph)
    problem = Problem(data, field, prior, blocks, lines, trends, np.ascontiguousarray(matrix.T), determinants, levels)
    quantities = size + matrix.shape[1] + len(model.parameters)
    most_sweeps = min(max(500_000_000 // size, 20_000), 200_000)
    plan = Plan(quantities, warm_up=500, first_draws=1000, thin=5, most_sweeps=most_sweeps)
    return CarSampler(model, problem, design.to_own_scale), plan


def _field(graph: Graph, scales: Floats, constrained: bool) -> Field:
    sizes = np.bincount(graph.groups)
    shares = np.where(constrained & (sizes > 1), 1 / sizes, 0.0)
    is_island = (constrained & (graph.degrees == 0)).astype(float)
    starts, others = (np.ascontiguousarray(part, dtype=np.int64) for part in (graph.starts, graph.others))
    rank = len(graph) - int(np.count_nonzero(shares))
    return Field(starts, others, graph.groups, np.asarray(scales, dtype=float)[graph.groups], is_island, shares, rank)
