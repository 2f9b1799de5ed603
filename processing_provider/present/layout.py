"""An A4 print layout of result layers: title, map, legend, scale bar and the method's note."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCoordinateTransform,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsTextFormat,
    QgsUnitTypes,
)

from ...algorithms.study.space import is_defined
from ..report.map_picture import undistorted_crs

# Left, top, width and height in mm, on a landscape page.
_TITLE, _MAP, _NOTE = (12, 8, 273, 12), (12, 22, 200, 150), (12, 185, 273, 22)
_LEGEND, _SCALE_BAR = (215, 22, 70, 150), (12, 172, 80, 10)


def print_layout(project: Any, layers: list[Any], title: str, note: str) -> Any:
    """`layers` are given from the top down, and the bottom one sets the extent."""
    layout, base = QgsPrintLayout(project), layers[-1]
    layout.initializeDefaults()
    layout.setName(title)
    _label(layout, title, 16, _TITLE)
    _label(layout, note, 8, _NOTE)

    picture, crs = QgsLayoutItemMap(layout), undistorted_crs(base)
    extent = QgsCoordinateTransform(base.crs(), crs, project).transformBoundingBox(base.extent()).scaled(1.04)
    picture.setRect(0, 0, *_MAP[2:])  # a map with no size can't take an extent
    picture.setCrs(crs)
    picture.setExtent(extent)
    picture.setLayers(layers)
    picture.setKeepLayerSet(True)
    _placed(layout, picture, _MAP).zoomToExtent(extent)

    legend = QgsLayoutItemLegend(layout)
    legend.setLinkedMap(picture)
    legend.setAutoUpdateModel(False)
    legend.model().rootGroup().removeAllChildren()
    for layer in layers:
        legend.model().rootGroup().addLayer(layer).setCustomProperty(
            "legend/title-label", _literal(_legend_title(layer))
        )
    _placed(layout, legend, _LEGEND)

    if crs.isValid() and is_defined(crs.toWkt()):  # without a CRS, km would be a guess
        bar = QgsLayoutItemScaleBar(layout)
        bar.setLinkedMap(picture)
        bar.applyDefaultSettings()
        bar.applyDefaultSize(QgsUnitTypes.DistanceUnit.DistanceKilometers)
        layout.addLayoutItem(bar)
        bar.attemptMove(QgsLayoutPoint(*_SCALE_BAR[:2]))
    return layout


def _legend_title(layer: Any) -> str:
    styles = layer.styleManager()
    return str(styles.currentStyle() if len(styles.styles()) > 1 else layer.metadata().title() or layer.name())


def _placed(layout: Any, item: Any, box: tuple[int, int, int, int]) -> Any:
    layout.addLayoutItem(item)
    item.attemptMove(QgsLayoutPoint(*box[:2]))
    item.attemptResize(QgsLayoutSize(*box[2:]))
    return item


def _label(layout: Any, text: str, points: float, box: tuple[int, int, int, int]) -> None:
    label = QgsLayoutItemLabel(layout)
    label.setText(_literal(text))
    if hasattr(label, "setTextFormat"):  # from QGIS 3.24
        style = QgsTextFormat()
        style.setSize(points)
        label.setTextFormat(style)
    else:
        font = label.font()
        font.setPointSizeF(points)
        label.setFont(font)
    _placed(layout, label, box)


def _literal(text: str) -> str:
    """A layout runs what stands between [% and %], and replaces $CURRENT_DATE. A space of no width prevents both."""
    return text.replace("[%", "[\u200b%").replace("$CURRENT", "$\u200bCURRENT")
