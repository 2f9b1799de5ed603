"""`publish`: a result as a page, a table and a layer for the public."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from ...arguments import checked
from ...arrays import Shapes
from ...catalogue import method_called
from ...geos import shapely
from ...messages import InputError, speaking_of, tr
from ...monitor import Monitor, Silent
from ...publishing.fields import Topic
from ...publishing.overlay import read_overlay
from ...publishing.reading import Places, read_result
from ...publishing.released_notes import history_in_file, notes_from_history
from ...results.notes import AGE, COUNTED, DEATHS, SOURCE, SUBJECT, UNADJUSTED, notes_of_run
from ...results.periods import period_dates
from ...simulation.forecast import forecasting
from ...study import Features
from ...study.shapes import area_shapes
from ..inputs import Layer, features_of, path_and_layer
from ..progress import Relay
from .edition import Edition
from .public_standard import standard_text
from .publication import Publication
from .repeating import protect_layer

_LEAST_LIMIT = 3  # below it, "withheld" would mean exactly 1


@checked
def publish(
    areas: Layer,
    observed: str | None = None,
    *,
    overlay: Layer | None = None,
    id: str | None = None,
    name: str | None = None,
    subject: str | None = None,
    source: str | None = None,
    hide_below: int = 10,
    monitor: Monitor | None = None,
    population: str | None = None,
) -> Publication:
    """Make a result fit for the public, without its small counts or anything that would give one away.

    This does not protect against other publications of the same data, and your office's own rules come first. See
    docs/publishing.md.

    Parameters
    ----------
    areas : GeoDataFrame or path
        An analysis's `areas`, or a result layer that the plugin wrote.
    observed : str, optional
        The field of cases or deaths. By default, that of the run that made the layer.
    overlay : GeoDataFrame or path, optional
        The `clusters` of a scan of the same counts.
    id, name : str, optional
        The fields of the areas' codes and names. By default, those of that run.
    subject : str, optional
        What is counted, among whom and when. It heads the page. By default, that of that run.
    source : str, optional
        Where the counts come from. By default, that of that run.
    hide_below : int
        Counts from 1 to below this are withheld. At least 3; 0 withholds nothing.
    monitor : Monitor, optional
        Receives the log, and may cancel.
    population : str, optional
        The field of people, which no count can exceed. By default, that of that run, or that behind its expected
        counts. Without one, a count that is an area's whole population may be worked out. It is taken to be known.
        If given here or to the run, it goes out on a map without periods.

    Returns
    -------
    Publication
        With `areas`, `table`, `page`, `n_hidden` and `save(page, table)`.

    Examples
    --------
    >>> import diseasemap as dm
    >>> result = dm.smr(dm.sample("tokyo"), "deaths", expected="expected", id="code")
    >>> public = dm.publish(result.areas, subject="Deaths at ages 25 to 64, 1990")
    >>> bool(public.table["observed"].min() >= 10)
    True
    """
    if hide_below != 0 and hide_below < _LEAST_LIMIT:
        raise InputError(tr("HIDE_BELOW is {value}. Give at least 3, or 0 to withhold nothing.", value=hide_below))
    listener = monitor or Monitor()
    monitor = Relay(listener)
    features = _stored(areas)
    said = _said_of_count(features.notes, observed, subject)
    of_deaths = said.get(COUNTED) == DEATHS
    with speaking_of(of_deaths), forecasting(listener):
        result, places = read_result(features, observed, id, name, monitor, population)
        clusters, outlines = (None, np.empty(0)) if overlay is None else read_overlay(_stored(overlay), result, places)
        if places.inherits_people and clusters is not None and clusters.is_proportion:  # it may be of other people
            result = replace(result, population=np.full(len(result), np.nan))
        release = protect_layer(
            _as_read(features, places), places.rows, result, clusters, hide_below, monitor, population
        )
    is_unbounded = bool(np.isnan(result.population[release.withheld]).any())
    # A period may have several dates, each with its own population, and an earlier step's may be person-years.
    if places.periods or places.inherits_people:
        release = replace(release, population=np.full(len(result), np.nan))
    is_rate = result.fields.topic == Topic.RATE
    scan = result if clusters is None else clusters
    shown = [cluster.row for cluster in release.clusters]
    period_of_row = np.zeros(len(result), dtype=np.int64) if places.period_of_row is None else places.period_of_row
    edition = Edition(
        release=release,
        fields=result.fields,
        method=method_called(result.method).title,
        rows=places.rows,
        shapes=_shapes(places),
        crs_wkt=places.crs_wkt,
        scale=result.scale,
        threshold=float(result.settings.get("threshold", result.scale)),
        subject=said.get(SUBJECT, ""),
        source=" ".join((source or "").split()) or said.get(SOURCE, ""),
        ignores_age=features.notes.get(AGE) == UNADJUSTED or not ("expected" in features.notes or is_rate),
        is_proportion=result.is_proportion or scan.is_proportion,
        periods=result.periods,
        period_of_row=period_of_row,
        calendar=period_dates(places.periods, period_of_row) if places.periods else (),
        has_overlay=clusters is not None,
        outlines={row: outlines[row] for row in shown},
        cluster_periods={row: scan.periods[row] for row in shown if scan.periods},
        replicates=int(scan.settings["replicates"]) if "replicates" in scan.settings else None,
        cluster_scale=scan.scale,
        per=result.per,
        standard=standard_text(features.notes) if is_rate else "",
    )
    _log(edition, is_unbounded, monitor)
    read = [
        Path(path_and_layer(each)[0]).absolute() for each in (areas, overlay) if isinstance(each, (str, os.PathLike))
    ]
    return Publication(edition, of_deaths, monitor.warnings, read)


def _stored(layer: Layer) -> Features:
    features = features_of(layer)
    if features.notes or not isinstance(layer, (str, os.PathLike)):
        return features
    path, table = path_and_layer(layer)
    return replace(features, notes=notes_from_history(history_in_file(Path(path), table)))


def _as_read(features: Features, places: Places) -> Features:
    """With notes that name the fields as they were found or given, so that the run can be repeated."""
    fields = places.fields
    roles = {"id": fields.code, "observed": fields.observed, "expected": fields.expected}
    roles["population"] = fields.population
    return replace(features, notes={**features.notes, **{role: name for role, name in roles.items() if name}})


def _said_of_count(notes: Mapping[str, str], observed: str | None, subject: str | None) -> dict[str, str]:
    """A layer may hold several counts, and its subject and source are those of one."""
    counted = observed or notes.get("observed")
    said = notes_of_run("publish", notes, {"observed": counted, "subject": subject})
    if counted == notes.get("observed"):
        return {**{key: notes[key] for key in (SUBJECT, SOURCE) if key in notes}, **said}
    return said


def _shapes(places: Places) -> Shapes:
    """One for each row. An area's several points may be those of its cases, so only their middle goes out."""
    shapes = area_shapes(places.wkb, places.rows, Silent())
    return shapes if (shapely.get_dimensions(shapes) == 2).any() else shapely.centroid(shapes)


