"""Divides the text above a table into one heading for each column."""

import re

from weyltui.core.support import InputError
from weyltui.datafiles.headings import parse_heading, unit_in
from weyltui.datafiles.plain.blocks import Block
from weyltui.datafiles.plain.cells import Dialect, split, without_timestamp

_PHRASE = re.compile(r"[^\s|]+(?: [^\s|]+)*")
_PROSE = re.compile(r"(?i)\b(of|the|for|from|with|by|and|are|is)\b")


def text_above(block: Block) -> list[tuple[int, str]]:
    """Return the nearest lines with words. Comment marks are blanked, so the rest keeps its position."""
    lines = [(number, without_timestamp(line)) for number, line in block.above[-12:]]
    opening = re.compile(r"^\s*(?:[#%!]+(?![,;\t])|//)(?:\s?columns?:)?", re.IGNORECASE)
    return [
        (number, opening.sub(lambda match: " " * len(match[0]), line))
        for number, line in lines
        if re.search(r"[^\W\d_]", line)
        and not re.match(r"(?i)sep=.$|\s*1\.0+e[-+]\d+ +\*|\s*\\[a-z]{3,8}(rule|line)", line)
    ]


def headings_of(block: Block, width: int, dialect: Dialect) -> list[str]:
    """Return one heading for each column, or none at all."""
    above = text_above(block)
    lines = [line for _, line in above]
    if not lines:
        return []
    _check_commas(block, above[-1], dialect)
    if width == 1:
        names = [" ".join(split(line, dialect.separator.strip(","))).strip(", ") for line in lines[-2:]]
        if len(names) == 2 and _are_units(names[1:]):
            return [f"{names[0]} ({names[1].strip('()[]')})"]
        return names[-1:] if len(names[-1].split()) <= 4 and not names[-1].isdigit() else []
    for back in range(1, min(len(lines), 4) + 1):
        if names := _names(lines[-back], block, width, dialect):
            upper = _names(lines[-back - 1], block, width, dialect) if back < len(lines) else []
            if back > 1 and _are_units(lower := split(lines[1 - back], dialect.separator)):
                if not dialect.separator:
                    return _by_position(block, above, width) or names
                upper, names = names, lower + [""] * width
            if upper and _are_units(names):
                return [f"{a} ({b.strip('()[]')})" if b else a for a, b in zip(upper, names, strict=False)]
            return names
        if back == 1 and not dialect.separator and (names := _by_position(block, above, width)):
            return names
    return []


def _check_commas(block: Block, header: tuple[int, str], dialect: Dialect) -> None:
    names = split(header[1], ",")
    if dialect.separator != "," or not 0 < len(names) < len(block.first.cells):
        return
    if len(names) == 1 and len(block.first.cells) != 2:
        return
    is_whole = all(cell.isdigit() for cell in block.first.cells + block.last.cells)
    if is_whole and parse_heading(names[-1]).names_levels:
        raise InputError(
            f"The rows have more cells than line {header[0]} has names, as if commas were also decimal "
            "marks. Use one decimal mark throughout, and semicolons between the cells."
        )


def _are_units(names: list[str]) -> bool:
    return any(unit_in(name.strip("()[]")) for name in names) and not any(
        parse_heading(name).quantity for name in names
    )


def _names(line: str, block: Block, width: int, dialect: Dialect) -> list[str]:
    if dialect.separator and dialect.separator in line:
        names = split(line, dialect.separator)
        while len(names) > width and not names[-1]:
            names.pop()
        is_title = width > 2 and not any(names[1:]) and not parse_heading(names[0]).names_levels
        if len(names) >= width - 1 and not is_title and (len(names) <= width or not _PROSE.search(line)):
            lacks_counter = len(names) < width and not parse_heading(names[0]).counter
            if lacks_counter and block.first.cells[0] in ("0", "1"):
                names.insert(0, "")  # R gives the rows' names no heading
            return (names + [""] * width)[:width]
    ways = [split(line.strip(), "\t"), _PHRASE.findall(line), split(line, ","), split(line, ";")]
    if not _PROSE.search(line):
        ways.append(_words(line))
    return next((names for names in ways if len(names) == width), [])


def _words(line: str) -> list[str]:
    """Split a header at single spaces. A unit belongs to the name before it."""
    names: list[str] = []
    for word in split(line, ""):
        joins = word[:1] in "([/" or unit_in(word) or word.lower() in ("in", "no", "no.", "number", "part")
        if names and (joins or word.lower() == "factor" or names[-1].lower() in ("angular", "natural")):
            names[-1] += f" {word}"
        else:
            names.append(word)
    return names


def _by_position(block: Block, above: list[tuple[int, str]], width: int) -> list[str]:
    """Give each phrase of a header with gaps, or of several lines, to the column that it stands over."""
    row, spans, start = without_timestamp(block.first_text).expandtabs(), [], 0
    for cell in block.first.cells:
        start = row.find(cell, start)
        if start < 0:
            return []
        spans.append((start, start + len(cell)))
        start += len(cell)
    if len(spans) != width or ("\t" in block.first_text and len(above) == 1) or width > 100:
        return []
    names, below = [""] * width, above[-1][0]
    for number, line in reversed(above[-4:]):
        phrases = list(_PHRASE.finditer(line.expandtabs()))
        if number < below - 1 or (len(phrases) < 2 and not _are_units([line.strip()])):
            break
        below = number
        for phrase in reversed(phrases):
            overlaps = [min(end, phrase.end()) - max(begin, phrase.start()) for begin, end in spans]
            column = overlaps.index(max(overlaps))
            names[column] = f"{phrase[0]} {names[column]}".strip()
    return names if sum(map(bool, names)) > 1 else []
