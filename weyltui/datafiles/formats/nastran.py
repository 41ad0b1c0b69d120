"""Nastran's .f06 file, from MSC, NX or MYSTRAN. Its eigenvalue is ω², and CYCLES is the frequency."""

import re
from dataclasses import replace

from weyltui.core.support import InputError
from weyltui.datafiles.formats import logs
from weyltui.datafiles.formats.base import TextFormat
from weyltui.datafiles.plain.reader import split_lines
from weyltui.datafiles.table import Document, Hints

_NUMBERS = (("MODE NO.", logs.MODE_NUMBER), ("EXTRACTION ORDER", logs.MODE_NUMBER))
_REAL = (*_NUMBERS, ("EIGENVALUE", logs.EIGENVALUE), ("RADIANS", logs.OMEGA), ("CYCLES", logs.HERTZ))
_COMPLEX = (*_NUMBERS, ("(REAL)", logs.OTHER), ("(IMAG)", logs.OMEGA), ("FREQUENCY (CYCLES)", logs.HERTZ))


def _name(above: str) -> str:
    """Name a table after what its page header says."""
    spaced = re.sub(r"[\s,;]", "", above)
    parts = re.findall(r"(?:SUBCASE|SUPERELEMENT)[\s,;]+\d+", above)
    parts += [word for word in ("FLUID", "STRUCTURE") if f"FOR{word}" in spaced]
    parts += re.findall(r"(?:BEFORE|AFTER)[\s,;]+AUGMENTATION|ACTUAL[\s,;]+MODES", above)
    return " ".join(re.sub(r"[,;]", " ", " ".join(parts)).lower().split())


def _read(text: str, hints: Hints) -> Document | None:
    if "EXTRACTION" not in text or "CYCLES" not in text:
        return None
    if re.search(r"(?im)^\s{0,80}SOL\s{1,9}(105|SEBUCKL)\b", text[:200_000]):
        raise InputError(
            "This is a Nastran buckling run (SOL 105), whose eigenvalues are load factors and not modes."
        )
    lines, tables = split_lines(text), []
    for header, table in logs.tables_under(lines, r"(MODE|ROOT)\W+EXTRACTION\W+EIGENVALUE", hints):
        if len(table.columns) >= len(_REAL):
            name = _name("\n".join(lines[max(header - 7, 0) : header]))
            table = logs.with_columns(table, _COMPLEX if "ROOT" in lines[header] else _REAL, 5, name)
            # Residual vectors are added to the modes as a basis, and they are no modes themselves.
            tables.append(replace(table, secondary="after" in name or "actual" in name))
    return logs.document_of(tables)


FORMAT = TextFormat("Nastran", _read, picks_tables=True)
