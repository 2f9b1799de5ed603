"""A Processing source, read once, and shown to the library as plain values."""

from __future__ import annotations

import copy
import os
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessing,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProviderRegistry,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QTime, QVariant

from ...algorithms.limits import MAX_FEATURES, require_at_most
from ...algorithms.messages import InputError, tr
from ..run import Run
from .shapefile_text import repair_text

if TYPE_CHECKING:
    from ...algorithms.study import Features

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xlsm", ".xls")


class InputLayer:
    def __init__(self, run: Run, name: str) -> None:
        source = run.source(name)
        if source is None:
            raise InputError(tr("The layer for {name} can't be opened. Choose another.", name=name))
        require_at_most(tr("Features"), source.featureCount(), MAX_FEATURES)
        self.fields = source.fields()
        self.wkb_type = source.wkbType()
        self.crs = source.sourceCrs()
        self.features = []
        # The library repairs invalid shapes itself, whatever the Processing setting says.
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        for feature in source.getFeatures(QgsFeatureRequest(), unchecked):
            self.features.append(feature)
            if len(self.features) % 1000 == 0:
                run.monitor.check()
        self.shown_names = self.fields.names()  # as the dialog had them
        self.fields = repair_text(input_layer(run, name), self.fields, self.features, run.monitor)

    def repeated(self, times: int) -> InputLayer:
        """The layer with each feature several times in a row."""
        require_at_most(tr("Features"), len(self.features) * times, MAX_FEATURES)
        longer = copy.copy(self)
        longer.features = [feature for feature in self.features for _ in range(times)]
        longer.rows = [row for row in self.rows for _ in range(times)]
        return longer

    @cached_property
    def rows(self) -> list[list[Any]]:
        return [feature.attributes() for feature in self.features]

    def plain(self) -> Features:
        from ...algorithms.study import Features

        wkt = self.crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED) if self.crs.isValid() else None
        wkb = [_flat_wkb(feature.geometry()) for feature in self.features]
        return Features([feature.id() for feature in self.features], _Columns(self), wkb, wkt)


class _Columns(Mapping[str, Sequence[object]]):
    """Converts a field only when it is asked for: a layer may have hundreds."""

    def __init__(self, layer: InputLayer) -> None:
        self._layer = layer
        self._index = {name: index for index, name in enumerate(layer.fields.names())}
        self._index.update({name: index for index, name in enumerate(layer.shown_names)})
        self._converted: dict[str, list[object]] = {}

    def __getitem__(self, name: str) -> Sequence[object]:
        if name not in self._converted:
            index = self._index[name]
            self._converted[name] = [plain_value(row[index]) for row in self._layer.rows]
        return self._converted[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._index)

    def __len__(self) -> int:
        return len(self._index)


def plain_value(value: Any) -> object:
    if value is None or isinstance(value, (int, float, str)):
        return value
    if isinstance(value, (QVariant, QDate, QDateTime, QTime)) and value.isNull():
        return None
    if isinstance(value, QDateTime):
        return value.toPyDateTime()
    return value.toPyDate() if isinstance(value, QDate) else value


def input_layer(run: Run, name: str) -> Any:
    """The layer behind a source parameter, or None."""
    value = run.parameters.get(name)
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    return run.algorithm.parameterAsVectorLayer({name: value}, name, run.context)


def table_file(run: Run, name: str) -> tuple[str, str] | None:
    """The path and sheet of a table parameter that stands for a whole CSV or Excel file, which we read ourselves."""
    value = run.parameters.get(name)
    if QgsProcessing.SourceType.TypeVector not in run.algorithm.parameterDefinition(name).dataTypes():
        return None
    if isinstance(value, str) and value.lower().endswith(_TABLE_SUFFIXES) and os.path.isfile(value):
        return value, ""
    layer = input_layer(run, name)
    if layer is None or layer.subsetString() or layer.isModified() or getattr(value, "selectedFeaturesOnly", False):
        return None
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    path = parts.get("path") or ""
    is_table = path.lower().endswith(_TABLE_SUFFIXES) and os.path.isfile(path)
    return (path, parts.get("layerName") or "") if is_table else None


def _flat_wkb(geometry: Any) -> bytes | None:
    """Straight segments in two dimensions, which is what GEOS reads."""
    if geometry.isNull():
        return None
    kind = geometry.wkbType()
    if QgsWkbTypes.isCurvedType(kind) or QgsWkbTypes.hasZ(kind) or QgsWkbTypes.hasM(kind):
        shape = geometry.constGet().segmentize()
        shape.dropZValue()
        shape.dropMValue()
        geometry = QgsGeometry(shape)
    return bytes(geometry.asWkb())
