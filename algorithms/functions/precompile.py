"""Compiling ahead, in this process."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from contextlib import closing, nullcontext

from ..arguments import checked
from ..catalogue import method_called
from ..messages import InputError, listed, tr
from ..monitor import Monitor
from ..precompiling import METHODS, compiling_text
from ..precompiling.rehearsing import rehearse
from .progress import ProgressBar
from .words import text_list


@checked
def precompile(methods: str | Sequence[str] = (), *, monitor: Monitor | None = None) -> None:
    """Compile the methods now, so that no first run waits for it. All of them take a few minutes, once.

    The compiled code is kept on disk for later sessions, until diseasemap, Python, numpy or numba is upgraded.

    Parameters
    ----------
    methods : list of str, optional
        The names of functions, such as "circular_scan". By default all that need compiling.
    monitor : Monitor, optional
        Hears the progress, and may cancel. What is compiled by then is kept.

    Returns
    -------
    None

    Examples
    --------
    >>> import diseasemap as dm
    >>> dm.precompile(["meet"])
    """
    known = {method_called(method).name: method for method in METHODS}
    names = text_list(methods) or list(known)
    if unknown := [name for name in names if name not in known]:
        raise InputError(
            tr(
                "There is nothing to compile for {names}. Choose from: {known}.",
                names=listed(unknown),
                known=listed(known),
            )
        )
    with nullcontext(monitor) if monitor else closing(ProgressBar(tr("Compiling"), sys.stderr)) as shown:
        for done, name in enumerate(names):
            shown.status(compiling_text(known[name], done + 1, len(names)))
            rehearse(known[name], shown)
            shown.progress((done + 1) / len(names))
