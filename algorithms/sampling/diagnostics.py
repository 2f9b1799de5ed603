"""Rank-normalised split R-hat and bulk effective sample size (Vehtari et al. 2021), for one quantity at a time.

See docs/methods/car.md, "Convergence".
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy import special

from ..arrays import Array, Floats, Ints
from ..compiled import kernel, summing


def normal_scores(size: int) -> Floats:
    """The score of each rank from 1 to `size`, in steps of a half, since ties share their mean rank."""
    return special.ndtri((np.arange(2, 2 * size + 1) / 2 - 0.375) / (size + 0.25))


def split_chains(draws: Array) -> Array:
    """From [chain, draw, ...] to twice the chains at half the length. An odd middle draw is dropped."""
    half = draws.shape[1] // 2
    return np.concatenate([draws[:, :half], draws[:, -half:]])


class Workspace(NamedTuple):
    """Scratch arrays for one quantity."""

    scores: Floats  # from `normal_scores`
    chains: Floats  # [half chain, draw]
    flat: Floats  # the same memory
    means: Floats
    folded: Floats
    folded_order: Ints


def make_workspace(n_halves: int, length: int) -> Workspace:
    """For that many half chains of that length."""
    size = n_halves * length
    chains = np.empty((n_halves, length))
    order = np.empty(size, dtype=np.int64)
    return Workspace(normal_scores(size), chains, chains.reshape(size), np.empty(n_halves), np.empty(size), order)


@kernel
def rhat_and_ess(values: Floats, order: Ints, work: Workspace) -> tuple[float, float]:
    """`values` is one half chain after another, and `order` sorts it. A constant has nothing left to converge."""
    scores, chains, flat, means, folded, folded_order = work
    if values[order[0]] == values[order[-1]]:
        return 1.0, float(len(values))
    _fold(values, order, folded, folded_order)
    _normalise(folded, folded_order, scores, flat)
    within, overall = _centre(chains, means)
    tails = _rhat(within, overall)
    _normalise(values, order, scores, flat)
    within, overall = _centre(chains, means)
    return max(_rhat(within, overall), tails), _effective_size(chains, within, overall)


def effective_size(chains: Array) -> float:
    """Of the values themselves, given as [half chain, draw], and not of their ranks."""
    centred = np.array(chains, dtype=float, order="C")
    return _effective_size(centred, *_centre(centred, np.empty(len(chains))))


@kernel
def mean_and_variance(values: Floats) -> tuple[float, float]:
    """The variance is the mean square, with no correction."""
    total = 0.0
    for index in range(len(values)):
        total += values[index]
    mean = total / len(values)
    squares = 0.0
    for index in range(len(values)):
        squares += (values[index] - mean) * (values[index] - mean)
    return mean, squares / len(values)


@kernel
def _normalise(values: Floats, order: Ints, scores: Floats, result: Floats) -> None:
    """Each value as the normal score of its rank. Ties share their mean rank."""
    first = 0
    while first < len(order):
        last = first
        while last + 1 < len(order) and values[order[last + 1]] == values[order[first]]:
            last += 1
        for rank in range(first, last + 1):
            result[order[rank]] = scores[first + last]
        first = last + 1


@kernel
def _fold(values: Floats, order: Ints, folded: Floats, folded_order: Ints) -> None:
    """The distances from the median, and their order, by merging the two sorted halves."""
    above = len(order) // 2
    below = above - 1
    middle = (values[order[below]] + values[order[above]]) / 2
    for index in range(len(values)):
        folded[index] = abs(values[index] - middle)
    for rank in range(len(order)):
        if above == len(order) or (below >= 0 and folded[order[below]] <= folded[order[above]]):
            folded_order[rank] = order[below]
            below = below - 1
        else:
            folded_order[rank] = order[above]
            above = above + 1


@kernel
def _centre(chains: Floats, means: Floats) -> tuple[float, float]:
    """Subtract its mean from each chain. Returns the mean variance within chains, and the variance over all."""
    n_chains, length = chains.shape
    for chain in range(n_chains):
        total = 0.0
        for draw in range(length):
            total += chains[chain, draw]
        mean = means[chain] = total / length
        for draw in range(length):
            chains[chain, draw] -= mean
    spread = _autocovariance(chains, 0)
    return spread * length / (length - 1), spread + mean_and_variance(means)[1] * n_chains / (n_chains - 1)


@kernel
def _rhat(within: float, overall: float) -> float:
    """The root of the variance over all chains, divided by that within them."""
    return 1.0 if overall < 1e-20 else math.sqrt(overall / within)


@kernel
def _effective_size(centred: Floats, within: float, overall: float) -> float:
    """Sums the autocorrelations in pairs while they stay positive and falling (Geyer 1992)."""
    if overall == 0:
        return float(centred.size)
    even = 1.0
    odd = 1 - (within - _autocovariance(centred, 1)) / overall
    total = 0.0
    ceiling = np.inf
    lag = 2
    while lag < centred.shape[1] - 2 and even + odd > 0:
        ceiling = min(ceiling, even + odd)
        total += ceiling
        even = 1 - (within - _autocovariance(centred, lag)) / overall
        odd = 1 - (within - _autocovariance(centred, lag + 1)) / overall
        lag += 2
    last = even if even > 0 or even + odd >= 0 else 0.0
    return centred.size / max(2 * total - 1 + last, 1 / math.log10(centred.size))


@summing
def _autocovariance(centred: Floats, lag: int) -> float:
    """The chains' mean autocovariance at one lag."""
    total = 0.0
    for chain in range(len(centred)):
        early = centred[chain]
        late = centred[chain][lag:]
        for draw in range(len(late)):
            total += early[draw] * late[draw]
    return total / centred.size
