import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from diseasemap.algorithms.messages import InputError
from diseasemap.algorithms.modelling.partition import PartitionPrior, layout, partition, partition_sampler, run_moves
from diseasemap.algorithms.modelling.partition import replica as replicas
from diseasemap.algorithms.modelling.partition.ladder import RUNGS
from diseasemap.algorithms.modelling.partition.state import MOVES, Guide
from diseasemap.algorithms.sampling.chains import Sampling, Segment
from diseasemap.algorithms.sampling.summary import error_of_mean
from diseasemap.algorithms.simulation.tasks import TaskProgress
from diseasemap.algorithms.simulation.threads import Threads
from diseasemap.algorithms.study import Graph, NeighbourRules, find_neighbours
from naive import partition as naive
from support.calibration import collect_ranks, miscalibrated, thinned_draws
from support.studies import grid_study, shape_features, squares, study_of

PRIOR = {"penalty": 0.2, "shape": 4.0, "rate": 1.0, "mean_variance": 0.2}
PAIRS = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (1, 4), (0, 2)]
OBSERVED, EXPECTED = [14, 9, 0, 3, 6, 1], [6, 5, 0, 7, 6, 4]


def assert_mean(draws, wanted):
    """Within four Monte Carlo errors, which must themselves be small."""
    error = error_of_mean(np.asarray(draws, dtype=float)[None])
    assert error < 0.02
    assert np.mean(draws, dtype=float) == pytest.approx(wanted, abs=4 * error + 1e-3)


def draws_of(observed, expected, graph, count, category=None):
    sampler, _ = partition_sampler(
        np.array(observed, float), np.array(expected, float), graph, PartitionPrior(**PRIOR), category
    )
    return thinned_draws(sampler, np.random.default_rng(1), 50, 1, count)


def assert_enumerated(draws, **tempering):
    k_mass, breaks, means = naive.posterior(OBSERVED, EXPECTED, PAIRS, **PRIOR, **tempering)
    for k, wanted in enumerate(k_mass, 1):
        assert_mean(draws[:, 6] == k, wanted)
    for (one, other), wanted in zip(PAIRS, breaks):
        assert_mean(draws[:, one] != draws[:, other], wanted)
    for area, wanted in enumerate(means):
        assert_mean(np.log(draws[:, area]), wanted)


def tiny_sampler():
    counts = np.array([OBSERVED, EXPECTED], float)
    return partition_sampler(*counts, Graph.from_pairs(6, PAIRS), PartitionPrior(**PRIOR))[0]


@pytest.mark.parametrize("most_in_table", [0, 100])
def test_the_posterior_is_the_enumerated_one(most_in_table, monkeypatch):
    monkeypatch.setattr(layout, "_MOST_IN_TABLE", most_in_table)
    assert_enumerated(draws_of(OBSERVED, EXPECTED, Graph.from_pairs(6, PAIRS), 20_000))


def test_tempering_leaves_the_posterior_as_it_is():
    sampler = replace(tiny_sampler(), tempered=True, work=2000)
    assert_enumerated(thinned_draws(sampler, np.random.default_rng(1), 120, 1, 8000))


