"""Running a sampler's chains, for a set number of draws or until they converge."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from ..arguments import check_fields
from ..arrays import Array, Floats
from ..limits import MAX_CHAINS, MAX_DRAWS, MAX_STORED_DRAWS, require_at_most
from ..memory import require_memory
from ..messages import require_between, tr
from ..monitor import Monitor
from ..simulation.forecast import expecting
from ..simulation.tasks import Engine, Stage, TaskProgress
from ..simulation.threads import Threads
from .summary import Summary, error_of_mean, summarise

_USUAL_STORE = 160_000_000  # values over all chains; past this an open-ended run thins its draws
_BYTES_A_VALUE = 6  # a draw takes four, and one chain at a time is copied
_MOST_KEPT = 4000  # draws of a chain in an open-ended run, likewise
_FAR_APART = 1.1  # with a higher R-hat, the earlier draws were probably still warming up


class Sampler(Protocol):
    """It is shared by the chains and never changes. Each chain's state is its own, and can be pickled."""

    def start(self, chain: int, random: np.random.Generator) -> Any:
        """A chain's first state. Chains should start far apart, or R-hat can't tell that they disagree."""

    def advance(self, state: Any, random: np.random.Generator, segment: Segment, progress: TaskProgress) -> Array:
        """Move the state on, in place, and return the segment's draws as float32 [draw, quantity]."""


@dataclass(frozen=True)
class Segment:
    """A stretch of one chain, between two checks of convergence."""

    draws: int
    thin: int  # sweeps from one draw to the next
    warming: bool  # the draws will be discarded, so the sampler may tune itself


@dataclass(frozen=True)
class Sampling:
    """How long a model is sampled, and where.

    Parameters
    ----------
    chains : int
        Independent chains, which R-hat compares.
    draws : int, optional
        Kept from each chain, at least 20. By default, as many as convergence needs.
    seed : int
        One seed gives one result, on any engine.
    engine : Engine, optional
        What runs the chains. By default, threads.

    Examples
    --------
    >>> Sampling(draws=2000, seed=7)
    Sampling(chains=4, draws=2000, seed=7, engine=None)
    """

    chains: int = 4
    draws: int | None = None  # kept from each chain; by default, as many as convergence needs
    seed: int = 1
    engine: Engine | None = None  # threads, by default

    def __post_init__(self) -> None:
        check_fields(self)
        require_between("CHAINS", self.chains, 1, MAX_CHAINS)
        require_between("SEED", self.seed, 0, 2**63 - 1)
        if self.draws is not None:
            require_between("DRAWS", self.draws, 20, MAX_DRAWS)

    def runner(self) -> Engine:
        """The engine that was chosen, or else threads."""
        return self.engine or Threads()


@dataclass(frozen=True)
class Plan:
    """How a model is sampled, and what counts as converged. Lengths are in the sampler's sweeps, for each chain."""

    quantities: int  # the columns of a draw, all of which are checked
    warm_up: int
    first_draws: int
    thin: int
    most_sweeps: int
    rhat: float = 1.01
    ess: float = 400
    mean_errors: Mapping[int, float] = field(default_factory=dict)  # the most Monte Carlo error, for some columns
    carried: int = 0  # further columns after the quantities, which are kept but not summarised


@dataclass(frozen=True)
class Posterior:
    """The kept draws of all chains, with their summaries and whether they converged."""

    chains: list[Array]  # each is [draw, column]
    summary: Summary  # of the plan's quantities
    states: list[Any]  # each chain's last
    sweeps: int  # of each chain, warm-up included
    thin: int
    plan: Plan
    converged: bool

    def draws(self, column: int) -> Array:
        """One column as [chain, draw]."""
        return np.stack([chain[:, column] for chain in self.chains])

    def share_above(self, columns: slice, threshold: float) -> Floats:
        """For each column, the posterior probability of a value above `threshold`."""
        return np.mean(
            [np.count_nonzero(chain[:, columns] > threshold, axis=0) / len(chain) for chain in self.chains], 0
        )

    @property
    def max_rhat(self) -> float:
        """The worst R-hat, over all quantities."""
        return float(self.summary.rhat.max())

    @property
    def min_ess(self) -> float:
        """The worst bulk effective sample size, over all quantities."""
        return float(self.summary.ess.min())

    @property
    def rhat_text(self) -> str:
        """The largest R-hat for a sentence. Chains that are stuck apart make it infinite."""
        return f"{self.max_rhat:.3f}" if self.max_rhat < 1000 else ">1,000"

    def failure(self) -> str:
        """The plain statement that the chains have not converged, or nothing if they have."""
        if self.converged:
            return ""
        return tr(
            "The sampler has NOT converged, so do not rely on these results: after {sweeps} sweeps the largest "
            "R-hat is {rhat} (it should be below {rhat_limit}) and the smallest effective sample size is {ess} (it "
            "should be above {ess_limit}, and more for a precise probability). Set DRAWS higher, or use a simpler "
            "model.",
            sweeps=f"{self.sweeps:,}",
            rhat=self.rhat_text,
            rhat_limit=self.plan.rhat,
            ess=f"{self.min_ess:,.0f}",
            ess_limit=f"{self.plan.ess:g}",
        )


