"""The circular scan by brute force: list every window as a set, and score it with the textbook formula."""

import math

import numpy as np


def xlog(count, ratio_top, ratio_bottom):
    return count * math.log(ratio_top / ratio_bottom) if count > 0 else 0.0


def poisson_llr(cases, weight, total, all_weight):
    expected = total * weight / all_weight
    return xlog(cases, cases, expected) + xlog(total - cases, total - cases, total - expected)


def bernoulli_llr(cases, people, total, all_people):
    def fitted(ill, everyone):
        return xlog(ill, ill, everyone) + xlog(everyone - ill, everyone - ill, everyone)

    return fitted(cases, people) + fitted(total - cases, all_people - people) - fitted(total, all_people)


def planar_distances(xy):
    return np.array([[math.dist(one, other) for other in xy] for one in xy])


def great_circle_distances(lon_lat):
    lon, lat = np.radians(lon_lat).T
    haversine = np.sin((lat - lat[:, None]) / 2) ** 2
    haversine += np.cos(lat) * np.cos(lat[:, None]) * np.sin((lon - lon[:, None]) / 2) ** 2
    return 2 * 6371.0088 * np.arcsin(np.sqrt(haversine))


def circles(distances, weights, max_share=0.5, max_areas=None, max_radius_km=None):
    """For each centre, its windows from the smallest up."""
    found = []
    for row in np.round(distances, 7):
        windows = [np.flatnonzero(row <= radius) for radius in np.unique(row) if radius <= (max_radius_km or math.inf)]
        largest = max_share * sum(weights) * (1 + 1e-12)
        found.append([w for w in windows if weights[w].sum() <= largest and len(w) <= (max_areas or math.inf)])
    return found


def score(window, observed, weights, binomial=False, direction="HIGH", min_cases=2):
    cases, weight, total, all_weight = observed[window].sum(), weights[window].sum(), observed.sum(), weights.sum()
    if len(window) == len(observed) or math.isclose(cases * all_weight, total * weight, rel_tol=1e-12):
        return 0.0
    high = cases * all_weight > total * weight
    if direction == ("LOW" if high else "HIGH") or (high and cases < min_cases):
        return 0.0
    return (bernoulli_llr if binomial else poisson_llr)(float(cases), float(weight), float(total), float(all_weight))


def clusters(windows, observed, weights, most=10, **rules):
    """(LLR, areas) of each centre's best window, best first, skipping those that overlap an earlier one."""
    bests = [
        max(((score(w, observed, weights, **rules), set(w.tolist())) for w in own), key=lambda best: round(best[0], 9))
        for own in windows
        if own
    ]
    reported = []
    for llr, areas in sorted(bests, key=lambda best: -round(best[0], 9)):
        if llr > 0 and not any(areas & earlier for _, earlier in reported):
            reported.append((llr, areas))
    return reported[:most]


def highest_llr(windows, observed, weights, **rules):
    return max((score(window, observed, weights, **rules) for own in windows for window in own), default=0.0)
