"""The second engine: the workers of a Dask scheduler. It only deals tasks out and puts their results in order."""

from __future__ import annotations

import asyncio
import uuid
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import methodcaller
from typing import Any

from ..messages import InputError, tr
from .forecast import running_monitor
from .remote import PROGRESS_TOPIC, EditionQuery, Job, Refusal, edition, pack, require_edition, unpack
from .scheduler_link import ANSWER_SECONDS, connection, live_workers, on_own_thread, other_versions, unreachable
from .tasks import Result, Stage, TaskProgress, Watcher, monitor_behind
from .threads import POLL_SECONDS

_WORKER_POLL_SECONDS = 0.5


@dataclass
class Traffic:
    """What an engine has sent and received so far, in bytes, without Dask's own messages."""

    maps: int = 0
    tasks: int = 0
    shared_bytes: int = 0
    task_bytes: int = 0
    result_bytes: int = 0


class Cluster:
    """The engine that runs tasks on the workers of a Dask scheduler. It connects only when it is used.

    Parameters
    ----------
    address : str
        Like tls://host:8786. The certificates come from Dask's own configuration.

    Examples
    --------
    >>> Cluster("tls://localhost:8786").traffic.tasks
    0
    """

    def __init__(self, address: str) -> None:
        self.address = address if "://" in address else f"tcp://{address}"
        self.traffic = Traffic()
        self._told: set[int] = set()
        self._workers = 0

    @property
    def workers(self) -> int:
        """The threads of all workers, as counted at the first use."""
        return self.count_workers(monitor_behind(running_monitor()))

    def count_workers(self, watcher: Watcher) -> int:
        """The same, with a watcher that may cancel the wait."""

        async def count(_: TaskProgress) -> int:
            async with connection(self.address) as client:
                return sum((await live_workers(client, self.address)).values())

        self._workers = self._workers or on_own_thread(count, _OnlyCancel(watcher))
        return self._workers

    def map(
        self, work: Callable[[Any, Any, TaskProgress], Result], shared: Any, tasks: Sequence[Any], watcher: Watcher
    ) -> list[Result]:
        """As `Engine.map`. `work` and `shared` are sent once for all the tasks."""

        async def deal(progress: TaskProgress) -> list[Result]:
            async with connection(self.address) as client:
                return await _Dealer(client, self, pack((work, shared)), tasks).run(progress)

        if not tasks:
            return []
        watcher.check()
        self._announce(watcher)
        return on_own_thread(deal, watcher)

    def _announce(self, watcher: Watcher) -> None:
        monitor = monitor_behind(watcher)
        if id(monitor) not in self._told:
            self._told.add(id(monitor))
            monitor.info(
                tr("Sending the study's data to the Dask scheduler {address} and its workers.", address=self.address)
            )
            if not self.address.startswith(("tls://", "wss://")):
                monitor.show_warning(tr("The connection is not encrypted. Use a tls:// address for health data."))


class _OnlyCancel(Stage):
    """Leaves the progress bar where it is."""

    def __init__(self, whole: Watcher) -> None:
        super().__init__(whole, 0, 0)

    def progress(self, fraction: float) -> None:
        pass


