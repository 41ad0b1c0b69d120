"""Decides which lines are rows, and where one table ends and the next begins."""

import re
from functools import lru_cache

import numpy as np

from weyltui.core.support import LimitError
from weyltui.datafiles.headings import parse_heading
from weyltui.datafiles.plain.blocks import Block
from weyltui.datafiles.plain.cells import COMMENT, Dialect, Row, parse_cell, parse_row, without_timestamp
from weyltui.datafiles.plain.dialect import shortened
from weyltui.datafiles.table import MAX_COLUMNS, Hints, check_tables, check_width

MAX_TEXT_LINES = 200_000
_SMALLEST_BATCH, _LARGEST_BATCH = 32, 4096
_LONG_LOG = 2000  # lines of text
_SUMMARY = re.compile(r"(?i)(grand |sub)?(totals?|sum|mean|average|median|min|max|count|std)\b")
_FACTOR = re.compile(r"\s*(1\.0+e[-+]\d{1,3}) {1,8}\*\s*")
_ELLIPSIS = re.compile(r"(?:^|[\s,;])(?:\.\.\.?|…|⋮|<<\d{1,9}>>)(?:$|[\s,;])")
_ONES = bytes.maketrans(b"0123456789", b"1" * 10)
Text = list[tuple[int, str]]


def find_blocks(
    lines: list[str], numbers: list[int], dialect: Dialect, hints: Hints
) -> tuple[list[Block], Text]:
    """Return the tables and the text outside them. The `lines` are not blank, and have these `numbers`."""
    blocks: list[Block] = []
    text_lines: Text = []
    gap: Text = []
    at = streak = careful_until = 0
    batch = _SMALLEST_BATCH
    while at < len(lines):
        if streak >= 10 and at >= careful_until:
            # The last line is left out, because it may be cut short.
            end = min(at + batch, len(lines) - 1)
            if end > at + 1 and blocks[-1].add_many(lines[at:end], numbers[at:end], dialect):
                blocks[-1].last = parse_row(lines[end - 1], dialect)
                at, batch = end, min(2 * batch, _LARGEST_BATCH)
                continue
            if batch > _SMALLEST_BATCH:  # close in on the irregular line
                batch //= 4
                continue
            careful_until = end
        line, block = lines[at], blocks[-1] if blocks else None
        following = lines[at + 1] if at + 1 < len(lines) else ""
        if gap and len(text_lines) > _LONG_LOG and _is_text_by_its_form(line, following, block, dialect):
            row = None
        else:
            row = _candidate(line, dialect)
        if row is None or not _is_row(row, block, bool(gap), following, dialect, hints):
            gap.append((numbers[at], line[:2000]))
            text_lines.append(gap[-1])
            streak = 0
        else:
            left_out = numbers[at] if "t" in row.kinds and _has_ellipsis(line) else 0
            if block and len(gap) == 1 and _has_ellipsis(gap[0][1]):
                block.left_out = left_out = gap[0][0]
            parted = bool(gap) or (at > 0 and numbers[at] > numbers[at - 1] + 1)
            if block is None or _starts_anew(row, block, gap, parted, following, dialect, hints):
                block = Block(gap, row, line[:2000], row, _factor(gap))
                blocks.append(block)
                streak = 0
            else:
                block.between += gap
                _check_wide_row(row, block, hints)
            block.add(row, numbers[at])
            block.left_out = block.left_out or left_out
            gap, streak = [], streak + 1
        check_tables(len(blocks))
        if len(text_lines) > MAX_TEXT_LINES:
            raise LimitError(
                f"It has more than {MAX_TEXT_LINES:,} lines of text, "
                "which is the limit. Copy the table into a file of its own."
            )
        at += 1
    return blocks, text_lines


def _has_ellipsis(line: str) -> bool:
    return bool(_ELLIPSIS.search(line)) and not re.search("[A-Za-z]{3}", line)


def _check_wide_row(row: Row, block: Block, hints: Hints) -> None:
    """Refuse a table with too many columns at once. Long rows are allowed if they are one sorted list."""
    if len(row.values) > MAX_COLUMNS and len(block.last.values) > MAX_COLUMNS and not hints.one_list:
        values = np.array(block.last.values + row.values)
        values = values[np.isfinite(values)]
        if hints.columns or not ((values[1:] >= values[:-1]).all() or (values[1:] <= values[:-1]).all()):
            check_width(len(row.values))


@lru_cache(maxsize=4096)
def _pattern(form: bytes, dialect: Dialect) -> str:
    row = _candidate(form.decode(), dialect)
    return row.pattern if row else ""


def _is_text_by_its_form(line: str, following: str, block: Block | None, dialect: Dialect) -> bool:
    """Pass over the lines of a long log quickly: most of them differ only in their digits."""
    own, after = (_pattern(text[:2000].encode().translate(_ONES), dialect) for text in (line, following))
    if not own:
        return True
    is_alone = own != after and not (block and own == block.last.pattern)
    return is_alone and own[0] == "t" and not (dialect.separator and len(own) == len(after))


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(COMMENT)


