"""`cluster_centres` on maps whose areas differ by themselves."""

import geopandas
import numpy as np
import pytest
import shapely

import diseasemap as dm

SIDE = 14
CORNER = np.array([500_000, 4_000_000])
PEAK = CORNER + np.array([4500, 9500])
FIELDS = {"observed": "cases", "expected": "expected"}


def uneven_map(excess=0.0, variance=0.04, seed=1):
    """Squares of 1 km that expect 1,000 cases each, with a cluster whose radius is 1.5 km."""
    random = np.random.default_rng(seed)
    xy = CORNER + 1000 * np.column_stack(np.divmod(np.arange(SIDE**2), SIDE))
    rise = 1 + excess * np.exp(-((xy + 500 - PEAK) ** 2).sum(axis=1) / (2 * 1500**2))
    cases = random.poisson(1000 * rise * random.gamma(1 / variance, variance, len(xy)))
    columns = {"cases": cases, "expected": 1000.0, "rise": rise}
    return geopandas.GeoDataFrame(columns, geometry=shapely.box(*xy.T, *(xy + 1000).T), crs=32654)


def test_a_planted_cluster_is_found_and_the_map_leaves_the_factors_out():
    areas = uneven_map(excess=1.5)
    result = dm.cluster_centres(areas, **FIELDS, area_effects=True, chains=2)
    likely = result.centres[result.centres["prob"] > 0.5]
    assert likely.distance(shapely.Point(PEAK)).tolist() == [pytest.approx(0, abs=500)]
    variance = result.parameters.set_index("name").loc["area_variance"]
    assert variance["lo"] < 0.04 < variance["hi"] < 0.06
    assert result.areas["cc_risk"].tolist() == pytest.approx((100 * areas["rise"]).tolist(), rel=0.15)
    assert (result.areas["cc_risk"] * 10).sum() == pytest.approx(areas["cases"].sum(), rel=0.01)
    percents = [round(100 * variance[name] ** 0.5) for name in ("median", "lo", "hi")]
    assert "about {}% (95% interval {}% to {}%)".format(*percents) in result.finding
    assert (result.max_rhat < 1.05, "AREA_EFFECTS" in result.finding, result.warnings) == (True, False, [])


@pytest.mark.parametrize("seed", [1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (2, 3, 4))])
def test_areas_that_merely_differ_make_a_cluster_only_without_area_effects(seed):
    areas = uneven_map(seed=seed)
    allowed = dm.cluster_centres(areas, **FIELDS, area_effects=True, chains=2)
    assert allowed.p_any < 0.63  # its prior
    assert "No single centre is more likely than not" in allowed.finding
    plain = dm.cluster_centres(areas, **FIELDS, chains=2, draws=50)
    assert plain.p_any == 1
    assert "turn on AREA_EFFECTS" in plain.finding
    assert any("turn on AREA_EFFECTS" in warning for warning in plain.warnings)
    assert "area_variance" not in plain.parameters["name"].tolist()


@pytest.mark.parametrize(("cases", "words"), [([10**5] * SIDE**2, "smallest"), ([0] * 190 + [500] * 6, "largest")])
def test_a_variance_at_its_limit_is_said(cases, words):
    areas = uneven_map().assign(cases=np.random.default_rng(1).permutation(cases))
    result = dm.cluster_centres(areas, **FIELDS, area_effects=True, chains=1, draws=50)
    assert f"That is near the {words} allowed" in result.finding


def test_a_short_run_on_an_even_map_is_not_blamed_on_its_areas():
    result = dm.cluster_centres(uneven_map().assign(cases=1000), **FIELDS, chains=2, draws=20)
    assert "AREA_EFFECTS" not in result.finding
