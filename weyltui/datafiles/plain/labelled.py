"""Gathers values that stand on lines of their own, such as "frequency = 2.4 GHz", among other lines."""

import re
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from weyltui.core.support import Floats
from weyltui.datafiles.headings import parse_heading, unit_in
from weyltui.datafiles.plain.cells import Dialect, parse_row, without_timestamp
from weyltui.datafiles.table import Column, Table, rises

_LINE = re.compile(
    r"[\s\"]{0,80}(?:(?i:mode)"
    r" {0,4}#?\d{1,9}\W{1,4})?(?P<label>[^\W\d][^\d=:\[#]{0,40}?(?:\[\D{1,9}\])?)[\s\"]{0,40}"
    r"(?:[\[(_#]? {0,4}(?P<index>\d{1,9}) {0,4}[\])]?\s{0,8}[=:]|[=:]|\s(?=[-+]?\d{0,20}[.,]\d))"
    r"[\s,;]{0,40}(?P<value>[-+(]?\.?\d.{0,200})"
)
_FILLER = re.compile(
    r"mode|eigen|computed|found|real|part|re|resonan\w+|natural|angular|wave|number|value|no|in"
)
_FEWEST = 3


@dataclass(frozen=True)
class _Value:
    line: int
    index: int | None
    value: float
    unit: str


def _names_levels(label: str) -> bool:
    """Tell whether a label names a level and nothing else, unlike "target frequency"."""
    words = [word for word in re.findall(r"[^\W\d_][\w/]*", label) if not unit_in(word)]
    words = [word for word in words if not _FILLER.fullmatch(word.lower())]
    meaning = parse_heading(label)
    return bool(meaning.quantity) and meaning.names_levels and all(parse_heading(w).quantity for w in words)


def _array(values: list[_Value]) -> Floats:
    return np.array([one.value for one in values])


def _lists(values: list[_Value]) -> list[list[_Value]]:
    """Split the values where the count or the values themselves start again."""
    lists = [values[:1]]
    for one in values[1:]:
        first, last = lists[-1][0], lists[-1][-1]
        if one.index is not None and last.index is not None:
            starts_again = one.index <= last.index
        else:
            is_back = (
                abs(one.value - first.value) < 0.1 * (last.value - first.value) and one.value < last.value
            )
            starts_again = is_back and len(lists[-1]) >= _FEWEST and rises(_array(lists[-1]))
        if starts_again:
            lists.append([])
        lists[-1].append(one)
    return lists


def _labelled_tables(lines: list[str], numbers: list[int], dialect: Dialect) -> list[Table]:
    found: dict[str, list[_Value]] = defaultdict(list)
    judged: dict[str, bool] = {}
    for line, number in zip(lines, numbers, strict=True):
        match = _LINE.match(without_timestamp(line))
        if not match:
            continue
        label = match["label"].strip()
        if label not in judged:
            judged[label] = _names_levels(label)
        if judged[label]:
            row = parse_row(match["value"], Dialect(dialect.separator.strip(",\t"), dialect.mark))
            if row.kinds.startswith("n"):
                index = int(match["index"]) if match["index"] else None
                found[label].append(_Value(number, index, row.values[0], row.words.get(0, "")))
    # Labels that occur equally often describe the same modes, so they become columns of one table.
    groups: dict[tuple[int, int], list[tuple[str, list[_Value]]]] = defaultdict(list)
    for label, values in found.items():
        for place, one_list in enumerate(_lists(values)):
            if len(one_list) >= _FEWEST:
                groups[place, len(one_list)].append((label, one_list))
    return [_table(group) for group in groups.values()]


def _table(group: list[tuple[str, list[_Value]]]) -> Table:
    columns = tuple(
        Column(at, label, _array(values), np.array([one.unit for one in values], object))
        for at, (label, values) in enumerate(group, 1)
    )
    lines = np.array([one.line for one in group[0][1]])
    note = f"The lines that begin with '{group[0][0]}' were gathered into one table."
    return Table(columns, lines, np.zeros(len(lines), bool), notes=(note,))


def with_labelled_values(
    tables: list[Table], lines: list[str], numbers: list[int], dialect: Dialect
) -> list[Table]:
    """Replace the tables that mix labelled levels with other numbers, or that break them into pieces."""
    gathered = _labelled_tables(lines, numbers, dialect)
    if not gathered:
        return tables
    taken = set(np.concatenate([table.lines for table in gathered]).tolist())
    touched = [table for table in tables if not taken.isdisjoint(table.lines.tolist())]
    clean = [table for table in touched if len(table.lines) >= _FEWEST and taken >= set(table.lines.tolist())]
    if sum(len(table.lines) for table in clean) == len(taken):
        return tables
    others = [table for table in tables if table not in touched]
    named = [len(t.lines) for t in others if any(column.meaning.names_levels for column in t.numeric)]
    if max(named, default=0) > max(len(table.lines) for table in gathered):
        return tables
    return sorted([*others, *gathered], key=lambda table: table.lines[0])
