"""The cluster-centre model as a sampler for the shared chain driver."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ....arrays import Array, Floats, Ints
from ....sampling.chains import Plan, Segment
from ....simulation.tasks import TaskProgress
from ..model import CentrePrior, Sites
from . import state as at
from .draws import CARRIED, MARKS, centre_rows, columns, parameter
from .guide import uniform_points
from .layout import build_model
from .memory import NO_MEMORY, remember
from .scouting import scout
from .state import MAX_CENTRES, MOVES, SLOTS, Model, State, Work
from .sweeps import Record, Run, run_sweeps

_MOVES_IN_SWEEP = 50
_MENU = {at.BIRTH: 3, at.DEATH: 3, at.SHIFT: 4, at.SIZE: 3, at.SPLIT: 2, at.MERGE: 2, at.JUMP: 1}
_RECALLS = 12  # their share of the menu, once there is a memory
_COOLING = 700  # sweeps
_EAGERNESS = 1.5  # added to the log of the mean number of centres
_SWEEPS_A_STEP = 10  # of the power, and between two looks at the centres for the memory
_DRAWS_SEEN = 150  # of each segment, for the memory
# Work is counted in the points and cells that a sweep could visit, so that a seed gives one result on any machine.
_WORK_AT_ONCE = 40_000_000  # between two looks at the cancel button
_MOST_WORK = 60_000_000_000  # of each chain: about five minutes for four chains on two cores


@dataclass
class Chain:
    """One chain's current state, and its count of moves."""

    state: State
    tally: Ints  # [accepted and tried, move], since the warm-up
    seen: Floats  # [centre, column]: a sample of those that it has had
    memory: Floats  # made from them, between two segments


