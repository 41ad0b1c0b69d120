"""Chooses the rows of a table that make up one spectrum."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from weyltui.core.support import InputError
from weyltui.datafiles.messages import excerpt, listed
from weyltui.datafiles.plain.cells import parse_cell
from weyltui.datafiles.selection.columns import REPEATS, find_column
from weyltui.datafiles.table import Column, Table, rises


def rows_where(table: Table, typed: str, notes: list[str]) -> Table:
    """Keep the rows that meet COLUMN=VALUE, or several such conditions with commas between them."""
    for condition in typed.split(",") if typed.count("=") > 1 else [typed]:
        name, equals, value = (part.strip() for part in condition.rpartition("="))
        if not (name and equals and value):
            raise InputError(
                f"--where '{excerpt(condition)}' is not COLUMN=VALUE. Write it as in k=0.5, or as all."
            )
        column = find_column(table, name, "--where")
        rows = np.zeros(len(table.lines), bool)
        if found := parse_cell(value.replace(",", "."), "."):
            with np.errstate(all="ignore"):  # 0.3 must find 0.30000000000000004
                rows = np.isclose(column.values, found[0], rtol=1e-9, atol=0)
        if not rows.any() and column.words is not None:
            rows = np.array([word.casefold() == value.casefold() for word in column.words])
        if not rows.any():
            raise InputError(
                f"No row has '{excerpt(value)}' in column {column.label}. "
                f"Give --where one of {_choices(column)}."
            )
        notes.append(
            f"Kept the {rows.sum():,} of {len(rows):,} rows with {excerpt(value)} in column {column.label}."
        )
        table = table.only(rows)
    return table


def check_one_spectrum(table: Table, levels: Column) -> None:
    """Refuse a table that holds several spectra, such as one for each value of a parameter."""
    if table.spectrum_column and np.ptp(table.columns[table.spectrum_column - 1].finite):
        raise _several_spectra(table.columns[table.spectrum_column - 1])
    if len(table.lines) < 4 or rises(levels.finite) or rises(levels.finite[::-1]):
        return
    for column in table.columns:
        # Quantum numbers sort one spectrum into families, and do not split it.
        is_label = column.meaning.counter or column.meaning.auxiliary or REPEATS.fullmatch(column.heading)
        if column is not levels and not is_label and _separates_spectra(column, levels):
            raise _several_spectra(column)


def _several_spectra(column: Column) -> InputError:
    name = excerpt(column.heading) if column.heading.isidentifier() else column.number
    return InputError(
        f"Column {column.label} divides the rows into several spectra. Choose one with --where "
        f"{name}=VALUE, from {_choices(column)}, or take them together with --where all."
    )


def _keys(column: Column) -> NDArray[Any]:
    return column.values if column.words is None or column.finite.size else column.words


def _choices(column: Column) -> str:
    keys = dict.fromkeys(_keys(column)[:100_000].tolist())
    return listed([excerpt(key) if isinstance(key, str) else f"{key:.10g}" for key in keys], 12)


def _separates_spectra(column: Column, levels: Column) -> bool:
    keys = _keys(column)
    changes = np.flatnonzero(keys[1:] != keys[:-1])
    if not changes.size:
        return False
    groups = len(set(keys[:100_000].tolist()))
    if groups < 2 or groups > min(len(keys), 100_000) / 2:
        return False
    if column.meaning.quantity and column.number < levels.number:  # a sweep, in whatever order
        return True
    falls = levels.values[changes + 1] < levels.values[changes]
    return len(changes) < min(2 * groups, len(keys) / 2) and bool(falls.mean() > 0.5)
