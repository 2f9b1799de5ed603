"""Whether areas keep levels of their own through time, which a Poisson space-time scan takes for clusters."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..arrays import Floats
from .extra_variation import risk_variance
from .scan.result import Cluster

_EVIDENT = 0.01  # the test is approximate, so it is held to a stricter level than the scan
_SWEEPS = 20


def lasting_sd(observed: Floats, expected: Floats, clusters: Sequence[Cluster] = ()) -> float:
    """The standard deviation of the areas' lasting risks, or 0 if none is evident. Counts are [area, period].

    `clusters` are left out while they last, so that an outbreak does not pass for a lasting difference. See
    docs/methods/time.md, "Areas that differ lastingly".
    """
    from scipy import special  # slow to import, and a scan without periods never comes here

    outside = np.ones(observed.shape, dtype=bool)
    for cluster in clusters:
        outside[np.ix_(cluster.areas, np.array(cluster.periods))] = False
    observed = observed * outside
    expected = expected * outside
    if not observed.any():
        return 0.0
    expected = _at_periods_levels(observed, expected)
    known = expected.any(axis=1)
    observed = observed[known]
    expected = expected[known]
    cases = observed.sum(axis=1)
    means = expected.sum(axis=1)
    dispersion, within = _dispersion(observed, expected * (cases / means)[:, None])
    between = len(cases) - 1
    if between < 1 or within < 1:
        return 0.0
    ratio = ((cases - means) ** 2 / means).sum() / between / dispersion
    # Small expected counts widen Pearson's statistic, as fewer degrees of freedom would.
    freedom = 2 * between**2 / (2 * between + (1 / means).sum())
    if special.fdtrc(freedom, within, ratio) > _EVIDENT:
        return 0.0
    return math.sqrt(risk_variance(cases / dispersion, means / dispersion))


def _at_periods_levels(observed: Floats, expected: Floats) -> Floats:
    """The levels are fitted together with the areas' own, since the areas left out differ from period to period."""
    by_period = observed.sum(axis=0)
    by_area = observed.sum(axis=1)
    risks = np.ones(len(observed))
    for _ in range(_SWEEPS):
        levels = by_period / np.where(by_period > 0, risks @ expected, 1)
        risks = by_area / np.where(by_area > 0, expected @ levels, 1)
    fitted: Floats = expected * levels
    return fitted * float(by_area.sum() / fitted.sum())


def _dispersion(observed: Floats, fitted: Floats) -> tuple[float, int]:
    """How many times Poisson's variance the counts show about their area's own level, and the degrees of freedom."""
    known = fitted > 0
    freedom = int(known.sum() - known.any(axis=0).sum() - known.any(axis=1).sum() + 1)
    pearson = float(((observed - fitted)[known] ** 2 / fitted[known]).sum())
    return max(1.0, pearson / max(freedom, 1)), freedom
