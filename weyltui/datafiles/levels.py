"""Reads the levels in a file, and reports how they were taken."""

import re

import numpy as np

from weyltui.core.support import InputError
from weyltui.datafiles.detection import naming_file, read_document
from weyltui.datafiles.headings import unit_sizes
from weyltui.datafiles.messages import counted, excerpt, line_ranges
from weyltui.datafiles.options import OMEGA2_UNIT, QUANTITIES, LevelList, ReadOptions
from weyltui.datafiles.plain.cells import without_timestamp
from weyltui.datafiles.plain.layout import is_comment
from weyltui.datafiles.selection.columns import choose_column, find_column
from weyltui.datafiles.selection.quantity import Measure, measure_of
from weyltui.datafiles.selection.rows import check_one_spectrum, rows_where
from weyltui.datafiles.selection.tables import choose_table
from weyltui.datafiles.selection.values import multiplicities
from weyltui.datafiles.table import Column, Document, Hints, Table
from weyltui.units import parse_number

_SPELLINGS = {"κ": "kappa", "λ": "lambda", "ω": "omega", "spacings": "spacing"}
_SPELLINGS |= dict.fromkeys(("ω2", "ω²", "ω^2", "omega^2"), "omega2")
_OMEGA2_UNITS = re.compile(r"\(rad/s\)\^?2|rad\^?2/s\^?2|1/s\^?2|s\^?-2")


def read_file(name: str, options: ReadOptions) -> LevelList:
    """Read the levels in a file. The name "-" is standard input, which is read once and kept."""
    options = _checked(options)
    shift = _shift(options.shift)
    one_list = options.column.lower() == "all"
    several = bool(re.fullmatch(r"[2-9]|[1-9][0-9]+", options.column))
    hints = Hints(
        options, options.decimal, columns=several, one_list=one_list, unwrapped=options.column == "1"
    )
    document = read_document(name, hints)
    with naming_file(name):
        notes: list[str] = []
        table = whole = choose_table(document, options.table, options.column, notes)
        if table.defect:
            raise InputError(table.defect)
        all_rows = options.where.lower() == "all"
        if options.where and not all_rows:
            table = rows_where(table, options.where, notes)
        if not table.numeric:
            raise InputError("The rows that --where keeps hold no numbers. Choose others.")
        if options.column and not one_list:
            column = find_column(table, options.column, "--column")
        else:
            column = choose_column(table, options.quantity or next(iter(unit_sizes(options.unit)), ""), notes)
        if not all_rows and options.quantity != "spacing":
            check_one_spectrum(table, column)
        take_all = all_rows or one_list or options.quantity == "spacing"
        times = multiplicities(table, column, take_all, notes)
        measure = measure_of(document, table, column, options.quantity, options.unit, shift, notes)
    values, marked = np.repeat(measure.values, times), np.repeat(table.marked, times)
    if marked.any():
        where = line_ranges(table.lines[table.marked & (times > 0)], table.place)
        notes.append(f"The solver flagged {where} with *. Those values were kept.")
    summary = _summary(document, table, column, measure, len(values))
    report = (summary, *notes, *table.notes, *document.notes, *_skipped_text(document, whole))
    sentences = tuple(dict.fromkeys(report))
    return LevelList(
        values, marked, measure.quantity, measure.unit, measure.unit_size, document.format, sentences
    )


def _shift(typed: str) -> float:
    try:
        return parse_number(typed) if typed else 0.0
    except InputError:
        raise InputError(
            f"--shift '{excerpt(typed)}' is not a number. Give it in the unit of the file, as in --shift 1."
        ) from None


def _checked(options: ReadOptions) -> ReadOptions:
    """Return the options in their standard spelling."""
    quantity, unit = options.quantity.strip().lower(), options.unit.strip()
    quantity = _SPELLINGS.get(quantity, quantity)
    if _OMEGA2_UNITS.fullmatch(unit.replace("²", "2")):
        quantity, unit = quantity or "omega2", OMEGA2_UNIT
    if quantity and quantity not in QUANTITIES:
        raise InputError(
            f"--as '{excerpt(options.quantity)}' is unknown. Use one of {', '.join(QUANTITIES)}."
        )
    sizes = unit_sizes(unit)
    if unit and not sizes:
        raise InputError(
            f"--data-unit '{excerpt(unit)}' is not a unit of a level. "
            "Use one such as GHz, rad/s, eV, nm or 1/m."
        )
    fits = (
        quantity in sizes or quantity in ("spacing", "level") or (quantity == "omega2" and "omega" in sizes)
    )
    if unit and quantity and not fits:
        raise InputError(
            f"--data-unit {excerpt(unit)} is not a unit of {quantity}. "
            f"Leave it out, or use --as {next(iter(sizes))}."
        )
    column, table, where = options.column.strip(), options.table.strip(), options.where.strip()
    return ReadOptions(
        column, quantity, unit, table, where, options.decimal.strip().lower(), options.shift.strip()
    )


def _summary(document: Document, table: Table, column: Column, measure: Measure, count: int) -> str:
    what = QUANTITIES[measure.quantity].description if measure.quantity else "quantity not stated"
    unit = f" in {measure.unit}" if measure.unit else ""
    rows = line_ranges(np.arange(table.lines[0], table.lines[-1] + 1), table.place)
    where = f"{rows}, column {column.label}"
    if table.name:
        where = f"'{excerpt(table.name)}', {where}"
    elif len(document.tables) > 1:
        where = f"table {table.number}, {where}"
    return f"Read {counted(count, 'value')} ({what}{unit}) from {where}. Format: {document.format}."


def _skipped_text(document: Document, table: Table) -> list[str]:
    skipped = np.setdiff1d([number for number, _ in document.text_lines], table.lines[: 10**6])
    if not len(skipped) or table.levels_column:
        return []
    where = line_ranges(skipped, table.place)
    notes = [f"Headings, comments and other text are at {where}."]
    for number, line in document.text_lines:
        is_adjacent = number in (table.lines[0] - 1, table.lines[-1] + 1)
        may_hold_data = is_adjacent and not is_comment(line)
        if may_hold_data and re.search(r"^\s*[-+]?\.?\d|\d\.\d", without_timestamp(line)):
            notes.insert(0, f"Skipped line {number}, which may be a damaged row: '{excerpt(line)}'.")
    return notes
