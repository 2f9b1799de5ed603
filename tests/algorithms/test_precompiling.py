"""The rehearsals, and the notice of a run that must compile."""

import threading

import pytest

import diseasemap as dm
from diseasemap.algorithms import precompiling
from diseasemap.algorithms.catalogue import method_called, methods
from diseasemap.algorithms.compile_notice import announce_compiling
from diseasemap.algorithms.compiled import kernel
from diseasemap.algorithms.functions.progress import Relay
from diseasemap.algorithms.kernel_cache import files
from diseasemap.algorithms.monitor import Cancelled
from diseasemap.algorithms.precompiling import invented
from diseasemap.algorithms.precompiling.rehearsals import rehearsals
from diseasemap.algorithms.simulation.threads import Threads


class Listener(dm.Monitor):
    def __init__(self):
        super().__init__()
        self.log = []
        self.statuses = []
        self.fractions = []
        self.threads = set()

    def info(self, text):
        self.log.append(text)

    def status(self, text):
        self.statuses.append(text)
        self.threads.add(threading.get_ident())

    def progress(self, fraction):
        self.fractions.append(fraction)


class EngineThatCompiles(Threads):
    def map(self, work, shared, tasks, watcher):
        def compile_and_work(*arguments):
            announce_compiling()
            return work(*arguments)

        return super().map(compile_and_work, shared, tasks, watcher)


def test_every_method_of_the_catalogue_is_rehearsed_or_needs_no_rehearsal():
    known = [*precompiling.METHODS, *precompiling.THROUGH_OTHERS, *precompiling.WITHOUT_KERNELS]
    assert sorted(known) == sorted(method.id for method in methods())


@pytest.mark.parametrize("method", precompiling.METHODS)
def test_a_methods_rehearsals_run(method):
    listener = Listener()
    dm.precompile(method_called(method).name, monitor=listener)
    assert rehearsals(method)
    assert listener.fractions == [1]
    assert listener.statuses == [f"Compiling 1 of 1: {method_called(method).title}"]
    assert listener.log == listener.warnings == []


def test_precompiling_can_be_cancelled_between_methods():
    listener = Listener()
    listener.is_cancelled = lambda: bool(listener.fractions)
    with pytest.raises(Cancelled):
        dm.precompile(["focused_test", "meet"], monitor=listener)
    assert listener.fractions == [0.5]


def test_an_unknown_method_is_refused():
    with pytest.raises(dm.InputError, match=r"nothing to compile for smr\. Choose from: circular_scan"):
        dm.precompile(["meet", "smr"])


def test_compiling_on_a_worker_is_said_once_on_the_runs_thread_and_not_in_the_report(notices_of_compiling, tmp_path):
    listener = Listener()
    engine = EngineThatCompiles(2)
    scan = dm.circular_scan(invented.areas(), "cases", expected="expected", engine=engine, monitor=listener)
    page = scan.report(tmp_path / "scan.html").read_text("utf-8")
    assert len(listener.statuses) == 1 and "includes compiling" in listener.statuses[0]
    assert sum("compiled code" in line for line in listener.log) == 1
    assert listener.threads == {threading.get_ident()}
    assert "compil" not in page + " ".join(scan.warnings)


def test_a_python_user_without_a_monitor_sees_it(notices_of_compiling, capsys):
    dm.circular_scan(invented.areas(), "cases", expected="expected", engine=EngineThatCompiles(1))
    assert capsys.readouterr().err.count("includes compiling") == 1


def test_a_kernel_is_announced_only_when_it_is_not_in_the_cache(notices_of_compiling, tmp_path, monkeypatch):
    monkeypatch.setattr(files, "folder", lambda: tmp_path)

    def double(number):
        return 2 * number

    if kernel(double) is double:
        pytest.skip("the JIT is off")
    heard = []
    for _ in range(2):
        listener = Listener()
        with Relay(listener).compile_notice.listening():
            assert kernel(double)(4) == 8
            heard.append(len(listener.statuses))  # already, and not when the run ends
    assert heard == [1, 0]


def test_a_run_is_not_told_of_compiling_on_another_runs_thread_or_after_its_end(notices_of_compiling):
    bystander = Listener()
    compiler = Listener()
    relay = Relay(bystander)
    other = threading.Thread(target=Relay(compiler).compile_notice.listening()(announce_compiling))
    with relay.compile_notice.listening():
        other.start()
        other.join()
    announce_compiling()
    relay.check()
    assert len(compiler.statuses) == 1
    assert bystander.statuses == []