class _Dealer:
    """One `map`. Left to itself, Dask would queue a few long tasks on the one worker that holds their shared data."""

    def __init__(self, client: Any, cluster: Cluster, shared: bytes, tasks: Sequence[Any]) -> None:
        self.client = client
        self.address = cluster.address
        self.traffic = cluster.traffic
        self.shared = shared
        self.size = len(tasks)
        self.name = uuid.uuid4().hex
        self.waiting = deque(enumerate(tasks))
        self.results: dict[int, Any] = {}
        self.fractions: dict[str, float] = {}  # of the tasks under way
        self.compiling: set[str] = set()  # those among them that wait for their kernels
        self.live: dict[str, int] = {}
        self.running: set[asyncio.Future[None]] = set()

    async def run(self, progress: TaskProgress) -> list[Any]:
        self.traffic.maps += 1
        self.client.subscribe_topic(PROGRESS_TOPIC, self._note_progress)
        self.running.add(asyncio.ensure_future(self._start_workers()))
        try:
            while len(self.results) < self.size:
                progress.update((len(self.results) + sum(self.fractions.values())) / self.size)
                progress.is_held = not self.fractions or not self.compiling.isdisjoint(self.fractions)
                ended, _ = await asyncio.wait(self.running, timeout=POLL_SECONDS, return_when=asyncio.FIRST_COMPLETED)
                if self.client.status != "running" or any(each.cancelled() for each in ended):
                    raise unreachable(self.address, tr("the connection was lost"))
                for each in ended:
                    each.result()
                self.running -= ended
            return [self.results[index] for index in range(self.size)]
        finally:
            for each in self.running:
                each.cancel()
            await asyncio.gather(*self.running, return_exceptions=True)

    @cached_property
    def job(self) -> Any:
        """Sent once, as a task's result: the scheduler can then make it again if its workers die.

        The tasks name only functions of Python itself, so the scheduler has no need of the library.
        """
        self.traffic.shared_bytes += len(self.shared)
        return self._submit(unpack, pack(Job(self.shared, edition())), f"shared-{self.name}", list(self.live))

    def _submit(self, function: Any, argument: Any, key: str, workers: list[str]) -> Any:
        return self.client.submit(function, argument, key=key, workers=workers, allow_other_workers=True)

    async def _note_progress(self, event: tuple[float, dict[str, Any]]) -> None:
        if (key := event[1]["key"]) in self.fractions:
            self.fractions[key] = max(self.fractions[key], event[1]["fraction"])
            (self.compiling.add if event[1]["compiling"] else self.compiling.discard)(key)

    async def _start_workers(self) -> None:
        """Check each worker and set it to work, also one that joins later."""
        known: set[str] = set()
        while True:
            self.live = await live_workers(self.client, self.address)
            new = [worker for worker in self.live if worker not in known]
            await asyncio.gather(*map(self._check_edition, new))
            known = set(self.live)
            for ahead in (False, True):
                for worker in new:
                    for _ in range(self.live[worker]):
                        self.running.add(asyncio.ensure_future(self._feed(worker, ahead)))
            await asyncio.sleep(_WORKER_POLL_SECONDS)

    async def _check_edition(self, worker: str) -> None:
        query = self.client.run(unpack, pack(EditionQuery()), workers=[worker])
        try:
            theirs = (await asyncio.wait_for(query, ANSWER_SECONDS))[worker]
        except ImportError as error:
            raise _missing_library(error) from error
        except (OSError, asyncio.TimeoutError):
            return  # it has just died. If not, each task checks the edition again
        except Exception as error:  # another version of the library, or of Python, fails in its own way
            raise _missing_library(error) from error
        require_edition(worker, theirs, edition())

    async def _feed(self, worker: str, ahead: bool) -> None:
        """Keep one thread busy. While tasks abound, a second feeder keeps one `ahead`, to hide the network's delay."""
        from distributed import KilledWorker

        while worker in self.live and len(self.waiting) > (sum(self.live.values()) if ahead else 0):
            index, task = self.waiting.popleft()
            key = f"diseasemap-{self.name}-{index}"
            packed = pack(task)
            self.fractions[key] = 0.0
            try:
                result = await self._submit(methodcaller("run", key, packed), self.job, key, [worker])
            except ImportError as error:
                raise _missing_library(error) from error
            except KilledWorker as error:
                raise InputError(
                    tr("Several Dask workers died on the same task. Give them more memory, and read their logs.")
                ) from error
            except MemoryError as error:
                raise InputError(
                    tr("A Dask worker ran out of memory. Give the workers more memory, or fewer threads.")
                ) from error
            except RuntimeError as error:
                if "different environments" not in str(error):  # Dask has no class for it
                    raise
                raise other_versions(self.address) from error
            del self.fractions[key]
            if isinstance(answer := unpack(result), Refusal):
                raise answer.error()
            self.results[index] = answer
            self.traffic.tasks += 1
            self.traffic.task_bytes += len(packed)
            self.traffic.result_bytes += len(result)


def _missing_library(error: Exception) -> InputError:
    return InputError(
        tr(
            "A Dask worker can't load the library ({reason}). Install {ours} on every worker, and restart the workers.",
            reason=error,
            ours=edition(),
        )
    )
