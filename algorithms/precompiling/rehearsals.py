"""For each method, small runs that between them call every version of its kernels.

numba compiles a version for each list of argument types. So an option, or a kind of data, needs a run here if it
leads to another kernel or to other types.
"""

from __future__ import annotations

from typing import Any, get_args

from ..functions.words import CarModelWord
from .invented import areas, points

Arguments = dict[str, Any]


def rehearsals(method: str) -> list[Arguments]:
    """The arguments of each run, with the plain one first."""
    plain, variants = _table()[method]
    return [{**plain, **changes} for changes in [{}, *variants]]


def _table() -> dict[str, tuple[Arguments, list[Arguments]]]:
    """By method: a plain run, and what each further run changes."""
    layer = {"areas": areas(), "id": "code"}
    counts = {**layer, "observed": "cases", "expected": "expected"}
    tested = {**counts, "replicates": 99}
    sampled = {**counts, "chains": 2, "draws": 20}
    timed = {"areas": areas(periods=4), "time": "year"}
    binomial = {"model": "binomial", "expected": None, "population": "people"}
    common = {"areas": areas(usual=10_000_000)}  # too many cases for 16 bits
    wide = {"areas": areas(side=15)}  # some kernels pay only on a larger map
    days = {"areas": areas(periods=28, usual=0.03), "time": "day"}  # so few cases are searched one by one
    permutation = {"model": "permutation", "expected": None}
    ellipses = {"shape": "ellipses"}
    covariates = {"covariates": ["height"]}
    events = {"cases": points(60), "background": areas(), "expected": "expected", "chains": 2, "draws": 20}
    controls = {"background": None, "expected": None, "controls": points(120)}
    simulated = {"expected": "expected", "focus_code": "A0", "risks": [1, 3], "simulations": 20, "null_simulations": 99}
    return {
        "circularscan": (tested, [binomial, common, ellipses, {"secondary": "gini"}, {"max_areas": 5}]),
        "flexiblescan": ({**tested, "max_areas": 6}, [binomial, common, {"restricted": True}]),
        "car": (sampled, [covariates, *({"model": model} for model in get_args(CarModelWord)[1:])]),
        "meet": (tested, [{**wide, "scales_km": [20]}]),
        "focusedtest": ({**tested, "focus_codes": "A0"}, []),
        "spacetimescan": (
            {**tested, **timed},
            [
                {"trend": "each period"},
                {"prospective": True},
                permutation,
                binomial,
                {"areas": areas(side=15, periods=2)},
                days,
                {**days, **permutation, "weekdays": True},
            ],
        ),
        "temporalscan": ({**tested, **timed}, [{"prospective": True}, binomial]),
        "partition": (sampled, [timed, {"category": "bank"}]),
        "clustercentres": (sampled, [{"area_effects": True}, timed, covariates, {"shape": "free_form"}]),
        "spacetimecar": ({**sampled, **timed}, [covariates]),
        "trendscan": ({**tested, **timed}, []),
        "valuescan": (
            {**layer, "value": "height", "replicates": 99},
            [
                {"model": "ordinal", "value": "grade"},
                {"model": "multinomial", "value": "grade"},
                {"model": "survival", "value": "expected", "event": "died"},
                wide,
                timed,
            ],
        ),
        "eventclusters": (events, [{"time": "year"}, controls]),
        "power": ({**layer, **simulated, "methods": ["score", "car", "circular", "flexible", "meet"]}, []),
    }
