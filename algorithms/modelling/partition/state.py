"""What the kernels work on. Fields that are read together share a record, and so a cache line."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import Array, Floats, Ints

MOVES = ("birth", "death", "shift", "height", "hyper", "reorder", "relocate")
BIRTH, DEATH, SHIFT, HEIGHT, HYPER, REORDER, RELOCATE = range(len(MOVES))
NONE = -1  # in place of an area or a label

# From its highest bits down, an area's label holds the borders to its centre, that centre's random key, and the
# centre. The keys give the centres their order, so each area belongs to the centre that offers it the lowest label.
UNREACHED = (1 << 62) - 1

# A cluster is stored at its centre's index. `evidence` is NaN until it, and with it `excess`, is needed.
_NOW = ("y", "e", "height", "evidence", "excess")
_ON_TRIAL = (*(f"new_{name}" for name in _NOW), "new_mean", "new_variance", "new_peak")
_WHOLE = [("label", "i8"), ("touched", "i8")]  # `label` is the centre's own, or NONE
CLUSTER = np.dtype([(name, "f8") for name in _NOW + _ON_TRIAL] + _WHOLE, align=True)

# Kernels pass this one record about, since every field of a tuple would have to be spelled out at each call.
_PRIOR = ("log_keep", "shape", "rate", "mean_precision")  # `log_keep` is log(1 - penalty)
_TEMPERING = ("power", "heat")  # of the likelihood, and of `Guide.tilt`
_LAYOUT = ("size", "centre_bits", "lower_bits", "by_table")  # `lower_bits` are a label's centre and key together
SCALARS = np.dtype(
    [(name, "f8") for name in ("mu", "precision", "prior_exposure", *_PRIOR, *_TEMPERING)]
    + [(name, "i8") for name in ("k", "changes", "touched", "visits", *_LAYOUT)],
    align=True,
)


class Guide(NamedTuple):
    """Where new centres are proposed, and where heat draws them to."""

    urn: Array  # each area, at least once
    log_weights: Floats  # of each area: its chance of being drawn, times the number of areas
    tilt: Floats  # of each area: what a centre there adds to the log prior, at full heat


class Clusters(NamedTuple):
    """The centres, with their clusters' counts and heights."""

    scalars: Array  # one SCALARS
    records: Array  # CLUSTER
    centres: Array  # the first k, in no order
    touched: Array  # the clusters that the move on trial changes


class Counts(NamedTuple):
    """Of each area, and then zeros to fill the last block of the table."""

    observed: Floats
    exposure: Floats  # the expected count times the category's factor


class Search(NamedTuple):
    """The graph and the labels, with room for a move on trial."""

    starts: Array  # the graph, unsigned so that indexing needs no test of sign
    others: Array
    labels: Ints
    changed: Array  # the areas that the move on trial relabelled
    old_labels: Ints  # of those
    work: Ints  # [4, area + 2]


class Table(NamedTuple):
    """The same for a small map, whose distances are all known. On a large one each array is empty."""

    distances: Array  # bytes, flat; each row repeats its last entry to fill a block
    labels: Array  # in 32 bits; then as many for those on trial, and as many for the areas that change hands
    blocks: Array  # where the blocks begin that the move on trial changes
    taken: Array  # whether a centre has this key, since 32 bits leave too few keys to trust to chance
