"""Geometry, tables and statistics. Nothing here imports QGIS or Qt."""
