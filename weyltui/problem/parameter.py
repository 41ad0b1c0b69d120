"""The declaration of a number that the user can set. Its flag, row, sweep and saved form follow from it."""

import math
from bisect import bisect
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass
from typing import Protocol

from weyltui.core.support import InputError
from weyltui.problem.flag import SIZE_GROUP, Flag
from weyltui.problem.ranges import Range
from weyltui.units import ANGLE, MASS, Kind, format_mass, format_number, parse_number, tidy

LARGE_STEPS = (10, 20, 50)
SMALL_STEPS = (10, 11, 12, 13, 14, 15, 16, 18, 20, 22, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 90)


class Numbers(Protocol):
    """The other numbers of a problem, on which a parameter's steps may depend."""

    @property
    def numbers(self) -> Mapping[str, float]: ...
    def window_like(self, name: str) -> tuple[float, float]: ...


@dataclass(frozen=True)
class Parameter:
    name: str  # with - for _, this is its flag
    symbol: str  # the label of its row in the explorer
    help: str  # what it means, for --help and for the explorer's line of explanation
    kind: Kind | None = None  # reads and writes its unit; None for a plain number
    _: KW_ONLY
    default: float | None = None  # its value when only another parameter of its material is given
    least: float = 1e-60  # the range in which it may lie
    most: float = 1e30
    increment: float = 0.0  # what a key adds to it; 0 for steps through round values such as 1.1, 1.2, …
    example: str = "2.1"  # a value to suggest in messages
    placeholder: str = "X"  # stands for its value in --help
    group: str = SIZE_GROUP  # its heading in --help
    other_name: str = ""  # a second flag for it
    stands_for: tuple[str, float] | None = None  # another parameter, and the factor that converts to it

    @property
    def flag(self) -> Flag:
        return Flag(self.name, self.placeholder, self.help, self.group, other_name=self.other_name)

    @property
    def column(self) -> str:
        """The name of its column in a file, which ends in the unit."""
        base = self.kind.base.lower().replace("1/", "per/").replace("/", "_") if self.kind else ""
        return f"{self.name}_{base}" if base and self.kind is not ANGLE else self.name

    @property
    def hint(self) -> str:
        return f"such as {self.kind.examples if self.kind else self.example}"

    def parse(self, typed: str) -> float:
        return self.kind.parse(typed) if self.kind else parse_number(typed)

    def read(self, typed: str) -> tuple[str, float]:
        """Return the name and the value under which a problem holds this text."""
        name, factor = self.stands_for or (self.name, 1.0)
        return name, factor * self.parse(typed)

    def check(self, value: float) -> None:
        if not self.least <= value <= self.most:
            allowed = "a positive number" if 0 < self.least < 1e-20 else f"{self.least:g} to {self.most:g},"
            raise InputError(
                f"{self.name} = {value:g} is out of range. Use {allowed} such as {self.example}."
            )

    def with_unit_of(self, typed: str, shown: float) -> str:
        """Give a bare number the unit in which the value that it replaces was shown, if it needs a unit."""
        if is_plain_number(typed):
            try:
                self.parse(typed)
            except InputError:
                return f"{typed} {self.format(shown, 15).partition(' ')[2]}"
        return typed

    def format(self, value: float, digits: int = 17) -> str:
        if self.kind is MASS:
            return format_mass(value, digits)
        if self.kind and self.kind is not ANGLE:
            return self.kind.format(value, digits)
        return format_number(value, digits)

    def step(self, problem: Numbers, direction: int, large: bool = False) -> float | None:
        """Return the next round value up or down, or None at the end of the range."""
        value = problem.numbers[self.name]
        if self.increment:
            size = self.increment * (4 if large else 1)
            multiples = [tidy((round(value / size) + shift) * size) for shift in (-1, 0, 1)]
            return next_beyond([one for one in multiples if self.least <= one <= self.most], value, direction)
        # The value is rounded in the unit that is shown, which for a mass is no power of ten.
        unit = self.format(value, 6).partition(" ")[2]
        shown = value / self.parse(f"1 {unit}")
        near = neighbours(round_values(LARGE_STEPS if large else SMALL_STEPS, shown), shown)
        return next_beyond([self.parse(f"{one!r} {unit}") for one in near], value, direction)

    def suggested_range(self, problem: Numbers) -> Range:
        """Return a range that shows what the parameter does, and that holds its present value."""
        value = problem.numbers[self.name]
        if self.increment:
            start, stop = tidy(value - 10 * self.increment), tidy(value + 10 * self.increment)
            return Range(self.name, max(start, self.least), min(stop, self.most), 21)
        return Range(self.name, tidy(value / 2), 2 * value, 31)


def is_plain_number(typed: str) -> bool:
    with suppress(InputError):
        parse_number(typed)
        return True
    return False


def round_values(mantissas: tuple[int, ...], around: float) -> list[float]:
    power = math.floor(math.log10(around))
    return [float(f"{m}e{exponent - 1}") for exponent in range(power - 1, power + 2) for m in mantissas]


def round_step(span: float) -> float:
    """Return the largest of 1, 2, 5, 10, … that is at most `span`."""
    return max(value for value in round_values(LARGE_STEPS, span) if value <= span * (1 + 1e-6))


def neighbours(values: list[float], value: float) -> list[float]:
    place = bisect(values, value)
    return values[max(place - 2, 0) : place + 2]


def next_beyond(values: Sequence[float], value: float, direction: int, slack: float = 1e-9) -> float | None:
    beyond = [one for one in values if direction * (one - value) > slack * abs(value)]
    return float(min(beyond, key=lambda one: abs(one - value))) if beyond else None
