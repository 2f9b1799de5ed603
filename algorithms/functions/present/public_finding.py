"""The public page's finding. It is worded from the release, as the analyst's own may name a withheld count."""

from __future__ import annotations

import numpy as np

from ...messages import tr
from ...publishing.fields import Role, Topic
from ...report.content import count_text, interval_text, p_clause, plain_text, sentences
from ...results.wording import MapTotals, tally_text
from .edition import Edition

_LEVEL = 0.05
_LOW, _HIGH = 0, 2  # in a legend of sides


def finding(edition: Edition) -> str:
    """A few sentences that a newspaper could quote."""
    release = edition.release
    withheld = tr("The counts of {areas} are withheld to protect privacy.", areas=edition.rows_text(release.n_hidden))
    return sentences(
        _total(edition),
        _sides(edition) if edition.topic in (Topic.MEMBERS, Topic.CENTRES) else _estimates(edition),
        _clusters(edition),
        _omission(edition) if edition.may_omit_clusters else "",
        tr("These figures are not adjusted for age, which alone can make areas differ.") if edition.ignores_age else "",
        withheld if release.n_hidden else "",
    )


def _total(edition: Edition) -> str:
    release = edition.release
    if np.isnan(release.total_observed):
        return ""
    areas = edition.rows_text(int(release.has_data.sum()))
    observed = count_text(release.total_observed)
    if release.total_expected > 0 and MapTotals(release.total_observed, release.total_expected).is_offset:
        return tr(
            "Across {areas}, {cases} total {observed}, against {expected} expected.",
            areas=areas,
            observed=observed,
            expected=count_text(round(release.total_expected, 1)),
        )
    return tr("Across {areas}, {cases} total {observed}.", areas=areas, observed=observed)


def _estimates(edition: Edition) -> str:
    if edition.topic in (Topic.COUNTS, Topic.EXPOSURE):
        return ""
    if edition.topic == Topic.RATE:
        return _rates(edition)
    values = edition.values(Role.VALUE)
    shown = ~np.isnan(values) & edition.release.has_data
    if not shown.any():
        return tr("No area's ratio or proportion can be shown without risk to the small counts.")
    extent = {
        "areas": edition.rows_text(int(shown.sum())),
        "low": edition.number(Role.VALUE, values[shown].min()),
        "high": edition.number(Role.VALUE, values[shown].max()),
    }
    if edition.topic == Topic.PROPORTION:
        return tr("In the {areas} with figures, the smoothed proportion runs from {low} to {high}.", **extent)
    extent["scale"] = edition.scale_text
    if edition.topic == Topic.RATIO:
        spread = tr(
            "In the {areas} with figures, the ratio runs from {low} to {high}, where {scale} is as expected.", **extent
        )
    else:
        spread = tr(
            "In the {areas} with figures, the smoothed ratio runs from {low} to {high}, where {scale} is as expected.",
            **extent,
        )
    step = edition.release.rounding.get(edition.fields.called(Role.VALUE) or "", 0)
    if step > edition.scale / 100:
        spread = sentences(spread, tr("They are rounded to the nearest {step}.", step=plain_text(step)))
    lower = np.where(shown, edition.values(Role.LOWER), np.nan)
    upper = np.where(shown, edition.values(Role.UPPER), np.nan)
    if np.isnan(lower + upper).all():
        return spread
    if not ((lower > edition.scale) | (upper < edition.scale)).any():
        same = tr("As rounded here, each one's range of uncertainty includes {scale}.", scale=edition.scale_text)
        return sentences(spread, same)
    tally = tr(
        "The range of uncertainty, as rounded here, lies wholly above {scale} in {high} of them, and wholly below in "
        "{low}.",
        scale=edition.scale_text,
        high=tally_text(int((lower > edition.scale).sum())),
        low=tally_text(int((upper < edition.scale).sum())),
    )
    by_chance = tr("Chance alone can put up to 1 in 40 on each side.") if edition.topic == Topic.RATIO else ""
    return sentences(spread, tally, by_chance, _clearest(edition))


