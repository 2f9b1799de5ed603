"""The search over circular windows, for one data set and for many replicates at once."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, Floats
from ...compiled import kernel
from ...simulation.tasks import Pulse
from .circles import Circles, centre_batches, disjoint_circles, grow
from .likelihood import Likelihood, window_llr
from .records import escapes, screen, update_records
from .search import Window


@dataclass(frozen=True)
class CircularSearch:
    circles: Circles
    model: Likelihood

    def maxima(self, counts: Array, pulse: Pulse) -> Floats:
        n_areas, n_sets = counts.shape
        best = np.zeros(n_sets)
        for first, last in centre_batches(n_areas, n_sets, pulse):
            _raise_records(self.circles, self.model, counts, first, last, best)
        return best

    def windows(self, observed: Floats, most: int, pulse: Pulse) -> list[Window]:
        model = self.model._replace(total=float(observed.sum()))
        llrs, chords = np.zeros(len(observed)), np.zeros(len(observed))
        for first, last in centre_batches(len(observed), 100, pulse):
            _best_for_each_centre(self.circles, model, observed, first, last, llrs, chords)
        found = disjoint_circles(self.circles, llrs, chords, most, pulse)
        return [Window(centre, members, float(llrs[centre])) for centre, members in found]


@kernel
def _raise_records(circles: Circles, model: Likelihood, counts: Array, first: int, last: int, best: Floats) -> None:
    """Walk out from each centre once, adding rows, so that the inner loop is a vector operation over replicates."""
    inside = np.empty(len(best), dtype=np.int32)
    roots, highest = np.sqrt(best).astype(np.float32), best.max()
    for centre in range(first, last):
        order, closes, _ = grow(circles, centre)
        inside[:] = 0
        share = 0.0
        for rank in range(len(order)):
            area = order[rank]
            share += circles.share[area]
            limits = screen(share, highest, model)
            escaped = False
            for replicate in range(len(inside)):
                cases = np.int32(inside[replicate] + counts[area, replicate])
                inside[replicate] = cases
                escaped |= escapes(cases, roots[replicate], limits)
            if escaped and closes[rank]:
                highest = update_records(inside, share, highest, model, best, roots)


@kernel
def _best_for_each_centre(
    circles: Circles, model: Likelihood, observed: Floats, first: int, last: int, llrs: Floats, radii: Floats
) -> None:
    healthy = 1 - model.total / model.people if model.people > 0 else 1.0
    for centre in range(first, last):
        order, closes, chords = grow(circles, centre)
        cases, share, best = 0.0, 0.0, 0.0
        for rank in range(len(order)):
            cases += observed[order[rank]]
            share += circles.share[order[rank]]
            # Pearson's statistic bounds the LLR, and spares most logarithms.
            if closes[rank] and (cases - share * model.total) ** 2 > best * healthy * model.total * share * (1 - share):
                llr = window_llr(cases, share, model)
                if llr > best:
                    best, radii[centre] = llr, chords[order[rank]]
        llrs[centre] = best
