"""`cluster_centres`: cluster centres from counts in areas."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ...arguments import choice
from ...modelling.centres.areas import cluster_centres as fit_centres
from ...modelling.centres.model import Shape, Sizes
from ...modelling.centres.options import CentreOptions
from ...monitor import Monitor
from ...results.analysis import Analysis
from ...results.outcome import RasterLayer
from ...sampling.chains import Sampling
from ...simulation.tasks import Engine
from ..calling import method
from ..inputs import Layer, categories_of, count_fields, features_of
from ..words import RepeatsWord, TimeUnitWord, plain_threshold, ratio_scale
from .centre_finding import area_effects_advice
from .centre_outcome import centre_outcome
from .options import ShapeWord, SizesWord, known_foci, study_or_panel, timing, warn_of_idle_reach

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from pandas import DataFrame


class CentresAnalysis(Analysis):
    """The result of `cluster_centres`.

    Attributes
    ----------
    centres : GeoDataFrame
        A point for each likely centre, with `prob`, `radius_km`, `excess`, `kind`, `time` and `duration`.
    density : RasterLayer
        The expected number of centres for each km². A raster is no file, but a plain record: its `values` are an
        array [row, column] from the north-west corner, with NaN outside the region, and its `bounds` are west,
        south, east and north in the input's CRS.
    parameters : DataFrame
        A row for each of the model's parameters, with its 95% interval.
    p_any : float
        The probability of any cluster, apart from the known foci.
    max_rhat, min_ess : float
        The largest R-hat and the smallest effective sample size. `finding` says so first if they fall short.
    """

    centres: GeoDataFrame
    density: RasterLayer
    parameters: DataFrame
    p_any: float
    max_rhat: float
    min_ess: float


@method
def cluster_centres(
    areas: Layer,
    observed: str,
    *,
    expected: str | None = None,
    population: str | None = None,
    id: str | None = None,
    name: str | None = None,
    repeats: RepeatsWord = "auto",
    foci: Layer | None = None,
    covariates: Sequence[str] = (),
    categories: Sequence[str] = (),
    time: str | None = None,
    time_unit: TimeUnitWord = "auto",
    time_step: float | None = None,
    prior_centres: float = 1,
    min_radius_km: float | None = None,
    max_radius_km: float | None = None,
    sizes: SizesWord = "own",
    shape: ShapeWord = "gaussian",
    inhibition: float = 1,
    inhibition_km: float | None = None,
    buffer_km: float | None = None,
    chains: int = 4,
    draws: int | None = None,
    seed: int = 1,
    threshold: float | None = None,
    scale: float = 100,
    breaks: str | Sequence[float] = (),
    x: str | None = None,
    y: str | None = None,
    subject: str | None = None,
    source: str | None = None,
    engine: Engine | None = None,
    monitor: Monitor | None = None,
    area_effects: bool = False,
) -> CentresAnalysis:
    """Estimate how many clusters there are, where and how wide, from counts in areas (Lawson and Clark).

    Parameters
    ----------
    areas : GeoDataFrame or path
        Polygons, or points that stand for areas.
    observed : str
        The field of cases or deaths.
    expected, population : str, optional
        The field of expected cases, or of people. One is enough.
    id : str, optional
        The field of area codes. Without it each row is an area.
    name : str, optional
        The field of area names. By default it is guessed.
    repeats : {"auto", "add", "once"}
        Whether the counts of rows with one code (and time) add up or count once.
    foci : GeoDataFrame or path, optional
        Known sources: points, lines or polygons. Each gets an excess of its own, apart from the centres.
    covariates, categories : list of str, optional
        Fields to adjust for, and those that are categories whatever they hold.
    time : str, optional
        A field of dates or numbers. Clusters then also have an extent in time.
    time_unit : {"auto", "day", "week", "month", "year"}
        What dates are grouped by. By default, their own step.
    time_step : float, optional
        The length of a period, in those units or in the field's numbers.
    prior_centres : float
        The number of centres expected beforehand.
    min_radius_km, max_radius_km : float, optional
        The range of a cluster's radius. By default it follows from the map, and is logged.
    sizes : {"own", "common", "smooth"}
        A radius for each centre, one for all, or radii that vary smoothly over the map.
    shape : {"gaussian", "free_form"}
        How the excess falls with distance.
    inhibition : float
        Strauss's γ, the factor on the prior for each close pair of centres. 1 is none.
    inhibition_km : float, optional
        What counts as close. By default twice the smallest radius.
    buffer_km : float, optional
        How far outside the region a centre may lie. By default the smallest radius.
    chains : int
        Independent chains, which R-hat compares.
    draws : int, optional
        Kept from each chain. By default, as many as convergence needs, which can take minutes.
    seed : int
        One seed gives one result.
    threshold : float, optional
        The risk, on the scale, whose probability of being exceeded is mapped. By default "as expected".
    scale : float
        The value that means "as expected".
    breaks : list of float, optional
        The map's class limits.
    x, y : str, optional
        Fields of the areas' centres in the layer's CRS, in place of the centroids.
    subject : str, optional
        What is counted, among whom and when. By default, that of the step that made the input.
    source : str, optional
        Where the counts come from, for the source line. By default, that of the step that made the input.
    engine : Engine, optional
        What runs the chains. By default, threads.
    monitor : Monitor, optional
        Receives the log and the progress, and may cancel.
    area_effects : bool
        Give each area a factor of its own, so that only a rise that neighbours share needs a centre. Large counts
        need it. `parameters` then has the factors' `area_variance`, and `cc_risk` leaves them out.

    Returns
    -------
    CentresAnalysis
        Its `areas` gain `cc_risk` (the posterior median), `cc_lo`, `cc_hi` and `cc_pgt`.

    Examples
    --------
    Twenty draws only show the call. Leave `draws` out for a result that can be used.

    >>> import diseasemap as dm
    >>> result = dm.cluster_centres(dm.sample("tokyo"), "deaths", expected="expected", chains=2, draws=20)
    >>> round(result.p_any, 2)
    1.0
    """
    monitor = monitor or Monitor()
    ratios = ratio_scale(scale, breaks)
    limit = plain_threshold(threshold, ratios)
    sampling = Sampling(chains, draws, seed, engine)
    options = CentreOptions(
        mean_centres=prior_centres,
        inhibition=inhibition,
        inhibition_km=inhibition_km,
        min_radius_km=min_radius_km,
        max_radius_km=max_radius_km,
        sizes=choice(Sizes, sizes),
        shape=choice(Shape, shape),
        buffer_km=buffer_km,
        area_effects=area_effects,
    )
    warn_of_idle_reach(options, monitor)
    features = features_of(areas)
    fields = replace(
        count_fields(observed, expected, population, id, repeats, name),
        x=x,
        y=y,
        covariates=covariates,
        categories=categories_of(features, covariates, categories),
    )
    data = study_or_panel(features, fields, timing(time, time_unit, time_step, monitor), monitor)
    result = fit_centres(data, options, known_foci(foci, features, monitor), sampling)
    if advice := area_effects_advice(result):
        monitor.warn(advice)
    return CentresAnalysis(centre_outcome(result, ratios, limit, monitor), result)
