"""The part of the spectrum that is asked for."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from enum import Enum

from weyltui.core.support import InputError
from weyltui.problem.flag import WINDOW_GROUP, Texts, flag
from weyltui.problem.parameter import (
    LARGE_STEPS,
    SMALL_STEPS,
    Numbers,
    Parameter,
    neighbours,
    next_beyond,
    round_step,
    round_values,
)
from weyltui.problem.ranges import Range
from weyltui.problem.waves import Wave
from weyltui.units import (
    EIGENVALUE,
    ENERGY,
    FREQUENCY,
    LENGTH,
    OPTICAL,
    PURE,
    WAVENUMBER,
    Kind,
    format_number,
    kinds_of,
    parse_number,
    rounded,
)

DEFAULT_KAPPA = 20 * math.pi


class Variable(Enum):
    """What an end of the window is given as. The value is the prefix of its option, as in k_max."""

    KAPPA = "kappa_"
    WAVE = ""  # the wave's frequency or energy
    K = "k_"
    LAMBDA = "lambda_"

    @property
    def names(self) -> tuple[str, str]:
        return f"{self.value}min", f"{self.value}max"


@dataclass(frozen=True, kw_only=True)
class WindowEnd(Parameter):
    variable: Variable
    group: str = WINDOW_GROUP

    @property
    def is_start(self) -> bool:
        return self.name == self.variable.names[0]

    @property
    def hint(self) -> str:
        return super().hint if self.kind else "such as 50pi, 120 or 1e6"

    def read(self, typed: str) -> tuple[str, float]:
        if self.variable is Variable.LAMBDA and LENGTH in kinds_of(typed):
            raise InputError(
                "Here lambda is the eigenvalue k squared, not a wavelength. "
                f"Give a wavelength of light with --{self.name[-3:]}."
            )
        return super().read(typed)

    def for_units(self, wave: Wave, has_units: bool) -> "WindowEnd":
        if self.variable is not Variable.WAVE:
            return self if has_units or not self.kind else replace(self, kind=PURE)
        if not wave:
            raise InputError(
                f"{flag(self.name)} is a frequency or an energy. "
                f"Add --wave and sizes with units, or use --kappa-{self.name}."
            )
        if wave.is_particle:
            return replace(self, symbol=f"E {self.name}", kind=ENERGY)
        return replace(self, kind=OPTICAL) if wave.is_light else self

    def step(self, problem: Numbers, direction: int, large: bool = False) -> float | None:
        """Step through multiples of π if the window ends on one, and more finely in a narrow window."""
        value, (low, high) = problem.numbers[self.name], problem.window_like(self.name)
        is_kappa = self.variable is Variable.KAPPA
        suffix, unit = (
            ("π", math.pi) if is_kappa and format_number(value or high).endswith("π") else ("", 1.0)
        )
        if not self.is_start and high - low >= 0.5 * high:
            values = round_values(LARGE_STEPS if large else SMALL_STEPS, value / unit or 1.0)
            values = [one for one in values if not is_kappa or one > 10 or one.is_integer()]
        else:
            step = round_step((max(high - low, 1e-12 * high) / unit or 1.0) / (4 if large else 15))
            values = [rounded((round(value / unit / step) + shift) * step, 15) for shift in range(-2, 3)]
        near = [parse_number(f"{one!r}{suffix}") for one in neighbours(values, value / unit) if one >= 0]
        return next_beyond(near, value, direction, slack=1e-15)

    def suggested_range(self, problem: Numbers) -> Range:
        low, high = problem.window_like(self.name)
        step = (high - low or high or 1.0) / 40
        if self.is_start:
            return Range(self.name, low, low + 39 * step, 40)
        return Range(self.name, low + step, problem.numbers[self.name] or high or 1.0, 40)


def _ends(
    variable: Variable, symbol: str, kind: Kind | None, letter: str, *helps: str
) -> Iterator[WindowEnd]:
    for name, help in zip(variable.names[::-1], helps, strict=True):
        yield WindowEnd(name, f"{symbol} {name[-3:]}", help, kind, placeholder=letter, variable=variable)


_ALL = (
    *_ends(
        Variable.KAPPA,
        "κ",
        None,
        "K",
        "the highest wavenumber, for the shape scaled to unit volume or area",
        "the lowest wavenumber, for the shape scaled to unit volume or area",
    ),
    *_ends(
        Variable.WAVE,
        "f",
        FREQUENCY,
        "F",
        "the highest frequency or energy in the window, as in 200Hz or 3eV",
        "the lowest frequency or energy in the window",
    ),
    *_ends(
        Variable.K,
        "k",
        WAVENUMBER,
        "K",
        "the highest wavenumber k in the window, as in 5 or 5/m",
        "the lowest wavenumber k in the window",
    ),
    *_ends(
        Variable.LAMBDA,
        "λ",
        EIGENVALUE,
        "L",
        "the highest eigenvalue k^2 in the window",
        "the lowest eigenvalue k^2 in the window",
    ),
)
WINDOW = {end.name: end for end in _ALL}
STARTS, ENDS = zip(*(variable.names for variable in Variable), strict=True)


@dataclass(frozen=True)
class Window:
    start: float = 0.0
    end: float = DEFAULT_KAPPA
    start_variable: Variable = Variable.KAPPA
    variable: Variable = Variable.KAPPA  # that of the end

    @classmethod
    def of(cls, numbers: Mapping[str, float]) -> "Window":
        starts, ends = ([name for name in names if name in numbers] for names in (STARTS, ENDS))
        for names in (starts, ends):
            if names[1:]:
                raise InputError(
                    f"{flag(names[0])} and {flag(names[1])} set the same end of the window. Give only one."
                )
        variable = WINDOW[ends[0]].variable if ends else Variable.KAPPA
        window = cls(start_variable=WINDOW[starts[0]].variable if starts else variable, variable=variable)
        return window.changed(numbers)

    @property
    def names(self) -> tuple[str, str]:
        return self.start_variable.names[0], self.variable.names[1]

    @property
    def numbers(self) -> dict[str, float]:
        return dict(zip(self.names, (self.start, self.end), strict=True))

    def changed(self, numbers: Mapping[str, float]) -> "Window":
        return replace(
            self, start=numbers.get(self.names[0], self.start), end=numbers.get(self.names[1], self.end)
        )


def order_wavelengths(texts: Texts, numbers: dict[str, float]) -> None:
    """Sort the ends of a window of light, since a longer wave has a lower frequency."""
    kinds = {name: kinds_of(texts[name]) for name in Variable.WAVE.names if name in texts}
    if len(kinds) == 2 and any(found and FREQUENCY not in found for found in kinds.values()):
        numbers["min"], numbers["max"] = sorted((numbers["min"], numbers["max"]))
    elif LENGTH in kinds.get("min", ()) and not any(name in numbers for name in ENDS):
        numbers["max"] = numbers.pop("min")  # a lone wavelength can only be where the window ends
