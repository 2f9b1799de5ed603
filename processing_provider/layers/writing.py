"""Writing a built layer to a file, to a table of a GeoPackage, or to one of QGIS's own sinks."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from osgeo import ogr
from qgis.core import QgsFeature, QgsFeatureSink, QgsField, QgsFields, QgsProcessingUtils, QgsVectorFileWriter

from ...algorithms.messages import InputError, tr
from ..run import Run
from . import geopackage
from .building import BuiltLayer, free_name
from .destinations import Destination
from .staging import Staging

_BATCH = 2000
# Text that a spreadsheet would run. A signed number, and the dash that means zero, are harmless.
_FORMULA = {"CSV": re.compile(r"\s*(?:[=@]|[+-](?![\d.,]*$))"), "ODS": re.compile("of:=")}


def stage_layer(layer: BuiltLayer, destination: Destination, staging: Staging, run: Run) -> str:
    """Write the layer with its styles and metadata. Returns the address that it will have."""
    target = Path(destination.file)
    driver = QgsVectorFileWriter.driverForExtension(target.suffix)
    table = destination.table or target.stem
    if destination.table and driver != "GPKG":
        raise InputError(tr("Only a GeoPackage can take a result as one of its tables. Choose a .gpkg file."))
    joins_others = bool(destination.table) and staging.will_exist(target)
    path = staging.scratch_beside(target) / target.name if joins_others else staging.path_for(target)
    _write_features(layer, path, driver, table, run)
    if joins_others:
        staging.finish_with(lambda: geopackage.copy_table(path, target, table, layer.looks))
    elif driver == "GPKG":
        geopackage.store_looks(path, table, layer.looks)
    else:
        layer.looks.write_beside(path)
    return f"{target}|layername={table}" if destination.table else str(target)


def write_to_sink(layer: BuiltLayer, name: str, run: Run) -> str:
    sink, address = run.algorithm.parameterAsSink(
        run.parameters, name, run.context, layer.fields, layer.wkb_type, layer.crs
    )
    if sink is None or (layer.features and not sink.addFeatures(layer.features, QgsFeatureSink.Flag.FastInsert)):
        raise OSError(sink.lastError() if sink else run.algorithm.invalidSinkError(run.parameters, name))
    del sink  # closes it
    if run.context.temporaryLayerStore().mapLayer(address) is not None:  # a script gets this very layer
        layer.looks.apply(QgsProcessingUtils.mapLayerFromString(address, run.context))
    return str(address)


def _write_features(layer: BuiltLayer, path: Path, driver: str, table: str, run: Run) -> None:
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName, options.fileEncoding = driver, table, "UTF-8"
    options.datasourceOptions = QgsVectorFileWriter.defaultDatasetOptions(driver)
    options.layerOptions = _layer_options(layer, driver)
    writer = QgsVectorFileWriter.create(
        str(path), _safe_names(layer.fields, driver), layer.wkb_type, layer.crs, run.context.transformContext(), options
    )
    try:
        if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
            raise OSError(writer.errorMessage())
        for start in range(0, len(layer.features), _BATCH):
            run.monitor.check()
            batch = layer.features[start : start + _BATCH]
            if driver in _FORMULA:
                batch = [_without_formulas(feature, _FORMULA[driver]) for feature in batch]
            if not writer.addFeatures(batch, QgsFeatureSink.Flag.FastInsert):
                raise OSError(writer.errorMessage())
    finally:
        del writer  # closes the file
    if layer.features and not _is_whole(path, driver, len(layer.features)):
        raise OSError(tr("the file is incomplete"))


def _is_whole(path: Path, driver: str, count: int) -> bool:
    """The writer reports nothing that goes wrong while it closes, as on a full disk, so the file is read back."""
    if driver == "CSV":
        with path.open("rb") as file:
            file.seek(max(0, path.stat().st_size - 1))
            if file.read() != b"\n":
                return False
    try:
        dataset = ogr.Open(str(path))
        return dataset is not None and sum(1 for table in dataset for _ in table) == count
    except RuntimeError:
        return False


def _layer_options(layer: BuiltLayer, driver: str) -> list[str]:
    options = dict(option.split("=", 1) for option in QgsVectorFileWriter.defaultLayerOptions(driver))
    if driver == "CSV":
        options["WRITE_BOM"] = "YES"  # without it Excel garbles Japanese
    if driver == "GPKG":
        names = {name.casefold() for name in layer.fields.names()}
        if "fid" in names and not _is_key(layer, layer.fields.lookupField("fid")):
            options["FID"] = free_name("fid", names)
        if "geom" in names:
            options["GEOMETRY_NAME"] = free_name("geom", names)
    return [f"{name}={value}" for name, value in options.items()]


def _is_key(layer: BuiltLayer, field: int) -> bool:
    values = [feature.attribute(field) for feature in layer.features]
    return all(isinstance(value, int) and value >= 0 for value in values) and len(set(values)) == len(values)


def _safe_names(fields: Any, driver: str) -> Any:
    """A spreadsheet would run its header's cells too."""
    safe = QgsFields()
    for field in map(QgsField, fields):
        if driver in _FORMULA and _FORMULA[driver].match(field.name()):
            field.setName(f"'{field.name()}")
        safe.append(field)
    return safe


def _without_formulas(feature: Any, formula: re.Pattern[str]) -> Any:
    copy = QgsFeature(feature)
    copy.setAttributes([f"'{v}" if isinstance(v, str) and formula.match(v) else v for v in feature.attributes()])
    return copy
