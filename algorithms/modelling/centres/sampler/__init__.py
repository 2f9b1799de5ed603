"""The reversible-jump sampler of cluster centres, for counts and for case locations."""

from .chain import CentreSampler, centre_sampler
from .draws import centres_of, columns
from .fit import sample_centres
from .state import GAUSSIAN_CUT, MAX_CENTRES, STEP_WIDTH, STEPS

__all__ = [
    "GAUSSIAN_CUT",
    "MAX_CENTRES",
    "STEPS",
    "STEP_WIDTH",
    "CentreSampler",
    "centre_sampler",
    "centres_of",
    "columns",
    "sample_centres",
]
