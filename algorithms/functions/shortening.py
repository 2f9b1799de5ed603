"""The settings that would shorten a long run of each method."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from ..messages import listed, tr
from ..simulation.forecast import Outlook
from .words import number_list

_FEW = 99  # replicates or simulations, below which nobody should be sent
_FEWEST_DRAWS = 20


class Remedies(NamedTuple):
    """Names of parameters, or of a project file's settings."""

    lower: list[str]
    others: dict[str, str]  # each with its sentence


def remedies(method_id: str, settings: Mapping[str, Any], outlook: Outlook) -> Remedies:
    """What shortens the step that was found slow. `settings` has every argument of the method's function."""
    if method_id == "satscanproject":
        return _of_project(outlook)
    lower = []
    others = {}
    if outlook.repeats:
        lower += [key for key in ("replicates", "simulations", "null_simulations") if settings.get(key, 0) > _FEW]
        if "draws" in settings and settings["draws"] is None:
            others["DRAWS"] = tr("A low DRAWS ends it sooner, but the chains may then not converge.")
        elif settings.get("draws", 0) > _FEWEST_DRAWS and not outlook.mostly_warm_up:
            lower.append("draws")
        if outlook.extra_test:
            others["EXTRA_TEST"] = tr("Without EXTRA_TEST it is quicker, but gives no p_extra.")
    if "max_share" in settings:
        # Where the user has set another limit, that is likely to be the one that holds.
        lower += [key for key in ("max_areas", "max_radius_km") if settings[key]] or ["max_share"]
    if settings.get("time") and "replicates" in settings:
        others["TIME_STEP"] = tr("Longer periods (TIME_STEP) are quicker.")
    if "max_periods" in settings and settings["time"] and settings["max_periods"] != 1:
        lower.append("max_periods")
    if "max_share" in settings and _word(settings["shape"]) == "ellipses":
        others["SHAPE"] = tr("Circles (SHAPE) are quicker than ellipses.")
    if _word(settings.get("secondary")) == "gini" and not outlook.repeats:
        others["SECONDARY"] = tr("Secondary clusters without overlap (SECONDARY) are quicker than the Gini index.")
    if "restricted" in settings:
        lower += ["max_areas", "restrict_alpha"] if settings["restricted"] else ["max_areas"]
        if not settings["restricted"]:
            others["RESTRICTED"] = tr("The restricted statistic (RESTRICTED) is quicker.")
    if method_id == "meet" and len(number_list("SCALES_KM", settings["scales_km"])) != 1:
        others["SCALES_KM"] = tr("Fewer scales (SCALES_KM) are quicker.")
    if method_id == "power" and len(settings["methods"]) > 1:
        others["METHODS"] = tr("Fewer METHODS are quicker.")
    return Remedies([key.upper() for key in lower], others)


def advice(method_id: str, settings: Mapping[str, Any], outlook: Outlook) -> str:
    """The remedies in words, or nothing where no setting helps."""
    lower, others = remedies(method_id, settings, outlook)
    sentences = list(others.values())
    if lower and method_id == "satscanproject":
        sentences.insert(0, tr("To shorten it, lower in the project file: {settings}.", settings=listed(lower)))
    elif lower:
        sentences.insert(0, tr("To shorten it, lower: {settings}.", settings=listed(lower)))
    return " ".join(sentences)


def _of_project(outlook: Outlook) -> Remedies:
    return Remedies([name for name in outlook.in_file if outlook.repeats or name != "MonteCarloReps"], {})


def _word(choice: Any) -> str:
    return str(getattr(choice, "name", choice)).lower()
