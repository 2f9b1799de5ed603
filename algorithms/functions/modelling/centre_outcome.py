"""The layers and numbers of a cluster-centre model."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from ...geos import shapely
from ...messages import tr
from ...modelling.centres.modes import Mode, find_modes
from ...modelling.centres.result import CentresResult
from ...modelling.centres.surfaces import centre_density, risk_surface
from ...monitor import Monitor
from ...report.styles.conditions import LabelPart, where
from ...report.styles.ranges import sequential
from ...report.styles.ratios import RatioScale
from ...report.styles.style import CASING, INK, MapClass, Style
from ...results import periods as period_fields
from ...results import posterior as sampled
from ...results.estimates import Estimates
from ...results.outcome import AnyLayer, Column, JoinedLayer, Kind, NewLayer, Outcome, RasterLayer
from . import centre_finding, centre_report

_KINDS = ("space", "time", "spacetime")


def centre_outcome(
    result: CentresResult, scale: RatioScale, threshold: float, monitor: Monitor, surface: bool = False
) -> Outcome:
    """`threshold` is a plain ratio. With `surface`, the risk is also given as a raster."""

    posterior = result.fit.posterior
    modes = find_modes(result.fit.centres, result.n_draws)
    risk = result.risk
    title = tr("Risk (posterior median)")
    if result.prior.area_effects:
        title = tr("Risk without the areas' own factors (posterior median)")
    estimates = Estimates(title, scale, risk.median, risk.lower, risk.upper)
    above = posterior.share_above(slice(len(result.units)), threshold)
    columns, styles = estimates.posterior_map("cc_risk", "cc", above, threshold)
    if result.periods:
        periods = np.rint(result.sites.times[result.sites.reported]).astype(np.int64)
        columns += period_fields.period_dates(result.periods, periods)
        styles = [replace(style, in_time=True) for style in styles]
    parameters = centre_report.parameters(result)
    layers: dict[str, Callable[[], AnyLayer]] = {
        **({"RISK": lambda: _risk(result, scale, monitor)} if surface else {}),
        "OUTPUT": lambda: JoinedLayer(result.units, columns, styles),
        "DENSITY": lambda: _density(result),
        "CENTRES": lambda: _centres(result, modes),
        "PARAMETERS": lambda: sampled.parameters_layer(parameters.names, parameters.summary),
    }
    return Outcome(
        finding=sampled.qualified(centre_finding.finding(result, modes, None if surface else scale), posterior),
        numbers={"P_ANY": result.p_any, **sampled.numbers(posterior)},
        layers=layers,
        sections=lambda: centre_report.sections(result, modes, parameters),
        map_layers=("OUTPUT", "CENTRES"),
    )


def _centres(result: CentresResult, modes: Sequence[Mode]) -> NewLayer:

    periods = result.periods
    peaks = [None if periods is None or math.isnan(mode.time) else periods.time_at(mode.time) for mode in modes]
    columns = [
        Column("centre", tr("Rank"), range(1, len(modes) + 1), Kind.INTEGER),
        Column("prob", tr("Probability"), [mode.probability for mode in modes]),
        Column("radius_km", tr("Radius (km)"), [mode.radius_km for mode in modes]),
        Column("excess", tr("Excess at the peak"), [mode.excess for mode in modes]),
        Column("kind", tr("Kind"), [_KINDS[mode.kind] for mode in modes], Kind.TEXT),
        Column("time", tr("Time of the peak"), peaks, Kind.DATE if periods and periods.are_dates else Kind.NUMBER),
        Column("duration", tr("Width in time (periods)"), [mode.duration for mode in modes]),
    ]
    # A centre in time alone is everywhere, so its point stands in the middle of the region.
    middle = shapely.get_coordinates(result.window.centroid)[0]
    places = np.array([middle if math.isnan(mode.x) else (mode.x, mode.y) for mode in modes])
    placed = where("kind", "<>", "time")
    classes = [
        MapClass(tr("Probability 0.9 and over"), placed + where("prob", ">=", 0.9), "#ffd92f", INK, 0.4, size=5),
        MapClass(
            tr("0.5 to under 0.9"),
            placed + where("prob", ">=", 0.5) + where("prob", "<", 0.9),
            "#fff2ae",
            INK,
            size=3.5,
        ),
        MapClass(tr("Under {limit}", limit=0.5), placed + where("prob", "<", 0.5), "#ffffff", INK, size=2),
    ]
    if periods:
        classes.append(MapClass(tr("In time alone"), where("kind", "=", "time"), INK, INK, 0.5, hatched=True))
    classes = [replace(entry, casing=CASING) for entry in classes]
    style = Style(tr("Cluster centres"), classes, [LabelPart("#", "centre"), LabelPart("  ", "prob", 2)])
    return NewLayer(columns, shapely.points(result.plane.back(places)) if modes else [], "Point", [style])


def _density(result: CentresResult) -> RasterLayer:

    surface = centre_density(result)
    top = float(np.nan_to_num(surface.values).max(initial=0)) or 1.0
    breaks = [float(f"{part * top:.2g}") for part in (0.02, 0.1, 0.3, 0.6)]
    return RasterLayer(surface.values, surface.bounds, breaks, sequential(tr("Centres for each km²"), "", breaks))


def _risk(result: CentresResult, scale: RatioScale, monitor: Monitor) -> RasterLayer:

    surface = risk_surface(result, monitor)
    style = scale.style(tr("Risk (posterior mean)"), "")
    return RasterLayer(surface.values * scale.factor, surface.bounds, scale.limits, style)
