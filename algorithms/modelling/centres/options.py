"""The user's choices for the cluster-centre model, and the prior that they make on a given map."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from ...arguments import check_fields
from ...messages import InputError, require_between, require_positive, tr
from ...monitor import Monitor
from .model import CentrePrior, Shape, Sizes
from .region import diagonal_km, widened

_MOST_MEAN_CENTRES = 50
_MOST_KM = 1e9  # distances may be in map units


@dataclass(frozen=True)
class CentreOptions:
    """The prior of the cluster-centre models. A distance left as None follows from the map.

    Parameters
    ----------
    mean_centres : float
        The mean of the Poisson number of centres, before any inhibition.
    inhibition : float
        Strauss's γ, the factor on the prior for each close pair of centres. 1 is none, and 0 forbids them.
    inhibition_km : float, optional
        What counts as close. By default twice the smallest radius.
    min_radius_km, max_radius_km : float, optional
        The range of a cluster's radius. docs/methods/centres.md gives the defaults.
    sizes : {"own", "common", "smooth"}
        A radius for each centre, one for all, or radii that vary smoothly over the map.
    shape : {"gaussian", "free_form"}
        How the excess falls with distance.
    buffer_km : float, optional
        How far outside the region a centre may lie. By default the smallest radius.
    area_effects : bool
        Whether each area has a factor of its own, so that an odd one needs no centre. Only for counts in areas.

    Examples
    --------
    >>> CentreOptions(max_radius_km=10, sizes="common").sizes
    <Sizes.COMMON: 1>
    """

    mean_centres: float = 1.0
    inhibition: float = 1.0
    inhibition_km: float | None = None
    min_radius_km: float | None = None
    max_radius_km: float | None = None
    sizes: Sizes = Sizes.OWN
    shape: Shape = Shape.GAUSSIAN
    buffer_km: float | None = None
    area_effects: bool = False

    def __post_init__(self) -> None:
        check_fields(self)
        require_positive("PRIOR_CENTRES", self.mean_centres)
        require_between("PRIOR_CENTRES", self.mean_centres, 0, _MOST_MEAN_CENTRES)
        require_between("INHIBITION", self.inhibition, 0, 1)
        require_between("SIZES", self.sizes, 0, len(Sizes) - 1)
        require_between("SHAPE", self.shape, 0, len(Shape) - 1)
        low = self.min_radius_km
        high = self.max_radius_km
        for name, km in (("INHIBITION_KM", self.inhibition_km), ("MIN_RADIUS_KM", low), ("MAX_RADIUS_KM", high)):
            if km is not None:
                require_positive(name, km)
                require_between(name, km, 1 / _MOST_KM, _MOST_KM)
        if self.buffer_km is not None:
            require_between("BUFFER_KM", self.buffer_km, 0, _MOST_KM)
        if low is not None and high is not None and low >= high:
            raise InputError(
                tr(
                    "MIN_RADIUS_KM ({low}) must be below MAX_RADIUS_KM ({high}). Change one of them.",
                    low=f"{low:g}",
                    high=f"{high:g}",
                )
            )

    def prior(self, window: Any, usual_min_radius_km: float, monitor: Monitor) -> CentrePrior:
        """Fill in the defaults for this study region, which is on the plane, and log them."""
        low = self.min_radius_km or usual_min_radius_km
        high = self.max_radius_km or self._usual_max_radius_km(window, low)
        if low >= high:  # a default gives way
            low, high = (low, 2 * low) if self.min_radius_km else (high / 2, high)
        buffer_km = low if self.buffer_km is None else self.buffer_km
        inhibition_km = self.inhibition_km or 2 * low
        monitor.info(
            tr(
                "Clusters have a radius of {low} to {high} km, and their centres lie within {buffer} km of the region.",
                low=f"{low:.4g}",
                high=f"{high:.4g}",
                buffer=f"{buffer_km:.4g}",
            )
        )
        if self.inhibition < 1:
            monitor.info(tr("Centres closer than {distance} km inhibit each other.", distance=f"{inhibition_km:.4g}"))
        if self.area_effects and high > (widest := _widest_cluster_km(window, low)):
            monitor.warn(
                tr(
                    "With radii over {radius} km, a few centres can together raise the whole map. The chains may all "
                    "miss such a fit, and R-hat would not show it. Compare the result with that of a smaller "
                    "MAX_RADIUS_KM.",
                    radius=f"{widest:.4g}",
                )
            )
        region = widened(window, buffer_km, low)
        return CentrePrior(
            region=region,
            min_radius_km=low,
            max_radius_km=high,
            inhibition_km=inhibition_km,
            mean_centres=self.mean_centres,
            inhibition=self.inhibition,
            sizes=Sizes(self.sizes),
            shape=Shape(self.shape),
            area_effects=self.area_effects,
        )

    def _usual_max_radius_km(self, window: Any, min_radius_km: float) -> float:
        """An eighth of the diagonal. Only with area effects may it be less, since that default was released."""
        eighth = diagonal_km(window) / 8
        return min(eighth, _widest_cluster_km(window, min_radius_km)) if self.area_effects else eighth


def _widest_cluster_km(window: Any, min_radius_km: float) -> float:
    """At this radius, a disc of two radii is as large as the region.

    A few wider centres add up to a second baseline, which is no cluster, and chains can't pass between the two.
    """
    return max(math.sqrt(window.area / (4 * math.pi)), 4 * min_radius_km)
