"""Typed text: numbers, quantities with units, and formulas."""

from weyltui.units.choices import after, choose
from weyltui.units.derived import EV_PER_KELVIN, OPTICAL, PURE, TEMPERATURE
from weyltui.units.errors import quoted
from weyltui.units.kinds import (
    ANGLE,
    AREA,
    EIGENVALUE,
    ENERGY,
    FORCE,
    FREQUENCY,
    LENGTH,
    LENGTH_UNITS,
    LINE_DENSITY,
    MASS,
    SPEED,
    SURFACE_DENSITY,
    TENSION,
    VOLUME,
    WAVENUMBER,
    Kind,
    format_mass,
    kinds_of,
    length_in,
    length_unit_of,
    milli_warning,
)
from weyltui.units.numbers import (
    decimal_text,
    format_number,
    parse_number,
    parse_whole,
    plural,
    rounded,
    tidy,
)
from weyltui.units.vocabulary import ELECTRONVOLT, LIGHT, PLANCK, constants
