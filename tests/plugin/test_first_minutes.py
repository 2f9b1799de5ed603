import runpy

import pytest

from diseasemap.processing_provider.field_guesses import guess_fields
from support.running import ROOT


@pytest.mark.parametrize(
    ("names", "wanted"),
    [
        (["fid", "code", "deaths", "deaths_exp", "death_rate"], ["code", "deaths", "deaths_exp", None]),
        (
            ["団体コード", "死亡率", "死亡者数", "期待死亡数", "人口密度", "総人口"],
            ["団体コード", "死亡者数", "期待死亡数", "総人口"],
        ),
        (["ＣＯＤＥ", "cases", "deaths", "exposure", "Pop"], ["ＣＯＤＥ", None, None, "Pop"]),
    ],
)
def test_fields_are_guessed_only_where_one_fits(names, wanted):
    assert [guess_fields(names).get(name) for name in ("ID_FIELD", "OBSERVED", "EXPECTED", "POPULATION")] == wanted


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_reference_is_fresh(plugin, language):
    tool = runpy.run_path(str(ROOT / "scripts/reference.py"))
    assert tool["page"](language) == tool["PAGES"][language].read_text("utf-8"), "run scripts/reference.py"
