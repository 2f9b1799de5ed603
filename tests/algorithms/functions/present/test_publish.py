"""`dm.publish`: what goes out, what is refused, and that text stays text."""

import csv
import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

import diseasemap as dm
from diseasemap.algorithms.catalogue import methods
from diseasemap.algorithms.publishing.fields import LISTS, REFUSALS
from diseasemap.algorithms.publishing.released_notes import notes_from_history
from support.publishing import NAMES, SMALL, town_years, towns

COUNTS = {"expected": "base", "id": "code"}
TESTED = {**COUNTS, "replicates": 99}
SAMPLED = {**COUNTS, "draws": 100}
ALWAYS = {"code", "name", "observed", "expected", "population", "map_class", "withheld", "geometry"}
RUNS = {
    "smr": COUNTS,
    "ebsmr": COUNTS,
    "ebproportion": {"population": "people", "id": "code"},
    "mixture": COUNTS,
    "car": SAMPLED,
    "circularscan": TESTED,
    "flexiblescan": {**TESTED, "max_areas": 5},
    "meet": TESTED,
    "focusedtest": {**TESTED, "focus_codes": "00001"},
    "partition": SAMPLED,
    "clustercentres": SAMPLED,
}


@pytest.fixture(scope="module")
def smr():
    return dm.smr(towns(), "cases", **COUNTS, subject="Deaths <b>2020</b>").areas


def test_every_method_has_a_list_or_a_refusal():
    listed = {method for method, _ in LISTS}
    assert [each.id for each in methods() if (each.id in listed) == (each.id in REFUSALS)] == []


@pytest.mark.parametrize(
    "method", [pytest.param(name, marks=[pytest.mark.slow] if "draws" in RUNS[name] else []) for name in RUNS]
)
def test_only_listed_fields_go_out_and_none_in_a_withheld_row(method):
    function = next(each for each in methods() if each.id == method).function()
    result = function(towns(), "cases", **RUNS[method]).areas
    listed = {field.name for field in LISTS[method, "OUTPUT"].fields}
    assert listed <= set(dm.publish(result, hide_below=0).areas.columns) <= listed | ALWAYS
    public = dm.publish(result)
    hidden = public.areas["withheld"] == 1
    assert hidden[SMALL].all()
    assert public.n_hidden == hidden.sum()
    assert public.areas.loc[hidden, ["observed", *listed.intersection(public.areas)]].isna().all(axis=None)
    assert public.areas.loc[~hidden, "observed"].tolist() == towns().loc[~hidden, "cases"].tolist()
    assert "for the office only" not in public.page


def test_the_finding_agrees_with_the_table(smr):
    public = dm.publish(smr)
    table = public.table
    assert f"deaths total {towns()['cases'].sum():,}" in public.finding
    assert f"runs from {table['smr'].min():.0f} to {table['smr'].max():.0f}" in public.finding
    assert f"wholly above 100 in {(table['smr_lo'] > 100).sum()} of them" in public.finding
    assert "A count from 1 to 9 is withheld" in public.page


def test_an_overlay_is_named_by_size_and_adds_up(smr):
    scan = dm.circular_scan(towns(), "cases", **TESTED)
    public = dm.publish(smr, overlay=scan.clusters)
    inside = public.table["in_cluster"] == 1
    assert np.flatnonzero(inside).tolist() == [0, 1, 6, 7]
    assert f"(Town 6, {NAMES[1]} and 2 more), deaths number 282 against 141 expected" in public.finding


def test_an_overlay_of_other_counts_is_refused(smr):
    scan = dm.circular_scan(towns().eval("cases = cases + 1"), "cases", **TESTED)
    with pytest.raises(dm.InputError, match="do not add up"):
        dm.publish(smr, overlay=scan.clusters)
    with pytest.raises(dm.InputError, match="Give them as OVERLAY"):
        dm.publish(scan.clusters)
    with pytest.raises(dm.InputError, match="OVERLAY must be"):
        dm.publish(smr, overlay=smr)


@pytest.mark.parametrize("model", ["poisson", "permutation"])
def test_areas_in_periods(model):
    scan = dm.space_time_scan(town_years(), "cases", time="year", model=model, **TESTED)
    public = dm.publish(scan.areas, overlay=scan.clusters, hide_below=0)
    table = public.table
    assert table["period"].tolist() == ["2020", "2021", "2022"] * 36
    assert table.loc[table["in_cluster"] == 1, "period"].tolist() == ["2021"] * 4
    assert ("expected" in table) == (model == "poisson")  # or it would be made of sums of the counts
    assert "2021: Areas in clusters" in public.page
    assert dm.publish(scan.areas).n_hidden >= 3 * len(SMALL)


def test_islets_are_one_row():
    areas = pd.concat([towns(), towns().iloc[[SMALL[0], 8]].pipe(lambda far: far.set_geometry(far.translate(9000)))])
    public = dm.publish(dm.smr(areas, "cases", **COUNTS).areas)
    assert len(public.areas) == 36
    assert public.areas.area[8] == 2e6
    assert public.areas["observed"][8] == towns()["cases"][8]


def test_counts_alone_need_their_field():
    merged = dm.aggregate(towns(), group="code", sum_fields=["cases"]).areas
    with pytest.raises(dm.InputError, match="Choose OBSERVED"):
        dm.publish(merged)
    public = dm.publish(merged, "cases")
    assert public.table["observed"][SMALL].isna().all()
    assert "not a map of risk" in public.page


