"""The flexible scan by brute force: list every connected set about every centre."""

import math

import numpy as np
from scipy import stats

from naive.scans import score


def nearest(distances, centre, size, max_radius_km=None):
    row = np.round(distances[centre], 7)
    order = sorted(range(len(row)), key=lambda area: (area != centre, row[area], area))
    return {area for area in order[:size] if row[area] <= (max_radius_km or math.inf)}


def connected_sets(centre, allowed, borders):
    found = newest = {frozenset([centre])} if centre in allowed else set()
    while newest:
        newest = {
            window | {other} for window in newest for area in window for other in borders[area] & allowed - window
        }
        found = found | newest
    return found


def admitted(observed, weights, binomial, side, alpha):
    if alpha is None:
        return set(range(len(observed)))
    rate = observed.sum() / weights.sum()
    law = stats.binom(weights.astype(int), rate) if binomial else stats.poisson(weights * rate)
    tail = law.sf(observed) if side == "HIGH" else law.cdf(observed - 1)
    return set(np.flatnonzero(tail + law.pmf(observed) / 2 < alpha).tolist())


def scores(neighbourhoods, borders, observed, weights, binomial=False, direction="HIGH", min_cases=2, alpha=None):
    """The LLR of every window that has one."""
    found = {}
    for side in ("HIGH", "LOW") if direction == "BOTH" else (direction,):
        free = admitted(observed, weights, binomial, side, alpha)
        windows = set().union(*(connected_sets(c, near & free, borders) for c, near in enumerate(neighbourhoods)))
        for window in windows:
            llr = score(sorted(window), observed, weights, binomial, side, min_cases)
            if llr > 0:
                found[window] = llr
    return found
