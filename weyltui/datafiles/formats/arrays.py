"""Turns arrays into tables, and chooses among the named arrays of a container before any is loaded."""

import json
import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from weyltui.core.support import InputError
from weyltui.datafiles.headings import is_spacing, parse_heading, unit_sizes
from weyltui.datafiles.messages import excerpt, listed
from weyltui.datafiles.plain.cells import parse_cell, real_parts
from weyltui.datafiles.selection.columns import REPEATS
from weyltui.datafiles.selection.tables import is_called
from weyltui.datafiles.table import REAL_PARTS, Column, Document, Hints, Table, check_count, check_width


@dataclass(frozen=True)
class NamedArray:
    name: str
    shape: tuple[int, ...]
    load: Callable[[], NDArray[Any]]
    unit: str = ""

    @property
    def short_name(self) -> str:
        return re.split("[/.]", self.name)[-1]


def document_of_arrays(arrays: Sequence[NamedArray], hints: Hints) -> Document:
    """Load the one array that --table names, or else the only one that can be the levels."""
    typed = hints.options.table
    arrays = [*arrays, *_gathered_scalars(arrays)]
    numbered = list(enumerate(arrays, 1))
    if typed:
        found = [(n, array) for n, array in numbered if array.name == typed]
        found = found or [(n, array) for n, array in numbered if is_called(n, array.name, typed)]
    else:
        found = _likely_levels(numbered, hints)
    if not arrays:
        return Document(())
    if len(found) != 1:
        cause = (
            "Several arrays may hold the levels" if found else f"--table '{excerpt(typed)}' matches no array"
        )
        names = [
            f"{n} '{excerpt(a.name)}' ({'x'.join(map(str, a.shape)) or 1})" for n, a in found or numbered
        ]
        raise InputError(f"{cause}. Choose one with --table from {listed(names, 12)}.")
    number, array = found[0]
    check_shape(array.shape, hints)
    heading = f"{array.short_name} ({array.unit})" if unit_sizes(array.unit) else array.short_name
    table = table_of_array(array.load(), hints, heading)
    for other in arrays:
        if REPEATS.fullmatch(other.short_name) and other is not array and other.shape == array.shape:
            repeats = _column(len(table.columns) + 1, other.short_name, other.load().ravel())
            if len(repeats.values) == len(table.lines):
                table = replace(table, columns=(*table.columns, repeats))
    if len(arrays) > 1 and not typed:
        others = listed([f"'{excerpt(other.name)}'" for other in arrays if other is not array])
        table = table.with_note(f"The other arrays are {others}. --table takes one of them.")
    return Document((replace(table, number=number, name=array.name),))


def _gathered_scalars(arrays: Sequence[NamedArray]) -> list[NamedArray]:
    """Make one array of the levels that stand singly in a group for each mode, as in mode_3/frequency."""
    groups: dict[str, list[NamedArray]] = {}
    for array in arrays:
        if math.prod(array.shape) == 1 and parse_heading(array.short_name).names_levels:
            groups.setdefault(array.short_name, []).append(array)

    def load(parts: list[NamedArray]) -> NDArray[Any]:
        return np.array([part.load().item() for part in parts])

    many = {name: parts for name, parts in groups.items() if len(parts) > 2}
    return [NamedArray(f"*/{name}", (len(p),), partial(load, p), p[0].unit) for name, p in many.items()]


def _likely_levels(numbered: list[tuple[int, NamedArray]], hints: Hints) -> list[tuple[int, NamedArray]]:
    """Narrow the arrays down by one test after another, and skip any test that none of them passes."""
    options = hints.options
    meanings = [(array, parse_heading(array.short_name)) for _, array in numbered]
    has_own = any(
        sum(size > 1 for size in a.shape) == 1 and not (m.is_reference or m.auxiliary) for a, m in meanings
    )
    tests: list[Callable[[NamedArray], object]] = [
        lambda array: options.column in (array.name, array.short_name),
        lambda array: math.prod(array.shape) > 1,
        lambda array: options.quantity == "spacing" and is_spacing(array.short_name),
        lambda array: (
            not parse_heading(array.short_name).auxiliary and not REPEATS.fullmatch(array.short_name)
        ),
        lambda array: not (parse_heading(array.short_name).is_reference and has_own),
        lambda array: (
            parse_heading(array.short_name).names_levels or unit_sizes(array.unit).keys() - {"wavelength"}
        ),
        lambda array: not parse_heading(array.short_name).of_a_mode,
        lambda array: options.quantity and parse_heading(array.short_name).quantity == options.quantity,
        lambda array: sum(size > 1 for size in array.shape) == 1,
        lambda array: array.short_name == "D",  # as in MATLAB's [V, D] = eigs(A)
    ]
    for test in tests:
        numbered = [(number, array) for number, array in numbered if test(array)] or numbered
    return numbered


