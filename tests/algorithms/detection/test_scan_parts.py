import itertools
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from diseasemap.algorithms.detection.scan.circles import Circles
from diseasemap.algorithms.detection.scan.count_score import CountScore
from diseasemap.algorithms.detection.scan.cylinders import Timeline, batches
from diseasemap.algorithms.detection.scan.likelihood import Direction, make_likelihood, safe_spread
from diseasemap.algorithms.detection.scan.sorting import SPARE_ROOM, sort_rising
from diseasemap.algorithms.simulation.tasks import TaskProgress
from naive import scans


@settings(max_examples=1000, derandomize=True, deadline=None)
@given(
    shares=st.lists(st.floats(1e-6, 1 - 1e-6), min_size=3, max_size=3).map(sorted),
    total=st.sampled_from([1, 5, 100, 10_000]),
    healthy=st.sampled_from([None, 1, 50, 100_000]),
    highest=st.floats(0.01, 50),
    part=st.floats(0.01, 1),
    side=st.sampled_from([-1.0, 1.0]),
)
def test_no_window_within_the_safe_spread_beats_the_record(shares, total, healthy, highest, part, side):
    (least, share, most), people, record = shares, total + healthy if healthy else 0, part * highest
    spread = safe_spread(least, most, side, highest, make_likelihood(total, people, Direction.BOTH, 0))
    cases = min(max(share * total + side * spread * math.sqrt(record), 0), total)
    if healthy:
        cases = min(max(cases, share * people - healthy), share * people)
        llr = scans.bernoulli_llr(cases, share * people, total, people)
    else:
        llr = scans.poisson_llr(cases, share, total, 1)
    assert spread > 0
    assert llr <= record + 1e-8


def rising_order(values, max_weight, max_count):
    order = np.empty(len(values), dtype=np.uint32)
    items = np.empty(SPARE_ROOM + 2 * len(values), dtype=np.int64)
    weights = np.full(len(values), 1 / 64)
    return order[: sort_rising(values, weights, max_weight / 64, max_count, items, order)]


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.lists(st.floats(0, 1e30), min_size=1, max_size=60), st.floats(0, 70), st.integers(1, 70))
def test_the_order_is_sorted_and_reaches_past_a_limit(values, max_weight, max_count):
    values = np.abs(values)
    order = rising_order(values, max_weight, max_count)
    assert order.tolist() == np.argsort(values, kind="stable")[: len(order)].tolist()
    assert len(order) == len(values) or len(order) > min(max_weight, max_count)


@pytest.mark.parametrize("decimals", [2, 9])
@pytest.mark.parametrize(("offset", "farthest"), [(1e6, 1e6), (0, 1e9)], ids=["far away", "close by"])
def test_a_tight_group_is_sorted_and_equals_keep_their_order(offset, farthest, decimals):
    values = np.r_[farthest, offset + np.random.default_rng(1).random(3000).round(decimals)]
    assert rising_order(values, np.inf, 3001).tolist() == np.argsort(values, kind="stable").tolist()


@pytest.mark.parametrize("direction", Direction)
@pytest.mark.parametrize("total", [40, 3000, 3_000_000])
def test_maxima_of_many_data_sets_far_from_the_null(direction, total):
    """Enough sets to fill the vector loop and its padding; the largest total overflows 16 bits."""
    random = np.random.default_rng(2)
    xy, share = random.uniform(0, 9, (36, 2)), random.dirichlet(np.ones(36))
    counts = np.array([random.multinomial(total, random.dirichlet(300 * share)) for _ in range(70)], dtype=np.int32)
    circles = Circles(np.column_stack([xy, np.zeros(36)]), share, 0.8, 36, math.inf, 1e-10)
    score = CountScore(share, make_likelihood(total, 0, direction, 2))
    found = score.maxima(circles, counts.T, np.zeros(len(counts)), TaskProgress())
    windows = scans.circles(scans.planar_distances(xy), share, 0.8)
    assert found == pytest.approx([scans.highest_llr(windows, row, share, direction=direction.name) for row in counts])


def test_work_beyond_32_bits_is_still_cut_into_even_batches():
    """With numpy 1 on Windows, default integers have 32 bits."""
    circles = Circles(np.zeros((3000, 3)), np.full(3000, 1 / 3000), 0.5, 3000, math.inf, 0.0)
    timeline = Timeline(np.arange(100), np.zeros(101, dtype=int))
    of_first_centre = itertools.takewhile(
        lambda batch: not batch.first_centre, batches(circles, timeline, 400, TaskProgress())
    )
    steps = [3000 * 500 * stop * (stop + 1) // 2 for stop in range(101)]
    crossings = [stop for stop in range(2, 101) if steps[stop] // 400_000_000 > steps[stop - 1] // 400_000_000]
    assert steps[-1] > 2**32
    assert [batch.first_stop for batch in of_first_centre] == [1, *crossings]
