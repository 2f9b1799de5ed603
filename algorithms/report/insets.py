"""Which land goes into an inset, by geometry alone. `inset_places.py` finds the insets room on the page.

A box is a row of west, south, east and north, in one plane. `parts` has a box for each island or other part of an
area, and `owners` says which area that is, counting from 0.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Ints, Mask

_CELLS = 240  # along the land's longer side; land in touching cells is one group
_GROWTH_PER_SHARE = 3.0  # a group with a tenth of the areas may lengthen the main map by three tenths
_OFFSHORE = 0.05  # of the main map's diagonal: what lies so near stays in it
_LEAST_GAIN = 1.15  # in the main map's scale, for which insets are worth having
_LARGEST_FAR_SHARE = 0.3
_MOST_FAR = 4
_NEIGHBOURING = 0.15  # of the main map's diagonal: islands with no more sea between them share an inset
_FAR_CELLS = 32  # far land is first grouped this coarsely, so that few groups are left to join

_SMALLEST_LEGIBLE = 1.5  # mm across
_CENTRE_SIDE = 12.0  # mm on the main map
_FEWEST_CROWDED = 25
_CROWDING = 2.0  # times the areas that such a window holds around the median area
_MOST_CENTRES = 2


def bounds(boxes: Floats) -> Floats:
    """The box around boxes."""
    return np.concatenate([boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)])


def meets(boxes: Floats, box: Floats) -> Mask:
    """Which of the boxes touch or overlap one box."""
    return np.asarray(np.all((boxes[..., :2] <= box[2:]) & (boxes[..., 2:] >= box[:2]), axis=-1))


def holds(outer: Floats, inner: Floats) -> bool:
    """Whether one box lies wholly in another."""
    return bool(np.all(outer[:2] <= inner[:2]) and np.all(inner[2:] <= outer[2:]))


def far_groups(parts: Floats, owners: Ints) -> Ints:
    """For each part, 0 if it stays on the main map, or else the number of its inset, from 1 for the most areas.

    No part of an inset reaches into the box around the main map's parts.
    """
    panels = np.zeros(len(parts), dtype=np.int64)
    if len(parts) < 2 or _diagonal(bounds(parts)) == 0:
        return panels
    groups = _touching(parts, bounds(parts), _CELLS)
    boxes = _group_bounds(parts, groups)
    shares = np.bincount(groups, _weights(parts, owners)).astype(float)
    main = _mainland(boxes, shares)
    reach = _diagonal(bounds(boxes[main]))
    if shares[~main].sum() > _LARGEST_FAR_SHARE or not 0 < reach * _LEAST_GAIN <= _diagonal(bounds(parts)):
        return panels
    insets = _gathered(boxes, np.flatnonzero(~main), bounds(boxes[main]))
    for number, members in enumerate(sorted(insets, key=lambda members: -shares[members].sum()), 1):
        panels[np.isin(groups, members)] = number
    return panels


def crowded_centres(parts: Floats, owners: Ints, scale: float) -> list[Floats]:
    """The boxes worth enlarging, where many areas are too small to read at `scale` mm to the unit. Fullest first."""
    order = np.lexsort((-_sizes(parts), owners))
    areas = parts[order[np.unique(owners[order], return_index=True)[1]]]  # each area's largest part
    across = np.sqrt(_sizes(areas)) * scale
    middles = (areas[:, :2] + areas[:, 2:]) / 2
    small = middles[(across > 0) & (across < _SMALLEST_LEGIBLE)]
    if len(small) < _FEWEST_CROWDED:
        return []
    half = _CENTRE_SIDE / scale / 2
    usual = np.median(_within(middles[:: len(middles) // 300 + 1], middles, half))
    centres: list[Floats] = []
    while len(centres) < _MOST_CENTRES and len(small):
        tried = small[:: len(small) // 600 + 1]
        counts = _within(tried, small, half)
        if counts.max() < max(_FEWEST_CROWDED, usual * _CROWDING):
            break
        held = small[np.abs(small - tried[counts.argmax()]).max(axis=1) <= half]
        middle = np.median(held, axis=0)
        centre = np.concatenate([middle - half, middle + half])
        if not any(meets(other, centre) for other in centres):
            centres.append(centre)
        small = small[np.abs(small - middle).max(axis=1) > 2 * half]
    return centres


def _within(centres: Floats, points: Floats, half: float) -> Ints:
    return np.array([np.count_nonzero(np.abs(points - centre).max(axis=1) <= half) for centre in centres])


def _sizes(boxes: Floats) -> Floats:
    return np.asarray((boxes[:, 2] - boxes[:, 0]) * (boxes[:, 3] - boxes[:, 1]))


def _diagonal(box: Floats) -> float:
    return float(np.hypot(box[2] - box[0], box[3] - box[1]))


def _weights(parts: Floats, owners: Ints) -> Floats:
    """Each area counts the same, however large, and is shared among its parts by their size."""
    sizes = _sizes(parts) + (_diagonal(bounds(parts)) * 1e-9) ** 2
    weights = sizes / np.bincount(owners, sizes)[owners]
    return np.asarray(weights / weights.sum())


def _group_bounds(parts: Floats, groups: Ints) -> Floats:
    order = np.argsort(groups, kind="stable")
    starts = np.unique(groups[order], return_index=True)[1]
    return np.hstack([np.minimum.reduceat(parts[order, :2], starts), np.maximum.reduceat(parts[order, 2:], starts)])


def _touching(parts: Floats, whole: Floats, count: int) -> Ints:
    """Number the groups of parts that have no more than a narrow strait between them."""
    cell = (whole[2:] - whole[:2]).max() / count
    cells = ((parts - np.tile(whole[:2], 2)) / cell).astype(np.int64)
    land = np.zeros((count + 1, count + 1), dtype=bool)
    for west, south, east, north in np.unique(cells, axis=0):
        land[west : east + 1, south : north + 1] = True
    return np.asarray(np.unique(_islands(land)[cells[:, 0], cells[:, 1]], return_inverse=True)[1])


def _islands(land: Mask) -> Ints:
    """For each cell of land, a number for all that it reaches by sides and corners, rising with their first cells."""
    starts = land & ~np.pad(land, ((0, 0), (1, 0)))[:, :-1]
    strips = np.cumsum(starts, dtype=np.int64).reshape(land.shape) * land  # unbroken stretches of a row, from 1
    count = int(strips.max()) + 1
    above = np.pad(strips[:-1], ((0, 0), (1, 1)))
    pairs = np.stack([above[:, shift : shift + land.shape[1]] * count + strips[1:] for shift in range(3)])
    first = list(range(count))

    def first_of(strip: int) -> int:
        while first[strip] != strip:
            first[strip] = first[first[strip]]
            strip = first[strip]
        return strip

    for pair in np.unique(pairs[(pairs > count) & land[1:]]).tolist():
        ends = [first_of(strip) for strip in divmod(pair, count)]
        first[max(ends)] = min(ends)
    return np.asarray(np.array([first_of(strip) for strip in range(count)])[strips])


def _mainland(boxes: Floats, shares: Floats) -> Mask:
    """The group with most areas, those with areas enough to pay for their room, and what lies just offshore."""
    main = np.arange(len(boxes)) == shares.argmax()
    box = boxes[shares.argmax()]
    for group in np.argsort(-shares, kind="stable"):
        grown = bounds(np.array([box, boxes[group]]))
        if _diagonal(grown) <= _diagonal(box) * (1 + _GROWTH_PER_SHARE * shares[group]):
            main[group] = True
            box = grown
    margin = _OFFSHORE * _diagonal(box)
    main |= meets(boxes, box + margin * np.array([-1, -1, 1, 1]))
    while (cut := meets(boxes, bounds(boxes[main])) & ~main).any():
        main |= cut
    return np.asarray(main)


def _gathered(boxes: Floats, far: Ints, main: Floats) -> list[list[int]]:
    """Join the far groups, nearest first, until they are few and well apart."""
    coarse = _touching(boxes[far], bounds(boxes), _FAR_CELLS)
    insets = [far[coarse == group].tolist() for group in range(coarse.max() + 1)]
    frames = _group_bounds(boxes[far], coarse)
    while len(insets) > 1:
        one, other = np.triu_indices(len(insets), 1)
        between = np.maximum(frames[one, :2] - frames[other, 2:], frames[other, :2] - frames[one, 2:])
        gaps = np.hypot(*np.maximum(between, 0).T) / _diagonal(main)
        best = gaps.argmin()
        if len(insets) <= _MOST_FAR and gaps[best] > _NEIGHBOURING:
            break
        insets[one[best]] += insets.pop(other[best])
        frames[one[best]] = bounds(frames[[one[best], other[best]]])
        frames = np.delete(frames, other[best], axis=0)
    return insets
