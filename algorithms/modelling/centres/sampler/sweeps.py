"""Accepting and rejecting proposals. `power` is the power to which the likelihood is raised.

See docs/methods/centres.md, "Sampling".
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ....arrays import Array, Floats, Ints
from ....compiled import kernel
from .births import is_inside, pick
from .bumps import fill_bump
from .effects import effects_gain, effects_terms, fit_areas, keep_effects, weigh_areas
from .interaction import log_interaction, normal_score
from .likelihood import base_gain, clusters_gain, keep_base, keep_clusters
from .memory import propose_recall
from .proposals import propose
from .shared import (
    propose_background,
    propose_coefficients,
    propose_focus,
    propose_for_all,
    propose_trend,
    propose_variance,
)
from .state import (
    BACKGROUND,
    BASE,
    CLUSTERS,
    COEFFICIENTS,
    FIRST_WEIGHT,
    FITTED,
    FOCUS,
    INFORMATION,
    INTERACTION,
    JUMP,
    KIND,
    LOG_ODDS,
    NEW_BACKGROUND,
    NEW_BASE,
    NEW_CLUSTERS,
    NEW_VARIANCE,
    RADIUS,
    RADIUS_SCORE,
    RECALL,
    SHAPE,
    SIZE,
    TOTAL,
    Model,
    State,
    Work,
    X,
    Y,
)


class Run(NamedTuple):
    """Which moves to make and how many, with the tally that counts them."""

    menu: Ints  # each move on a centre is picked from these
    moves: int  # on centres, in a sweep
    sweeps: int  # before each draw
    power: float
    tally: Ints  # [accepted and tried, move]
    memory: Floats  # for `propose_recall`


class Record(NamedTuple):
    """For each draw."""

    risks: Array  # float32
    values: Floats  # the state's, then the number of centres and what ρ is divided by to give a risk
    centres: Floats  # [draw, centre, column]


@kernel
def _refresh(model: Model, state: State, work: Work) -> None:
    """Build the caches from the state, which also clears the rounding errors that they gather."""
    sites = model.map
    count = state.live[0]
    for cell in range(work.cells.shape[1]):
        work.cells[CLUSTERS, cell] = work.cells[BASE, cell] = 1.0
    base_gain(sites, model.prior, state.values, work)
    keep_base(work)
    for index in range(count):
        slot = state.slots[index]
        fill_bump(sites, model.prior, state.centres, state.values, slot, work)
        state.centres[slot, RADIUS_SCORE] = normal_score(state.centres[slot, RADIUS])
    clusters_gain(sites, work, state.slots, (0, 0, count), int(state.values[BACKGROUND]))
    keep_clusters(sites.blocks, work)
    everyone = (count, count, count)
    work.totals[INTERACTION] = log_interaction(model.prior, state.centres, state.slots, everyone, work.factor)
    if sites.effects:
        fit_areas(sites, work, (FITTED, CLUSTERS, BASE), 0, sites.boxes.shape[1])
        weigh_areas(sites, model.prior, state.values, work)


@kernel
def _replace(model: Model, state: State, work: Work, proposal: tuple[int, int, float], power: float) -> bool:
    """Make the proposed change of centres if its log ratio, with what is still to be added, is above 0."""
    prior = model.prior
    centres = state.centres
    slots = state.slots
    count = state.live[0]
    going, coming, ratio = proposal
    if not ratio > -np.inf:
        return False
    for index in range(count, count + coming):
        slot = slots[index]
        for column in range(RADIUS, KIND):
            if not 0 <= centres[slot, column] <= 1:
                return False
        if not is_inside(model.guide, centres[slot, X], centres[slot, Y]):
            return False
        if prior.smooth_km > 0:
            centres[slot, RADIUS_SCORE] = normal_score(centres[slot, RADIUS])
    change = (count - going, count, count + coming)
    interaction = 0.0
    if prior.smooth_km > 0 or prior.log_inhibition != 0:
        interaction = log_interaction(prior, centres, slots, change, work.factor)
    for index in range(count, count + coming):
        fill_bump(model.map, prior, centres, state.values, slots[index], work)
    gain = clusters_gain(model.map, work, slots, change, int(state.values[BACKGROUND]))
    if model.map.effects:
        gain += effects_gain(model.map, prior, state.values, work, (NEW_CLUSTERS, BASE))
    if not ratio + interaction - work.totals[INTERACTION] + power * gain > 0:
        return False
    keep_clusters(model.map.blocks, work)
    if model.map.effects:
        keep_effects(model.map, state.values, work)
    work.totals[INTERACTION] = interaction
    for index in range(count, count + coming):
        slots[index - going], slots[index] = slots[index], slots[index - going]
    state.live[0] += coming - going
    return True


@kernel
def _move_base(model: Model, state: State, work: Work, turn: int, run: Run, random: np.random.Generator) -> None:
    """One Metropolis–Hastings step on a focus, the coefficients, the bandwidth or the area effects."""
    sites = model.map
    prior = model.prior
    values = state.values
    of_foci = len(sites.points) - 2
    of_coefficients = of_foci + len(model.directions)
    gain = 0.0
    if turn < of_foci:
        move = FOCUS
        ratio = propose_focus(prior, values, turn, random)
    elif turn < of_coefficients:
        move = COEFFICIENTS
        step = 2.4 * random.standard_normal()
        if sites.effects:  # they widen the posterior of what differs between areas, but not within one
            step *= (sites.total_cases / work.totals[INFORMATION]) ** (min(2 * random.random(), 1.0) / 2)
        ratio = propose_coefficients(prior, values, model.directions[turn - of_foci], step)
    elif prior.area_effects:
        move = NEW_VARIANCE
        ratio = propose_variance(values, work.totals[INFORMATION], random)
    else:
        move = NEW_BACKGROUND
        ratio = propose_background(model.background_logs, values, random)
    if ratio > -np.inf and move != NEW_VARIANCE:
        gain = base_gain(sites, prior, values, work)
        if sites.effects:
            gain += effects_gain(sites, prior, values, work, (CLUSTERS, NEW_BASE))
    elif ratio > -np.inf and sites.effects:
        gain = effects_terms(sites, prior, values, work) - effects_terms(sites, prior, work.before, work)
    accepted = ratio + run.power * gain > math.log(random.random())
    if accepted and move != NEW_VARIANCE:
        keep_base(work)
        if sites.effects:
            keep_effects(sites, values, work)
    elif accepted and sites.effects:
        weigh_areas(sites, prior, values, work)
    for index in range(len(values)):
        values[index] = values[index] if accepted else work.before[index]
    run.tally[0, move] += accepted
    run.tally[1, move] += 1


@kernel
def run_sweeps(model: Model, state: State, work: Work, run: Run, out: Record, random: np.random.Generator) -> None:
    """Build the caches, and fill `out` with draws, `run.sweeps` apart.

    A sweep is `run.moves` Metropolis–Hastings–Green steps on one or two centres, then some on all of them, and
    then one on each parameter that the whole map shares. A risk is ρ over its weighted mean, without area effects.
    """
    prior = model.prior
    cells = work.cells
    data = model.map.cells
    values = state.values
    of_centres = run.moves + (3 if prior.free_form else 1)
    of_base = len(model.map.points) - 2 + len(model.directions) + (len(model.background_logs) > 1)
    _refresh(model, state, work)
    for draw in range(len(out.values)):
        for _ in range(run.sweeps):
            for turn in range(of_centres + of_base + 2 * prior.area_effects):
                if turn >= run.moves:
                    for index in range(len(values)):
                        work.before[index] = values[index]
                if turn >= of_centres:
                    _move_base(model, state, work, turn - of_centres, run, random)
                    continue
                going = coming = state.live[0]
                if turn < run.moves:
                    move = run.menu[pick(random, len(run.menu))]
                    if move == RECALL:
                        going, coming, ratio = propose_recall(prior, run.memory, state, random)
                    else:
                        going, coming, ratio = propose(move, prior, model.guide, state, random)
                    if going + coming == 0:
                        continue
                elif turn == run.moves and prior.periods > 1 and random.random() < 0.5:
                    move = JUMP
                    coming, ratio = propose_trend(prior, model.guide, state, random)
                else:
                    move = SIZE if turn == run.moves else SHAPE
                    ratio = propose_for_all(move, prior, state, random)
                accepted = _replace(model, state, work, (going, coming, ratio - math.log(random.random())), run.power)
                if turn >= run.moves and not accepted:
                    for index in range(len(values)):
                        values[index] = work.before[index]
                if turn != run.moves:  # that one is often no change at all
                    run.tally[0, move] += accepted
                    run.tally[1, move] += 1
        weight = 0.0
        row = FIRST_WEIGHT + int(values[BACKGROUND])
        odds = math.exp(values[LOG_ODDS])
        for cell in range(data.shape[1]):
            weight += data[row, cell]
        if not model.map.labels and model.map.total_cases > 0:
            weight = model.map.total_cases  # so that the fitted total is N, whatever the expected total
        level = work.totals[TOTAL] / weight if weight > 0 else odds
        for index in range(len(model.reported)):
            cell = model.reported[index]
            out.risks[draw, index] = cells[CLUSTERS, cell] * cells[BASE, cell] / level
        for index in range(len(values)):
            out.values[draw, index] = values[index]
        out.values[draw, -2] = state.live[0]
        out.values[draw, -1] = level / odds
        for index in range(state.live[0]):
            for column in range(out.centres.shape[2]):
                out.centres[draw, index, column] = state.centres[state.slots[index], column]