def sample(sampler: Sampler, plan: Plan, sampling: Sampling, monitor: Monitor) -> Posterior:
    """Warm the chains up, and run them for `sampling.draws` or until they meet the plan. Warn if they do not."""
    engine = sampling.runner()
    width = sampling.chains * (plan.quantities + plan.carried)
    room = max(100, min(_MOST_KEPT, _USUAL_STORE // width))
    if sampling.draws is None:
        monitor.info(
            tr("Sampling until the chains converge, for at most {count} sweeps.", count=f"{plan.most_sweeps:,}")
        )
    segment = Segment(sampling.draws or min(plan.first_draws, room), plan.thin, warming=False)
    require_at_most(tr("Chains × draws × quantities"), segment.draws * width, MAX_STORED_DRAWS)
    seeds = np.random.SeedSequence(sampling.seed).spawn(sampling.chains)
    chains = [_Chain(number, np.random.Generator(np.random.SFC64(seed))) for number, seed in enumerate(seeds)]
    segments = [Segment(1, plan.warm_up, warming=True), segment]
    sweeps = 0
    kept: list[Array] = []
    done = 0.0
    part = 1.0 if sampling.draws else 0.5  # where the length is unknown, each round takes half of the rest
    while True:
        require_memory(_BYTES_A_VALUE * segment.draws * width)
        stage = Stage(monitor, done, done + 0.9 * part)
        length = sum(each.draws * each.thin for each in segments)
        may_follow = 0 if sampling.draws else max(plan.most_sweeps - sweeps - length, 0)
        mostly_warm_up = 3 * segment.draws * segment.thin < length
        with expecting(repeats=True, most_again=may_follow / length, mostly_warm_up=mostly_warm_up):
            ended = engine.map(_run_chain, sampler, [(chain, segments) for chain in chains], stage)
        chains, new = map(list, zip(*ended))
        del ended  # or it would keep the draws that `new` lets go
        kept = [np.concatenate([kept.pop(0), new.pop(0)]) for _ in chains] if kept else new  # one copy at a time
        sweeps += length
        stage = Stage(monitor, done + 0.9 * part, done + part)
        summary = summarise([chain[:, : plan.quantities] for chain in kept], engine, stage)
        shortfall = _shortfall(kept, summary, plan)
        if shortfall < 1 or sampling.draws or sweeps + segment.thin > plan.most_sweeps:
            break
        monitor.info(
            tr(
                "After {sweeps} sweeps: largest R-hat {rhat}, smallest effective sample size {ess}.",
                sweeps=f"{sweeps:,}",
                rhat=f"{summary.rhat.max():.3f}",
                ess=f"{summary.ess.min():,.0f}",
            )
        )
        segment = _next_segment(
            kept, segment.thin, shortfall, summary.rhat.max() > _FAR_APART, room, plan.most_sweeps - sweeps
        )
        segments = [segment]
        done += part
        part /= 2
    posterior = Posterior(kept, summary, [chain.state for chain in chains], sweeps, segment.thin, plan, shortfall < 1)
    if not posterior.converged:
        monitor.warn(posterior.failure())
    return posterior


def _shortfall(kept: list[Array], summary: Summary, plan: Plan) -> float:
    """About how many times as long the run must be. Below 1, it has converged."""
    factors = [(summary.rhat.max() - 1) / (plan.rhat - 1), plan.ess / summary.ess.min()]
    for column, limit in plan.mean_errors.items():
        factors.append((error_of_mean(np.stack([chain[:, column] for chain in kept])) / limit) ** 2)
    return float(np.nan_to_num(np.max(factors), nan=np.inf))


def _next_segment(
    kept: list[Array], thin: int, shortfall: float, far_apart: bool, room: int, sweeps_left: int
) -> Segment:
    """Plan the next segment, and trim `kept` in place so that it stays evenly spaced and fits the room."""
    length = len(kept[0])
    more = min(round(length * min(max(1.2 * shortfall - 1, 0.5), 2)) * thin, sweeps_left)
    dropped = length // 2 if far_apart else 0
    step = 1
    while (length - dropped) // step + more // (thin * step) > room:
        step += 1
    first = dropped + (length - 1 - dropped) % step  # so that the newest draw stays
    for index in range(len(kept)):
        kept[index] = kept[index][first::step].copy()
    return Segment(max(1, more // (thin * step)), thin * step, warming=False)


@dataclass
class _Chain:
    number: int
    random: np.random.Generator
    state: Any = None


def _run_chain(sampler: Sampler, task: tuple[_Chain, list[Segment]], progress: TaskProgress) -> tuple[_Chain, Array]:
    chain, segments = copy.deepcopy(task)  # a task may be run twice
    if chain.state is None:
        chain.state = sampler.start(chain.number, chain.random)
    total = sum(segment.draws * segment.thin for segment in segments)
    done = 0
    for segment in segments:
        progress.span = (done / total, (done := done + segment.draws * segment.thin) / total)
        draws = sampler.advance(chain.state, chain.random, segment, progress)
    return chain, draws
