"""The histogram is read back as a person would: by the numbers on its axes."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from diseasemap.algorithms.report.null_histogram import null_distribution


def numbers(text):
    return [float(each) for each in re.findall(r"-?[\d.]+", text)]


def axis(svg, anchor, coordinate, shift=0.0):
    """The value at a place, by the first and last of the labelled ticks."""
    texts = [each for each in svg.findall("{*}text") if each.get("text-anchor") == anchor]
    ticks = [each for each in texts if re.fullmatch(r"-?[\d,.]+", each.text)]
    assert len({each.text for each in ticks}) == len(ticks) >= 2
    places = [float(each.get(coordinate)) - shift for each in (ticks[0], ticks[-1])]
    values = [float(each.text.replace(",", "")) for each in (ticks[0], ticks[-1])]
    return np.poly1d(np.polyfit(places, values, 1))


def mark(svg, name):
    return svg.find(f"*[@class='{name}']")


@given(st.integers(0, 1000), st.sampled_from([1e-3, 1.0, 5e3]), st.floats(-3, 9), st.sampled_from([19, 999]))
def test_the_marks_stand_at_their_values(seed, unit, observed, n_replicates):
    simulated = unit * np.random.default_rng(seed).gumbel(2, 1, n_replicates)
    svg = ElementTree.fromstring(null_distribution(simulated, unit * observed, "LLR"))
    across = axis(svg, "middle", "x")
    up = axis(svg, "end", "y", 3.5)
    near = abs(across(0.5) - across(0))
    assert across(numbers(mark(svg, "observed").get("d"))[0]) == pytest.approx(unit * observed, abs=near)
    assert across(numbers(mark(svg, "level").get("d"))[0]) == pytest.approx(np.quantile(simulated, 0.95), abs=near)
    left, _, *steps, _ = numbers(mark(svg, "bars").get("d"))
    counts, edges = np.histogram(simulated, 40)
    np.testing.assert_array_equal(np.rint(up(steps[::2])), counts)
    np.testing.assert_allclose(across([left, *steps[1::2]]), edges, atol=near, rtol=0)


@pytest.mark.parametrize("observed", [500.0, np.inf])
def test_a_far_value_is_an_arrow(observed):
    svg = ElementTree.fromstring(null_distribution(np.linspace(2, 12, 99), observed, "LLR"))
    assert mark(svg, "observed") is None
    assert "".join(mark(svg, "beyond").itertext()) == f"Observed: {observed:,.2f}"


@pytest.mark.parametrize("simulated", [[0.0], [0.0] * 99, [3.0, 3.0 + 4e-16]])
def test_values_that_are_all_alike_make_one_bar(simulated):
    svg = ElementTree.fromstring(null_distribution(np.array(simulated), simulated[0], "<b> & $x$"))
    _, _, *steps, _ = numbers(mark(svg, "bars").get("d"))
    assert np.rint(axis(svg, "end", "y", 3.5)(steps[::2])).sum() == len(simulated)
    assert "<b> & $x$" in svg.itertext()
