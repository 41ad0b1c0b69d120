"""The standing waves between two flat walls."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from weyltui.core.selection import NOTHING, Progression, Selection
from weyltui.core.support import Floats, Ints
from weyltui.core.walls import DIRICHLET, PERIODIC, Pair, at_end, robin_wall
from weyltui.core.weyl.series import SmoothCount
from weyltui.core.weyl.wall_series import end_series

_TABULATED = 1 << 16


@dataclass(frozen=True)
class Run:
    """The standing waves k = π(n + shift)/span, for n from `first`.

    Between periodic walls there are two runs over half the length: cosines, and sines, whose n is
    written negative.
    """

    first: int
    sine: bool
    shift: float = 0.0  # 1/2 between unlike walls
    ring: bool = False

    @property
    def constant(self) -> float:
        """The constant in its smooth count."""
        return 0.5 - self.first - self.shift

    @property
    def sign(self) -> int:
        return -1 if self.ring and self.sine else 1

    @property
    def has_mirror(self) -> bool:
        return not self.shift

    def span(self, length: float) -> float:
        return length / 2 if self.ring else length

    def half_waves(self, n: Any) -> Any:
        """Return k·span/π."""
        return n + self.shift if self.shift else n

    def wave(self, n: int, x: Floats, length: float) -> Floats:
        half_waves, wave = abs(n) + self.shift, np.sin if self.sine else np.cos
        return math.sqrt((2 if half_waves else 1) / length) * wave(
            half_waves * math.pi / self.span(length) * x
        )

    def rungs(self, square: Floats) -> Floats:
        """Count the waves whose squared `half_waves` is at most `square`."""
        rungs = np.maximum(square, 0.0)
        np.sqrt(rungs, out=rungs)
        if self.shift:
            rungs += self.shift
        np.floor(rungs, out=rungs)
        return rungs if self.first or self.shift else rungs + (square >= 0)

    def bracket(self, base: Floats, low: float, high: float) -> tuple[Floats, Floats]:
        """Return `below` and `upto` for the ladders √(base + half_waves²)."""
        below = self.rungs(low * low - base) if low else np.zeros_like(base)
        return below, self.rungs(high * high - base)

    def selected(self, selection: Selection, name: str, mirror: str, flipped: bool = False) -> Progression:
        """Return the numbers in a class. A `flipped` wave has the parity opposite to its mode's."""
        numbers = selection.narrow(Progression(self.first), name, self.sign)
        parities = selection.parities(mirror)
        if len(parities) != 1:
            return numbers if parities else NOTHING
        parity = (parities[0] + flipped + self.sine) % 2
        if self.ring:
            return NOTHING if parity else numbers
        return numbers.with_parity(parity)

    def smooth_count(self, span: float, numbers: Progression | None = None) -> SmoothCount:
        """Return the smooth count of these waves, or of all."""
        numbers = numbers or Progression(self.first)
        if numbers.is_single:
            return SmoothCount.point(math.pi * float(self.half_waves(np.array(numbers.first))) / span)
        line = SmoothCount.of(span / math.pi, -numbers.first) - self._phase(span)
        return SmoothCount.total([(1 / numbers.step, line), (1, SmoothCount.of(0.5))])

    def _phase(self, span: float) -> SmoothCount:
        """Return `half_waves` minus n, as a function of the wavenumber."""
        return SmoothCount.of(self.shift)


@dataclass(frozen=True, kw_only=True)
class RobinRun(Run):
    """The waves with kL = nπ + δ₀ + δ₁, for n from 0. Each wall shifts the phase by δ = arctan(B/k)."""

    ends: tuple[float, float]  # B·L/π at each end, which is infinite for Dirichlet

    @property
    def has_mirror(self) -> bool:
        return self.ends[0] == self.ends[1]

    def half_waves(self, n: Any) -> Any:
        n = np.abs(n)
        if n.dtype.kind == "f":
            return _robin_roots(self.ends, n)
        if n.max(initial=0) >= _TABULATED:
            return _whole_roots(self.ends, n)
        return _table_of_roots(self.ends, 1 << max(int(n.max(initial=0)).bit_length(), 8))[n]

    def wave(self, n: int, x: Floats, length: float) -> Floats:
        half_waves = float(self.half_waves(np.array(n)))
        shifts = np.arctan2(self.ends, half_waves)
        norm = length / 2 * (1 + np.sin(2 * shifts).sum() / (2 * math.pi * half_waves))
        return np.asarray(np.cos(half_waves * math.pi / length * x - shifts[0]) / math.sqrt(norm))

    def rungs(self, square: Floats) -> Floats:
        half_waves = np.sqrt(np.maximum(square, 0.0))
        return np.floor(half_waves - _shift(self.ends, half_waves)) + 1

    def _phase(self, span: float) -> SmoothCount:
        walls = (DIRICHLET if end == math.inf else robin_wall(end * math.pi / span) for end in self.ends)
        return SmoothCount.total([(1, SmoothCount.of(0.5)), *((-1, end_series(wall)) for wall in walls)])


def _shift(ends: tuple[float, float], half_waves: Floats) -> Floats:
    return (np.arctan2(ends[0], half_waves) + np.arctan2(ends[1], half_waves)) / math.pi


def _robin_roots(ends: tuple[float, float], n: Floats) -> Floats:
    """Solve for `half_waves`. The equation is concave, so Newton's steps rise to the root from below."""
    roots = np.maximum(n, min(0.25, math.sqrt(max(ends)) / 2))
    for _ in range(9):
        slope = 1 + sum(end / (end * end + roots * roots) for end in ends if 0 < end < math.inf) / math.pi
        roots = roots - (roots - n - _shift(ends, roots)) / slope
    return roots


def _whole_roots(ends: tuple[float, float], n: Ints) -> Floats:
    """Solve a symmetric interval by halves, so that it gives the same floats as an interval half as long."""
    if ends[0] != ends[1]:
        return _robin_roots(ends, n * 1.0)
    even, odd = (_robin_roots((ends[0] / 2, cut), n // 2 * 1.0) for cut in (0.0, math.inf))
    return 2 * np.where(n % 2, odd, even)


@lru_cache(maxsize=32)
def _table_of_roots(ends: tuple[float, float], size: int) -> Floats:
    return _whole_roots(ends, np.arange(size))


COSINES, SINES = Run(0, sine=False), Run(1, sine=True)


def runs_between(walls: Pair, length: float = 1.0) -> list[Run]:
    if PERIODIC in walls:
        return [Run(0, sine=False, ring=True), Run(1, sine=True, ring=True)]
    if walls[0].is_robin or walls[1].is_robin:
        first, last = ((wall.robin or 0.0) * length / math.pi for wall in walls)
        return [RobinRun(0, sine=False, ends=(first, last))]
    if walls[0].is_dirichlet != walls[1].is_dirichlet:
        return [Run(0, sine=walls[0].is_dirichlet, shift=0.5)]
    return [SINES if walls[0].is_dirichlet else COSINES]


def light_runs(ends: Pair) -> tuple[Run, Run, Run]:
    """Return the waves of TE, TM and TEM along a prism. A TEM wave cannot be constant."""
    (te,), (tm,) = (runs_between((at_end(ends[0], kind), at_end(ends[1], kind))) for kind in (0, 1))
    return te, tm, replace(te, first=1) if te == COSINES else te
