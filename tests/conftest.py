import pytest
from hypothesis import HealthCheck, settings
from qgis.core import QgsProject

import diseasemap
from diseasemap.algorithms.study.space import find_proj_data
from diseasemap.plugin.translator import Translator
from support.running import run_algorithm

find_proj_data()
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=50, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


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
    yield run_algorithm
    QgsProject.instance().clear()


@pytest.fixture
def japanese(plugin):
    translator = Translator("ja")
    yield
    translator.remove()
