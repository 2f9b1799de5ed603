import threading
from unittest import mock

import pytest

import diseasemap as dm
from diseasemap.algorithms.sampling.chains import Plan, Sampling, sample
from diseasemap.algorithms.simulation import work_clock
from diseasemap.algorithms.simulation.forecast import Forecast, duration, expecting, forecasting, tick, timed_step
from support.slow_engine import Clock, notices, slow_steps
from support.studies import Log

BLIND = "This step is slow, and its time can't be estimated."
TOKYO = {"observed": "deaths", "expected": "expected", "id": "code"}


def said_during(monkeypatch, ticks, **outlook):
    clock, log = Clock(monkeypatch), Log()
    with forecasting(log) as run, expecting(**outlook), timed_step() as step:
        run.advice = lambda _: "Fewer."
        for clock.now, *progress in ticks:
            step.progress(*progress)
    assert log.warnings == []
    return [line.removeprefix("At this pace the run needs ") for line in log.lines]


@pytest.mark.parametrize(
    ("ticks", "outlook", "said"),
    [
        ([(1, 0.001), (5, 0.011), (30, 0.03)], {}, ["about 7 min more. Fewer."]),
        ([(1, 0.001), (5, 0.011)], {"repeats": False, "again": 9}, ["at least 7 min more. Fewer."]),
        ([(1, 0.1), (5, 0.2), (37, 1)], {}, []),
        ([(1, 0.1), (5, 0.2)], {"again": 1}, ["about 1 min more. Fewer."]),
        ([(1, 0.1), (5, 0.2)], {"again": 2, "is_all": False}, ["at least 2 min more. Fewer."]),
        ([(15, 0.1), (19, 0.5), (23, 0.9)], {}, []),  # setting out is no part of the pace
        ([(1, 0.001), (2, 0.002), (3, 0.003), (5, 0.5), (6, 1)], {}, []),  # nor is a slow first moment
        ([(10, 0.01), (10.1, 0.02), (14, 0.02), (20, 0.03)], {}, ["about 8 min more. Fewer."]),  # in lumps
        ([(1, 0.1), (500, 0.1, True), (504, 0.5), (509, 1)], {}, []),  # a Dask worker compiles
        ([(10, 0), (31, 0), (90, 0)], {}, [f"{BLIND} Fewer."]),
        ([(31, 0), (40, 0.001), (80, 0.002)], {}, [f"{BLIND} Fewer.", "about 11 hours more. Fewer."]),
    ],
)
def test_what_is_said_of_a_step(monkeypatch, ticks, outlook, said):
    assert said_during(monkeypatch, ticks, **{"repeats": True, **outlook}) == said


def test_work_without_steps_is_owned_up_to_without_advice(monkeypatch):
    clock, log = Clock(monkeypatch), Log()
    with forecasting(log) as run:
        run.advice = lambda _: "Fewer."
        for clock.now, lines in ((19, []), (21, [BLIND]), (200, [BLIND])):
            tick()
            assert log.lines == lines


def test_the_watcher_speaks_only_outside_a_run(monkeypatch):
    def said_by_watcher():
        clock, log = Clock(monkeypatch), Log()
        watcher = Forecast(log, log, "Fewer.")
        for clock.now, fraction in ((1, 0.001), (5, 0.011), (9, 0.021)):
            watcher.progress(fraction)
        return log.lines

    assert said_by_watcher() == ["At this pace the run needs at least 7 min more. Fewer."]
    with forecasting(Log()):
        assert said_by_watcher() == []


@pytest.mark.parametrize(
    ("seconds", "text"),
    [(0.2, "1 s"), (33, "35 s"), (58, "1 min"), (6000, "100 min"), (9e4, "25 hours"), (9e5, "10 days")],
)
def test_durations(seconds, text):
    assert duration(seconds) == text


def test_the_clock_stands_still_while_another_thread_compiles(monkeypatch):
    from numba.core.compiler_lock import global_compiler_lock

    time = mock.Mock()
    time.monotonic.return_value = 1000.0
    monkeypatch.setattr(work_clock, "time", time)
    monkeypatch.setattr(work_clock._COMPILING, "seconds", 0.0)
    start = work_clock.working_seconds()
    meanwhile = []

    def compile_slowly():
        with global_compiler_lock, global_compiler_lock:  # as numba nests it
            time.monotonic.return_value += 40
            meanwhile.append((work_clock.working_seconds() - start, work_clock.is_compiling()))

    thread = threading.Thread(target=compile_slowly)
    thread.start()
    thread.join()
    time.monotonic.return_value += 3
    assert meanwhile == [(0, True)]
    assert (work_clock.working_seconds() - start, work_clock.is_compiling()) == (3, False)


def told(function, **arguments):
    log = Log()
    counts = {key: TOKYO[key] for key in TOKYO if key != "observed" or function is not dm.power}
    result = function(dm.sample("tokyo"), **counts, **arguments, monitor=log)
    assert not notices([*result.warnings, *log.warnings])
    return notices(log.lines)


def test_both_tests_of_a_scan_count_though_each_is_under_a_minute(monkeypatch):
    slow_steps(monkeypatch, 45)
    assert told(dm.circular_scan, extra_test=False) == []
    assert told(dm.circular_scan) == [
        "At this pace the run needs about 1 min more. To shorten it, lower: REPLICATES, MAX_SHARE. "
        "Without EXTRA_TEST it is quicker, but gives no p_extra."
    ]


def test_a_slow_search_of_the_observed_map_is_not_put_down_to_the_replicates(monkeypatch):
    slow_steps(monkeypatch, 0, others=600)
    (notice,) = told(dm.circular_scan, secondary="gini", max_areas=20, replicates=199)
    assert notice.startswith("At this pace the run needs at least 10 min more. To shorten it, lower: MAX_AREAS. Sec")


def test_chains_that_run_until_they_converge_give_both_ends(monkeypatch):
    class Noise:
        def start(self, chain, random):
            return 0

        def advance(self, state, random, segment, progress):
            return random.normal(size=(segment.draws, 1)).astype("float32")

    slow_steps(monkeypatch, 24)
    plan = Plan(1, warm_up=200, first_draws=1000, thin=1, most_sweeps=12_000)
    logs = {None: Log(), 1000: Log()}
    for draws, log in logs.items():
        with forecasting(log):
            sample(Noise(), plan, Sampling(draws=draws), log)
    assert notices(logs[None].lines) == [
        "The chains run until they converge. At this pace that takes at least 20 s more, and up to 4 min."
    ]
    assert notices(logs[1000].lines) == []


def test_a_power_study_counts_all_the_risks_of_its_slowest_method(monkeypatch):
    slow_steps(monkeypatch, 30)
    (notice,) = told(dm.power, total_cases=300, risks=[1, 2, 3], simulations=40, null_simulations=20)
    assert notice == "At this pace the run needs at least 3 min more. Fewer METHODS are quicker."
