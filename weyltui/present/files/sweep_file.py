"""A sweep's output file, which a second run completes.

The file may have been cut off in mid-row, or saved by a spreadsheet. Its rows are never rewritten:
new ones are added in the dialect that it has.
"""

import codecs
import csv
import io
import json
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from weyltui.core.support import InputError
from weyltui.files import HeldFile
from weyltui.present.files.sweep_rows import Matcher, has_decimal_comma
from weyltui.present.files.writers import csv_cell, json_text
from weyltui.problem.problem import Problem
from weyltui.problem.sweep import LATER_COLUMNS, Row, columns

_MOST_BYTES = 200_000_000
_MARKS = {codecs.BOM_UTF8: "utf-8", codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}


@dataclass
class _Dialect:
    names: Sequence[str]
    encoding: str = "utf-8"
    delimiter: str = ","
    newline: str = "\n"
    decimal_comma: bool = False

    def encode(self, row: Mapping[str, Any]) -> bytes:
        cells = [csv_cell(row.get(name)) for name in self.names]
        if self.decimal_comma:
            numeric = [isinstance(row.get(name), float) for name in self.names]
            cells = [c.replace(".", ",") if number else c for c, number in zip(cells, numeric, strict=True)]
        text = io.StringIO()
        csv.writer(text, delimiter=self.delimiter, lineterminator=self.newline).writerow(cells)
        return text.getvalue().encode(self.encoding, "replace")


def _refusal(path: Path, cause: str) -> InputError:
    return InputError(
        f"The file {str(path)!r} is left untouched, since it does not match this sweep: {cause}. "
        "Repair it, or choose another file with --out."
    )


def _header(lines: Sequence[str], names: Sequence[str]) -> tuple[int, str, list[str]]:
    """Find the header's line, delimiter and names. A title or a "sep=" line may stand above it."""
    best: list[str] = []
    for number, line in enumerate(lines[:10]):
        for delimiter in ",;\t|":
            cells = next(csv.reader([line[:10_000]], delimiter=delimiter, skipinitialspace=True), [])
            found = [cell.strip().lower() for cell in cells]
            if set(names) <= set(found):
                return number, delimiter, found
            best = max(best, found, key=lambda cells: len(set(cells) & set(names)))
    raise InputError(f"it has no column {next(name for name in names if name not in best)}")


def _read_csv(data: bytes, points: Sequence[Problem]) -> tuple[_Dialect, set[int], int]:
    """Return the file's dialect, the points that it holds, and how many of its bytes to keep."""
    names = [name for name in columns(points[0]) if name not in LATER_COLUMNS]
    mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
    encoding = _MARKS.get(mark, "utf-8")
    # A spreadsheet may have saved notes in any code page. All that matters here is ASCII.
    errors = "surrogateescape" if encoding == "utf-8" else "ignore"
    lines = io.StringIO(data[len(mark) :].decode(encoding, errors), newline="").readlines()
    start, delimiter, header = _header(lines, names)
    newline = lines[start][len(lines[start].rstrip("\r\n")) :]
    rows = [
        next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
        for line in lines[start + 1 :]
    ]
    places = [header.index(name) for name in names if name != "error"]
    comma = has_decimal_comma(row[place] for row in rows for place in places if place < len(row))
    last_needed = max(places)
    last_number = max([last_needed, *(header.index(name) for name in LATER_COLUMNS if name in header)])
    matcher, keep = Matcher(points, comma), len(data)
    for number, (line, row) in enumerate(zip(lines[start + 1 :], rows, strict=True), start=start + 2):
        cells = dict(zip(header, [*(cell.strip() for cell in row), *[""] * len(header)], strict=False))
        # A last row with no end is whole only if it reaches past its numbers and has no error to tell.
        whole = len(row) >= len(header) > last_number + 1 and bool(cells["slope"])
        torn = not line.endswith(("\n", "\r")) and not whole
        if torn:
            keep = len(mark) + len("".join(lines[:-1]).encode(encoding, errors))
        if any(cells.values()) and not (torn and len(row) < len(header)):
            try:
                if len(row) <= last_needed and not cells["error"]:
                    raise InputError("the row is cut short")
                (matcher.find if torn else matcher.add)(cells)
            except InputError as error:
                raise InputError(f"in line {number}, {error}") from None
    dialect = _Dialect(header, encoding, delimiter, newline or "\n", comma)
    return dialect, matcher.done, keep


class CsvFile:
    def __init__(self, held: HeldFile, points: Sequence[Problem]) -> None:
        self._file, self._dialect = held.file, _Dialect(columns(points[0]))
        self.done: set[int] = set()
        data = held.file.read(_MOST_BYTES)
        self._pending = self._dialect.encode({name: name for name in self._dialect.names})
        self._keep = 0
        if not self._pending.startswith(data):
            try:
                self._dialect, self.done, self._keep = _read_csv(data, points)
            except (InputError, csv.Error) as error:
                raise _refusal(held.path, str(error)) from None
            ends = tuple(end.encode(self._dialect.encoding) for end in "\r\n")
            ended = data[: self._keep].endswith(ends)
            self._pending = b"" if ended else self._dialect.newline.encode(self._dialect.encoding)
        self._torn = self._keep < len(data)

    def _cut_torn_row(self) -> None:
        if self._torn:
            self._file.truncate(self._keep)
            self._torn = False

    def add(self, row: Row) -> None:
        self._cut_torn_row()
        self._file.write(self._pending + self._dialect.encode(row))
        self._file.flush()
        self._pending = b""

    def close(self) -> None:
        self._cut_torn_row()
        self._file.write(self._pending)


class JsonFile:
    """A sweep's JSON file. JSON cannot grow at its end, so the whole file is replaced."""

    def __init__(self, held: HeldFile, points: Sequence[Problem]) -> None:
        self._held, names, matcher = held, set(columns(points[0])), Matcher(points, decimal_comma=False)
        self._unsaved, self._next_save = False, 0.0
        try:
            self._rows = json.loads(held.file.read(_MOST_BYTES) or b"[]")
            if not isinstance(self._rows, list):
                raise InputError("it is not a list of rows")
            for row in self._rows:
                if not isinstance(row, dict) or {*row, *LATER_COLUMNS} != {*names, *LATER_COLUMNS}:
                    raise InputError("its rows have different keys")
                matcher.add({name: csv_cell(value) for name, value in row.items()})
        except (ValueError, RecursionError) as error:
            raise _refusal(held.path, str(error)) from None
        self.done = matcher.done

    def add(self, row: Row) -> None:
        self._rows.append(row)
        self._unsaved = True
        if (start := time.monotonic()) >= self._next_save:
            self.close()
            self._next_save = start + 5 * (
                time.monotonic() - start
            )  # saving takes a fifth of the time at most

    def close(self) -> None:
        if self._unsaved:
            self._held.replace(("[\n" + ",\n".join(map(json_text, self._rows)) + "\n]\n").encode())
            self._unsaved = False


@contextmanager
def sweep_file(path: Path, form: str, points: Sequence[Problem]) -> Iterator[CsvFile | JsonFile]:
    kind = JsonFile if form == "json" else CsvFile
    with closing(HeldFile(path)) as held, closing(kind(held, points)) as opened:
        yield opened
