"""Covariates, checked and standardised so that their units make no difference to a fit."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Mask
from ..messages import InputError, listed, tr
from .units import Units

_COLLINEAR = 1e-6  # the share of a covariate's spread that the others must leave unexplained


@dataclass(frozen=True)
class Design:
    """An intercept and the standardised covariates, one row for each unit; NaN only in rows without data."""

    names: list[str]
    matrix: Floats
    means: Floats
    spreads: Floats

    @property
    def to_own_scale(self) -> Floats:
        """The matrix that turns fitted coefficients into those of the covariates as the user gave them."""
        change = np.diag(np.r_[1.0, 1 / self.spreads])
        change[0, 1:] = -self.means / self.spreads
        return change

    def refuse_separation(self, observed: Floats) -> None:
        """A log-linear fit has no maximum if it can lower the areas without cases and leave the others unchanged."""
        with_cases, without = self.matrix[observed > 0], self.matrix[observed == 0]
        if np.linalg.matrix_rank(with_cases, tol=1e-9) == self.matrix.shape[1]:
            return
        from scipy.optimize import linprog  # slow to import, and seldom needed

        lowest = linprog(
            without.sum(axis=0), without, np.zeros(len(without)), with_cases, np.zeros(len(with_cases)), (-1, 1)
        )
        if lowest.success and lowest.fun < -_COLLINEAR:
            raise InputError(
                tr(
                    "The covariates ({fields}) separate some areas without cases from the rest, so no fit exists. "
                    "Leave one out.",
                    fields=listed(name for name, weight in zip(self.names, lowest.x[1:]) if abs(weight) > _COLLINEAR),
                )
            )


def design_matrix(covariates: Mapping[str, Floats], units: Units, has_data: Mask) -> Design:
    names = list(covariates)
    if names and has_data.sum() < len(names) + 2:
        raise InputError(
            tr("There are too few areas with data for {fields}. Use fewer covariates.", fields=listed(names))
        )
    columns, means, spreads = [np.ones(len(units))], [], []
    for name, values in covariates.items():
        missing = np.isnan(values) & has_data
        if missing.any():
            raise InputError(
                tr(
                    "The covariate “{field}” is missing in area {codes}. Fill it in, or leave those areas or the "
                    "covariate out.",
                    field=name,
                    codes=listed(units.named(missing), 10),
                )
            )
        mean, spread = values[has_data].mean(), values[has_data].std()
        if spread <= 1e-12 * abs(mean):
            raise InputError(tr("The covariate “{field}” is the same everywhere. Leave it out.", field=name))
        column = (values - mean) / spread
        _refuse_collinear(name, column[has_data], np.column_stack(columns)[has_data], names)
        columns.append(column)
        means.append(mean)
        spreads.append(spread)
    return Design(names, np.column_stack(columns), np.array(means), np.array(spreads))


def _refuse_collinear(name: str, column: Floats, earlier: Floats, names: list[str]) -> None:
    weights = np.linalg.lstsq(earlier, column, rcond=None)[0]
    if (column - earlier @ weights).std() < _COLLINEAR:
        raise InputError(
            tr(
                "The covariate “{field}” follows exactly from {others}, so their effects can't be told apart. "
                "Leave one out.",
                field=name,
                others=listed(other for other, weight in zip(names, weights[1:]) if abs(weight) > _COLLINEAR),
            )
        )
