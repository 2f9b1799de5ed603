import shutil
import socket
import subprocess
import sys
import threading
from pathlib import Path

import dask
import numpy as np
import psutil
import pytest

import diseasemap
from diseasemap.algorithms import messages
from diseasemap.algorithms.detection.circular_scan import circular_scan
from diseasemap.algorithms.mapping.car.smoothing import car
from diseasemap.algorithms.messages import InputError
from diseasemap.algorithms.monitor import Cancelled
from diseasemap.algorithms.planning.power import PowerDesign, PowerMethod, power
from diseasemap.algorithms.sampling.chains import Sampling
from diseasemap.algorithms.simulation import scheduler_link
from diseasemap.algorithms.simulation.cluster import Cluster, _Dealer
from diseasemap.algorithms.simulation.forecast import forecasting
from diseasemap.algorithms.simulation.monte_carlo import MonteCarlo
from diseasemap.algorithms.simulation.tasks import Stage, TaskProgress
from diseasemap.algorithms.simulation.threads import Threads
from diseasemap.algorithms.study.dates.readings import UnclearTimes
from support.clusters import Farm, closed_address, describe, die, exhaust, linger, refuse, refuse_in_words, wait_until
from support.studies import Log, grid_study
from support.systems import IN_WINE

pytestmark = pytest.mark.skipif(IN_WINE, reason="Dask waits for ever for Wine's clock to tick as coarsely as Windows'")


@pytest.fixture(scope="module")
def farm(tmp_path_factory):
    with Farm(tmp_path_factory.mktemp("farm")) as farm:
        farm.workers = farm.add_workers(2)
        yield farm


@pytest.fixture(scope="module")
def bare(tmp_path_factory):
    """A scheduler whose tests bring their own workers."""
    with Farm(tmp_path_factory.mktemp("bare")) as farm:
        yield farm


class Midway(Log):
    """Acts once, when a run is under way but not finished."""

    def __init__(self, act):
        super().__init__()
        self.act, self.seen = act, None

    def progress(self, fraction):
        if self.seen is None and 0 < fraction < 1:
            self.seen = fraction
            self.act()


def study(monitor=None):
    expected = np.linspace(4, 12, 36)
    return grid_study(np.random.default_rng(1).poisson(expected), expected, monitor=monitor)


def replicates(engine):
    return [circular_scan(study(), monte_carlo=MonteCarlo(9999, 3, engine)).simulated]


def chains(engine):
    result = car(study(), sampling=Sampling(6, 300, 3, engine))
    return [*result.posterior.chains, *result.posterior.summary, result.exceedance]


def power_study(engine):
    methods = (PowerMethod.SCORE, PowerMethod.CAR, PowerMethod.CIRCULAR)
    result = power(study(), PowerDesign(300, "A015", 2, (2,), methods, simulations=40, null_simulations=39), 3, engine)
    found = [each for method in methods for each in result.found[method]]
    return [part for each in found for part in (each.power, each.flagged, each.medians) if part is not None]


def bits(arrays):
    return [np.asarray(array).tobytes() for array in arrays]


class Killing(Cluster):
    """Kills a worker during the first map that keeps both busy."""

    def __init__(self, farm):
        super().__init__(farm.address)
        self.trigger = Midway(lambda: farm.kill(farm.workers.pop(0)))

    def map(self, work, shared, tasks, watcher):
        return super().map(work, shared, tasks, self.trigger if len(tasks) > 1 else watcher)


@pytest.mark.parametrize("analysis", [replicates, chains, power_study])
def test_results_are_identical_on_threads_on_dask_and_when_a_worker_dies(farm, analysis):
    expected = bits(analysis(Threads(1)))
    assert bits(analysis(Threads(2))) == expected
    assert bits(analysis(Cluster(farm.address))) == expected
    killing = Killing(farm)
    survived = bits(analysis(killing))
    farm.workers += farm.add_workers(2 - len(farm.workers))
    assert killing.trigger.seen is not None
    assert survived == expected