def _rates(edition: Edition) -> str:
    """Unreliable rates are always the extremes, so the range leaves them out."""
    rates = edition.values(Role.VALUE)
    is_unreliable = (edition.values(Role.UNRELIABLE) == 1) & ~np.isnan(rates)
    reliable = rates[~np.isnan(rates) & ~is_unreliable]
    spread = tr("No reliable age-adjusted rate can be shown.")
    if len(reliable):
        spread = tr(
            "In the {areas} with a reliable figure, the age-adjusted rate runs from {low} to {high} per {per} people.",
            areas=edition.rows_text(len(reliable)),
            low=edition.number(Role.VALUE, reliable.min()),
            high=edition.number(Role.VALUE, reliable.max()),
            per=edition.per_text,
        )
    marked = tr("The rate is marked as unreliable in {areas}.", areas=edition.rows_text(int(is_unreliable.sum())))
    return sentences(spread, edition.standard, marked if is_unreliable.any() else "")


def _clearest(edition: Edition) -> str:
    """An area is named only if it stands above both the expected number and the map's own level."""
    release = edition.release
    level = edition.scale * max(1.0, release.total_observed / release.total_expected)
    lower = edition.values(Role.LOWER)
    clear = (lower > level) & release.has_data
    if edition.topic == Topic.RATIO:  # among many areas, one is always far out by chance
        clear &= edition.values(Role.P_VALUE) < _LEVEL
    if not clear.any():
        return ""
    row = int(np.argmax(np.where(clear, lower, -np.inf)))
    limits = (edition.number(role, edition.values(role)[row]) for role in (Role.LOWER, Role.UPPER))
    return tr(
        "Of those shown, the ratio is most clearly raised in {place}: {value} (range {interval}).",
        place=edition.place(row),
        value=edition.number(Role.VALUE, edition.values(Role.VALUE)[row]),
        interval=interval_text(*limits),
    )


def _sides(edition: Edition) -> str:
    release = edition.release
    high, low = (int((release.classes == side).sum()) for side in (_HIGH, _LOW))
    if edition.topic == Topic.CENTRES:
        return tr(
            "Of the areas coloured, {high} stand out as centres of high rates and {low} as centres of low rates. "
            "That alone does not show that {cases} cluster.",
            high=tally_text(high),
            low=tally_text(low),
        )
    if not high + low:
        return "" if edition.may_omit_clusters or edition.has_overlay else _no_cluster()
    above = tr("The clusters with more {cases} than chance would explain cover {areas}.", areas=edition.rows_text(high))
    below = tr("The clusters with fewer {cases} than chance would explain cover {areas}.", areas=edition.rows_text(low))
    return sentences(above if high else "", below if low else "")


def _clusters(edition: Edition) -> str:
    release = edition.release
    if not release.clusters:
        return _no_cluster() if edition.has_overlay and not edition.may_omit_clusters else ""
    first = release.clusters[0]
    name = edition.cluster_name(first)
    if period := edition.cluster_periods.get(first.row):
        name = f"{name}; {period}"
    size = tr("The strongest cluster shown is made up of {place}.", place=name)
    if not np.isnan(first.observed + first.expected):
        size = tr(
            "In the strongest cluster shown ({place}), {cases} number {observed} against {expected} expected.",
            place=name,
            observed=count_text(first.observed),
            expected=count_text(round(first.expected, 1)),
        )
    p_value = p_clause(float(str(first.values["p_value"])), edition.replicates)
    if first.values["direction"] == "high":
        side = tr("Taken as a whole, it is higher than the rest of the map ({p}).", p=p_value)
    else:
        side = tr("Taken as a whole, it is lower than the rest of the map ({p}).", p=p_value)
    p_extra = float(str(first.values.get("p_extra", "nan")))
    doubt = tr("Given how much all the areas differ, this cluster is not unusual.") if p_extra > _LEVEL else ""
    if np.isnan(p_extra):
        doubt = tr("That test does not allow for the ordinary differences among areas.")
    return sentences(
        size,
        side,
        doubt,
        tr("The map outlines {count} clusters in all.", count=len(release.clusters)) if release.clusters[1:] else "",
    )


def _omission(edition: Edition) -> str:
    release = edition.release
    rule = tr("A cluster is not shown if it could give a small count away.")
    if release.clusters or (edition.topic == Topic.MEMBERS and np.isin(release.classes, (_LOW, _HIGH)).any()):
        return rule
    return sentences(rule, tr("None is shown here, which does not say whether the search found one."))


def _no_cluster() -> str:
    return tr("The search found no cluster beyond what chance could give. A small one could have been missed.")
