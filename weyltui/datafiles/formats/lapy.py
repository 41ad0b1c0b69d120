"""The .ev file of LaPy or ShapeDNA, which holds eigenvalues of the Laplacian and then the eigenvectors."""

import re
from dataclasses import replace

from weyltui.core.support import InputError
from weyltui.datafiles.formats import logs
from weyltui.datafiles.formats.base import TextFormat
from weyltui.datafiles.plain.cells import Dialect
from weyltui.datafiles.plain.reader import read_lines
from weyltui.datafiles.table import Document, Hints


def _read(text: str, hints: Hints) -> Document | None:
    head = text[:20_000]
    opening = re.search(r"(?m)^\W{0,9}Eigenvalues:[\s,;\"]*\{", head)
    if not opening or not ("NumEW" in head or ";" in head[opening.end() :][:100]):
        return None
    end = text.find("}", opening.end())
    if end < 0:
        raise InputError("Its list of eigenvalues is not closed, so the file is cut short. Copy it again.")
    lines = re.sub(r';|, |"', " ", text[opening.end() : end]).replace(",", ".").split("\n")
    first = head.count("\n", 0, opening.end()) + 1
    found = read_lines(lines, replace(hints, one_list=True), range(first, first + len(lines)), Dialect())
    return logs.document_of(
        [logs.with_columns(t, [("Eigenvalues", logs.EIGENVALUE)], 1) for t in found.tables]
    )


FORMAT = TextFormat("LaPy or ShapeDNA", _read)
