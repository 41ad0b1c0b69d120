"""Decides which numbers of the chosen column are levels, and how often each counts."""

import numpy as np
from numpy.typing import NDArray

from weyltui.core.analyses.rounding import relative_rounding
from weyltui.core.support import Floats, InputError
from weyltui.datafiles.messages import counted, excerpt, line_ranges
from weyltui.datafiles.selection.columns import REPEATS
from weyltui.datafiles.table import Column, Table, check_count, rises

_LONGEST_TRAILER = 6


def multiplicities(table: Table, column: Column, take_all: bool, notes: list[str]) -> NDArray[np.int64]:
    """Return for each row its degeneracy, or 0 if it holds no level."""
    values = column.values
    is_level = np.isfinite(values)
    if not is_level.any():
        raise InputError(f"Column {column.label} holds no numbers. Choose another with --column.")
    if not is_level.all():
        at = int(is_level.argmin())
        word = (column.words is not None and column.words[at]) or str(values[at])
        example = repr(excerpt(word)) if word.strip() else "empty"
        notes.append(
            f"Skipped {counted(int((~is_level).sum()), 'cell')} without a finite number: "
            f"{line_ranges(table.lines[~is_level], table.place)} ({example})."
        )
    if _opens_with_count(table, values):
        is_level[0] = False
        notes.append(f"Skipped {table.place} {table.lines[0]}, whose {values[0]:g} is the number of values.")
    if not (take_all or table.levels_column or table.place == "row"):
        rows = np.flatnonzero(is_level)
        end, what = _end_of_levels(values[rows])
        if what:
            is_level[rows[end:]] = False
            notes.append(
                f"Skipped {line_ranges(table.lines[rows[end:]])} after the sorted levels, where the numbers "
                f"look like {what}. If they are levels, sort them in or add --where all."
            )
    repeats = next((c for c in table.numeric if c is not column and REPEATS.fullmatch(c.heading)), None)
    if repeats is None:
        return is_level.astype(np.int64)
    times = np.where(is_level, repeats.values, 0)
    bad = is_level & ~((times >= 1) & (times == np.round(times)))
    if bad.any():
        where = line_ranges(table.lines[bad], table.place)
        raise InputError(
            f"Column {repeats.label} needs a whole number from 1 at {where}. Correct or rename it."
        )
    check_count(int(np.minimum(times, 1e9).sum()))
    notes.append(
        f"Each of the {counted(int(is_level.sum()), 'level')} was repeated as column {repeats.label} says."
    )
    return times.astype(np.int64)


def _opens_with_count(table: Table, values: Floats) -> bool:
    """Tell whether the first number is the length of the list, and is out of place as a level."""
    rest = values[1:]
    if len(table.columns) > 1 or len(rest) < 3 or values[0] != len(rest) or table.place != "line":
        return False
    in_order = (rest[1:] >= rest[:-1]).all()
    return bool(in_order and values[0] > rest[0] and (rest != np.round(rest)).any())


def _end_of_levels(values: Floats) -> tuple[int, str]:
    """Find unlabelled numbers that follow a sorted list. Return where they start and what they seem to be."""
    half = len(values) // 2
    head, tail = values[:half], values[half:]
    if half >= 4 and len(tail) == half and rises(head) and np.abs(tail).max() < 1e-4 * np.median(head):
        return half, "residuals"
    start = max(len(values) - _LONGEST_TRAILER, 6)
    if len(values) <= start or rises(values):
        return len(values), ""
    # The levels are printed with many digits, while a count or a time has few.
    fine = float(np.median(relative_rounding(values[:start][-200:])))
    end = len(values)
    while end > start and relative_rounding(values[end - 1 : end])[0] > max(100 * fine, 4e-5):
        end -= 1
    # One such number may be a level that was added later, and a comparison will point out ones.
    if end == len(values) - 1 or (values[end:] == 1).all():
        return len(values), ""
    return end, "counts or timings" if end < len(values) and rises(values[:end]) else ""
