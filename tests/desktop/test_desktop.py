import pytest

from support.desktop import walk_through
from support.running import TOKYO, tokyo_cases, tokyo_years


def step(algorithm, parameters, layers=("INPUT",)):
    return {"name": algorithm, "algorithm": algorithm, "parameters": parameters, "layers": layers}


YEARS = {**TOKYO, "INPUT": "{years}", "TIME_FIELD": "year"}
EVENTS = {"CASES": "{cases}", "BACKGROUND": TOKYO["INPUT"], "EXPECTED": "expected", "DRAWS": 100}
TABLE = {"INPUT": TOKYO["INPUT"], "ID_FIELD": "code", "TABLE": "{years}"}
STEPS = [
    step("jointable", {**TABLE, "COLUMNS": "deaths", "ROW_FILTER": "year=2022"}, ("INPUT", "TABLE")),
    step(
        "expected",
        {**TABLE, "STRATA": "year", "TABLE_CASES": "deaths", "TABLE_POPULATION": "population"},
        ("INPUT", "TABLE"),
    ),
    step("aggregate", {"INPUT": "{years}", "GROUP_FIELD": "code", "SUM_FIELDS": ["deaths"]}),
    step("neighbours", TOKYO),
    step("smr", TOKYO),
    step("ebsmr", TOKYO),
    step("ebproportion", {"INPUT": "{years}", "OBSERVED": "deaths", "POPULATION": "population"}),
    step("mixture", TOKYO),
    step("car", {**TOKYO, "COVARIATES": ["unemployment"]}),
    step("circularscan", {**TOKYO, "MAX_RADIUS_KM": 15, "REPLICATES": 99_999}),
    step("flexiblescan", TOKYO),
    step("spacetimescan", {**YEARS, "MAX_SHARE": 10}),
    step("meet", TOKYO),
    step("focusedtest", {**TOKYO, "FOCUS_CODES": "13107,14104"}),
    step("partition", {**TOKYO, "DRAWS": 100}),
    step("clustercentres", {**TOKYO, "DRAWS": 100}),
    step("eventclusters", EVENTS, ("CASES", "BACKGROUND")),
    step("power", {**TOKYO, "TOTAL_CASES": 2000, "SIMULATIONS": 100}),
    step("setup", {}, ()),
]


@pytest.mark.parametrize("language", ["ja", pytest.param("en", marks=pytest.mark.slow)])
def test_every_dialog_runs_and_gives_styled_layers(language, tmp_path):
    seen = walk_through(
        STEPS,
        language,
        tmp_path,
        years=tokyo_years(tmp_path / "years.gpkg"),
        cases=tokyo_cases(tmp_path / "cases.gpkg"),
    )
    assert set(seen.pop("algorithms")) == {each["algorithm"] for each in STEPS}
    for name, visit in seen.items():
        assert visit.get("succeeded"), visit.get("log") or visit
        assert visit["title"].isascii() == (language == "en")
        assert "singleSymbol" not in visit["layers"].values()
        assert visit["layers"] or name == "setup"
    assert seen["circularscan"]["order"][0] == {"en": "Cluster outlines", "ja": "集積地域の輪郭"}[language]
    assert seen["circularscan"]["turns"] > 3, "the window must keep handling events during a run"
