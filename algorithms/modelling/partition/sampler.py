"""The partition model on plain arrays, as a sampler for the shared chain driver."""

from __future__ import annotations

import copy
from dataclasses import dataclass

import numpy as np

from ...arrays import Array, Floats, Ints
from ...messages import InputError, tr
from ...sampling.chains import Plan, Segment
from ...simulation.tasks import TaskProgress
from ...study.graph import Graph
from .categories import Grouping, Levels, update_factors
from .ladder import RUNGS, Ladder, even_guide, focused_guide
from .layout import Layout, lay_out
from .prior import PartitionPrior
from .replica import Replica, Workspace, new_replica
from .state import MOVES

# Each move, in the order of MOVES, repeated in proportion to its probability
_PAPER_MENU = np.repeat(np.arange(len(MOVES), dtype=np.int64), (8, 8, 1, 1, 1, 1, 0))
_MENU = np.repeat(np.arange(len(MOVES), dtype=np.int64), (140, 140, 30, 1, 1, 15, 45))
_MOST_WORK = 3_000_000_000  # of a chain, in visits to areas: about four minutes for four chains on two cores
_STANDS_OUT = 20  # in log likelihood over an even map; the clusters of an even map gain less by chance


@dataclass
class Chain:
    """One chain's state."""

    ladder: Ladder
    moves: int  # of each replica in a sweep
    tally: Ints  # [move, (tried, accepted)], of the first replica


