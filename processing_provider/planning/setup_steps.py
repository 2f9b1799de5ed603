"""What the set-up does. It is imported only when that runs."""

from __future__ import annotations

from pathlib import Path

from ...algorithms.messages import InputError, tr
from ...algorithms.monitor import Cancelled, Monitor
from ...algorithms.results.outcome import Outcome
from ...algorithms.simulation.forecast import forecasting
from .. import dependencies
from ..dependencies.installer import SHARE, NothingFits, install
from ..dependencies.libraries import LIBRARIES
from ..dependencies.precompiling import compile_methods
from ..dependencies.proxy import proxy_of_qgis
from ..dependencies.stamps import Stamps
from ..framework.inputs.run import Run


def set_up(run: Run) -> Outcome:
    """Install, and then compile."""
    with forecasting(run.monitor) as forecast:
        forecast.is_told = True  # each part says how long it takes
    count = _install_missing(run)
    if run.flag("COMPILE") and not dependencies.missing(dependencies.COMPILED):
        _compile(run.monitor, SHARE if count else 0)
    return Outcome(numbers={"N_INSTALLED": count})


def _install_missing(run: Run) -> int:
    """Say whether QGIS must restart, and return the number of libraries installed."""
    dependencies.activate()
    names = dependencies.missing(dependencies.ALL + (dependencies.DASK if run.flag("DASK") else ()))
    if not names:
        run.monitor.info(tr("Every library is already installed."))
        return 0
    run.monitor.info(tr("Installing {libraries}. This may take a few minutes.", libraries=", ".join(names)))
    wheels = Path(chosen) if (chosen := run.file("WHEELS")) else None
    try:
        folder = install([LIBRARIES[name] for name in names], wheels, run.monitor, proxy_of_qgis())
    except NothingFits:
        if "numba" not in names or len(names) == 1:
            raise
        names.remove("numba")  # it is the strictest about numpy, and the plain maps work without it
        folder = install([LIBRARIES[name] for name in names], wheels, run.monitor, proxy_of_qgis())
        run.monitor.warn(
            tr(
                "No version of numba fits QGIS's numpy, so the tests and the Bayesian models can't run. Tables "
                "and SMR maps work. For the rest, use another version of QGIS."
            )
        )
    run.monitor.info(tr("The libraries are installed in {folder}.", folder=folder))
    if stale := dependencies.needing_restart(names):
        run.monitor.warn(
            tr("An older version of {libraries} is still loaded. Restart QGIS.", libraries=", ".join(stale))
        )
    return len(names)


def _compile(monitor: Monitor, progress_so_far: float) -> None:
    stamps = Stamps()
    methods = stamps.uncompiled()
    if not methods:
        monitor.info(tr("Every method is already compiled."))
        return
    monitor.info(tr("Compiling the methods. This takes a few minutes, once. If you cancel, what is done is kept."))
    try:
        compile_methods(methods, stamps, monitor, progress_so_far=progress_so_far)
    except Cancelled:  # its usual message says that nothing was written
        raise InputError(
            tr("Cancelled. The libraries, and the methods compiled so far, are kept. Run it again for the rest.")
        ) from None
