"""The finding, the maps and the report of a power study."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ...messages import tr
from ...report.content import Section, Table, count_text, number_text, plain_text, sentences
from ...report.styles.conditions import where
from ...report.styles.ranges import sequential
from ...report.styles.ratios import RatioScale
from ...report.styles.style import Style
from ...results.wording import place_text
from .power_titles import method_titles

if TYPE_CHECKING:
    from ...planning.power import PowerMethod, PowerResult

_MOST_STYLED_RISKS = 12


def percentile_fields() -> dict[str, str]:
    """From name to alias, in the order of the rows of `Detections.medians`."""
    return {
        "median_lo": tr("Posterior median's 2.5th percentile"),
        "median_mid": tr("Posterior median's 50th percentile"),
        "median_hi": tr("Posterior median's 97.5th percentile"),
    }


def styles(result: PowerResult, scale: RatioScale) -> tuple[list[Style], list[Style]]:
    """Those of the most telling risk, whose power is nearest 80%, and those of the other risks."""
    nearest = np.argsort(
        np.abs(np.mean([result.power(method) for method in result.found], axis=0) - 0.8), kind="stable"
    )
    by_risk = []
    for risk in result.risks[nearest[:_MOST_STYLED_RISKS]].tolist():
        maps = []
        for method, found in result.found.items():
            title = tr("{method}, risk {risk}", method=method_titles()[method], risk=f"{risk:g}")
            plain = [sequential(tr("Share of maps"), "flagged", (0.1, 0.3, 0.5, 0.8))]
            if found[0].medians is not None:
                plain += [scale.style(alias, field) for field, alias in percentile_fields().items()]
            only = where("method", "=", method.name.lower()) + where("risk", "~", risk)
            if found[0].flagged is not None or len(result.found) == 1:
                for style in plain:
                    classes = [replace(entry, condition=only + entry.condition) for entry in style.classes]
                    maps.append(Style(f"{title}: {style.name}", classes))
        by_risk.append(maps)
    return by_risk[0], [style for maps in by_risk[1:] for style in maps]


def finding(result: PowerResult) -> str:
    """The smallest risk that the best method finds with 80% power, and what it means in cases."""
    from ...planning.power import PowerMethod

    if result.risks[-1] <= 1:
        return tr("No risk above 1 was tried, so this run does not show what excess would be found. Add RISKS.")
    values = {
        "count": f"{result.total_cases:,}",
        "km": plain_text(result.design.cluster_km, 6),
        "focus": place_text(result.study.areas, result.focus),
    }
    detectable = {method: risk for method in result.found if not math.isnan(risk := result.detectable_risk(method))}
    if not detectable:
        missed = tr(
            "Where {cases} total {count}, no method tried reaches 80% power for a cluster within {km} km of {focus}, "
            "even at the highest relative risk tried, {risk} (RISKS).",
            risk=plain_text(result.risks[-1]),
            **values,
        )
        return sentences(missed, _size(result, result.risks[-1]), tr("Finding no cluster there would say little."))
    best = min(detectable, key=detectable.__getitem__)
    values["method"] = method_titles()[best]
    if lowest := _sufficient_lowest(result, best):
        risk = lowest
        found = tr(
            "Where {cases} total {count}, a cluster within {km} km of {focus} is found at least 80% of the time even "
            "at the lowest raised risk tried, {risk}, by the most powerful method tried ({method}).",
            risk=plain_text(risk),
            **values,
        )
        weaker = tr("Add lower RISKS to learn how weak a cluster can be found.")
    else:
        risk = detectable[best]
        found = tr(
            "Where {cases} total {count}, a cluster within {km} km of {focus} is found 80% of the time once the "
            "relative risk at its centre reaches about {risk}, by the most powerful method tried ({method}).",
            risk=plain_text(risk, 3),
            **values,
        )
        weaker = tr("A weaker one could well be missed.")
    told = tr("That method is told where to look, so this holds only for a place chosen beforehand.")
    is_told = best in (PowerMethod.SCORE, PowerMethod.CAR)
    return sentences(found, _size(result, risk), weaker, told if is_told else "")


def _size(result: PowerResult, risk: float) -> str:
    return tr(
        "That risk is relative to far-off areas and fades with distance: within {km} km, {cases} would number about "
        "{raised} instead of {usual}.",
        km=plain_text(result.design.cluster_km, 6),
        raised=count_text(result.cases_in_reach(risk)),
        usual=count_text(result.cases_in_reach(1)),
    )


def _sufficient_lowest(result: PowerResult, method: PowerMethod) -> float | None:
    """The lowest raised risk tried, if it already has the power: nothing was measured below it."""
    raised = result.risks[result.risks > 1]
    return float(raised[0]) if raised.size and result.detectable_risk(method) <= raised[0] else None


def _detectable_cell(result: PowerResult, method: PowerMethod) -> str:
    if lowest := _sufficient_lowest(result, method):
        return tr("{risk} or less (the lowest tried)", risk=plain_text(lowest))
    risk = result.detectable_risk(method)
    return tr("Not reached by {risk}", risk=plain_text(result.risks[-1])) if math.isnan(risk) else number_text(risk)


def sections(result: PowerResult) -> list[Section]:
    """The power curves, and each method's smallest detectable risk."""
    from ...report.plots import profiles as profile_plots

    titles = {method: method_titles()[method] for method in result.found}
    curves = {title: (result.power(method), result.standard_error(method)) for method, title in titles.items()}
    rows = [
        (f"{risk:g}", *(f"{power[row]:.3f} ± {error[row]:.3f}" for power, error in curves.values()))
        for row, risk in enumerate(result.risks)
    ]
    smallest = [(title, _detectable_cell(result, method)) for method, title in titles.items()]
    return [
        Section(
            tr("Power"),
            tr(
                "The table gives each power with its Monte Carlo standard error, "
                "and the bars span two of those each way."
            ),
            profile_plots.power_curves(result.risks, curves),
            Table((tr("Relative risk at the focus"), *curves), rows, ()),
        ),
        Section(
            tr("Smallest risk found with 80% power"),
            tr("Interpolated between the risks tried, so try more near it for a closer figure."),
            table=Table((tr("Method"), tr("Relative risk at the focus")), smallest),
        ),
    ]
