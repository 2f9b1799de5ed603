"""Turning an outcome into outputs: all of them, or none."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ....algorithms.importing import collector_paused
from ....algorithms.messages import InputError, tr
from ....algorithms.report.content import Origin
from ....algorithms.results.notes import NAME, notes_of_layer
from ....algorithms.results.origins import described
from ....algorithms.results.outcome import AnyLayer, Outcome, RasterLayer
from ....algorithms.saving.claims import Claim
from ....algorithms.saving.staging import Staging
from ..inputs.run import Run
from .building import Description, build_layer
from .destinations import Destination, protected_files
from .loading import load_when_done
from .model_steps import record_for_later_steps
from .provenance import layer_metadata, provenance
from .rasters import stage_raster
from .writing import name_rules, stage_layer, stage_looks, write_to_sink


def publish(outcome: Outcome, destinations: dict[str, Destination], run: Run) -> dict[str, Any]:
    """Write what the user asked for, and return the run's results."""
    outputs = {name: place.as_argument() for name, place in destinations.items()}
    origin = described(provenance(run, outputs), outcome.notes)
    on_map = outcome.map_layers if "REPORT" in destinations else ()
    made = {name: make() for name, make in outcome.layers.items() if name in destinations or name in on_map}

    def describe(name: str, own: Mapping[str, str], results: Mapping[str, str]) -> Description:
        notes = notes_of_layer(outcome.notes, name, made[name], own, results)
        title = run.algorithm.parameterDefinition(name).description()
        return Description(layer_metadata(origin, title, outcome.finding, run.monitor.warnings, notes), notes.get(NAME))

    rasters = {name: layer for name, layer in made.items() if isinstance(layer, RasterLayer)}
    vectors = {
        name: build_layer(
            layer, run.main_layer, partial(describe, name), run.monitor, name_rules(destinations.get(name))
        )
        for name, layer in made.items()
        if name in destinations and not isinstance(layer, RasterLayer)
    }
    texts = {name: make() for name, make in outcome.files.items() if name in destinations}
    if "REPORT" in destinations and "REPORT" not in texts:
        shared = described(provenance(run, outputs, for_report=True), outcome.notes)
        texts["REPORT"] = _report(outcome, [made[name] for name in on_map if name in made], shared, run)

    results: dict[str, Any] = {**outcome.numbers, **{name: destinations[name].file for name in (*texts, *rasters)}}
    looks = {name: layer.looks for name, layer in vectors.items()}
    read = protected_files(run)
    with plain_errors(), Staging(read) as staging:
        for name, text in texts.items():
            staging.path_for(Path(results[name]), name).write_bytes(text.encode() if isinstance(text, str) else text)
        for name, raster in rasters.items():
            metadata = describe(name, {}, {}).metadata
            looks[name] = stage_raster(raster, run.main_layer.crs, destinations[name], metadata, staging)
        for name, layer in vectors.items():
            if destinations[name].file:
                results[name] = stage_layer(layer, destinations[name], staging, run)
        for name, destination in destinations.items():  # the main output has the first right to a shared stem
            if name in looks and destination.file:
                stage_looks(looks[name], destination, name in rasters, staging, run)
        run.monitor.check()
        for name, layer in vectors.items():
            if not destinations[name].file:
                results[name] = write_to_sink(layer, name, run)
        staging.commit()
    record_for_later_steps(run, [*read, *written_files(destinations)])
    load_when_done([(name, results[name], looks[name]) for name in made if name in looks], run)
    run.monitor.feedback.pushCommandInfo(origin.command)
    if outcome.finding:
        run.monitor.info(outcome.finding)
    run.monitor.progress(1)
    return results


def written_files(destinations: dict[str, Destination]) -> Iterator[Claim]:
    for claim in filter(None, (destination.claim() for destination in destinations.values())):
        is_new_geopackage = claim.file.suffix.lower() == ".gpkg" and not claim.table
        yield replace(claim, table=claim.file.stem) if is_new_geopackage else claim  # a later step may add tables


@contextmanager
def plain_errors() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            tr(
                "The output could not be written: {reason}. Check that the disk has room and that no other program "
                "has the file open. Existing files are unchanged.",
                reason=error,
            )
        ) from None


def _report(outcome: Outcome, on_map: list[AnyLayer], origin: Origin, run: Run) -> str:
    with collector_paused():
        from ....algorithms.results.reporting import report_page

    run.monitor.check()
    return report_page(outcome, on_map, run.main_layer.plain(), run.monitor.warnings, origin)
