"""Making QGIS fields and features from a result."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsMemoryProviderUtils,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QVariant

from ...algorithms.messages import tr
from ...algorithms.monitor import Monitor
from ..outcome import Column, JoinedLayer, Kind, NewLayer
from ..styles.rendering import Looks, looks_of
from ..styles.style import Style

_TYPES = {
    Kind.NUMBER: QVariant.Double,
    Kind.INTEGER: QVariant.Int,
    Kind.TEXT: QVariant.String,
    Kind.DATE: QVariant.Date,
}


@dataclass(frozen=True)
class BuiltLayer:
    fields: Any
    wkb_type: Any
    crs: Any
    features: list[Any]
    styles: Sequence[Style]
    looks: Looks


def build_layer(result: JoinedLayer | NewLayer, metadata: Any, monitor: Monitor) -> BuiltLayer:
    if isinstance(result, JoinedLayer):
        source = result.source
        fields, wkb_type, crs = _own_fields(source.fields, result.columns, monitor), source.wkb_type, source.crs
        geometries = [feature.geometry() for feature in source.features]
        by_unit = [*map(list, zip(*map(_cells, result.columns))), [None] * len(result.columns)]  # the last is for -1
        rows = [own + by_unit[unit] for own, unit in zip(source.rows, result.units.of_feature.tolist())]
    else:
        fields, crs = QgsFields(), result.crs or QgsCoordinateReferenceSystem()
        rows = list(map(list, zip(*map(_cells, result.columns))))
        if result.shapes is None:
            wkb_type, geometries = QgsWkbTypes.Type.NoGeometry, [QgsGeometry()] * len(rows)
        else:
            wkb_type, geometries = QgsWkbTypes.parseType(result.shape_type), [_geometry(s) for s in result.shapes]
    for column in result.columns:
        field = QgsField(column.name, _TYPES[column.kind])
        field.setAlias(column.alias)
        fields.append(field)
    features = []
    for geometry, row in zip(geometries, rows):
        feature = QgsFeature(fields)
        feature.setGeometry(geometry)
        feature.setAttributes(row)
        features.append(feature)
        if len(features) % 1000 == 0:
            monitor.check()
    blank = QgsMemoryProviderUtils.createMemoryLayer("", fields, wkb_type, crs)
    return BuiltLayer(fields, wkb_type, crs, features, result.styles, looks_of(blank, fields, result.styles, metadata))


def free_name(name: str, taken: set[str]) -> str:
    """`name_1`, or the first such name that is not among the case-folded `taken`."""
    return next(new for count in range(1, len(taken) + 2) if (new := f"{name}_{count}").casefold() not in taken)


def _own_fields(fields: Any, columns: Sequence[Column], monitor: Monitor) -> Any:
    """The input's fields, renamed where a result needs the name."""
    ours = {column.name.casefold() for column in columns}
    taken = ours | {name.casefold() for name in fields.names()}
    kept = QgsFields()
    for original in fields:
        field = QgsField(original)
        if field.name().casefold() in ours:
            field.setName(free_name(original.name(), taken))
            taken.add(field.name().casefold())
            monitor.info(tr("The input's field “{old}” is kept as “{new}”.", old=original.name(), new=field.name()))
        kept.append(field)
    return kept


def _cells(column: Column) -> list[Any]:
    values = column.values.tolist() if isinstance(column.values, np.ndarray) else column.values
    if column.kind == Kind.TEXT:
        return [None if value is None else str(value) for value in values]
    if column.kind == Kind.DATE:
        return [None if value is None else QDate(value.year, value.month, value.day) for value in values]
    convert = int if column.kind == Kind.INTEGER else float
    return [convert(value) if value is not None and math.isfinite(value) else None for value in values]


def _geometry(shape: Any) -> Any:
    geometry = QgsGeometry()
    if shape is not None:
        geometry.fromWkb(shape.wkb)
    return geometry
