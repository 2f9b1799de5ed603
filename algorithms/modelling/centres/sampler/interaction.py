"""The parts of the prior that tie centres together: Strauss's inhibition, and the Gaussian process of the radii.

The Strauss term and the Gaussian process are in the first table of docs/methods/centres.md.
"""

from __future__ import annotations

import math

from ....arrays import Floats, Ints
from ....compiled import kernel
from .state import KIND, RADIUS_SCORE, TIME_ONLY, Prior, X, Y

_SHARED = 0.99  # the correlation of two radii at one spot; below 1, so that the matrix can always be factored


@kernel
def log_interaction(prior: Prior, centres: Floats, slots: Ints, change: tuple[int, int, int], factor: Floats) -> float:
    """The log of the Strauss term and of the smooth radii's copula.

    It is over the centres that there would be after a change, leaving out those with no position.
    """
    going, coming, stop = change
    placed = factor[-1]  # the room's last two rows are spare
    innovations = factor[-2]
    count = 0
    for index in range(stop):
        if not going <= index < coming and centres[slots[index], KIND] != TIME_ONLY:
            placed[count] = slots[index]
            count += 1
    total = 0.0
    for i in range(count):
        one = int(placed[i])
        score = centres[one, RADIUS_SCORE]
        variance = 1.0
        residual = score
        for j in range(i):
            across = centres[one, X] - centres[int(placed[j]), X]
            up = centres[one, Y] - centres[int(placed[j]), Y]
            distance = math.sqrt(across * across + up * up)
            if distance < prior.inhibition_km:
                total += prior.log_inhibition
            if prior.smooth_km > 0:  # a row of the Cholesky factor
                entry = _SHARED * math.exp(-distance / prior.smooth_km)
                for k in range(j):
                    entry -= factor[i, k] * factor[j, k]
                factor[i, j] = entry / factor[j, j]
                variance -= factor[i, j] ** 2
                residual -= factor[i, j] * innovations[j]
        if prior.smooth_km > 0:
            factor[i, i] = math.sqrt(variance)
            innovations[i] = residual / factor[i, i]
            total += (score**2 - innovations[i] ** 2 - math.log(variance)) / 2
    return total


@kernel
def normal_score(share: float) -> float:
    """The normal quantile, by Newton's method on the log of the tail, which is concave."""
    log_tail = math.log(max(min(share, 1 - share), 1e-100))
    score = math.sqrt(-2 * log_tail) - 1
    for _ in range(4):
        tail = math.erfc(score / math.sqrt(2)) / 2
        score += (math.log(tail) - log_tail) * tail * math.sqrt(2 * math.pi) * math.exp(score * score / 2)
    return score if share > 0.5 else -score
