import subprocess
import sys
from unittest import mock

import pytest
from qgis.PyQt.QtWidgets import QMainWindow, QMenu

from diseasemap.plugin.menu import Menu
from diseasemap.processing_provider.provider import ALGORITHMS, WORKFLOWS

LOAD = """
import os, sys
from qgis.core import QgsApplication
app = QgsApplication([], False)
app.initQgis()
by_qgis = set(sys.modules)
import diseasemap
plugin = diseasemap.classFactory(None)
plugin.initProcessing()
heavy = {"numba", "matplotlib", "shapely", "scipy", "pyproj", "fiona", "jinja2"} & (set(sys.modules) - by_qgis)
print(len(plugin.provider.algorithms()), sorted(heavy), flush=True)
os._exit(0)
"""


def test_loading_imports_no_heavy_library():
    done = subprocess.run([sys.executable, "-c", LOAD], capture_output=True, text=True)
    assert done.stdout.strip() == f"{len(ALGORITHMS) + len(WORKFLOWS)} []", done.stderr


def test_the_menu_opens_each_algorithm(plugin):
    window = QMainWindow()
    plugins = QMenu(window)
    menu = Menu(mock.Mock(mainWindow=lambda: window, pluginMenu=lambda: plugins), plugin.provider)
    with mock.patch("processing.execAlgorithmDialog") as opened:
        for action in menu.menu.actions():
            if action.objectName().startswith("diseasemap:"):
                action.trigger()
    assert {call.args[0] for call in opened.call_args_list} == {each.id() for each in plugin.provider.algorithms()}
    menu.remove()
    assert plugins.actions() == []


@pytest.mark.parametrize("kind", ALGORITHMS + WORKFLOWS)
def test_each_algorithm_has_an_icon_and_help(plugin, kind):
    algorithm = plugin.provider.algorithm(kind.id_)
    assert not algorithm.icon().pixmap(16).isNull()
    assert "How to read the result" in algorithm.shortHelpString()
