"""Where each output goes, checked before any work is done."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsDataSourceUri,
    QgsProcessing,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsProviderRegistry,
    QgsVectorFileWriter,
)

from ...algorithms.messages import InputError, tr
from ..run import Run
from .geopackage import table_name
from .reading import input_layer, table_file

_PROVIDER_PREFIX = re.compile(r"[a-z]{3,}:", re.IGNORECASE)  # "memory:", "postgres:"; a drive has one letter
_SHAPEFILE_PARTS = (".shp", ".dbf", ".shx")


@dataclass(frozen=True)
class Destination:
    name: str
    file: str = ""  # empty where QGIS does the writing: temporary layers and database servers
    table: str = ""  # set for one table of a file that may hold others

    def as_argument(self) -> str:
        if self.table:
            table = self.table.replace("\\", "\\\\").replace('"', '\\"')
            return "ogr:dbname='{}' table=\"{}\" (geom)".format(self.file.replace("\\", "/").replace("'", "\\'"), table)
        return self.file or f"{self.name.lower()}.gpkg"

    def collides_with(self, other: Destination) -> bool:
        if not (self.file and other.file) or _identity(self.file) != _identity(other.file):
            return False
        return not (self.table and other.table) or self.table.casefold() == other.table.casefold()


def find_destinations(run: Run) -> dict[str, Destination]:
    """The outputs that were asked for."""
    found: dict[str, Destination] = {}
    inputs = list(_inputs(run))
    for definition in run.algorithm.destinationParameterDefinitions():
        destination = resolve_destination(run, definition)
        if destination is None:
            continue
        for other in [*inputs, *found.values()]:
            if destination.collides_with(other):
                raise InputError(
                    tr(
                        "{name} would overwrite {other} (“{path}”). Choose another file.",
                        name=destination.name,
                        other=other.name,
                        path=destination.file,
                    )
                )
        if destination.file:
            _require_writable(Path(destination.file))
        found[destination.name] = destination
    return found


def resolve_destination(run: Run, definition: Any) -> Destination | None:
    """None for an output that was not asked for."""
    name = definition.name()
    value = run.parameters.get(name, definition.defaultValue())
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        if value.useRemapping():  # "Append to layer"
            return Destination(name)
        value = value.sink
    if isinstance(value, QgsProperty):
        value = value.valueAsString(run.context.expressionContext())[0]
    text, is_layer = str(value or ""), definition.type() == "sink"
    if not text:
        return None
    if text == QgsProcessing.TEMPORARY_OUTPUT:
        return Destination(name, "" if is_layer else definition.generateTemporaryDestination())
    if is_layer and text.startswith("ogr:"):
        uri = QgsDataSourceUri(text[len("ogr:") :])
        return Destination(name, os.path.abspath(uri.database()), uri.table())
    if is_layer and _PROVIDER_PREFIX.match(text):
        return Destination(name)
    path, _, table = text.partition("|layername=")
    suffix = Path(path).suffix
    if not suffix or (is_layer and not QgsVectorFileWriter.driverForExtension(suffix)):
        path += "." + definition.defaultFileExtension()
    return Destination(name, os.path.abspath(path), table)


def _inputs(run: Run) -> Iterator[Destination]:
    for definition in run.algorithm.parameterDefinitions():
        name = definition.name()
        if definition.type() == "file":
            yield Destination(name, run.file(name) or "")
        elif definition.type() == "source" and (table := table_file(run, name)):
            yield Destination(name, table[0])
        elif definition.type() in ("source", "vector", "layer") and (layer := input_layer(run, name)) is not None:
            parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
            path = parts.get("path") or ""
            yield Destination(name, path, parts.get("layerName") or table_name(path, parts.get("layerId") or 0))


def _identity(file: str) -> object:
    """Equal for two names of one data set, through links too."""
    path = Path(file)
    if path.suffix.lower() in _SHAPEFILE_PARTS:
        path = path.with_suffix(".dbf" if path.suffix.islower() else ".DBF")
    if path.exists():
        return path.stat().st_dev, path.stat().st_ino or os.path.realpath(path)
    return os.path.normcase(os.path.realpath(path))


def _require_writable(path: Path) -> None:
    folder = next(parent for parent in path.parents if parent.exists())
    protected = path.exists() and not (path.is_file() and os.access(path, os.W_OK) and path.stat().st_mode & 0o222)
    if protected or not folder.is_dir() or not os.access(folder, os.W_OK):
        raise InputError(tr("“{path}” is read-only, or can't be a file. Choose another place.", path=path))
