"""The names of units and physical constants, and their sizes."""

from dataclasses import dataclass
from difflib import get_close_matches
from fractions import Fraction
from functools import cache
from typing import Any

from weyltui.units.errors import Refusal, ambiguous
from weyltui.units.quantity import PI, RADIANS, Dimension, Quantity, dimension

PREFIXES = {"f": -15, "p": -12, "n": -9, "µ": -6, "u": -6, "m": -3, "c": -2, "d": -1, "": 0}
PREFIXES |= {"k": 3, "M": 6, "G": 9, "T": 12, "P": 15}
_WORDS = {"f": "femto", "p": "pico", "n": "nano", "µ": "micro", "m": "milli", "c": "centi", "d": "deci"}
_WORDS |= {"": "", "k": "kilo", "M": "mega", "G": "giga", "T": "tera", "P": "peta"}
PREFIX_WORDS = tuple(filter(None, _WORDS.values()))

# The SI fixes these. They are floats, as in scipy.constants, so that both give the same last bit.
_LIGHT, _CHARGE = 299792458.0, 1.602176634e-19
LIGHT, ELECTRONVOLT = Fraction(_LIGHT), Fraction(_CHARGE)
PLANCK, AVOGADRO, BOLTZMANN = Fraction(6.62607015e-34), Fraction(6.02214076e23), Fraction(1.380649e-23)
_INCH, _POUND = Fraction("0.0254"), Fraction("0.45359237")

METRES, SECONDS, KILOGRAMS, KELVINS = dimension(m=1), dimension(s=1), dimension(kg=1), dimension(kelvin=1)
HERTZ, VELOCITY, JOULES = dimension(s=-1), dimension(m=1, s=-1), dimension(m=2, s=-2, kg=1)

_AMBIGUOUS = {
    "MM": "Write mm for millimetres.",
    "MG": "Write mg for milligrams.",
    "log": "Write ln or log10.",
    **dict.fromkeys(("au", "AU", "a.u."), "Write bohr, Ha, me or amu."),
    **dict.fromkeys(
        ("gal", "gallon", "gallons"), "Write 3.785411784 L for a US gallon, or 4.54609 L for an imperial one."
    ),
}


def constants() -> Any:
    from scipy import constants  # slow to import, and only measured constants need it

    return constants


@dataclass(frozen=True)
class Unit:
    size: Fraction
    dimension: Dimension
    measured: str = ""  # the CODATA constant that the size multiplies
    prefix: str = ""
    constant: bool = False  # it needs no number before it

    @property
    def quantity(self) -> Quantity:
        factor = Fraction(constants().value(self.measured)) if self.measured else 1
        return Quantity(self.size * factor, self.dimension)


