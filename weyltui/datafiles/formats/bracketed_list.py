"""A list or a matrix in brackets, as Python, NumPy, MATLAB, Mathematica or R print it."""

import re
from dataclasses import replace

import numpy as np

from weyltui.core.support import InputError
from weyltui.datafiles.formats.base import TextFormat
from weyltui.datafiles.headings import parse_heading
from weyltui.datafiles.messages import values_left_out
from weyltui.datafiles.plain.cells import Dialect, real_parts
from weyltui.datafiles.plain.reader import read_lines
from weyltui.datafiles.table import REAL_PARTS, Document, Hints, check_count, is_index

_WRAPPER = r"(?:np\.|numpy\.)?(?:float|complex|int)\d{1,3}|mpf|Decimal"
_OPENING = re.compile(
    r"^[ \t]{0,40}(?P<name>[^\n=:#%]{1,60}(?:=|:|<-))?\s{0,40}(?P<call>(?:[\w.]{1,20}\()?)"
    rf"(?=[\[{{(c])(?P<open>(?:[\[{{(]\s{{0,40}}){{1,4}}|c\()(?:array\(\[|(?:{_WRAPPER})\(\(?'?)?[-+]?(?:\.?\d|nan)",
    re.MULTILINE,
)
_BRACKETS = str.maketrans("[]{}(),'", " " * 8)
_ANOTHER_ROW = re.compile(r"[\s,;]{0,200}[\[{(]\s{0,9}[-+]?\.?\d(?![^\n]{0,80}[A-Za-z]{3})")
# As in "[1/3] Reading the mesh" or "[0] Eigenvalue 4.9".
_TAG = re.compile(r"[\[(][^\n,\[\]()]{1,30}[\])]:?[ \t]{0,9}[^\W\d]")
_BRACKET = re.compile(r"[\[{(]|([\]})])")
_NUMBER_FOLLOWS = re.compile(r"[ \t,;:\"]{0,200}[-+]?\.?\d")
_MOST_LISTS = 50
_STARTS_WITH_NUMBER = re.compile(r"(?m)^[ \t]{0,40}[-+]?\.?\d")


def _end_of(opening: re.Match[str]) -> int:
    """Return where this list ends, or 0 if it is not closed. Rows in brackets count as one list."""
    text, start, depth = opening.string, opening.start("call"), 0
    has_rows = not opening["name"] or "\n" in text[opening.start() : start]
    for bracket in _BRACKET.finditer(text, start):
        depth += -1 if bracket[1] else 1
        if depth == 0 and not (has_rows and _ANOTHER_ROW.match(text, bracket.end())):
            return bracket.end()
    return 0


def _names_levels(opening: re.Match[str]) -> bool:
    return parse_heading((opening["name"] or "").strip("=:<- ")).names_levels


def _list_of_levels(text: str) -> tuple[re.Match[str], int] | None:
    """Return the opening and the end of the only list, of the one named as levels, or of a far longer one."""
    lists: list[tuple[re.Match[str], int]] = []
    at = 0
    while len(lists) <= _MOST_LISTS and (opening := _OPENING.search(text, at)):
        at = opening.end()
        if not _TAG.match(text, opening.start("call")):
            lists.append((opening, _end_of(opening)))
            at = lists[-1][1] or len(text)
            if _NUMBER_FOLLOWS.match(text, at):  # the brackets hold the label of a row
                return None
    if not lists or _STARTS_WITH_NUMBER.search(text[: lists[0][0].start()]):
        return None
    named = [one for one in lists if _names_levels(one[0])]
    if len(named) == 1:
        return named[0]

    def numbers(start: int, end: int) -> int:
        return len(re.findall(r"[\d.]+", text[start : min(end or len(text), start + 100_000)]))

    sizes = [numbers(opening.start("call"), end) for opening, end in named or lists]
    # Short lists above many more numbers are settings above a table.
    if not named and numbers(at, 0) > max(max(sizes), 2):
        return None
    if len(sizes) > 1 and (named or 2 * sorted(sizes)[-2] >= max(sizes)):
        line = text.count("\n", 0, (named or lists)[1][0].start("call")) + 1
        raise InputError(f"A second list starts at line {line}. Keep one list in each file.")
    return lists[sizes.index(max(sizes))]


