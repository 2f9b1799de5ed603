"""The partition model's posterior on a tiny map, by listing every ordered set of centres."""

import itertools
import math

import numpy as np
from scipy import stats
from scipy.sparse.csgraph import shortest_path


def hops(size, pairs):
    links = np.zeros((size, size))
    links[tuple(np.transpose(pairs))] = 1
    return shortest_path(links, directed=False)


def owners(distances, centres):
    return distances[list(centres)].argmin(axis=0)  # ties go to the earlier centre


def posterior(observed, expected, pairs, penalty, shape, rate, mean_variance, power=1, bonus=lambda centres: 0):
    """The probabilities of k = 1…n and of a break at each pair, and each area's mean log risk.

    The likelihood is raised to `power`, and `bonus` is added to the log prior of a list of centres.
    """
    size, distances = len(observed), hops(len(observed), pairs)
    logs = np.linspace(-5, 5, 501)
    mu, precision = (grid.ravel() for grid in np.meshgrid(np.linspace(-3, 3, 81), np.geomspace(0.05, 200, 70)))
    hyper = stats.norm.pdf(mu, 0, mean_variance**0.5) * stats.gamma.pdf(precision, shape, scale=1 / rate) * precision
    prior = stats.norm.pdf(logs, mu[:, None], precision[:, None] ** -0.5) * (logs[1] - logs[0])
    likelihood = stats.poisson.pmf(np.c_[observed], np.c_[expected] * np.exp(logs)) ** power
    integrals = {}
    k_mass, breaks, means = np.zeros(size), np.zeros(len(pairs)), np.zeros(size)
    for k in range(1, size + 1):
        for centres in itertools.permutations(range(size), k):
            owner = owners(distances, centres)
            clusters = [tuple(np.flatnonzero(owner == index)) for index in range(k)]
            for cluster in set(clusters) - set(integrals):
                together = likelihood[list(cluster)].prod(axis=0)
                integrals[cluster] = prior @ together + 1e-300, prior @ (together * logs)
            weight = (
                hyper * (1 - penalty) ** k / math.perm(size, k) * np.prod([integrals[c][0] for c in clusters], axis=0)
            )
            weight *= math.exp(bonus(centres))
            k_mass[k - 1] += weight.sum()
            breaks += weight.sum() * np.array([owner[one] != owner[other] for one, other in pairs])
            for cluster in clusters:
                means[list(cluster)] += weight @ (integrals[cluster][1] / integrals[cluster][0])
    return k_mass / k_mass.sum(), breaks / k_mass.sum(), means / k_mass.sum()
