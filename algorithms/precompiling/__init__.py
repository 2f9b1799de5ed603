"""Compiling the kernels before the first run, by running each method on a small invented map."""

from ..catalogue import method_called
from ..messages import tr

# The methods that have kernels, most used first.
METHODS = (
    "circularscan",
    "flexiblescan",
    "car",
    "meet",
    "focusedtest",
    "spacetimescan",
    "temporalscan",
    "partition",
    "clustercentres",
    "spacetimecar",
    "trendscan",
    "valuescan",
    "eventclusters",
    "power",
)

# These read files, and then call the kernels of the scans.
THROUGH_OTHERS = ("satscanproject", "flexscanproject")

WITHOUT_KERNELS = (
    "jointable",
    "countcases",
    "expected",
    "aggregate",
    "neighbours",
    "smr",
    "directrates",
    "ebsmr",
    "ebproportion",
    "mixture",
)


def compiling_text(method: str, number: int, count: int) -> str:
    """The line that goes with the progress."""
    return tr("Compiling {number} of {count}: {method}", number=number, count=count, method=method_called(method).title)
