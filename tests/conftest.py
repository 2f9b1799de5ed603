"""Only the fixtures import QGIS, so that tests/algorithms runs without it."""

import os
import sys

import pytest
from hypothesis import HealthCheck, settings

import diseasemap
from diseasemap.algorithms.compile_notice import CompileNotice
from diseasemap.algorithms.study.space import find_proj_data
from support.systems import IN_WINE

os.environ["MPLBACKEND"] = "agg"  # a plot must open no window
if IN_WINE:
    vars(sys.modules["_winapi"]).pop("CopyFile2", None)  # Wine 8 lacks it, and shutil can do without
find_proj_data()
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=50, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    try:
        return (yield)
    except ImportError as error:
        if IN_WINE and "python_calamine" in str(error):
            pytest.skip("Wine can't load the wheel of python-calamine")
        raise


@pytest.fixture(scope="session", autouse=True)
def own_profile(tmp_path_factory):
    """Tests that run side by side must not share the profile of scripts/qgis-process."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("DISEASEMAP_PROFILE", str(tmp_path_factory.mktemp("profile")))
        yield


@pytest.fixture(scope="session", autouse=True)
def no_compiling_in_the_background():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("DISEASEMAP_PRECOMPILE", "0")
        yield


@pytest.fixture(autouse=True)
def no_notice_of_compiling(request, monkeypatch):
    """A run's log must not depend on which tests ran before it."""
    if "notices_of_compiling" not in request.fixturenames:
        monkeypatch.setattr(CompileNotice, "deliver", lambda _: None)


@pytest.fixture
def notices_of_compiling():
    """Ask for this to hear them."""


@pytest.fixture(scope="session")
def plugin(qgis_processing):
    """The plugin, loaded as qgis_process loads it, in English whatever the machine's language."""
    plugin = diseasemap.classFactory(None)
    plugin.translator.remove()
    plugin.initProcessing()
    yield plugin
    plugin.unload()


@pytest.fixture
def run(plugin):
    from qgis.core import QgsProject

    from support.running import run_algorithm

    yield run_algorithm
    QgsProject.instance().clear()


@pytest.fixture
def japanese(plugin):
    from diseasemap.plugin.translator import Translator

    translator = Translator("ja")
    yield
    translator.remove()
