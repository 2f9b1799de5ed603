"""The report of a cluster-centre model."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...messages import tr
from ...modelling.centres.modes import LEAST_PROBABILITY, Mode
from ...modelling.centres.result import CentresResult
from ...report.content import Section, Table, number_text, sentences
from ...results import posterior as sampled
from ...results.estimates import effects_section
from ...sampling.summary import Summary
from ...study.periods import time_text
from . import jump_report
from .centre_finding import probability_text


@dataclass(frozen=True)
class Parameters:
    """As users see them: covariates on their own scales, and the bandwidth in km."""

    names: list[str]
    labels: list[str]
    columns: list[int]
    summary: Summary


def parameters(result: CentresResult) -> Parameters:
    """All that is sampled besides the centres and the risks, named and summarised."""
    posterior = result.fit.posterior
    names = []
    labels = []
    columns = {key: column for key, column in result.fit.columns.items() if key != "any"}
    summary = posterior.summary.of(list(columns.values()))
    for row, (key, column) in enumerate(columns.items()):
        name, label = _name_and_label(key, result)
        if key.startswith("covariate_") and result.design:
            for values in summary[:5]:
                values[row] /= result.design.spreads[int(key.rpartition("_")[2])]
        elif key == "background":
            km = np.asarray(result.bandwidths_km)[posterior.draws(column).astype(int)]
            for values, value in zip(summary, (km.mean(), km.std(), *np.quantile(km, (0.025, 0.5, 0.975)))):
                values[row] = value
        names.append(name)
        labels.append(label)
    return Parameters(names, labels, list(columns.values()), summary)


def _name_and_label(key: str, result: CentresResult) -> tuple[str, str]:
    stem, _, number = key.rpartition("_")
    if stem == "covariate" and result.design:
        return (result.design.names[int(number)],) * 2
    if stem == "step":
        return key, tr("Height of step {number}", number=int(number) + 1)
    if stem in ("focus_excess", "focus_km"):
        focus = result.foci[int(number)]
        if stem == "focus_km":
            return f"{stem}_{focus}", tr("Reach of focus {focus} (km)", focus=focus)
        return f"{stem}_{focus}", tr("Excess at focus {focus}", focus=focus)
    return {
        "centres": (key, tr("Number of centres")),
        "log_odds": (key, tr("Baseline log odds")),
        "radius_km": (key, tr("Radius (km)")),
        "area_variance": (key, tr("Variance of the area effects")),
        "background": ("bandwidth_km", tr("Bandwidth (km)")),
    }[key]


def sections(result: CentresResult, modes: Sequence[Mode], found: Parameters) -> list[Section]:
    """The centres and their number first, then the parameters and the checks of the sampler."""

    fit = result.fit
    summary = found.summary
    parts = [_centres(result, modes)] if modes else []
    number = fit.posterior.draws(fit.columns["centres"])
    parts.append(jump_report.number_section(tr("Number of centres"), number, fit.prior_counts))
    if result.design and result.design.names:
        rows = [found.columns.index(fit.columns[f"covariate_{index}"]) for index in range(len(result.design.names))]
        limits = (summary.median[rows], summary.lower[rows], summary.upper[rows])
        parts.append(effects_section(result.design, *limits))
    return [
        *parts,
        sampled.parameters_section(found.labels, summary),
        jump_report.acceptance_section(fit.acceptance),
        sampled.convergence_section(fit.posterior, dict(zip(found.labels, found.columns))),
    ]


def _centres(result: CentresResult, modes: Sequence[Mode]) -> Section:

    columns = {
        tr("Rank"): [str(rank) for rank in range(1, len(modes) + 1)],
        tr("Probability"): [probability_text(mode.probability) for mode in modes],
        tr("Radius (km)"): [number_text(mode.radius_km) for mode in modes],
        tr("Excess at the peak"): [number_text(mode.excess, 2) for mode in modes],
    }
    if marks := result.landmarks:
        columns[tr("In or near")] = [
            "–" if math.isnan(mode.x) else marks.areas.labels[marks.nearest(mode.x, mode.y)] for mode in modes
        ]
    if periods := result.periods:
        columns[tr("Time of the peak")] = [
            "–" if math.isnan(m.time) else time_text(periods.time_at(m.time)) for m in modes
        ]
        columns[tr("Width in time (periods)")] = [number_text(mode.duration, 2) for mode in modes]
    text = tr(
        "The probability is that of a centre within one radius of the point. An excess of 1 doubles the risk at the "
        "peak. Both depend on the prior, so try another before relying on a middling probability."
    )
    cut = tr("Centres with a probability under {limit} are not listed.", limit=LEAST_PROBABILITY)
    names = [place for place, title in enumerate(columns) if title == tr("In or near")]
    table = Table(list(columns), list(zip(*columns.values())), names)
    return Section(tr("Cluster centres"), sentences(text, cut), table=table)
