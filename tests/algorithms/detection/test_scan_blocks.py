"""The count scan's narrow integers, vector loop and batches, against sums that are made plainly."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from diseasemap.algorithms.compiled import kernel
from diseasemap.algorithms.detection.scan.circles import Circles
from diseasemap.algorithms.detection.scan.count_blocks import pack_blocks
from diseasemap.algorithms.detection.scan.count_score import CountScore
from diseasemap.algorithms.detection.scan.lanes import LANES, add_run, add_run_plainly
from diseasemap.algorithms.detection.scan.likelihood import Direction, falls_short, make_likelihood, window_llr
from diseasemap.algorithms.simulation.tasks import TaskProgress
from naive import scans

SEEDS = st.integers(0, 2**32 - 1)


@kernel
def add_run_compiled(excess, areas, sums, roots, limits, escaped):
    return add_run(excess, areas, sums, roots, limits, escaped)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(SEEDS, st.integers(1, 130), st.sampled_from([np.int16, np.int32]), st.sampled_from(Direction), st.floats(0, 3))
def test_the_vector_loop_does_what_its_plain_form_does(seed, length, dtype, direction, width):
    random = np.random.default_rng(seed)
    largest = min(np.iinfo(dtype).max, 2**29) // length
    excess = random.integers(-largest, largest, (20, LANES), dtype=dtype)
    excess[:, 5] = largest
    excess[:, 40] = -largest
    areas = random.integers(0, 20, length, dtype=np.uint32)
    roots = random.uniform(0.5, 1, LANES).astype(np.float32)
    roots[60:] = np.inf
    spread = width * largest * length
    high = [-np.inf, 0] if direction == Direction.HIGH else [-3, spread]
    limits = np.array([*([np.inf, 0] if direction == Direction.LOW else [3, spread]), *high], dtype=np.float32)
    start = random.integers(-largest, largest, (2, LANES), dtype=np.int32)
    results = []
    for add in (add_run_compiled, add_run_plainly):
        sums = start.copy()
        escaped = np.zeros(LANES, dtype=np.uint8)
        results.append((add(excess, areas, sums, roots, limits, escaped), sums.tolist(), escaped.tolist()))
    assert results[0] == results[1]


@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    seed=SEEDS,
    farthest=st.sampled_from([0, 1, 3, 127, 128, 255, 256, 257, 4094, 4095, 4096, 32767, 32768, 10**6]),
    expected=st.sampled_from([0.001, 0.5, 7.3, 5000.5, 6e7]),
    n_sets=st.sampled_from([1, 63, 64, 65]),
    side=st.sampled_from([-1, 1]),
)
def test_packed_counts_lose_nothing_and_their_sums_fit(seed, farthest, expected, n_sets, side):
    departures = np.random.default_rng(seed).integers(0, farthest + 1, (30, n_sets))
    departures[:, 0] = farthest
    counts = np.maximum(round(expected) + side * departures, 0).astype(np.int32)
    blocks = pack_blocks(counts, np.full(30, expected))
    excess = np.hstack(blocks.excess).astype(np.int64)[:, :n_sets]
    assert ((excess + blocks.usual[:, None]) / blocks.scale == counts).all()
    assert blocks.longest * np.abs(excess).max() <= np.iinfo(blocks.excess.dtype).max
    assert np.abs(excess).sum(axis=0).max() < 2**31


def plain_maxima(xy, share, counts, model, max_share):
    """Every window of every data set, with the shares summed in the scan's own order."""
    best = np.zeros(counts.shape[1])
    for point in xy:
        order = np.argsort(np.sqrt(((xy - point) ** 2).sum(axis=1)), kind="stable")
        for part, cases in zip(np.cumsum(share[order]), np.cumsum(counts[order], axis=0, dtype=float)):
            if part <= max_share:
                values, places = np.unique(cases, return_inverse=True)
                best = np.maximum(best, np.array([window_llr(each, part, model) for each in values])[places])
    return best


@pytest.mark.parametrize(
    ("total", "people", "direction", "min_risk"),
    [(20, 0, "HIGH", 0), (900, 0, "BOTH", 0), (900, 0, "HIGH", 1.5), (3000, 9000, "LOW", 0), (10**9, 0, "BOTH", 0)],
)
def test_batches_and_groups_of_centres_give_exactly_the_plain_maxima(total, people, direction, min_risk, monkeypatch):
    monkeypatch.setattr("diseasemap.algorithms.detection.scan.circles._BATCH_ENTRIES", 1000)
    random = np.random.default_rng(total)
    xy = random.uniform(0, 9, (53, 2))
    share = random.dirichlet(np.full(53, 2.0))
    counts = random.multinomial(total, share, 67).T.astype(np.int32)
    model = make_likelihood(total, people, Direction[direction], 2)._replace(min_risk=float(min_risk))
    circles = Circles(np.column_stack([xy, np.zeros(53)]), share, 0.7, 53, math.inf, 0.0)
    found = CountScore(share, model).maxima(circles, counts, np.zeros(67), TaskProgress())
    assert found.tolist() == plain_maxima(xy, share, counts, model, 0.7).tolist()


@pytest.mark.parametrize("step", [1, 254, 255, 256, 4095, 4096])
@pytest.mark.parametrize("direction", [Direction.HIGH, Direction.LOW])
def test_the_longest_runs_hold_an_excess_that_never_turns(step, direction):
    """One end of a line is high throughout and the other low, so a run's sum is the largest that it can be."""
    n_areas = 1400
    share = np.full(n_areas, 1 / n_areas)
    counts = (5000 + step * np.repeat([1, -1], n_areas // 2)).astype(np.int32)[:, None]
    line = np.column_stack([np.arange(n_areas, dtype=float), np.zeros((n_areas, 2))])
    circles = Circles(line, share, 0.6, n_areas, math.inf, 0.0, grid=line[[0, -1]])
    total = 5000 * n_areas
    score = CountScore(share, make_likelihood(total, 0, direction, 2))
    found = score.maxima(circles, counts, np.zeros(1), TaskProgress())
    assert found == pytest.approx([scans.poisson_llr(counts[: n_areas // 2].sum(), 0.5, total, 1)], rel=1e-5)


@settings(max_examples=500, derandomize=True, deadline=None)
@given(st.integers(1, 500), st.integers(0, 500), st.floats(0, 1), st.floats(0, 1), st.booleans())
def test_a_window_never_falls_short_of_its_own_llr(total, healthy, size, part, binomial):
    people = total + healthy + 1
    inside = 1 + int(size * (people - 2))
    fewest, most = (max(0, total - people + inside), min(total, inside)) if binomial else (0, total)
    cases = fewest + round(part * (most - fewest))
    share = inside / people
    model = make_likelihood(total, people if binomial else 0, Direction.BOTH, 0)
    llr = scans.bernoulli_llr(cases, inside, total, people) if binomial else scans.poisson_llr(cases, share, total, 1)
    assert not falls_short(cases - share * total, share, llr, model)


def test_a_window_falls_short_of_a_slightly_higher_llr():
    llr = scans.poisson_llr(1100, 0.1, 10_000, 1)
    assert falls_short(100.0, 0.1, 1.05 * llr, make_likelihood(10_000, 0, Direction.HIGH, 0))
