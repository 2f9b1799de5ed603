"""The sampler against direct simulation from the model."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from diseasemap.algorithms.modelling.centres.model import CentrePrior, Shape, Sites, Sizes
from diseasemap.algorithms.modelling.centres.sampler import centre_sampler, centres_of, chain, columns
from naive import centres as naive
from support.calibration import collect_ranks, miscalibrated, thinned_draws

REGION = shapely.box(100, 50, 108, 56).difference(shapely.box(105, 54, 108, 56))
PRIOR = CentrePrior(REGION, 0.6, 2.5, 3.0, mean_centres=1.5, coefficient_variance=0.1, log_odds_variance=0.5)


def small_map(periods=1, foci=0, covariates=0, backgrounds=1, labels=False):
    """Sixty places, of one to three points each unless they are people, with no cases yet."""
    random = np.random.default_rng(5)
    sizes = np.ones(60, dtype=int) if labels else random.integers(1, 4, 60)
    points = np.repeat(random.uniform((100, 50), (108, 56), (60, 2)), sizes, axis=0)
    points += random.normal(0, 0.3, points.shape)
    cells = 60 * periods
    return Sites(
        points=points,
        point_starts=np.r_[0, np.cumsum(sizes)],
        cell_starts=np.arange(61) * periods,
        times=np.tile(np.arange(periods, dtype=float), 60),
        cases=np.zeros(cells),
        weights=random.uniform(1, 2, (backgrounds, cells)) * (not labels),
        background_logs=-0.5 * np.arange(backgrounds),
        covariates=random.normal(size=(cells, covariates)),
        focus_km=np.linalg.norm(points - points[:foci, None], axis=2),
        reported=np.arange(0, cells, 7),
        n_periods=periods,
        labels=labels,
    )


VARIANTS = {
    "poisson": ({}, {}),
    "many": ({}, {"mean_centres": 6.0}),
    "strauss": ({}, {"mean_centres": 3.0, "inhibition": 0.3}),
    "hard core": ({}, {"mean_centres": 3.0, "inhibition": 0.0}),
    "common": ({}, {"sizes": Sizes.COMMON}),
    "smooth": ({}, {"mean_centres": 3.0, "sizes": Sizes.SMOOTH}),
    "free form": ({}, {"shape": Shape.FREE_FORM}),
    "time": ({"periods": 6}, {"mean_centres": 2.5, "inhibition": 0.5, "sizes": Sizes.SMOOTH}),
    "foci": ({"foci": 2, "covariates": 2, "backgrounds": 3}, {}),
    "labels": ({"labels": True}, {}),
    "labels with all": ({"labels": True, "foci": 1, "covariates": 1, "periods": 3}, {"sizes": Sizes.COMMON}),
    "effects": ({}, {"area_effects": True}),
    "effects with all": ({"foci": 1, "covariates": 1, "periods": 3}, {"area_effects": True}),
}


def variant(name):
    of_map, of_prior = VARIANTS[name]
    return small_map(**of_map), replace(PRIOR, **of_prior)


def unpacked(draws, sites, prior):
    """Each draw's centres and named parameters, as the plain model has them."""
    found, named = centres_of(draws, sites, prior), columns(sites, prior)
    states = [([], {name: float(row[column]) for name, column in named.items()}) for row in draws]
    for draw, *marks in zip(*found):
        states[draw][0].append(naive.Centre(*marks))
    return states


def statistics(centres, named):
    """Sums over a draw's centres and their pairs, whose means describe the prior."""
    placed = [centre for centre in centres if centre.kind != naive.TIME]
    timed = [centre for centre in centres if centre.kind != naive.SPACE]
    marks = {name: [value] for name, value in named.items()}
    marks["x"], marks["y"] = [c.xy[0] - 104 for c in placed], [c.xy[1] - 53 for c in placed]
    marks["radius"] = [np.log(centre.radius_km / 1.2) for centre in placed]
    marks["excess"] = [np.log(centre.excess / 2.5) for centre in centres]
    marks["time"], marks["duration"] = [c.time - 2 for c in timed], [c.duration - 1 for c in timed]
    sums = {f"{name}^{power}": sum(v**power for v in values) for name, values in marks.items() for power in (1, 2)}
    pairs = [(np.hypot(*(a.xy - b.xy)), a, b) for index, a in enumerate(placed) for b in placed[:index]]
    sums["close pairs"] = sum(km < 3 for km, _, _ in pairs)
    sums["unlike radii"] = sum(np.log(a.radius_km / b.radius_km) ** 2 / (1 + km) for km, a, b in pairs)
    sums["radius by excess"] = sum(np.log(c.radius_km / 1.2) * np.log(c.excess / 2.5) for c in placed)
    return {**sums, "placed": len(placed), "timed": len(timed)}