@cache
def _units() -> dict[str, Unit]:
    units: dict[str, Unit] = {}

    def add(
        names: str, size: Fraction | int | str, powers: Dimension, prefixes: str = "", **more: Any
    ) -> None:
        """Add a unit. A name that ends in + is a word, with a plural in s and words as prefixes."""
        for prefix in ["", *prefixes.replace("µ", "µu")]:
            for name in names.split():
                word, scaled = name.rstrip("+"), Fraction(size) * Fraction(10) ** PREFIXES[prefix]
                if word == name:
                    units[prefix + name] = Unit(scaled, powers, prefix=prefix, **more)
                elif prefix in _WORDS:
                    for ending in ("", "s"):
                        units[_WORDS[prefix] + word + ending] = Unit(scaled, powers, **more)

    def constant(names: str, size: Fraction | int, powers: Dimension, measured: str = "") -> None:
        add(names, size, powers, measured=measured, constant=True)

    add("m metre+ meter+", 1, METRES, "fpnµmcdkM")
    add("M", 1, METRES)
    add("cms", "1e-2", METRES)
    add("micron+", "1e-6", METRES)
    add("Å A angstrom+ ångström+ ångstrom+ angström+ Ang", "1e-10", METRES)
    add("fermi+", "1e-15", METRES)
    add('in inch inches ins "', _INCH, METRES)
    add("ft foot feet '", 12 * _INCH, METRES)
    add("yd yds yard+", 36 * _INCH, METRES)
    add("mi mile+", 63360 * _INCH, METRES)
    add("mil+ thou", _INCH / 1000, METRES)
    constant("bohr+ a0 aB", 1, METRES, "Bohr radius")

    add("ha hectare+", 10_000, dimension(m=2))
    add("acre+", 43560 * (12 * _INCH) ** 2, dimension(m=2))
    add("L l litre+ liter+", "1e-3", dimension(m=3), "nµmcd")
    add("cc", "1e-6", dimension(m=3))

    add("s sec second+", 1, SECONDS, "fpnµm")
    add("secs", 1, SECONDS)
    add("min minute+", 60, SECONDS)
    add("hr hour+", 3600, SECONDS)
    add("Hz hertz+", 1, HERTZ, "µmkMGTP")
    add("cps", 1, HERTZ, "kM")
    add("kc kilocycle+", 1000, HERTZ)
    add("Mc", 10**6, HERTZ)
    add("megacycle+", 10**6, HERTZ)
    add("rpm", Fraction(1, 60), HERTZ)

    add("rad radian+", 1, RADIANS, "µmkMGT")
    add("rads", 1, RADIANS)
    add("° deg degs degree+", PI / 180, RADIANS)
    add("arcmin arcminute+", PI / 10_800, RADIANS)
    add("arcsec arcsecond+", PI / 648_000, RADIANS)
    add("turn+ cycle+ rev revolution+", 2 * PI, RADIANS)

    add("fps", 12 * _INCH, VELOCITY)
    add("mps", 1, VELOCITY)
    add("mph", 63360 * _INCH / 3600, VELOCITY)
    add("kph kmh kmph", Fraction(1000, 3600), VELOCITY)
    add("knot+", Fraction(1852, 3600), VELOCITY)
    constant("c c0", LIGHT, VELOCITY)

    add("eV electronvolt+", ELECTRONVOLT, JOULES, "fpnµmkMGT")
    add("J joule+", 1, JOULES, "fpnµmkM")
    add("erg+", "1e-7", JOULES)
    add("cal calorie+", "4.184", JOULES, "k")
    add("Ha Eh hartree+", 1, JOULES, "µm", measured="Hartree energy", constant=True)
    add("Ry Ryd rydberg+", 1, JOULES, "m", measured="Rydberg constant times hc in J", constant=True)
    add("wavenumber+ kayser+", 100, dimension(m=-1))

    add("g gram+ gramme+", "1e-3", KILOGRAMS, "fpnµmk")
    add("lb lbs pound+", _POUND, KILOGRAMS)
    add("oz ounce+", _POUND / 16, KILOGRAMS)
    constant("u amu", 1, KILOGRAMS, "atomic mass constant")
    add("Da dalton+", 1, KILOGRAMS, "kM", measured="atomic mass constant", constant=True)
    constant("me m0 mo mel electron+", 1, KILOGRAMS, "electron mass")
    constant("mp proton+", 1, KILOGRAMS, "proton mass")
    constant("mn neutron+", 1, KILOGRAMS, "neutron mass")
    constant("muon+", 1, KILOGRAMS, "muon mass")
    add("eV/c2", Fraction(_CHARGE / _LIGHT**2), KILOGRAMS, "mkMG")

    # For the speed on a membrane or in a gas.
    add("N newton+", 1, dimension(m=1, s=-2, kg=1), "mk")
    add("lbf", _POUND * Fraction("9.80665"), dimension(m=1, s=-2, kg=1))
    add("Pa pascal+", 1, dimension(m=-1, s=-2, kg=1), "kMG")
    add("K kelvin+", 1, KELVINS, "nµm")
    add("mol mole+", 1, dimension(mol=1))
    constant("h", PLANCK, dimension(m=2, s=-1, kg=1))
    constant("hbar ħ ℏ", PLANCK / (2 * PI), dimension(m=2, s=-1, kg=1))
    constant("hc", PLANCK * LIGHT, dimension(m=3, s=-2, kg=1))
    constant("hbarc ħc ℏc", PLANCK * LIGHT / (2 * PI), dimension(m=3, s=-2, kg=1))
    constant("kB", BOLTZMANN, dimension(m=2, s=-2, kg=1, kelvin=-1))
    constant("R", BOLTZMANN * AVOGADRO, dimension(m=2, s=-2, kg=1, kelvin=-1, mol=-1))
    constant("NA", AVOGADRO, dimension(mol=-1))
    return units


@cache
def _by_folded() -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for name in _units():
        names.setdefault(name.casefold(), []).append(name)
    return names


def find(typed: str) -> Unit | None:
    """Look up a unit. Case matters only in single letters, and in the prefixes m, M, p and P."""
    name, units = typed.replace("_", ""), _units()
    if name in _AMBIGUOUS:
        raise ambiguous(_AMBIGUOUS[name])
    if name in ("kT", "kBT"):
        raise Refusal("has no temperature", "Write kT as in kB*300K.")
    if name in units or (len(name) == 1 and name.isascii()) or name == "mc":
        return units.get(name)
    matches = _by_folded().get(name.casefold(), [])
    same = [match for match in matches if match[0] == name[0]]
    free = [match for match in matches if units[match].prefix not in ("m", "M", "p", "P")]
    return next((units[match] for match in same + free), None)


def is_unit(name: str) -> bool:
    return name in _units()


def nearest(typed: str, wanted: tuple[Dimension, ...], compound: bool) -> list[str]:
    """Return up to three known names. Only a part of a compound unit may have another dimension."""
    units, name = _units(), typed[:30].casefold()
    for any_kind, cutoff in ((compound, 0.6), (False, 0.0), (True, 0.0)):
        names = {
            known.casefold(): known
            for known, unit in reversed(units.items())
            if known.isascii() and known.isalnum() and (any_kind or unit.dimension in wanted)
        }
        if close := get_close_matches(name, names, 8, cutoff):
            distinct: dict[Unit, str] = {}
            for match in close:
                distinct.setdefault(units[names[match]], names[match])
            return list(distinct.values())[:3]
    return []
