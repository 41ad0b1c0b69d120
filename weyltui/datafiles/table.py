"""The contents of a file, whatever its format: tables of columns, and the limits on their size."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from weyltui.core.support import Floats, LimitError
from weyltui.datafiles.headings import Heading, parse_heading
from weyltui.datafiles.messages import excerpt
from weyltui.datafiles.options import ReadOptions

MAX_VALUES = 5_000_000
MAX_COLUMNS = 1000
MAX_TABLES = 5000
REAL_PARTS = "Some values are complex, and their real parts were taken."


@dataclass(frozen=True, eq=False)
class Column:
    number: int  # from 1
    heading: str  # as it stands in the file, so pass it through `excerpt` for a message
    values: Floats  # NaN where a cell holds no number
    words: NDArray[Any] | None = None  # the unit beside a number, or the text in place of one
    known: Heading | None = None  # what the program is known to print here, whatever the heading says

    @property
    def meaning(self) -> Heading:
        return self.known or parse_heading(self.heading)

    @property
    def label(self) -> str:
        return f"{self.number} '{excerpt(self.heading)}'" if self.heading else str(self.number)

    @property
    def finite(self) -> Floats:
        return self.values[np.isfinite(self.values)]


@dataclass(frozen=True, eq=False)
class Table:
    columns: tuple[Column, ...]
    lines: NDArray[np.int64]  # the place of each row in the file, from 1
    marked: NDArray[np.bool_]
    title: tuple[str, ...] = ()  # the text just above it
    notes: tuple[str, ...] = ()
    place: str = "line"  # what `lines` counts: arrays and workbooks have rows
    number: int = 0  # --table takes this, or the name
    name: str = ""
    levels_column: int = 0  # the number of the column with the levels, if the format fixes it
    spectrum_column: int = 0  # the number of the column that tells spectra apart, if the format fixes it
    defect: str = ""  # the reason why it must be refused if it is chosen
    secondary: bool = False  # the program prints a better table too, so this one is taken only on request

    @property
    def numeric(self) -> list[Column]:
        return [column for column in self.columns if np.isfinite(column.values).any()]

    def only(self, rows: NDArray[np.bool_]) -> "Table":
        columns = tuple(
            replace(c, values=c.values[rows], words=None if c.words is None else c.words[rows])
            for c in self.columns
        )
        return replace(self, columns=columns, lines=self.lines[rows], marked=self.marked[rows])

    def with_note(self, note: str) -> "Table":
        return replace(self, notes=(*self.notes, note))


@dataclass(frozen=True, eq=False)
class Document:
    tables: tuple[Table, ...]
    notes: tuple[str, ...] = ()
    text_lines: tuple[tuple[int, str], ...] = ()  # the lines that are in no table, with their numbers
    blank_lines: NDArray[np.int64] = field(default_factory=lambda: np.zeros(0, np.int64))
    format: str = ""

    def after_blank(self, table: Table) -> NDArray[np.bool_]:
        """Tell for each row whether a blank line separates it from the row before."""
        above = np.searchsorted(self.blank_lines, table.lines)
        return np.diff(above, prepend=above[:1]) > 0


@dataclass(frozen=True)
class Hints:
    """What is known of a file's layout before it is read."""

    options: ReadOptions = field(default_factory=ReadOptions)
    decimal: str = ""  # "point" or "comma"
    separator: str = ""
    columns: bool = False  # there are several, so a row is no piece of a wrapped list, and 1,5 is a pair
    one_list: bool = False  # every number is a value, row after row
    unwrapped: bool = False  # a column is asked for, so several rows are not joined into one list


def check_count(values: int) -> None:
    if values > MAX_VALUES:
        raise LimitError(f"It has more than {MAX_VALUES:,} values, which is the limit. Give a part of it.")


def check_tables(tables: int) -> None:
    if tables > MAX_TABLES:
        raise LimitError(
            f"It has more than {MAX_TABLES:,} tables, which is the limit. "
            "Save the levels in a file of their own."
        )


def check_width(columns: int) -> None:
    if columns > MAX_COLUMNS:
        raise LimitError(
            f"It has more than {MAX_COLUMNS:,} columns, which is the limit. "
            "If all its numbers are one list, add --column all."
        )


def is_index(values: Floats) -> bool:
    """Tell whether these values count the rows, in any order and perhaps with a few rows taken out."""
    if len(values) < 2 or not (values == np.round(values)).all() or np.abs(values).max() > 1e15:
        return False
    steps = np.diff(np.sort(values))
    return bool(np.mean(steps == 1) >= 0.6 or (values.min() in (0, 1) and np.mean(steps == 1) >= 0.5))


def rises(values: Floats) -> bool:
    """Tell whether these values rise. A solver may swap a close pair, so small steps back are allowed."""
    if len(values) < 2 or values[-1] <= values[0]:
        return False
    halves = values / 2  # their differences cannot overflow
    steps = np.diff(halves)
    back = steps[steps < 0]
    return not back.size or bool(
        -back.min() <= 1e-3 * (halves[-1] - halves[0]) and back.size <= len(steps) / 4
    )
