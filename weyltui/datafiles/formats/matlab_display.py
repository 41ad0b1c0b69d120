"""A wide array as MATLAB displays it, cut into blocks under lines such as "Columns 1 through 5"."""

import re
from dataclasses import replace

from weyltui.core.support import InputError
from weyltui.datafiles.formats.base import TextFormat
from weyltui.datafiles.plain.cells import Dialect
from weyltui.datafiles.plain.reader import read_lines, split_lines
from weyltui.datafiles.table import Document, Hints

_COLUMNS = re.compile(r"\s{0,20}Columns? (\d{1,9})(?: (?:through|to|and) \d{1,9})?:?\s{0,20}")


def _read(text: str, hints: Hints) -> Document | None:
    if not re.search(r"(?m)^ {0,20}Columns? 1\b(?: (?:through|to|and) \d+)?:? *$", text[:20_000]):
        return None
    lines, blocks = split_lines(text), list[list[int]]()
    for at, line in enumerate(lines):
        if match := _COLUMNS.fullmatch(line):
            if match[1] == "1" and blocks:
                raise InputError(f"A second array starts at line {at + 1}. Keep one array in each file.")
            blocks.append([])
            lines[at] = ""
        elif blocks and re.match(r"\s*(?:[-+.\d]|NaN|Inf)", line):
            blocks[-1].append(at)
    if all(len(block) <= 1 for block in blocks):
        return read_lines(lines, replace(hints, one_list=True), dialect=Dialect())
    if len({len(block) for block in blocks}) > 1:
        raise InputError("Its blocks of columns differ in length. Save the matrix with writematrix.")
    for row in zip(*blocks, strict=True):
        joined = " ".join(lines[at] for at in row)
        for at in row:
            lines[at] = ""
        lines[row[0]] = joined
    return read_lines(lines, hints, dialect=Dialect())


FORMAT = TextFormat("MATLAB display", _read, rank=29)
