import pytest
from qgis.core import QgsApplication, QgsProcessingException, QgsSettings

from diseasemap.algorithms.simulation.threads import Threads
from diseasemap.processing_provider import dependencies
from diseasemap.processing_provider.dependencies.libraries import LIBRARIES, Library
from diseasemap.processing_provider.framework import settings
from diseasemap.processing_provider.planning import setup_steps
from support.clusters import Farm, closed_address
from support.running import FIELDS, grid_layer


@pytest.fixture
def farm(tmp_path):
    with Farm(tmp_path) as farm:
        farm.add_workers(2)
        yield farm


@pytest.fixture
def no_client(monkeypatch):
    monkeypatch.setitem(LIBRARIES, "distributed", Library("no_such_module", "distributed", "2024.8"))


def test_the_variable_wins_over_the_setting_and_threads_are_the_default(plugin, monkeypatch):
    monkeypatch.delenv(settings.SCHEDULER, raising=False)
    assert isinstance(settings.engine(), Threads)
    key = f"Processing/Configuration/{settings.SCHEDULER}"
    QgsSettings().setValue(key, " 127.0.0.1:1 ")
    try:
        assert settings.engine().address == "tcp://127.0.0.1:1"
        monkeypatch.setenv(settings.SCHEDULER, "tls://127.0.0.1:2")
        assert settings.engine().address == "tls://127.0.0.1:2"
    finally:
        QgsSettings().remove(key)


def test_no_parameter_names_a_scheduler(plugin):
    algorithms = QgsApplication.processingRegistry().providerById("diseasemap").algorithms()
    names = {parameter.name() for algorithm in algorithms for parameter in algorithm.parameterDefinitions()}
    assert "SEED" in names
    assert not [name for name in names if "SCHEDULER" in name]


def test_a_scheduler_without_the_client_is_an_error(run, monkeypatch, no_client):
    monkeypatch.setenv(settings.SCHEDULER, closed_address())
    with pytest.raises(QgsProcessingException, match="setup with DASK"):
        run("circularscan", INPUT=grid_layer(cases=[10] * 16), **FIELDS)


def test_setup_installs_the_client_only_on_request(run, monkeypatch, no_client):
    asked = []
    monkeypatch.setattr(dependencies, "ALL", ())
    monkeypatch.setattr(
        setup_steps, "install", lambda libraries, *_: asked.extend(each.requirement for each in libraries)
    )
    assert run("setup", COMPILE=False)["N_INSTALLED"] == 0
    assert run("setup", DASK=True, COMPILE=False)["N_INSTALLED"] == 1
    assert asked == ["distributed>=2024.8"]


def test_the_variable_sends_an_algorithm_to_the_cluster(farm, run, monkeypatch):
    layer = grid_layer(cases=[22 if index == 5 else 10 for index in range(16)])
    local = run("circularscan", INPUT=layer, **FIELDS)
    monkeypatch.setenv("DISEASEMAP_SCHEDULER", farm.address)
    remote = run("circularscan", INPUT=layer, **FIELDS)
    assert remote.column("cluster") == local.column("cluster")
    assert farm.address in remote.log
    assert farm.address not in local.log