def departures(sites, prior, count, warm_up=50):
    """The statistics whose means differ between the sampler and direct simulation, in standard errors."""
    random = np.random.default_rng(1)
    draws = thinned_draws(centre_sampler(sites, prior)[0], random, warm_up, 4, count)
    sampled = [statistics(*state) for state in unpacked(draws, sites, prior)]
    direct = [statistics(*naive.prior_draw(sites, prior, random)) for _ in range(count)]
    scores = {}
    for key in direct[0]:
        batches = np.reshape([one[key] - other[key] for one, other in zip(sampled, direct)], (50, -1)).mean(axis=1)
        scores[key] = batches.mean() / (batches.std(ddof=1) / np.sqrt(50) + 1e-9)
    return {key: score for key, score in scores.items() if not abs(score) < 4.5}


@pytest.mark.parametrize("count", [1500, pytest.param(20_000, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", VARIANTS)
def test_without_data_the_sampler_returns_its_prior(name, count):
    assert departures(*variant(name), count) == {}


@pytest.mark.parametrize("count", [1500, pytest.param(20_000, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", ["poisson", "common", "time"])
def test_redrawing_from_the_warm_up_keeps_the_prior(name, count, monkeypatch):
    """The prior is so narrow that the memory covers it, and nearly every move is such a redraw."""
    monkeypatch.setattr(chain, "_RECALLS", 400)
    sites, prior = variant(name)
    narrow = replace(prior, region=shapely.box(103, 52, 104.5, 53.5), min_radius_km=1.5, inhibition_km=0.5)
    assert departures(sites, narrow, count, warm_up=3000) == {}


def with_cases(sites, centres, named, random):
    rho = naive.intensity(sites, centres, named)
    if sites.labels:
        subjects = random.integers(1, 2 + 6 // sites.n_periods, len(rho))
        cases = random.binomial(subjects, 1 / (1 + np.exp(-named["log_odds"]) / rho)).astype(float)
        return sites._replace(cases=cases, weights=(subjects - cases)[None])
    fitted = sites.weights[named.get("background", 0)] * rho
    if variance := named.get("area_variance"):
        fitted = fitted * np.repeat(random.gamma(1 / variance, variance, 60), sites.n_periods)
    cases = random.multinomial(150, fitted / fitted.sum()).astype(float)
    return sites._replace(cases=cases, background_logs=sites.background_logs + np.log(sites.weights) @ cases)


@pytest.mark.parametrize("name", VARIANTS)
def test_a_draws_risks_follow_from_its_centres(name):
    (sites, prior), random = variant(name), np.random.default_rng(2)
    sites = with_cases(sites, *naive.prior_draw(sites, prior, random), random)
    draws = thinned_draws(centre_sampler(sites, prior)[0], random, 20, 5, 40)
    states = unpacked(draws, sites, prior)
    assert any(centres for centres, _ in states)
    for row, (centres, named) in zip(draws, states):
        rho, weights = naive.intensity(sites, centres, named), sites.weights[int(named.get("background", 0))]
        assert len(centres) == named["centres"]
        total = weights.sum() if sites.labels else sites.cases.sum()  # for counts, the fitted total is N
        assert row[: len(sites.reported)] == pytest.approx((rho * total / (rho @ weights))[sites.reported], rel=2e-3)


def calibration(name, replicates, thin):
    empty, prior = variant(name)

    def experiment(random):
        truth = naive.prior_draw(empty, prior, random)
        sites = with_cases(empty, *truth, random)

        def quantities(centres, named):
            rho = naive.intensity(sites, centres, named)
            return {
                **named,
                "log likelihood": naive.log_likelihood(sites, centres, named),
                "one cell": np.log(rho[0]),
                "total excess": sum(centre.excess for centre in centres),
                "total radius": np.nansum([centre.radius_km for centre in centres]),
            }

        draws = thinned_draws(centre_sampler(sites, prior)[0], random, 100, thin, 19)
        found = [quantities(*state) for state in unpacked(draws, sites, prior)]
        return {key: (value, [each[key] for each in found]) for key, value in quantities(*truth).items()}

    return collect_ranks(experiment, replicates)


@pytest.mark.parametrize("name", ["poisson", "labels", "effects"])
def test_ranks_are_uniform(name):
    assert miscalibrated(calibration(name, 100, 10)) == {}


@pytest.mark.slow
@pytest.mark.parametrize("name", VARIANTS)
def test_ranks_are_uniform_in_every_variant(name):
    thin = (
        150 if name in ("foci", "effects with all") else 25
    )  # ranks need nearly independent draws, and a focus moves once a sweep
    assert miscalibrated(calibration(name, 300, thin)) == {}
