"""The kinds of quantity: how each is read from text, and written."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction

from weyltui.core.support import InputError
from weyltui.units.errors import Malformed, Refusal, UnknownName, ambiguous, quoted
from weyltui.units.expression import Expression, Reading, check_text
from weyltui.units.grammar import is_number
from weyltui.units.notations import spelled_out
from weyltui.units.numbers import decimal_text
from weyltui.units.quantity import INVERSES, PI, RADIANS, Dimension, Quantity, as_float, dimension
from weyltui.units.symbols import tokens_for
from weyltui.units.tokens import VULGAR, plain
from weyltui.units.vocabulary import (
    AVOGADRO,
    ELECTRONVOLT,
    HERTZ,
    JOULES,
    KELVINS,
    KILOGRAMS,
    LIGHT,
    METRES,
    PLANCK,
    PREFIXES,
    VELOCITY,
    Unit,
    constants,
    find,
    nearest,
)

_PER_METRE = dimension(m=-1)


class _OtherKind(Refusal):
    """The error for a text that is well formed, but of another dimension."""


@dataclass(frozen=True)
class Kind:
    name: str
    base: str
    examples: str
    prefixes: str  # those used for writing
    # Each dimension that it may be given in, and what one SI unit of that is in the base unit.
    sizes: Mapping[Dimension, Fraction] = field(default_factory=dict, compare=False, repr=False)
    # Names that mean something else elsewhere.
    senses: Mapping[str, str] = field(default_factory=dict, compare=False, repr=False)

    def prefixed(self, value: float) -> tuple[float, str]:
        """Return the size and name of the unit in which a value reads best."""
        units = sorted(
            (float(f"1e{PREFIXES[prefix]}"), prefix + self.base) for prefix in ["", *self.prefixes]
        )
        fitting = max((unit for unit in units if unit[0] <= abs(value) * (1 + 1e-9)), default=units[0])
        return fitting if value else (1.0, self.base)

    def format(self, value: float, digits: int = 17) -> str:
        """Format a value. With all 17 digits, `parse` gives the same float back."""
        size, name = self.prefixed(value)
        text = f"{decimal_text(value / size, min(digits, 15))} {name}"
        return text if digits < 17 or self.parse(text) == value else f"{decimal_text(value)} {self.base}"

    def parse(self, typed: str) -> float:
        """Return the value in the base unit."""
        advice = f"Write the {self.name} as in {self.examples}."
        try:
            return self._read(typed)[0]
        except UnknownName as fault:
            compound = bool(
                re.search(r"(?i)[/*^(]|-[1-3]|[a-z][23]$|\b(per|sq|square|cubic)\b", plain(typed))
            )
            if close := nearest(fault.name, tuple(self.sizes), compound):
                advice = (
                    f"The nearest known {'units are' if close[1:] else 'unit is'} {', '.join(close)}. "
                    f"{advice}"
                )
            line = f"{quoted(typed)} has an unknown unit, {quoted(fault.name)}. {advice}"
            if typed.strip() == fault.name:
                line = f"{quoted(typed)} is not {_a(self.name)}. Write it as in {self.examples}."
        except _OtherKind as fault:
            kinds = kinds_of(typed)
            line = f"{quoted(typed)} is {_a(kinds[0].name)}. {advice}" if kinds else fault.line(typed, advice)
        except Refusal as fault:
            line = fault.line(typed, advice)
        raise InputError(line)

    def unit_size(self, unit: str) -> float | None:
        """Return the size of a unit without a number, such as GHz or 1/cm, in the base unit."""
        names = re.sub(r"^1 ?/|\^ ?\(?-?[0-9]\)?|(?<=[^\W\d]|_)-?[0-3](?![0-9])", "", plain(unit))
        if not re.search(rf"(?i)[0-9{VULGAR}π+]|\bpi\b", names):
            with suppress(Refusal, InputError):
                size, has_unit = self._read(f"1 {unit}")
                return size if has_unit and size > 0 else None
        return None

    def _unit(self, name: str) -> Unit | None:
        return find(self.senses.get(name, name))

    def _read(self, typed: str) -> tuple[float, bool]:
        """Return the value, and whether it had a unit."""
        check_text(typed)
        if self == SPEED:  # 343 ms^-1 is not per millisecond
            typed = re.sub(r"(?<![a-z])([ck]?m|ft)(?=s(\^\(?)?[-−⁻][1¹])", r"\1 ", typed)
        words = spelled_out(tokens_for(typed, self.name), self._unit)
        if self == ANGLE and {"'", '"'} & {*words} and not {"°", "deg"} & {*words}:
            raise _OtherKind("has minutes without degrees")  # 14" alone is a length
        usual = Expression(words, self._unit).whole()
        units = [unit for word in words if (unit := self._unit(word))]
        if not any(is_number(word) or word in ("pi", "phi") for word in words) and (
            units and not any(unit.constant for unit in units)
        ):
            raise Malformed("has no number")
        if usual.pure and all(unit.dimension == RADIANS for unit in units):
            return self._bare(as_float(usual.value, 1e-300, 1e300), words, typed), False
        if (value := self._converted(usual, words)) is not None:
            return value, True
        for reading in (Reading.UNIT_BELOW, Reading.RATIO_BELOW):
            with suppress(Refusal):
                found = Expression(words, self._unit, reading).whole()
                spectroscopic = self == ENERGY and found.dimension == _PER_METRE
                if not spectroscopic and (value := self._converted(found, words)) is not None:
                    return value, True
        if usual.dimension == KELVINS:
            raise _OtherKind("is a temperature", "Write its energy as in kB*300K." if self == ENERGY else "")
        raise _OtherKind(f"does not have the dimension of {_a(self.name)}")

    def _bare(self, value: float, words: list[str], typed: str) -> float:
        if self == ANGLE and value and any(word == "pi" or word in INVERSES for word in words):
            text = plain(typed).strip()
            if len(text) > 40 or abs(value) > 1e9:
                text, value = "pi/3", math.pi / 3
            text = f"({text})" if {"+", "-"} & {*words[1:]} else text
            degrees = decimal_text(math.degrees(value), 12)
            raise ambiguous(f"An angle without a unit is in degrees, so write {text} rad or {degrees} deg.")
        # A speed can only mean m/s, and a mass this small only kg.
        if value == 0 or self in (SPEED, ANGLE) or (self == MASS and abs(value) < 1e-15):
            return value
        raise Refusal("has no unit", f"Write {_a(self.name)} as in {self.examples}.")

    def _converted(self, found: Quantity, words: list[str]) -> float | None:
        if found.dimension not in self.sizes:
            return None
        if self == ENERGY and found.dimension == _PER_METRE:
            # Only the spectroscopist's cm^-1 is surely 1/λ, and not 2π/λ.
            units = [unit.quantity for word in words if (unit := self._unit(word))]
            if "pi" in words or not all(unit in _SPECTROSCOPIC for unit in units):
                return None
        if self == FREQUENCY and found.dimension == HERTZ and "pi" not in words:
            hbar = find("hbar")
            if any(self._unit(word) == hbar for word in words):
                raise ambiguous(
                    "With hbar it would be an angular frequency, so divide an energy by h instead."
                )
        return as_float(found.value * self.sizes[found.dimension])


def _a(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


_ONE = Fraction(1)
_SPECTROSCOPIC = (Quantity(Fraction(1, 100), METRES), Quantity(Fraction(100), _PER_METRE))
_ENERGIES = {
    JOULES: 1 / ELECTRONVOLT,
    dimension(m=2, s=-2, kg=1, rad=1): 1 / ELECTRONVOLT,  # ħω
    dimension(m=2, s=-2, kg=1, mol=-1): 1 / (ELECTRONVOLT * AVOGADRO),
    _PER_METRE: PLANCK * LIGHT / ELECTRONVOLT,
}
_FREQUENCIES = {HERTZ: _ONE, dimension(s=-1, rad=1): 1 / (2 * PI)}
_MASSES = {KILOGRAMS: _ONE, dimension(kg=1, mol=-1): 1 / AVOGADRO}
_WAVENUMBERS = {_PER_METRE: _ONE, dimension(m=-1, rad=1): _ONE}
_EIGENVALUES = {dimension(m=-2): _ONE, dimension(m=-2, rad=2): _ONE}

LENGTH = Kind("length", "m", "7m, 10cm, 5nm or 12ft", "fpnµmk", {METRES: _ONE}, {"a.u.": "bohr"})
FREQUENCY = Kind("frequency", "Hz", "200Hz or 3GHz", "µmkMGTP", _FREQUENCIES)
ENERGY = Kind(
    "energy", "eV", "1eV, 15meV or 40MeV", "fpnµmkMG", _ENERGIES, dict.fromkeys(("a.u.", "au", "ha"), "Ha")
)
SPEED = Kind("speed", "m/s", "343, 343m/s or 1.5km/s", "", {VELOCITY: _ONE})
MASS = Kind("mass", "kg", "0.067me, 87u, 938MeV/c2 or 1e-27kg", "", _MASSES)
WAVENUMBER = Kind("wavenumber", "1/m", "5/m, 2 cm^-1 or 1.2/nm", "", _WAVENUMBERS)
EIGENVALUE = Kind("eigenvalue", "1/m2", "7/m2 or 2 cm^-2", "", _EIGENVALUES)
AREA = Kind("area", "m2", "12m2, 5cm^2 or 200 sq ft", "", {dimension(m=2): _ONE})
VOLUME = Kind("volume", "m3", "50m3, 2 litres or 900 cubic feet", "", {dimension(m=3): _ONE})
ANGLE = Kind("angle", "deg", "60, 60deg or pi/3 rad", "", {RADIANS: 180 / PI}, {"'": "arcmin", '"': "arcsec"})
FORCE = Kind("force", "N", "70N or 16lbf", "", {dimension(m=1, s=-2, kg=1): _ONE})
TENSION = Kind("tension", "N/m", "2000N/m", "", {dimension(s=-2, kg=1): _ONE})
LINE_DENSITY = Kind("mass per length", "kg/m", "0.4g/m", "", {dimension(m=-1, kg=1): _ONE})
SURFACE_DENSITY = Kind("mass per area", "kg/m2", "0.26kg/m2 or 260g/m2", "", {dimension(m=-2, kg=1): _ONE})
_KINDS = (LENGTH, FREQUENCY, ENERGY, SPEED, MASS, WAVENUMBER, EIGENVALUE, AREA, VOLUME, ANGLE)


def kinds_of(typed: str) -> list[Kind]:
    """Return the kinds that a text can be read as. A pure number has none."""
    kinds = []
    for kind in _KINDS:
        with suppress(Refusal, InputError):
            if kind._read(typed)[1]:
                kinds.append(kind)
    return kinds


def milli_warning(typed: str) -> str:
    """Warn of mhz and mev, since someone who ignores case may well mean mega."""
    match = re.search(rf"[\d.)π*/{VULGAR}] *m(?!Hz|eV)((?i:hz|ev))\b", plain(typed).replace("pi", "π"))
    if not match:
        return ""
    base = "Hz" if match[1].lower() == "hz" else "eV"
    return f"m{match[1]} is read as m{base}, where m means milli. For mega, write M{base}."


def format_mass(kilograms: float, digits: int = 17) -> str:
    c = constants()
    size, unit = (c.m_e, "me") if kilograms < 0.5 * c.m_u else (c.m_u, "u")
    text = f"{decimal_text(kilograms / size, min(digits, 15))} {unit}"
    return text if digits < 17 or MASS.parse(text) == kilograms else f"{decimal_text(kilograms)} kg"


LENGTH_UNITS = {"ft": 0.3048, "in": 0.0254, "cm": 0.01, "mm": 0.001}


@dataclass(frozen=True)
class _FixedUnit(Kind):
    """A kind of length that is written in one unit, whatever its size."""

    shown: str = "ft"

    def prefixed(self, value: float) -> tuple[float, str]:
        return LENGTH_UNITS[self.shown], self.shown


def length_in(unit: str) -> Kind:
    return _FixedUnit(**vars(LENGTH), shown=unit) if unit else LENGTH


def length_unit_of(typed: str) -> str:
    """Return the unit in which to show lengths like these, or an empty string for metres with a prefix."""
    spellings = {"ft": r"['′’]|(?<![a-z])(ft|feet|foot)(?![a-z])", "in": r"[\"″”]|(?<![a-z])in(ch|ches)?\b"}
    text = typed.lower().replace("''", '"')
    for unit, pattern in spellings.items():
        if re.search(pattern, text):
            return unit
    names = set(re.findall(r"(?<![a-zµ])[a-zµ]?m\b", text))
    return names.pop() if names in ({"cm"}, {"mm"}) else ""
