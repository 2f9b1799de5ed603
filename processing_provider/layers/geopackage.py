"""What QGIS's writer leaves undone in a GeoPackage: styles, metadata, and replacing one table safely."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timezone
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr
from qgis.core import QgsProviderRegistry

from ..styles.rendering import Looks

_STYLE_TEXTS = (
    "f_table_catalog f_table_schema f_table_name f_geometry_column styleName styleQML styleSLD description owner ui"
)


def table_name(path: str, index: int) -> str:
    """The name of a GeoPackage's layer, or nothing for other files."""
    try:
        dataset = ogr.Open(path) if path.lower().endswith(".gpkg") else None
        return str(dataset.GetLayer(index).GetName()) if dataset else ""
    except RuntimeError:
        return ""


def store_looks(path: Path, table: str, looks: Looks) -> None:
    with _transaction(path) as dataset:
        _store_styles(dataset, table, looks)
    _store_metadata(path, table, looks)
    with _transaction(path) as dataset:  # QGIS reports success even when the disk was full
        _require(any(key.startswith("GPKG_METADATA") for key in dataset.GetLayerByName(table).GetMetadata()))


def copy_table(source: Path, target: Path, table: str, looks: Looks) -> None:
    """Put a table into a GeoPackage that holds others. If anything fails, the file stays as it was."""
    with _transaction(target) as dataset:
        origin = ogr.Open(str(source))
        layer = origin.GetLayer(0)
        options = [
            "OVERWRITE=YES",
            f"FID={layer.GetFIDColumn()}",
            f"GEOMETRY_NAME={layer.GetGeometryColumn() or 'geom'}",
        ]
        copy = dataset.CreateLayer(table, layer.GetSpatialRef(), layer.GetGeomType(), options)
        _require(copy is not None)
        for field in layer.schema:
            _require(copy.CreateField(field) == ogr.OGRERR_NONE)
        for feature in layer:  # GDAL's CopyLayer would open a transaction of its own
            row = ogr.Feature(copy.GetLayerDefn())
            row.SetFrom(feature)
            row.SetFID(feature.GetFID())
            _require(copy.CreateFeature(row) == ogr.OGRERR_NONE)
        _store_styles(dataset, table, looks)
    _store_metadata(target, table, looks)


@contextmanager
def _transaction(path: Path) -> Iterator[Any]:
    # GDAL raises or returns codes by a global switch, which belongs to QGIS and other plugins; so both are handled.
    try:
        dataset = ogr.Open(str(path), update=1)
        _require(dataset is not None and dataset.StartTransaction() == ogr.OGRERR_NONE)
        try:
            yield dataset
            _require(dataset.CommitTransaction() == ogr.OGRERR_NONE)
        except BaseException:
            dataset.RollbackTransaction()
            raise
        finally:
            dataset.Release()
    except RuntimeError as error:
        raise OSError(str(error)) from None


def _require(succeeded: bool) -> None:
    if not succeeded:
        raise OSError(gdal.GetLastErrorMsg())


def _store_styles(dataset: Any, table: str, looks: Looks) -> None:
    """Fill the table from which QGIS styles a layer as it opens it."""
    styles = dataset.GetLayerByName("layer_styles") or _create_style_table(dataset)
    for outdated in [row.GetFID() for row in styles if row["f_table_name"] == table]:
        _require(styles.DeleteFeature(outdated) == ogr.OGRERR_NONE)
    geometry_column = dataset.GetLayerByName(table).GetGeometryColumn()
    for index, (name, qml) in enumerate(looks.qml.items()):
        row = ogr.Feature(styles.GetLayerDefn())
        row["f_table_catalog"] = row["f_table_schema"] = ""
        row["f_table_name"], row["f_geometry_column"] = table, geometry_column
        row["styleName"] = row["description"] = name
        row["styleQML"], row["useAsDefault"] = qml, int(index == 0)
        row["update_time"] = datetime.now(timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ")
        _require(styles.CreateFeature(row) == ogr.OGRERR_NONE)


def _create_style_table(dataset: Any) -> Any:
    styles = dataset.CreateLayer("layer_styles", geom_type=ogr.wkbNone, options=["FID=id"])
    _require(styles is not None)
    is_default = ogr.FieldDefn("useAsDefault", ogr.OFTInteger)
    is_default.SetSubType(ogr.OFSTBoolean)
    texts = [ogr.FieldDefn(name, ogr.OFTString) for name in _STYLE_TEXTS.split()]
    for field in [*texts[:7], is_default, *texts[7:], ogr.FieldDefn("update_time", ogr.OFTDateTime)]:
        _require(styles.CreateField(field) == ogr.OGRERR_NONE)
    return styles


def _store_metadata(path: Path, table: str, looks: Looks) -> None:
    registry = QgsProviderRegistry.instance()
    address = registry.encodeUri("ogr", {"path": str(path), "layerName": table})
    saved, reason = registry.saveLayerMetadata("ogr", address, looks.metadata)
    if not saved:
        raise OSError(reason)
