"""The focused score test (Waller et al. 1992, Lawson 1993): is the risk raised with exposure?"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import optimize, special
from scipy.stats import qmc

from ..arguments import checked
from ..arrays import Array, Floats
from ..messages import InputError, tr
from ..simulation.blas import single_threaded_blas
from ..simulation.forecast import expecting
from ..simulation.monte_carlo import MonteCarlo, p_value
from ..simulation.nulls import Multinomial, whole_total
from ..simulation.tasks import TaskProgress
from .exposure import Decay, Exposure, exposure_to, is_constant, measured_exposure
from .extra_variation import extra_variation

__all__ = ["Decay", "exposure_to", "focused_test", "measured_exposure"]

_SKEWED = 0.2  # the score's skewness with about 25 expected cases near the focus
_HALF_CHI2_95 = 1.920729
_LOG_RISK_LIMIT = 20.0
_EXTRA_SERIES = 1


@dataclass(frozen=True)
class ProfileRow:
    """The test of one focus, or of all together, at one scale."""

    focus: str | None  # None for all foci together
    scale_km: float
    z: float
    p_value: float  # of this row alone, by the normal approximation
    p_adjusted: float  # by Monte Carlo, for all scales, and for all foci where each is tested alone


@dataclass(frozen=True)
class FocusedResult:
    """`z` and `risk` belong to the best scale. Both p-values allow for trying every scale."""

    exposure: Exposure
    best: int
    z: float
    p_value: float
    p_monte_carlo: float
    few_cases: bool  # so the normal approximation is poor
    risk: tuple[float, float, float]  # at a focus, or at the highest exposure, over the lowest; with 95% limits
    profile: list[ProfileRow]
    simulated: Floats  # each replicate's largest z
    p_extra: float | None = None  # allowing also for the differences among all areas
    extra_sd: float | None = None


@dataclass(frozen=True)
class Scores:
    """Exposures standardised under the null, so that each z is a weighted sum of the counts."""

    weights: Floats  # [test, area]
    n_main: int  # the first tests are one family, and the rest another

    @classmethod
    def of(cls, exposures: Floats, share: Floats, n_main: int | None = None) -> Scores:
        """An exposure that is the same everywhere scores 0."""
        varies = np.array([not is_constant(row) for row in exposures])
        weights = np.zeros(exposures.shape)
        centred = exposures[varies] - (exposures[varies] @ share)[:, None]
        centred /= np.abs(centred).max(axis=1, keepdims=True)  # squares of tiny exposures would underflow
        weights[varies] = centred / np.sqrt(centred**2 @ share)[:, None]
        return cls(weights, n_main or len(exposures))

    def z(self, counts: Array) -> Floats:
        """[test, data set], for counts given as [area, data set]."""
        return self.weights @ counts.astype(float) / np.sqrt(counts.sum(axis=0))

    def maxima(self, counts: Array, progress: TaskProgress) -> Floats:
        """[data set, family]: the largest z among the main tests, and among the rest."""
        z = self.z(counts)
        return np.column_stack([z[: self.n_main].max(axis=0), z[self.n_main :].max(axis=0, initial=-np.inf)])


@checked
@single_threaded_blas()
def focused_test(exposure: Exposure, monte_carlo: MonteCarlo | None = None, extra_test: bool = False) -> FocusedResult:
    """Test, on one side, whether the risk rises with the exposure. See docs/methods/focused.md.

    Parameters
    ----------
    exposure : Exposure
        From `exposure_to` or `measured_exposure`.
    monte_carlo : MonteCarlo, optional
        The replicates, the seed and the engine.
    extra_test : bool
        Whether to test against the differences seen among all areas too, which gives `p_extra`.

    Returns
    -------
    FocusedResult

    Examples
    --------
    >>> from diseasemap.algorithms.study import Fields, build_study, read_features
    >>> study = build_study(read_features("sample/tokyo.gpkg"), Fields("deaths", "expected", code="code"))
    >>> from diseasemap.algorithms.study.foci import foci_at_areas
    >>> foci = foci_at_areas(study.geography, study.areas.codes[:1])
    >>> len(focused_test(exposure_to(study, foci, scales_km=[5, 10])).profile)
    2
    """
    study = exposure.study
    scales = exposure.scales_km.tolist()
    study.fields.warn_of_covariates(study.monitor)
    observed = study.counts.observed
    share = study.counts.expected / study.counts.expected.sum()
    if not observed.sum() > 0:
        raise InputError(tr("“{field}” has no cases where the exposure is known.", field=study.fields.observed))
    tests: list[tuple[str | None, float]] = [(None, scale) for scale in scales]
    rows = exposure.values
    if exposure.of_each is not None:
        tests += [(focus, scale) for focus in exposure.foci for scale in scales]
        rows = np.concatenate([rows, exposure.of_each.reshape(-1, len(study))])
    scores = Scores.of(rows, share, len(scales))
    z = scores.z(observed[:, None])[:, 0]
    null = Multinomial(whole_total(observed), share)
    monte_carlo = monte_carlo or MonteCarlo()
    # The extra test draws as many maps again, but scores them for no single focus.
    has_extra = extra_test and extra_variation(observed, study.counts.expected).sd > 0
    with expecting(again=len(scales) / len(rows) if has_extra else 0, is_all=len(rows) == len(scales) or not has_extra):
        maxima = monte_carlo.simulate(null, scores.maxima, study.monitor)
    profile = [
        ProfileRow(focus, scale, value, float(special.ndtr(-value)), p_value(value, maxima[:, int(focus is not None)]))
        for (focus, scale), value in zip(tests, z.tolist())
    ]
    main = scores.weights[: len(scales)]
    best = int(z[: len(scales)].argmax())
    few_cases = (main**3 @ share).max() > _SKEWED * math.sqrt(observed.sum())
    if few_cases:
        study.monitor.warn(
            tr(
                "Few cases are expected near the focus, so the normal approximation is poor. "
                "Trust the Monte Carlo p-value."
            )
        )
    values = exposure.values[best]
    top = values.max() if exposure.nearest_km is None else max(values.max(), 1.0)
    values = (values - values.min()) / (top - values.min())  # zero exposure may lie far beyond the map
    result = FocusedResult(
        exposure,
        best,
        profile[best].z,
        largest_normal_tail(profile[best].z, (main * share) @ main.T),
        profile[best].p_adjusted,
        bool(few_cases),
        _risk_at_focus(observed, share, values),
        profile,
        maxima[:, 0],
    )
    return _with_extra_test(result, monte_carlo) if extra_test else result


def _with_extra_test(result: FocusedResult, monte_carlo: MonteCarlo) -> FocusedResult:
    """The same test on counts from which the differences among all areas are taken out."""
    study = result.exposure.study
    variation = extra_variation(study.counts.observed, study.counts.expected)
    p_extra = max(result.p_value, result.p_monte_carlo)
    if variation.sd > 0:
        share = variation.expected / variation.expected.sum()
        scores = Scores.of(result.exposure.values, share)
        null = Multinomial(max(round(float(variation.observed.sum())), 1), share)
        maxima = monte_carlo.simulate(null, scores.maxima, study.monitor, series=_EXTRA_SERIES)
        p_extra = max(p_extra, p_value(float(scores.z(variation.observed[:, None]).max()), maxima[:, 0]))
    return replace(result, p_extra=p_extra, extra_sd=variation.sd)


def largest_normal_tail(z: float, correlation: Floats) -> float:
    """The chance that any of these correlated standard normals exceeds z, to about 0.1% of itself even far out.

    It is the sum, over each one's exceeding z, of one over the number that then do (Owen, Maximov and Chertkov 2019).
    """
    size = len(correlation)
    single = float(special.ndtr(-z))
    if size == 1 or single < 1e-300 or single == 1:
        return single
    values, vectors = np.linalg.eigh(correlation)
    points = qmc.Sobol(size + 1, seed=0).random_base2(15).clip(1e-12, 1 - 1e-12)  # a fixed grid, not a simulation
    joint = special.ndtri(points[:, 1:]) @ (vectors * np.sqrt(np.maximum(values, 0)))[:, ::-1].T
    beyond = -special.ndtri(points[:, 0] * single)
    total = 0.0
    for one in range(size):
        given = joint + np.outer(beyond - joint[:, one], correlation[one])
        total += float(np.mean(1 / np.maximum((given > z).sum(axis=1), 1)))
    return min(max(single * total, single), 1.0)


def _risk_at_focus(observed: Floats, share: Floats, exposure: Floats) -> tuple[float, float, float]:
    """1 + ε in the model risk ∝ 1 + ε·exposure, by maximum likelihood, with the profile likelihood's interval."""
    peak = float(exposure.max())

    def log_likelihood(log_peak_risk: float) -> float:
        risk = 1 + math.expm1(log_peak_risk) * exposure / peak
        return float(observed @ np.log(risk / (share @ risk)))

    limits = (-_LOG_RISK_LIMIT, _LOG_RISK_LIMIT)
    grid = np.linspace(*limits, 81)  # the likelihood is flat far out, where a search could get lost
    start = grid[np.argmax([log_likelihood(point) for point in grid])]
    near = (max(start - 0.5, limits[0]), min(start + 0.5, limits[1]))
    fit = optimize.minimize_scalar(lambda x: -log_likelihood(x), bounds=near, method="bounded", options={"xatol": 1e-9})

    def above_cut(point: float) -> float:
        return log_likelihood(point) + fit.fun + _HALF_CHI2_95

    ends = [limit if above_cut(limit) >= 0 else optimize.brentq(above_cut, limit, fit.x) for limit in limits]
    estimate, lower, upper = (
        math.inf if point > _LOG_RISK_LIMIT - 1 else max(1 + math.expm1(point) / peak, 0.0) for point in (fit.x, *ends)
    )
    return estimate, lower, upper
