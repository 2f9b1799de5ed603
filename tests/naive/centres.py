"""The cluster-centre model, written straight from its definitions."""

from typing import NamedTuple

import numpy as np
import shapely
from scipy import integrate, special, stats

SPACE, TIME, SPACE_TIME = range(3)
COMMON, SMOOTH = 1, 2


class Centre(NamedTuple):
    kind: int
    xy: np.ndarray
    radius_km: float
    excess: float
    time: float
    duration: float


def bump(points, centre, radius):
    radii = np.sqrt(((points - centre) ** 2).sum(axis=-1)) / radius
    return np.where(radii < 4.5, np.exp(-(radii**2) / 2), 0)  # the model's bump ends there


def dense_points(shape, across=300):
    west, south, east, north = shape.bounds
    steps = (np.arange(across) + 0.5) / across
    x, y = (each.ravel() for each in np.meshgrid(west + steps * (east - west), south + steps * (north - south)))
    return np.column_stack([x, y])[shapely.contains_xy(shape, x, y)]


def _kernel_logs(at, controls, box, bandwidth):
    """[point, control]: the log of each control's kernel, divided by its share of the rectangle."""
    low, high = np.reshape(box, (2, 2))
    inside = (stats.norm.cdf(high, controls, bandwidth) - stats.norm.cdf(low, controls, bandwidth)).prod(axis=1)
    return stats.norm.logpdf(at[:, None], controls, bandwidth).sum(axis=2) - np.log(inside)


def log_density(at, controls, box, bandwidth):
    return special.logsumexp(_kernel_logs(at, controls, box, bandwidth), axis=1) - np.log(len(controls))


def leave_one_out(controls, box, bandwidth):
    elsewhere = (controls[:, None] != controls).any(axis=2)
    logs = np.where(elsewhere, _kernel_logs(controls, controls, box, bandwidth), -np.inf)
    return (special.logsumexp(logs, axis=1) - np.log(elsewhere.sum(axis=1))).sum()


def _log_uniform(low, high, share):
    return low * (high / low) ** share


def _position(region, random):
    while not shapely.contains_xy(region, *(xy := random.uniform(*np.reshape(region.bounds, (2, 2))))):
        pass
    return xy


def prior_draw(sites, prior, random):
    """Centres and named parameters. A Strauss pattern is a Poisson one, kept with the chance γ for each close pair."""
    periods, radii = sites.n_periods, (prior.min_radius_km, prior.max_radius_km)
    while True:
        count = random.poisson(prior.mean_centres)
        kinds = random.integers(3 if periods > 1 else 1, size=count)
        xy = np.array([_position(prior.region, random) for _ in kinds]).reshape(count, 2)
        km = np.linalg.norm(xy[:, None] - xy, axis=2)
        close = np.triu(km < prior.inhibition_km, 1) & np.outer(kinds != TIME, kinds != TIME)
        if random.random() < prior.inhibition ** close.sum():
            break
    named, shares = {"centres": count, "any": min(count, 1)}, random.random(count)
    if prior.sizes == COMMON:
        shares[:] = share = random.random()
        named["radius_km"] = _log_uniform(*radii, share)
    elif prior.sizes == SMOOTH and count:
        correlations = 0.99 * np.exp(-km / (2 * prior.max_radius_km)) + 0.01 * np.eye(count)
        shares = special.ndtr(np.linalg.cholesky(correlations) @ random.standard_normal(count))
    centres = []
    for kind, place, share in zip(kinds, xy, shares):
        where = (place * np.nan, np.nan) if kind == TIME else (place, _log_uniform(*radii, share))
        when = random.uniform(-0.5, periods - 0.5), _log_uniform(0.5, max(0.5, periods / 4), random.random())
        excess = _log_uniform(0.2, 30, random.random())
        centres.append(Centre(kind, *where, excess, *((np.nan, np.nan) if kind == SPACE else when)))
    for index in range(sites.covariates.shape[1]):
        named[f"covariate_{index}"] = random.normal(0, prior.coefficient_variance**0.5)
    for index in range(len(sites.focus_km)):
        named[f"focus_excess_{index}"] = _log_uniform(0.2, 30, random.random())
        named[f"focus_km_{index}"] = _log_uniform(*radii, random.random())
    if sites.labels:
        named["log_odds"] = random.normal(0, prior.log_odds_variance**0.5)
    if prior.shape:
        named.update({f"step_{index}": step for index, step in enumerate(sorted(random.random(5), reverse=True))})
    if len(sites.weights) > 1:
        named["background"] = random.choice(len(sites.weights), p=special.softmax(sites.background_logs))
    if prior.area_effects:
        named["area_variance"] = _log_uniform(1e-4, 4, random.random())
    return centres, named


def intensity(sites, centres, named):
    """ρ in each cell."""

    def in_cells(at_points):
        means = np.add.reduceat(at_points, sites.point_starts[:-1]) / np.diff(sites.point_starts)
        return np.repeat(means, np.diff(sites.cell_starts))

    rho = np.ones(len(sites.times))
    for centre in centres:
        height = centre.excess
        if centre.kind != TIME and "step_0" in named:
            steps = np.array([1, *(named[f"step_{index}"] for index in range(5)), 0])
            half_radii = 2 * np.linalg.norm(sites.points - centre.xy, axis=1) / centre.radius_km
            height = height * in_cells(steps[np.minimum(half_radii, 6).astype(int)])
        elif centre.kind != TIME:
            height = height * in_cells(bump(sites.points, centre.xy, centre.radius_km))
        if centre.kind != SPACE:
            height = height * bump(sites.times[:, None], centre.time, centre.duration)
        rho += height
    for index, km in enumerate(sites.focus_km):
        rho *= 1 + named[f"focus_excess_{index}"] * in_cells(np.exp(-km / named[f"focus_km_{index}"]))
    for index, column in enumerate(sites.covariates.T):
        rho *= np.exp(named[f"covariate_{index}"] * column)
    return rho


def log_likelihood(sites, centres, named):
    rho, weights = intensity(sites, centres, named), sites.weights[int(named.get("background", 0))]
    if sites.labels:
        odds = np.exp(named["log_odds"]) * rho
        return sites.cases @ np.log(odds) - (sites.cases + weights) @ np.log1p(odds)
    return sites.cases @ np.log(weights * rho / (weights @ rho))


def effects_log_likelihood(sites, rho, baseline, variance):
    """Each area's total is negative binomial, and is shared among its periods by a multinomial draw."""
    total = 0.0
    for first, end in zip(sites.cell_starts, sites.cell_starts[1:]):
        cases, means = sites.cases[first:end], baseline * sites.weights[0, first:end] * rho[first:end]
        total += stats.nbinom.logpmf(cases.sum(), 1 / variance, 1 / (1 + variance * means.sum()))
        total += (
            special.gammaln(cases.sum() + 1) + (cases * np.log(means / means.sum()) - special.gammaln(cases + 1)).sum()
        )
    return total


def integrated_log_likelihood(sites, rho, baseline, variance):
    """Poisson counts, with each area's gamma factor integrated out numerically."""
    factors = np.exp(np.linspace(-60, 6, 6000))
    total = 0.0
    for first, end in zip(sites.cell_starts, sites.cell_starts[1:]):
        means = baseline * sites.weights[0, first:end] * rho[first:end]
        logs = stats.poisson.logpmf(sites.cases[first:end], factors[:, None] * means).sum(axis=1)
        logs += stats.gamma.logpdf(factors, 1 / variance, scale=variance)
        total += np.log(integrate.trapezoid(np.exp(logs) * factors, np.log(factors)))
    return total
