"""MEET with dense matrices, as the paper writes it."""

import numpy as np
from scipy import stats


def closeness(km, scale):
    return np.exp(-4 * (km / scale) ** 2)


def tango(km, observed, expected, scale):
    """The index, the log of its p-value, and each area's part of the index."""
    share, total, a = expected / expected.sum(), observed.sum(), closeness(km, scale)
    residual = observed - total * share
    av = a @ (np.diag(share) - np.outer(share, share))
    t1, t2, t3 = np.trace(av), np.trace(av @ av), np.trace(av @ av @ av)
    freedom, index = t2**3 / t3**2, residual @ a @ residual
    log_p = stats.chi2.logsf(freedom + np.sqrt(freedom / t2) * (index / total - t1), freedom)
    return index, log_p, residual * (a @ residual)
