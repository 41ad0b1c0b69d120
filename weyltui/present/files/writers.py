"""Tables as aligned text, CSV or JSON, written a chunk at a time."""

import codecs
import csv
import json
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path
from typing import Any, TextIO, cast

from weyltui.files import writing
from weyltui.units import LENGTH, Kind

FORMATS = ("table", "csv", "json")
Chunk = Mapping[str, Sequence[Any]]
# Scripts may cut a record's text by position, so these later keys do not move its values.
_UNALIGNED = ("count_in_window", "slope_uncertainty")


class Digits(str):
    """A number that a float cannot hold, to be written as it stands."""


@dataclass(frozen=True)
class Table:
    """A table in one or more chunks of columns. With a `record`, JSON and text give that object instead."""

    chunks: Iterable[Chunk]
    record: Mapping[str, Any] | None = None
    caption: str = ""  # what was computed, for a person at a terminal
    titles: Mapping[str, str] = field(default_factory=dict)  # for that person too, in place of names
    length_kind: Kind = LENGTH  # how that person sees lengths

    @classmethod
    def of_rows(cls, names: Sequence[str], rows: Sequence[Mapping[str, Any]]) -> "Table":
        return cls([{name: [row[name] for row in rows] for name in names}])

    @classmethod
    def of_record(cls, record: Mapping[str, Any]) -> "Table":
        return cls([{name: [value] for name, value in record.items()}], record)

    def about(self, caption: str, **titles: str) -> "Table":
        return replace(self, caption=caption, titles=titles)


def format_of(path: Path | None) -> str:
    suffix = path.suffix.lower()[1:] if path else ""
    return suffix if suffix in FORMATS else "table"


def is_missing(value: Any) -> bool:
    return value is None or (isinstance(value, float) and not math.isfinite(value))


def csv_cell(value: Any) -> str:
    if is_missing(value):
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    # A spreadsheet would run text that starts like a formula.
    formula = type(value) is str and value.startswith(("=", "+", "-", "@", "\t", "\r"))
    return "'" + value if formula else str(value)


def json_text(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{json.dumps(name)}: {json_text(item)}" for name, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(json_text, value)) + "]"
    return value if isinstance(value, Digits) else "null" if is_missing(value) else json.dumps(value)


def _text_cell(value: Any, digits: int = 12) -> str:
    if isinstance(value, list | tuple):
        return "  ".join(map(_text_cell, value))
    if isinstance(value, float) and math.isfinite(value):
        return f"{value:.{digits}g}"
    return value if isinstance(value, str) else csv_cell(value) or "-"


def decimals_apart(values: Sequence[float]) -> int | None:
    """Return how many decimals tell rising values from each other."""
    gaps = [b - a for a, b in pairwise(values) if b > a]
    return math.ceil(-math.log10(min(gaps))) if gaps else None


def _text_column(name: str, values: Sequence[Any]) -> list[str]:
    """Format a column, so that its decimals line up and no two levels look alike."""
    if not values or any(type(value) is not float or not math.isfinite(value) for value in values):
        return [_text_cell(value, 8) for value in values]
    if name == "kappa_error":
        return [f"{value:.1e}" for value in values]
    if name == "count_half":
        return [f"{value:.1f}" for value in values]
    largest = max(map(abs, values))
    if not 1e-3 <= largest < 1e12:
        return [_text_cell(value, 8) for value in values]
    decimals = max(7 - math.floor(math.log10(largest)), 0) if name != "delta_n" else 3
    if name == "kappa" and (needed := decimals_apart(values)) is not None:
        decimals = max(decimals, 6, needed)
    elif name != "delta_n" and any(0 < abs(value) < 10.0 ** (1 - decimals) for value in values):
        return [_text_cell(value, 8) for value in values]  # the small ones would be printed as 0
    return [f"{value:.{decimals}f}" for value in values]


def split_record(record: Mapping[str, Any]) -> tuple[dict[str, Any], list[Chunk]]:
    """Split a record into its plain values and the lists of rows that it holds."""
    nested = [v for v in record.values() if isinstance(v, list) and v and isinstance(v[0], Mapping)]
    plain = {name: value for name, value in record.items() if value not in (*nested, "", [])}
    return plain, [chunk for rows in nested for chunk in Table.of_rows(list(rows[0]), rows).chunks]


def write_aligned(chunks: Iterable[Sequence[tuple[str, Sequence[Any], list[str]]]], out: TextIO) -> None:
    """Write columns, each given as a heading, values and their text. Words go left, and numbers right."""
    widths: list[int] = []
    for chunk in chunks:
        names, values, columns = zip(*chunk, strict=True)
        rows = [*([] if widths else [names]), *zip(*columns, strict=True)]
        least = widths or [len(name) for name in names]
        widths = [max(width, *map(len, column), 0) for width, column in zip(least, columns, strict=True)]
        sides = ["<" if column and type(column[0]) is str else ">" for column in values]
        layout = "  ".join(f"{{:{side}{width}}}" for side, width in zip(sides, widths, strict=True))
        out.write("".join(layout.format(*row).rstrip() + "\n" for row in rows))
        out.flush()


def _write_text(table: Table, out: TextIO) -> None:
    parts = [table.chunks]
    if table.record is not None:
        plain, nested = split_record(table.record)
        parts = [[chunk] for chunk in nested]
        width = max(len(name) for name in plain if name not in _UNALIGNED or "estimate" in plain)
        out.writelines(f"{name:<{width}}  {_text_cell(value)}\n" for name, value in plain.items())
    for chunks in parts:
        out.write("\n" if table.record is not None else "")
        texts = ([(name, row, _text_column(name, row)) for name, row in chunk.items()] for chunk in chunks)
        write_aligned(texts, out)


def _cells(values: Sequence[Any], convert: Any) -> Iterable[str]:
    """Return the cells of a column. Plain numbers skip the checks, which would take most of the time."""
    kinds = set(map(type, values))
    return map(repr, values) if kinds <= {int, float} and math.isfinite(sum(values)) else map(convert, values)


def _write_csv(table: Table, out: TextIO) -> None:
    writer = csv.writer(out, lineterminator="\n")
    for number, chunk in enumerate(table.chunks):
        if not number:
            writer.writerow(chunk)
        writer.writerows(zip(*(_cells(values, csv_cell) for values in chunk.values()), strict=True))
        out.flush()


def _write_json(table: Table, out: TextIO) -> None:
    if table.record is not None:
        out.write(json_text(table.record) + "\n")
        return
    lead = "[\n"
    for chunk in table.chunks:
        layout = "{" + ", ".join(f"{json.dumps(name)}: %s" for name in chunk) + "}"
        rows = zip(*(_cells(values, json_text) for values in chunk.values()), strict=True)
        if text := ",\n".join(layout % row for row in rows):
            out.write(lead + text)
            out.flush()
            lead = ",\n"
    out.write("[]\n" if lead == "[\n" else "\n]\n")


def write(table: Table, form: str, out: TextIO) -> None:
    {"table": _write_text, "csv": _write_csv, "json": _write_json}[form](table, out)


def save_table(table: Table, form: str, path: Path) -> None:
    with writing(path) as file:
        write(table, form, cast(TextIO, codecs.getwriter("utf-8")(file)))
