"""A real Dask scheduler and workers, as processes on loopback, and small tasks for them."""

import json
import os
import socket
import subprocess
import sys
import time
from pathlib import Path

import threadpoolctl

import diseasemap
from diseasemap.algorithms.messages import InputError, tr
from diseasemap.algorithms.study.dates.readings import UnclearTimes

LIBRARY = [Path(diseasemap.__file__).parents[1], Path(__file__).parents[1]]
_LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)


def closed_address():
    with socket.socket() as holder:
        holder.bind(("127.0.0.1", 0))
        return f"tcp://127.0.0.1:{holder.getsockname()[1]}"


class Farm:
    def __init__(self, folder, protocol="tcp"):
        self.folder, self.processes, self.log = folder, [], folder / "log.txt"
        card = folder / "scheduler.json"
        self.scheduler = self._start("scheduler", [], "--port", "0", "--protocol", protocol, "--scheduler-file", card)
        try:
            wait_until(lambda: card.exists() and card.read_text().endswith("}"))
        except BaseException:
            self.kill(self.scheduler)
            raise
        self.address = json.loads(card.read_text())["address"]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill(*self.processes)

    def add_workers(self, count, path=LIBRARY):
        before = self._logged("Registered to")
        options = [self.address, "--nthreads", "1", "--no-nanny", "--local-directory", self.folder]
        workers = [self._start("worker", path, *options) for _ in range(count)]
        wait_until(lambda: self._logged("Registered to") >= before + count)
        return workers

    def kill(self, *processes):
        for process in processes:
            process.kill()
            process.wait()

    def _logged(self, text):
        return self.log.read_text().count(text)

    def _start(self, role, path, *options):
        """Only what is on `path` can be imported, so the scheduler has no diseasemap."""
        variables = {**os.environ, "PYTHONPATH": os.pathsep.join(map(str, path))}
        hide = "" if path else "import sys; sys.modules['diseasemap'] = None; "
        code = f"{hide}from distributed.cli.dask_{role} import main; main()"
        with self.log.open("a") as log:
            command = [sys.executable, "-c", code, *_LOOPBACK, *map(str, options)]
            self.processes.append(subprocess.Popen(command, cwd=self.folder, env=variables, stdout=log, stderr=log))
        return self.processes[-1]


def describe(shared, task, progress):
    threads = {pool["num_threads"] for pool in threadpoolctl.threadpool_info() if pool["user_api"] == "blas"}
    return (
        task,
        float(shared.sum()),
        shared.flags.writeable and shared.flags.aligned,
        max(threads, default=1),
        os.getpid(),
    )


def refuse(shared, task, progress):
    raise InputError(f"Area {task} is wrong.")


def linger(folder, task, progress):
    """Stay half done until stopped, and leave a file then."""
    try:
        for _ in range(3000):
            progress.update(0.5)
            time.sleep(0.02)
    finally:
        (folder / f"stopped-{task}").touch()


def refuse_in_words(shared, task, progress):
    cause = tr("The focus {code} has no expected {cases}. Choose another area.", code=task)
    tr("cases")  # a word of ours that is also in the area's code
    raise UnclearTimes(f"{cause} {tr('{items} and {count} more', items=tr('the connection was lost'), count=3)}")


def exhaust(shared, task, progress):
    raise MemoryError


def die(shared, task, progress):
    os._exit(1)
