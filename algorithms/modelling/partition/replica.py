"""One partition with its heights, as the arrays that the kernels work on."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import DTypeLike

from ...arrays import Array, Floats, Ints
from .layout import Layout
from .moves import make_moves
from .prior import PartitionPrior
from .state import CLUSTER, NONE, SCALARS, UNREACHED, Clusters, Counts, Guide, Search, Table

_LINE = 64  # bytes
_TABLE_UP_TO = 20  # k² for each area: a death reads k rows of the table, and a search visits a k-th of the map


@dataclass
class Replica:
    """It holds only what it changes, so that a chain can be copied or sent to a worker cheaply."""

    clusters: Clusters
    labels: Ints
    taken: Array
    groups: Ints  # of each level of the category
    log_factors: Floats  # of each group

    @property
    def scalars(self) -> np.void:
        """The one record of `state.SCALARS`."""
        record: np.void = self.clusters.scalars[0]
        return record

    @property
    def centres(self) -> Array:
        """In no order."""
        return self.clusters.centres[: self.scalars["k"]]

    @property
    def owners(self) -> Ints:
        """Each area's centre."""
        return self.labels & ((1 << int(self.scalars["centre_bits"])) - 1)

    @property
    def heights(self) -> Floats:
        """Each area's log risk, without its category's factor."""
        heights: Floats = self.clusters.records["height"][self.owners]
        return heights


class Workspace:
    """The map, its counts and the scratch arrays, which a chain's replicas use in turn."""

    def __init__(self, layout: Layout, observed: Floats, expected: Floats) -> None:
        size = len(layout.order)
        tabled = layout.padded if layout.distances.size else 0
        self.layout = layout
        self.counts = Counts(_aligned(layout.padded, float), _aligned(layout.padded, float))
        self.counts.observed[:size] = observed
        self.counts.exposure[:size] = expected
        changed = np.zeros(2 * size + 1, np.uint32)  # a move makes two searches, and each writes one place ahead
        self._search = changed, np.zeros(2 * size + 1, np.int64), np.zeros((4, size + 2), np.int64)
        self._table = layout.distances.ravel(), _aligned(3 * tabled, np.uint32), np.zeros(tabled + 1, np.uint32)

    def move(
        self,
        replica: Replica,
        guide: Guide,
        menu: Ints,
        count: int,
        tally: Ints,
        stop: Array,
        random: np.random.Generator,
    ) -> float:
        """`make_moves`, by the quicker of the table and the searches. Both make the same moves."""
        scalars = replica.scalars
        scalars["visits"] = 0
        scalars["by_table"] = len(replica.taken) > 0 and scalars["k"] ** 2 <= _TABLE_UP_TO * len(replica.labels)
        search = Search(self.layout.starts, self.layout.others, replica.labels, *self._search)
        table = Table(*self._table, replica.taken)
        return make_moves(replica.clusters, self.counts, search, table, guide, menu, count, tally, stop, random)

    def cost(self, replica: Replica, count: int) -> float:
        """Of each of the `count` moves just made, in visits of a search to an area. A clock would spoil the seed."""
        visits = float(replica.scalars["visits"]) / count
        return 10 + 0.6 * visits + len(replica.labels) / 170 if replica.scalars["by_table"] else 15 + visits


def _aligned(length: int, dtype: DTypeLike) -> Array:
    """Zeros that begin a cache line, so that no vector straddles two."""
    room = np.zeros(length + _LINE, dtype)
    start = -room.ctypes.data % _LINE // room.itemsize
    return room[start : start + length]


def new_replica(
    workspace: Workspace, prior: PartitionPrior, k: int, groups: Ints, random: np.random.Generator
) -> Replica:
    """`k` centres at random, with heights near their data."""
    layout = workspace.layout
    counts = workspace.counts
    size = len(layout.order)
    keys = 1 << (layout.lower_bits - layout.centre_bits)
    centres = random.choice(size, k, replace=False)
    own_labels = random.choice(keys, k, replace=False).astype(np.int64) << layout.centre_bits | centres
    taken = np.zeros(keys if layout.distances.size else 0, np.uint8)
    if layout.distances.size:
        taken[own_labels >> layout.centre_bits] = 1
    mu = math.log((counts.observed.sum() + 0.5) / (counts.exposure.sum() + 0.5)) + random.normal(0, 0.2)
    precision = 10 ** random.uniform(0, 2)
    scalars = np.zeros(1, SCALARS)
    scalars[["mu", "precision", "prior_exposure", "power"]] = mu, precision, precision * math.exp(-mu), 1
    scalars[["log_keep", "shape", "rate"]] = math.log1p(-prior.penalty), prior.shape, prior.rate
    scalars["mean_precision"] = 1 / prior.mean_variance
    scalars[["k", "size", "centre_bits", "lower_bits"]] = k, size, layout.centre_bits, layout.lower_bits
    records = np.zeros(size, CLUSTER)
    records["label"] = NONE
    records["label"][centres] = own_labels
    clusters = Clusters(
        scalars, records, np.pad(centres, (0, size - k)).astype(np.uint32), np.zeros(size + 1, np.uint32)
    )
    replica = Replica(clusters, _first_labels(layout, own_labels), taken, groups, np.zeros(len(groups)))
    y, e = (np.bincount(replica.owners, each[:size], size) for each in counts)
    records["height"] = np.log((y + precision) / (e + precision * math.exp(-mu)))
    return replica


def _first_labels(layout: Layout, own_labels: Ints) -> Ints:
    """Spread the centres' labels outward, a border at a time."""
    labels = np.full(len(layout.order), UNREACHED, np.int64)
    front = own_labels & ((1 << layout.centre_bits) - 1)
    labels[front] = own_labels
    while len(front):
        first = layout.starts[front].astype(np.int64)
        degrees = layout.starts[front + 1] - first
        links = np.repeat(first - np.cumsum(degrees) + degrees, degrees) + np.arange(degrees.sum())
        others = layout.others[links].astype(np.int64)
        offers = np.repeat(labels[front] + (1 << layout.lower_bits), degrees)
        front = np.unique(others[labels[others] == UNREACHED])
        np.minimum.at(labels, others, offers)
    return labels
