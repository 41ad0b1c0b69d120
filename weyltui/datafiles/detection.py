"""Recognises the format of a file, and hands the file to that format's reader."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache

import numpy as np

from weyltui.core.support import InputError
from weyltui.datafiles.formats.base import BinaryFormat, TextFormat
from weyltui.datafiles.messages import excerpt, file_name
from weyltui.datafiles.plain.reader import read_plain
from weyltui.datafiles.selection.columns import named_levels
from weyltui.datafiles.source import decoded, read_bytes
from weyltui.datafiles.table import Document, Hints, Table
from weyltui.discovery import discover

PLAIN = "plain text"


@cache
def formats() -> list[BinaryFormat | TextFormat]:
    return list(discover("weyltui.datafiles.formats", "FORMAT").values())


@contextmanager
def naming_file(name: str) -> Iterator[None]:
    """Put the file's name before the message of any bad input."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{file_name(name)}: {error}") from None


def read_document(name: str, hints: Hints) -> Document:
    """Return the tables of a file. There is at least one, and each has a number in it."""
    if hints.decimal not in ("", "point", "comma"):
        raise InputError(f"--decimal '{excerpt(hints.decimal)}' is unknown. Use point or comma.")
    with naming_file(name):
        document = _read(read_bytes(name), hints)
        if document.tables:
            return document
        if hints.decimal:
            raise InputError(f"It has no numbers with a decimal {hints.decimal}. Try the other mark.")
        raise InputError("It has no numbers. Give a file with one level on each line, or with a table.")


def _read(raw: bytes, hints: Hints) -> Document:
    for one in formats():
        if isinstance(one, BinaryFormat) and one.recognises(raw):
            return _finished(one.read(raw, hints), one.name)
    text = decoded(raw)
    del raw
    for one in formats():
        if isinstance(one, TextFormat) and (document := one.read(text, hints)):
            document = _finished(document, one.name)
            return _numbered_as_in_file(document, text, hints) if one.picks_tables else document
    return _finished(read_plain(text, hints), PLAIN)


def _finished(document: Document, name: str) -> Document:
    tables = [table for table in document.tables if table.numeric]
    numbered = tuple(replace(table, number=table.number or at) for at, table in enumerate(tables, 1))
    return replace(document, tables=numbered, format=document.format or name)


def _numbered_as_in_file(document: Document, text: str, hints: Hints) -> Document:
    """Number a program's tables among all the tables of the file, which is how --table counts them."""
    if len(document.tables) == 1 and not hints.options.table:
        return document
    try:
        plain = _finished(read_plain(text, hints), PLAIN).tables
    except InputError:
        return document

    def overlap(one: Table, other: Table) -> bool:
        return bool(np.isin(one.lines, other.lines).any())

    tables, spare = list[Table](), max((table.number for table in plain), default=0)
    for table in document.tables:
        free = [one.number for one in plain if overlap(table, one)]
        free = [number for number in free if number not in (one.number for one in tables)]
        spare += not free
        tables.append(replace(table, number=free[0] if free else spare))
    others = [one for one in plain if named_levels(one) and not any(overlap(one, own) for own in tables)]
    return replace(document, tables=(*tables, *(replace(one, secondary=True) for one in others)))