def check_shape(shape: tuple[int, ...], hints: Hints) -> None:
    sizes = [size for size in shape if size != 1]
    if len(sizes) > 2:
        raise InputError(f"It is an array of shape {shape}. Save a list or a table.")
    check_count(math.prod(shape) if hints.one_list else max(shape, default=1))
    check_count(math.prod(shape) // 5)  # as many doubles as fit the limit on a file's size


def table_of_array(array: NDArray[Any], hints: Hints, heading: str = "") -> Table:
    array = np.atleast_1d(array.squeeze())
    if array.dtype.names:
        if array.ndim > 1:
            raise InputError(f"It is an array of records of shape {array.shape}. Save a list or a table.")
        fields = {name: array[name] for name in array.dtype.names if array[name].ndim == 1}
        return table_of_cells(list(fields), list(fields.values()))
    if array.ndim == 1 or hints.one_list:
        return table_of_cells([heading], [array.ravel()])
    is_square = array.shape[0] == array.shape[1] > 1 and array.dtype.kind in "iufc"
    if is_square and np.count_nonzero(array) == np.count_nonzero(array.diagonal()):
        table = table_of_cells([heading], [array.diagonal()])
        return table.with_note("The array is a diagonal matrix, so its diagonal was taken.")
    is_wide = len(array) <= 3 and array.shape[1] > 10
    columns = array if is_wide else array.T
    check_width(len(columns))
    table = replace(table_of_cells([""] * len(columns), list(columns)), title=(heading,))
    return table.with_note("The rows of the array were read as columns.") if is_wide else table


def table_of_cells(headings: list[str], cells: list[Any], title: str = "") -> Table:
    """Make a table from one array or list for each column."""
    columns = tuple(_column(at + 1, headings[at], column) for at, column in enumerate(cells))
    rows = len(cells[0]) if cells else 0
    is_complex = any(isinstance(column, np.ndarray) and column.dtype.kind == "c" for column in cells)
    titles, notes = (title,) if title else (), (REAL_PARTS,) if is_complex else ()
    return Table(columns, np.arange(1, rows + 1), np.zeros(rows, bool), titles, notes, "row")


def _column(number: int, heading: str, cells: Any) -> Column:
    if isinstance(cells, np.ndarray):
        if cells.dtype.kind == "c" and np.median(np.abs(cells.imag)) > np.median(np.abs(cells.real)):
            raise InputError(
                "Its values are mostly imaginary. "
                "Save their real or imaginary parts, whichever are the levels."
            )
        if cells.dtype.kind in "iufc":
            with np.errstate(all="ignore"):
                return Column(number, heading, cells.real.astype(float))
        cells = [cell.decode("latin-1") if isinstance(cell, bytes) else str(cell) for cell in cells.tolist()]
    if set(map(type, cells)) <= {float}:
        return Column(number, heading, np.array(cells, float))
    values, words = zip(*map(_cell, cells), strict=True)
    return Column(number, heading, np.array(values), np.array(words, object))


def _cell(cell: Any) -> tuple[float, str]:
    if isinstance(cell, dict):
        cell = cell.get("re", cell.get("real", "{...}"))
    if isinstance(cell, float):
        return cell, ""
    if not isinstance(cell, str):
        return math.nan, "[...]" if isinstance(cell, list | dict) else json.dumps(cell)
    may_be_number = "," not in cell and cell.lstrip("( ")[:1] in "+-.0123456789"
    return (may_be_number and parse_cell(real_parts(cell.strip(), "."), ".")) or (math.nan, cell)
