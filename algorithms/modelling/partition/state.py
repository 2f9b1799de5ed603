"""What the kernels work on. Fields that are read together share a record, and so a cache line."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import Array, Floats
from ...compiled import Function, _compile

MOVES = ("birth", "death", "shift", "switch", "height", "hyper", "reorder", "relocate")
BIRTH, DEATH, SHIFT, SWITCH, HEIGHT, HYPER, REORDER, RELOCATE = range(len(MOVES))

# An area's label is STEP × the borders to its centre + that centre's key. The order of the random keys is the
# order of the centres, so each area belongs to the centre that offers it the lowest label.
STEP = 1 << 42
UNREACHED = 1 << 62

AREA = np.dtype([("label", "i8"), ("owner", "u4"), ("logged", "u4"), ("y", "f8"), ("e", "f8")], align=True)
CHANGE = np.dtype([("label", "i8"), ("owner", "u4"), ("area", "u4")], align=True)
# A cluster is stored at its centre's index. `evidence` is NaN until it is needed.
CLUSTER = np.dtype(
    [(name, "f8") for name in ("y", "e", "height", "evidence", "new_y", "new_e", "new_height", "new_evidence")]
    + [("place", "i4"), ("touched", "i4")],
    align=True,
)
SCALARS = np.dtype(
    [(name, "f8") for name in ("mu", "precision", "prior_exposure", "power")]
    + [(name, "i8") for name in ("k", "changes", "touched")],
    align=True,
)


class Model(NamedTuple):
    starts: Array  # the graph, unsigned so that indexing needs no test of sign
    others: Array
    log_keep: float  # log(1 - penalty)
    shape: float
    rate: float
    mean_precision: float


class State(NamedTuple):
    areas: Array  # AREA
    clusters: Array  # CLUSTER
    scalars: Array  # one SCALARS; the likelihood is raised to `power`
    centres: Array  # the first k, in no order; a cluster's `place` is its index here
    changes: Array  # CHANGE: what the move on trial overwrote
    touched: Array  # the clusters that it changed
    work: Array  # [4, area + 2], for the searches


class Proposals(NamedTuple):
    menu: Array  # each move, repeated in proportion to its probability
    sites: Array  # likewise each area, as the site of a birth
    site_chances: Floats


def lean(function: Function) -> Function:
    """A kernel that allocates nothing, and so can do without counting references to the arrays of a state."""
    return _compile(function, _nrt=False)


def lean_inlined(function: Function) -> Function:
    return _compile(function, _nrt=False, forceinline=True)


def empty_state(observed: Floats, expected: Floats) -> State:
    """A state with no centres yet."""
    size = len(observed)
    areas = np.zeros(size, AREA)
    areas["label"], areas["y"], areas["e"] = UNREACHED, observed, expected
    centres, touched, work = (np.zeros(shape, np.uint32) for shape in (size, size, (4, size + 2)))
    return State(areas, np.zeros(size, CLUSTER), np.zeros(1, SCALARS), centres, np.zeros(size, CHANGE), touched, work)
