"""Upper bounds on the LLR. `side` is 1 for high rates and -1 for low ones.

All rest on one fact: the LLR of one side is a convex function of a window's cases and share.
"""

from __future__ import annotations

import math

from ....arrays import Floats, Ints
from ....compiled import inlined, kernel
from ..likelihood import Likelihood, safe_spread, two_sided_llr

_KNOT_RATIO = 2.2  # a chord this long falls 2% short of the curve


@kernel
def llr_above(cases: float, share: float, side: float, best: float, model: Likelihood) -> float:
    """The LLR on this side, whatever the least number of cases. It may be given as 0 when it is at most `best`."""
    excess = side * (cases - share * model.total)
    if excess <= 1e-12 * model.total or share >= 1.0 - 1e-12:
        return 0.0
    # The bound of `safe_spread`, which spares most logarithms.
    variance = share * (1 - share)
    part = cases / model.total
    spread = model.total * max(min(variance, part * (1 - part)), variance / 2)
    others = model.people - model.total
    if others > 0:
        part = (share * model.people - cases) / others
        rest = others * max(min(variance, part * (1 - part)), variance / 2)
        spread = spread * rest / (spread + rest)
    return two_sided_llr(cases, share, model) if excess * excess > 2 * spread * best else 0.0


@inlined
def sure_gain(ratio: float, side: float, model: Likelihood) -> float:
    """An area whose signed ratio is at least this improves every window whose ratio is no more extreme than `ratio`.

    The break-even ratio is a logarithmic mean of those inside and outside the window. It is never below their
    geometric mean, and is below their plain mean unless most people are cases.
    """
    if side < 0:
        return -math.sqrt(ratio)
    return (ratio + 1) / 2 if model.people == 0 or (ratio + 1) * model.total <= model.people else ratio


@kernel
def screen(
    excess: Floats, share: Floats, members: Ints, side: float, best: Floats, model: Likelihood, work: Floats
) -> None:
    """Make `work[0]` positive for each replicate in which some set of `members` with the first may beat its best.

    `work` is [5, replicate], and `excess` is cases less expected, as [area, replicate].

    Windows that don't beat the best form a convex region, so chords between points of it stay inside. The set that
    rises farthest over a chord is a sum of positive parts.
    """
    n_sets = len(best)
    least = share[members[0]]
    most = 0.0
    for area in members:
        most += share[area]
    if most <= least * (1 + 1e-6):
        for replicate in range(n_sets):
            work[0, replicate] = 1.0
        return
    n_chords = math.ceil(math.log(most / least) / math.log(_KNOT_RATIO))
    worst = work[0]
    roots = work[1]
    heights = work[2]
    slopes = work[3]
    rises = work[4]
    highest = 0.0
    for replicate in range(n_sets):
        worst[replicate] = -1.0
        roots[replicate] = math.sqrt(best[replicate])
        highest = max(highest, best[replicate])
    own = excess[members[0]]
    start = least
    spread = safe_spread(start, start, side, highest, model)
    room = _largest_excess(start, side, model)
    for replicate in range(n_sets):
        heights[replicate] = min(roots[replicate] * spread, room)
    for chord in range(n_chords):
        end = least * (most / least) ** ((chord + 1) / n_chords)
        spread = safe_spread(end, end, side, highest, model)
        room = _largest_excess(end, side, model)
        per_share = 1 / (end - start)
        for replicate in range(n_sets):
            height = min(roots[replicate] * spread, room)
            slopes[replicate] = slope = (height - heights[replicate]) * per_share
            rises[replicate] = side * own[replicate] - height + slope * (end - least)
            heights[replicate] = height
        for index in range(1, len(members)):
            area = members[index]
            size = share[area]
            for replicate in range(n_sets):
                rise = side * excess[area, replicate] - slopes[replicate] * size
                rises[replicate] += rise if rise > 0 else 0.0
        for replicate in range(n_sets):
            worst[replicate] = rises[replicate] if rises[replicate] > worst[replicate] else worst[replicate]
        start = end


@inlined
def _largest_excess(share: float, side: float, model: Likelihood) -> float:
    """How far the cases of a window can lie from its expected count."""
    room = model.total * (1 - share if side > 0 else share)
    if model.people > 0:
        room = min(room, (model.people - model.total) * (share if side > 0 else 1 - share))
    return max(room, 0.0)
