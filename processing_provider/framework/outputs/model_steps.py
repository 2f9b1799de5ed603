"""What the other steps of a running model read and write, which this step must leave alone."""

from __future__ import annotations

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer

from ....algorithms.messages import tr
from ....algorithms.saving.claims import Claim
from ..inputs.run import Run
from .sources import SourceSearch

# Kept on the feedback that a model makes for its steps: unlike the context, that lasts for exactly one run.
_RECORD = "diseasemap_files"
_SCOPE = "algorithm_inputs"


def claims_of_model(run: Run) -> list[Claim]:
    """The model's input layers, the layers of any earlier step, and all the files of earlier steps of ours."""
    scope = _model_scope(run)
    if scope is None:
        return []
    search = SourceSearch(tr("a layer of this model"), run.context.project())
    for name in scope.variableNames():
        try:
            value = scope.variable(name)
        except TypeError:  # a value that Python has no type for
            continue
        if isinstance(value, QgsMapLayer):
            search.add_layer(value)
    owner = tr("a file of an earlier step")
    return [*(Claim(owner, Path(file), table) for file, table in _recorded(run)), *search.claims]


def record_for_later_steps(run: Run, claims: Iterable[Claim]) -> None:
    """Note what this step read and wrote."""
    if _model_scope(run) is not None:
        files = {*_recorded(run), *((str(claim.file), claim.table) for claim in claims)}
        run.monitor.feedback.setProperty(_RECORD, json.dumps(sorted(files)))


def is_model_step(run: Run) -> bool:
    """Whether a model runs the algorithm."""
    return _model_scope(run) is not None


def _recorded(run: Run) -> list[tuple[str, str]]:
    return [(file, table) for file, table in json.loads(run.monitor.feedback.property(_RECORD) or "[]")]


def _model_scope(run: Run) -> Any:
    """The variables that a model gives its step, or None outside a model."""
    expressions = run.context.expressionContext()
    # A model that ran earlier in this context leaves its scope behind, before those of any later one.
    scopes = [each for each in map(expressions.scope, range(expressions.scopeCount())) if each.name() == _SCOPE]
    is_step = scopes and run.monitor.feedback.inherits("QgsProcessingMultiStepFeedback")
    return scopes[-1] if is_step else None