def test_shared_data_is_sent_once_and_both_workers_use_it(farm):
    engine, log, shared = Cluster(farm.address), Log(), np.ones(100_000)
    tasks = [(number, ["a", {"b": (len, "c")}]) for number in range(20)]  # Dask would take that tuple for a call
    results = engine.map(describe, shared, tasks, Stage(log, 0, 1))
    assert [result[:4] for result in results] == [(task, 100_000, True, 1) for task in tasks]
    assert {result[4] for result in results} == {worker.pid for worker in farm.workers}
    assert shared.nbytes < engine.traffic.shared_bytes + engine.traffic.task_bytes < 1.01 * shared.nbytes
    assert engine.workers == 2
    assert farm.address in log.text
    assert "not encrypted" in log.text


def test_progress_shows_within_a_task_and_cancel_stops_the_workers(farm, tmp_path):
    def cancel():
        raise Cancelled

    watcher = Midway(cancel)
    with pytest.raises(Cancelled):
        Cluster(farm.address).map(linger, tmp_path, [0], watcher)
    assert watcher.seen == 0.5
    wait_until((tmp_path / "stopped-0").exists, 10)  # left alone, it runs for a minute


def test_an_input_error_comes_back_as_it_is(farm):
    with pytest.raises(InputError, match=r"^Area 7 is wrong\.$"):
        Cluster(farm.address).map(refuse, None, [7], Log())


def test_an_error_is_worded_in_the_clients_language_and_keeps_its_kind(farm, monkeypatch):
    monkeypatch.setattr(messages, "_translate", lambda text: f"<{text}>")
    errors = []
    for engine in (Threads(1), Cluster(farm.address)):
        with messages.speaking_of(deaths=True), pytest.raises(UnclearTimes) as raised:
            engine.map(refuse_in_words, None, ["staircases {1}"], Log())
        errors.append(str(raised.value))
    expected = (
        "<The focus staircases {1} has no expected <deaths>. Choose another area.> "
        "<<the connection was lost> and 3 more>"
    )
    assert errors == [expected, expected]


def test_a_worker_out_of_memory_gets_a_remedy(farm):
    with pytest.raises(InputError, match=r"ran out of memory\. Give the workers more"):
        Cluster(farm.address).map(exhaust, None, [0], Log())


def test_a_task_that_kills_its_workers_gets_a_remedy(tmp_path, monkeypatch):
    monkeypatch.setenv("DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES", "0")
    with Farm(tmp_path) as farm:
        farm.add_workers(1)
        with pytest.raises(InputError, match=r"died on the same task\. Give them more memory"):
            Cluster(farm.address).map(die, None, [0], Log())


def test_a_scheduler_that_cannot_read_our_tasks_gets_a_remedy(farm, monkeypatch):
    submit = _Dealer._submit
    monkeypatch.setattr(_Dealer, "_submit", lambda self, _, *rest: submit(self, Unreadable(), *rest))
    with pytest.raises(InputError, match="same versions of Python and distributed"):
        Cluster(farm.address).map(describe, None, [0], Log())


class Unreadable:
    """This scheduler lacks the library, as one of another version may lack a class of Dask's."""

    def __call__(self, _):
        pass

    def __reduce__(self):
        return TaskProgress, ()


class CancelsAfter(Log):
    def __init__(self, looks):
        super().__init__()
        self.looks = looks

    def is_cancelled(self):
        self.looks -= 1
        return self.looks < 0


@pytest.fixture
def silent_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        yield f"tcp://127.0.0.1:{server.getsockname()[1]}"


def held():
    """This process's sockets, and its threads but for the one that Dask keeps for all clients."""
    threads = {thread for thread in threading.enumerate() if not thread.name.startswith("Dask-Offload")}
    return threads, {each.fd for each in psutil.Process().net_connections("all")}


@pytest.mark.parametrize("wait", ["refused", "silent", "no workers"])
@pytest.mark.parametrize("use", ["map", "count", "method"])
def test_waiting_can_be_cancelled_and_leaves_nothing_behind(bare, silent_port, monkeypatch, wait, use):
    for limit in ("ANSWER_SECONDS", "_CONNECT_SECONDS", "_VACANT_SECONDS"):
        monkeypatch.setattr(scheduler_link, limit, 100)  # so that only the cancel can end it
    engine = Cluster({"refused": closed_address(), "silent": silent_port, "no workers": bare.address}[wait])
    import distributed  # noqa: F401 # or the cancel would come during the import

    monitor = CancelsAfter(20)
    threads, sockets = held()
    with pytest.raises(Cancelled):
        if use == "map":
            engine.map(describe, None, [0], monitor)
        elif use == "count":
            engine.count_workers(monitor)
        else:
            with forecasting(monitor):
                _ = engine.workers
    wait_until(lambda: held()[0] <= threads, 10)
    assert held()[1] <= sockets


