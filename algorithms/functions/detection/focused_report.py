"""The sections of a focused test's report."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...mapping.smr import exact_interval
from ...messages import tr
from ...report.content import Section, Table, count_text, interval_text, p_cell, p_clause, p_text, sentences
from ...report.null_histogram import null_distribution
from .focused_finding import Surroundings, distance_text, level_text, places_text, risk_text

if TYPE_CHECKING:
    from ...detection.focused_test import FocusedResult


def sections(result: FocusedResult, around: Surroundings | None) -> list[Section]:
    """The ratio by distance or exposure, the null distribution, and each scale's test."""
    null = Section(
        tr("Could it be chance?"),
        sentences(
            tr(
                "By the normal approximation, {normal}; from {replicates} simulated maps, {simulated}.",
                normal=p_clause(result.p_value),
                simulated=p_clause(result.p_monte_carlo, len(result.simulated)),
                replicates=f"{len(result.simulated):,}",
            ),
            places_text(result, around) if around else "",
        ),
        null_distribution(result.simulated, result.z, tr("Score (z)")),
    )
    bands = _by_distance(result, around) if around else _by_exposure(result)
    return [bands, null, *([_tests(result, around)] if around and len(result.profile) > 1 else [])]


def _by_distance(result: FocusedResult, around: Surroundings) -> Section:
    from ...report.plots.bands import ratio_by_distance

    bands = around.bands
    filled = bands.n_areas > 0
    labels = [distance_text(result, *limits) for limits in zip(bands.from_km, bands.to_km)]
    expected = np.where(filled, bands.expected, np.nan)
    ratios = bands.observed / expected
    lower, upper = exact_interval(bands.observed, expected)
    rows = [
        (
            label,
            f"{bands.n_areas[band]:,}",
            count_text(bands.observed[band]),
            count_text(bands.expected[band]),
            f"{ratios[band]:,.2f}" if filled[band] else "–",
            interval_text(f"{lower[band]:,.2f}", f"{upper[band]:,.2f}") if filled[band] else "–",
        )
        for band, label in enumerate(labels)
    ]
    distance = tr("Distance to the nearest focus")
    header = (distance, tr("Areas"), tr("Observed"), tr("Expected"), tr("Observed over expected"), tr("95% interval"))
    if around.p_stone is None:
        stone = tr("All areas lie in one band, so Stone's test can't be run. Set other limits in BANDS_KM.")
    else:
        stone = tr(
            "Stone's test of a risk that falls from band to band gives {p}, against chance alone.",
            p=p_clause(around.p_stone, len(result.simulated)),
        )
    text = sentences(
        tr("Each band holds the areas whose centres lie in it. Its 95% interval allows for chance alone."),
        level_text(result),
        stone,
        risk_text(result),
    )
    level = float(bands.observed.sum() / bands.expected.sum())
    plot = ratio_by_distance(labels, ratios, (lower, upper), level, distance)
    return Section(tr("Observed over expected by distance"), text, plot, Table(header, rows))


def _by_exposure(result: FocusedResult) -> Section:
    from ...report.plots import profiles as profile_plots

    counts = result.exposure.study.counts
    places = result.exposure.values[0]
    expected = counts.expected * counts.observed.sum() / counts.expected.sum()
    order = np.argsort(places)
    shares = np.arange(1, 6) / 6
    edges = places[order][np.searchsorted(np.cumsum(expected[order]), shares * expected.sum())]
    band = np.unique(np.searchsorted(edges, places), return_inverse=True)[1]
    cases, means = (np.bincount(band, values).astype(float) for values in (counts.observed, expected))
    label = tr("Exposure")
    return Section(
        tr("Observed over expected"),
        tr("Areas are pooled in bands, each with its 95% interval. 1 is the level of the whole region."),
        profile_plots.ratio_by_band(
            np.bincount(band, places * expected) / means, cases / means, exact_interval(cases, means), label
        ),
    )


def _tests(result: FocusedResult, around: Surroundings) -> Section:
    labels = dict(zip(result.exposure.foci, around.names))
    together = [row for row in result.profile if row.focus is None]
    by_rising_z = sorted((row for row in result.profile if row.focus is not None), key=lambda row: row.z)
    alone = sorted({row.focus: row for row in by_rising_z}.values(), key=lambda row: -row.z)
    rows = [
        (
            labels.get(row.focus, row.focus) if row.focus else tr("All"),
            f"{row.scale_km:g}",
            f"{row.z:.2f}",
            p_text(row.p_value),
            p_cell(row.p_adjusted, len(result.simulated)),
        )
        for row in together + alone
    ]
    header = (tr("Focus"), tr("Scale (km)"), tr("Score (z)"), tr("p-value of this test alone"), tr("Adjusted p-value"))
    text = tr(
        "A single focus is shown at its best scale, adjusted for the number of foci and scales. The estimated risk "
        "is that of the best scale, and so tends to be overstated."
    )
    return Section(tr("Test at each scale"), text, table=Table(header, rows))
