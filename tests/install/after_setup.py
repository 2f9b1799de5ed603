"""Run as a program: the set-up, and then every algorithm. It prints the kernels that had still to be compiled."""

import json
import os
import sys
from pathlib import Path

from numba.core import event
from qgis.core import QgsApplication

import diseasemap

FOLDER = Path(sys.argv[1])
application = QgsApplication([], False)
application.initQgis()
sys.path += [str(Path(__file__).parents[1]), os.path.join(application.pkgDataPath(), "python", "plugins")]


def runs():
    """Each step with a script's defaults, and with the dialog's where they differ."""
    from support.running import TOKYO
    from support.steps import STEPS, YEARS, step, step_files

    files = {**step_files(FOLDER), "folder": FOLDER}
    people = {**YEARS, "EXPECTED": None, "POPULATION": "population", "MODEL": 1, "TIME_FIELD": None}
    further = [
        step("circularscan", {**people, "INPUT": "{years}|subset=year=2022", "DIRECTION": 2}),
        step("circularscan", {**TOKYO, "SHAPE": 1, "SECONDARY": 1}),
        step("flexiblescan", {**TOKYO, "RESTRICTED": True}),
        step("spacetimescan", {**YEARS, "PROSPECTIVE": True}),
        step("spacetimescan", {**YEARS, "MODEL": 1}),
        step("partition", {**YEARS, "DRAWS": 20}),
        step("clustercentres", {**TOKYO, "DRAWS": 20, "AREA_EFFECTS": True}),
        step("clustercentres", {**YEARS, "DRAWS": 20}),
    ]
    for each in [*STEPS, *further]:
        if each["name"] in ("sample", "setup"):
            continue
        algorithm = application.processingRegistry().algorithmById(f"diseasemap:{each['algorithm']}")
        given = {key: v.format(**files) if isinstance(v, str) else v for key, v in each["parameters"].items()}
        if algorithm.parameterDefinition("REPORT"):
            given["REPORT"] = FOLDER / f"{each['algorithm']}.html"
        if algorithm.parameterDefinition("REPLICATES"):
            given["REPLICATES"] = 99
        for output in algorithm.destinationParameterDefinitions():
            if output.type() != "sink" and output.createByDefault():
                given.setdefault(output.name(), "TEMPORARY_OUTPUT")
        yield each["algorithm"], given
        overrides = {one.name(): one.guiDefaultValueOverride() for one in algorithm.parameterDefinitions()}
        if in_dialog := {name: value for name, value in overrides.items() if value not in (None, given.get(name))}:
            yield each["algorithm"], {**in_dialog, **given}


def large_map():
    """Too large for a scan to keep its windows."""
    from diseasemap.algorithms.precompiling.invented import areas

    diseasemap.circular_scan(areas(side=70, usual=1), "cases", expected="expected", replicates=9, extra_test=False)


def main():
    from qgis.analysis import QgsNativeAlgorithms

    from support.running import run_algorithm

    native = QgsNativeAlgorithms()
    application.processingRegistry().addProvider(native)
    plugin = diseasemap.classFactory(None)
    plugin.translator.remove()
    plugin.initProcessing()
    said = run_algorithm("setup").log
    ran = set()
    with event.install_recorder("numba:compile") as recorder:
        for algorithm, parameters in runs():
            run_algorithm(algorithm, **parameters)
            ran.add(algorithm)
        large_map()
    compiled = {
        f"{each.data['dispatcher'].py_func.__module__}.{each.data['dispatcher'].__name__}"
        for _, each in recorder.buffer
    }
    left_out = {each.name() for each in plugin.provider.algorithms()} - ran
    print(json.dumps({"setup": said, "compiled": sorted(compiled), "left_out": sorted(left_out)}), flush=True)
    os._exit(0)


main()