def test_a_port_that_never_answers_is_an_error(silent_port, monkeypatch):
    monkeypatch.setattr(scheduler_link, "ANSWER_SECONDS", 0.3)
    with pytest.raises(InputError, match="can't be reached"):
        Cluster(silent_port).map(describe, None, [0], Log())


def test_the_client_needs_no_standard_error(farm):
    code = (
        "import sys; sys.stderr = None; from diseasemap.algorithms.simulation.cluster import Cluster;"
        "print(Cluster(sys.argv[1]).workers)"
    )
    library = Path(diseasemap.__file__).parents[1]
    assert subprocess.check_output([sys.executable, "-c", code, farm.address], cwd=library).strip() == b"2"


@pytest.mark.parametrize("address", [closed_address, lambda: "nonsense://127.0.0.1:x"])
def test_an_unreachable_scheduler_is_an_error(address):
    with pytest.raises(InputError, match="can't be reached"):
        replicates(Cluster(address()))


def test_having_no_workers_is_an_error_at_the_start_and_midway(bare, tmp_path):
    (worker,) = bare.add_workers(1)
    try:
        with pytest.raises(InputError, match="has no workers"):
            Cluster(bare.address).map(linger, tmp_path, [0], Midway(lambda: bare.kill(worker)))
    finally:
        bare.kill(worker)
    with pytest.raises(InputError, match="has no workers"):
        replicates(Cluster(bare.address))


@pytest.mark.parametrize(("copied", "message"), [(False, "can't load the library"), (True, "the same versions")])
def test_a_worker_without_this_very_library_is_an_error(bare, tmp_path, copied, message):
    if copied:
        source, copy = Path(diseasemap.__file__).parent, tmp_path / "diseasemap"
        shutil.copytree(source / "algorithms", copy / "algorithms", ignore=shutil.ignore_patterns("__pycache__"))
        for name in ("__init__.py", "metadata.txt"):
            shutil.copy(source / name, copy)
        with (copy / "algorithms" / "limits.py").open("a") as file:
            file.write("# changed\n")
    (worker,) = bare.add_workers(1, [tmp_path] if copied else [])
    engine = Cluster(bare.address)
    try:
        with pytest.raises(InputError, match=message):
            replicates(engine)
    finally:
        bare.kill(worker)
    assert engine.traffic.shared_bytes == 0


def test_tls_and_a_scheduler_lost_midway(tmp_path, monkeypatch):
    key, certificate = str(tmp_path / "key.pem"), str(tmp_path / "certificate.pem")
    request = "openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test"
    subprocess.run([*request.split(), "-keyout", key, "-out", certificate], check=True, capture_output=True)
    files = {"ca-file": certificate}
    for role in ("scheduler", "worker", "client"):
        files |= {f"{role}.cert": certificate, f"{role}.key": key}
    for name, path in files.items():
        monkeypatch.setenv("DASK_DISTRIBUTED__COMM__TLS__" + name.replace(".", "__").replace("-", "_").upper(), path)
    with Farm(tmp_path, "tls") as farm:
        farm.add_workers(1)
        engine, log = Cluster(farm.address), Log()
        with pytest.raises(InputError, match="can't be reached"):  # this process has no certificate yet
            engine.map(describe, np.ones(3), [0], log)
        with dask.config.set({f"distributed.comm.tls.{name}": path for name, path in files.items()}):
            assert engine.map(describe, np.ones(3), [0], log)[0][1] == 3
            with pytest.raises(InputError, match="can't be reached"):
                engine.map(linger, tmp_path, [0], Midway(lambda: farm.kill(farm.scheduler)))
    assert "tls://127.0.0.1" in log.text
    assert "not encrypted" not in log.text
