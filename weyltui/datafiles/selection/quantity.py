"""Works out the quantity and the unit of a column from the options, the cells, the heading and the title."""

import re
from dataclasses import dataclass

import numpy as np

from weyltui.core.support import Floats, InputError
from weyltui.datafiles.headings import Heading, is_spacing, parse_heading, unit_in, unit_sizes
from weyltui.datafiles.messages import excerpt, line_ranges
from weyltui.datafiles.options import OMEGA2_UNIT
from weyltui.datafiles.plain.cells import without_timestamp
from weyltui.datafiles.selection.columns import named_levels, quantity_of, ratio_between
from weyltui.datafiles.table import Column, Document, Table, rises
from weyltui.units import milli_warning

_USE_SPACING = "For their statistics, use stats with --as spacing. If they are levels, say which with --as."


@dataclass(frozen=True, eq=False)
class Measure:
    values: Floats
    quantity: str
    unit: str
    unit_size: float


def measure_of(
    document: Document,
    table: Table,
    column: Column,
    asked: str,
    asked_unit: str,
    shift: float,
    notes: list[str],
) -> Measure:
    """Return the column's values with their quantity and unit. `asked` and `asked_unit` are the options."""
    if asked in ("spacing", "level"):
        values = _in_one_unit(table, column, column.meaning.unit, "", notes)[0]
        return Measure(values - shift, asked, "", 1.0)
    said = _stated_meaning(table, column, notes)
    if not asked:
        _refuse_spacings(table, column, said)
    values, unit = _in_one_unit(table, column, said.unit, asked_unit, notes)
    if shift:
        values = values - shift
        notes.append(f"--shift subtracted {shift:g} from each value.")
    if unit in ("mhz", "mev") and not asked_unit:
        base = "Hz" if unit == "mhz" else "eV"
        raise InputError(
            f"The unit {unit} may be mega or milli. Add --data-unit M{base} or --data-unit m{base}."
        )
    if asked == "omega2" or (said.quantity == "omega2" and not asked):
        return _omega_squared(values, asked_unit)
    named = said.quantity
    if not (unit or asked_unit or said.unknown_unit):
        unit = _unit_above(document, table, asked or named, notes)
    if _is_omega_squared(table, column, said) and asked in ("", "omega"):
        notes.append(
            "The column is omega^2, so its square roots were taken. Add --as omega2 to keep the squares."
        )
        values, named, unit = np.sign(values) * np.sqrt(abs(values)), "omega", "rad/s"
    elif re.search(r"(?i)/ ?\(?\d? ?(pi|π)(?!\W+GHz)", column.heading) and not (
        asked or column.known or unit
    ):
        raise InputError(
            f"The values in column {column.label} are divided by a factor. Multiply them by it first."
        )
    elif said.squared and not asked:
        raise InputError(
            f"Column {column.label} holds squares. Choose another with --column, or add --as lambda."
        )
    if said.unknown_unit and not (unit or asked_unit):
        notes.append(
            f"The heading's '{excerpt(said.unknown_unit)}' is not a known unit. Give one with --data-unit."
        )
    if re.search(r"(?i)(cycles|rad)/time", column.heading) and not asked_unit:
        notes.append("The model's unit of time was taken to be the second. If it is not, use --data-unit.")
    quantity, unit = _with_options(named, unit, asked, asked_unit, column, notes)
    return Measure(values, quantity, excerpt(unit), unit_sizes(unit)[quantity] if unit else 1.0)


def _omega_squared(values: Floats, unit: str) -> Measure:
    """Return the reading as ω². `unit` is that of ω, or empty for rad/s."""
    size = unit_sizes(unit).get("omega", 1.0)
    return Measure(values, "omega2", OMEGA2_UNIT if size == 1 else f"({excerpt(unit)})^2", size**2)


def _with_options(
    named: str, unit: str, asked: str, asked_unit: str, column: Column, notes: list[str]
) -> tuple[str, str]:
    """Return the quantity and the unit once the options have overridden what the file says."""
    in_file = named if named in unit_sizes(unit) or not unit else next(iter(unit_sizes(unit)))
    if asked_unit and unit and unit_sizes(asked_unit) != unit_sizes(unit):
        notes.append(f"--data-unit {excerpt(asked_unit)} overrides the file's {excerpt(unit)}.")
    unit = asked_unit or unit
    quantity = asked or _quantity_in_unit(named, unit, column)
    if in_file and quantity != in_file and (asked or asked_unit):
        option = "--as" if asked else "--data-unit"
        notes.append(f"{option} makes the values {quantity}, where the file says {in_file}.")
    elif named and quantity != named:
        notes.append(
            f"The unit makes the values {quantity}, though their name suggests {named}. --as decides."
        )
    if unit and quantity not in unit_sizes(unit):
        notes.append(f"The file's {excerpt(unit)} is not a unit of {quantity}, so it was ignored.")
        unit = ""
    if quantity == "omega" and "hz" in unit.lower():
        notes.append(f"For omega, 1 {excerpt(unit)} was taken as {unit_sizes(unit)['omega']:g} rad/s.")
    if warning := milli_warning(f"1 {unit}"):
        notes.append(f"The unit {warning}.")
    return quantity, unit


def _quantity_in_unit(named: str, unit: str, column: Column) -> str:
    sizes, heading = unit_sizes(unit), column.heading.lower()
    names_both = bool(re.search(r"rad/|radians", heading) and re.search(r"hz|cycles", heading))
    if (named == "omega" and "hz" in unit.lower()) or (names_both and not column.known):
        raise InputError(
            f"Column {column.label} may hold frequencies or angular frequencies, which differ by 2 pi. "
            "Add --as frequency or --as omega."
        )
    if not sizes or named in sizes:
        return named
    if {"k", "energy"} <= sizes.keys():
        if named == "frequency":  # as spectroscopists give it
            return "energy"
        raise InputError(f"{excerpt(unit)} may be a wavenumber or an energy. Add --as k or --as energy.")
    return next(iter(sizes))


