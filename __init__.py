"""Disease mapping and cluster detection: a QGIS plugin, and a library in `algorithms`."""

from typing import Any


def classFactory(iface: Any) -> Any:
    """Build the plugin. QGIS is imported only here, so that the library works without it."""
    from .plugin.plugin import DiseaseMapPlugin

    return DiseaseMapPlugin(iface)
