"""Turns a room, as it stands on a plan, into a problem."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from weyltui.core.solver.polygons import Loop
from weyltui.core.support import InputError
from weyltui.problem.dimensions import PRISM_HEIGHT, VERTEX_UNIT
from weyltui.problem.options import read_problem
from weyltui.problem.outlines import loop_text
from weyltui.problem.problem import Problem
from weyltui.units import rounded, tidy

PLANS = ("rectangle", "L-shape", "corners")
CEILINGS = ("flat", "sloped", "gabled", "vaulted")
ROOM_UNITS = ("m", "ft", "cm", "in")
_VAULT_PIECES = 12


@dataclass(frozen=True)
class Room:
    """A room, with every length in `unit`. What its plan and its ceiling do not need is ignored."""

    unit: str = "m"
    plan: str = PLANS[0]
    length: float = 5.0
    width: float = 4.0
    notch_length: float = 2.0
    notch_width: float = 1.5
    corners: Loop = ((0.0, 0.0), (5.0, 0.0), (4.0, 4.0), (0.0, 3.0))
    ceiling: str = CEILINGS[0]
    height: float = 2.5
    top: float = 3.5  # the greatest height under a ceiling that is not flat

    def _floor(self) -> Loop:
        if self.plan == "corners":
            return self.corners
        if not (self.notch_length < self.length and self.notch_width < self.width):
            raise InputError("The notch must be shorter and narrower than the room.")
        x, y = tidy(self.length - self.notch_length), tidy(self.width - self.notch_width)
        return (0, 0), (self.length, 0), (self.length, y), (x, y), (x, self.width), (0, self.width)

    def _vault(self) -> Iterator[tuple[float, float]]:
        """Yield points just outside a circular arc, so that the chords enclose the same area as the arc."""
        half, rise = self.width / 2, self.top - self.height
        if rise > half:
            raise InputError("A vault can rise by at most half of the room's width. Lower its highest point.")
        radius = (half**2 + rise**2) / (2 * rise)
        step = 2 * math.asin(min(half / radius, 1.0)) / _VAULT_PIECES
        outer = radius * (1 + step**2 / 12 * _VAULT_PIECES / (_VAULT_PIECES - 1))
        for angle in step * (_VAULT_PIECES / 2 - np.arange(1, _VAULT_PIECES)):
            x, y = half + outer * math.sin(angle), self.top - radius + outer * math.cos(angle)
            yield rounded(x, 7), rounded(y, 7)

    def _section(self) -> Loop:
        if self.top <= self.height:
            raise InputError("The highest point must lie above the height of the walls.")
        if self.ceiling == "sloped":
            return (0, 0), (self.width, 0), (self.width, self.top), (0, self.height)
        roof = [(self.width / 2, self.top)] if self.ceiling == "gabled" else self._vault()
        return (0, 0), (self.width, 0), (self.width, self.height), *roof, (0, self.height)

    def problem(self, highest: str) -> Problem:
        """Return the problem of sound in this room, up to this frequency."""
        texts = {"wave": "sound", "max": highest}
        if self.plan == "rectangle" and self.ceiling == "flat":
            sizes = {"lx": self.length, "ly": self.width, "lz": self.height}
        elif self.plan == "rectangle":
            sizes = {PRISM_HEIGHT.name: self.length}
            texts |= {"vertices": loop_text(self._section()), VERTEX_UNIT: self.unit, "on_side": "yes"}
        else:
            sizes = {PRISM_HEIGHT.name: self.height}
            texts |= {"vertices": loop_text(self._floor()), VERTEX_UNIT: self.unit}
        return read_problem(texts | {name: f"{size!r} {self.unit}" for name, size in sizes.items()}).checked()
