"""Run inside desktop QGIS (`--code`): open each dialog from the menu, run it, and photograph it and its map."""

import json
import os
import sys
import time
import traceback
from pathlib import Path

from qgis.core import QgsApplication, QgsProject, QgsVectorLayer
from qgis.gui import QgsCollapsibleGroupBox, QgsProcessingAlgorithmDialogBase
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QAction, QApplication, QDockWidget, QTextEdit
from qgis.utils import iface

FOLDER = Path(os.environ["WALK_FOLDER"])


def pause(seconds):
    loop = QEventLoop()
    QTimer.singleShot(int(1000 * seconds), loop.quit)
    loop.exec()


def visit(step):
    name, project, seen = step["name"], QgsProject.instance(), {}
    project.clear()
    parameters = dict(step["parameters"])
    for parameter in step["layers"]:
        parameters[parameter] = project.addMapLayer(QgsVectorLayer(parameters[parameter], parameter.lower())).id()
    parameters = {
        key: value.format(folder=FOLDER) if isinstance(value, str) else value for key, value in parameters.items()
    }
    before = set(project.mapLayers())

    def drive():
        dialog = next(
            w
            for w in QApplication.topLevelWidgets()
            if isinstance(w, QgsProcessingAlgorithmDialogBase) and w.isVisible()
        )
        try:
            seen.update(fill_and_run(dialog, name, parameters))
        except Exception:
            seen["error"] = traceback.format_exc()
        dialog.close()

    QTimer.singleShot(300, drive)
    action = "diseasemapSample" if name == "sample" else f"diseasemap:{step['algorithm']}"
    iface.mainWindow().findChild(QAction, action).trigger()
    while not seen:
        pause(0.1)
    iface.mapCanvas().zoomToFullExtent()
    pause(0.5)
    iface.mapCanvas().waitWhileRendering()
    iface.mainWindow().grab().save(str(FOLDER / f"{name}-map.png"))
    added = [layer for key, layer in project.mapLayers().items() if key not in before and layer.isSpatial()]
    added = [layer for layer in added if "tokyo.gpkg" not in layer.source()]
    seen["layers"] = {layer.name(): layer.renderer().type() for layer in added}
    seen["order"] = [layer.name() for layer in iface.mapCanvas().layers()]
    return seen


def fill_and_run(dialog, name, parameters):
    dialog.resize(1100, 900)
    if dialog.algorithm().parameterDefinition("REPORT"):
        parameters["REPORT"] = str(FOLDER / f"{name}.html")
    dialog.setParameters(parameters)
    for box in dialog.findChildren(QgsCollapsibleGroupBox):
        box.setCollapsed(False)
    pause(0.2)
    dialog.grab().save(str(FOLDER / f"{name}-dialog.png"))
    finished, ticks = [], [time.monotonic()]
    dialog.algorithmFinished.connect(lambda successful, _: finished.append(successful))
    dialog.runButton().click()
    while not finished and ticks[-1] - ticks[0] < 300:
        pause(0.05)
        ticks.append(time.monotonic())
    pause(0.3)
    dialog.grab().save(str(FOLDER / f"{name}-log.png"))
    log = dialog.findChild(QTextEdit, "txtLog").toPlainText()
    return {"title": dialog.windowTitle(), "succeeded": finished == [True], "turns": len(ticks), "log": log}


def walk():
    try:
        iface.mainWindow().resize(1280, 800)
        for dock in iface.mainWindow().findChildren(QDockWidget):
            dock.setVisible(dock.objectName() == "Layers")
        steps = json.loads((FOLDER / "steps.json").read_text("utf-8"))
        seen = {step["name"]: visit(step) for step in steps}
        seen["algorithms"] = [
            a.name() for a in QgsApplication.processingRegistry().providerById("diseasemap").algorithms()
        ]
        (FOLDER / "seen.json").write_text(json.dumps(seen, ensure_ascii=False, indent=1), "utf-8")
    except Exception:
        traceback.print_exc(file=sys.__stderr__)
    os._exit(0)


QTimer.singleShot(1000, walk)