@pytest.mark.parametrize("move", ["birth", "shift", "reorder", "relocate"])
def test_each_move_keeps_a_heated_and_guided_posterior(move):
    """Each is most of the menu in turn, so that the others cannot hide a wrong ratio."""
    sampler, random = tiny_sampler(), np.random.default_rng(1)
    copies, tilt = np.array([1, 6, 2, 1, 4, 1]), np.array([2.5, -0.5, 0, 1.5, 0.5, 1])
    guide = Guide(np.repeat(np.arange(6, dtype=np.uint32), copies), np.log(copies / copies.mean()), tilt)
    menu = np.array([MOVES.index(name) for name in ["birth", "death"] + [move] * 12 * (move != "birth")], np.int64)
    chain, workspace = sampler.start(0, random), sampler.workspace()
    replica = chain.ladder.replicas[0]
    replica.scalars["heat"], replica.scalars["power"] = 0.7, 0.6
    draws = np.empty((12_000, 7))
    for draw in draws:
        workspace.move(replica, guide, menu, 150, chain.tally, np.zeros(1, np.uint8), random)
        draw[:] = *np.exp(replica.heights), len(replica.centres)
    assert_enumerated(
        draws, power=0.6, bonus=lambda centres: 0.7 * (tilt[list(centres)].sum() - math.lgamma(len(centres) + 1))
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_table_and_the_searches_give_each_area_its_nearest_centre(seed, monkeypatch):
    random = np.random.default_rng(seed)
    size = int(random.integers(2, 150))
    pairs = [(area, random.integers(max(0, area - 6), area)) for area in range(1, size) for _ in range(1 + seed % 3)]
    graph = Graph.from_pairs(size, random.permutation(size)[np.array(pairs)])
    has_data = seed % 2
    counts = has_data * random.poisson(3, size), has_data * random.uniform(1, 5, size)
    sampler = partition_sampler(*counts, graph, PartitionPrior(**PRIOR))[0]
    distances = naive.hops(size, sampler.layout.places[graph.pairs])
    assert np.array_equal(sampler.layout.distances[:, :size], distances)
    ends = []
    for table_up_to in (0, 1000):
        monkeypatch.setattr(replicas, "_TABLE_UP_TO", table_up_to)
        random = np.random.default_rng(seed)
        chain = sampler.start(seed, random)
        replica = chain.ladder.replicas[0]
        for _ in range(30):
            centres = np.array(sorted(replica.centres, key=lambda centre: replica.labels[centre]))
            assert np.array_equal(replica.owners, centres[naive.owners(distances, centres)])
            run_moves(sampler, chain, random, 100)
            assert replica.scalars["by_table"] == (table_up_to > 0)
            for name, counts in (("y", sampler.observed), ("e", sampler.levels.expected)):
                sums = np.bincount(replica.owners, counts, size)
                assert replica.clusters.records[name] == pytest.approx(sums, abs=1e-9)
        ends.append(replica.labels)
    if not has_data:  # with data, the order in which the clusters draw their risks parts the two chains
        assert np.array_equal(*ends)


def test_a_long_thin_map_does_without_the_table():
    path = Graph.from_pairs(300, [(area, area + 1) for area in range(299)])
    assert layout.lay_out(path).distances.size == 0


@pytest.mark.parametrize(("risk", "rungs"), [(1, 1), (3, RUNGS)])
def test_only_a_cluster_that_stands_out_is_tempered(risk, rungs):
    graph = find_neighbours(grid_study([1] * 625, [1] * 625).geography)
    near = naive.hops(625, graph.pairs)[312] <= 1
    observed = np.where(near, 200.0 * risk, 200)
    sampler = partition_sampler(observed, np.full(625, 200.0), graph, PartitionPrior(penalty=0.3))[0]
    random = np.random.default_rng(1)
    chain = sampler.start(1, random)
    sampler.advance(chain, random, Segment(1, 300, warming=True), TaskProgress())
    assert len(chain.ladder.replicas) == rungs
    tilt = chain.ladder.guide.tilt[sampler.layout.places]
    assert (tilt[near].min() > np.median(tilt)) == (rungs > 1)


@pytest.mark.parametrize("variant", ["space", "time", "category"])
def test_without_data_the_prior_returns(variant):
    pairs = PAIRS
    if variant == "time":  # the same map in two periods
        pairs = [(2 * a + t, 2 * b + t) for a, b in PAIRS for t in (0, 1)] + [(2 * a, 2 * a + 1) for a in range(6)]
    size = 1 + np.max(pairs)
    category = np.arange(size) % 3 if variant == "category" else None
    draws = draws_of([0] * size, [0] * size, Graph.from_pairs(size, pairs), 8000, category)
    k_prior = 0.8 ** np.arange(size) / (0.8 ** np.arange(size)).sum()
    for k, wanted in enumerate(k_prior, 1):
        assert_mean(draws[:, size] == k, wanted)
    for share in (0.1, 0.5, 0.9):
        assert_mean(draws[:, size + 1] < stats.norm.ppf(share, 0, 0.2**0.5), share)
        assert_mean(1 / draws[:, size + 2] < stats.gamma.ppf(share, 4), share)
    if category is None:
        random, distances = np.random.default_rng(2), naive.hops(size, pairs)
        ks = 1 + random.choice(size, 60_000, p=k_prior)
        owners = np.array([naive.owners(distances, random.permutation(size)[:k]) for k in ks])
        for one, other in pairs:
            wanted = (owners[:, one] != owners[:, other]).mean()
            assert (draws[:, one] != draws[:, other]).mean() == pytest.approx(wanted, abs=0.025)


@pytest.mark.parametrize("replicates", [60, pytest.param(600, marks=pytest.mark.slow)])
def test_simulation_based_calibration(replicates):
    graph = find_neighbours(grid_study([1] * 16, [1] * 16).geography)
    distances, expected, k_prior = naive.hops(16, graph.pairs), np.linspace(2, 30, 16), 0.8 ** np.arange(16)

    def experiment(random):
        k, mu, precision = 1 + random.choice(16, p=k_prior / k_prior.sum()), random.normal(0, 0.2**0.5), random.gamma(4)
        risk = np.exp(random.normal(mu, precision**-0.5, k))[naive.owners(distances, random.permutation(16)[:k])]
        observed = random.poisson(expected * risk).astype(float)
        draws = thinned_draws(partition_sampler(observed, expected, graph, PartitionPrior(**PRIOR))[0], random, 20, 3)
        fit = [stats.poisson.logpmf(observed, expected * each).sum(axis=-1) for each in (risk, draws[:, :16])]
        truths = {
            "first": (risk[0], 0),
            "last": (risk[15], 15),
            "k": (k, 16),
            "mu": (mu, 17),
            "var": (1 / precision, 18),
        }
        return {"fit": fit, **{name: (truth, draws[:, column]) for name, (truth, column) in truths.items()}}

    assert miscalibrated(collect_ranks(experiment, replicates)) == {}


def test_a_step_in_risk_is_found_on_any_number_of_threads():
    study = grid_study([None, *(200 if area % 6 < 3 else 100 for area in range(1, 36))], [100] * 36)
    result, again = (partition(study, sampling=Sampling(engine=Threads(n))) for n in (1, 2))
    assert result.posterior.converged
    assert np.isnan(result.risk.median[0])
    assert result.risk.median[1:] == pytest.approx(study.counts.observed[1:] / 100, rel=0.03)
    across = np.not_equal(*(result.graph.pairs.T % 6 < 3))
    assert result.p_break[across].min() > 0.99 > 0.5 > result.p_break[~across].mean()
    assert np.array_equal(result.risk.median, again.risk.median, equal_nan=True)


def test_a_category_is_a_factor_on_the_risk():
    kinds = np.random.default_rng(0).choice(["city", "town", "village"], 36)
    observed = np.where(kinds == "village", 300, 200)
    features = shape_features(
        squares(36), code=list(range(36)), observed=observed.tolist(), expected=[200] * 36, kind=kinds.tolist()
    )
    result = partition(study_of(features), category_field="kind")
    factors = dict(zip(result.categories, result.category_factors.median))
    assert (factors["town"] / factors["city"], factors["village"] / factors["city"]) == pytest.approx(
        (1, 1.5), rel=0.03
    )
    assert result.risk.median == pytest.approx(observed / 200, rel=0.03)
    one, other = kinds[result.graph.pairs.T]
    assert result.p_break[one == other].mean() < 0.2
    assert result.p_break[(one == "village") != (other == "village")].min() > 0.99


def test_a_map_in_pieces_is_refused():
    features = shape_features(np.delete(squares(4, 4), 2), code=list("abc"), observed=[1, 2, 3], expected=[2] * 3)
    with pytest.raises(InputError, match="one connected map"):
        partition(study_of(features), NeighbourRules())
