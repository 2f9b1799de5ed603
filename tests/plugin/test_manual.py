import re
import runpy

import pytest

from support.running import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_reference_is_fresh(plugin, language):
    tool = runpy.run_path(str(ROOT / "scripts/reference.py"))
    assert tool["page"](language) == tool["PAGES"][language].read_text("utf-8"), "run scripts/reference.py"


def test_every_link_leads_to_a_file():
    links = [(page, link) for page in PAGES for link in re.findall(r"]\(([^)#:]+)[)#]", page.read_text("utf-8"))]
    assert len(links) > 30
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []


def test_the_japanese_benchmarks_repeat_the_english_figures():
    english, japanese = (
        set(re.findall(r"\d+(?:[.,]\d+)*", (ROOT / folder / "benchmarks.md").read_text("utf-8")))
        for folder in ("docs", "docs/ja")
    )
    assert japanese - english == set()
