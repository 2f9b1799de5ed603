"""Where a result came from: the version, the settings, and the command that repeats the run."""

from __future__ import annotations

import configparser
import os
import re
import shlex
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from qgis.core import QgsDataSourceUri, QgsLayerMetadata, QgsProcessingFeatureSourceDefinition

from ..algorithms.messages import tr
from .layers.reading import input_layer, table_file
from .run import Run


@cache
def version() -> str:
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(Path(__file__).parents[1] / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


@dataclass(frozen=True)
class Provenance:
    method: str
    cite: str
    settings: list[tuple[str, str]]  # as the dialog shows them
    command: str

    def metadata(self, title: str, finding: str, warnings: list[str]) -> Any:
        metadata = QgsLayerMetadata()
        metadata.setTitle(title)
        metadata.setType("dataset")
        metadata.setAbstract("\n".join([finding, *warnings]))
        settings = [f"{name}: {value}" for name, value in self.settings]
        metadata.setHistory([f"diseasemap {version()}: {self.method}", *settings, self.command])
        return metadata


def provenance(run: Run, outputs: dict[str, str]) -> Provenance:
    """`outputs` are the files that the run writes, by parameter."""
    algorithm, settings, words = run.algorithm, [], []
    for definition in algorithm.parameterDefinitions():
        name = definition.name()
        if not definition.isDestination():
            values = list(_values(run, definition))
            words += [f"--{name}={value}" for value, _ in values]
            if values:
                settings.append((definition.description(), ", ".join(shown for _, shown in values)))
        elif name in outputs:
            words.append(f"--{name}={outputs[name]}")
    command = " ".join(["qgis_process", "run", algorithm.id(), *map(_quoted, words)])
    return Provenance(algorithm.displayName(), algorithm.help().cite, settings, command)


def _values(run: Run, definition: Any) -> Iterator[tuple[str, str]]:
    """A parameter's values, each as the command line takes it and as a person reads it."""
    name, kind = definition.name(), definition.type()
    if kind == "enum":
        chosen = run.options(name) if definition.allowMultiple() else [run.option(name)]
        yield from ((str(index), definition.options()[index]) for index in chosen)
    elif kind == "field":
        fields = run.fields(name) if definition.allowMultiple() else filter(None, [run.text(name)])
        yield from ((field, field) for field in fields)
    elif kind == "boolean":
        yield ("true", tr("Yes")) if run.flag(name) else ("false", tr("No"))
    elif kind == "source" and (table := table_file(run, name)) and not table[1]:
        yield table[0], table[0]
    elif kind in ("source", "vector", "layer"):
        yield from _layer_values(run, name)
    elif kind == "number":
        number = run.optional_number(name)
        if number is not None:
            yield f"{number:.15g}", f"{number:.15g}"
    elif text := run.text(name) or ",".join(run.texts(name)):
        yield text, text


def _layer_values(run: Run, name: str) -> Iterator[tuple[str, str]]:
    layer, value = input_layer(run, name), run.parameters.get(name)
    if layer is None:
        return
    if layer.providerType() == "memory":
        yield layer.name(), tr("{layer} (a temporary layer: save it to repeat the run)", layer=layer.name())
        return
    source = QgsDataSourceUri.removePassword(layer.source())
    source = re.sub(r"(?i)((?:password|pwd)=|://[^/:@\s]+:)[^\s&;@]+", r"\1", source)  # reports are passed around
    address = source if layer.providerType() == "ogr" else f"{layer.providerType()}://{source}"
    if isinstance(value, QgsProcessingFeatureSourceDefinition) and value.selectedFeaturesOnly:
        yield address, tr("{layer} (selected features only: save them to repeat the run)", layer=source)
    else:
        yield address, source


def _quoted(word: str) -> str:
    if os.name != "nt":
        return shlex.quote(word)
    return word if re.fullmatch(r"[\w=.:/\\-]+", word) else '"' + word.replace('"', '""').replace("%", '"^%"') + '"'
