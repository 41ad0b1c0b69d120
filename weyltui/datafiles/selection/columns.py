"""Chooses the column of a table that holds the levels."""

import math
import re

import numpy as np

from weyltui.core.support import InputError
from weyltui.datafiles.headings import is_spacing, parse_heading, unit_sizes
from weyltui.datafiles.messages import excerpt, listed
from weyltui.datafiles.options import QUANTITIES
from weyltui.datafiles.table import Column, Table, is_index, rises

_PREFERRED = (*QUANTITIES, "")
REPEATS = re.compile(r"(?i)\W*(degeneracy|degeneracies|multiplicity|multiplicities|degen|mult)\W*")


def cell_unit(column: Column) -> str:
    if column.words is None:
        return ""
    return next(filter(None, column.words[np.isfinite(column.values)][:100]), "")


def quantity_of(column: Column) -> str:
    said = column.meaning
    sizes = unit_sizes(cell_unit(column) or said.unit)
    return said.quantity if said.quantity in sizes or not sizes else next(iter(sizes))


def named_levels(table: Table) -> list[Column]:
    """Return the columns whose heading or unit speaks of levels."""
    return [
        column
        for column in table.numeric
        if column.meaning.names_levels or (cell_unit(column) and not column.meaning.auxiliary)
    ]


def find_column(table: Table, typed: str, option: str) -> Column:
    typed = typed.strip()
    if re.fullmatch(r"[0-9]{1,9}", typed) and 1 <= int(typed) <= len(table.columns):
        return table.columns[int(typed) - 1]
    found = columns_called(table, typed)
    if len(found) == 1:
        return found[0]
    cause = "matches several columns" if found else "matches no column"
    among = listed([column.label for column in found or table.columns])
    raise InputError(f"{option} '{excerpt(typed)}' {cause}. Give the name or number of one of {among}.")


def columns_called(table: Table, typed: str) -> list[Column]:
    def key(text: str) -> str:
        return re.sub(r"[\W_]", "", text[:200]).casefold()

    wanted = key(typed)
    tests = (
        lambda heading: heading.strip() == typed,
        lambda heading: key(heading) == wanted,
        lambda heading: key(re.sub(r"[(\[].*", "", heading[:200])) == wanted,
        lambda heading: key(heading).startswith(wanted),
        lambda heading: len(wanted) > 1 and wanted in key(heading),
    )
    is_word = bool(wanted) and not wanted.isdigit()
    for test in tests if is_word else tests[:1]:
        if found := [column for column in table.columns if test(column.heading)]:
            return found
    quantity = parse_heading(typed).quantity
    return [
        c for c in table.columns if quantity and c.meaning.names_levels and c.meaning.quantity == quantity
    ]


def choose_column(table: Table, quantity: str, notes: list[str]) -> Column:
    """Return the column with the levels. `quantity` is what the options ask for, if anything."""
    numeric = table.numeric
    if quantity == "omega2" and not any(quantity_of(c) == quantity for c in numeric):
        squares = [c for c in named_levels(table) if c.meaning.squared or quantity_of(c) == "lambda"]
        if len(squares) == 1:
            return squares[0]
    if table.levels_column:
        asked = [c for c in named_levels(table) if quantity_of(c) == quantity]
        return asked[0] if asked else table.columns[table.levels_column - 1]
    if quantity == "spacing" and (gaps := [c for c in numeric if is_spacing(c.heading)]):
        return gaps[0]
    rank = min((_PREFERRED.index(quantity_of(c)) for c in named_levels(table)), default=len(_PREFERRED))
    for column in table.columns:
        is_better = column.meaning.names_levels and _PREFERRED.index(quantity_of(column)) < rank
        if is_better and column.words is not None and not column.finite.size:
            _check_unread(column, str(column.words[0]))
    if len(numeric) == 1:
        return numeric[0]
    named = named_levels(table)
    named = [c for c in named if not is_parameter(c)] or named
    named = [c for c in named if not is_index(c.finite)] or [c for c in named if not _another_rises(table, c)]
    if named and all(c.meaning.is_reference for c in named):
        # To take the theory's column would check the theory against itself.
        others = [c for c in numeric if c not in named and not _describes_rows(c) and rises(c.finite)]
        if others:
            raise _several_columns([*named, *others])
    if named:
        return _best_named(named, quantity, notes)
    free = [c for c in numeric if not _describes_rows(c)]
    free = free or [c for c in numeric if not is_index(c.finite)] or numeric
    if len(free) == 1:
        notes.append(
            f"Column {free[0].number} was taken, since the others only count or describe the rows. "
            "Use --column to take another."
        )
        return free[0]
    rising = [c for c in free if rises(c.finite)]
    rising = [c for c in rising if not is_parameter(c)] or rising
    # Sizes of a basis, and counts, rise with the levels, but in whole numbers.
    rising = [c for c in rising if (c.finite != np.round(c.finite)).any()] or rising
    if len(rising) == 1 and not _may_be_chance(rising[0], free):
        notes.append(
            f"Column {rising[0].number} was taken, since it alone rises like a list of levels. "
            "Use --column to take another."
        )
        return rising[0]
    hint = "" if any(c.heading for c in numeric) else " If all the numbers are one list, add --column all."
    labels = table.columns[0].words
    if labels is not None and any(parse_heading(word).names_levels for word in labels[:20]):
        hint = " If the levels run along a row, transpose the table first."
    raise _several_columns(rising if len(rising) > 1 else free, hint)


