"""Area effects: their likelihood, their posterior and their defaults."""

import copy
from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import example, given, settings
from hypothesis import strategies as st
from scipy import special, stats

from diseasemap.algorithms.messages import InputError
from diseasemap.algorithms.modelling.centres.areas import area_problem
from diseasemap.algorithms.modelling.centres.events import event_clusters
from diseasemap.algorithms.modelling.centres.model import CentrePrior, Sites
from diseasemap.algorithms.modelling.centres.options import CentreOptions
from diseasemap.algorithms.modelling.centres.sampler import centre_sampler, centres_of, effects
from diseasemap.algorithms.modelling.centres.sampler import state as at
from diseasemap.algorithms.modelling.centres.sampler.likelihood import base_gain, clusters_gain
from diseasemap.algorithms.modelling.centres.sampler.scouting import scout
from diseasemap.algorithms.sampling.chains import Segment
from diseasemap.algorithms.sampling.summary import error_of_mean
from diseasemap.algorithms.simulation.tasks import TaskProgress
from naive import centres as naive
from support.calibration import thinned_draws
from support.studies import Log, grid_study, point_study, shape_features

PRIOR = CentrePrior(shapely.box(-1, -1, 21, 21), 0.5, 3, 1, mean_centres=4, area_effects=True)


def uneven_sites(random, periods=1, places=120, size=30.0, terms=1):
    """Places whose risks differ by themselves. Where there are several periods, some places lack the last."""
    points = random.uniform(0, 20, (places, 2))
    lengths = np.maximum(periods - random.integers(2, size=places), 1)
    weights = size * random.lognormal(0, 1, lengths.sum())
    return Sites(
        points=points,
        point_starts=np.arange(places + 1),
        cell_starts=np.r_[0, np.cumsum(lengths)],
        times=np.concatenate([np.arange(length, dtype=float) for length in lengths]),
        cases=random.poisson(0.3 * weights * np.repeat(random.gamma(5, 0.2, places), lengths)).astype(float),
        weights=weights[None],
        background_logs=np.zeros(1),
        covariates=random.normal(size=(len(weights), terms)),
        focus_km=np.hypot(*(points - 5).T)[None][:terms],
        reported=np.arange(len(weights)),
        n_periods=periods,
        labels=False,
    )


@pytest.mark.parametrize("variance", [0.01, 0.3, 3])
def test_the_plain_likelihood_is_the_integral_over_the_factors(variance):
    random = np.random.default_rng(1)
    sites = uneven_sites(random, periods=3, places=8, size=5)
    given = (sites, random.uniform(0.5, 2, len(sites.cases)), 0.4, variance)
    assert naive.effects_log_likelihood(*given) == pytest.approx(naive.integrated_log_likelihood(*given), abs=1e-6)


@settings(derandomize=True, deadline=None, max_examples=20)
@given(st.integers(0, 1000), st.sampled_from([1, 4]), st.sampled_from([0.5, 30, 3000]))
@example(607, 1, 3000)  # the bump's cut matters
def test_each_kind_of_gain_is_that_of_the_plain_likelihood(seed, periods, size):
    random = np.random.default_rng(seed)
    sites = uneven_sites(random, periods, size=size)
    sampler, _ = centre_sampler(sites, PRIOR)
    layout, prior = sampler.model[:2]
    chain = sampler.start(3, random)
    draw = sampler.advance(chain, random, Segment(1, 2, warming=False), TaskProgress())
    named = {name: float(draw[0, column]) for name, column in sampler.columns.items()}
    centres = [naive.Centre(*marks) for marks in zip(*centres_of(draw, sites, PRIOR)[1:])]
    values = chain.state.values

    def plain(centres=centres, baseline=values[at.BASELINE], **changes):
        now = {**named, **changes}
        rho = naive.intensity(sites, centres, now)
        return naive.effects_log_likelihood(sites, rho, np.exp(baseline), now["area_variance"])

    def close_to(after):
        return pytest.approx(after - plain(), rel=1e-5, abs=0.001)

    for kept in range(len(centres)):
        work = sampler.caches(chain.state)
        gain = clusters_gain(layout, work, chain.state.slots, (kept, len(centres), len(centres)), 0)
        gain += effects.effects_gain(layout, prior, values, work, (at.NEW_CLUSTERS, at.BASE))
        assert gain == close_to(plain(centres[:kept], work.totals[at.NEW_BASELINE]))

    work = sampler.caches(chain.state)
    moved = copy.copy(values)
    moved[-1] += 0.3
    gain = base_gain(layout, prior, moved, work)
    gain += effects.effects_gain(layout, prior, moved, work, (at.CLUSTERS, at.NEW_BASE))
    assert gain == close_to(plain(baseline=work.totals[at.NEW_BASELINE], covariate_0=moved[-1]))

    moved = copy.copy(values)
    moved[[at.VARIANCE, at.BASELINE]] = 0.5, values[at.BASELINE] + 0.1
    gain = effects.effects_terms(layout, prior, moved, work) - effects.effects_terms(layout, prior, values, work)
    assert gain == close_to(plain(baseline=moved[at.BASELINE], area_variance=0.02))


