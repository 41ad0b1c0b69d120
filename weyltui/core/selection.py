"""A class of modes, as conditions on quantum numbers, on mirror symmetry and on the family."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from weyltui.core.support import InputError

PARITIES = ("even", "odd")
LIGHT_FAMILIES = ("TE", "TM", "TEM")
ROOM_FAMILIES = ("axial", "tangential", "oblique")  # with 1, 2 and 3 quantum numbers other than 0
MIRROR_NAMES = ("x", "y", "z", "diagonal", "antidiagonal")
ABSOLUTE_M = "abs_m"
_EXAMPLES = "Use one such as m=0, nz=odd, x=even, TM or axial."


@dataclass(frozen=True)
class Progression:
    """The whole numbers first, first + step, … up to last. The step is 1 or 2."""

    first: int
    step: int = 1
    last: float = math.inf

    @property
    def is_empty(self) -> bool:
        return self.first > self.last

    @property
    def is_single(self) -> bool:
        return self.first == self.last

    def only(self, value: int) -> "Progression":
        return Progression(value, 1, value) if self.holds(value) else NOTHING

    def with_parity(self, parity: int) -> "Progression":
        if (self.first - parity) % 2 == 0:
            return Progression(self.first, 2, self.last)
        return Progression(self.first + 1, 2, self.last) if self.step == 1 else NOTHING

    def starting_at(self, least: int) -> "Progression":
        steps = max(-((self.first - least) // self.step), 0)
        return Progression(self.first + steps * self.step, self.step, self.last)

    def holds(self, numbers: Any) -> Any:
        return (numbers >= self.first) & (numbers <= self.last) & ((numbers - self.first) % self.step == 0)

    def count(self, most: Any) -> Any:
        """Count its numbers up to and including `most`."""
        return np.maximum((np.minimum(most, self.last) - self.first) // self.step + 1, 0).astype(np.int64)


NOTHING = Progression(1, 1, 0)


@dataclass(frozen=True)
class Selection:
    """Conditions that must all hold. Each is a name with a number or a parity, or a family alone."""

    conditions: tuple[tuple[str, int | str], ...] = ()

    @classmethod
    def parse(cls, texts: Sequence[str]) -> "Selection":
        if not all(isinstance(text, str) for text in texts):
            raise InputError(f"Each condition must be a string. {_EXAMPLES}")
        pieces = re.split(r"[\s,;]+", re.sub(r"\s*=\s*", "=", " ".join(texts)))
        return cls(tuple(dict.fromkeys(_condition(piece) for piece in pieces if piece)))

    def __bool__(self) -> bool:
        return bool(self.conditions)

    @property
    def texts(self) -> list[str]:
        return [f"{name}={value}" if value != "" else name for name, value in self.conditions]

    @property
    def names(self) -> list[str]:
        return [name for name, _ in self.conditions]

    def admits(self, family: str) -> bool:
        return all(name == family for name in self.names if name in LIGHT_FAMILIES)

    def parities(self, mirror: str) -> list[int]:
        """Return the parities under this mirror that are allowed: 0 for even, and 1 for odd."""
        asked = [value for name, value in self.conditions if name == mirror]
        return [parity for parity, word in enumerate(PARITIES) if all(value == word for value in asked)]

    def narrow(self, numbers: Progression, name: str, sign: int = 1) -> Progression:
        """Return the magnitudes that meet the conditions on a quantum number with this sign."""
        for own, value in self.conditions:
            if own not in (name, ABSOLUTE_M if name == "m" else name):
                continue
            if isinstance(value, str):
                numbers = numbers.with_parity(PARITIES.index(value))
            else:
                numbers = numbers.only(value if own == ABSOLUTE_M else sign * value)
        return numbers


def _condition(text: str) -> tuple[str, int | str]:
    name, equals, value = text.lower().replace("−", "-").partition("=")
    name = name.replace("-", "_").replace("|m|", ABSOLUTE_M)
    if not equals and name.upper() in LIGHT_FAMILIES:
        return name.upper(), ""
    if not equals and name in ROOM_FAMILIES:
        return name, ""
    if re.fullmatch(r"[a-z_]{1,12}", name) and name not in (*ROOM_FAMILIES, *map(str.lower, LIGHT_FAMILIES)):
        if value in PARITIES:
            return name, value
        if re.fullmatch(r"[+-]?[0-9]{1,9}", value) and name not in MIRROR_NAMES:
            return name, int(value)
    raise InputError(f"{text!r:.40} is not a condition on modes. {_EXAMPLES}")


def check_names(selection: Selection, offered: Sequence[str], shape: str) -> None:
    """Refuse a condition that means nothing for this shape with these walls."""
    for name, text in zip(selection.names, selection.texts, strict=True):
        if name in offered:
            continue
        reason = f"The {shape} has no quantum number {name}."
        if name in MIRROR_NAMES:
            reason = f"With these walls, the {shape} has no mirror symmetry in {name}."
        elif name in LIGHT_FAMILIES:
            reason = f"Only light has {name} modes."
        elif name in ROOM_FAMILIES:
            reason = f"Only a box or a rectangle, with a scalar wave, has {name} modes."
        advice = f"Here you can select by {', '.join(offered)}." if offered else "It has no classes of modes."
        raise InputError(f"The condition {text} does not apply. {reason} {advice}")
