"""The findings of the maps, models, power study and preparing tools: true, placed, and readable on any map."""

import re

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import diseasemap as dm
from diseasemap.algorithms.messages import InputError
from diseasemap.algorithms.report.content import count_text, plain_text
from diseasemap.algorithms.report.styles.ratios import RatioScale
from support.lattices import lattice

UNREADABLE = re.compile(
    r"\de[+-]?\d|∞|\b(inf|nan)\b|[{}]|  |\d{16}"
    r"|(?<![\d.,])(0 of\b|0 had|[01] (areas|cases|deaths|classes|regions|centres|links|strata)\b)"
)
COUNTS = {"expected": "expected", "id": "code"}
SHORT = {"chains": 2, "draws": 20}
METHODS = {
    "smr": lambda areas, **scale: dm.smr(areas, "deaths", **COUNTS, **scale),
    "ebsmr": lambda areas, **scale: dm.ebsmr(areas, "deaths", **COUNTS, **scale),
    "ebproportion": lambda areas, **_: dm.ebproportion(areas, "deaths", population="people", id="code"),
    "mixture": lambda areas, **scale: dm.mixture(areas, "deaths", **COUNTS, **scale),
    "car": lambda areas, **scale: dm.car(areas, "deaths", **COUNTS, **SHORT, **scale),
    "partition": lambda areas, **scale: dm.partition(areas, "deaths", **COUNTS, **SHORT, **scale),
    "centres": lambda areas, **scale: dm.cluster_centres(areas, "deaths", **COUNTS, **SHORT, **scale),
    "effects": lambda areas, **scale: dm.cluster_centres(
        areas, "deaths", **COUNTS, **SHORT, **scale, area_effects=True
    ),
    "events": lambda areas, **scale: dm.event_clusters(addresses(areas), background=areas, **COUNTS, **SHORT, **scale),
    "power": lambda areas, **_: dm.power(areas, **COUNTS, methods=["score"], simulations=20, subject="Deaths"),
    "neighbours": lambda areas, **_: dm.neighbours(areas, id="code"),
}


def towns(deaths, expected=100.0):
    areas = lattice(4).head(len(deaths)).drop(columns="cases")
    names = [f"Town {letter}" for letter in "ABCDEFGHIJKLMNOP"[: len(deaths)]]
    return areas.assign(deaths=deaths, expected=expected, people=10**9, name=names)


def addresses(areas):
    repeated = areas.loc[areas.index.repeat(areas["deaths"].clip(upper=20))]
    return repeated.centroid.to_frame("geometry").reset_index(drop=True)


ONE_HIGH = towns([90] * 5 + [250] + [90] * 10)


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=8, deadline=None, derandomize=True)
@given(
    deaths=st.lists(st.sampled_from([0, 1, 2, 30, 100_000]), min_size=1, max_size=9),
    expected=st.sampled_from([1e-7, 0.3, 1.0, 30.0, 1e6]),
    scale=st.sampled_from([1, 100, 100_000]),
)
@example(deaths=[1], expected=1.0, scale=100)
@example(deaths=[0, 0, 0, 1], expected=0.25, scale=100)
@example(deaths=[30] * 6, expected=30.0, scale=1)
@example(deaths=[0, 0, 0, 100_000], expected=1e-7, scale=100)
def test_a_finding_is_readable_on_any_map(method, deaths, expected, scale):
    try:
        finding = METHODS[method](towns(deaths, expected), scale=scale).finding
    except InputError:
        assert deaths != [30] * 6
        return
    assert not UNREADABLE.search(finding), finding
    assert finding.endswith(".")
    assert method == "events" or not re.search(r"\bcases\b", finding)


@given(st.floats(min_value=0, allow_nan=False))
def test_no_number_of_a_sentence_has_an_exponent(value):
    for text in (plain_text(value), plain_text(value, 2), RatioScale().text(value), count_text(min(value, 1e15))):
        assert re.fullmatch(r"[<>]?[\d,.]+", text)


