"""One small run of every algorithm. A parameter "{name}" stands for a file that `step_files` makes."""

from support.flexscan_files import write_files
from support.running import ROOT, TOKYO, run_algorithm, tokyo_cases, tokyo_years
from support.satscan_projects import write_project


def step(algorithm, parameters, layers=("INPUT",)):
    return {"name": algorithm, "algorithm": algorithm, "parameters": parameters, "layers": layers}


YEARS = {**TOKYO, "INPUT": "{years}", "TIME_FIELD": "year"}
EVENTS = {"CASES": "{cases}", "BACKGROUND": TOKYO["INPUT"], "EXPECTED": "expected", "DRAWS": 100}
AREAS = {"INPUT": TOKYO["INPUT"], "ID_FIELD": "code"}
TABLE = {**AREAS, "TABLE": "{years}"}
BY_AGE = {"STRATA": "age", "TABLE_CASES": "invented_deaths", "TABLE_POPULATION": "people"}
ATLAS = {**AREAS, **BY_AGE, "TABLE": str(ROOT / "sample/atlas_years.csv"), "TABLE_TIME": "year"}
STEPS = [
    {**step("ebsmr", {}, ()), "name": "sample"},
    step("study", TOKYO),
    step(
        "tablestomap", {**AREAS, **dict.fromkeys(("DEATHS", "AGES"), "{ages}"), "RATES": "{rates}", "COLUMN": "deaths"}
    ),
    step("atlas", ATLAS),
    step("jointable", {**TABLE, "COLUMNS": "deaths", "ROW_FILTER": "year=2022"}, ("INPUT", "TABLE")),
    step(
        "expected",
        {**TABLE, "STRATA": "year", "TABLE_CASES": "deaths", "TABLE_POPULATION": "population"},
        ("INPUT", "TABLE"),
    ),
    step("countcases", {**TABLE, "TABLE_COUNT": "deaths", "TABLE_TIME": "year"}, ("INPUT", "TABLE")),
    step("aggregate", {"INPUT": "{years}", "ID_FIELD": None, "GROUP_FIELD": "code", "SUM_FIELDS": ["deaths"]}),
    step("neighbours", TOKYO),
    step("smr", TOKYO),
    step("directrates", {**ATLAS, "STANDARD": 1}),
    step("ebsmr", TOKYO),
    step("ebproportion", {"INPUT": "{years}", "ID_FIELD": None, "OBSERVED": "deaths", "POPULATION": "population"}),
    step("mixture", TOKYO),
    step("car", {**TOKYO, "COVARIATES": ["unemployment"]}),
    step("spacetimecar", {**YEARS, "DRAWS": 100}),
    step("circularscan", {**TOKYO, "MAX_RADIUS_KM": 15, "REPLICATES": 99_999}),
    step("flexiblescan", TOKYO),
    step("spacetimescan", {**YEARS, "MAX_SHARE": 10}),
    step("temporalscan", YEARS),
    step("trendscan", {**YEARS, "MAX_SHARE": 10}),
    step("valuescan", {**AREAS, "VALUE_FIELD": "unemployment"}),
    step("satscanproject", {"PROJECT": "{prm}"}, ()),
    step("flexscanproject", {"CASE_FILE": "{cas}", "COORDINATE_FILE": "{coo}", "MATRIX_FILE": "{mtr}"}, ()),
    step("meet", TOKYO),
    step("focusedtest", {**TOKYO, "FOCUS_CODES": "13107,14104"}),
    step("partition", {**TOKYO, "DRAWS": 100}),
    step("clustercentres", {**TOKYO, "DRAWS": 100}),
    step("eventclusters", EVENTS, ("CASES", "BACKGROUND")),
    step("power", {**TOKYO, "TOTAL_CASES": 2000, "SIMULATIONS": 100}),
    step("printmap", {"INPUT": "{map}", "OUTPUT": "{folder}/page.png"}),
    step("combinereports", {"REPORT_1": "{folder}/smr.html", "REPORT_2": "{folder}/car.html"}, ()),
    step("publish", {"INPUT": "{map}", "SUBJECT": "Deaths"}),
    step("setup", {"COMPILE": False}, ()),
]


def step_files(folder):
    smr = run_algorithm("smr", **TOKYO, OUTPUT=folder / "map.gpkg")
    ages = [
        f"{row['code']},{row['deaths']},{row['expected'] * 300:.0f},{row['expected'] * 50:.0f}" for row in smr.rows()
    ]
    (folder / "ages.csv").write_text("\n".join(["code,deaths,25-54,55-64", *ages]))
    (folder / "rates.csv").write_text("age,rate\n25-54,200\n55-64,800")
    return {
        "years": tokyo_years(folder / "years.gpkg"),
        "cases": tokyo_cases(folder / "cases.gpkg"),
        "map": smr["OUTPUT"],
        "ages": folder / "ages.csv",
        "rates": folder / "rates.csv",
        "prm": write_project(folder, degrees=True),
        **dict(zip(("cas", "coo", "mtr"), write_files(folder))),
    }
