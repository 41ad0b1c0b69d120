"""Numbers as people type them, and the shortest text that reads back as the same float."""

import math
import re
from fractions import Fraction
from functools import lru_cache

from weyltui.core.support import InputError
from weyltui.units.errors import Malformed, Refusal, UnknownName, quoted
from weyltui.units.expression import Expression, check_text
from weyltui.units.notations import spelled_out
from weyltui.units.quantity import as_float
from weyltui.units.tokens import tokenize
from weyltui.units.vocabulary import Unit, find, is_unit

_EXAMPLES = "Use a number such as 2.5, 1e4, 1/3 or 20pi."


def _angle(name: str) -> Unit | None:
    """Return a unit of angle, the only kind of unit in a pure number such as cos(30°)."""
    return find(name) if name in ("°", "deg", "rad", "log") else None


def parse_exact(typed: str) -> Fraction:
    """Evaluate an expression without units, rounding only in π, e, roots and functions."""
    try:
        check_text(typed)
        found = Expression(spelled_out(tokenize(typed), _angle), _angle).whole()
        if not found.pure:
            raise Malformed("has a unit")
        as_float(found.value, 1e-300, 1e300)
    except Malformed as fault:
        # Of a lone word there is nothing more to say.
        cause = f", as it {fault.cause}" if re.search(r"[0-9()]", typed) else ""
        if isinstance(fault, UnknownName) and is_unit(fault.name) and cause:
            cause = ", as it has a unit"
        raise InputError(f"{quoted(typed)} is not a number{cause}. {fault.advice or _EXAMPLES}") from None
    except Refusal as fault:
        raise InputError(fault.line(typed, _EXAMPLES)) from None
    return found.value


def parse_number(typed: str) -> float:
    return float(parse_exact(typed))


def parse_whole(typed: str, least: int = 1, most: float = math.inf) -> int:
    value = parse_exact(typed)
    if value.denominator != 1 or not least <= value <= most:
        span = f"from {least}" if most == math.inf else f"from {least} to {int(most)}"
        raise InputError(f"{quoted(typed)} is not allowed here. Use a whole number {span}.")
    return int(value)


def decimal_text(value: float, digits: int = 17) -> str:
    """Return a plain decimal, or a short power of ten such as 1e6."""
    rounded = float(f"{value:.{digits}g}")
    text = repr(rounded).removesuffix(".0")
    if abs(rounded) >= 1e5 and float(f"{rounded:.2g}") == rounded:
        text = f"{rounded:.1e}".replace(".0e", "e")
    return re.sub(r"e\+?(-?)0*", r"e\1", text)


@lru_cache(maxsize=256)  # every repaint asks for the same few
def format_number(value: float, digits: int = 17) -> str:
    """Format as 20π, 1/3 or 1.25. With all 17 digits, `parse_number` gives the same float back."""
    exact = decimal_text(value)
    if value > 0:
        ratio = Fraction(value).limit_denominator(10_000)
        small = ratio.numerator == 1 and ratio.denominator > 10
        if float(ratio) == value and (small or (len(exact) > 8 and ratio.numerator < 100)):
            return str(ratio)
        turns = decimal_text(value / math.pi, 5)
        if len(exact) > 12 and 1e-9 < value < 1e9 and parse_number(turns + "π") == value:
            return "π" if turns == "1" else turns + "π"
    return decimal_text(value, digits)


def tidy(value: float) -> float:
    """Round 1.9999999999999998 to 2, since a round ratio has degeneracies that its neighbours lack."""
    rounded = float(f"{value:.9g}")
    return rounded if abs(rounded - value) <= 4e-15 * abs(value) else value


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def rounded(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")
