"""Carrying out a method's rehearsals, which fills the caches that a first run would."""

from __future__ import annotations

from importlib.util import find_spec

from ..catalogue import method_called
from ..monitor import Monitor, Silent
from ..results.reporting import report_page
from .rehearsals import rehearsals


class _Unheard(Silent):
    """Invented data deserves no warning, but its runs can be cancelled."""

    def __init__(self, listener: Monitor) -> None:
        super().__init__()
        self._listener = listener

    def check(self) -> None:
        self._listener.check()


def rehearse(method: str, monitor: Monitor) -> None:
    """Make each run with its layers. The first also makes a report, for which matplotlib lists the fonts."""
    function = method_called(method).function()
    for number, arguments in enumerate(rehearsals(method)):
        monitor.check()
        analysis = function(**arguments, monitor=_Unheard(monitor))
        outcome = analysis.outcome
        layers = {name: make() for name, make in outcome.layers.items()}
        if number == 0 and find_spec("jinja2") and find_spec("matplotlib"):
            on_map = [layers[name] for name in outcome.map_layers if name in layers]
            report_page(outcome, on_map, analysis.call.features, [], analysis.call.origin)
