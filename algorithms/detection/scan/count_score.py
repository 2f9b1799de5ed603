"""The Poisson and binomial scores in space, for one data set and for many replicates at once."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, Floats, Ints
from ...compiled import kernel
from ...simulation.tasks import TaskProgress
from .circles import Circles, Orders, batch_length, orders_of
from .count_records import highest_llrs
from .likelihood import Likelihood, falls_short, window_llr
from .scores import Bests, no_bests


@dataclass(frozen=True)
class CountScore:
    """The `Score` of a window's cases against its share of the expected count or of the people."""

    share: Floats
    model: Likelihood

    def maxima(self, circles: Circles, simulated: Array, least: Floats, progress: TaskProgress) -> Floats:
        """`simulated` is [area, data set]."""
        return highest_llrs(circles, self.share, self.model, simulated, least, progress)

    def bests(self, circles: Circles, observed: Array, progress: TaskProgress) -> Bests:
        """`observed` has each area's cases."""
        model = self.model._replace(total=float(observed.sum()))
        bests = no_bests(circles.n_centres)
        length = batch_length(circles)
        for first in range(0, circles.n_centres, length):
            progress.update(first / circles.n_centres)
            last = min(first + length, circles.n_centres)
            orders = orders_of(circles, np.arange(first, last))
            _best_for_each_centre(orders, self.share, model, observed, bests.llrs[first:last], bests.sizes[first:last])
        return bests


@kernel
def _best_for_each_centre(
    orders: Orders, weights: Floats, model: Likelihood, observed: Floats, llrs: Floats, sizes: Ints
) -> None:
    """Fill in the LLR and size of each centre's best circle. See docs/methods/scans.md, "Score"."""
    healthy = 1 - model.total / model.people if model.people > 0 else 1.0
    upward = 1.0 if model.high else 0.0
    downward = -1.0 if model.low else 0.0
    for centre in range(len(llrs)):
        start = orders.starts[centre]
        cases = 0.0
        share = 0.0
        best = 0.0
        for rank in range(orders.sizes[centre]):
            place = np.uint64(start + rank)
            cases += observed[orders.areas[place]]
            share += weights[orders.areas[place]]
            excess = cases - share * model.total
            on_side = max(excess * upward, excess * downward)
            # Pearson's statistic bounds the LLR. With the closer bound, it spares most logarithms.
            if on_side * on_side <= best * healthy * model.total * share * (1 - share):
                continue
            if orders.closes[place] and not falls_short(excess, share, best, model):
                llr = window_llr(cases, share, model)
                if llr > best:
                    best = llr
                    sizes[centre] = rank + 1
        llrs[centre] = best
