"""A way round a fault in Processing's batch dialog, seen in QGIS 3.22 and 3.40.

It lists an HTML output in the results viewer without the time that the viewer demands, and so stops with a Python
error at the end of any batch that writes reports.
"""

from __future__ import annotations

import contextlib
import time
from collections.abc import Callable
from typing import Any


def supply_missing_time() -> Callable[[], None]:
    """Returns the function that undoes it."""
    try:
        from processing.core.ProcessingResults import resultsList
    except ImportError:
        return lambda: None
    original = resultsList.addResult

    def add_result(*arguments: Any, **keywords: Any) -> Any:
        if not arguments and keywords.keys() == {"icon", "name", "result"}:
            keywords["timestamp"] = time.localtime()
        return original(*arguments, **keywords)

    def undo() -> None:
        with contextlib.suppress(AttributeError):
            del resultsList.addResult

    resultsList.addResult = add_result
    return undo
