"""What runs on a Dask worker. Data travels as our own pickles, which Dask neither searches, hashes nor unpacks."""

from __future__ import annotations

import configparser
import hashlib
import pickle  # nosec B403 # only between the machines of the user's own cluster, as Dask itself does
import threading
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from ..messages import InputError, Phrase, noting_phrases, reworded, tr
from ..monitor import Cancelled
from .tasks import TaskProgress
from .work_clock import is_compiling

PROGRESS_TOPIC = "diseasemap-progress"
_PROGRESS_SECONDS = 0.2


def pack(value: Any) -> bytes:
    """The bytes that travel between the client and a worker."""
    return pickle.dumps(value, protocol=5)  # 5 keeps arrays writable or not, so numba sees the types it knows


unpack = pickle.loads


@cache
def edition() -> str:
    """What two machines must share to give the same numbers. numpy's random streams may change between versions."""
    library = Path(__file__).parents[1]
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(library.parent / "metadata.txt", encoding="utf-8")
    digest = hashlib.sha256()
    for name in sorted(path.relative_to(library).as_posix() for path in library.rglob("*.py")):
        digest.update(name.encode() + (library / name).read_bytes().replace(b"\r\n", b"\n"))
    version = metadata.get("general", "version", fallback="?")
    numpy = ".".join(np.__version__.split(".")[:2])
    return f"diseasemap {version} ({digest.hexdigest()[:12]}), numpy {numpy}"


def require_edition(worker: str, theirs: str, ours: str) -> None:
    """Refuse a worker whose library or numpy could give other numbers than ours."""
    if theirs != ours:
        raise InputError(
            tr(
                "The Dask worker {worker} has {theirs}, but this computer has {ours}. Install the same versions on "
                "every worker, and restart the workers.",
                worker=worker,
                theirs=theirs,
                ours=ours,
            )
        )


class EditionQuery:
    """Unpickles as the edition of the machine that unpickles it."""

    def __reduce__(self) -> tuple[Any, ...]:
        return edition, ()


@dataclass(frozen=True)
class Refusal:
    """A task's `InputError` on its way to the client, which words it again: a worker speaks only English."""

    kind: type[InputError]
    message: str
    attributes: dict[str, Any]
    phrases: list[Phrase]

    def error(self) -> InputError:
        """Of the same kind, in this machine's language."""
        error = self.kind.__new__(self.kind, reworded(self.message, self.phrases))  # a kind may have its own arguments
        vars(error).update(self.attributes)
        return error


class Job:
    """A work function and what its tasks share. Dask holds one on each worker until the run ends."""

    def __init__(self, packed: bytes, client_edition: str) -> None:
        self.packed = packed
        self.client_edition = client_edition
        self._lock = threading.Lock()
        self._unpacked: tuple[Any, Any] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return Job, (self.packed, self.client_edition)

    def __sizeof__(self) -> int:
        return len(self.packed)

    def run(self, key: str, task: bytes) -> bytes:
        """Do one packed task on this worker, publishing its progress under `key`, and pack the result."""
        with noting_phrases() as phrases:
            try:
                return self._run(key, task)
            except InputError as error:
                return pack(Refusal(type(error), str(error), vars(error), phrases))

    def _run(self, key: str, task: bytes) -> bytes:
        from distributed import Reschedule, get_worker

        from .blas import single_threaded_blas

        worker = get_worker()
        progress = TaskProgress()
        finished = threading.Event()
        require_edition(worker.address, edition(), self.client_edition)  # Dask may move a task to a newcomer
        with self._lock:
            work, shared = self._unpacked = self._unpacked or unpack(self.packed)
        threading.Thread(target=_relay, args=(worker, key, progress, finished), daemon=True).start()
        try:
            with single_threaded_blas():
                return pack(work(shared, unpack(task), progress))
        except Cancelled:
            raise Reschedule from None  # Dask drops the task, unless it has come to want it again
        finally:
            finished.set()


def _relay(worker: Any, key: str, progress: TaskProgress, finished: threading.Event) -> None:
    """Publish a task's progress, and stop it once nobody waits for it: after a cancel, or if the client has died."""
    told = (0.0, False)
    while not finished.wait(_PROGRESS_SECONDS):
        if getattr(worker.state.tasks.get(key), "state", "cancelled") == "cancelled":
            progress.stop[0] = 1
        elif (state := (float(progress.fraction), is_compiling())) != told:
            told = state
            worker.log_event(PROGRESS_TOPIC, {"key": key, "fraction": state[0], "compiling": state[1]})
