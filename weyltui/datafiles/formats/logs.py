"""What the readers of solvers' logs share: finding a table under its header, and naming its columns."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from weyltui.datafiles.headings import Heading
from weyltui.datafiles.messages import excerpt, line_ranges
from weyltui.datafiles.plain.cells import without_timestamp
from weyltui.datafiles.plain.reader import read_lines
from weyltui.datafiles.table import Document, Hints, Table, check_tables

MODE_NUMBER = Heading(counter=True)
OTHER = Heading(auxiliary=True)
EIGENVALUE = Heading("lambda")
OMEGA = Heading("omega", "rad/s")
HERTZ = Heading("frequency", "Hz")
ColumnNames = Sequence[tuple[str, Heading]]

_NUMERIC = re.compile(r"[\s\",;|(]{0,200}[-+]?\.?\d.{0,400}?\d?[.,]\d")
_PLAIN_ROW = re.compile(r"[-+\d ]*\.[-+.\deE ]*")  # a quick test for the usual case
_WORD = re.compile(r"(?i)(?!nan|inf|[kmgt]?hz)(?<![a-z])[a-z]{2}")
_LEAD = re.compile(r"[\s\",;|]{0,200}(\d{1,9})[\s\",;|*]")
_LONGEST_HEADER, _LONGEST_PAGE_BREAK = 12, 30


def lines_with(lines: list[str], pattern: str) -> Iterator[int]:
    """Yield the place of each line in which the pattern is found."""
    search = re.compile(pattern).search
    return (at for at, line in enumerate(lines) if search(line))


def _is_row(line: str) -> bool:
    line = without_timestamp(line)
    return bool(_NUMERIC.match(line) or re.match(r"\s*[-+]?\d+[.,]\d", line)) and not _WORD.search(line)


def _mode_number(line: str) -> int:
    match = _LEAD.match(without_timestamp(line))
    return int(match[1]) if match else -1


def rows_under(lines: list[str], header: int, numbered: bool = True) -> list[int]:
    """Return the places of the rows under a header. Numbered rows are followed across page breaks."""
    rows: list[int] = []
    text = 0
    for at in range(header + 1, len(lines)):
        line = lines[at]
        if not (_PLAIN_ROW.fullmatch(line) or _is_row(line)):
            text += bool(line.strip(' \t,;"'))
            if text > (_LONGEST_PAGE_BREAK if rows else _LONGEST_HEADER):
                break
            continue
        if rows and text:
            step = _mode_number(line) - _mode_number(lines[rows[-1]])
            is_stray_line = text == 1 and at == rows[-1] + 2
            if not (step == 1 or (step == 2 and is_stray_line) if numbered else is_stray_line):
                break
        rows.append(at)
        text = 0
    return rows


def table_at(lines: list[str], rows: list[int], hints: Hints) -> Table | None:
    """Read these lines as one table, whatever their separator and decimal mark."""
    hints = replace(hints, columns=True, one_list=False)
    # Consecutive numbers keep the generic reader from starting a new table at a page break.
    document = read_lines([lines[at] for at in rows], hints, range(1, len(rows) + 1))
    if not document.tables:
        return None
    table = max(document.tables, key=lambda one: len(one.lines))
    table = replace(table, lines=np.array(rows)[table.lines - 1] + 1, number=0, notes=())
    # A row that is damaged must not vanish without a word.
    is_near = np.zeros(len(lines) + 2, bool)
    is_near[np.array(rows) + 1] = is_near[np.array(rows) + 2] = True
    is_near[table.lines] = is_near[-1] = False
    near = np.flatnonzero(is_near).tolist()
    skipped = [line for line in near if re.match(r"\s*[-+]?\d.{0,40}\d\.\d", lines[line - 1])]
    if skipped:
        example = excerpt(lines[skipped[0] - 1])
        table = table.with_note(f"Skipped {line_ranges(skipped)} as damaged or cut short: '{example}'.")
    return table


def with_columns(table: Table, names: ColumnNames, levels: int, name: str = "") -> Table:
    """Give the first columns these headings and meanings. `levels` is the number of the one to take."""
    padded = [*names, *[("", OTHER)] * len(table.columns)]
    columns = tuple(
        replace(column, heading=heading, known=meaning)
        for column, (heading, meaning) in zip(table.columns, padded, strict=False)
    )
    return replace(table, columns=columns, levels_column=levels, name=name)


def tables_under(
    lines: list[str], pattern: str, hints: Hints, numbered: bool = True
) -> Iterator[tuple[int, Table]]:
    """Yield each table whose header matches, with the place of that header. Later pages are part of it."""
    end = -1
    for count, header in enumerate(lines_with(lines, pattern)):
        check_tables(count)
        rows = rows_under(lines, header, numbered) if header > end else []
        if rows and (table := table_at(lines, rows, hints)):
            end = rows[-1]
            yield header, table


def document_of(tables: list[Table], last_is_final: bool = False) -> Document | None:
    """Return None if there are no tables, so that the generic reader gets its turn."""
    if last_is_final:
        tables = [replace(table, secondary=table is not tables[-1]) for table in tables]
    return Document(tuple(tables)) if tables else None


def tables_of_matches(text: str, pattern: str, meaning: Heading, hints: Hints) -> list[Table]:
    """Gather the lines that match, with groups `value` and perhaps `index`, and start anew with the index."""
    lists: list[tuple[list[str], list[int]]] = []
    line, seen, last = 1, 0, None
    for match in re.finditer(pattern, text, re.MULTILINE):
        line += text.count("\n", seen, match.start())
        seen, index = match.start(), match.groupdict().get("index")
        number = int(index) if index else line
        gap = 1 if index or not lists else (line - lists[-1][1][-1] + 1) // 2
        if last is None or number <= last or gap > 1:
            lists.append(([], []))
        last = number
        lists[-1][0].append(f"{index or len(lists[-1][0]) + 1} {match['value']}")
        lists[-1][1].append(line)
    check_tables(len(lists))
    tables = []
    for rows, numbers in lists:
        if (table := table_at(rows, list(range(len(rows))), hints)) and len(table.columns) > 1:
            table = replace(table, lines=np.array(numbers)[table.lines - 1])
            heading = "frequency" if meaning.quantity == "frequency" else "eigenvalue"
            tables.append(with_columns(table, [("mode", MODE_NUMBER), (heading, meaning)], 2))
    return tables
