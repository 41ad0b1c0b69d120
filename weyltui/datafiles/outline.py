"""Reads a file of x, y pairs as loops, which blank lines or titles separate."""

import re

import numpy as np

from weyltui.core.support import Floats, InputError
from weyltui.datafiles.detection import naming_file, read_document
from weyltui.datafiles.table import Column, Hints, Table, is_index


def _two_columns(table: Table) -> list[Column]:
    """Return the columns x and y. Without such headings, a row count or a constant z is passed over."""
    columns = table.numeric
    named = [[c for c in columns if re.match(rf"(?i)\W*{axis}(?![a-z])", c.heading)] for axis in "xy"]
    if all(len(found) == 1 for found in named):
        return [found[0] for found in named]
    if len(columns) > 2 and is_index(columns[0].values) and (np.diff(columns[0].values) == 1).all():
        columns = columns[1:]
    if len(columns) == 3 and not np.ptp(columns[2].values):
        columns = columns[:2]
    if len(columns) != 2:
        raise InputError(
            f"What stands on {table.place} {table.lines[0]} is no x, y pair. "
            "Give two columns, or head them x and y."
        )
    return columns


def read_pairs(name: str) -> tuple[list[Floats], str]:
    """Return the loops, and whatever stands in brackets in the heading of x, which may be a unit."""
    document, loops = read_document(name, Hints(columns=True)), list[Floats]()
    with naming_file(name):
        for line, text in document.text_lines:
            if re.match(r"\s*[-+(\[]?\.?\d", text) and (
                line > document.tables[0].lines[0] or len(text.split()) < 3
            ):
                raise InputError(f"The text on line {line} is no x, y pair. Correct it, or put # before it.")
        for table in document.tables:
            if table.defect:
                raise InputError(table.defect)
            pairs = np.column_stack([column.values for column in _two_columns(table)])
            if not (whole := np.isfinite(pairs).all(axis=1)).all():
                raise InputError(
                    f"A number is missing on {table.place} {table.lines[whole.argmin()]}. Give x and y."
                )
            parted = document.after_blank(table)
            # With a blank line after every row, only a longer gap parts loops.
            if parted[1:].all():
                parted = np.diff(table.lines, prepend=table.lines[0]) > 2
            loops += np.split(pairs, np.flatnonzero(parted))
    unit = re.search(r"[(\[]([^()\[\]]{1,20})[)\]]", _two_columns(document.tables[0])[0].heading)
    return loops, unit[1] if unit else ""