def test_single_people_are_refused():
    years = town_years()
    people = years.loc[years.index.repeat(2), ["code", "year", "geometry"]].assign(one=1)
    people = people.set_geometry(people.centroid)
    options = {"time": "year", "model": "permutation", "id": "code", "replicates": 9}
    marked = towns()
    marked.attrs["diseasemap"] = {"method": "eventclusters", "output": "OUTPUT"}
    for layer in (
        dm.space_time_scan(people, **options).areas,
        dm.space_time_scan(people, "one", **options).areas,
        dm.circular_scan(people.assign(case=np.arange(216) % 2), "case", population="one", replicates=9).areas,
        marked,
    ):
        with pytest.raises(dm.InputError, match="single people"):
            dm.publish(layer)


def test_what_could_not_be_protected_is_refused(smr):
    edited = smr.copy()
    edited.loc[SMALL[0], "cases"] = 30
    for layer, options, reason in [
        (towns(), {"observed": "cases"}, "does not say which of"),
        (dm.publish(smr).areas, {"observed": "observed"}, "does not say which of"),
        (dm.neighbours(towns()).areas, {"observed": "cases"}, "not one that can be published"),
        (smr, {"observed": "people"}, "computed from “cases”"),
        (smr, {"name": "smr_obs"}, "codes and names go out"),
        (smr, {"name": "smr_p"}, "codes and names go out"),
        (smr, {"name": "smr"}, "codes and names go out"),
        (smr.drop(columns="smr_lo"), {}, "no longer has smr_lo"),
        (edited, {}, "not the count from which"),
        (smr, {"hide_below": 2}, "at least 3"),
        (smr, {"hide_below": -1}, "at least 3"),
    ]:
        with pytest.raises(dm.InputError, match=reason):
            dm.publish(layer, **options)


def test_the_log_says_what_is_not_protected(smr):
    assert any("own rules come first" in text for text in dm.publish(smr).warnings)
    public = dm.publish(smr, hide_below=0)
    assert public.n_hidden == 0
    assert any("nothing is withheld" in text for text in public.warnings)


@pytest.mark.parametrize("base", ["population", "expected"])
def test_the_quoted_finding_says_when_age_is_ignored(base):
    public = dm.publish(dm.smr(towns().assign(cases=20, base=2000.0), "cases", **{base: "base"}).areas)
    assert ("not adjusted for age" in public.finding) == (base == "population")


def test_the_page_does_not_tell_none_found_from_left_out():
    found = []
    pages = []
    for counts in ([8, 3, 5], [7, 4, 5]):
        areas = towns().assign(cases=20, base=20.0)
        areas.loc[SMALL, "base"] = [1.6, 4, 5]
        areas.loc[SMALL, "cases"] = counts
        scan = dm.circular_scan(areas, "cases", **TESTED)
        public = dm.publish(scan.areas, overlay=scan.clusters)
        found.append((scan.p_value <= 0.05, any("is left out" in text for text in public.warnings)))
        pages.append(public.page)
    assert found == [(True, True), (False, False)]
    assert pages[0] == pages[1]
    assert "does not say whether the search found one" in pages[0]


def test_a_population_may_be_given(smr):
    assert any("Choose POPULATION" in text for text in dm.publish(smr).warnings)
    public = dm.publish(smr, population="people")
    assert not any("Choose POPULATION" in text for text in public.warnings)
    assert public.table["population"].tolist() == towns()["people"].tolist()
    for field in ("cases", "smr_obs", "smr"):
        with pytest.raises(dm.InputError, match="Choose the field of people"):
            dm.publish(smr, population=field)
    shares = dm.ebproportion(towns(), "cases", population="people", id="code").areas
    with pytest.raises(dm.InputError, match="Leave POPULATION empty"):
        dm.publish(shares, population="base")


@pytest.mark.parametrize(("method", "remedy"), [("trendscan", "spacetimescan"), ("satscanproject", "Join the counts")])
def test_a_refused_scan_has_a_remedy(method, remedy):
    marked = towns()
    marked.attrs["diseasemap"] = {"method": method, "output": "OUTPUT"}
    with pytest.raises(dm.InputError, match=remedy):
        dm.publish(marked)


def test_text_stays_text_in_the_files(smr, tmp_path):
    public = dm.publish(smr, source="=1+1")
    public.save(tmp_path / "page.html", tmp_path / "table.xlsx")
    book = openpyxl.load_workbook(tmp_path / "table.xlsx")
    assert book.sheetnames == ["Areas", "Notes"]
    rows = list(book["Areas"].values)
    assert [row[:2] for row in rows[1:6]] == [(f"{index + 1:05}", name) for index, name in enumerate(NAMES)]
    assert rows[1 + SMALL[0]][2] is None
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    assert ("Source of the data", "=1+1") in book["Notes"].values
    lines = list(csv.reader(io.StringIO(public.table_bytes(".csv").decode("utf-8-sig"))))
    assert [line[1] for line in lines[1:6]] == [f"'{NAMES[0]}", *NAMES[1:4], f"'{NAMES[4]}"]
    assert lines[1][0] == "00001"
    page = (tmp_path / "page.html").read_text("utf-8")
    assert "<b>2020" not in page
    assert "<img src=x" not in page


def test_a_bad_table_name_writes_nothing(smr, tmp_path):
    with pytest.raises(dm.InputError, match="xlsx"):
        dm.publish(smr).save(tmp_path / "page.html", tmp_path / "table.ods")
    assert list(tmp_path.iterdir()) == []


def test_the_command_of_release_0_1_gives_the_notes():
    command = "qgis_process run diseasemap:circularscan '--INPUT=a b.gpkg' '--OBSERVED=all deaths' --MODEL=1 --SCALE=1"
    assert notes_from_history(["diseasemap 0.1.0: Circular scan", command]) == {
        "method": "circularscan",
        "observed": "all deaths",
        "setting.model": "binomial",
        "setting.scale": "1",
    }
    assert notes_from_history(["Drawn by hand"]) == {}
