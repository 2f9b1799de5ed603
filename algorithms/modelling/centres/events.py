"""Cluster centres for the locations of cases (Lawson and Clark)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any

import numpy as np

from ...arguments import checked
from ...arrays import Floats, Shapes
from ...geos import shapely
from ...messages import InputError, require_between, tr
from ...monitor import Monitor
from ...sampling.chains import Sampling
from ...study.covariate_fields import covariate_names, read_covariates
from ...study.features import Features
from ...study.foci import Foci
from ...study.periods import TimeUnit
from ...study.shapes import area_shapes
from ...study.space import Plane, choose_space, reprojection
from ...study.study import Study
from ...study.units import Units
from .backgrounds import Ground, kernel_ground
from .designs import area_design, people_design
from .event_sites import integrated_sites, labelled_sites
from .model import CentrePrior
from .options import CentreOptions
from .problem import Problem
from .quadrature import area_points
from .region import FocusDistances, diagonal_km, flattened, has_area, hull, merged
from .result import CentresResult, Landmarks
from .subjects import Subjects, in_periods, read_subjects


class Background(IntEnum):
    """How controls stand for the population: by their labels, or by a kernel estimate of their density."""

    LABELS = 0
    KERNEL = 1
    SAMPLED_BANDWIDTH = 2


@checked
def event_clusters(
    cases: Features,
    background: Features | Study,
    method: Background = Background.LABELS,
    window: Features | None = None,
    options: CentreOptions | None = None,
    foci: Foci | None = None,
    sampling: Sampling | None = None,
    covariates: Sequence[str] = (),
    time: tuple[str, TimeUnit, float | None] | None = None,
    monitor: Monitor | None = None,
    categories: Sequence[str] = (),
) -> CentresResult:
    """Fit an unknown number of cluster centres to the locations of cases. See docs/methods/centres.md.

    Parameters
    ----------
    cases : Features
        One point for each case. All results are in its CRS.
    background : Features or Study
        Controls, or a study of polygons without an observed field.
    method : {"labels", "kernel", "sampled_bandwidth"}
        How controls are used. It plays no part with polygons.
    window : Features, optional
        The study region's polygons. By default the hull of all points, or the background's polygons.
    options : CentreOptions, optional
        The prior.
    foci : Foci, optional
        Known sources, each with an excess of its own, in the cases' CRS.
    sampling : Sampling, optional
        The chains, draws, seed and engine.
    covariates, categories : list of str
        Fields of both cases and controls, or of the polygons.
    time : tuple, optional
        A field, its `TimeUnit` and its step (or None).
    monitor : Monitor, optional
        Receives the log and the progress, and may cancel.

    Returns
    -------
    CentresResult

    Examples
    --------
    Twenty draws only show the call. Without `draws`, the chains run until they converge.

    >>> import diseasemap as dm
    >>> from diseasemap.algorithms.functions.inputs import features_of
    >>> people = dm.sample().centroid.to_frame("geometry")
    >>> cases = features_of(people[:60])
    >>> controls = features_of(people[60:])
    >>> event_clusters(cases, controls, sampling=Sampling(chains=1, draws=20)).risk.median.shape
    (60,)
    """
    monitor = monitor or (background.monitor if isinstance(background, Study) else Monitor())
    model = EventModel(method, options or CentreOptions(), foci, covariates, time, monitor, categories)
    return model.problem(cases, background, window).solve(sampling, monitor)


@dataclass(frozen=True)
class EventModel:
    """The choices of `event_clusters`, apart from its layers and its sampling."""

    method: Background
    options: CentreOptions
    foci: Foci | None
    covariates: Sequence[str]
    time: tuple[str, TimeUnit, float | None] | None
    monitor: Monitor
    categories: Sequence[str] = ()

    def problem(self, layer: Features, background: Features | Study, window: Features | None = None) -> Problem:
        """Read the points, leave out those that can't be used, and lay the rest out on a plane."""
        require_between("METHOD", self.method, 0, len(Background) - 1)
        if self.options.area_effects:
            raise InputError(tr("Area effects are for counts in areas, not for the locations of cases. Turn them off."))
        cases = read_subjects(layer, "CASES", self.monitor)
        outline = None if window is None else self._outline(window, layer)
        if isinstance(background, Study):
            problem = self._in_polygons(cases, background, outline)
        else:
            problem = self._among_controls(cases, read_subjects(background, "CONTROLS", self.monitor), outline)
        return replace(problem, sites=problem.sites._replace(focus_km=problem.foci(problem.sites.points)))

    def _among_controls(self, cases: Subjects, controls: Subjects, outline: Shapes | None) -> Problem:
        monitor = self.monitor
        by_labels = self.method == Background.LABELS
        fields = covariate_names(self.covariates, self.categories)
        if fields and not by_labels:
            raise InputError(
                tr("Covariates need case-control labels (METHOD 0) or BACKGROUND polygons. Choose one, or clear them.")
            )
        controls = controls.moved(reprojection(controls.features.crs_wkt, cases.features.crs_wkt, monitor))
        extent = np.concatenate([cases.xy, controls.xy]) if outline is None else shapely.get_coordinates(outline)
        plane = self._plane(cases, extent)
        cases = cases.moved(plane.forward)
        controls = controls.moved(plane.forward)
        if outline is None:
            window = hull(np.concatenate([cases.xy, controls.xy]))
        else:
            window = merged(flattened(outline, plane.forward), monitor)
            cases = self._inside(cases, window)
            controls = self._inside(controls, window)
        periods = None
        shares = np.ones(1)
        if self.time and (by_labels or controls.has(self.time[0])):
            periods, (cases, controls) = in_periods([cases, controls], self.time, monitor)
            shares = np.bincount(controls.period, minlength=len(periods)) / len(controls)
            if not by_labels:
                cases = cases.only(shares[cases.period] > 0, tr("in a period without controls"), monitor)
        elif self.time:
            periods, (cases,) = in_periods([cases], self.time, monitor)
            shares = self._even_shares(len(periods))
        prior = self._prior(window)
        foci = FocusDistances(self.foci, plane)
        design = None
        if fields:
            design, cases, controls = people_design(cases, controls, fields, monitor)
        monitor.info(
            tr("Cases: {count}. Controls: {controls}.", count=f"{len(cases):,}", controls=f"{len(controls):,}")
        )

        if by_labels:
            columns = design.matrix[:, 1:] if design else np.empty((len(cases) + len(controls), 0))
            sites, units = labelled_sites(cases, controls, columns, len(shares))
            return Problem(sites, prior, units, plane, window, design, foci, periods)
        if not has_area(window):
            raise InputError(tr("The points lie on one line, so a kernel estimate needs a WINDOW. Choose one."))
        sampled = self.method == Background.SAMPLED_BANDWIDTH
        ground = kernel_ground(controls.xy, cases.xy if sampled else None, window, prior.min_radius_km, monitor)
        sites, units = integrated_sites(
            cases, np.empty((len(cases), 0)), ground, np.empty((len(ground.points), 0)), shares
        )
        return Problem(sites, prior, units, plane, window, None, foci, periods, ground.bandwidths_km)

    def _in_polygons(self, cases: Subjects, study: Study, outline: Shapes | None) -> Problem:
        monitor = self.monitor
        if not study.counts.has_data.any():
            raise InputError(tr("Choose a field of expected counts (EXPECTED) or of population (POPULATION)."))
        study = study.subset(study.counts.has_data)
        shapes = study.geography.shapes
        layer = study.geography.features
        if not (shapely.area(shapes) > 0).all():
            code = study.areas.labelled(~(shapely.area(shapes) > 0))[0]
            raise InputError(tr("Area {code} of BACKGROUND is not a polygon. Draw it, or remove it.", code=code))
        shapes = shapely.transform(shapes, reprojection(layer.crs_wkt, cases.features.crs_wkt, monitor))
        plane = self._plane(cases, shapely.bounds(shapes if outline is None else outline).reshape(-1, 2))
        cases = cases.moved(plane.forward)
        shapes = flattened(shapes, plane.forward)
        expected = study.counts.expected
        if outline is not None:
            limit = merged(flattened(outline, plane.forward), monitor)
            cases = self._inside(cases, limit)
            whole = shapely.area(shapes)
            for index in np.flatnonzero(~shapely.contains(limit, shapes)):
                monitor.check()
                shapes[index] = shapely.buffer(shapely.intersection(shapes[index], limit), 0)  # polygons only
            expected = expected * shapely.area(shapes) / whole
        areas = study.areas.subset(expected > 0)
        shapes = shapes[expected > 0]
        expected = expected[expected > 0]
        periods = None
        shares = np.ones(1)
        if self.time:
            periods, (cases,) = in_periods([cases], self.time, monitor)
            shares = self._even_shares(len(periods))
        holder, held = shapely.STRtree(shapely.points(cases.xy)).query(shapes, predicate="intersects")
        area = np.full(len(cases), len(shapes))
        np.minimum.at(area, held, holder)  # a case on a border joins the first of the areas
        cases = cases.only(area < len(shapes), tr("where BACKGROUND expects no {cases}"), monitor)
        area = area[area < len(shapes)]
        names = self.covariates or study.fields.covariates
        design = None
        if values := read_covariates(layer, areas, names, self.categories or study.fields.categories, monitor):
            counts = np.bincount(area, minlength=len(areas)).astype(float)
            design, keep = area_design(values, areas, counts, np.arange(len(areas)), monitor)
            areas = areas.subset(keep)
            shapes = shapes[keep]
            expected = expected[keep]
            area = (np.cumsum(keep) - 1)[area]
        window = merged(shapes, monitor)
        columns = design.matrix[:, 1:] if design else np.empty((len(areas), 0))
        prior = self._prior(window)
        points, starts = area_points(shapes, np.zeros((len(shapes), 2)), prior.min_radius_km, monitor)
        ground = Ground(points, starts, expected[None] / expected.sum(), np.zeros(1))
        sites, units = integrated_sites(cases, columns[area], ground, columns, shares)
        foci = FocusDistances(self.foci, plane)
        return Problem(sites, prior, units, plane, window, design, foci, periods, landmarks=Landmarks(areas, shapes))

    def _outline(self, window: Features, cases: Features) -> Shapes:
        """The window's polygons in the cases' CRS."""
        each = Units([str(number) for number in window.ids], np.arange(len(window)))
        shapes = area_shapes(window.wkb, each, self.monitor)
        shapes = shapes[shapely.area(shapes) > 0]
        if not len(shapes):
            raise InputError(tr("WINDOW has no polygons. Choose another layer, or none."))
        shapes = shapely.segmentize(shapes, shapely.length(shapes) / 256)  # a long edge need not stay straight
        return shapely.transform(shapes, reprojection(window.crs_wkt, cases.crs_wkt, self.monitor))

    def _plane(self, cases: Subjects, extent: Floats) -> Plane:
        xy = np.unique(extent, axis=0)
        sample = np.r_[xy.argmin(axis=0), xy.argmax(axis=0), 0 : len(xy) : 1 + len(xy) // 200]
        return choose_space(cases.features.crs_wkt, xy[sample], self.monitor).plane(xy)

    def _inside(self, subjects: Subjects, window: Any) -> Subjects:
        shapely.prepare(window)
        inside = shapely.intersects_xy(window, *subjects.xy.T)
        doubtful = np.flatnonzero(~inside & np.isfinite(subjects.xy).all(axis=1))
        gaps = shapely.length(shapely.shortest_line(window, shapely.points(subjects.xy[doubtful])))
        inside[doubtful] = gaps < 1e-9 * diagonal_km(window)  # on the edge, but for rounding
        return subjects.only(inside, tr("outside the window"), self.monitor)

    def _even_shares(self, n_periods: int) -> Floats:
        self.monitor.info(tr("The background has no times, so it is taken to be the same in every period."))
        return np.full(n_periods, 1 / n_periods)

    def _prior(self, window: Any) -> CentrePrior:
        return self.options.prior(window, diagonal_km(window) / 100, self.monitor)
