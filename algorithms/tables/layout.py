"""Telling a table's titles, header and data apart."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..messages import InputError, tr
from .decimals import looks_numeric
from .files import Grid

Row = Sequence[str]
_SAMPLE_ROWS = 200
_MOST_HEADER_ROWS = 12


def find_header(grid: Grid, first_match: int | None) -> list[int]:
    """The header's rows. `first_match` is the first row that holds an area's code, where codes are known."""
    rows = grid.rows
    filled = [index for index, row in enumerate(rows) if any(row[1:])]  # a title or a note has only its first cell
    if len(filled) < 2:
        raise InputError(
            tr("“{path}” has no rows of two or more cells under a header. Check the file.", path=grid.name)
        )
    body = [index for index in filled if index >= first_match] if first_match in filled else filled[len(filled) // 2 :]
    numeric = _numeric_columns([rows[index] for index in body[:: 1 + len(body) // _SAMPLE_ROWS]])
    start = filled.index(body[0])
    width = float(np.median([sum(map(bool, rows[index])) for index in body[:_SAMPLE_ROWS]]))

    def is_data(row: Row) -> bool:
        cells = [row[column] for column in numeric if column < len(row) and row[column]]
        if not numeric or not cells:
            return sum(map(bool, row)) >= width or bool(numeric)
        return sum(map(looks_numeric, cells)) >= len(cells) / 2 and not _are_years(cells, row)

    # Climb over totals and unmatched rows, but leave one row that is wide enough to be the header.
    top = next((place for place, index in enumerate(filled) if sum(map(bool, rows[index])) >= 0.6 * width), 0)
    while start - 1 > top and is_data(rows[filled[start - 1]]):
        start -= 1
    if start == 0:
        raise InputError(tr("“{path}” has no header above its first row of data. Add one.", path=grid.name))
    header = [filled[start - 1]]
    while header[0] - 1 in filled[:start] and len(header) < _MOST_HEADER_ROWS:
        header.insert(0, header[0] - 1)
    return header


def _numeric_columns(rows: list[Row]) -> list[int]:
    columns = []
    for column in range(max(map(len, rows))):
        cells = [row[column] for row in rows if column < len(row) and row[column]]
        if cells and sum(map(looks_numeric, cells)) > 0.7 * len(cells):
            columns.append(column)
    return columns


def _are_years(cells: Sequence[str], row: Row) -> bool:
    """A header row of years, whose first cell is then no number."""
    years = [cell for cell in cells if cell.isdecimal() and 1950 <= int(cell) <= 2100]
    return (
        len(years) >= max(2, len(cells) - 1)
        and not looks_numeric(row[0])
        and len(years) == sum(map(looks_numeric, cells))
    )


def header_paths(rows: Sequence[Row], width: int) -> list[tuple[str, ...]]:
    """Each column's header cells from the top. A heading also covers the blank cells to its right, as if merged."""
    own = [[*row, *[""] * (width - len(row))] for row in rows]
    cells = [list(row) for row in own]
    for level in range(len(rows) - 1):
        for column in range(1, width):
            same_group = all(above[column] == above[column - 1] for above in cells[:level])
            both_continue = all(any(below[each] for below in own[level + 1 :]) for each in (column - 1, column))
            if not own[level][column] and same_group and both_continue:
                cells[level][column] = cells[level][column - 1]
    return [tuple(dict.fromkeys(" ".join(cell.split()) for cell in column if cell)) for column in zip(*cells)]
