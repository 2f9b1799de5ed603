"""Monte Carlo tests: a statistic's distribution over simulated data sets."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..arguments import check_fields
from ..arrays import Array, Floats
from ..limits import MAX_REPLICATES
from ..memory import require_memory
from ..messages import require_between
from .forecast import expecting
from .tasks import Engine, TaskProgress, Watcher, count_workers
from .threads import Threads

if TYPE_CHECKING:  # the nulls need numba, and the plugin loads this module without it
    from .nulls import Null

Statistic = Callable[[Array, TaskProgress], Floats]  # from counts as [area, data set] to one value or row for each set

# Each run of this many replicates has a random stream of its own, so how they are dealt out makes no difference.
STREAM_LENGTH = 16
_TASK_COUNTS = 16_000_000
_TASK_REPLICATES = 512
_BYTES_A_COUNT = 12  # as drawn, and in the working copies of a statistic


@dataclass(frozen=True)
class MonteCarlo:
    """How a test is simulated. The result depends on the seed, but not on the engine or its number of workers.

    Parameters
    ----------
    replicates : int
        The data sets drawn under the null. The smallest p-value is 1 / (replicates + 1).
    seed : int
        The same seed gives the same result.
    engine : Engine, optional
        Where they run. By default on this computer's cores.

    Examples
    --------
    >>> MonteCarlo(9999, engine=Threads(2)).runner().workers
    2
    """

    replicates: int = 999
    seed: int = 1
    engine: Engine | None = None  # threads, by default

    def __post_init__(self) -> None:
        check_fields(self)
        require_between("REPLICATES", self.replicates, 1, MAX_REPLICATES)
        require_between("SEED", self.seed, 0, 2**63 - 1)

    def runner(self) -> Engine:
        """The engine given, or else threads."""
        return self.engine or Threads()

    def simulate(
        self, null: Null, statistic: Statistic, watcher: Watcher, only: range | None = None, series: int = 0
    ) -> Floats:
        """The statistic of each replicate, or of those in `only`. Each `series` is independent of the others."""
        wanted = range(self.replicates) if only is None else only
        engine = self.runner()
        longest = min(_TASK_REPLICATES, max(STREAM_LENGTH, _TASK_COUNTS // null.size))
        workers = count_workers(engine, watcher)
        n_tasks = workers * math.ceil(len(wanted) / (longest * workers))
        length = math.ceil(len(wanted) / n_tasks)
        if length > STREAM_LENGTH:
            length = STREAM_LENGTH * math.ceil(length / STREAM_LENGTH)
        tasks = [wanted[start : start + length] for start in range(0, len(wanted), length)]
        if isinstance(engine, Threads):
            require_memory(_BYTES_A_COUNT * null.size * max(length, STREAM_LENGTH) * min(engine.workers, len(tasks)))
        with expecting(repeats=True):
            return np.concatenate(engine.map(_run_task, (null, statistic, self.seed, series), tasks, watcher))


def _run_task(shared: tuple[Null, Statistic, int, int], replicates: range, progress: TaskProgress) -> Floats:
    null, statistic, seed, series = shared
    counts = np.empty((null.size, len(replicates)), dtype=getattr(null, "dtype", np.int32))
    for start in range(replicates.start - replicates.start % STREAM_LENGTH, replicates.stop, STREAM_LENGTH):
        progress.update()
        key = np.random.SeedSequence(seed, spawn_key=(series, start // STREAM_LENGTH))
        stream = np.random.Generator(np.random.SFC64(key))  # numpy's fastest: twice the default's speed
        first = max(start, replicates.start)
        last = min(start + STREAM_LENGTH, replicates.stop)
        drawn = null.draw(stream, STREAM_LENGTH)[first - start : last - start]
        counts[:, first - replicates.start : last - replicates.start] = drawn.T
    return statistic(counts, progress)


def p_value(observed: float, simulated: Floats) -> float:
    """(1 + replicates at least as large) / (1 + replicates). A tie counts even where rounding has split it."""
    return (1 + int((simulated >= observed - 1e-9 * max(1.0, abs(observed))).sum())) / (1 + len(simulated))


def gumbel_p_value(observed: float, simulated: Floats) -> float:
    """The tail of a Gumbel law with the replicates' mean and variance (Abrams, Kleinman and Kulldorff 2010).

    It has no floor. NaN if the replicates are too few or too alike to fit.
    """
    if len(simulated) < 19 or np.ptp(simulated) < 1e-9:
        return math.nan
    scale = float(simulated.std(ddof=1)) * math.sqrt(6) / math.pi
    standardised = (observed - float(simulated.mean())) / scale + np.euler_gamma
    return max(-math.expm1(-math.exp(min(-standardised, 700))), sys.float_info.min)
