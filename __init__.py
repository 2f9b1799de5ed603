"""Disease mapping and cluster detection: a QGIS plugin, and the same methods as Python functions.

Examples
--------
>>> import diseasemap as dm
>>> scan = dm.circular_scan(dm.sample("tokyo"), "deaths", expected="expected", id="code")
>>> scan.p_value
0.001
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:  # for editors; at run time each is imported when it is first asked for
    from .algorithms.functions.detection.circular_scan import circular_scan
    from .algorithms.functions.detection.flexible_scan import flexible_scan
    from .algorithms.functions.detection.flexscan_project import flexscan_project
    from .algorithms.functions.detection.focused_test import focused_test
    from .algorithms.functions.detection.meet import meet
    from .algorithms.functions.detection.satscan_project import satscan_project
    from .algorithms.functions.detection.space_time_scan import space_time_scan
    from .algorithms.functions.detection.temporal_scan import temporal_scan
    from .algorithms.functions.detection.trend_scan import trend_scan
    from .algorithms.functions.detection.value_scan import value_scan
    from .algorithms.functions.mapping.car import car
    from .algorithms.functions.mapping.direct_rates import direct_rates
    from .algorithms.functions.mapping.ebproportion import ebproportion
    from .algorithms.functions.mapping.ebsmr import ebsmr
    from .algorithms.functions.mapping.mixture import mixture
    from .algorithms.functions.mapping.smr import smr
    from .algorithms.functions.mapping.space_time_car import space_time_car
    from .algorithms.functions.modelling.cluster_centres import cluster_centres
    from .algorithms.functions.modelling.event_clusters import event_clusters
    from .algorithms.functions.modelling.partition import partition
    from .algorithms.functions.planning.power import power
    from .algorithms.functions.precompile import precompile
    from .algorithms.functions.prepare.aggregate import aggregate
    from .algorithms.functions.prepare.count_cases import count_cases
    from .algorithms.functions.prepare.expected_counts import expected_counts
    from .algorithms.functions.prepare.join_table import join_table
    from .algorithms.functions.prepare.neighbours import neighbours
    from .algorithms.functions.present.publish import publish
    from .algorithms.functions.samples import sample
    from .algorithms.messages import InputError
    from .algorithms.monitor import Monitor
    from .algorithms.results.analysis import Analysis

    __version__: str

__all__ = [
    "Analysis",
    "InputError",
    "Monitor",
    "aggregate",
    "car",
    "circular_scan",
    "cluster_centres",
    "count_cases",
    "direct_rates",
    "ebproportion",
    "ebsmr",
    "event_clusters",
    "expected_counts",
    "flexible_scan",
    "flexscan_project",
    "focused_test",
    "join_table",
    "meet",
    "mixture",
    "neighbours",
    "partition",
    "power",
    "precompile",
    "publish",
    "sample",
    "satscan_project",
    "smr",
    "space_time_car",
    "space_time_scan",
    "temporal_scan",
    "trend_scan",
    "value_scan",
]

_MODULES = {
    "Analysis": "results.analysis",
    "InputError": "messages",
    "Monitor": "monitor",
    "precompile": "functions.precompile",
    "publish": "functions.present.publish",
    "sample": "functions.samples",
}


def classFactory(iface: Any) -> Any:
    """Build the plugin. QGIS is imported only here, so that the functions work without it."""
    from .algorithms.importing import collector_paused

    with collector_paused():
        from .plugin.plugin import DiseaseMapPlugin

    return DiseaseMapPlugin(iface)


def __dir__() -> list[str]:
    return [*__all__, "__version__", "classFactory"]


def _find(name: str) -> Any:
    if name == "__version__":
        from .algorithms.version import version

        return version()
    if name in _MODULES:
        return getattr(importlib.import_module(f".algorithms.{_MODULES[name]}", __name__), name)
    if name in __all__:
        from .algorithms.catalogue import method_called

        return method_called(name).function()
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


if not TYPE_CHECKING:  # or a type checker would accept any name
    __getattr__ = _find
