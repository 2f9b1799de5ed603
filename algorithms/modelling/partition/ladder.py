"""Parallel tempering, for a map on which a few large clusters lock each other in place.

A small cluster that stands out of an even map keeps its shape only while the few centres around it stand just so:
move one, and the cluster leaks over the map. A weaker likelihood alone does not free them, since each further
centre stays as improbable as before. So heat also draws more centres to the areas around such clusters.

At heat h the log posterior gains h · (Σ tilt over the centres − log k! − (1 − `_LOWEST_POWER`) · log likelihood).
Without log k!, each further centre would make the next more probable, and they would fill the map.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np

from ...arrays import Floats
from .layout import Layout
from .replica import Replica
from .state import Guide

RUNGS = 8
_LOWEST_POWER = 0.3
_NEAR_SHARE = 0.15  # of the areas count as near the clusters that stand out
_NEAR_CROWDING = 14  # at full heat, centres are this many times as dense there
_NEAR_PROPOSALS = 12  # and at any heat a birth is this many times as likely to be proposed there
_FADING = 0.6  # of an area's contrast, at each border
_MOST_REFUSED = 0.7  # of swaps between two rungs


def even_guide(size: int) -> Guide:
    """Births anywhere alike."""
    return Guide(np.arange(size, dtype=np.uint32), np.zeros(size), np.zeros(size))


def focused_guide(layout: Layout, contrast: Floats, k: float) -> Guide:
    """`contrast` is how far each area's risk stands out, as a log likelihood, and `k` the usual number of clusters."""
    size = len(contrast)
    for _ in range(8 * (size > 1)):
        nearby = np.maximum.reduceat(contrast[layout.others], layout.starts[:-1].astype(np.int64))
        contrast = np.maximum(contrast, _FADING * nearby)
    near = np.zeros(size, bool)
    near[np.argsort(-contrast, kind="stable")[: math.ceil(_NEAR_SHARE * size)]] = True
    copies = np.where(near, _NEAR_PROPOSALS, 1)
    urn = np.repeat(np.arange(size, dtype=np.uint32), copies)
    return Guide(urn, np.log(copies / copies.mean()), np.log(k * np.where(near, _NEAR_CROWDING, 1)))


@dataclass
class Ladder:
    """Replicas at rising heats, which trade places. The first has none, and gives the draws."""

    replicas: list[Replica]
    guide: Guide
    heats: Floats = field(default_factory=lambda: np.zeros(1))
    refusals: Floats = field(default_factory=lambda: np.zeros(0))  # summed over the rounds, between two rungs
    rounds: int = 0  # since the heats were set
    swaps_tried: int = 0
    swaps_accepted: int = 0

    def set_heats(self, heats: Floats) -> None:
        """One for each replica, from 0 up."""
        self.heats = heats
        self.refusals = np.zeros(len(heats) - 1)
        self.rounds = 0
        self._heat_replicas()

    def respace(self) -> None:
        """Make swaps equally likely between all rungs (Syed et al. 2022), and lower the top if they are rare."""
        climb = np.r_[0, np.cumsum(self.refusals / self.rounds + 0.01)]
        top = min(climb[-1], _MOST_REFUSED * len(self.refusals))
        self.set_heats(np.interp(np.linspace(0, top, len(climb)), climb, self.heats))

    def swap(self, log_likelihoods: list[float], random: np.random.Generator) -> None:
        """Even and odd pairs try in turn, which carries replicas up and down fastest."""
        replicas = self.replicas
        gains = [
            self.guide.tilt[replica.centres].sum() - math.lgamma(len(replica.centres) + 1) - (1 - _LOWEST_POWER) * fit
            for replica, fit in zip(replicas, log_likelihoods)
        ]
        chances = np.exp(np.minimum(-np.diff(self.heats) * np.diff(gains), 0))
        for rung in range(self.rounds % 2, len(replicas) - 1, 2):
            self.swaps_tried += 1
            if random.random() < chances[rung]:
                self.swaps_accepted += 1
                replicas[rung : rung + 2] = replicas[rung + 1], replicas[rung]
        self.refusals += 1 - chances
        self.rounds += 1
        self._heat_replicas()

    def _heat_replicas(self) -> None:
        for replica, heat in zip(self.replicas, self.heats.tolist()):
            scalars = replica.scalars
            scalars["heat"] = heat
            scalars["power"] = 1 - heat * (1 - _LOWEST_POWER)
