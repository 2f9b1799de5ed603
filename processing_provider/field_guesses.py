"""Filling in a dialog's fields from their names, in English or Japanese."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

_NOT_A_COUNT = re.compile(r"率|割合|比|密度|rate|ratio|pct|percent|share|density|smr$|_(?:lo|hi|p|q)$")
_EXPECTED = r"期待|expect|(?:^|_)exp(?:$|_)"
# For each parameter, patterns from the surest down.
_PATTERNS = {
    "ID_FIELD": (r"^(?:code|n03_007|jcode|geoid|fips|key_code)$", r"コード|code$"),
    "OBSERVED": (
        r"^(?:observed|obs|観測数)$",
        r"^(?:cases|deaths)$",
        r"観測|死亡|罹患|症例|患者|observed|cases|deaths",
    ),
    "EXPECTED": (r"^(?:expected|exp|期待数)$", _EXPECTED),
    "POPULATION": (r"^(?:population|pop|人口|総人口)$", r"人口|population|^pop"),
    "TIME_FIELD": (r"^(?:year|date|month|week|年|年次|年度|日付)$",),
}


def guess_fields(names: Sequence[str]) -> dict[str, str]:
    """A guess is made only where one field fits. The population is guessed only if no expected counts are."""
    plain = {name: unicodedata.normalize("NFKC", name).casefold() for name in names}
    guesses = {}
    for parameter, patterns in _PATTERNS.items():
        free = [name for name in names if not _NOT_A_COUNT.search(plain[name])]
        if parameter == "OBSERVED":
            free = [name for name in free if not re.search(_EXPECTED, plain[name])]
        fitting = next(filter(None, ([name for name in free if re.search(p, plain[name])] for p in patterns)), [])
        if len(fitting) == 1:
            guesses[parameter] = fitting[0]
    return guesses


def guessing_dialog(algorithm: Any, parent: Any) -> Any:
    """Processing's own dialog, which guesses again whenever the layer changes. None leaves it to QGIS."""
    try:
        from processing.gui.AlgorithmDialog import AlgorithmDialog
        from processing.tools.dataobjects import createContext
    except ImportError:  # not part of QGIS's stable API
        return None
    dialog = AlgorithmDialog(algorithm.create(), False, parent)
    wrappers = dialog.mainWidget().wrappers

    def guess(*_: Any) -> None:
        context, definitions = createContext(), dialog.algorithm()
        layer = definitions.parameterAsVectorLayer({"INPUT": wrappers["INPUT"].parameterValue()}, "INPUT", context)
        guesses = guess_fields(layer.fields().names()) if layer is not None else {}
        if "EXPECTED" in guesses and "EXPECTED" in wrappers:
            guesses.pop("POPULATION", None)
        for name, field in guesses.items():
            if name in wrappers and definitions.parameterDefinition(name).type() == "field":
                wrappers[name].setParameterValue(field, context)

    if "INPUT" in wrappers:
        wrappers["INPUT"].widgetValueHasChanged.connect(guess)
        guess()
    return dialog
