"""Kinds of quantity that are read in a way of their own."""

from dataclasses import dataclass
from fractions import Fraction

from weyltui.core.support import InputError
from weyltui.units.errors import quoted
from weyltui.units.kinds import ENERGY, FREQUENCY, LENGTH, Kind, kinds_of
from weyltui.units.numbers import format_number, parse_number
from weyltui.units.vocabulary import BOLTZMANN, ELECTRONVOLT, KELVINS, LIGHT, PLANCK


@dataclass(frozen=True)
class _Pure(Kind):
    def parse(self, typed: str) -> float:
        try:
            return parse_number(typed)
        except InputError:
            if not kinds_of(typed):
                raise
        raise InputError(
            f"{quoted(typed)} has a unit, but the sizes have none. Give a unit to all of them, or to none."
        )

    def format(self, value: float, digits: int = 17) -> str:
        return format_number(value, digits)


@dataclass(frozen=True)
class _Optical(Kind):
    """A frequency, which may be given as a vacuum wavelength or a photon's energy."""

    def parse(self, typed: str) -> float:
        kinds = kinds_of(typed)
        if LENGTH in kinds:
            if (wavelength := LENGTH.parse(typed)) <= 0:
                raise InputError(f"{quoted(typed)} is not a positive wavelength. Use one such as 550nm.")
            return float(LIGHT) / wavelength
        if ENERGY in kinds:
            return ENERGY.parse(typed) * float(ELECTRONVOLT / PLANCK)
        return FREQUENCY.parse(typed)

    def format(self, value: float, digits: int = 17) -> str:
        return FREQUENCY.format(value, digits)


@dataclass(frozen=True)
class _Thermal(Kind):
    """A temperature, which may be given as the energy k_B·T."""

    def parse(self, typed: str) -> float:
        return ENERGY.parse(typed) / EV_PER_KELVIN if ENERGY in kinds_of(typed) else super().parse(typed)


EV_PER_KELVIN = float(BOLTZMANN / ELECTRONVOLT)
TEMPERATURE = _Thermal("temperature", "K", "300K, 40nK or 25meV", "nµm", {KELVINS: Fraction(1)})
PURE = _Pure("number", "", "2, pi or 1/3", "")
OPTICAL = _Optical("frequency", "Hz", "3GHz, 550nm or 2eV", FREQUENCY.prefixes)
