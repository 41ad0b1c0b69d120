"""The value of an expression in numbers, constants and units."""

import math
import re
from enum import Enum
from fractions import Fraction
from functools import reduce
from operator import mul

from weyltui.units.errors import Refusal, UnknownName, ambiguous
from weyltui.units.grammar import Grammar, is_number
from weyltui.units.notations import Finder
from weyltui.units.quantity import FUNCTIONS, PI, Quantity

_LONGEST = 200
_CONSTANTS = {"pi": PI, "e": Fraction(math.e), "phi": (1 + Fraction(math.sqrt(5))) / 2}


class Reading(Enum):
    """How far a / reaches. Readings differ in dimension, so the kind that is wanted picks one."""

    USUAL = "1/2 m is half a metre, and c/2 GHz is c/(2 GHz)"
    UNIT_BELOW = "1/2 ms is 1/(2 ms)"
    RATIO_BELOW = "1 Hz / 2 m/s is 1 Hz / (2 m/s)"


def check_text(typed: str) -> None:
    if len(text := typed.strip()) > _LONGEST:
        raise Refusal("is too long", f"Use {_LONGEST} characters or fewer.")
    if re.fullmatch(r"[+−-]?(nan|inf|infinity|∞)", text.lower()):
        raise Refusal("is not finite")


def _literal(token: str) -> Fraction:
    if "/" in token:
        return Fraction(token)
    digits = token.lower().replace("d", "e").replace("_", "")
    if not digits.partition("e")[0].strip("0."):
        return Fraction(0)
    # Checked as a float first: an exact 1e999999999 would fill the memory.
    if not 1e-300 < (rough := float(digits)) < 1e300:
        raise Refusal(f"is too {'large' if rough > 1 else 'small'}")
    return Fraction(digits)


class Expression(Grammar[Quantity]):
    functions = FUNCTIONS
    marks = ("'", '"', "°")

    def __init__(self, tokens: list[str], unit_of: Finder, reading: Reading = Reading.USUAL) -> None:
        super().__init__(tokens)
        self._unit_of, self._reading = unit_of, reading

    def leaf(self, token: str) -> Quantity:
        if is_number(token):
            return Quantity(_literal(token))
        if token in _CONSTANTS:
            return Quantity(_CONSTANTS[token])
        if unit := self._unit_of(token):
            return unit.quantity
        raise UnknownName(token)

    def call(self, name: str, arguments: list[Quantity]) -> Quantity:
        (value,) = arguments
        return (
            value if name == "+" else -value if name == "-" else FUNCTIONS[name.replace("√", "sqrt")](value)
        )

    def power(self, base: Quantity, exponent: Quantity) -> Quantity:
        return base ** exponent.number("in an exponent")

    def product(self, groups: list[tuple[str, list[Quantity]]]) -> Quantity:
        value, in_ratio = Quantity(Fraction(1)), False
        for sign, (first, *rest) in groups:
            if sign == "*" or (in_ratio and not first.pure and not rest):
                value, in_ratio = reduce(mul, rest, value * first), False
            elif not rest:
                value, in_ratio = value / first, False
            else:
                units = reduce(mul, rest)
                if units.pure or any(factor.pure for factor in rest):
                    raise ambiguous("Add brackets or a *, as in 1/(2pi) or 1/2*pi.")
                # 1/2 cm^-1 is never a length.
                turned = self._reading is not Reading.USUAL and min(units.dimension) >= 0
                below = turned or not (value.pure and first.pure)
                value = value / first / units if below else value / first * units
                in_ratio = below and self._reading is Reading.RATIO_BELOW
        return value

    def total(self, first: Quantity, rest: list[tuple[str, Quantity]]) -> Quantity:
        return sum((term if sign == "+" else -term for sign, term in rest), first)