@pytest.mark.parametrize("method", ["smr", "ebsmr", "mixture", "car", "partition"])
def test_the_high_area_is_named_with_its_excess(method):
    finding = METHODS[method](ONE_HIGH).finding
    assert "Town F" in finding
    assert "deaths number 250 against 100 expected, an excess of 150." in finding


@pytest.mark.parametrize("method", ["smr", "ebsmr", "mixture", "car", "partition"])
def test_the_whole_map_s_excess_is_not_counted_as_an_area_s(method):
    finding = METHODS[method](ONE_HIGH.assign(expected=50.0)).finding
    assert "the map's own ratio is 200.0" in finding
    assert "250 against 50 expected, or 100 at the map's own ratio, an excess of 150 over the latter" in finding


@pytest.mark.parametrize("method", ["smr", "ebsmr", "mixture", "car", "partition", "centres"])
def test_a_map_that_is_high_everywhere_singles_out_no_area(method):
    finding = METHODS[method](towns([200] * 16)).finding
    assert "the map's own ratio is 200.0" in finding
    assert "excess" not in finding


def test_the_smr_counts_areas_against_both_bases():
    finding = METHODS["smr"](ONE_HIGH.assign(expected=50.0)).finding
    assert "16 had significantly more deaths than expected and none significantly fewer" in finding
    assert "instead, 1 had more and none fewer" in finding


def test_a_large_class_is_not_summed_into_an_excess():
    finding = METHODS["mixture"](towns([50] * 8 + [150] * 8)).finding
    assert "for 8 areas, most surely Town" in finding
    assert "excess" not in finding


def test_the_funnel_names_only_its_outlier():
    plot = METHODS["smr"](ONE_HIGH).outcome.sections()[0].plot
    assert re.findall(r">(Town \w)</text>", plot) == ["Town F"]


def test_a_table_holds_every_area():
    assert len(METHODS["smr"](ONE_HIGH).outcome.sections()[1].table.rows) == 16


def test_a_prior_without_spread_says_so():
    prior = METHODS["ebsmr"](towns([100] * 9)).outcome.sections()[-1]
    assert "edge of the prior's range" in prior.text
    assert [value for _, value in prior.table.rows] == ["No upper limit"] * 2


@pytest.mark.parametrize(
    ("low", "high", "limits"), [(0.3, 0.6, ["MAX_RADIUS_KM"]), (0.2, 5, []), (1.5, 5, ["MIN_RADIUS_KM"])]
)
def test_a_centre_is_named_and_a_radius_at_its_limit_is_said(low, high, limits):
    areas = towns([0] * 16, 2000.0)
    squared_km = (areas["row"] - 1) ** 2 + (areas["column"] - 1) ** 2
    areas["deaths"] = np.rint(2000 * (1 + 2 * np.exp(-squared_km / (2 * 0.7**2))))
    result = dm.cluster_centres(areas, "deaths", **COUNTS, min_radius_km=low, max_radius_km=high, chains=2, draws=100)
    assert re.findall(r"M.._RADIUS_KM", result.finding) == limits
    if not limits:
        assert "in or near Town F" in result.finding
        assert result.outcome.sections()[0].table.rows[0][-1] == "Town F (00106)"


@pytest.mark.parametrize(
    ("risks", "words"),
    [
        ([5, 9], "even at the lowest raised risk tried, 5,"),
        ([1, 1.01], "even at the highest relative risk tried, 1.01 "),
        ([1.01, 1.2, 1.5, 2], "once the relative risk at its centre reaches about 1."),
        ([0.5, 1], "No risk above 1 was tried"),
    ],
)
def test_power_says_when_the_answer_lies_outside_the_risks_tried(risks, words):
    result = dm.power(ONE_HIGH, **COUNTS, risks=risks, methods=["score"], focus_code="00106", simulations=200)
    assert words in result.finding


def test_power_gives_the_risk_as_a_count():
    result = dm.power(ONE_HIGH, **COUNTS, risks=[5], methods=["score"], focus_code="00106", cluster_km=0.1)
    assert "within 0.1 km of Town F" in result.finding
    assert "about 400 instead of 100" in result.finding  # 1,600 × 5 / (5 + 15)
