"""An Excel workbook. Only the stored values are read, so no formula or macro is ever run."""

import io
import re
import zipfile
from dataclasses import replace
from typing import Any

from weyltui.core.support import InputError
from weyltui.datafiles.formats.base import BinaryFormat, damage_reported
from weyltui.datafiles.formats.isolation import isolated
from weyltui.datafiles.messages import excerpt, listed
from weyltui.datafiles.plain.reader import read_lines
from weyltui.datafiles.selection.tables import is_called
from weyltui.datafiles.source import check_size
from weyltui.datafiles.table import Document, Hints, check_count, check_tables, check_width


def _check_limits(raw: bytes, hints: Hints) -> None:
    """Refuse a workbook that is too large before its cells are parsed."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        check_size(sum(member.file_size for member in archive.infolist()), packed=True)
        sheets = [name for name in archive.namelist() if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name)]
        check_tables(len(sheets))
        cells = 0
        for xml in map(archive.read, sheets):
            count, rows = xml.count(b"<c ") + xml.count(b"<c>"), xml.count(b"<row")
            if rows > 1 and not hints.one_list:
                check_width(count // rows)
            cells += count
        check_count(cells)


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    return " ".join(str(cell).replace('"', "'").split())


def _with_point(text: str) -> str:
    """Rewrite a decimal comma, unless it could be a mark of thousands."""
    return text.replace(",", ".") if re.fullmatch(r" *-?\d+,(\d{1,2}|\d{4,}) *", text) else text


def _document_of(sheet: Any, number: int, hints: Hints) -> Document:
    if sheet.start is None:
        return Document(())
    if sheet.height > 1 and not hints.one_list:
        check_width(sheet.width)
    check_count(sheet.height * sheet.width // 4)  # most of that area may be empty
    rows, first = sheet.to_python(), sheet.start[0] + 1
    # Numbers that were stored as text may have either decimal mark.
    if any(isinstance(cell, float) and not cell.is_integer() for row in rows for cell in row):
        hints = replace(hints, decimal="point")
        rows = [[_with_point(cell) if isinstance(cell, str) else cell for cell in row] for row in rows]
    lines = ["\t".join(map(_text, row)) for row in rows]
    document = read_lines(lines, replace(hints, separator="\t"), range(first, first + len(lines)))
    several = len(document.tables) > 1
    tables = tuple(
        replace(table, number=number, name=f"{sheet.name}:{at}" if several else sheet.name, place="row")
        for at, table in enumerate(document.tables, 1)
    )
    return replace(document, tables=tables)


def _read_sheets(raw: bytes, hints: Hints) -> Document:
    from python_calamine import CalamineWorkbook

    book, typed = CalamineWorkbook.from_filelike(io.BytesIO(raw)), hints.options.table
    sheets = list(enumerate(book.sheet_names, 1))
    asked = [(n, name) for n, name in sheets if is_called(n, name, typed) or name == typed.rpartition(":")[0]]
    if typed and not asked:
        names = listed([f"{n} '{excerpt(name)}'" for n, name in sheets], 12)
        raise InputError(f"--table '{excerpt(typed)}' matches no sheet. Use one of {names}.")
    found = [_document_of(book.get_sheet_by_name(name), number, hints) for number, name in asked or sheets]
    found = [document for document in found if document.tables]
    return found[0] if len(found) == 1 else Document(tuple(table for one in found for table in one.tables))


def _read(raw: bytes, hints: Hints) -> Document:
    with damage_reported("workbook"):
        _check_limits(raw, hints)
    return isolated(_read_sheets, "workbook")(raw, hints)


FORMAT = BinaryFormat(
    "Excel workbook", lambda raw: raw.startswith(b"PK") and b"xl/workbook.xml" in raw, _read
)
