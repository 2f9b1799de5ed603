"""The map as the kernels want it: neighbours close together in memory, and on a small map all distances."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from ...arrays import Array, Ints
from ...study.graph import Graph
from .lanes import LANES

_MOST_IN_TABLE = 8191  # areas; the table then takes 64 MB
_FARTHEST_IN_TABLE = 255  # borders


@dataclass(frozen=True)
class Layout:
    """Areas are numbered anew: `order` holds each one's number in the study, and `places` the reverse."""

    order: Ints
    places: Ints
    starts: Array
    others: Array
    distances: Array  # bytes, [area, padded area]; empty on a large map
    centre_bits: int  # of a label
    lower_bits: int  # of its centre and key together

    @property
    def padded(self) -> int:
        """The number of areas, rounded up to whole blocks."""
        return len(self.order) + -len(self.order) % LANES


def lay_out(graph: Graph) -> Layout:
    """The graph must be connected."""
    size = len(graph)
    centre_bits = size.bit_length()
    links = sparse.csr_matrix((np.ones(len(graph.others), bool), graph.others, graph.starts), (size, size))
    distances = None
    if size <= _MOST_IN_TABLE:  # a label of 32 bits has as many for its key as for its centre
        distances = _distances(graph, min(_FARTHEST_IN_TABLE, (1 << (32 - 2 * centre_bits)) - 2))
    if distances is None:
        order = reverse_cuthill_mckee(links, symmetric_mode=True).astype(np.int64)
        distances = np.zeros((0, 0), np.uint8)
        lower_bits = 62 - min(centre_bits, 20)  # no two units within the limits are 2²⁰ borders apart
    else:
        order = _in_blocks(distances, np.arange(size))
        distances = np.take(distances[order], np.pad(order, (0, -size % LANES), "edge"), axis=1)
        lower_bits = 2 * centre_bits
    places = np.argsort(order)
    graph = Graph.from_pairs(size, places[graph.pairs])
    starts = graph.starts.astype(np.uint32)
    return Layout(order, places, starts, graph.others.astype(np.uint32), distances, centre_bits, lower_bits)


def _distances(graph: Graph, farthest: int) -> Array | None:
    """The borders between all pairs of areas, or nothing if some are farther apart.

    All searches advance together, with a bit for each, which is many times quicker than scipy's one at a time.
    """
    size = len(graph)
    distances = np.zeros((size, size), np.uint8)
    reached = np.packbits(np.eye(size, size + -size % 64, dtype=bool), axis=1).view(np.uint64)
    for _ in range(farthest + 1):
        beyond = np.unpackbits((~reached).view(np.uint8), axis=1, count=size)
        if not beyond.any():
            return distances
        distances += beyond
        reached |= np.bitwise_or.reduceat(reached[graph.others], graph.starts[:-1], axis=0)
    return None


def _in_blocks(distances: Array, areas: Ints) -> Ints:
    """Halve the areas across their longest extent, again and again, so that each block is compact."""
    if len(areas) <= LANES:
        return areas
    one = areas[distances[areas[0], areas].argmax()]
    other = areas[distances[one, areas].argmax()]
    ends = [areas[np.argsort(distances[end, areas], kind="stable")[: LANES // 2]] for end in (one, other)]
    near, far = (distances[np.ix_(end, areas)].sum(axis=0, dtype=np.int64) for end in ends)
    areas = areas[np.argsort(near - far, kind="stable")]
    half = LANES * (-(-len(areas) // LANES) // 2)
    return np.concatenate([_in_blocks(distances, areas[:half]), _in_blocks(distances, areas[half:])])