@dataclass(frozen=True)
class PartitionSampler:
    """A draw holds each area's risk, then k, μ and σ², then the factor of each level but the first."""

    layout: Layout  # `observed` and `levels` are in its order
    observed: Floats
    levels: Levels
    prior: PartitionPrior
    work: int  # of a sweep; the warm-up finds how many moves that is
    tempered: bool | None = None  # by default, the warm-up decides

    def workspace(self) -> Workspace:
        """Room for one chain's moves."""
        return Workspace(self.layout, self.observed, self.levels.expected)

    def start(self, chain: int, random: np.random.Generator) -> Chain:
        """Chains start from between 3 and 300 clusters, so that R-hat can tell if they stay apart."""
        size = len(self.observed)
        few = min(size, 3)
        many = min(size, 300)
        k = round(few * (many / few) ** (1, 0, 2 / 3, 1 / 3)[chain % 4])
        groups = np.arange(len(self.levels.observed), dtype=np.int64) * (chain % 2)
        ladder = Ladder([new_replica(self.workspace(), self.prior, k, groups, random)], even_guide(size))
        return Chain(ladder, min(_most_moves(size), 100), np.zeros((len(MOVES), 2), np.int64))

    def advance(self, state: Chain, random: np.random.Generator, segment: Segment, progress: TaskProgress) -> Array:
        """Run a segment. The warm-up also settles the length of a sweep, and whether to temper."""
        size = len(self.observed)
        draws = np.empty((segment.draws, size + 2 + len(self.levels.observed)), dtype=np.float32)
        workspace = self.workspace()
        if segment.warming:
            self._warm_up(state, workspace, random, segment.draws * segment.thin, progress)
        for row in range(segment.draws):
            for sweep in range(0 if segment.warming else segment.thin):
                self._sweep(state, workspace, random, progress)
                progress.update((row + sweep / segment.thin) / segment.draws)
            self._record(state.ladder.replicas[0], draws[row])
        return draws

    def _warm_up(
        self, chain: Chain, workspace: Workspace, random: np.random.Generator, sweeps: int, progress: TaskProgress
    ) -> None:
        """The second sixth shows whether to temper, and the rest spaces the heats."""
        size = len(self.observed)
        ladder = chain.ladder
        sixth = max(sweeps // 6, 1)
        cost = 0.0
        ks = []
        contrast = np.zeros(size)
        for sweep in range(sweeps):
            self._sweep(chain, workspace, random, progress)
            progress.update(sweep / sweeps)
            latest = sum(workspace.cost(replica, chain.moves) for replica in ladder.replicas)
            cost += (latest - cost) / min(sweep + 1, 30)
            if sweep // sixth == 1:
                ks.append(len(ladder.replicas[0].centres))
                contrast += self._contrast(ladder.replicas[0], workspace) / sixth
            if sweep + 1 == 2 * sixth and self._should_temper(float(np.median(ks)), contrast):
                ladder.guide = focused_guide(self.layout, contrast, float(np.median(ks)))
                ladder.replicas = [copy.deepcopy(ladder.replicas[0]) for _ in range(RUNGS)]
                ladder.set_heats(np.linspace(0, 1, RUNGS) ** 0.8)
                cost *= RUNGS
            elif ladder.rounds >= 1.5 * sixth:
                ladder.respace()
            quick = len(ladder.replicas) == 1 and ladder.replicas[0].scalars["by_table"]  # half does as much there
            work = self.work // 2 if quick else self.work
            chain.moves = min(max(round(work / cost), 10), _most_moves(size))
        chain.tally[:] = ladder.swaps_tried = ladder.swaps_accepted = 0

    def _should_temper(self, k: float, contrast: Floats) -> bool:
        """Many clusters make room for each other, and on an even map none is held in place."""
        if self.tempered is not None:
            return self.tempered
        return bool(k <= min(25, len(contrast) / 40) and contrast.sum() > _STANDS_OUT)

    def _contrast(self, replica: Replica, workspace: Workspace) -> Floats:
        """What each area's risk is expected to add to the log likelihood of an even map."""
        exposure = workspace.counts.exposure[: len(self.observed)]
        level = (self.observed.sum() + 0.5) / (exposure.sum() + 0.5)
        above = np.clip(replica.heights - np.log(level), -50, 50)
        contrast: Floats = exposure * level * (np.exp(above) * (above - 1) + 1)
        return contrast

    def _sweep(self, chain: Chain, workspace: Workspace, random: np.random.Generator, progress: TaskProgress) -> None:
        ladder = chain.ladder
        unused = np.zeros_like(chain.tally)
        log_likelihoods = []
        for rung, replica in enumerate(ladder.replicas):
            term = 0.0
            if len(self.levels.observed) > 1:
                grouping = Grouping(replica.groups, replica.log_factors)
                exposure = workspace.counts.exposure
                term = update_factors(replica.clusters, replica.labels, exposure, self.levels, grouping, random)
            tally = unused if rung else chain.tally
            rest = workspace.move(replica, ladder.guide, _MENU, chain.moves, tally, progress.stop, random)
            log_likelihoods.append(term + rest)
        if len(ladder.replicas) > 1:
            ladder.swap(log_likelihoods, random)

    def _record(self, replica: Replica, draw: Array) -> None:
        size = len(self.observed)
        scalars = replica.scalars
        log_factors = replica.log_factors[replica.groups]
        log_risks = replica.heights + log_factors[self.levels.of_area]
        draw[:size] = np.exp(np.minimum(log_risks, 88))[self.layout.places]  # the most that float32 holds
        draw[size : size + 3] = scalars["k"], scalars["mu"], 1 / scalars["precision"]
        draw[size + 3 :] = np.exp(log_factors[1:])


def _most_moves(size: int) -> int:
    """A small map needs no more than this in a sweep to forget where it was."""
    return 200 + 5 * size


def run_moves(sampler: PartitionSampler, state: Chain, random: np.random.Generator, count: int) -> Ints:
    """Make `count` plain moves on a state from `sampler.start`, in place, for timing.

    They are in the paper's proportions (birth and death 0.4, the rest 0.05), at the likelihood's full power, and a
    new place in the order stands for its switch. Returns [move, (tried, accepted)] in the order of `state.MOVES`,
    where a height move counts once for each cluster.
    """
    replica = state.ladder.replicas[0]
    tally = np.zeros_like(state.tally)
    workspace = sampler.workspace()
    workspace.counts.exposure[: len(replica.labels)] *= np.exp(replica.log_factors[replica.groups])[
        sampler.levels.of_area
    ]
    workspace.move(
        replica, even_guide(len(replica.labels)), _PAPER_MENU, int(count), tally, TaskProgress().stop, random
    )
    return tally


def partition_sampler(
    observed: Floats, expected: Floats, graph: Graph, prior: PartitionPrior, category: Ints | None = None
) -> tuple[PartitionSampler, Plan]:
    """Zeros in both counts mark an area without data. `category` numbers each area's level from 0."""
    require_connected(graph)
    size = len(graph)
    layout = lay_out(graph)
    observed, expected = (np.array(counts, dtype=float)[layout.order] for counts in (observed, expected))
    of_area = np.zeros(size, np.int64) if category is None else np.array(category, dtype=np.int64)[layout.order]
    levels = Levels(of_area, expected, np.bincount(of_area, observed).astype(float))
    work = max(60_000, 10 * size)
    quantities = size + 2 + len(levels.observed)
    most_sweeps = max(_MOST_WORK // work, 3000)
    warm_up = 300 if layout.distances.size else 600
    plan = Plan(quantities, warm_up, first_draws=1000, thin=2, most_sweeps=most_sweeps, rhat=1.05, ess=100)
    return PartitionSampler(layout, observed, levels, prior, work), plan


def require_connected(graph: Graph) -> None:
    """Refuse a map in several pieces, where some areas could reach no centre."""
    if graph.n_groups > 1:
        raise InputError(
            tr(
                "The partition model needs one connected map, but this one falls into {count} separate groups. Set "
                "ISLANDS to link them, or analyse each group by itself.",
                count=graph.n_groups,
            )
        )
