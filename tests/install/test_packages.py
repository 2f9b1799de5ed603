"""The zip and the wheel, built from the last commit and tried outside the checkout. They need the package index."""

import configparser
import os
import re
import shutil
import subprocess
import zipfile

import pytest

from support.running import ROOT

pytestmark = pytest.mark.slow

MAIN_JOB = """
import importlib.util, sys
from diseasemap.algorithms.detection.circular_scan import circular_scan
from diseasemap.algorithms.study import Fields, read_study
assert importlib.util.find_spec("qgis") is None
print(circular_scan(read_study(sys.argv[1], Fields("deaths", "expected", code="code"))).p_value)

import diseasemap as dm, pandas
frame = dm.sample("tokyo").sample(frac=1, random_state=1).set_index("name")
frame = frame.assign(cases=frame["deaths"].astype("Int64"), people=(frame["expected"] * 400).round())
frame.iloc[5, frame.columns.get_loc("cases")] = pandas.NA
smoothed = dm.ebsmr(frame, "cases", expected="expected", prior="gamma")
assert smoothed.areas.index.equals(frame.index)
assert smoothed.areas["ebsmr"].isna().tolist() == frame["cases"].isna().tolist()
in_order = dm.ebsmr(frame.set_index("code").sort_index(), "cases", expected="expected").areas["ebsmr"]
assert smoothed.areas.set_index("code")["ebsmr"].sort_index().equals(in_order)
scan = dm.circular_scan(frame, "cases", population="people", id="code", direction="low")
assert scan.clusters["rel_risk"].max() < 1 and scan.p_value == 0.001 and scan.finding and scan.warnings
assert scan.plot().collections and scan.report("scan.html").exists()
"""


def clean_environment(**variables):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "QGIS"))}
    return {**inherited, "PATH": "/usr/bin", "LC_ALL": "C.UTF-8", "PYTHONNOUSERSITE": "1", **variables}


def qgis_with(plugins, profile):
    """Runs qgis_process in a new profile that has none of our libraries."""
    environment = clean_environment(QGIS_CUSTOM_CONFIG_PATH=str(profile), QGIS_PLUGINPATH=str(plugins))

    def qgis_process(*arguments):
        command = [shutil.which("qgis_process.bin") or "qgis_process", *arguments]
        done = subprocess.run(command, env=environment, cwd=plugins, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    qgis_process("plugins", "enable", "diseasemap")
    return qgis_process


def test_the_zip_keeps_the_repositorys_rules_and_works_after_setup(tmp_path):
    subprocess.run(
        [ROOT / "scripts/package", tmp_path / "dist"],
        check=True,
        env={**os.environ, "PROJECT_URL": "https://example.org/diseasemap"},
    )
    (package,), (_wheel,) = (tmp_path.glob(f"dist/*.{suffix}") for suffix in ("zip", "whl"))
    with zipfile.ZipFile(package) as archive:
        names, metadata = archive.namelist(), configparser.ConfigParser()
        archive.extractall(tmp_path / "plugins")
    metadata.read(tmp_path / "plugins/diseasemap/metadata.txt", "utf-8")
    assert package.stat().st_size < 25_000_000
    assert "diseasemap/LICENSE" in names
    assert [name for name in names if re.search(r"\.(so|dll|pyd|exe|pyc)$|/\.|^(?!diseasemap/)", name)] == []
    assert {
        "name",
        "version",
        "qgisminimumversion",
        "description",
        "about",
        "author",
        "email",
        "repository",
        "tracker",
        "homepage",
    } <= set(metadata["general"])

    qgis_process = qgis_with(tmp_path / "plugins", tmp_path / "profile")
    qgis_process("run", "diseasemap:setup", "--COMPILE=false")
    fields = ["--INPUT=diseasemap/sample/tokyo.gpkg", "--ID_FIELD=code", "--OBSERVED=deaths", "--EXPECTED=expected"]
    said = qgis_process("run", "diseasemap:circularscan", *fields, f"--OUTPUT={tmp_path / 'a.gpkg'}")
    assert re.search(r"P_VALUE:\s*0.001\b", said)


def test_pip_installs_a_library_that_is_also_the_plugin(tmp_path):
    python, environment = tmp_path / "venv/bin/python", clean_environment()
    subprocess.run(["/usr/bin/python3", "-m", "venv", tmp_path / "venv"], check=True, env=environment)
    subprocess.run([python, "-m", "pip", "install", "-q", f"git+file://{ROOT}"], check=True, env=environment)
    (installed,) = tmp_path.glob("venv/lib/*/site-packages/diseasemap")
    assert (installed / "py.typed").exists()
    command = [python, "-c", MAIN_JOB, installed / "sample/tokyo.gpkg"]
    assert subprocess.check_output(command, cwd=tmp_path, env=environment, text=True).strip() == "0.001"

    (tmp_path / "plugins").mkdir()
    (tmp_path / "plugins/diseasemap").symlink_to(installed)
    assert "diseasemap:circularscan" in qgis_with(tmp_path / "plugins", tmp_path / "profile")("list")