def _check_unread(column: Column, cell: str) -> None:
    """Refuse to pass over a column of levels whose numbers have another decimal mark than the rest."""
    if re.fullmatch(r"[-+]?\d+[.,]\d+([eE][-+]?\d+)?", cell):
        mark = "comma" if "," in cell else "point"
        raise InputError(
            f"Column {column.label} has a decimal {mark}, unlike the other columns. Add --decimal {mark}."
        )


def _several_columns(columns: list[Column], hint: str = "") -> InputError:
    labels = listed([column.label for column in columns])
    return InputError(f"The levels may be in any of the columns {labels}. Choose one with --column.{hint}")


def _may_be_chance(rising: Column, columns: list[Column]) -> bool:
    """Tell whether a column may rise by chance, as in a short unsorted list that was wrapped."""
    if len(rising.values) >= 8 or rising.heading:
        return False
    low, high = float(rising.finite[0]) / 3, float(rising.finite[-1]) * 3
    others = [c.finite for c in columns if c is not rising and not is_parameter(c)]
    return any(((low <= v) & (v <= high) & (v != np.round(v))).any() for v in others)


def is_parameter(column: Column) -> bool:
    """Tell whether the column has few values, each on several rows."""
    values = column.finite[:20_000]
    counts = np.unique(values, return_counts=True)[1]
    return len(values) > 1 and bool(np.median(counts) >= 2) and len(counts) <= len(values) / 2


def _describes_rows(column: Column) -> bool:
    said = column.meaning
    return (
        said.auxiliary or said.counter or is_index(column.finite) or bool(REPEATS.fullmatch(column.heading))
    )


def _another_rises(table: Table, column: Column) -> bool:
    return any(c is not column and not _describes_rows(c) and rises(c.finite) for c in table.numeric)


def _best_named(named: list[Column], quantity: str, notes: list[str]) -> Column:
    named = [c for c in named if quantity and quantity_of(c) == quantity] or named
    named = [c for c in named if not c.meaning.of_a_mode] or named
    # A column of another quantity that jumps about, beside one that rises, describes the modes.
    rising = {quantity_of(c) for c in named if len(c.finite) >= 6 and rises(c.finite)}
    named = [c for c in named if quantity_of(c) in rising] or named
    best = min(
        named,
        key=lambda c: (
            not (c.meaning.unit or cell_unit(c)),
            c.meaning.squared or bool(c.meaning.unknown_unit),
            _PREFERRED.index(quantity_of(c)),
        ),
    )
    others = [column for column in named if column is not best]
    if not all(_say_the_same(best, other) for other in others):
        raise _several_columns(named)
    if others:
        notes.append(f"The same levels are also in column {listed([c.label for c in others])}.")
    return best


def ratio_between(one: Column, other: Column, power: float, tolerance: float = 2e-3) -> float:
    """Return the ratio other / one^power if it is the same in all rows, and else NaN."""
    with np.errstate(all="ignore"):
        a, b = one.values[:20_000], other.values[:20_000]
        usable = np.isfinite(a) & np.isfinite(b)
        usable &= a > 1e-3 * a[usable].max(initial=0)  # zero modes are noise
        ratios = b[usable] / a[usable] ** power
        middle = float(np.median(ratios)) if ratios.size else math.nan
        return middle if (abs(ratios / middle - 1) <= tolerance).all() else math.nan


def _say_the_same(one: Column, other: Column) -> bool:
    def kind(column: Column) -> tuple[str, str, bool]:
        said = column.meaning
        return quantity_of(column), said.unit or cell_unit(column), said.squared

    if kind(one) == kind(other):
        return abs(ratio_between(one, other, 1, 1e-6) - 1) <= 1e-6
    return any(ratio_between(one, other, power) > 0 for power in (1, 2, 0.5, -1))
