"""Compiling the kernels before the first run, by running each method on a small invented map."""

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
