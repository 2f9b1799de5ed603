"""The names of the methods that a power study compares. The dialog lists them at QGIS's start, before numpy."""

from __future__ import annotations

from ...messages import tr


def method_titles() -> list[str]:
    """In the order of `PowerMethod`."""
    return [tr("Focused score test"), tr("CAR model"), tr("Circular scan"), tr("Flexible scan"), tr("MEET")]
