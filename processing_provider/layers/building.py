"""Making QGIS fields and features from a result."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QMetaType, QVariant

from ...algorithms.messages import tr
from ...algorithms.monitor import Monitor
from ..outcome import Column, JoinedLayer, Kind, NewLayer
from ..styles.rendering import Looks, dress, looks_of
from ..styles.style import Style

if Qgis.QGIS_VERSION_INT >= 33800:
    _TYPES = {
        Kind.NUMBER: QMetaType.Type.Double,
        Kind.INTEGER: QMetaType.Type.Int,
        Kind.TEXT: QMetaType.Type.QString,
        Kind.DATE: QMetaType.Type.QDate,
    }
else:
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
    model: Any  # a layer in memory, on which the styles are made and the report's map is drawn
    n_results: int

    def drawable(self) -> Any:
        """The layer in memory, filled and in its main style. Call it once."""
        slim = [QgsFeature(feature) for feature in self.features]
        for feature in slim:
            attributes = feature.attributes()
            feature.setAttributes(attributes[-self.n_results :] + [None] * (len(attributes) - self.n_results))
        self.model.dataProvider().addFeatures(slim)
        self.model.updateExtents()
        dress(self.model, self.styles[0])
        return self.model


def build_layer(result: JoinedLayer | NewLayer, metadata: Any, monitor: Monitor) -> BuiltLayer:
    if isinstance(result, JoinedLayer):
        source = result.source
        fields, wkb_type, crs = _own_fields(source.fields, result.columns, monitor), source.wkb_type, source.crs
        geometries = [feature.geometry() for feature in source.features]
        by_feature = [replace(c, values=result.units.per_feature(np.asarray(c.values))) for c in result.columns]
        rows = [[*own, *ours] for own, *ours in zip(source.rows, *map(_cells, by_feature))]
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
    model = _model_layer(fields, len(result.columns), wkb_type, crs)
    looks = looks_of(model, result.styles, metadata)
    return BuiltLayer(fields, wkb_type, crs, features, result.styles, looks, model, len(result.columns))


def _model_layer(fields: Any, n_results: int, wkb_type: Any, crs: Any) -> Any:
    """An empty layer with the result fields first, and every alias.

    It is made here rather than by QGIS's helper: PyQt hears late of the deletion of a layer that C++ made on a worker
    thread, and then takes whichever layer has its address for dead.
    """
    kind = QgsWkbTypes.displayString(wkb_type) if wkb_type != QgsWkbTypes.Type.NoGeometry else "None"
    layer, listed = QgsVectorLayer(kind, "", "memory"), list(fields)
    layer.setCrs(crs)
    split = len(listed) - n_results
    own = [QgsField(field.name(), _TYPES[Kind.TEXT]) for field in listed[:split]]
    layer.dataProvider().addAttributes([*listed[split:], *own])
    layer.updateFields()
    for field in listed:
        layer.setFieldAlias(layer.fields().indexOf(field.name()), field.alias())
    return layer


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
