"""What an algorithm hands back, before anything is written."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import TYPE_CHECKING, Any, Union

from ..algorithms.arrays import Array
from .report.content import Section
from .styles.style import Style

if TYPE_CHECKING:
    from ..algorithms.study.units import Units
    from .layers.reading import InputLayer


class Kind(Enum):
    NUMBER = "number"
    INTEGER = "integer"
    TEXT = "text"
    DATE = "date"


@dataclass(frozen=True)
class Column:
    """A result field. NaN, infinity and None are all written as NULL."""

    name: str
    alias: str
    values: Sequence[Any] | Array
    kind: Kind = Kind.NUMBER


@dataclass(frozen=True)
class JoinedLayer:
    """Every input feature with its own fields, plus columns that hold one value for each unit."""

    source: InputLayer
    units: Units
    columns: Sequence[Column]
    styles: Sequence[Style]  # the first is the one shown


@dataclass(frozen=True)
class NewLayer:
    """Features of our own: shapely shapes of the WKB type named, or a plain table."""

    columns: Sequence[Column]
    shapes: Sequence[Any] | Array | None = None
    shape_type: str = "NoGeometry"
    crs: Any = None
    styles: Sequence[Style] = ()


@dataclass(frozen=True)
class RasterLayer:
    """One band, from the north-west corner, with NaN for no data. The style is one of ranges between the breaks."""

    values: Array
    bounds: tuple[float, float, float, float]  # west, south, east, north
    crs: Any
    breaks: Sequence[float]
    style: Style


AnyLayer = Union[JoinedLayer, NewLayer, RasterLayer]


@dataclass(frozen=True)
class Outcome:
    """Layers, files and report sections are given as functions, and made only if the user asked for them.

    Layers are listed from the bottom of the map up.
    """

    finding: str = ""  # a plain sentence that an official can quote
    numbers: Mapping[str, float] = field(default_factory=dict)
    layers: Mapping[str, Callable[[], AnyLayer]] = field(default_factory=dict)
    files: Mapping[str, Callable[[], str | bytes]] = field(default_factory=dict)
    sections: Callable[[], list[Section]] = list
    map_layers: Sequence[str] = ("OUTPUT",)  # what the report's map shows, from the bottom up
    further_maps: Sequence[Style] = ()  # each is one more map in the report, of the bottom layer
