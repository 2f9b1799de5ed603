"""Insets lose no land and cover none, whatever the land's shape."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import ndimage

from diseasemap.algorithms.report.inset_places import CAPTION, arrange_with_legend
from diseasemap.algorithms.report.insets import _islands, bounds, crowded_centres, far_groups
from diseasemap.algorithms.report.label_places import Label, place_labels


def block(x, y, columns, rows, side=1.0):
    corners = np.array([(x + i * side, y + j * side) for i in range(columns) for j in range(rows)], dtype=float)
    return np.hstack([corners, corners + side])


def groups_of(*blocks):
    parts = np.vstack(blocks)
    return far_groups(parts, np.arange(len(parts)))


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def holds(outer, inner):
    return bool(np.all(outer[:2] - 1e-6 <= inner[:2]) and np.all(inner[2:] <= outer[2:] + 1e-6))


islands = st.tuples(st.integers(-60, 60), st.integers(-60, 60), st.integers(1, 3), st.integers(1, 3))
countries = st.builds(
    lambda columns, rows, others: np.vstack([block(0, 0, columns, rows), *(block(*each) for each in others)]),
    st.integers(1, 20),
    st.integers(1, 20),
    st.lists(islands, max_size=8),
)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(countries, st.sampled_from([(186.0, 200.0), (273.0, 130.0)]))
def test_every_part_is_drawn_whole_and_uncovered(parts, room):
    groups = far_groups(parts, np.arange(len(parts)))
    far = [bounds(parts[groups == number]) for number in range(1, groups.max() + 1)]
    arranged = arrange_with_legend(parts[groups == 0], far, [], room, (50.0, 40.0))
    panels = arranged.panels
    assert len(panels) == len(far) + 1 <= 5
    assert all(holds(panels[group].window, part) for part, group in zip(parts, groups))
    frames = [arranged.legend, *(panel.place - (0, CAPTION, 0, 0) for panel in panels[1:])]
    assert all(holds(np.array([0, 0, *room]), box) for box in [panels[0].place, *frames])
    assert not any(overlap(a, b) for a, b in combinations(frames, 2))
    assert not any(overlap(frame, part) for frame in frames for part in panels[0].on_page(parts[groups == 0]))
    for panel in panels:
        assert panel.on_page(panel.window) == pytest.approx(panel.place)  # one scale, across and up


@settings(max_examples=40, deadline=None, derandomize=True)
@given(countries)
def test_the_unit_does_not_matter(parts):
    owners = np.arange(len(parts))
    assert (far_groups(parts * 1024, owners) == far_groups(parts, owners)).all()


def test_far_islands_get_an_inset_each_and_near_ones_stay():
    groups = groups_of(block(0, 0, 30, 20), block(31.5, 5, 1, 1), block(-40, 40, 3, 2, 4), block(-45, -15, 2, 1))
    assert groups.tolist() == [0] * 601 + [1] * 6 + [2] * 2


def test_two_halves_of_a_country_stay_together():
    assert not groups_of(block(0, 0, 10, 10), block(40, 0, 10, 10)).any()


def test_scattered_points_have_no_insets():
    points = np.random.default_rng(1).uniform(size=(200, 2))
    assert not groups_of(np.hstack([points, points])).any()


def test_a_city_is_enlarged_but_not_a_fine_grid():
    city = block(10, 10, 8, 8, 0.125)
    parts = np.vstack([block(0, 0, 30, 30), city])
    (centre,) = crowded_centres(parts, np.arange(len(parts)), 6.0)
    assert holds(centre, bounds(city))
    assert crowded_centres(parts, np.arange(len(parts)), 60.0) == []
    grid = block(0, 0, 60, 60)
    assert crowded_centres(grid, np.arange(len(grid)), 1.0) == []


def test_a_chain_of_islands_does_not_drag_the_main_map_along():
    chain = [block(-1.5 * step, -1.5 * step, 1, 1, 0.2) for step in range(1, 15)]
    groups = groups_of(block(0, 0, 30, 20), *chain)
    assert groups[600] == 0
    assert groups[-1] == 1


@settings(max_examples=25)
@given(st.lists(st.tuples(st.floats(0, 99), st.floats(0, 99)), min_size=1, max_size=8))
def test_labels_keep_off_one_another_and_off_the_insets(points):
    labels = [Label(np.array(point), np.array([25.5, 5.2])) for point in points]
    inset = np.array([[0.0, 0.0, 40.0, 30.0]])
    places = place_labels(labels, block(0, 0, 5, 5, 20), inset[:0], inset, (100.0, 100.0))
    assert all(holds(np.array([0, 0, 100, 100]), place) for place in places)
    assert not any(overlap(a, b) for a, b in combinations([*places, *inset], 2))


@given(st.integers(0, 2**32 - 1), st.floats(0.05, 0.8))
def test_islands_are_those_that_scipy_labels_and_in_its_order(seed, share):
    land = np.random.default_rng(seed).random((17, 23)) < share
    labels = ndimage.label(land, np.ones((3, 3)))[0]
    assert np.array_equal(np.unique(_islands(land)[land], return_inverse=True)[1], labels[land] - 1)
