"""The reversible-jump models, through the toolbox."""

import numpy as np
import pytest
from qgis.core import QgsApplication, QgsPointXY, QgsProcessingException, QgsRasterLayer

from support.running import FIELDS, grid_layer, legend_labels, make_layer, square

PEAK = QgsPointXY(502_500, 4_005_500)
RADII = {"MIN_RADIUS_KM": 0.5, "MAX_RADIUS_KM": 3}


def bump(x, y):
    return np.exp(-((x - PEAK.x()) ** 2 + (y - PEAK.y()) ** 2) / 2e6)


def area_cases(size=1.0):
    area = np.arange(64)
    return np.rint(100 * (1 + 2 * size * bump(500_500 + 1000 * (area % 8), 4_000_500 + 1000 * (area // 8)))).tolist()


def people(count, excess, seed):
    random = np.random.default_rng(seed)
    x, y = random.uniform(0, 8000, (2, 20 * count)) + np.array([[500_000], [4_000_000]])
    kept = np.flatnonzero(random.random(len(x)) * (1 + excess) < 1 + excess * bump(x, y))[:count]
    return make_layer("Point", [f"POINT({x[i]} {y[i]})" for i in kept], age=random.normal(60, 9, count).tolist())


def assert_finds_the_peak(results):
    centre = next(results.layer("CENTRES").getFeatures())
    assert centre.geometry().asPoint().distance(PEAK) < 600
    assert (centre["prob"] > 0.8, results["P_ANY"] > 0.95, results["MAX_RHAT"] < 1.05) == (True, True, True)


def value_at(path, point):
    layer = QgsRasterLayer(path)
    assert (layer.renderer().type(), layer.crs().authid()) == ("singlebandpseudocolor", "EPSG:32654")
    return layer.dataProvider().sample(point, 1)[0]


def test_partition_draws_the_border(run, tmp_path):
    layer = grid_layer(cases=[200, 200, 100, 100] * 4, expected=[100.0] * 16)
    results = run("partition", INPUT=layer, **FIELDS, CONTIGUITY=1, REPORT=tmp_path / "a.html")
    assert results.column("part_risk")[:4] == pytest.approx([200, 200, 100, 100], rel=0.03)
    borders = results.layer("BORDERS")
    sure = [line.geometry() for line in borders.getFeatures() if line["p_break"] > 0.9]
    assert [(round(line.length(), -1), round(line.centroid().asPoint().x())) for line in sure] == [(1000, 502_000)] * 4
    assert legend_labels(borders).count("0.9 and over") == 4
    for words in ("regions of even risk", "Acceptance rates", ">Prior</text>", "Autocorrelation"):
        assert words in results.report


def years_layer(cases):
    cells = [(area, year) for area in range(len(cases(2020))) for year in range(2018, 2023)]
    width = round(len(cases(2020)) ** 0.5)
    columns = {"code": [f"A{area:02}" for area, _ in cells], "year": [year for _, year in cells]}
    counts = {"cases": [cases(year)[area] for area, year in cells], "expected": [100.0] * len(cells)}
    return make_layer("Polygon", [square(area, width) for area, _ in cells], **columns, **counts)


def test_partition_in_time(run, tmp_path):
    layer = years_layer(lambda year: [300 if year == 2020 else 100] + [100] * 3)
    results = run("partition", INPUT=layer, **FIELDS, TIME_FIELD="year", REPORT=tmp_path / "a.html")
    assert [(row["code"], row["year"]) for row in results.rows() if row["part_risk"] > 150] == [("A00", 2020)]
    assert {(row["from_code"], row["t_from"].year) for row in results.rows("BORDERS") if row["p_break"] > 0.99} == {
        ("A00", 2020)
    }


def test_centres_from_counts(run, tmp_path):
    outputs = {"DENSITY": tmp_path / "a.tif", "PARAMETERS": tmp_path / "a.gpkg", "REPORT": tmp_path / "a.html"}
    layer = grid_layer(8, cases=area_cases(), expected=[100.0] * 64, yen=[1e6 * (area % 3) for area in range(64)])
    results = run("clustercentres", INPUT=layer, **FIELDS, **RADII, COVARIATES=["yen"], **outputs)
    assert_finds_the_peak(results)
    assert results.column("cc_risk") == pytest.approx(area_cases(), rel=0.1)  # the fitted total is the observed one
    first, yen = results.rows("CENTRES")[0], {row["name"]: row for row in results.rows("PARAMETERS")}["yen"]
    assert (first["kind"], first["radius_km"], first["excess"]) == (
        "space",
        *[pytest.approx(v, rel=0.2) for v in (1, 2)],
    )
    assert -1e-7 < yen["lo"] < 0 < yen["hi"] < 1e-7
    assert value_at(results["DENSITY"], PEAK) > 50 * value_at(results["DENSITY"], QgsPointXY(506_500, 4_001_500))
    assert "The probability of any cluster is &gt;0.99, against 0.63" in results.report


def test_area_effects_open_in_the_dialog_only_and_reach_the_report(run, tmp_path):
    definition = QgsApplication.processingRegistry().algorithmById("diseasemap:clustercentres")
    flag = definition.parameterDefinition("AREA_EFFECTS")
    assert (flag.defaultValue(), flag.defaultValueForGui()) == (False, True)
    layer = grid_layer(8, cases=area_cases(), expected=[100.0] * 64)
    outputs = {"PARAMETERS": tmp_path / "a.gpkg", "REPORT": tmp_path / "a.html"}
    results = run("clustercentres", INPUT=layer, **FIELDS, **RADII, AREA_EFFECTS=True, **outputs)
    assert_finds_the_peak(results)
    assert "area_variance" in [row["name"] for row in results.rows("PARAMETERS")]
    assert "Variance of the area effects" in results.report


def test_a_centre_in_space_and_time(run, tmp_path):
    layer = years_layer(lambda year: area_cases(np.exp(-((year - 2021) ** 2) / (2 * 0.7**2))))
    results = run("clustercentres", INPUT=layer, **FIELDS, **RADII, TIME_FIELD="year", REPORT=tmp_path / "a.html")
    first = results.rows("CENTRES")[0]
    assert (first["kind"], first["time"]) == ("spacetime", pytest.approx(2021, abs=0.25))


@pytest.mark.parametrize("background", ["labels", "kernel", "bandwidth", "polygons"])
def test_centres_from_cases(run, tmp_path, background):
    if background == "polygons":
        settings = {"BACKGROUND": grid_layer(8, cases=[0] * 64), "EXPECTED": "expected"}
    else:
        settings = {"CONTROLS": people(800, 0, 2), "METHOD": ["labels", "kernel", "bandwidth"].index(background)}
    if background == "labels":
        settings["COVARIATES"] = "age"
    outputs = {"RISK": tmp_path / "a.tif", "REPORT": tmp_path / "a.html"}
    results = run("eventclusters", CASES=people(400, 8, 1), **settings, **RADII, **outputs)
    assert_finds_the_peak(results)
    assert value_at(results["RISK"], PEAK) > 300 > 100 > value_at(results["RISK"], QgsPointXY(506_500, 4_001_500))
    assert len(set(legend_labels(results.layer()))) > 2
    assert ("Bandwidth (km)" in results.report) == (background == "bandwidth")


def test_a_known_focus_explains_the_cluster(run, tmp_path):
    focus = make_layer("Point", [PEAK.asWkt()])
    outputs = {"PARAMETERS": tmp_path / "a.gpkg", "REPORT": tmp_path / "a.html"}
    results = run("eventclusters", CASES=people(150, 8, 1), CONTROLS=people(300, 0, 2), FOCI=focus, **RADII, **outputs)
    assert {"focus_excess_1", "focus_km_1"} <= set(results.column("name", "PARAMETERS"))
    assert "Apart from the known foci" in results.report


def test_cases_need_one_background(run):
    with pytest.raises(QgsProcessingException, match="either CONTROLS or BACKGROUND"):
        run("eventclusters", CASES=people(10, 0, 1))
