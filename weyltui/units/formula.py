"""A function of k as a user types it. It is parsed here, and never run as Python."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import reduce
from typing import Any

import numpy as np

from weyltui.core.support import Floats, InputError
from weyltui.units.errors import Refusal, quoted
from weyltui.units.grammar import Grammar, is_number

LONGEST = 500
_EXAMPLE = "k^3/(6*pi^2) or sqrt(k^2-16^2)"
_VARIABLES = ("k", "κ", "kappa")
_CONSTANTS = {"pi": math.pi, "π": math.pi, "e": math.e}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(np, name) for name in ("sqrt", "cbrt", "exp", "log", "log10", "log2", "abs", "sign")},
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "floor", "ceil")},
    **{short + name: getattr(np, "arc" + name) for name in ("sin", "cos", "tan") for short in ("a", "arc")},
    "ln": np.log,
    "round": np.round,
    "step": lambda x: np.heaviside(x, 1.0),
}
_OF_SEVERAL = {"min": np.minimum, "max": np.maximum}
_SIGNS: dict[str, Callable[..., Any]] = {"+": np.positive, "-": np.negative, "√": np.sqrt}
_OPERATORS = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide}
_SPELLINGS = {"**": "^", "−": "-", "×": "*", "·": "*", "÷": "/", "²": "^2 ", "³": "^3 "}
_TOKEN = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[+-]?[0-9]+)?|[a-z_][a-z0-9_]*|\S")

# All arithmetic is on floats, so that no power can take long.
Node = Callable[[Floats], Any]


def _applied(function: Callable[..., Any], *operands: Node) -> Node:
    return lambda k: function(*(operand(k) for operand in operands))


def _chained(first: Node, rest: list[tuple[Callable[..., Any], Node]]) -> Node:
    """Combine from left to right in a loop, so that a long sum makes no deep tree."""
    return (
        (lambda k: reduce(lambda value, step: step[0](value, step[1](k)), rest, first(k))) if rest else first
    )


class _Parser(Grammar[Node]):
    functions, of_several, argument = _FUNCTIONS, _OF_SEVERAL, "k"

    def __init__(self, text: str) -> None:
        for fancy, plain in _SPELLINGS.items():
            text = text.replace(fancy, plain)
        super().__init__(_TOKEN.findall(text.lower()))

    def leaf(self, token: str) -> Node:
        if token in _VARIABLES:
            return lambda k: k
        if token in _CONSTANTS or is_number(token):
            if not math.isfinite(value := np.float64(_CONSTANTS.get(token, token))):
                raise Refusal(f"has the number {quoted(token)}, which is too large", "Stay below 1e308.")
            return lambda k: value
        close = get_close_matches(token[:20], [*_FUNCTIONS, *_OF_SEVERAL], 1, cutoff=0.7)
        advice = "Use k, numbers, pi, + - * / ^ and functions such as sqrt, exp, log, sin or max."
        raise Refusal(
            f"has the unknown name {quoted(token)}", f"Did you mean {close[0]}?" if close else advice
        )

    def call(self, name: str, arguments: list[Node]) -> Node:
        first, *rest = arguments
        if name in _OF_SEVERAL:
            return _chained(first, [(_OF_SEVERAL[name], node) for node in rest])
        return _applied(_SIGNS.get(name) or _FUNCTIONS[name], first)

    def power(self, base: Node, exponent: Node) -> Node:
        return _applied(np.power, base, exponent)

    def product(self, groups: list[tuple[str, list[Node]]]) -> Node:
        if any(sign == "/" and len(factors) > 1 for sign, factors in groups):
            raise Refusal("is ambiguous after its /", "Add brackets or a *, as in k/(2*pi) or k/2*pi.")
        (_, first), *rest = ((sign, factor) for sign, factors in groups for factor in factors)
        return self.total(first, rest)

    def total(self, first: Node, rest: list[tuple[str, Node]]) -> Node:
        return _chained(first, [(_OPERATORS[sign], node) for sign, node in rest])


@dataclass(frozen=True)
class Formula:
    text: str
    _root: Node = field(compare=False, repr=False)

    @classmethod
    def parse(cls, typed: str) -> "Formula":
        if len(typed) > LONGEST:
            raise InputError(f"The formula has {len(typed):,} characters. Use {LONGEST} or fewer.")
        text = " ".join(typed.split())
        body = re.sub(r"(?i)^(n|y|f)(\((k|κ)\))? ?=", "", text).strip()
        try:
            return cls(text, _Parser(body).whole())
        except Refusal as fault:
            raise InputError("The formula " + fault.line(body, f"Write one such as {_EXAMPLE}.")) from None

    def __str__(self) -> str:
        return self.text

    def __call__(self, kappa: Floats) -> Floats:
        """Evaluate the formula. It is NaN where it is undefined or overflows."""
        with np.errstate(all="ignore"):
            values = np.broadcast_to(self._root(kappa), kappa.shape)
        return np.where(np.abs(values) < 1e300, values, np.nan)

    def traced(self, low: float, high: float, points: int = 600) -> tuple[Floats, Floats]:
        """Return points along the curve, with one on each edge of its domain and a gap at each pole."""
        kappa = np.linspace(low, high, points)
        values = self(kappa)
        defined = np.isfinite(values)
        edge = defined[:-1] != defined[1:]
        cells = np.flatnonzero(edge | (np.sign(values[:-1]) * np.sign(values[1:]) < 0))
        if not len(cells):
            return kappa, values
        left, right, side = kappa[cells], kappa[cells + 1], np.nan_to_num(np.sign(values[cells]), nan=2)
        for _ in range(20):
            middle = (left + right) / 2
            found = self(middle)
            same = np.where(edge[cells], np.isfinite(found) == defined[cells], np.sign(found) == side)
            left, right = np.where(same, middle, left), np.where(same, right, middle)
        inner = np.where(defined[cells], left, right)
        found = self(inner)
        # Across a root a function gets smaller than at both ends, and across a pole larger.
        pole = ~edge[cells] & (np.abs(found) > 2 * np.fmax(np.abs(values[cells]), np.abs(values[cells + 1])))
        return np.insert(kappa, cells + 1, inner), np.insert(values, cells + 1, np.where(pole, np.nan, found))
