"""Grouping features into the units that carry one value each: areas, or areas in periods."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Floats, Ints, Mask
from ..messages import InputError, listed, tr
from ..monitor import Monitor
from .features import Features
from .numbers import code_text, parse_number, sorted_codes


@dataclass(frozen=True)
class Units:
    codes: Sequence[str]
    of_feature: Ints  # each feature's unit, or -1 for none

    def __len__(self) -> int:
        return len(self.codes)

    def named(self, chosen: Mask | Ints) -> list[str]:
        return [self.codes[index] for index in np.arange(len(self))[chosen]]

    def subset(self, keep: Mask) -> Units:
        renumbered = np.append(np.where(keep, np.cumsum(keep) - 1, -1), -1)
        return Units(self.named(keep), renumbered[self.of_feature])

    def repeated(self, times: int) -> Units:
        """For a layer that holds each feature several times in a row: each copy is a unit of its own."""
        of_feature = self.of_feature[:, None]
        copies = np.where(of_feature >= 0, of_feature * times + np.arange(times), -1).ravel()
        return Units([code for code in self.codes for _ in range(times)], copies)

    def per_feature(self, values: Array) -> Array:
        """Give each feature its unit's value: NaN, or None for text, where it has no unit."""
        if values.dtype.kind in "OU":
            return np.append(values.astype(object), np.array([None]))[self.of_feature]
        return np.append(values.astype(float), np.nan)[self.of_feature]

    def numbers(self, features: Features, field: str) -> Floats:
        """One number for each unit, NaN where missing. The features of one unit must agree."""
        inside = np.flatnonzero(self.of_feature >= 0)
        unit, cells = self.of_feature[inside], features.column(field)
        values = np.array([self._parsed(cells[row], row, field) for row in inside.tolist()], dtype=float)
        present = ~np.isnan(values)
        result = np.full(len(self), np.nan)
        result[unit[present]] = values[present]
        clashes = np.flatnonzero(present & (result[unit] != values))
        if clashes.size:
            first = clashes[0]
            raise InputError(
                tr(
                    "The features of area {code} differ in “{field}” ({one} and {other}). Give each the whole "
                    "area's value, or choose a code field that tells them apart.",
                    code=self.codes[unit[first]],
                    field=field,
                    one=f"{values[first]:.12g}",
                    other=f"{result[unit[first]]:.12g}",
                )
            )
        return result

    def _parsed(self, cell: object, row: int, field: str) -> float:
        try:
            return parse_number(cell)
        except ValueError:
            raise InputError(
                tr(
                    "Area {code} has “{value}” in “{field}”, which is not a number. Correct it, or leave it empty.",
                    code=self.codes[self.of_feature[row]],
                    value=cell,
                    field=field,
                )
            ) from None


def group_by_code(features: Features, id_field: str, count_fields: Sequence[str], monitor: Monitor) -> Units:
    """One area for each code, in order of code."""
    texts = [code_text(value) for value in features.column(id_field)]
    uncoded = [row for row, text in enumerate(texts) if not text]
    for field in count_fields:
        cells = features.column(field)
        for row in uncoded:
            if _holds_a_count(cells[row]):
                raise InputError(
                    tr(
                        "Feature {id} has a value in “{field}” but no code in “{id_field}”. Give it a code.",
                        id=features.ids[row],
                        field=field,
                        id_field=id_field,
                    )
                )
    if uncoded:
        monitor.warn(
            tr(
                "Features without a code in “{field}” are left out: {ids}.",
                field=id_field,
                ids=listed((features.ids[row] for row in uncoded), 20),
            )
        )
    codes = sorted_codes(set(texts) - {""})
    position = {code: index for index, code in enumerate(codes)}
    return Units(codes, np.array([position.get(text, -1) for text in texts], dtype=np.int64))


def one_for_each_feature(features: Features, used_fields: Sequence[str]) -> Units:
    """Areas named by feature id. They are ordered by content, so that row order has no effect here either."""
    columns = [features.column(field) for field in used_fields]
    order = sorted(range(len(features)), key=lambda row: (features.wkb[row] or b"", [str(c[row]) for c in columns]))
    return Units([str(features.ids[row]) for row in order], np.argsort(order).astype(np.int64))


def _holds_a_count(cell: object) -> bool:
    try:
        return abs(parse_number(cell)) > 0
    except ValueError:
        return True
