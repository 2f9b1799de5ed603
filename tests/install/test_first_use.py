"""A new user's first minutes: QGIS as the system ships it, a new profile, and the real package index."""

import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.slow
def test_setup_makes_the_scan_work_in_a_new_profile(tmp_path):
    profile = tmp_path / "profile"
    bare = {
        "DISEASEMAP_PROFILE": str(profile),
        "DISEASEMAP_LIBRARIES": "",
        "PYTHONNOUSERSITE": "1",
        "LC_ALL": "C.UTF-8",
    }

    def qgis_process(*arguments):
        command = [ROOT / "scripts" / "qgis-process", *arguments]
        finished = subprocess.run(command, env={**os.environ, **bare}, capture_output=True, text=True, check=False)
        return finished.returncode, finished.stdout + finished.stderr

    if subprocess.run(["/usr/bin/python3", "-Ic", "import numba"], capture_output=True, check=False).returncode == 0:
        pytest.skip("the system's Python has numba already")
    output = tmp_path / "scan.gpkg"
    scan = ["run", "diseasemap:circularscan", f"--INPUT={ROOT / 'sample' / 'tokyo.gpkg'}", f"--OUTPUT={output}"]
    scan += ["--ID_FIELD=code", "--OBSERVED=deaths", "--EXPECTED=expected", f"--REPORT={tmp_path / 'scan.html'}"]
    scan += [f"--CLUSTERS={tmp_path / 'clusters.gpkg'}"]

    status, said = qgis_process(*scan)
    assert status != 0
    assert "numba" in said and "diseasemap:setup" in said and "Traceback" not in said
    assert not output.exists()

    status, said = qgis_process("run", "diseasemap:setup")
    assert status == 0, said
    assert "The methods are compiled." in said
    installed = {path.name for path in profile.glob("profiles/default/diseasemap/libraries/*/1/*")}
    assert {"numba", "llvmlite"} <= installed
    assert not [name for name in installed if name.startswith(("numpy", "scipy"))]

    status, said = qgis_process(*scan)
    assert status == 0, said
    assert "compiling" not in said
    assert float(re.search(r"P_VALUE:\s*(\S+)", said)[1]) == 0.001
    assert output.exists()