def test_the_variance_and_a_coefficient_have_the_posterior_that_a_grid_gives():
    random = np.random.default_rng(3)
    sites = uneven_sites(random, places=15)._replace(focus_km=np.empty((0, 15)))
    sampler, _ = centre_sampler(sites, replace(PRIOR, mean_centres=0))
    draws = thinned_draws(sampler, random, 100, 5, 8000)
    axes = np.linspace(np.log(1e-4), np.log(4), 80), np.linspace(-1, 1, 60), np.linspace(-3, 1, 80)
    log_variance, slope, baseline = np.meshgrid(*axes, indexing="ij", sparse=True)
    logs = -(slope**2) / 2e4
    for cases, weight, x in zip(sites.cases, sites.weights[0], sites.covariates[:, 0]):
        odds = weight * np.exp(log_variance + baseline + slope * x)
        logs = logs + stats.nbinom.logpmf(cases, np.exp(-log_variance), 1 / (1 + odds))
    chances = special.softmax(logs)
    sampled = np.log(draws[:, sampler.columns["area_variance"]]), draws[:, sampler.columns["covariate_0"]]
    for found, grid in zip(sampled, (log_variance, slope)):
        for power in (1, 2):
            error = error_of_mean(found[None] ** power)
            assert np.mean(found**power) == pytest.approx((chances * grid**power).sum(), abs=4 * error)
        assert error_of_mean(found[None]) < 0.05 * found.std()


def test_scouting_finds_a_narrow_rise_that_no_centre_explains():
    random = np.random.default_rng(1)
    sites = uneven_sites(random, places=1500, terms=0)
    rise = 1 + 2 * naive.bump(sites.points, (7, 12), 0.6)
    sampler, _ = centre_sampler(sites._replace(cases=random.poisson(sites.weights[0] * rise).astype(float)), PRIOR)
    state = sampler.start(0, random).state
    found = scout(sampler.model, state, sampler.caches(state), random)
    assert np.hypot(*(found[0, :2] - (7, 12))) < 0.5
    assert ((found[:, at.RADIUS : at.TIME] >= 0) & (found[:, at.RADIUS : at.TIME] <= 1 + 1e-12)).all()


def test_only_area_effects_narrow_the_largest_radius_and_only_on_a_long_map():
    def largest(study, **options):
        return area_problem(study, CentreOptions(**options)).prior.max_radius_km

    square = grid_study([1] * 144)
    assert largest(square, area_effects=True) == largest(square)
    strip = point_study([(x, y) for x in range(101) for y in range(5)], [1] * 505)
    assert largest(strip) == pytest.approx(np.hypot(100, 4) / 8)
    assert largest(strip, area_effects=True) == pytest.approx((400 / (4 * np.pi)) ** 0.5)
    assert largest(strip, area_effects=True, max_radius_km=30) == 30


@pytest.mark.parametrize(
    ("effects", "largest", "warnings"), [(True, None, 0), (True, 5.6, 0), (True, 5.7, 1), (False, 30, 0)]
)
def test_radii_that_could_raise_the_whole_map_get_a_warning(effects, largest, warnings):
    log = Log()
    CentreOptions(area_effects=effects, max_radius_km=largest).prior(shapely.box(0, 0, 100, 4), 1, log)
    assert log.text.count("With radii over 5.642 km") == warnings


def test_case_locations_have_no_area_effects():
    people = shape_features(shapely.points([(0, 0), (1000, 0), (0, 1000)]))
    with pytest.raises(InputError, match="counts in areas"):
        event_clusters(people, people, options=CentreOptions(area_effects=True))
