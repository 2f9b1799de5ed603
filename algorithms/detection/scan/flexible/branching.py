"""The best connected window of one centre, by branch and bound.

The centre's areas are ranked by their ratio of cases to expected, most extreme first, and a set of them is a mask of
64-bit words. A node of the search holds the areas inside the window and those still undecided. Its branches take or
refuse the best undecided area that borders the window.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....arrays import Array, Floats, Ints
from ....compiled import inlined, kernel
from ..likelihood import Likelihood, risk_allowed
from .bounds import llr_above, sure_gain
from .machine import is_set, lowest_bit

_CASES, _SHARE, _RATIO = range(3)  # a node's ratio is the highest that it has refused
_INSIDE, _UNDECIDED, _BORDER = range(3)
_MARGIN = 1 + 1e-12  # the same score, summed in another order, is no record


class Workspace(NamedTuple):
    """One task's scratch arrays."""

    ranked: Ints  # the areas at hand
    rank: Ints  # of every area of the map; -1 for those not at hand
    areas: Floats  # [rank, cases | share | signed ratio]
    links: Ints  # [rank, word]
    sums: Floats  # [depth, cases | share | signed ratio]
    masks: Ints  # [depth, inside | undecided | border, word]
    record: Ints  # the mask of the last window that beat the best
    stop: Array


def make_workspace(n_areas: int, size: int, stop: Array) -> Workspace:
    """For windows of at most `size` areas. `stop` is the task's flag for a cancel."""
    words = (size + 63) // 64
    return Workspace(
        ranked=np.zeros(size, dtype=np.int64),
        rank=np.full(n_areas, -1, dtype=np.int64),
        areas=np.zeros((size, 3)),
        links=np.zeros((size, words), dtype=np.int64),
        sums=np.zeros((size + 1, 3)),
        masks=np.zeros((size + 2, 3, words), dtype=np.int64),
        record=np.zeros(words, dtype=np.int64),
        stop=stop,
    )


@kernel
def rank_areas(work: Workspace, size: int, counts: Floats, share: Floats, side: float, model: Likelihood) -> None:
    """Sort the first `size` of `work.ranked`, and note their figures."""
    ranked = work.ranked
    areas = work.areas
    for index in range(size):
        area = ranked[index]
        ratio = side * counts[area] / (share[area] * model.total)
        place = index
        while place > 0 and areas[place - 1, _RATIO] < ratio:
            ranked[place] = ranked[place - 1]
            areas[place, _RATIO] = areas[place - 1, _RATIO]
            place -= 1
        ranked[place] = area
        areas[place, _RATIO] = ratio
    for index in range(size):
        areas[index, _CASES] = counts[ranked[index]]
        areas[index, _SHARE] = share[ranked[index]]


@kernel
def ceiling(work: Workspace, size: int, centre: int, side: float, model: Likelihood) -> float:
    """The best score of any set of the ranked areas that holds the centre, connected or not (Neill 2012)."""
    own = 0
    while work.ranked[own] != centre:
        own += 1
    cases = work.areas[own, _CASES]
    share = work.areas[own, _SHARE]
    best = llr_above(cases, share, side, 0.0, model)
    for index in range(size):
        if index != own:
            cases += work.areas[index, _CASES]
            share += work.areas[index, _SHARE]
            best = max(best, llr_above(cases, share, side, best, model))
    return best


@kernel
def link_areas(work: Workspace, size: int, centre: int, starts: Ints, others: Ints) -> int:
    """Note which of the ranked areas border each other, and return the centre's rank."""
    ranked = work.ranked
    rank = work.rank
    links = work.links
    for index in range(size):
        rank[ranked[index]] = index
    for index in range(size):
        for word in range((size + 63) >> 6):
            mask = 0
            for link in range(starts[ranked[index]], starts[ranked[index] + 1]):
                other = rank[others[link]]
                mask |= np.int64(other >> 6 == word) << (other & 63)
            links[index, word] = mask
    own: int = rank[centre]
    for index in range(size):
        rank[ranked[index]] = -1
    return own


@kernel
def best_window(
    work: Workspace, size: int, own: int, side: float, best: float, model: Likelihood, wide: bool | None
) -> float:
    """Raise `best` to the score of the best window about the area of rank `own`, and keep it in `work.record`.

    `wide` is None for at most 64 areas: numba then compiles a version without the loops over words.

    See docs/methods/scans.md, "Flexible scan".
    """
    words = 1 if wide is None else (size + 63) >> 6
    areas = work.areas
    links = work.links
    sums = work.sums
    masks = work.masks
    record = work.record
    stop = work.stop
    for word in range(words):
        left = size - 64 * word
        masks[0, _INSIDE, word] = masks[0, _BORDER, word] = 0
        masks[0, _UNDECIDED, word] = -1 if left >= 64 else ~(-1 << left)
    masks[0, _UNDECIDED, own >> 6] ^= 1 << (own & 63)
    sums[0, _CASES] = 0.0
    sums[0, _SHARE] = 0.0
    sums[0, _RATIO] = -np.inf
    # An area at least as extreme as the limit on risk can't make a window break that limit.
    harmless = model.min_risk if side > 0 else -model.max_risk
    limited = harmless > side
    depth = 0
    taken = own
    while depth >= 0 and not is_set(stop):
        if taken >= 0:
            for word in range(words):
                masks[depth, _BORDER, word] |= links[taken, word]
            masks[depth, _INSIDE, taken >> 6] |= 1 << (taken & 63)
            sums[depth, _CASES] += areas[taken, _CASES]
            sums[depth, _SHARE] += areas[taken, _SHARE]
        else:
            _drop_unreachable(masks, links, depth, size + 1, words)
        cases = sums[depth, _CASES]
        share = sums[depth, _SHARE]
        llr = llr_above(cases, share, side, best, model)
        enough = side < 0 or cases >= model.min_cases
        if llr > best * _MARGIN and enough and (not limited or risk_allowed(cases, share, side, model)):
            best = llr
            for word in range(words):
                record[word] = masks[depth, _INSIDE, word]
        taken = _next_area(masks, depth, words)
        gain = -np.inf
        if taken >= 0 and (enough or cases + _undecided_cases(masks, areas, depth, words) >= model.min_cases):
            gain = _bound(masks, areas, (depth, words), (cases, share, llr), side, best * _MARGIN, model)
            if limited and gain > -np.inf:
                passes = _may_pass(masks, areas, (depth, words), (cases, share), side, best, model)
                gain = max(gain, harmless) if passes else -np.inf
        # The best window never borders a refused area that would improve it.
        if gain <= sums[depth, _RATIO]:
            depth -= 1
            taken = -1
            continue
        masks[depth, _UNDECIDED, taken >> 6] ^= 1 << (taken & 63)
        if areas[taken, _RATIO] < gain:  # leave the branch that refuses it for later
            for part in range(3):
                sums[depth + 1, part] = sums[depth, part]
                for word in range(words):
                    masks[depth + 1, part, word] = masks[depth, part, word]
            sums[depth, _RATIO] = max(sums[depth, _RATIO], areas[taken, _RATIO])
            depth += 1
    return best


