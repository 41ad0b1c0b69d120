"""The .dat file of Abaqus or CalculiX. It gives ω², ω and the frequency side by side."""

import re
from dataclasses import replace

from weyltui.core.support import InputError
from weyltui.datafiles.formats import logs
from weyltui.datafiles.formats.base import TextFormat
from weyltui.datafiles.plain.reader import split_lines
from weyltui.datafiles.table import Document, Hints

_FREQUENCIES = (("FREQUENCY (RAD/TIME)", logs.OMEGA), ("FREQUENCY (CYCLES/TIME)", logs.HERTZ))


def _read(text: str, hints: Hints) -> Document | None:
    if "CYCLES/TIME" not in text:
        if "BUCKLING LOAD ESTIMATE" in text or "B U C K L I N G   F A C T O R" in text:
            raise InputError("This is a buckling analysis, whose eigenvalues are load factors and not modes.")
        return None
    lines, tables, program = split_lines(text), [], "Abaqus"
    for units, table in logs.tables_under(lines, r"RAD/TIME\W+CYCLES/TIME", hints):
        header = re.split(r"O\W+U\W+T\W+P\W+U\W+T", " ".join(lines[max(units - 4, 0) : units]))[-1]
        # With cyclic symmetry the nodal diameter comes first, and a complex table may lack the eigenvalue.
        names = [("NODAL DIAMETER", logs.MODE_NUMBER)] if "NODAL" in header else []
        names.append(("MODE NO", logs.MODE_NUMBER))
        if "EIGENVALUE" in header:
            is_square = "DAMPING RATIO" not in header and "EFFECTIVE" not in header
            names.append(("EIGENVALUE", logs.EIGENVALUE if is_square else logs.OTHER))
        names += _FREQUENCIES
        if len(table.columns) < len(names):
            continue
        omega, frequency = (table.columns[len(names) - back].finite for back in (2, 1))
        # The two columns differ by 2π. If they do not, this is a layout that we do not know.
        has_both = len(frequency) and len(omega)
        if has_both and abs(omega.max() - 6.2832 * frequency.max()) <= 1e-3 * omega.max():
            tables.append(logs.with_columns(table, names, len(names)))
            program = "CalculiX" if "IMAGINARY" in header else program
    document = logs.document_of(tables)
    return document and replace(document, format=program)


FORMAT = TextFormat("Abaqus", _read, picks_tables=True)
