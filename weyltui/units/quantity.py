"""Arithmetic on values with dimensions: exact wherever it is rational, and never slow."""

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from weyltui.units.errors import Refusal

PI = Fraction(math.pi)
_MOST_BITS = 40_000

Dimension = tuple[Fraction, ...]


def dimension(m: int = 0, s: int = 0, kg: int = 0, kelvin: int = 0, mol: int = 0, rad: int = 0) -> Dimension:
    """Return a dimension. The radian counts as a base unit, so that rad/s is never taken for Hz."""
    return tuple(map(Fraction, (m, s, kg, kelvin, mol, rad)))


PURE, RADIANS = dimension(), dimension(rad=1)


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _out_of_range(large: bool) -> Refusal:
    return Refusal(f"is too {'large' if large else 'small'}")


def as_float(value: Fraction, least: float = 5e-324, most: float = sys.float_info.max) -> float:
    if value and not least < abs(value) < most:
        raise _out_of_range(abs(value) > 1)
    return float(value)


def _short(value: Fraction) -> Fraction:
    return value if _bits(value) <= _MOST_BITS else Fraction(as_float(value))


def _exp(exponent: float) -> Fraction:
    if abs(exponent) > 700:
        raise _out_of_range(exponent > 0)
    return Fraction(math.exp(exponent))


def _power(base: Fraction, exponent: Fraction) -> Fraction:
    if not base:
        if exponent <= 0:
            raise Refusal("divides by zero" if exponent else "has 0^0, which is undefined")
        return base
    if exponent.denominator == 1 and abs(exponent) * _bits(base) <= _MOST_BITS:
        return base**exponent.numerator
    if base < 0:
        if exponent.denominator != 1:
            raise Refusal("has a root of a negative number")
        return _power(-base, exponent) * (-1 if exponent.numerator % 2 else 1)
    rough, times = as_float(base), as_float(exponent)
    if exponent == Fraction(1, 2):
        # Always through the float, even for 1/9: degeneracies depend on the last bit.
        return Fraction(math.sqrt(rough))
    if 1 < (order := exponent.denominator) <= 12 and _bits(base) < 1000:
        root = Fraction(*(round(whole ** (1 / order)) for whole in base.as_integer_ratio()))
        if root**order == base:
            return _power(root, Fraction(exponent.numerator))
    if abs(rough - 1) < 0.01:  # the float has lost digits that a high power needs
        return _exp(times * math.log1p(base - 1))
    _exp(times * math.log(rough))
    return Fraction(rough**times)


@dataclass(frozen=True)
class Quantity:
    """A value in SI units, with its dimension."""

    value: Fraction
    dimension: Dimension = PURE

    @property
    def pure(self) -> bool:
        return self.dimension == PURE

    def __neg__(self) -> "Quantity":
        return Quantity(-self.value, self.dimension)

    def __add__(self, other: "Quantity") -> "Quantity":
        if self.dimension != other.dimension:
            raise Refusal(
                "adds quantities of different dimensions",
                "Give each term its unit, as in 1m+20cm or (1+0.2)m.",
            )
        return Quantity(_short(self.value + other.value), self.dimension)

    def __mul__(self, other: "Quantity") -> "Quantity":
        if self.pure or other.pure:
            powers = other.dimension if self.pure else self.dimension
        else:
            powers = tuple(a + b for a, b in zip(self.dimension, other.dimension, strict=True))
        return Quantity(_short(self.value * other.value), powers)

    def __truediv__(self, other: "Quantity") -> "Quantity":
        return self * other ** Fraction(-1)

    def __pow__(self, exponent: Fraction) -> "Quantity":
        powers = PURE if self.pure else tuple(_short(power * exponent) for power in self.dimension)
        return Quantity(_power(self.value, exponent), powers)

    def number(self, where: str) -> Fraction:
        if not self.pure:
            raise Refusal(f"has a unit {where}", "Put the unit after it.")
        return self.value


def _of_number(function: Callable[[float], float | Fraction], name: str) -> Callable[[Quantity], Quantity]:
    def apply(argument: Quantity) -> Quantity:
        try:
            return Quantity(Fraction(function(as_float(argument.number(f"inside {name}")))))
        except ValueError:
            raise Refusal(f"takes {name} where it is undefined") from None
        except OverflowError:
            raise _out_of_range(True) from None

    return apply


def _of_angle(name: str) -> Callable[[Quantity], Quantity]:
    def apply(argument: Quantity) -> Quantity:
        angle = argument.value if argument.dimension == RADIANS else argument.number(f"inside {name}")
        if abs(angle) > 1e9:
            raise Refusal(f"takes {name} of too large an angle", "Stay below 1e9.")
        value = getattr(math, name)(float(angle))
        if (12 * angle / PI).denominator == 1:  # cos(60°) is 1/2, and not its neighbour
            value = getattr(math, name)(float(angle % (2 * PI)))
            if abs(value) > 1e9:
                raise Refusal(f"takes {name} where it is undefined")
            if abs(2 * value - round(2 * value)) < 1e-12:
                value = round(2 * value) / 2
        return Quantity(Fraction(value))

    return apply


def _cube_root(argument: Quantity) -> Quantity:
    return -_cube_root(-argument) if argument.value < 0 else argument ** Fraction(1, 3)


INVERSES = {
    short + name: getattr(math, "a" + name) for name in ("sin", "cos", "tan") for short in ("a", "arc")
}
FUNCTIONS: dict[str, Callable[[Quantity], Quantity]] = {
    "sqrt": lambda argument: argument ** Fraction(1, 2),
    "cbrt": _cube_root,
    "abs": lambda argument: Quantity(abs(argument.value), argument.dimension),
    "exp": _of_number(_exp, "exp"),
    "ln": _of_number(math.log, "ln"),
    **{name: _of_number(getattr(math, name), name) for name in ("log10", "log2", "sinh", "cosh", "tanh")},
    **{name: _of_number(function, name) for name, function in INVERSES.items()},
    **{name: _of_angle(name) for name in ("sin", "cos", "tan")},
}
