"""Making any run seem long, on a clock that moves only when the test says so."""

from diseasemap.algorithms.simulation import forecast
from diseasemap.algorithms.simulation.tasks import TaskProgress
from diseasemap.algorithms.simulation.threads import Threads


class Clock:
    def __init__(self, monkeypatch, each_reading=0.0):
        self.now = 0.0
        self.each_reading = each_reading
        monkeypatch.setattr(forecast, "working_seconds", self.read)

    def read(self):
        self.now += self.each_reading
        return self.now


def slow_steps(monkeypatch, repeats, others=0.0):
    """Each step of an engine does its real work, and seems to take these seconds, in a thousand even parts."""
    clock = Clock(monkeypatch)

    def paced(self, work, shared, tasks, watcher, step):
        results = [work(shared, task, TaskProgress()) for task in tasks]
        for part in range(1, 1001):
            clock.now += (repeats if step.outlook.repeats else others) / 1000
            step.progress(part / 1000)
        watcher.progress(1)
        return results

    monkeypatch.setattr(Threads, "_map", paced)
    return clock


def notices(lines):
    return [line for line in lines if "t this pace" in line or "can't be estimated" in line]
