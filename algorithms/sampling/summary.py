"""Posterior summaries of many quantities at once.

R-hat and the effective sample size are those of Vehtari et al. (2021).
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Floats, Ints
from ..compiled import kernel
from ..simulation.tasks import Engine, TaskProgress, Watcher
from .diagnostics import Workspace, effective_size, make_workspace, mean_and_variance, rhat_and_ess, split_chains

_VALUES_AT_ONCE = 500_000


class Summary(NamedTuple):
    """One entry for each quantity. `lower` and `upper` bound a 95% interval."""

    mean: Floats
    sd: Floats
    lower: Floats
    median: Floats
    upper: Floats
    rhat: Floats
    ess: Floats

    def of(self, quantities: slice | Array | Sequence[int]) -> Summary:
        """The same summaries, of some quantities only."""
        return Summary(*(values[quantities] for values in self))


def summarise(chains: Sequence[Array], engine: Engine, watcher: Watcher) -> Summary:
    """Each chain is [draw, quantity]."""
    size = chains[0].shape[1]
    length = -(-size // engine.workers)
    tasks = [[chain[:, start : start + length] for chain in chains] for start in range(0, size, length)]
    return Summary(*np.concatenate(engine.map(_summarise_part, None, tasks, watcher)).T)


def _summarise_part(_: None, chains: list[Array], progress: TaskProgress) -> Floats:
    n_draws, size = chains[0].shape
    summary = np.empty((len(Summary._fields), size))
    width = max(1, _VALUES_AT_ONCE // (len(chains) * n_draws))
    work = make_workspace(2 * len(chains), n_draws // 2)
    for start in range(0, size, width):
        progress.update(start / size)
        block = split_chains(np.stack([chain[:, start : start + width] for chain in chains]))
        values = np.ascontiguousarray(np.moveaxis(block, 2, 0), dtype=float).reshape(block.shape[2], -1)
        _summarise_block(values, np.argsort(values, axis=1), work, summary, start)
    return summary.T


@kernel
def _summarise_block(block: Floats, orders: Ints, work: Workspace, summary: Floats, start: int) -> None:
    """Fill `summary`, which is [field, quantity], from column `start`. `block` has a row for each quantity."""
    for row in range(len(block)):
        values = block[row]
        order = orders[row]
        column = start + row
        summary[0, column], variance = mean_and_variance(values)
        summary[1, column] = math.sqrt(variance) * math.sqrt(len(values) / (len(values) - 1))
        summary[2, column] = _quantile(values, order, 0.025)
        summary[3, column] = _quantile(values, order, 0.5)
        summary[4, column] = _quantile(values, order, 0.975)
        summary[5, column], summary[6, column] = rhat_and_ess(values, order, work)


@kernel
def _quantile(values: Floats, order: Ints, share: float) -> float:
    place = share * (len(values) - 1)
    rank = np.int64(place)
    below = values[order[rank]]
    quantile: float = below + (place - rank) * (values[order[rank + 1]] - below)
    return quantile


def error_of_mean(draws: Array) -> float:
    """The Monte Carlo standard error of the mean of one quantity, given as [chain, draw]."""
    return float(draws.std(ddof=1, dtype=float) / np.sqrt(effective_size(split_chains(draws))))
