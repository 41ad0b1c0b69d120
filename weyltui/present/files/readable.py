"""A table for a person at a terminal: real units first, grouped digits, and only those that matter."""

import math
import shutil
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any, TextIO

from weyltui.present.files.writers import (
    Chunk,
    Digits,
    Table,
    decimals_apart,
    is_missing,
    split_record,
    write_aligned,
)
from weyltui.present.formats import short
from weyltui.present.widgets.lines import Look
from weyltui.units import ENERGY, FREQUENCY, LENGTH, TEMPERATURE, Kind, decimal_text

_KINDS = {"k": TEMPERATURE, "hz": FREQUENCY, "ev": ENERGY, "m": LENGTH}
_DIGITS = 7
# Columns whose rows must not look alike.
_LEVELS = ("kappa", "frequency_hz", "energy_ev", "k", "lambda")
_DECIMALS = {"count_half": 1, "delta_n": 2, "weyl": 1, "difference": 1}
_FEWER_DIGITS = {"slope": 4, "intercept": 4, "amplitude": 4, "density": 5, "length": 5, "gap": 4}
_FEWER_DIGITS |= dict.fromkeys(
    ("poisson", "goe", "gue", "variance", "delta3", "mean", "resolution", "missing"), 4
)
_STREAMED_WIDTH = 9


def _kind(name: str, length: Kind = LENGTH) -> Kind | None:
    if name.endswith("_k") and "temperature" not in name:  # then it is the wavenumber
        return None
    return (_KINDS | {"m": length}).get(name.rpartition("_")[2]) if "_" in name else None


def _title(name: str, titles: Mapping[str, str]) -> str:
    return titles.get(name) or (name.rpartition("_")[0] if _kind(name) else name).replace("_", " ")


def _real_first(names: Iterable[str]) -> list[str]:
    """Move the columns in real units ahead of the first κ or length."""
    ordered = list(names)
    first = next((i for i, name in enumerate(ordered) if name.startswith(("kappa", "length"))), len(ordered))
    return ordered[:first] + sorted(
        ordered[first:], key=lambda name: not (_kind(name) or name in _LEVELS[3:])
    )


def _digits(name: str) -> int:
    if any(word in name for word in ("error", "uncertainty")):
        return 2
    return _FEWER_DIGITS.get(name.partition("_")[0], _DIGITS)


def _cell(name: str, value: Any, decimals: int | None = None) -> str:
    if isinstance(value, list | tuple):
        return "  ".join(_cell(name, one) for one in value)
    if is_missing(value) or isinstance(value, bool):
        return "-" if is_missing(value) else "yes" if value else "no"
    if isinstance(value, int) and value >= 1e21:  # typed as a power of ten, for an estimate
        return short(float(value), _DIGITS)
    if isinstance(value, Digits | int):
        return f"{Decimal(value):,}"
    if not isinstance(value, float):
        return str(value)
    decimals = _DECIMALS.get(name) if decimals is None else decimals
    if abs(value) >= 1e15:
        return short(value, _DIGITS)
    if decimals is not None:
        return f"{value:,.{decimals}f}"
    text = short(value, _digits(name)) if abs(value) < 1e7 else f"{value:,.0f}"
    return (
        text.rstrip("0").rstrip(".") if "." in text and "e" not in text and _digits(name) == _DIGITS else text
    )


def _column(name: str, values: Sequence[Any]) -> list[str]:
    """Format a column, so that its decimals line up where the values are of one size."""
    sizes = [abs(value) for value in values if type(value) is float and value and math.isfinite(value)]
    decimals = None
    if len(values) > 1 and sizes and name not in _DECIMALS and 1e-3 <= max(sizes) < 1e12:
        decimals = max(_digits(name) - 1 - math.floor(math.log10(max(sizes))), 0)
        if name in _LEVELS and len(sizes) > 1:
            decimals = max(decimals, decimals_apart(sizes) or 0)
        elif min(sizes) < 10.0 ** (1 - decimals):
            decimals = None
    cells = [_cell(name, value, decimals) for value in values]
    # Rows that come one at a time must leave room for those to come.
    streamed = len(values) == 1 and type(values[0]) is not str
    return [cells[0].rjust(_STREAMED_WIDTH)] if streamed else cells


def _columns(
    chunks: Iterable[Chunk], table: Table, look: Look
) -> Iterator[list[tuple[str, Sequence[Any], list[str]]]]:
    units: dict[str, tuple[float, str]] = {}
    for chunk in chunks:
        columns = []
        for name in _real_first(chunk):
            title, values = _title(name, table.titles), chunk[name]
            if kind := _kind(name, table.length_kind):
                largest = max((abs(value) for value in values if not is_missing(value)), default=0.0)
                size, unit = units.setdefault(name, kind.prefixed(largest))
                title, values = f"{title} ({unit})", [None if v is None else v / size for v in values]
            columns.append((look(title), values, _column(name, values)))
        yield columns


def _value(name: str, value: Any) -> str:
    if is_missing(value) or not (kind := _kind(name)):
        # A level far up needs its decimals, to be told from the next.
        far = name.startswith("kappa") and isinstance(value, float) and value >= 1e3
        return f"{Decimal(decimal_text(value, 13)):,f}" if far else _cell(name, value)
    return kind.format(value, _DIGITS)


def write_readable(table: Table, look: Look, out: TextIO) -> None:
    room = shutil.get_terminal_size().columns
    lines, parts = textwrap.wrap(look(table.caption), room), [table.chunks]
    if table.record is not None:
        plain, nested = split_record(table.record)
        parts = [[chunk] for chunk in nested]
        rows = [(look(_title(name, table.titles)), _value(name, plain[name])) for name in _real_first(plain)]
        width = max(len(title) for title, _ in rows)
        for title, text in rows:
            first, *rest = textwrap.wrap(text, max(room - width - 5, 30)) or [""]
            lines += [f"  {title:<{width}}  {first}", *(" " * (width + 4) + line for line in rest)]
    out.writelines(look(line) + "\n" for line in lines)
    for chunks in parts:
        out.write("\n" if table.record is not None else "")
        write_aligned(_columns(chunks, table, look), out)
