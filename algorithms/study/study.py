"""The study: validated counts and geography, one entry for each area, in order of code."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Mask
from ..limits import MAX_AREAS, require_at_most
from ..messages import InputError, listed, tr
from ..monitor import Monitor
from .counts import CountFields, Counts, read_counts
from .covariates import Design, design_matrix
from .features import Features, read_features
from .geography import Geography
from .split_areas import warn_of_split_areas
from .units import Units, group_by_code, one_for_each_feature


@dataclass(frozen=True)
class Fields(CountFields):
    """Which field holds what."""

    code: str | None = None
    x: str | None = None
    y: str | None = None
    covariates: Sequence[str] = ()

    @property
    def centre(self) -> tuple[str, str] | None:
        if bool(self.x) != bool(self.y):
            raise InputError(tr("Choose both X_FIELD and Y_FIELD, or neither."))
        return (self.x, self.y) if self.x and self.y else None


@dataclass(frozen=True)
class Study:
    fields: Fields
    geography: Geography
    counts: Counts
    covariates: Mapping[str, Floats]

    def __len__(self) -> int:
        return len(self.areas)

    @property
    def areas(self) -> Units:
        return self.geography.areas

    @property
    def monitor(self) -> Monitor:
        return self.geography.monitor

    def with_data(self) -> Study:
        """The study without the areas that have no data. Most methods work on this."""
        if not self.fields.observed:
            raise InputError(tr("Choose the field of observed cases (OBSERVED)."))
        return self.subset(self.counts.has_data)

    def subset(self, keep: Mask) -> Study:
        if keep.all():
            return self
        covariates = {name: values[keep] for name, values in self.covariates.items()}
        return Study(self.fields, self.geography.subset(keep), self.counts.subset(keep), covariates)

    def design(self) -> Design:
        return design_matrix(self.covariates, self.areas, self.counts.has_data)

    def population(self) -> Floats:
        """The people at risk, for a binomial model."""
        if not self.fields.population:
            raise InputError(tr("A binomial model needs the population. Choose a field for POPULATION."))
        missing = np.isnan(self.counts.population) & self.counts.has_data
        if missing.any():
            raise InputError(
                tr(
                    "Area {codes} has no value in “{field}”, which a binomial model needs. Fill it in, or clear "
                    "EXPECTED so that the area is left out.",
                    codes=listed(self.areas.named(missing), 10),
                    field=self.fields.population,
                )
            )
        return self.counts.population

    def require_areas(self, fewest: int) -> None:
        if self.counts.has_data.sum() < fewest:
            raise InputError(
                tr("This method needs at least {count} areas with data. Choose a wider region.", count=fewest)
            )


def find_areas(features: Features, fields: Fields, monitor: Monitor) -> Units:
    if not len(features):
        raise InputError(tr("The layer has no features. If “Selected features only” is on, select some."))
    if fields.code:
        areas = group_by_code(features, fields.code, fields.chosen, monitor)
    else:
        areas = one_for_each_feature(features, [*fields.chosen, *(fields.centre or ()), *fields.covariates])
        warn_of_split_areas(features, fields.chosen, monitor)
    if not len(areas):
        raise InputError(tr("“{field}” holds no codes. Choose another field.", field=fields.code))
    require_at_most(tr("Areas"), len(areas), MAX_AREAS)
    return areas


def build_study(features: Features, fields: Fields, monitor: Monitor | None = None) -> Study:
    monitor = monitor or Monitor()
    areas = find_areas(features, fields, monitor)
    counts = read_counts(features, areas, fields, monitor)
    covariates = {name: areas.numbers(features, name) for name in fields.covariates}
    return Study(fields, Geography(features, areas, fields.centre, monitor), counts, covariates)


def read_study(
    path: str | os.PathLike[str], fields: Fields, layer: str | None = None, monitor: Monitor | None = None
) -> Study:
    """Build a study from a vector file, without QGIS."""
    return build_study(read_features(path, layer), fields, monitor)
