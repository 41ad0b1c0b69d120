"""Telling which point of a sweep a stored row belongs to."""

import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any

from weyltui.core.support import InputError
from weyltui.problem.problem import Problem
from weyltui.problem.sweep import Row, given_columns, smooth_columns
from weyltui.units import quoted

_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,3})?")

# Cheap to recompute and quick to change with any parameter, so they tell rounded rows apart.
_WITNESSES = ("weyl", "slope_theory", "area")
# Spaces and apostrophes between thousands. The surrogates are their bytes in the usual code pages.
_GAPS = " '’\xa0\u2009\u202f\udca0\udc92\udcca\udcd5\udcff"


def _plain(cell: str, decimal_comma: bool) -> str:
    """Return a spreadsheet's number with a decimal point, and with nothing between its thousands."""
    text, between = cell.strip().replace("−", "-"), f"[{_GAPS}{'.' if decimal_comma else ','}]"
    # India groups by twos, after the first three.
    if whole := re.match(
        rf"[+-]?[1-9][0-9]{{0,2}}({between}[0-9]{{2,3}})*{between}[0-9]{{3}}(?![0-9])", text
    ):
        text = re.sub(between, "", whole[0]) + text[whole.end() :]
    return text.replace(",", ".") if decimal_comma else text


def has_decimal_comma(cells: Iterable[str]) -> bool:
    """Tell whether the cells use a decimal comma. A number such as 3,719 does not decide that."""
    unread = (cell for cell in cells if "," in cell and not _NUMBER.fullmatch(_plain(cell, False)))
    return any(_NUMBER.fullmatch(_plain(cell, True)) for cell in unread)


class Matcher:
    """The search for the point that a row belongs to, though its numbers may have been rounded."""

    def __init__(self, points: Sequence[Problem], decimal_comma: bool) -> None:
        self._points, self._decimal_comma = points, decimal_comma
        self._given = [given_columns(point) for point in points]
        self._key = max(self._given[0], key=lambda name: len({given[name] for given in self._given}))
        self._sorted = sorted((given[self._key], place) for place, given in enumerate(self._given))
        self.done: set[int] = set()

    def _span(self, name: str, cell: str) -> tuple[float, float]:
        """Return the values that round to a cell."""
        text = _plain(cell, self._decimal_comma)
        if not _NUMBER.fullmatch(text):
            raise InputError(f"{name} is {quoted(cell)}, which is not a plain number")
        value = float(text)
        slack = float(Decimal("0.5").scaleb(int(Decimal(text).as_tuple().exponent))) + 2e-14 * abs(value)
        return value - slack, value + slack

    def _misfit(self, expected: Mapping[str, Any], cells: Mapping[str, str]) -> str:
        for name, value in expected.items():
            if isinstance(value, str):
                fits = cells[name].lower() == value
            else:
                low, high = self._span(name, cells[name])
                fits = low <= value <= high
            if not fits:
                return f"{name} is {quoted(cells[name])}, but this sweep has {value}"
        return ""

    def _witnesses(self, place: int) -> Row:
        with suppress(InputError):
            row = smooth_columns(self._points[place])
            return {name: row[name] for name in _WITNESSES if row.get(name) is not None}
        return {}

    def find(self, cells: Mapping[str, str]) -> int:
        near = self._sorted
        if len(near) > 1:
            low, high = self._span(self._key, cells[self._key])
            near = near[bisect_left(near, (low, -1)) : bisect_right(near, (high, math.inf))]
        if not near:
            fixed = {name: value for name, value in self._given[0].items() if isinstance(value, str)}
            raise InputError(
                self._misfit(fixed, cells) or f"{self._key} = {cells[self._key]} is not a point of this sweep"
            )
        misfits = {
            place: self._misfit(self._given[place], cells) or self._misfit(self._witnesses(place), cells)
            for _, place in near
        }
        fitting = [place for place, misfit in misfits.items() if not misfit]
        if not fitting:
            raise InputError(misfits[near[0][1]])
        if len(fitting) > 1:
            fitting = [
                place for place in fitting if str(self._given[place][self._key]) == cells[self._key]
            ] or fitting
        if any(self._given[place] != self._given[fitting[0]] for place in fitting):
            raise InputError(f"{self._key} = {cells[self._key]} is rounded too far to tell the points apart")
        return next((place for place in fitting if place not in self.done), fitting[0])

    def add(self, cells: Mapping[str, str]) -> None:
        self.done.add(self.find(cells))
        self._check_count(cells)

    def _check_count(self, cells: Mapping[str, str]) -> None:
        count = _plain(cells["count"], self._decimal_comma)
        if not count and not cells["error"]:
            raise InputError("a row has neither a count nor an error message")
        if count:
            low, high = self._span("count", count)
            # A spreadsheet keeps 15 digits, and pads with zeros.
            padded = low > 1e15 and count.endswith("0" * (len(count) - 15))
            padded = padded and len(_plain(cells["weyl"], self._decimal_comma).partition("e")[0]) < 17
            if padded or ("e" in count.lower() and high - low > 1.5):
                raise InputError(f"the count was rounded to {count}")
