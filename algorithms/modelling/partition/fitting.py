"""Fitting the partition model to a study, or to a study over time."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arguments import checked
from ...arrays import Floats, Ints, Mask
from ...messages import InputError, listed, require_positive, tr
from ...monitor import Monitor
from ...sampling.chains import Posterior, Sampling, sample
from ...sampling.summary import Summary
from ...study import Graph, Islands, NeighbourRules, Study, find_neighbours
from ...study.covariate_fields import read_covariates
from ...study.features import Features
from ...study.geography import Geography
from ...study.numbers import sorted_codes
from ...study.panel import Panel
from ...study.units import Units
from .prior import PartitionPrior
from .sampler import Chain, partition_sampler, require_connected
from .state import MOVES

_MOST_LEVELS = 100
_VALUES_AT_ONCE = 4_000_000


@dataclass(frozen=True)
class PartitionResult:
    """The posterior of a partition model. Risks are plain ratios, in the order of `units`."""

    units: Units  # the areas, or with time the panel's cells
    geography: Geography
    graph: Graph  # of the areas
    risk: Summary  # with the category's factor; NaN for a unit without data
    exceedance: Floats
    p_break: Floats  # [link of `graph.pairs`, period]: the probability that the risk differs across it
    k_median: float
    k_prior: Floats  # the probabilities of 1, 2, … clusters
    columns: dict[str, int]  # where a draw holds "k", "mu" and "sigma2"
    acceptance: dict[str, float]
    categories: list[str]
    category_factors: Summary | None  # relative to the first category
    posterior: Posterior


@checked
def partition(
    data: Study | Panel,
    neighbours: NeighbourRules | None = None,
    prior: PartitionPrior | None = None,
    sampling: Sampling | None = None,
    threshold: float = 1.0,
    category_field: str | None = None,
) -> PartitionResult:
    """Divide the map into an unknown number of clusters of constant risk. See docs/methods/partition.md.

    Parameters
    ----------
    data : Study or Panel
        The counts. With a panel, clusters also extend over time.
    neighbours : NeighbourRules, optional
        They must give one connected map. By default, islands are linked.
    prior : PartitionPrior, optional
        Of the number of clusters and their risks.
    sampling : Sampling, optional
        The chains, draws, seed and engine.
    threshold : float
        The result's `exceedance` is the probability that a unit's risk is above this plain ratio.
    category_field : str, optional
        A field whose categories each put a factor on the risk.

    Returns
    -------
    PartitionResult

    Examples
    --------
    Twenty draws only show the call. Without `draws`, the chains run until they converge.

    >>> import diseasemap as dm
    >>> from diseasemap.algorithms.functions.inputs import features_of
    >>> from diseasemap.algorithms.study import Fields, build_study
    >>> study = build_study(features_of(dm.sample()), Fields("deaths", "expected", code="code"))
    >>> partition(study, sampling=Sampling(chains=1, draws=20)).risk.median.shape
    (262,)
    """
    prior = prior or PartitionPrior()
    sampling = sampling or Sampling()
    geography = data.geography
    require_positive("THRESHOLD", threshold)
    if data.fields:
        data.fields.warn_of_covariates(data.monitor)
    units, observed, expected = _counts(data)
    size = len(units)
    periods = len(units) // len(geography.areas)
    has_data = expected > 0
    categories: list[str] = []
    category = None
    if category_field:
        categories, category = _read_categories(geography.features, category_field, units, has_data, data.monitor)
    graph = find_neighbours(geography, neighbours or NeighbourRules(islands=Islands.LINK))
    require_connected(graph)
    sampler, plan = partition_sampler(observed, expected, _over_time(graph, periods), prior, category)
    posterior = sample(sampler, plan, sampling, data.monitor)
    return PartitionResult(
        units=units,
        geography=geography,
        graph=graph,
        risk=Summary(*(np.where(has_data, values, np.nan) for values in posterior.summary.of(slice(size)))),
        exceedance=np.where(has_data, posterior.share_above(slice(size), threshold), np.nan),
        p_break=_break_shares(posterior, _in_each_period(graph, periods), data.monitor).reshape(-1, periods),
        k_median=float(posterior.summary.median[size]),
        k_prior=prior.of_k(size),
        columns={"k": size, "mu": size + 1, "sigma2": size + 2},
        acceptance=_acceptance(posterior.states),
        categories=categories,
        category_factors=_factors(posterior.summary.of(slice(size + 3, None))) if categories else None,
        posterior=posterior,
    )


def _counts(data: Study | Panel) -> tuple[Units, Floats, Floats]:
    if isinstance(data, Study):
        data.with_data().require_areas(2)
        counts = data.counts
        observed, expected = (np.where(counts.has_data, each, 0) for each in (counts.observed, counts.expected))
        return data.areas, observed, expected
    if np.count_nonzero(data.expected.any(axis=1)) < 2:
        raise InputError(tr("This method needs at least {count} areas with data. Choose a wider region.", count=2))
    return data.cells, data.observed.ravel(), data.expected.ravel()


def _in_each_period(graph: Graph, periods: int) -> Ints:
    """The links between cells of one period, by link and then by period."""
    return (graph.pairs[:, None, :] * periods + np.arange(periods)[:, None]).reshape(-1, 2)


def _over_time(graph: Graph, periods: int) -> Graph:
    earlier = np.arange(len(graph) * periods).reshape(-1, periods)[:, :-1].ravel()
    pairs = np.vstack([_in_each_period(graph, periods), np.column_stack([earlier, earlier + 1])])
    return Graph.from_pairs(len(graph) * periods, pairs)


def _read_categories(
    features: Features, field: str, units: Units, has_data: Mask, monitor: Monitor
) -> tuple[list[str], Ints]:
    """The levels in order, and each unit's. A unit that has neither data nor a known level gets the first."""
    texts = [label or "" for label in read_covariates(features, units, (), [field], monitor)[field]]
    missing = has_data & np.array([not text for text in texts])
    if missing.any():
        raise InputError(
            tr(
                "Area {codes} has no category in “{field}”. Fill it in, or clear CATEGORY_FIELD.",
                codes=listed(dict.fromkeys(units.labelled(missing)), 10),
                field=field,
            )
        )
    levels = sorted_codes({text for text, used in zip(texts, has_data) if used})
    if len(levels) > _MOST_LEVELS:
        raise InputError(
            tr(
                "“{field}” holds {count} categories, and the limit is {limit}. Merge some, or choose another field.",
                field=field,
                count=f"{len(levels):,}",
                limit=_MOST_LEVELS,
            )
        )
    position = {level: index for index, level in enumerate(levels)}
    return levels, np.array([position.get(text, 0) for text in texts], dtype=np.int64)


def _break_shares(posterior: Posterior, pairs: Ints, monitor: Monitor) -> Floats:
    breaks = np.zeros(len(pairs))
    rows = max(1, _VALUES_AT_ONCE // len(pairs))
    for chain in posterior.chains:
        for start in range(0, len(chain), rows):
            monitor.check()
            block = chain[start : start + rows]
            breaks += np.count_nonzero(block[:, pairs[:, 0]] != block[:, pairs[:, 1]], axis=0)
    return breaks / sum(map(len, posterior.chains))


def _acceptance(states: list[Chain]) -> dict[str, float]:
    tallies = [np.vstack([chain.tally, (chain.ladder.swaps_tried, chain.ladder.swaps_accepted)]) for chain in states]
    tally = np.sum(tallies, axis=0)
    rates = {move: accepted / max(tried, 1) for move, (tried, accepted) in zip((*MOVES, "swap"), tally.tolist())}
    if not tally[-1, 0]:
        del rates["swap"]
    return rates


def _factors(others: Summary) -> Summary:
    """Put the first level, whose factor is 1 by definition, before the others."""
    first = Summary(*np.array([1, 0, 1, 1, 1, np.nan, np.nan])[:, None])
    return Summary(*map(np.concatenate, zip(first, others)))
