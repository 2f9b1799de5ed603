"""What the kernels work on."""

from __future__ import annotations

import math
from typing import NamedTuple

from ....arrays import Array, Floats, Ints, Mask
from ....compiled import inlined

MAX_CENTRES = 100
SLOTS = 2 * MAX_CENTRES + 2  # room for a proposal that replaces every centre
GAUSSIAN_CUT = 4.5  # a bump is 0 past this many standard deviations, where it would be below 0.00004
# the free form is 1 out to half the radius, and has five sampled steps out to three radii
STEPS = 5
STEP_WIDTH = 0.5

# A centre's row. Radius, excess, time and duration are shares of their prior's range, so each is uniform on 0 to 1.
# Every centre has them all: those that its kind does not use follow their prior.
X, Y, RADIUS, EXCESS, TIME, DURATION, KIND, RADIUS_SCORE = range(8)
SPACE_ONLY = 0
TIME_ONLY = 1

# `State.values`. After the steps come each focus's excess and range (as shares), and then the coefficients.
# With area effects, the baseline is a logarithm and the variance a share.
LOG_ODDS, COMMON_RADIUS, BACKGROUND, BASELINE, VARIANCE, FIRST_STEP = range(6)
FIRST_FOCUS = FIRST_STEP + STEPS

_SHARED_MOVES = ("shape", "focus", "coefficients", "background", "variance")
MOVES = ("birth", "death", "shift", "size", "split", "merge", "jump", "kind", "recall", *_SHARED_MOVES)
BIRTH, DEATH, SHIFT, SIZE, SPLIT, MERGE, JUMP, NEW_KIND, RECALL = range(9)
SHAPE, FOCUS, COEFFICIENTS, NEW_BACKGROUND, NEW_VARIANCE = range(9, 14)

# The rows of `Map.cells` and `Work.cells`.
CASES, SUBJECTS, TIMES, POINT_SHARE, FIRST_WEIGHT = range(5)
CLUSTERS, NEW_CLUSTERS, BASE, NEW_BASE = range(4)  # 1 + Σ m·h, and the rest of ρ (times the odds, for labels)

# The rows of `Map.areas` and `Work.areas`, which only area effects use.
AREA_CASES, AREA_EXPECTED = range(2)  # the expected counts add up to the cases
FITTED, NEW_FITTED, LEVERAGE = range(3)  # Σ weight·ρ over the periods, and the area's weight in the baseline

# `Work.totals`: Σ weight·ρ, the log of the centres' interaction, Σ leverage·fitted, and the baseline's precision.
TOTAL, NEW_TOTAL, INTERACTION, LEVERED, NEW_LEVERED, NEW_BASELINE, INFORMATION = range(7)


class Span(NamedTuple):
    """The range of a log-uniform prior."""

    low: float
    width: float


class Prior(NamedTuple):
    """`CentrePrior` in the form that the kernels read."""

    radius: Span
    excess: Span
    duration: Span
    variance: Span
    periods: int
    log_mean: float
    log_inhibition: float
    inhibition_km: float
    smooth_km: float  # the range of the radii's Gaussian process, or 0 without one
    common: bool
    free_form: bool
    area_effects: bool
    coefficient_precision: float
    log_odds_precision: float


class Map(NamedTuple):
    """The sites, reordered so that each block of neighbouring places is a run of points and a run of cells."""

    points: Floats  # [x, y and then each focus's distance, point]
    starts: Ints  # [first point and first cell, place]
    cell_points: Array  # uint32 [first and end, cell]: the points of each cell's place
    blocks: Ints  # [first place, first point and first cell, block]
    boxes: Floats  # [west, south, east and north, block]
    cells: Floats  # [row, cell], with the covariates after the weights
    areas: Floats  # [row, place]
    counts: Floats  # [a number of cases and how many places have it, distinct number]
    n_backgrounds: int
    total_cases: float
    labels: bool
    effects: bool  # whether the likelihood has area effects, which without any case it has not


class Frame(NamedTuple):
    """A raster's south-west corner and the side of its pixels, in km."""

    west: float
    south: float
    pixel: float


class Guide(NamedTuple):
    """Where a centre may lie, and where the data suggest one for each band of radii."""

    inside: Mask  # [row, column]
    frame: Frame
    area: float
    hints: Floats  # [chance, running total of chances and likely excess, band, pixel]
    hint_frame: Frame
    hint_columns: int


class Model(NamedTuple):
    """All that the chains share, and never change."""

    map: Map
    prior: Prior
    guide: Guide
    background_logs: Floats
    directions: Floats  # [direction, log odds and coefficients], each about a posterior standard deviation long
    reported: Ints


class State(NamedTuple):
    """All that is sampled: the centres, and the parameters of the whole map."""

    centres: Floats  # [slot, column]
    slots: Ints  # the live centres' slots, then the free ones; a proposal's new centres take the first free slots
    live: Ints  # one number: how many centres there are
    values: Floats


class Work(NamedTuple):
    """Caches, which follow from the state."""

    bumps: Array  # float32 [slot, cell]: m·h, valid only in the blocks that the centre reaches
    reached: Mask  # [slot, block], with a last row for the blocks that a proposal changes
    cells: Floats
    heights: Floats  # [point], with room for four more
    running: Floats  # likewise: the sum of the heights up to each point
    areas: Floats
    totals: Floats
    before: Floats  # the state's values, to go back to
    factor: Floats  # [centre and two more, centre]: room for `log_interaction`


@inlined
def value_at(span: Span, share: float) -> float:
    """The value that lies this share of the way through a log-uniform prior."""
    return math.exp(span.low + span.width * share)
