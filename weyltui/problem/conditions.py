"""The temperature, the particles and the piston's gap, which only gases, shells and the vacuum need."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from weyltui.core.support import EMPTY, FrozenDict, InputError
from weyltui.core.thermal.kinds import ENSEMBLES, GRAND, MOST_PARTICLES, STATISTICS
from weyltui.problem.flag import Flag, Texts, naming_option
from weyltui.problem.parameter import Numbers, Parameter, next_beyond, round_values
from weyltui.problem.ranges import Range
from weyltui.problem.waves import Wave
from weyltui.units import (
    LENGTH,
    PURE,
    TEMPERATURE,
    Kind,
    choose,
    decimal_text,
    parse_number,
    parse_whole,
    tidy,
)

GAS_GROUP = "gases and the vacuum"


@dataclass(frozen=True, kw_only=True)
class _Particles(Parameter):
    def format(self, value: float, digits: int = 17) -> str:
        return decimal_text(value, digits)

    def step(self, problem: Numbers, direction: int, large: bool = False) -> float | None:
        value = problem.numbers[self.name]
        values = round_values((10,) if large else (10, 20, 50), value)
        if not large and value + direction <= 200:  # small numbers go one by one, to find the closed shells
            values = [math.floor(value) + shift for shift in (-1, 0, 1)]
        return next_beyond([one for one in values if self.least <= one <= self.most], value, direction)

    def suggested_range(self, problem: Numbers) -> Range:
        value = problem.numbers[self.name]
        if value <= 200:
            return Range(self.name, 1.0, 2.0 * math.ceil(value), 2 * math.ceil(value))
        return Range(self.name, tidy(value / 100), min(tidy(100 * value), self.most), 21, log=True)


@dataclass(frozen=True, kw_only=True)
class _Temperature(Parameter):
    def parse(self, typed: str) -> float:
        if self.kind is not PURE:
            return super().parse(typed)
        try:
            return parse_number(typed)
        except InputError:
            TEMPERATURE.parse(typed)
        raise InputError(
            "A temperature with a unit needs real sizes and a wave, such as --wave electron. "
            "Add those, or use a plain number."
        )

    def suggested_range(self, problem: Numbers) -> Range:
        value = problem.numbers[self.name]
        return Range(self.name, tidy(value / 10), 2 * value, 39)


GAS_TEMPERATURE = _Temperature(
    "temperature", "T", "the temperature of the gas", TEMPERATURE, placeholder="T", group=GAS_GROUP
)
PARTICLES = _Particles(
    "particles",
    "particles",
    "the number of particles",
    least=1,
    most=MOST_PARTICLES,
    example="1000 or 1e23",
    placeholder="N",
    group=GAS_GROUP,
)
GAP = Parameter(
    "gap",
    "gap",
    "the distance from a piston to the end of its tube",
    LENGTH,
    placeholder="D",
    group=GAS_GROUP,
)
CONDITIONS = {one.name: one for one in (GAS_TEMPERATURE, PARTICLES, GAP)}
STATISTICS_FLAG = Flag(
    "statistics", "NAME", ", ".join(STATISTICS) + "; the default follows from the wave", GAS_GROUP
)
SPIN_FLAG = Flag(
    "spin_states", "G", "the states of each particle's spin (2 for fermions, and else 1)", GAS_GROUP
)
ENSEMBLE_FLAG = Flag("ensemble", "NAME", "grand (the default), or for bosons canonical", GAS_GROUP)
GAS_FLAGS = (GAS_TEMPERATURE.flag, PARTICLES.flag, STATISTICS_FLAG, SPIN_FLAG, ENSEMBLE_FLAG)
CONDITION_FLAGS = (*GAS_FLAGS, GAP.flag)


def condition_parameter(name: str, wave: Wave, length: Kind | None) -> Parameter:
    if name == GAP.name:
        return replace(GAP, kind=length or PURE)
    return (
        replace(GAS_TEMPERATURE, kind=PURE) if name == GAS_TEMPERATURE.name and not wave else CONDITIONS[name]
    )


@dataclass(frozen=True)
class Conditions:
    numbers: FrozenDict[float] = EMPTY
    statistics: str = ""
    spin_states: int | None = None
    ensemble: str = GRAND

    @classmethod
    def of(cls, texts: Texts, numbers: Mapping[str, float]) -> "Conditions":
        found = cls(FrozenDict({name: numbers[name] for name in CONDITIONS if name in numbers}))
        if STATISTICS_FLAG.name in texts:
            found = replace(
                found, statistics=choose(texts[STATISTICS_FLAG.name], STATISTICS, "kind of statistics")
            )
        if ENSEMBLE_FLAG.name in texts:
            found = replace(found, ensemble=choose(texts[ENSEMBLE_FLAG.name], ENSEMBLES, "ensemble"))
        if SPIN_FLAG.name in texts:
            with naming_option(SPIN_FLAG.name):
                found = replace(found, spin_states=parse_whole(texts[SPIN_FLAG.name], 1, 1000))
        return found

    def changed(self, numbers: Mapping[str, float]) -> "Conditions":
        return replace(self, numbers=self.numbers.changed(numbers)) if self.numbers else self

    def with_numbers(self, **numbers: float | None) -> "Conditions":
        """Add these numbers, or with None remove them."""
        merged = {**self.numbers, **numbers}
        kept = {name: value for name in CONDITIONS if (value := merged.get(name)) is not None}
        return replace(self, numbers=FrozenDict(kept))

    @property
    def texts(self) -> dict[str, str]:
        return {
            STATISTICS_FLAG.name: self.statistics,
            SPIN_FLAG.name: str(self.spin_states or ""),
            ENSEMBLE_FLAG.name: "" if self.ensemble == GRAND else self.ensemble,
        }
