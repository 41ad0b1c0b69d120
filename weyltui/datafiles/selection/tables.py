"""Chooses the table of a file that holds the levels."""

import re

import numpy as np

from weyltui.core.support import Floats, InputError
from weyltui.datafiles.messages import counted, excerpt, listed
from weyltui.datafiles.plain.cells import without_timestamp
from weyltui.datafiles.selection.columns import columns_called, named_levels, quantity_of
from weyltui.datafiles.table import Document, Table, is_index, rises

_PASS = re.compile(r"(?i)\b(iter\w*|pass|final|converged|refine\w*|restart|cycle|step)\b")


def is_called(number: int, name: str, typed: str) -> bool:
    """Tell whether --table means this table. The names "Modes:2" and "run/f" also answer to Modes and f."""
    names = {name, name.rpartition(":")[0], re.split("[/.]", name)[-1]} - {""}
    return typed == str(number) or typed.casefold().lstrip("/") in map(str.casefold, names)


def _described(tables: list[Table]) -> str:
    def one(table: Table) -> str:
        name = f" '{excerpt(table.name)}'" if table.name else ""
        start = f" from line {table.lines[0]}" if table.place == "line" else ""
        return f"{table.number}{name} ({counted(len(table.lines), 'row')}{start})"

    return listed([one(table) for table in tables])


def choose_table(document: Document, typed: str, column: str, notes: list[str]) -> Table:
    """Return the table with the levels. `typed` and `column` are the options --table and --column."""
    tables = list(document.tables)
    if typed:
        named = [table for table in tables if table.name == typed]
        tables = named or [table for table in tables if is_called(table.number, table.name, typed)]
        if not tables:
            choices = _described(list(document.tables))
            raise InputError(f"--table '{excerpt(typed)}' matches no table of levels. Use one of {choices}.")
    if len(tables) == 1:
        return tables[0]
    candidates = [table for table in tables if not table.secondary] or tables
    is_known = all(table.levels_column for table in candidates)
    if not is_known:
        candidates = _likely_tables(candidates, column)
    if len(candidates) == 1:
        chosen, reason = candidates[0], "No other table seems to hold the results."
    elif _hold_the_same(candidates):
        chosen = max(reversed(candidates), key=lambda table: len(table.lines))
        reason = f"The same levels are printed in {len(candidates)} tables."
    elif not is_known and _are_passes(candidates, document):
        chosen, reason = candidates[-1], f"The last of {len(candidates)} similar tables was taken."
    else:
        raise InputError(f"It has several tables. Choose one with --table from {_described(candidates)}.")
    others = [table for table in (candidates if candidates[1:] else tables) if table is not chosen]
    notes.append(f"{reason} --table takes another: {_described(others)}.")
    return chosen


def _likely_tables(tables: list[Table], column: str) -> list[Table]:
    among = [table for table in tables if column and columns_called(table, column)]
    among = among or [table for table in tables if named_levels(table)]
    longest, longest_of_all = (max((len(t.lines) for t in some), default=0) for some in (among, tables))
    if not among or (longest <= 2 and longest_of_all > 4):
        among, longest = tables, longest_of_all
    # Settings and timings make tables of a row or two.
    among = [table for table in among if len(table.lines) > 2 or longest < 2 * len(table.lines)]
    return [table for table in among if not _is_no_spectrum(table)] or among


def _is_no_spectrum(table: Table) -> bool:
    """Tell whether a table holds settings, or only such things as residuals."""
    if named_levels(table):
        return False
    words = table.columns[0].words
    if words is not None and all(word[:1].isalpha() for word in words[:50]):
        return True
    return all(column.meaning.auxiliary or is_index(column.finite) for column in table.numeric)


def _levels(table: Table) -> Floats:
    if table.levels_column:
        return table.columns[table.levels_column - 1].finite
    columns = named_levels(table) or [column for column in table.numeric if not is_index(column.finite)]
    return (columns or table.numeric)[0].finite


def _hold_the_same(tables: list[Table]) -> bool:
    longest = max(map(_levels, tables), key=len)
    tolerance = 1e-7 * np.abs(longest).max(initial=0)
    with np.errstate(all="ignore"):
        lists = map(_levels, tables)
        return all(np.allclose(values, longest[: len(values)], rtol=1e-5, atol=tolerance) for values in lists)


def _are_passes(tables: list[Table], document: Document) -> bool:
    """Tell whether these are successive passes of one computation, and not the spectra of several."""
    if any(table.name for table in tables):
        return False
    before, last = _levels(tables[-2]), _levels(tables[-1])
    # A table that begins where the one before it ends is another part of the spectrum.
    if rises(before) and last.min() > np.median(before):
        return False
    kinds = {tuple(quantity_of(column) for column in named_levels(table)[:1]) for table in tables}
    is_log = sum(without_timestamp(line) != line for _, line in document.text_lines[:500]) > 2
    says_so = _PASS.search(" ".join(tables[-1].title[-4:]))
    same_title = all(t.title[-2:] == tables[0].title[-2:] and len(t.title) > 1 for t in tables)
    return len(kinds) == 1 and bool(is_log or says_so or same_title)
