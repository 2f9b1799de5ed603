"""`diseasemap:combinereports`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...algorithms.messages import InputError, tr
from ..framework.base import DiseaseMapAlgorithm
from ..framework.groups import Group
from ..framework.help import Help
from ..framework.inputs.run import Run
from ..framework.parameters import kinds as p

if TYPE_CHECKING:
    from ...algorithms.report.combined import Article
    from ...algorithms.results.outcome import Outcome

_MOST = 6


class CombineReports(DiseaseMapAlgorithm):
    """Several reports in one file, under a list of their findings."""

    id_ = "combinereports"
    group_ = Group.PRESENT
    libraries = ()

    def displayName(self) -> str:
        """Its title in the toolbox."""
        return tr("Combine reports")

    def help(self) -> Help:
        """Its help panel."""
        return Help(
            question=tr("How do I hand on several reports as one file?"),
            reading=tr(
                "The combined report opens with each one's finding and warnings, and then holds each in full. Where "
                "the SMR, the EBSMR, MEET or a scan ran on the same counts, it says how they agree or differ."
            ),
        )

    def declare(self) -> list[Any]:
        """Up to six reports in, and one out."""
        reports = [
            p.file(f"REPORT_{number}", tr("Report {number}", number=number), "HTML (*.html)", optional=number > 1)
            for number in range(1, _MOST + 1)
        ]
        return [*reports, p.main_file("REPORT", tr("Report"), "HTML (*.html)")]

    def analyse(self, run: Run) -> Outcome:
        """Take each report's articles as they stand."""
        from ...algorithms.report.combined import combined_page
        from ...algorithms.results.outcome import Outcome

        paths = [path for number in range(1, _MOST + 1) if (path := run.file(f"REPORT_{number}"))]
        page = combined_page([article for path in paths for article in _articles(path)])
        return Outcome(files={"REPORT": lambda: page})


def _articles(path: str) -> list[Article]:
    from ...algorithms.report.combined import articles_of

    try:
        found = articles_of(Path(path).read_text("utf-8"))
    except (OSError, UnicodeError):
        found = []
    if not found:
        raise InputError(tr("“{path}” is not one of this plugin's reports. Choose another file.", path=path))
    return found
