import itertools
from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from diseasemap.algorithms.messages import InputError
from diseasemap.algorithms.simulation.alias import alias_table, tally
from diseasemap.algorithms.simulation.nulls import Hypergeometric, Multinomial, whole_total


def assert_joint_law(null, law, draws=10_000):
    seen = Counter(map(tuple, null.draw(np.random.default_rng(1), draws).tolist()))
    outcomes = [c for c in itertools.product(range(null.total + 1), repeat=null.size) if sum(c) == null.total]
    possible = [counts for counts in outcomes if law.pmf(counts) > 0]
    assert set(seen) <= set(possible)
    assert stats.chisquare([seen[counts] for counts in possible], draws * law.pmf(possible)).pvalue > 0.001


def test_the_multinomial_law():
    assert_joint_law(Multinomial(4, np.array([2.0, 5.0, 3.0])), stats.multinomial(4, [0.2, 0.5, 0.3]))


def test_the_multinomial_law_where_large_and_small_areas_are_drawn_apart():
    share = np.array([0.05, 0.5, 0.1, 0.35])
    data = Multinomial(80, share).draw(np.random.default_rng(1), 10_000)
    for areas in ([0], [1], [2], [3], [0, 1], [0, 2], [0, 3]):
        law = stats.binom(80, share[areas].sum())
        edges = np.unique(law.ppf([0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99]))
        seen = np.bincount(np.searchsorted(edges, data[:, areas].sum(axis=1)))
        assert stats.chisquare(seen, len(data) * np.diff([0, *law.cdf(edges), 1])).pvalue > 0.001 / 7


@pytest.mark.parametrize("total", [1, 4, 9])
def test_the_hypergeometric_law(total):
    assert_joint_law(Hypergeometric(total, np.array([2, 5, 3])), stats.multivariate_hypergeom([2, 5, 3], total))


@pytest.mark.parametrize("total", [30, 3000, 300_000, 2_000_000_000])
def test_multinomial_counts_have_the_right_total_mean_and_variance(total):
    share, draws = np.random.default_rng(2).dirichlet(np.full(50, 2)), 2000
    data = Multinomial(total, 7 * share).draw(np.random.default_rng(3), draws)
    scores = (data - total * share) / np.sqrt(total * share * (1 - share))
    assert (data.sum(axis=1) == total).all()
    assert np.abs(scores.mean(axis=0)).max() < 4.5 / np.sqrt(draws)
    assert scores.var() == pytest.approx(1, abs=0.03)


def test_the_hypergeometric_serves_billions_of_people_and_a_map_where_all_are_cases():
    random = np.random.default_rng(4)
    data = Hypergeometric(1000, np.array([2, 6], dtype=np.int64) * 10**9).draw(random, 500)
    assert (data.sum(axis=1) == 1000).all()
    assert data[:, 0].mean() == pytest.approx(250, abs=3)
    assert Hypergeometric(5, np.array([2, 3])).draw(random, 2).tolist() == [[2, 3], [2, 3]]


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.lists(st.integers(0, 40), min_size=1, max_size=30).filter(any))
def test_evenly_spaced_numbers_fall_exactly_in_proportion(weights):
    weights = np.array(weights)
    count = len(weights) * weights.sum()
    places = np.arange(len(weights), 0, -1, dtype=np.uint32)
    counts = np.ones((1, 1 + len(weights)), dtype=np.int32)
    uniforms = (np.arange(count) + 0.5) / count
    tally(alias_table(weights), uniforms, np.array([count]), places, counts, np.zeros(len(weights), dtype=np.int32))
    assert (counts[0] - 1).tolist() == [0, *(len(weights) * weights[::-1])]


def test_the_total_is_rounded_and_limited():
    assert whole_total(np.array([1.3, 2.4])) == 4
    for observed, message in (([0.1, 0.2], "less than one"), ([3e9], "above the limit")):
        with pytest.raises(InputError, match=message):
            whole_total(np.array(observed))