def _log(edition: Edition, is_unbounded: bool, monitor: Monitor) -> None:
    release = edition.release
    if not release.hide_below:
        monitor.warn(tr("HIDE_BELOW is 0, so nothing is withheld. The files show every count, however small."))
    monitor.info(
        tr("Rows withheld: {count} of {all}.", count=f"{release.n_hidden:,}", all=f"{int(release.has_data.sum()):,}")
    )
    if 2 * release.n_hidden > release.has_data.sum():
        monitor.warn(tr("Most counts are withheld. Larger areas or a longer time would tell the public more."))
    if release.withheld_fields:
        monitor.warn(
            tr(
                "These fields could not be shown safely, and are left out: {fields}.",
                fields=", ".join(release.withheld_fields),
            )
        )
    if release.clusters_left_out:
        monitor.warn(tr("A significant cluster is left out, as it could not be shown to keep the small counts safe."))
    if is_unbounded:
        monitor.warn(
            tr(
                "The population of withheld rows is not known here. Where it is very small, a reader who knows it may "
                "work a count out, such as 7 of 7. Choose POPULATION."
            )
        )
    if edition.topic == Topic.RATE and release.hide_below:
        monitor.warn(
            tr(
                "Each area's total is protected, but not its counts by age. With few age classes, or a class of very "
                "few people, a reader who knows the populations may work some of those out from a rate and its limits."
            )
        )
    if not edition.subject:
        monitor.warn(tr("The page does not say what is counted, among whom or when. Give SUBJECT."))
    monitor.warn(
        tr(
            "This protects one publication on its own. Withheld counts may still be worked out if the same data are "
            "also published for other areas (such as prefectures), for overlapping periods or groups, or by a second "
            "method, or by someone who knows some of the cases. Zeros are not treated as small counts. Your "
            "office's own rules come first: read the files before you release them."
        )
    )
