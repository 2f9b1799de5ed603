"""Filling in the template."""

from __future__ import annotations

from pathlib import Path

import jinja2

from ...algorithms.messages import tr
from ..provenance import Provenance, version
from .content import Section
from .map_picture import MapPicture


def render_report(
    finding: str, warnings: list[str], pictures: list[MapPicture], sections: list[Section], origin: Provenance
) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    words = {
        "language": tr("en"),
        "warnings": tr("Warnings"),
        "map": tr("Map"),
        "settings": tr("Settings"),
        "repeat": tr("To repeat this run:"),
        "cite": tr("What to cite"),
    }
    return environment.get_template("template.html").render(
        words=words,
        finding=finding,
        warnings=warnings,
        pictures=pictures,
        sections=sections,
        origin=origin,
        version=version(),
    )
