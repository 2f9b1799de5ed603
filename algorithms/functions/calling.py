"""What happens around every method's function: its arguments are checked, and its result learns how it was made."""

from __future__ import annotations

import functools
import inspect
import os
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, nullcontext
from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import Any, TypeVar, cast

from ..arguments import read_arguments
from ..catalogue import method_called
from ..messages import speaking_of, tr
from ..monitor import Monitor
from ..report.content import Origin, sentences
from ..report.paths import file_name
from ..results.analysis import Analysis, Call
from ..results.notes import AGE, COUNTED, DEATHS, SETTING, SOURCE, SUBJECT, UNADJUSTED, notes_of_run
from ..results.origins import described
from ..simulation.forecast import forecasting
from .age_caveat import age_caveat
from .facts import facts_of
from .inputs import Sheet, features_of, path_and_layer
from .progress import ProgressBar, Relay
from .shortening import advice

_Function = TypeVar("_Function", bound=Callable[..., Analysis])

_NOT_SETTINGS = ("monitor", "engine")  # they change no result


def method(function: _Function) -> _Function:
    """Make a function one of the catalogue's. Its first argument is the main layer.

    It takes a `monitor`, and a `subject` and a `source` that are read here.
    """
    signature = inspect.signature(function)
    main = next(iter(signature.parameters))

    @functools.wraps(function)
    def call(*given: Any, **named: Any) -> Analysis:
        arguments = read_arguments(function, given, named).arguments
        features = features_of(arguments[main])
        method_id = method_called(function.__name__).id
        notes = notes_of_run(method_id, features.notes, arguments)
        origin = described(_origin(function.__name__, signature, arguments), notes)
        worded = speaking_of(deaths=notes.get(COUNTED) == DEATHS)
        listener = arguments.get("monitor")
        with nullcontext(listener) if listener else closing(ProgressBar(origin.method, sys.stderr)) as shown:
            monitor = Relay(shown)
            _log_inherited(notes, features.notes, arguments, monitor)
            heard = monitor.compile_notice.listening()
            with forecasting(shown) as forecast:  # past the relay, which would keep the notice as a warning
                forecast.advice = functools.partial(advice, method_id, _with_defaults(signature, arguments))
                analysis = heard(worded(function))(**{**arguments, main: features, "monitor": monitor})
            outcome = analysis.outcome
            if caveat := age_caveat(arguments, features.notes, outcome.notes):
                monitor.warn(caveat.warning)
                notes[AGE] = UNADJUSTED
        analysis.outcome = replace(
            outcome,
            finding=sentences(outcome.finding, caveat.sentence if caveat else ""),
            notes={**notes, **_plain_settings(signature, arguments), **outcome.notes},
            # These are made later, and must use the same words.
            layers={name: heard(worded(make)) for name, make in outcome.layers.items()},
            sections=heard(worded(outcome.sections)),
            facts=functools.partial(facts_of, function.__name__, outcome, analysis.details, features, arguments),
        )
        analysis.call = Call(features, origin, monitor, list(_files_among(arguments)))
        return analysis

    return cast(_Function, call)


def _log_inherited(
    notes: Mapping[str, str], inherited: Mapping[str, str], arguments: Mapping[str, Any], monitor: Monitor
) -> None:
    if not (arguments.get("subject") or "").strip():
        if SUBJECT in notes:
            monitor.info(tr("The subject is taken from an earlier step: {subject}", subject=notes[SUBJECT]))
        elif SUBJECT in inherited:
            monitor.info(
                tr(
                    "The input's subject, “{subject}”, is of another count and is not used. Give SUBJECT for this one.",
                    subject=inherited[SUBJECT],
                )
            )
    if SOURCE in notes and not (arguments.get("source") or "").strip():
        monitor.info(tr("The source is taken from an earlier step: {source}", source=notes[SOURCE]))
    if notes.get(COUNTED) == DEATHS:
        monitor.info(tr("The counts are called deaths, going by the subject, their heading or an earlier step."))


def _with_defaults(signature: inspect.Signature, arguments: Mapping[str, Any]) -> dict[str, Any]:
    return {key: arguments.get(key, parameter.default) for key, parameter in signature.parameters.items()}


def _plain_settings(signature: inspect.Signature, arguments: Mapping[str, Any]) -> dict[str, str]:
    """Numbers, switches and choices. Other texts may be paths or codes."""
    settings = {}
    for key, parameter in signature.parameters.items():
        value = arguments.get(key, parameter.default)
        if isinstance(value, Real) or (isinstance(value, str) and isinstance(parameter.default, str)):
            settings[SETTING + key] = str(value).lower().removesuffix(".0")
    return settings


def _origin(name: str, signature: inspect.Signature, arguments: Mapping[str, Any]) -> Origin:
    """Every setting, and a line of Python that gives those that the caller gave. Files go by their names."""
    values = _with_defaults(signature, arguments)
    files = {key: os.fspath(value) for key, value in values.items() if _is_file(value)}
    values.update({key: file_name(path) for key, path in files.items()})
    settings = {key: _as_python(key, value) for key, value in values.items() if key not in _NOT_SETTINGS}
    words = [
        text if signature.parameters[key].kind != inspect.Parameter.KEYWORD_ONLY else f"{key}={text}"
        for key, text in settings.items()
        if key in arguments
    ]
    shown = [
        (key, tr("given in memory") if text == key else text.strip("'"))
        for key, text in settings.items()
        if text not in ("None", "()", "[]")
    ]
    entry = method_called(name)
    command = f"diseasemap.{name}({', '.join(words)})"
    paths = [path_and_layer(path)[0] for path in files.values()]
    paths += [value.path for value in values.values() if isinstance(value, Sheet)]
    inputs = [file_name(path) for path in paths] or [tr("data given in memory")]
    paths += [os.path.abspath(path) for path in paths]
    return Origin(entry.title, entry.cite, shown, command, inputs=inputs, paths=paths)


def _is_file(value: Any) -> bool:
    """A bare word is a field's name, even if a folder is called the same."""
    if not isinstance(value, str):
        return isinstance(value, os.PathLike)
    path = Path(path_and_layer(value)[0])
    return os.path.exists(path) and bool(path.suffix or len(path.parts) > 1)


def _as_python(name: str, value: Any) -> str:
    """A literal, or the argument's own name for data that has none."""
    if isinstance(value, os.PathLike):
        return repr(os.fspath(value))
    if type(value) in (list, tuple):
        return f"[{', '.join(_as_python(name, item) for item in value)}]"
    if getattr(value, "ndim", None) == 0:  # one of numpy's scalars
        value = value.item()
    return repr(value) if value is None or isinstance(value, (str, int, float)) else name


def _files_among(arguments: Mapping[str, Any]) -> Iterator[Path]:
    for value in arguments.values():
        if isinstance(value, (str, os.PathLike)) and os.path.isfile(path := path_and_layer(value)[0]):
            yield Path(path).absolute()
