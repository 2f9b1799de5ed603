"""The default engine: a pool of threads in this process."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextvars import copy_context
from typing import Any

from ..memory import check_reserve, threads_that_fit
from ..messages import InputError, tr
from .forecast import Step, timed_step
from .tasks import Result, TaskProgress, Watcher

THREADS_VARIABLE = "DISEASEMAP_THREADS"
POLL_SECONDS = 0.05


class Threads:
    """The engine that runs tasks on this computer's cores.

    Parameters
    ----------
    workers : int, optional
        The number of threads. By default DISEASEMAP_THREADS, or else every core.

    Examples
    --------
    >>> Threads(2).workers
    2
    """

    def __init__(self, workers: int | None = None) -> None:
        self.workers = workers or _default_workers()

    def map(
        self, work: Callable[[Any, Any, TaskProgress], Result], shared: Any, tasks: Sequence[Any], watcher: Watcher
    ) -> list[Result]:
        """As `Engine.map`. The first error, or a cancel, stops the other tasks."""
        with timed_step() as step:
            return self._map(work, shared, tasks, watcher, step)

    def _map(
        self,
        work: Callable[[Any, Any, TaskProgress], Result],
        shared: Any,
        tasks: Sequence[Any],
        watcher: Watcher,
        step: Step,
    ) -> list[Result]:
        task_progress = [TaskProgress() for _ in tasks]
        pool = ThreadPoolExecutor(threads_that_fit(self.workers), thread_name_prefix="diseasemap")
        is_short_of_memory = False
        try:
            futures = [  # in the caller's context, so that an error has its word for the cases
                pool.submit(copy_context().run, work, shared, task, progress)
                for task, progress in zip(tasks, task_progress)
            ]
            pending = set(futures)
            while pending:
                watcher.check()
                finished, pending = wait(pending, POLL_SECONDS, FIRST_EXCEPTION)
                if not finished:
                    check_reserve()
                for future in finished:
                    future.result()
                done = sum(
                    progress.fraction if future in pending else 1 for future, progress in zip(futures, task_progress)
                )
                watcher.progress(done / len(tasks))
                step.progress(done / len(tasks), any(progress.is_held for progress in task_progress))
            return [future.result() for future in futures]
        except MemoryError:
            is_short_of_memory = True
            raise
        finally:
            for progress in task_progress:
                progress.stop[0] = 1
            # A thread may be inside numba's compiler, which can't be interrupted. So wait only for its memory.
            pool.shutdown(wait=is_short_of_memory, cancel_futures=True)


def _default_workers() -> int:
    setting = os.environ.get(THREADS_VARIABLE)
    if not setting:
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not setting.isdecimal() or int(setting) < 1:
        raise InputError(tr("{name} is {value}. Give a value above zero.", name=THREADS_VARIABLE, value=setting))
    return int(setting)