def _read(text: str, hints: Hints) -> Document | None:
    found = _list_of_levels(text) if _OPENING.search(text[:20_000]) else None
    if not found:
        return None
    opening, end = found
    start = opening.start("call")
    first_line = text.count("\n", 0, start) + 1
    body, after = (text[start:end], text[end:]) if end else (text[start:], "")
    # Brackets that open each line of a table, or that hold a setting above it, make no list.
    if _STARTS_WITH_NUMBER.search(after) and not (_names_levels(opening) and body.count(",") > 2):
        return None
    if opening["open"].strip() == "(" and re.match(r"[^()]{0,99}\)[^()]{0,200}\(", body):
        return None
    check_count(body.count(",") // 2)
    body = _without_continuations(body, first_line, is_named=bool(opening["name"]))
    real = real_parts(body, ".") if re.search(r"[\d. ][ijI]\b", body[:20_000]) else body
    notes = [REAL_PARTS] if real != body else []
    body = _without_type_names(real)
    if not end:
        notes.append("The list is not closed, so the file and its last number may be cut short.")
    above = [line[:200] for line in text[:start].rstrip(" \t=:<-").split("\n")]
    rows, numbers = _rows(body, first_line)
    if numbers is None and not _is_numbered(rows):
        hints = replace(hints, one_list=True)
    numbers = [*range(1, len(above) + 1), *(numbers or range(first_line, first_line + len(rows)))]
    comments = [f"# {line}" if line.strip() else "" for line in above]
    document = read_lines(comments + rows, hints, numbers, Dialect())
    return replace(document, notes=(*notes, *document.notes))


def _without_continuations(body: str, first_line: int, is_named: bool) -> str:
    """Remove comments, marks of continuation, and Mathematica's marks of precision."""
    if "\\\n" in body:  # Mathematica breaks a line even inside a number
        body = re.sub(r"\\\n([-+\d.`*^]{0,400})", r"\1\n", body)
    if "..." in body or "…" in body or "<<" in body:
        at = next(body.find(sign) for sign in ("...", "…", "<<") if sign in body)
        if not re.match(r"\.\.\.[ \t]*\n", body[at : at + 20]) or "array" in body[:20] or not is_named:
            raise InputError(values_left_out(first_line + body.count("\n", 0, at)))
        body = re.sub(r"\.\.\.[ \t]{0,9}\n", "\n", body)
    if "`" in body or "*^" in body:
        body = re.sub(r"`[`\d.]{0,24}", "", body).replace("*^", "e")
    return re.sub(r"[#%][^\n]*", "", body) if "#" in body or "%" in body else body


def _without_type_names(body: str) -> str:
    if "=" in body:
        body = re.sub(r"dtype=[\w.'<>]{1,20}|shape=\([\d, ]{0,40}\)", "", body)
    if re.search(_WRAPPER, body[:20_000]):
        inside = r"\(\(?([^()]{0,80})\)\)?" if "((" in body else r"\(([^()]{0,80})\)"
        body = re.sub(f"(?:{_WRAPPER}){inside}", r"\1", body)
    if "array" in body or body[0].isalpha():
        body = re.sub(r"^[\w.]{1,20}\(|array\(", "(", body)
    return body


def _rows(body: str, line: int) -> tuple[list[str], list[int] | None]:
    """Return the rows of a nested list with their line numbers, or the lines of a flat list."""
    inner = r"[\[{(][^\[\]{}()]*[\]})]" if ";" not in body.rstrip("; \n") else r"[^;\n]+"
    if ";" not in body and sum(map(body.count, "[{(")) <= 4 and len(re.findall(inner, body)) < 2:
        return body.translate(_BRACKETS).split("\n"), None
    rows, numbers, seen = [], [], 0
    for match in re.finditer(inner, body):
        line += body.count("\n", seen, match.start())
        seen = match.start()
        rows.append(match[0].translate(_BRACKETS).replace("\n", " "))
        numbers.append(line)
    if re.search(r"\d", re.sub(inner, "", body)):  # only some values have brackets, as complex ones do
        return body.translate(_BRACKETS).split("\n"), None
    return rows, numbers


def _is_numbered(lines: list[str]) -> bool:
    """Tell whether the lines of a flat list are a matrix whose first column counts the rows."""
    rows = [cells for line in lines[:50] if (cells := line[:200].split())]
    if len(rows) < 3 or len({len(row) for row in rows}) > 1 or len(rows[0]) < 2:
        return False
    return all(row[0].isdecimal() for row in rows) and is_index(np.array([float(row[0]) for row in rows]))


FORMAT = TextFormat("list in brackets", _read, rank=30)
