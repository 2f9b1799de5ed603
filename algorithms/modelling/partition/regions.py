"""Changing the partition on trial, visiting only the areas that change."""

from __future__ import annotations

import numpy as np

from .state import STEP, UNREACHED, Model, State, lean, lean_inlined


@lean_inlined
def _log_change(state: State, area: int) -> None:
    here, scalars = state.areas[area], state.scalars[0]
    if not here.logged:
        change = state.changes[np.uint64(scalars.changes)]
        change.area, change.label, change.owner = area, here.label, here.owner
        here.logged = 1
        scalars.changes += 1


@lean
def claim(model: Model, state: State, centre: int, key: int) -> None:
    """Give a new centre, or one whose key falls, all the areas to which it offers a lower label."""
    areas, queue, starts, others = state.areas, state.work[0], model.starts, model.others
    _log_change(state, centre)
    areas[centre].label, areas[centre].owner = key, centre
    queue[0], head, tail = centre, 0, 1
    while head < tail:
        area = queue[head]
        head += 1
        offer = areas[area].label + STEP
        for link in range(starts[area], starts[area + np.uint32(1)]):
            other = others[np.uint64(link)]
            there = areas[other]
            if offer < there.label:
                _log_change(state, other)
                there.label, there.owner = offer, centre
                queue[tail] = other
                tail += 1


@lean
def release(model: Model, state: State, centre: int, key: int) -> None:
    """Share out a centre's areas anew, as its key rises to `key`. With UNREACHED, it ceases to be a centre."""
    areas, starts, others = state.areas, model.starts, model.others
    queue, waiting = state.work[0], state.work[1]
    _log_change(state, centre)
    areas[centre].label = UNREACHED
    queue[0], head, tail = centre, 0, 1
    offers = state.work[2]  # the neighbour outside the cluster with the lowest label, or the area itself
    while head < tail:
        area = queue[head]
        best, source = UNREACHED, area
        for link in range(starts[area], starts[area + np.uint32(1)]):
            other = others[np.uint64(link)]
            there = areas[other]
            if there.owner != centre:
                if there.label < best:
                    best, source = there.label, other
            elif there.label != UNREACHED:
                _log_change(state, other)
                there.label = UNREACHED
                queue[tail] = other
                tail += 1
        offers[head] = source
        head += 1
    if key != UNREACHED:
        areas[centre].label, offers[0] = key, centre
    seeds = 0
    for index in range(tail):
        area, source = queue[index], offers[index]
        if source != area:
            areas[area].label, areas[area].owner = areas[source].label + STEP, areas[source].owner
        if areas[area].label != UNREACHED:
            queue[seeds] = area
            seeds += 1
    _sort_by_distance(state, seeds)
    # Merging the sorted seeds with the queue visits areas by distance, so each label is final when it is passed on.
    seed = head = tail = 0
    distances = state.work[2]
    while seed < seeds or head < tail:
        if head < tail and (seed == seeds or areas[queue[head]].label // STEP <= distances[seed]):
            area = queue[head]
            head += 1
        else:
            area = waiting[seed]
            seed += 1
            if areas[area].label // STEP < distances[seed - 1]:
                continue
        offer, owner = areas[area].label + STEP, areas[area].owner
        for link in range(starts[area], starts[area + np.uint32(1)]):
            other = others[np.uint64(link)]
            there = areas[other]
            if offer < there.label:
                if offer // STEP < there.label // STEP:
                    queue[tail] = other
                    tail += 1
                there.label, there.owner = offer, owner


@lean_inlined
def _sort_by_distance(state: State, count: int) -> None:
    """A counting sort of the areas in work[0] into work[1], with their distances in work[2]."""
    areas, work = state.areas, state.work
    farthest = 0
    for index in range(count):
        farthest = max(farthest, areas[work[0, index]].label // STEP)
    for distance in range(farthest + 2):
        work[3, distance] = 0
    for index in range(count):
        work[3, areas[work[0, index]].label // STEP + 1] += 1
    for distance in range(farthest):
        work[3, distance + 1] += work[3, distance]
    for index in range(count):
        distance = areas[work[0, index]].label // STEP
        place = work[3, distance]
        work[1, place], work[2, place] = work[0, index], distance
        work[3, distance] += 1


@lean_inlined
def _transfer(state: State, centre: int, y: float, e: float) -> None:
    cluster, scalars = state.clusters[centre], state.scalars[0]
    if not cluster.touched:
        cluster.touched, cluster.new_y, cluster.new_e = 1, cluster.y, cluster.e
        state.touched[scalars.touched] = centre
        scalars.touched += 1
    cluster.new_y += y
    cluster.new_e += e


@lean_inlined
def total_changes(state: State) -> None:
    """List the clusters that gain or lose areas, with their new sums."""
    for index in range(state.scalars[0].changes):
        change = state.changes[index]
        here = state.areas[change.area]
        if here.owner != change.owner:
            _transfer(state, change.owner, -here.y, -here.e)
            _transfer(state, here.owner, here.y, here.e)


@lean_inlined
def settle(state: State, accepted: bool) -> None:
    """End a trial, keeping or undoing its changes."""
    scalars = state.scalars[0]
    for index in range(scalars.changes):
        change = state.changes[index]
        here = state.areas[change.area]
        here.logged = 0
        if not accepted:
            here.label, here.owner = change.label, change.owner
    for index in range(scalars.touched):
        cluster = state.clusters[state.touched[index]]
        cluster.touched = 0
        if accepted:
            cluster.y, cluster.e = cluster.new_y, cluster.new_e
            cluster.height, cluster.evidence = cluster.new_height, cluster.new_evidence
    scalars.changes = scalars.touched = 0


@lean_inlined
def enrol(state: State, centre: int) -> None:
    scalars = state.scalars[0]
    state.centres[scalars.k], state.clusters[centre].place = centre, scalars.k
    scalars.k += 1


@lean_inlined
def strike_off(state: State, centre: int) -> None:
    scalars, cluster = state.scalars[0], state.clusters[centre]
    scalars.k -= 1
    last = state.centres[scalars.k]
    state.centres[cluster.place], state.clusters[last].place = last, cluster.place
    cluster.y = cluster.e = 0.0


@lean
def recount(state: State) -> None:
    """Sum each cluster's counts afresh, so that rounding errors can't build up."""
    for index in range(state.scalars[0].k):
        cluster = state.clusters[state.centres[index]]
        cluster.y, cluster.e, cluster.evidence = 0.0, 0.0, np.nan
    for area in range(len(state.areas)):
        here = state.areas[area]
        state.clusters[here.owner].y += here.y
        state.clusters[here.owner].e += here.e