@inlined
def _next_area(masks: Ints, depth: int, words: int) -> int:
    """The rank of the most extreme undecided area that borders the window, or -1."""
    area = -1
    for word in range(words - 1, -1, -1):
        choices = masks[depth, _UNDECIDED, word] & masks[depth, _BORDER, word]
        if choices:
            area = 64 * word + lowest_bit(choices)
    return area


@inlined
def _undecided_cases(masks: Ints, areas: Floats, depth: int, words: int) -> float:
    """The most cases that the window can still gain."""
    cases = 1e-9  # against rounding in fractional counts
    for word in range(words):
        left = masks[depth, _UNDECIDED, word]
        while left:
            cases += areas[64 * word + lowest_bit(left), _CASES]
            left &= left - 1
    return cases


@kernel
def _may_pass(
    masks: Ints,
    areas: Floats,
    node: tuple[int, int],
    window: tuple[float, float],
    side: float,
    best: float,
    model: Likelihood,
) -> bool:
    """Whether a completion may both keep the limit on risk and beat `best`.

    Windows that break the limit form a convex region, as do those that don't beat the best. So some edge of the
    completions' outline must have an end outside each.
    """
    depth, words = node
    cases, share = window
    allowed = risk_allowed(cases, share, side, model)
    for word in range(words):
        left = masks[depth, _UNDECIDED, word]
        while left:
            area = 64 * word + lowest_bit(left)
            left &= left - 1
            more_cases = cases + areas[area, _CASES]
            more_share = share + areas[area, _SHARE]
            still_allowed = risk_allowed(more_cases, more_share, side, model)
            if (allowed or still_allowed) and (
                llr_above(more_cases, more_share, side, best, model) > best
                or llr_above(cases, share, side, best, model) > best
            ):
                return True
            allowed = still_allowed
            cases = more_cases
            share = more_share
    return False


@inlined
def _drop_unreachable(masks: Ints, links: Ints, depth: int, spare: int, words: int) -> None:
    """Flood the undecided areas from the window's border, in the spare row of `masks`."""
    for word in range(words):
        masks[spare, _BORDER, word] = masks[depth, _BORDER, word]
        masks[spare, _UNDECIDED, word] = masks[depth, _UNDECIDED, word]
    spreading = True
    while spreading:
        spreading = False
        for word in range(words):
            wave = masks[spare, _BORDER, word] & masks[spare, _UNDECIDED, word]
            masks[spare, _UNDECIDED, word] ^= wave
            while wave:
                spreading = True
                area = 64 * word + lowest_bit(wave)
                wave &= wave - 1
                for other in range(words):
                    masks[spare, _BORDER, other] |= links[area, other]
    for word in range(words):
        masks[depth, _UNDECIDED, word] &= masks[spare, _BORDER, word]


@inlined
def _bound(
    masks: Ints,
    areas: Floats,
    node: tuple[int, int],
    window: tuple[float, float, float],
    side: float,
    best: float,
    model: Likelihood,
) -> float:
    """The signed ratio from which an area improves every completion that beats `best`; -inf if none can beat it.

    Adding the undecided areas in order of rank traces the outline of all completions, connected or not.
    """
    depth, words = node
    cases, share, llr = window
    beaten = llr > best
    extreme = side * cases / (share * model.total)
    done = False
    for word in range(words):
        left = masks[depth, _UNDECIDED, word]
        while left and not done:
            area = 64 * word + lowest_bit(left)
            left &= left - 1
            ratio = areas[area, _RATIO]
            if beaten:
                done = ratio <= extreme
            else:  # an area no more extreme than the map, and than the rest of it, can't help
                done = ratio <= side and ratio * (1 - share) * model.total <= side * (model.total - cases)
            if not done:
                more_cases = cases + areas[area, _CASES]
                more_share = share + areas[area, _SHARE]
                if not beaten and llr_above(more_cases, more_share, side, best, model) > best:
                    beaten = True
                    extreme = side * cases / (share * model.total)
                cases = more_cases
                share = more_share
                if beaten:
                    extreme = max(extreme, side * cases / (share * model.total))
    return sure_gain(side * extreme, side, model) if beaten else -np.inf
