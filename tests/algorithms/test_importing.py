import gc
import sys
import weakref
from types import ModuleType

import pytest

from diseasemap.algorithms.importing import collector_paused


class Cycle:
    def __init__(self):
        self.itself = self


@pytest.fixture
def import_many(monkeypatch):
    def pretend():
        for number in range(50):
            monkeypatch.setitem(sys.modules, f"invented_{number}", ModuleType("invented"))

    return pretend


def test_the_collector_comes_back_after_a_failed_import_and_finds_what_was_left(import_many):
    before = (gc.get_threshold(), gc.get_freeze_count())
    with pytest.raises(ImportError), collector_paused():
        assert not gc.isenabled()
        garbage = weakref.ref(Cycle())
        import_many()
        raise ImportError
    assert gc.isenabled()
    assert (gc.get_threshold(), gc.get_freeze_count()) == before
    gc.collect()
    assert garbage() is None


def test_a_collector_that_another_stopped_stays_stopped():
    gc.disable()
    try:
        with collector_paused():
            pass
        assert not gc.isenabled()
    finally:
        gc.enable()


def test_what_another_has_frozen_stays_frozen(import_many):
    gc.freeze()
    try:
        with collector_paused():
            import_many()
        assert gc.get_freeze_count() > 0
    finally:
        gc.unfreeze()