@dataclass(frozen=True)
class CentreSampler:
    """A draw holds the reported risks, then the parameters of `columns`, then the centres themselves."""

    model: Model
    columns: dict[str, int]
    first_values: Array

    def start(self, chain: int, random: np.random.Generator) -> Chain:
        """The first chain has no centre, and the others up to nine from the prior."""
        prior = self.model.prior
        values = self.first_values.copy()
        foci = slice(at.FIRST_FOCUS, at.FIRST_FOCUS + 2 * (len(self.model.map.points) - 2))
        values[at.COMMON_RADIUS] = random.random()
        values[foci] = random.random(len(values[foci]))
        values[at.FIRST_STEP : at.FIRST_FOCUS] = np.sort(random.random(at.STEPS))[::-1]
        values[at.BACKGROUND] = random.choice(np.flatnonzero(np.isfinite(self.model.background_logs)))
        linear = random.standard_normal(len(self.model.directions)) @ self.model.directions
        values[np.r_[at.LOG_ODDS, foci.stop : len(values)]] += linear
        centres = np.zeros((SLOTS, at.RADIUS_SCORE + 1))
        count = 0
        for xy in uniform_points(self.model.guide, 3 * (chain % 4) * math.isfinite(prior.log_mean), random):
            if (np.hypot(*(centres[:count, :2] - xy).T) > prior.inhibition_km).all():
                centres[count, : at.KIND] = *xy, *random.random(4)
                centres[count, at.KIND] = random.integers(3 if prior.periods > 1 else 1)
                count += 1
        if prior.common:
            centres[:, at.RADIUS] = values[at.COMMON_RADIUS]
        state = State(centres, np.arange(SLOTS, dtype=np.int64), np.array([count], dtype=np.int64), values)
        if prior.area_effects:
            values[at.VARIANCE] = random.random()
        if self.model.map.effects:
            values[at.BASELINE] = math.log(self.model.map.total_cases / self.caches(state).totals[at.TOTAL])
        return Chain(state, np.zeros((2, len(MOVES)), dtype=np.int64), np.empty((0, MARKS)), NO_MEMORY)

    def advance(self, chain: Chain, random: np.random.Generator, segment: Segment, progress: TaskProgress) -> Array:
        """Run a segment. Of a warm-up, only the last draw is given."""
        model = self.model
        if segment.warming:
            return self._draws(self._warm_up(chain, random, segment.draws * segment.thin, progress))
        work = self.caches(chain.state)
        draws = np.empty((segment.draws, len(model.reported) + len(self.columns) + CARRIED), dtype=np.float32)
        sweeps = max(1, _WORK_AT_ONCE // self.sweep_work)
        rows = max(1, sweeps // segment.thin)
        for row in range(0, segment.draws, rows):
            out = self._record(min(rows, segment.draws - row))
            for done in range(0, segment.thin, sweeps):  # a long gap between draws is crossed in pieces
                progress.update((row + done / segment.thin) / segment.draws)
                out.centres[:] = np.nan
                run_sweeps(model, chain.state, work, self._run(chain, min(sweeps, segment.thin - done)), out, random)
            draws[row : row + rows] = self._draws(out)
        seen = centre_rows(draws[:: math.ceil(len(draws) / _DRAWS_SEEN)]).reshape(-1, MARKS).astype(float)
        seen[:, :2] += model.guide.frame[:2]
        self._learn(chain, [seen[~np.isnan(seen[:, at.KIND])]], random)
        return draws

    def _learn(self, chain: Chain, seen: list[Floats], random: np.random.Generator) -> None:
        chain.seen = np.concatenate([chain.seen, *(centres[:, :MARKS] for centres in seen)])
        chain.memory = remember(chain.seen, self.model.prior, self.model.guide.area, random)

    def _warm_up(self, chain: Chain, random: np.random.Generator, sweeps: int, progress: TaskProgress) -> Record:
        """Raise the likelihood's power from 0.2 to 1, since cooling slowly avoids poor modes, and fill the memory.

        A long warm-up first cools several times in haste, under a prior that expects more centres. So the memory
        also holds centres that the posterior seldom has, and which a blind proposal would seldom find.
        """
        work = self.caches(chain.state)
        prior = self.model.prior
        eager = self.model._replace(prior=prior._replace(log_mean=prior.log_mean + _EAGERNESS))
        hasty = 3 * sweeps // 4 // _COOLING
        step = max(1, min(_WORK_AT_ONCE // self.sweep_work, sweeps // 20, _SWEEPS_A_STEP))
        done = 0
        for model, length in [(eager, _COOLING)] * hasty + [(self.model, sweeps - hasty * _COOLING)]:
            seen = []
            for first in range(0, length, step):
                progress.update((done + first) / sweeps)
                power = min(1.0, 0.2 + 1.6 * first / length)
                out = self._record(1)
                run_sweeps(model, chain.state, work, self._run(chain, min(step, length - first), power), out, random)
                if power == 1:
                    seen.append(chain.state.centres[chain.state.slots[: chain.state.live[0]]])
            done += length
            if model is eager and model.map.effects:
                seen.append(scout(model, chain.state, work, random))
            self._learn(chain, seen, random)
        chain.tally[:] = 0
        return out

    def _draws(self, out: Record) -> Array:
        model = self.model
        named = [parameter(name, out.values, model.prior, len(model.map.points) - 2) for name in self.columns]
        out.centres[:, :, :2] -= model.guide.frame[:2]
        parts = [out.risks, *named, out.values[:, -1], out.centres.reshape(len(out.risks), -1)]
        return np.column_stack([part.astype(np.float32, copy=False) for part in parts])

    def run_moves(self, chain: Chain, random: np.random.Generator, count: int) -> None:
        """For benchmarks: `count` moves on a chain from `start`, each a birth, a death or a shift with equal chance."""
        menu = np.array([at.BIRTH, at.DEATH, at.SHIFT], dtype=np.int64)
        run = Run(menu, int(count), 1, 1.0, chain.tally, NO_MEMORY)
        run_sweeps(self.model, chain.state, self.caches(chain.state), run, self._record(1), random)

    def caches(self, state: State) -> Work:
        """The bumps and sums that follow from a state. They are rebuilt, so that a chain pickles small."""
        work = empty_work(self.model.map, len(state.values))
        idle = Run(np.empty(0, np.int64), 0, 0, 1.0, np.zeros((2, len(MOVES)), np.int64), NO_MEMORY)
        run_sweeps(self.model, state, work, idle, self._record(0), np.random.default_rng(0))
        return work

    @property
    def sweep_work(self) -> int:
        """About how many points and cells one sweep visits."""
        sites = self.model.map
        passes = _MOVES_IN_SWEEP + 10 * (len(sites.points) - 2 + len(self.model.directions)) * (len(sites.points) - 1)
        return int(passes * (1000 + sites.points.shape[1] // 2 + sites.cells.shape[1]))

    def _run(self, chain: Chain, sweeps: int, power: float = 1.0) -> Run:
        shares = {
            **_MENU,
            at.NEW_KIND: 2 * (self.model.prior.periods > 1),
            at.RECALL: _RECALLS * bool(chain.memory.size),
        }
        menu = np.repeat(list(shares), list(shares.values())).astype(np.int64)
        return Run(menu, _MOVES_IN_SWEEP, int(sweeps), float(power), chain.tally, chain.memory)

    def _record(self, draws: int) -> Record:
        risks = np.empty((draws, len(self.model.reported)), dtype=np.float32)
        values = np.empty((draws, len(self.first_values) + 2))
        return Record(risks, values, np.full((draws, MAX_CENTRES, MARKS), np.nan))


def empty_work(sites: at.Map, n_values: int) -> Work:
    """Room for the caches, which `run_sweeps` fills."""
    cells = sites.cells.shape[1]
    bumps = np.zeros((SLOTS, cells), dtype=np.float32)  # the rows of slots never used take no memory
    reached = np.zeros((SLOTS + 1, sites.boxes.shape[1]), dtype=bool)
    heights, running = np.zeros((2, sites.points.shape[1] + 4))
    return Work(
        bumps=bumps,
        reached=reached,
        cells=np.ones((4, cells)),
        heights=heights,
        running=running,
        areas=np.ones((3, sites.areas.shape[1])),
        totals=np.r_[np.ones(at.INFORMATION), 0.0],
        before=np.empty(n_values),
        factor=np.empty((MAX_CENTRES + 2, MAX_CENTRES)),
    )


def centre_sampler(sites: Sites, prior: CentrePrior) -> tuple[CentreSampler, Plan]:
    """With no cases (and for labels, no controls either) it samples the prior."""
    named = columns(sites, prior)
    values = np.zeros(at.FIRST_FOCUS + 2 * len(sites.focus_km) + sites.covariates.shape[1])
    if sites.labels:
        values[at.LOG_ODDS] = math.log((sites.cases.sum() + 0.5) / (sites.weights[0].sum() + 0.5))
    sampler = CentreSampler(build_model(sites, prior), named, values)
    most_sweeps = max(_MOST_WORK // sampler.sweep_work, 5000)
    plan = Plan(
        quantities=len(sites.reported) + len(named),
        warm_up=min(4000, most_sweeps // 4) if prior.area_effects else 500,
        first_draws=1000,
        thin=4 if prior.area_effects else 2,
        most_sweeps=most_sweeps,
        rhat=1.05,
        ess=100,
        mean_errors={named["any"]: 0.015},
        carried=CARRIED,
    )
    return sampler, plan
