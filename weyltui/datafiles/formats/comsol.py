"""A table exported by COMSOL. Its header lines start with %, and the last of them names the columns."""

import re

import numpy as np

from weyltui.core.support import InputError
from weyltui.datafiles.formats.base import TextFormat
from weyltui.datafiles.plain.reader import read_plain
from weyltui.datafiles.table import Document, Hints


def _read(text: str, hints: Hints) -> Document | None:
    if not re.search(r"(?m)^\"?%\W*Version\W+COMSOL", text[:2000]):
        return None
    document = read_plain(text, hints)
    for table in document.tables:
        first = table.columns[0]
        steps = np.diff(first.finite)
        is_sweep = first.heading.startswith("freq ") and len(steps) > 3 and np.ptp(steps) < 1e-6 * steps.max()
        if is_sweep and not hints.options.column:
            raise InputError(
                "This COMSOL table is a sweep over evenly spaced frequencies, and holds no eigenfrequencies. "
                "Export the table of an eigenfrequency study, or choose a column with --column."
            )
    return document


FORMAT = TextFormat("COMSOL", _read)
