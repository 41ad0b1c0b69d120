"""Turns a block of rows into a table of columns, or into one list that was wrapped over several lines."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from weyltui.core.support import Floats
from weyltui.datafiles.headings import parse_heading
from weyltui.datafiles.messages import counted, excerpt, line_ranges, values_left_out
from weyltui.datafiles.plain.blocks import Block
from weyltui.datafiles.plain.cells import EMPTY, Dialect
from weyltui.datafiles.plain.foreign_rows import without_foreign_rows
from weyltui.datafiles.plain.header import headings_of, text_above
from weyltui.datafiles.plain.layout import is_comment
from weyltui.datafiles.table import (
    MAX_COLUMNS,
    REAL_PARTS,
    Column,
    Hints,
    Table,
    check_count,
    check_width,
    is_index,
)


def table_of(block: Block, dialect: Dialect, hints: Hints) -> Table:
    table = _table_of(block, dialect, hints)
    return replace(table, defect=values_left_out(block.left_out)) if block.left_out else table


def _table_of(block: Block, dialect: Dialect, hints: Hints) -> Table:
    block, notes = (block, []) if hints.columns else without_foreign_rows(block)
    values, widths, lines = np.array(block.values), np.array(block.widths), np.array(block.lines)
    # Each cell's place among the words. Whole numbers are far quicker to shuffle than strings.
    vocabulary, word_at = np.array(["", EMPTY, *block.words], object), np.zeros(len(values), np.int32)
    word_at[np.array(block.worded)] = np.arange(2, len(vocabulary))
    marked = np.zeros(len(lines), bool)
    marked[block.marked] = True
    notes += [REAL_PARTS] if block.complex else []
    if block.factor != 1:
        with np.errstate(all="ignore"):
            values *= block.factor
        notes.append(f"The numbers were multiplied by the common factor {block.factor:g} above them.")
    if odd := [(number, line) for number, line in block.between if not is_comment(line)]:
        where = line_ranges([number for number, _ in odd])
        notes.append(f"Unreadable text among the rows was skipped at {where} ('{excerpt(odd[0][1])}').")
    tally = np.bincount(widths)
    width = len(tally) - 1 - int(tally[::-1].argmax())
    headings = headings_of(block, width, dialect) if width <= MAX_COLUMNS else []
    title = tuple(line for _, line in text_above(block))
    filled = (vocabulary != EMPTY)[word_at]
    if widths.max() > 1 and (hints.one_list or _is_wrapped(block, values[filled], width, headings, hints)):
        check_count(len(values))
        if len(lines) > 1 or block.repeats:
            notes.append("The numbers were read as one list, row after row.")
        column = Column(1, "", values[filled], vocabulary[word_at[filled]] if block.words else None)
        lines, marked = np.repeat(lines, widths)[filled], np.repeat(marked, widths)[filled]
        return Table((column,), lines, marked, title, tuple(notes))
    check_width(width)
    starts = np.cumsum(widths) - widths
    usable = _usable_cells(block, values, starts, width, dialect, notes)
    columns = []
    for cell in range(width):
        present = usable > cell
        at = np.where(present, starts + cell, 0)
        own = np.where(present, word_at[at], 1)
        words = vocabulary[own] if own.any() else None
        heading = headings[cell] if headings else ""
        columns.append(Column(cell + 1, heading, np.where(present, values[at], np.nan), words))
    table = Table(tuple(columns), lines, marked, title, tuple(notes))
    table = table if usable.all() else table.only(usable > 0)
    return replace(table, columns=tuple(_labelled(table.columns)))


def _is_wrapped(block: Block, values: Floats, width: int, headings: list[str], hints: Hints) -> bool:
    if block.repeats and "t" not in block.first.kinds:
        return True
    named = any(parse_heading(name).counter for name in headings) or sum(map(bool, headings)) > 1
    if hints.columns or named or "t" in block.first.kinds:
        return False
    if len(block.lines) == 1:
        return True
    if hints.unwrapped or (width == 1 and np.isnan(values).any()):
        return False
    if block.widths[0] == 1 and values[0] == len(values) - 1:  # the list's length
        values = values[1:]
    finite = values[np.isfinite(values)]
    if len(finite) < 0.8 * len(values) or len(finite) < 2:
        return False
    up, down = finite[1:] >= finite[:-1], finite[1:] <= finite[:-1]
    return bool(up.all() or down.all()) and not (width == 2 and is_index(values[::2]))


def _usable_cells(
    block: Block, values: Floats, starts: NDArray[Any], width: int, dialect: Dialect, notes: list[str]
) -> NDArray[Any]:
    """Return how many cells of each row are sure to stand in their proper columns."""
    widths, lines = np.array(block.widths), np.array(block.lines)
    usable = np.minimum(widths, width)
    if (widths != width).any():
        before = np.r_[0, np.cumsum(np.isfinite(values))]
        numbers = before[starts + usable] - before[starts]
        # A number that comes after a word belongs to a remark, and not to the row.
        next_cell = np.minimum(starts + usable, len(values) - 1)
        worded = [cell for cell, word in zip(block.worded, block.words, strict=True) if word[0] != EMPTY]
        is_remark = np.isin(next_cell, worded)
        surplus = (before[starts + widths] - before[starts + usable] > 0) & ~(
            is_remark & np.isnan(values[next_cell])
        )
        short = (widths < width) & (numbers < np.median(numbers[widths == width]))
        # Without separators, nothing tells which cell a short row lacks.
        bad = surplus | (short & (not dialect.separator))
        bad[-1] |= short[-1] and short.sum() == 1
        usable[bad] = 0
        if bad.any():
            notes.append(
                f"The table has {counted(width, 'column')}, so other rows were skipped as damaged or cut "
                f"short: {line_ranges(lines[bad])}. If all the numbers are one list, add --column all."
            )
        if (short & ~bad).any():
            notes.append(f"Some rows have fewer cells than the others: {line_ranges(lines[short & ~bad])}.")
    if block.cut_short and usable[-1]:
        notes.append(f"The file ends within line {lines[-1]}, so its last number may be cut short.")
    return usable


def _labelled(columns: Sequence[Column]) -> list[Column]:
    """Take headings from rows such as "mode 3: f = 2.9", and units from a column of units."""
    result = list(columns)
    label = ""
    for at, column in enumerate(columns):
        if column.words is None or np.isfinite(column.values).any():
            # What stands above such rows is often a sentence, and no heading.
            overrides = not column.heading or (
                parse_heading(label).names_levels and not column.meaning.names_levels
            )
            if label and overrides and not (at + 1 < len(columns) and is_index(column.finite)):
                result[at] = Column(column.number, label.strip(" =:"), column.values, column.words)
            # In "eigenvalue 3: 49.3" the name is also that of the number after the count.
            label = label if label and is_index(column.finite) else ""
            continue
        texts = set(column.words) - {EMPTY}
        stems = {text.strip("=:").rstrip("_0123456789[]()#") for text in islice(texts, 100)}
        label = f"{label} {min(stems)}" if len(stems) == 1 else ""
        are_units = 0 < len(texts) < 10 and all(parse_heading(text).unit == text for text in texts)
        if at and are_units and np.isfinite(columns[at - 1].values).any():
            units = np.where(column.words == EMPTY, "", column.words)
            result[at - 1] = Column(at, result[at - 1].heading, columns[at - 1].values, units)
            label = ""
    return result
