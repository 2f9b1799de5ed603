"""Reaching a Dask scheduler, in a way that a cancel ends at once and that leaves no thread or socket behind."""

from __future__ import annotations

import asyncio
import contextlib
import threading
import time
import warnings
from collections.abc import AsyncIterator, Callable, Coroutine
from typing import Any

from ..messages import InputError, tr
from .tasks import Result, TaskProgress, Watcher
from .threads import POLL_SECONDS, Threads

ANSWER_SECONDS = 30  # a large message can hold up a healthy scheduler or worker
_CONNECT_SECONDS = 4
_VACANT_SECONDS = 3  # without any worker; long enough for Dask to restart one
_LEAVING_SECONDS = 0.5  # after a cancel, for a polite goodbye


def on_own_thread(talk: Callable[[TaskProgress], Coroutine[Any, Any, Result]], watcher: Watcher) -> Result:
    """So that a cancel never waits for the network, and since the caller's thread may have an event loop already."""
    threads: list[threading.Thread] = []

    def run(_: None, __: None, progress: TaskProgress) -> Result:
        threads.append(threading.current_thread())
        progress.is_held = True
        with contextlib.ExitStack() as after_loop:
            return asyncio.run(_until_stopped(talk, progress, after_loop))

    try:
        return Threads(1).map(run, None, [None], watcher)[0]
    finally:
        for thread in threads:
            thread.join(2 * _LEAVING_SECONDS)  # only the look-up of a host's name can outlast this


async def _until_stopped(
    talk: Callable[[TaskProgress], Coroutine[Any, Any, Result]],
    progress: TaskProgress,
    after_loop: contextlib.ExitStack,
) -> Result:
    with contextlib.suppress(ImportError):  # `connection` then says what is missing
        from tornado.ioloop import IOLoop

        after_loop.enter_context(contextlib.suppress(KeyError))  # tornado may have forgotten the closed loop by then
        after_loop.callback(IOLoop.current().close, all_fds=True)  # Dask drops a half-made connection unclosed
    talking = asyncio.ensure_future(talk(progress))
    while not talking.done():
        await asyncio.wait([talking], timeout=POLL_SECONDS)
        if progress.stop[0]:
            while not talking.done():  # again and again, since Dask swallows some
                talking.cancel()
                await asyncio.wait([talking], timeout=_LEAVING_SECONDS)
    return talking.result()


@contextlib.asynccontextmanager
async def connection(address: str) -> AsyncIterator[Any]:
    """A client, which is closed at the end."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError(tr("The Dask client is not installed. Install the Python package distributed.")) from None
    warnings.filterwarnings("ignore", "Sending large graph")  # on purpose: see _Dealer.job
    client = None
    try:
        try:
            client = Client(address, asynchronous=True, set_as_default=False, timeout=_CONNECT_SECONDS)
            await asyncio.wait_for(client, ANSWER_SECONDS)  # Dask would wait for ever for a silent port to greet it
        except ImportError as error:  # as Dask reports a scheduler that refuses our version
            raise other_versions(address) from error
        except Exception as error:  # a bad address or certificate comes as one of many kinds
            raise unreachable(address, error) from error
        yield client
    finally:
        if client is not None:
            with contextlib.suppress(OSError, asyncio.TimeoutError):
                await client.close(timeout=_CONNECT_SECONDS)  # the scheduler then drops our tasks and data
            client.status = "closed"  # or, after a lost connection, its finaliser tries again on a closed loop


def unreachable(address: str, reason: object) -> InputError:
    """The error for a scheduler that does not answer."""
    return InputError(
        tr(
            "The Dask scheduler {address} can't be reached ({reason}). Check that it is running, and its address and "
            "certificates. To work on this computer instead, clear DISEASEMAP_SCHEDULER and the provider's setting.",
            address=address,
            reason=str(reason) or type(reason).__name__,
        )
    )


def other_versions(address: str) -> InputError:
    """The error for a scheduler that does not understand us."""
    return InputError(
        tr(
            "The Dask scheduler {address} can't work with this computer's client. Use the same versions of Python and "
            "distributed everywhere.",
            address=address,
        )
    )


async def live_workers(client: Any, address: str) -> dict[str, int]:
    """The threads of each worker. There is at least one worker."""
    deadline = time.monotonic() + _VACANT_SECONDS
    while time.monotonic() < deadline:
        try:
            if threads := await asyncio.wait_for(client.nthreads(), ANSWER_SECONDS):
                return threads
        except (OSError, asyncio.TimeoutError) as error:
            raise unreachable(address, error) from error
        await asyncio.sleep(POLL_SECONDS)
    raise InputError(tr("The Dask scheduler {address} has no workers. Start some, and run again.", address=address))
