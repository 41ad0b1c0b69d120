"""JSON: a list, a list of rows or records, an object of lists, or one record on each line."""

import json
from dataclasses import replace
from typing import Any

from weyltui.core.support import InputError
from weyltui.datafiles.formats.arrays import table_of_cells
from weyltui.datafiles.formats.base import TextFormat
from weyltui.datafiles.headings import unit_in
from weyltui.datafiles.plain.cells import parse_cell
from weyltui.datafiles.table import Document, Hints, Table, check_count, check_width


def _read(text: str, hints: Hints) -> Document | None:
    if not text[:1000].lstrip().startswith(("[", "{")):
        return None
    text = text.strip()
    if '"' not in text and text.count("[") == 1:
        check_count(text.count(","))
    try:
        found = _parsed(text)
    except (ValueError, RecursionError) as error:
        if '":' not in text[:200]:
            return None
        line = getattr(error, "lineno", 1)
        raise InputError(f"Its JSON is damaged or cut short at line {line}. Save it again.") from None
    return Document(tuple(_tables(found, "", hints, 0)))


def _parsed(text: str) -> Any:
    try:
        return json.loads(text, parse_int=float)
    except ValueError as error:
        if not text.startswith('{"'):
            raise
        try:
            return json.loads("[" + ",".join(filter(str.strip, text.split("\n"))) + "]", parse_int=float)
        except ValueError:
            raise error from None


def _tables(found: Any, name: str, hints: Hints, depth: int) -> list[Table]:
    if depth > 8 or not found or not isinstance(found, list | dict):
        return []
    if isinstance(found, dict):
        check_width(len(found))
        return _in_object(found, name, hints, depth)
    check_count(len(found))
    kinds = set(map(type, found)) - {type(None)}
    if kinds == {dict}:
        keys = list(dict.fromkeys(key for record in found if record for key in record))
        check_width(len(keys))
        if any(isinstance(value, list) and len(value) > 3 for value in (found[0] or {}).values()):
            return [table for record in found[:100] for table in _tables(record, name, hints, depth + 1)]
        return [
            table_of_cells(keys, [[record and record.get(key) for record in found] for key in keys], name)
        ]
    if kinds == {list}:
        if len(found) == 1 or hints.one_list:
            return _tables([cell for row in found for cell in row or [None]], name, hints, depth + 1)
        width = max(len(row or ()) for row in found)
        check_width(width)
        has_header = found[0] and all(isinstance(c, str) and not parse_cell(c, ".") for c in found[0])
        headings = [*(found[0] if has_header else []), *[""] * width][:width]
        rows = found[1:] if has_header else found
        columns = [[row[at] if row and at < len(row) else None for row in rows] for at in range(width)]
        return [table_of_cells(headings, columns, name)] if width else []
    return [table_of_cells([name], [found])]


def _in_object(found: dict[str, Any], name: str, hints: Hints, depth: int) -> list[Table]:
    """Return the tables in an object. Lists of one length are the columns of one table."""
    by_length: dict[int, dict[str, list[Any]]] = {}
    tables = []
    for key, value in found.items():
        if isinstance(value, dict) and value and all(map(str.isdigit, value)):  # as pandas writes a column
            value = list(value.values())
        if isinstance(value, list) and value and not isinstance(value[0], list | dict):
            check_count(len(value))
            by_length.setdefault(len(value), {})[key] = value
        else:
            tables += _tables(value, key, hints, depth + 1)
    tables += [table_of_cells(list(columns), list(columns.values()), name) for columns in by_length.values()]
    units = [value for key, value in found.items() if "unit" in key.lower() and isinstance(value, str)]
    title = tuple(f"unit: {unit}" for unit in units if unit_in(unit))
    return [replace(table, title=table.title + title) for table in tables]


FORMAT = TextFormat("JSON", _read, rank=10)
