"""The methods, with the names by which Processing, Python and readers know them. It imports none of them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from .importing import collector_paused
from .messages import tr

# Its text names no year or journal. Its latest references are of 1999.
_CENTRE_MODELS = "Lawson AB, Clark AB (c. 1999). Analysis of small area disease clustering using RJMCMC."


class Method(NamedTuple):
    """One line of the catalogue."""

    id: str  # in Processing
    group: str
    name: str  # of its function, and of that function's module in `functions/`
    translate_title: Callable[[], str]
    cite: str = ""

    @property
    def title(self) -> str:
        """In the present language."""
        return self.translate_title()

    def function(self) -> Callable[..., Any]:
        """Import the method's function."""
        # Not by importlib: QGIS watches `__import__` to learn which modules to drop when the plugin is upgraded.
        with collector_paused():
            module = __import__(f"{__package__}.functions.{self.group}.{self.name}", fromlist=[self.name])
        return getattr(module, self.name)


_METHODS = (
    Method("jointable", "prepare", "join_table", lambda: tr("Join an official table")),
    Method("countcases", "prepare", "count_cases", lambda: tr("Count cases into areas")),
    Method("expected", "prepare", "expected_counts", lambda: tr("Expected counts (indirect standardisation)")),
    Method("aggregate", "prepare", "aggregate", lambda: tr("Aggregate areas or follow mergers")),
    Method("neighbours", "prepare", "neighbours", lambda: tr("Neighbours")),
    Method(
        "smr",
        "mapping",
        "smr",
        lambda: tr("Standardised mortality ratio (SMR)"),
        "Garwood F (1936). Biometrika 28, 437–442. Benjamini Y, Hochberg Y (1995). JRSS B 57, 289–300.",
    ),
    Method(
        "directrates",
        "mapping",
        "direct_rates",
        lambda: tr("Age-adjusted rates (direct standardisation)"),
        "Fay MP, Feuer EJ (1997). Statistics in Medicine 16, 791–801.",
    ),
    Method(
        "ebsmr",
        "mapping",
        "ebsmr",
        lambda: tr("Empirical Bayes SMR (EBSMR)"),
        "Clayton D, Kaldor J (1987). Biometrics 43, 671–681.",
    ),
    Method(
        "ebproportion",
        "mapping",
        "ebproportion",
        lambda: tr("Empirical Bayes proportion"),
        "Martuzzi M, Elliott P (1996). Statistics in Medicine 15, 1867–1873.",
    ),
    Method(
        "mixture",
        "mapping",
        "mixture",
        lambda: tr("Risk classes (Poisson mixture)"),
        "Schlattmann P, Böhning D (1993). Statistics in Medicine 12, 1943–1950.",
    ),
    Method(
        "car",
        "mapping",
        "car",
        lambda: tr("Bayesian smoothing (CAR models)"),
        "Besag J, York J, Mollié A (1991). Ann Inst Stat Math 43, 1–20. "
        "Leroux BG, Lei X, Breslow N (2000). In: Statistical Models in Epidemiology, the Environment, and "
        "Clinical Trials, 179–191. "
        "Riebler A et al. (2016). Stat Methods Med Res 25, 1145–1165.",
    ),
    Method(
        "spacetimecar",
        "mapping",
        "space_time_car",
        lambda: tr("Bayesian smoothing over space and time"),
        "Rushworth A, Lee D, Mitchell R (2014). Spatial and Spatio-temporal Epidemiology 10, 29–38.",
    ),
    Method(
        "circularscan",
        "detection",
        "circular_scan",
        lambda: tr("Circular scan (Kulldorff)"),
        "Kulldorff M (1997). Communications in Statistics: Theory and Methods 26, 1481–1496.",
    ),
    Method(
        "flexiblescan",
        "detection",
        "flexible_scan",
        lambda: tr("Flexible scan (Tango and Takahashi)"),
        "Tango T, Takahashi K (2005). Int J Health Geogr 4, 11. Tango T (2008). Jpn J Biometrics 29, 75–95.",
    ),
    Method(
        "spacetimescan",
        "detection",
        "space_time_scan",
        lambda: tr("Space-time scan (Kulldorff)"),
        "Kulldorff M et al. (1998). Am J Public Health 88, 1377–1380. "
        "Kulldorff M (2001). JRSS A 164, 61–72. Kulldorff M et al. (2005). PLoS Medicine 2, e59.",
    ),
    Method(
        "temporalscan",
        "detection",
        "temporal_scan",
        lambda: tr("Temporal scan"),
        "Kulldorff M (1997). Communications in Statistics: Theory and Methods 26, 1481–1496.",
    ),
    Method(
        "trendscan",
        "detection",
        "trend_scan",
        lambda: tr("Scan for differing trends"),
        "SaTScan 10.3 (Kulldorff M): spatial variation in temporal trends.",
    ),
    Method(
        "valuescan",
        "detection",
        "value_scan",
        lambda: tr("Scan of people's values"),
        "Kulldorff M, Huang L, Konty K (2009). Int J Health Geogr 8, 58. Jung I, Kulldorff M, Klassen A "
        "(2007). Statistics in Medicine 26, 1594–1607. Jung I, Kulldorff M, Richard OJ (2010). Statistics in "
        "Medicine 29, 1910–1918. Huang L, Kulldorff M, Gregorio D (2007). Biometrics 63, 109–118.",
    ),
    Method(
        "satscanproject",
        "detection",
        "satscan_project",
        lambda: tr("Run a SaTScan project"),
        "Kulldorff M (1997). Communications in Statistics: Theory and Methods 26, 1481–1496.",
    ),
    Method(
        "flexscanproject",
        "detection",
        "flexscan_project",
        lambda: tr("Run FleXScan's files"),
        "Tango T, Takahashi K (2005). Int J Health Geogr 4, 11.",
    ),
    Method(
        "meet",
        "detection",
        "meet",
        lambda: tr("Tango's test for clustering (MEET)"),
        "Tango T (2000). Statistics in Medicine 19, 191–204.",
    ),
    Method(
        "focusedtest",
        "detection",
        "focused_test",
        lambda: tr("Focused test around a source"),
        "Waller LA et al. (1992). Environmetrics 3, 281–300. Lawson AB (1993). JRSS A 156, 363–377.",
    ),
    Method(
        "partition",
        "modelling",
        "partition",
        lambda: tr("Partition model (Knorr-Held and Raßer)"),
        "Knorr-Held L, Raßer G (2000). Biometrics 56, 13–21.",
    ),
    Method(
        "clustercentres", "modelling", "cluster_centres", lambda: tr("Cluster centres from area counts"), _CENTRE_MODELS
    ),
    Method(
        "eventclusters",
        "modelling",
        "event_clusters",
        lambda: tr("Cluster centres from case locations"),
        _CENTRE_MODELS,
    ),
    Method(
        "power",
        "planning",
        "power",
        lambda: tr("Power study"),
        "Hill EG, Allen AS, Waller LA (1999). J Natl Inst Public Health 48(2).",
    ),
)


def methods() -> list[Method]:
    """In the toolbox's order."""
    return list(_METHODS)


def method_called(name: str) -> Method:
    """By its id, or by the name of its function."""
    return next(method for method in _METHODS if name in (method.id, method.name))
