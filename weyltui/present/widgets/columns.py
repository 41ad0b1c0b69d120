"""Columns of text, and how they share a pane's width."""

import re
from dataclasses import dataclass, replace

from weyltui.present.widgets.lines import Look

EXTRA = 6  # columns from this rank on are shown only where there is room to spare


@dataclass(frozen=True)
class Column:
    heading: str
    cells: list[str]
    rank: int  # in a narrow pane, the columns of highest rank go first
    words: bool = False  # left-aligned, and cut to fit


def _needed(column: Column) -> int:
    """Return the width that a column needs. In a column of words, only the first word has to fit."""
    if column.words:
        return max(len(cell.partition(" ")[0]) for cell in column.cells)
    return max(map(len, (column.heading, *column.cells)))


def _fitting(columns: list[Column], width: int) -> list[Column]:
    """Leave out whole any columns that do not fit, so that no number is ever cut."""

    def fit(chosen: list[Column], gap: int = 1) -> bool:
        return sum(_needed(column) + gap for column in chosen) <= width + gap

    if not fit(columns, gap=2):
        columns = [column for column in columns if column.rank < EXTRA]
    if not fit(columns):
        columns = [
            c if c.words else replace(c, cells=[cell.replace(",", "") for cell in c.cells]) for c in columns
        ]
    while len(columns) > 1 and not fit(columns):
        dropped = max(reversed(columns), key=lambda column: column.rank)
        columns = [column for column in columns if column is not dropped]
    return columns


def laid_out(columns: list[Column], width: int, look: Look) -> list[str]:
    """Return the heading and the rows."""
    columns = _fitting(
        [replace(c, heading=look(c.heading), cells=list(map(look, c.cells))) for c in columns], width
    )
    spare = width - sum(_needed(column) + 4 * column.words for column in columns)
    gap = " " * min(max(spare // len(columns), 1), 3)
    padded_columns = []
    for column in columns:
        pad, size = str.ljust if column.words else str.rjust, max(_needed(column), len(column.heading))
        padded_columns.append([pad(text, size) for text in (column.heading, *column.cells)])
    return [
        _cut_at_word(gap.join(row).rstrip(), width, look(" …")) for row in zip(*padded_columns, strict=True)
    ]


def _cut_at_word(row: str, width: int, dots: str) -> str:
    if len(row) <= width:
        return row
    kept = row[: width + 1].rpartition(" ")[0].rstrip()
    # The dots may take the place of a last label, but never of the only one.
    while len(kept + dots) > width + 1 and re.search(r"[(T]\S* [(T]\S*$", kept):
        kept = kept.rpartition(" ")[0]
    return kept + dots if len(kept + dots) <= width + 1 else kept
