"""Finds the separator and the decimal mark that a file uses."""

import re

import numpy as np

from weyltui.core.support import InputError
from weyltui.datafiles.headings import unit_in
from weyltui.datafiles.messages import excerpt
from weyltui.datafiles.plain.cells import COMMENT, Dialect, Row, parse_row, split
from weyltui.datafiles.table import Hints, is_index

_SEPARATORS = (";", "\t", "|", "", ",")  # of two that explain as much, the earlier wins
_SPACED = re.compile(r"[1-9]\d{0,2}(?: \d{3}){0,5}(?:[.,]\d{1,20})?")
_COMMA_NOTE = "Commas were read as decimal marks. To override that, add --decimal point."


def dialect_of(lines: list[str], hints: Hints) -> tuple[Dialect, list[str]]:
    """Return the dialect that finds most of the file's digits inside numbers, with notes on that choice."""
    spread = lines[:120] + lines[120 : -20 : max(1, len(lines) // 120)] + lines[max(120, len(lines) - 20) :]
    sample = [shortened(line) for line in spread if not line.lstrip().startswith(COMMENT)]
    text = "\n".join(sample)
    marks = {"point": ".", "comma": ","}.get(hints.decimal, ".," if "," in text else ".")
    separators = [hints.separator] if hints.separator else [s for s in _SEPARATORS if s in text]
    read = {
        dialect: [parse_row(line, dialect) for line in sample]
        for dialect in (Dialect(s, m) for s in separators for m in marks)
        if dialect != Dialect(",", ",") or '"' in text
    }
    scores = {dialect: sum(map(_digits, rows)) for dialect, rows in read.items()}
    # A title or a damaged row must not decide between readings that all the other rows allow.
    top = max(scores, key=lambda dialect: scores[dialect])
    if not top.separator and _are_tabbed(read.get(tabs := Dialect("\t", top.mark), []), read[top]):
        top = tabs
    rows = [i for i, row in enumerate(read[top]) if "n" in row.kinds and row.kinds[0] != "t"]
    rows = rows or [i for i, row in enumerate(read[top]) if "n" in row.kinds]
    best = [d for d in read if scores[d] >= 0.6 * scores[top] and _explains(read[d], read[top], rows)]
    if len({d.separator for d in best} - {"", ","}):
        used = [d for d in best if 2 * sum(d.separator in sample[i] for i in rows) > len(rows)]
        best = used or best
    first = best[0]
    above = [line for line in lines[:50] if not re.match(r"\s*[-+.\d]", line)][-1:]
    if not (hints.columns or hints.separator) and _spaces_group([sample[i] for i in rows], above):
        spaced = Dialect("\t", "," if "," in sample[rows[0]] + sample[rows[-1]] else first.mark)
        return spaced, ["Spaces were read as marks of thousands. If they separate columns, add --column 2."]
    if first.mark == "." and first.separator != "," and not hints.decimal:
        _check_points([read[first][i] for i in rows])
    with_commas = [c for i in rows for c in _numbers(read[first][i]) if "," in c.rstrip(",")]
    comma_notes = [_COMMA_NOTE] if first.mark == "," and not hints.decimal else []
    if not with_commas:
        is_csv = Dialect(",") in best and not first.separator and any("," in sample[i] for i in rows)
        return Dialect(",") if is_csv else first, comma_notes
    if Dialect(",") in best and not first.separator and not any('"' in sample[i] for i in rows):
        verdict = _commas_separate([read[Dialect(",")][i] for i in rows], above, hints, with_commas[0])
        if verdict is not None:
            return Dialect(","), verdict
    if {Dialect(first.separator, "."), Dialect(first.separator, ",")} <= {*best}:
        cell = excerpt(with_commas[0])
        raise InputError(
            f"The number {cell} may be {cell.replace(',', '')} or {cell.replace(',', '.')}. "
            "Add --decimal point for the first, or --decimal comma for the second."
        )
    if first.mark == ",":
        return first, comma_notes
    return first, [f"The comma in {excerpt(with_commas[0])} was read as a mark of thousands."]


def _are_tabbed(tabbed: list[Row], spaced: list[Row]) -> bool:
    """Tell whether tabs split all rows alike, while spaces find more numbers only in labels like TE 1 1."""
    rows = [row for row, other in zip(tabbed, spaced, strict=False) if other.kinds.count("n") > 1]
    texts = [cell for row in rows for cell, kind in zip(row.cells, row.kinds, strict=True) if kind == "t"]
    alike = len({len(row.kinds) for row in rows}) == 1 and all("n" in row.kinds for row in rows)
    return alike and all(cell[0].isalpha() and not re.search(r"\d[.,]\d", cell) for cell in texts)


def _spaces_group(lines: list[str], header: list[str]) -> bool:
    """Tell whether rows such as 1 234,5 are one number each."""
    if len(lines) < 2 or not all(_SPACED.fullmatch(line.strip()) for line in lines):
        return False
    leads = np.array([float(line.split()[0]) for line in lines if " " in line.strip()])
    names = [word for line in header for word in line.split() if not unit_in(word.strip("()[]"))]
    return bool(leads.size) and (len(names) == 1 or not (is_index(leads) or len(names) == 2))


def _check_points(rows: list[Row]) -> None:
    """Refuse a column in which a point may be a mark of thousands, as in 1.345 beside 987."""
    for column in zip(*(row.cells for row in rows), strict=False):
        pointed = [cell for cell in column if re.fullmatch(r"[1-9]\d?\.\d{3}", cell)]
        whole = [cell for cell in column if re.fullmatch(r"[1-9]\d\d", cell)]
        if pointed and whole and len(pointed) + len(whole) >= 0.9 * len(column):
            raise InputError(
                f"Next to {whole[0]}, the number {pointed[0]} may be {pointed[0].replace('.', '')}. "
                "Add --decimal comma if it is, or else --decimal point."
            )


def shortened(line: str) -> str:
    return line if len(line) <= 600 else re.sub(r"[^\s,;]{0,60}$", "", line[:600]).rstrip(",; ")


def _numbers(row: Row) -> list[str]:
    return [cell for cell, kind in zip(row.cells, row.kinds, strict=True) if kind == "n"]


def _digits(row: Row) -> int:
    return sum(map(str.isdigit, "".join(dict.fromkeys(_numbers(row)) if row.repeats else _numbers(row))))


def _explains(rows: list[Row], best: list[Row], chosen: list[int]) -> bool:
    return not any(_digits(rows[i]) < _digits(best[i]) for i in chosen if "t" not in best[i].kinds) and (
        sum(_digits(rows[i]) < _digits(best[i]) for i in chosen) <= len(chosen) // 10
    )


def _commas_separate(rows: list[Row], header: list[str], hints: Hints, example: str) -> list[str] | None:
    """Decide on rows such as 1,250, which are valid either way. Return notes if they are pairs."""
    widths = {len(row.cells) for row in rows}
    if hints.columns or hints.one_list:
        return []
    if header and len(widths) == 1:
        names = split(header[0], ",")
        is_prose = header[0].lstrip().startswith(COMMENT) and any(len(name.split()) > 3 for name in names)
        if len(names) in widths and not is_prose and not unit_in(names[-1]):  # "f, Hz" is one name
            return []
    if len(widths) > 1 or any(re.match(r"0\d", cell) for row in rows for cell in row.cells[1:]):
        return None
    counts_rows = len(rows) > 2 and is_index(np.array([row.lead for row in rows]))
    if "." in example:
        pairs = counts_rows or len(rows) == 1
        return [f"The comma in {excerpt(example)} was read as a separator."] if pairs else None
    if len(rows) == 1 and len(rows[0].cells) > 2:
        return []
    steps = np.diff([row.lead for row in rows])
    if counts_rows and (steps == 1).all() and rows[0].lead in (0, 1) and not header and not hints.decimal:
        raise InputError(
            f"The row {excerpt(example)} may be one number or two. For one number, add --decimal comma "
            "or --decimal point. For the second of two, add --column 2."
        )
    return None
