"""Readable attributes from a Japanese Shapefile that doesn't declare its encoding."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsFeatureRequest, QgsField, QgsFields, QgsVectorLayer

from ...algorithms.messages import tr
from ...algorithms.monitor import Monitor
from ...algorithms.text_encodings import shapefile_encoding

_QT_NAMES = {"cp932": "Shift_JIS", "euc_jp": "EUC-JP"}


def repair_text(layer: Any, fields: Any, features: list[Any], monitor: Monitor) -> Any:
    """Mend the features' text in place, and return the fields. The user's layer is left as it is."""
    path = layer.source().partition("|")[0] if layer is not None and layer.providerType() == "ogr" else ""
    encoding = shapefile_encoding(path)
    if encoding is None or any(word in layer.dataProvider().encoding().upper() for word in ("JIS", "932", "EUC")):
        return fields
    monitor.info(tr("The Shapefile declares no encoding, and its text is read as {encoding}.", encoding=encoding))
    again = QgsVectorLayer(path, "", "ogr")
    again.setProviderEncoding(_QT_NAMES[encoding])
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
    proper = {feature.id(): feature.attributes() for feature in again.getFeatures(request)}
    for feature in features:
        for index, (shown, meant) in enumerate(zip(feature.attributes(), proper.get(feature.id(), ()))):
            if isinstance(shown, str) and not shown.isascii():
                feature.setAttribute(index, meant)
    named = QgsFields()
    for index, field in enumerate(map(QgsField, fields)):
        if index < again.fields().count():
            field.setName(again.fields().at(index).name())
        named.append(field)
    return named
