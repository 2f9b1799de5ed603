"""The cluster-centre model's relative intensity and likelihood, one cell and one centre at a time."""

import numpy as np


def bump(standard_distance, steps=None):
    if steps is None:
        return np.exp(-(standard_distance**2) / 2) * (standard_distance < 4.5)
    return np.array([1, *steps, 0])[np.minimum(2 * standard_distance, 6).astype(int)]


def intensities(sites, centres, steps, focus, coefficient):
    """`centres` has rows of kind, position, radius, excess, time and duration; `focus` is an excess and a range."""
    result = []
    for place in range(len(sites.point_starts) - 1):
        points = slice(*sites.point_starts[place : place + 2])
        for cell in range(*sites.cell_starts[place : place + 2]):
            total = 1.0
            for kind, xy, radius, excess, time, duration in centres:
                if kind != 1:
                    excess *= bump(np.hypot(*(sites.points[points] - xy).T) / radius, steps).mean()
                if kind != 0:
                    excess *= bump(abs(sites.times[cell] - time) / duration)
                total += excess
            total *= 1 + focus[0] * np.exp(-sites.focus_km[0, points] / focus[1]).mean()
            result.append(total * np.exp(coefficient * sites.covariates[cell, 0]))
    return np.array(result)


def log_likelihood(sites, rho, log_odds):
    cases, weights = sites.cases, sites.weights[0]
    if sites.labels:
        odds = np.exp(log_odds) * rho
        return cases @ np.log(odds / (1 + odds)) + weights @ np.log(1 / (1 + odds))
    return cases @ np.log(rho / (weights @ rho))
