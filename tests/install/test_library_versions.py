"""Reading a library's version from the metadata beside it."""

import pytest

from diseasemap.processing_provider.dependencies.libraries import find_version


@pytest.mark.parametrize(
    "file", ["Tiny_Lib-1.8.dist-info/METADATA", "tiny_lib.egg-info/PKG-INFO", "tiny_lib-1.8-py3.9.egg-info"]
)
def test_each_form_of_metadata_gives_the_version(tmp_path, monkeypatch, file):
    (tmp_path / "tinylib.py").touch()
    for name, version in ((file, "1.8"), ("tiny_lib_extras-9.dist-info/METADATA", "9")):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(f"Metadata-Version: 2.1\nVersion: {version}\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert find_version("tinylib", "tiny-lib") == (1, 8)