def _candidate(line: str, dialect: Dialect) -> Row | None:
    if is_comment(line) and not re.match(r"\s*#(N/A|[A-Z/0]{3,6}[!?]|\d)", line):
        return None
    if "*" in line and len(line) < 200 and _FACTOR.fullmatch(line):
        return None
    if len(line) > 2000 and set(parse_row(shortened(line), dialect).kinds) <= {"t", "_"} and _is_wide(line):
        return None
    row = parse_row(line, dialect)
    return row if "n" in row.kinds or "?" in row.kinds else None


def _is_wide(line: str) -> bool:
    return not re.search(r"\d", line) or sum(map(line.count, ",; \t")) > 10 * MAX_COLUMNS


def _is_row(
    row: Row, block: Block | None, parted: bool, following: str, dialect: Dialect, hints: Hints
) -> bool:
    """Tell a row from a sentence with numbers in it: a row with words must be like its neighbours."""
    kinds = row.kinds
    if "n" not in kinds:  # NaN is a row, and a rule of stars or dashes is not
        is_rule = not "".join(row.cells).strip("-*")
        return "t" not in kinds and not (
            is_rule and (block is None or parted or len(kinds) != len(block.last.kinds))
        )
    if "t" not in kinds:
        return not (block is None and row.cells == ["", "0"])  # the header of a pandas Series
    lead = kinds.lstrip("_")[0]
    if lead == "t" and _SUMMARY.match(row.cells[kinds.find("t")]):
        return False
    if hints.one_list and lead == "n":
        return True
    if block and row.pattern == block.last.pattern:
        return True
    has_same_label = block and not parted and lead == "t" and row.cells[0] == block.last.cells[0]
    is_continued = block and has_same_label and len(block.lines) > 1
    if block and is_continued and row.pattern.startswith(block.last.pattern.rstrip("t")):
        return True  # it has a remark after its numbers
    if block and not parted and lead == block.first.kinds.lstrip("_")[0]:
        if len(kinds) == len(block.first.kinds) and (lead == "n" or dialect.separator):
            return True
        if lead == "n" and kinds.count("n") >= block.first.kinds.count("n") and not _is_count(row):
            return True
    if lead == "n" and kinds.count("n") >= kinds.count("t") and not _is_count(row):
        return True
    after = _candidate(following, dialect)
    if after and dialect.separator and len(kinds) == len(after.kinds):
        shared = sum(ours == theirs == "n" for ours, theirs in zip(kinds, after.kinds, strict=True))
        if kinds[:2] == after.kinds[:2] or 2 * shared > after.kinds.count("n"):
            return True
    return after is not None and after.pattern == row.pattern


def _is_count(row: Row) -> bool:
    """Tell whether the row is like "10 modes"."""
    return row.kinds.count("n") == 1 and row.cells[row.kinds.find("n")].isdigit()


def _starts_anew(
    row: Row, block: Block, gap: Text, parted: bool, following: str, dialect: Dialect, hints: Hints
) -> bool:
    other_width = len(row.kinds) != len(block.last.kinds) and len(row.kinds) != len(block.first.kinds)
    other_start = (row.kinds[0] == "t") != (block.last.kinds[0] == "t")
    if other_start and other_width and not hints.one_list:
        return True
    if not parted:
        return False
    text = [without_timestamp(line).strip() for _, line in gap]
    titles = [line for line in text if re.search(r"[^\W\d]{2}|^[^\W\d]\b", line) and not line[0].isdigit()]
    if _factor(gap) != 1:
        return True
    if not titles:
        if hints.one_list or hints.columns:
            return False
        if other_width and not gap:
            after = _candidate(following, dialect)
            return after is not None and after.pattern == row.pattern
        return len(row.kinds) > 1 and _counts_again(row, block)
    seen = {without_timestamp(line).strip() for _, line in block.above[-8:]}
    if other_width or other_start or _counts_again(row, block):
        return True
    if all(map(is_comment, titles)):
        return block.rising and len(block.lines) > 1 and row.lead < block.last.lead and not hints.columns
    # A header that a page break repeats, or a warning among the rows, does not end the table.
    if any(line not in seen and len(line) < 60 and parse_heading(line).names_levels for line in titles[-2:]):
        return not (row.lead == block.last.lead + 1 and len(row.kinds) > 1)
    goes_on = row.lead > block.last.lead or (row.lead == block.last.lead and not row.lead.is_integer())
    return not goes_on and (block.rising or bool(seen & {*titles}))


def _counts_again(row: Row, block: Block) -> bool:
    counted = block.last.lead - block.first.lead + 1 == len(block.lines) > 1
    return counted and row.lead == block.first.lead and row.lead in (0, 1)


def _factor(gap: Text) -> float:
    """Return the common factor that MATLAB prints above the numbers, or 1."""
    for _, line in gap[-2:]:
        match = _FACTOR.fullmatch(line) if len(line) < 200 else None
        if match and (found := parse_cell(match[1], ".")):
            return found[0]
    return 1.0
