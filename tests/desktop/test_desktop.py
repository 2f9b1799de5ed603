import pytest

from support.desktop import walk_through
from support.running import TOKYO, tokyo_cases, tokyo_years


def step(algorithm, parameters, layers=("INPUT",)):
    return {"name": algorithm, "algorithm": algorithm, "parameters": parameters, "layers": layers}


YEARS = {**TOKYO, "INPUT": "{years}", "TIME_FIELD": "year"}
EVENTS = {"CASES": "{cases}", "BACKGROUND": TOKYO["INPUT"], "EXPECTED": "expected", "DRAWS": 100}
AREAS = {"INPUT": TOKYO["INPUT"], "ID_FIELD": "code"}
TABLE = {**AREAS, "TABLE": "{years}"}
STEPS = [
    {**step("ebsmr", {}, ()), "name": "sample"},  # its fields are guessed
    step("study", {"INPUT": TOKYO["INPUT"]}),
    step(
        "tablestomap", {**AREAS, **dict.fromkeys(("DEATHS", "AGES"), "{ages}"), "RATES": "{rates}", "COLUMN": "deaths"}
    ),
    step("jointable", {**TABLE, "COLUMNS": "deaths", "ROW_FILTER": "year=2022"}, ("INPUT", "TABLE")),
    step(
        "expected",
        {**TABLE, "STRATA": "year", "TABLE_CASES": "deaths", "TABLE_POPULATION": "population"},
        ("INPUT", "TABLE"),
    ),
    step("aggregate", {"INPUT": "{years}", "ID_FIELD": None, "GROUP_FIELD": "code", "SUM_FIELDS": ["deaths"]}),
    step("neighbours", TOKYO),
    step("smr", TOKYO),
    step("ebsmr", TOKYO),
    step("ebproportion", {"INPUT": "{years}", "ID_FIELD": None, "OBSERVED": "deaths", "POPULATION": "population"}),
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
    step("printmap", {"INPUT": "{map}", "OUTPUT": "{folder}/page.png"}),
    step("combinereports", {"REPORT_1": "{folder}/smr.html", "REPORT_2": "{folder}/car.html"}, ()),
    step("setup", {}, ()),
]


@pytest.mark.parametrize("language", ["ja", pytest.param("en", marks=pytest.mark.slow)])
def test_every_dialog_runs_and_gives_styled_layers(language, tmp_path, run):
    smr = run("smr", **TOKYO, OUTPUT=tmp_path / "map.gpkg")
    ages = [
        f"{row['code']},{row['deaths']},{row['expected'] * 300:.0f},{row['expected'] * 50:.0f}" for row in smr.rows()
    ]
    (tmp_path / "ages.csv").write_text("\n".join(["code,deaths,25-54,55-64", *ages]))
    (tmp_path / "rates.csv").write_text("age,rate\n25-54,200\n55-64,800")
    files = {"map": smr["OUTPUT"], "ages": tmp_path / "ages.csv", "rates": tmp_path / "rates.csv"}
    seen = walk_through(
        STEPS,
        language,
        tmp_path,
        years=tokyo_years(tmp_path / "years.gpkg"),
        cases=tokyo_cases(tmp_path / "cases.gpkg"),
        **files,
    )
    assert set(seen.pop("algorithms")) == {each["algorithm"] for each in STEPS}
    for name, visit in seen.items():
        assert visit.get("succeeded"), visit.get("log") or visit
        assert visit["title"].isascii() == (language == "en")
        assert "singleSymbol" not in visit["layers"].values()
        assert visit["layers"] or name in ("setup", "printmap", "combinereports")
    assert seen["circularscan"]["order"][0] == {"en": "Cluster outlines", "ja": "集積地域の輪郭"}[language]
    assert seen["circularscan"]["turns"] > 3, "the window must keep handling events during a run"