def _refuse_spacings(table: Table, column: Column, said: Heading) -> None:
    values = column.finite
    if is_spacing(column.heading):
        raise InputError(f"Column {column.label} holds the spacings between levels. {_USE_SPACING}")
    if len(values) < 4 or values.min() < 0 or column.meaning.names_levels:
        return
    is_sorted = rises(values) or rises(values[::-1])
    titles = [line for line in table.title[-4:] if is_spacing(line) and not _is_setting(line)]
    is_about_column = len(table.numeric) == 1 or not column.heading
    if titles and is_about_column and not (is_sorted and said.names_levels):
        raise InputError(f"The title '{excerpt(titles[-1])}' says that these are spacings. {_USE_SPACING}")
    if len(values) < 30 or said.names_levels:
        return
    # Levels crowd towards the top of their range. Spacings start near 0, and thin out towards the top.
    top = float(values.max())
    thins_out = np.mean(values > 2 / 3 * top) < 0.2 and values.min() < 0.2 * top
    falls = np.mean(values[1:] < values[:-1])
    if thins_out and (0.3 < falls < 0.7 or abs(np.mean(values / top) * top - 1) < 0.03):
        raise InputError(
            f"The numbers look like the spacings between levels, and not like levels. {_USE_SPACING}"
        )


def _stated_meaning(table: Table, column: Column, notes: list[str]) -> Heading:
    said = column.meaning
    if said.auxiliary:
        notes.append("By its heading, this column holds something other than levels.")
    if said.quantity or said.unit or named_levels(table):
        return said
    titles = [(line, parse_heading(line.strip())) for line in table.title[-4:]]
    titles = [(line, found) for line, found in titles if found.names_levels and not _is_setting(line)]
    if len({found.quantity for _, found in titles} - {""}) > 1 or not titles:
        return said
    line, found = max(reversed(titles), key=lambda title: bool(title[1].quantity))
    notes.append(f"The title '{excerpt(line)}' says what the values are. --as and --data-unit override it.")
    return Heading(found.quantity, found.unit, squared=found.squared)


def _is_setting(line: str) -> bool:
    """Tell whether a line is like "target frequency: 3 GHz", which says nothing about the list."""
    return bool(re.search(r"[=:]\s{0,40}[-+.]?\d|\d ?[kMGT]?(Hz|eV)", line))


def _is_omega_squared(table: Table, column: Column, said: Heading) -> bool:
    if said.quantity != "lambda":
        return said.quantity == "omega2" or (said.quantity == "omega" and said.squared)
    if re.search(r"(?i)rad.{0,8}2|s\^?-2|1/s\^?2", column.heading[:200]) and not said.unit:
        return True
    squares = {"omega": 1.0, "frequency": 4 * np.pi**2}
    others = [other for other in named_levels(table) if quantity_of(other) in squares]
    return any(abs(ratio_between(one, column, 2) / squares[quantity_of(one)] - 1) < 2e-3 for one in others)


def _in_one_unit(
    table: Table, column: Column, heading: str, asked: str, notes: list[str]
) -> tuple[Floats, str]:
    if column.words is None:
        return column.values, heading
    finite = np.isfinite(column.values)
    units = list(dict.fromkeys(column.words[finite].tolist()))
    given = [unit for unit in units if unit_sizes(unit)]
    if not given:
        return column.values, heading
    if len(units) == 1:
        if heading and unit_sizes(heading) != unit_sizes(given[0]):
            notes.append(f"The cells' {excerpt(given[0])} overrides the heading's {excerpt(heading)}.")
        return column.values, given[0]
    target = asked or heading or given[0]
    quantity, size = next(iter(unit_sizes(target).items()))
    values = column.values.copy()
    for unit in units:
        rows = finite & (column.words == unit)
        where = line_ranges(table.lines[rows], table.place)
        if not unit and not (asked or heading):
            if len(given) > 1:
                raise InputError(f"The units differ by row, and {where} has none. Give it with --data-unit.")
            notes.append(f"The values at {where} have no unit, and were taken in {excerpt(target)}.")
        own = unit_sizes(unit or heading or target).get(quantity)
        if own is None:
            raise InputError(
                f"The {excerpt(unit)} at {where} cannot be turned into {excerpt(target)}. "
                "Use one kind of unit."
            )
        with np.errstate(all="ignore"):
            values[rows] = values[rows] * own / size if own != size else values[rows]
    if given != [target]:
        notes.append(f"The units differ by row, and all values were turned into {excerpt(target)}.")
    return values, target


def _unit_above(document: Document, table: Table, quantity: str, notes: list[str]) -> str:
    """Return the unit from a line such as "units = eV", however far above the table it stands."""
    lines = [(0, line) for line in table.title] if table.place == "row" else document.text_lines
    for number, line in reversed(lines):
        if number > table.lines[0] or len(line) > 200:
            continue
        match = re.fullmatch(
            r"\W*(\w[\w ]*?)(?:\s*[:=,;\t]| in)\s*(\S+?)[\s,;]*", " ".join(without_timestamp(line).split())
        )
        if not match or not (unit := unit_in(match[2].strip('()[]"'))):
            continue
        named = parse_heading(match[1]).quantity
        fits = not quantity or quantity in unit_sizes(unit)
        if fits and ((quantity and named == quantity) or (not named and "unit" in match[1].lower())):
            where = f"line {number}" if number else "the file's own entry"
            notes.append(f"The unit comes from {where}, '{excerpt(line)}'. --data-unit overrides it.")
            return unit
    return ""
