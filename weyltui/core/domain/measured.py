"""Domains that are known by their measures or by their levels, and not by their shape."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from weyltui.core.counting import Body
from weyltui.core.domain.base import Domain, body_of
from weyltui.core.spectrum.band import Band
from weyltui.core.spectrum.listed import ListedSpectrum, zero_modes
from weyltui.core.spectrum.source import Spectrum
from weyltui.core.support import OR_ESTIMATE, Floats, InputError, Progress, finite_number, silent
from weyltui.core.walls import DIRICHLET
from weyltui.core.weyl.law import Weyl

if TYPE_CHECKING:
    from weyltui.core.analyses.audit.result import Law
# With Dirichlet walls, no shape of unit size has a lower first level than the disk or the ball (Faber and
# Krahn), nor a lower second level than two of them at half the size (Krahn and Szegő).
_LOWEST_DIRICHLET = {
    1: math.pi,
    2: 2.404825557695 * math.sqrt(math.pi),
    3: math.pi * (4 * math.pi / 3) ** (1 / 3),
}
_MEASURES = {2: ("area", "perimeter"), 3: ("volume", "area")}


class _NoLevels(Spectrum):
    kappa_limit = 1e100

    def band(self, low: float, high: float, progress: Progress) -> Band:
        return self.holding(0)

    def size(self, low: float, high: float) -> float:
        return self.holding(0).total

    def holding(self, index: int) -> Band:
        raise InputError(
            "An area or a volume alone does not determine the levels. "
            f"Choose a shape, or give a list of levels as data.{OR_ESTIMATE}"
        )


@dataclass(frozen=True)
class Region(Domain):
    """A flat shape of unit area that is known only by its measures. None stands for an unknown one."""

    surface: float | None = None  # the perimeter; of a solid, the area of its walls
    constant: float | None = None
    boundary: str = "dirichlet"

    name, dimension = "region", 2

    @property
    def _thinnest(self) -> float:
        return 3 / self.surface if self.surface else 0.75  # a square has 4/P, and a strip 2/P

    @property
    def _known_terms(self) -> int:
        if self.surface is None and not self._wall().is_for_light:
            return 1
        return 3 if self.dimension == 2 and self.constant is not None else 2

    def _source(self) -> Spectrum:
        return _NoLevels()

    def _smooth_terms(self) -> Weyl:
        light = self._wall().is_for_light
        surface = 0.0 if light else self._wall().sign * (self.surface or 0.0)
        if self.dimension == 2:
            return Weyl(((1 + light) / (4 * math.pi), surface / (4 * math.pi), self.constant or 0.0))
        return Weyl(((1 + light) / (6 * math.pi**2), surface / (16 * math.pi), 0.0, self.constant or 0.0))


@dataclass(frozen=True)
class Solid(Region):
    name, dimension = "solid", 3


@dataclass(frozen=True)
class Unsized(Region):
    """A domain of which nothing is known but a list of levels."""

    name = "list"

    @property
    def _known_terms(self) -> int:
        return 0


def of_measures(boundary: str, **given: float) -> tuple[Region, float]:
    """Return the domain with these measures at unit size, and the length that scales it back."""
    shape = Solid if "volume" in given else Region
    inside, wall = _MEASURES[shape.dimension]
    if inside not in given or not {inside, wall, "constant"} >= given.keys():
        raise InputError(
            "Give the area and perimeter of a flat shape, or the volume and area of a solid one."
        )
    for name in given.keys() - {"constant"}:
        if not 1e-90 <= finite_number(given[name], name) <= 1e90:
            raise InputError(
                f"{name} = {given[name]:g} is out of range. Use a positive number from 1e-90 to 1e90."
            )
    length = float(given[inside] ** (1 / shape.dimension))
    surface = given[wall] / length ** (shape.dimension - 1) if wall in given else None
    least = 2 * math.sqrt(math.pi) if shape is Region else (36 * math.pi) ** (1 / 3)
    if surface is not None and not 0.99 * least <= surface <= 1e6:
        raise InputError(
            f"No shape of {inside} {given[inside]:g} has the {wall} {given[wall]:g}. Check their units. "
            f"The {wall} should be {least * length ** (shape.dimension - 1):.4g} or somewhat more."
        )
    constant = finite_number(given["constant"], "constant") if "constant" in given else None
    if abs(constant or 0) > 1e6:
        raise InputError(f"constant = {constant:g} is out of range. Use a number such as 1/4.")
    return shape(surface, constant, boundary), length


def law_of(body: Body, starts_high: bool = False) -> "Law":
    from weyltui.core.analyses.audit.result import Law

    dimension = body.weyl.dimension
    # Only a polynomial can be continued through κ = 0, which is how the start of a list is checked.
    known = body.known_terms if body.weyl.is_polynomial else min(body.known_terms, dimension)
    first = _LOWEST_DIRICHLET[dimension] if body.wall == DIRICHLET and not body.mixed else 0.0
    excused = math.inf if starts_high else body.has_zero_mode
    return Law(body.weyl, known, 2 * body.thinnest, excused, (first, first * 2 ** (1 / dimension)))


def without_spurious_zeros(body: Body, kappa: Floats) -> Floats:
    """Drop the zeros of a rising list, but keep one if the shape has a constant mode."""
    zeros = zero_modes(kappa)
    kept = min(zeros, int(body.has_zero_mode))
    return np.append(np.zeros(kept), kappa[zeros:])


def _fitted_terms(kappa: Floats) -> Weyl:
    """Return a polynomial through the count, with a positive first term."""
    rows = slice(None, None, len(kappa) // 20_000 + 1)
    x, count, top = kappa[rows] / kappa[-1], (np.arange(len(kappa)) + 0.5)[rows], float(kappa[-1])
    cubic = len(kappa) > 10 and x[0] < 0.5 and x[len(x) // 2] > 0.76  # half of N lies above 0.71, or 0.79
    for powers in ([[3, 2, 1, 0]] if cubic else []) + [[2, 1, 0], [2, 0]]:
        shares = np.linalg.lstsq(x[:, None] ** np.array(powers), count, rcond=None)[0]
        if shares[0] > 0:
            break
    terms = dict(zip(powers, shares.tolist(), strict=True)) | {powers[0]: max(float(shares[0]), 1e-9)}
    return Weyl(tuple(terms.get(power, 0.0) / top**power for power in range(powers[0], -1, -1)))


def _states_under(body: Body, kappa: Floats) -> int:
    """Return the number of states under a list. It is 0 unless its density and the law both say so."""
    head = kappa[:200]
    if not head[0] or len(head) < 8 * ((head[-1] / head[0]) ** body.weyl.dimension - 1):
        return 0
    rough = float(np.median(body.weyl(head) - np.arange(len(head)) - 0.5))
    if not 4 < rough < 1e15:
        return 0
    from weyltui.core.analyses.audit.verdict import audit_levels

    return (audit_levels(kappa[:20_000], law_of(body), silent).first_index or round(rough) + 1) - 1


@dataclass(frozen=True)
class Listed(Domain):
    """A list of levels, under the smooth terms of another domain."""

    model: Domain
    key: object  # equal for equal lists
    kappa: Floats = field(compare=False, repr=False)  # rising, with a value for each state

    name = "list"

    def __post_init__(self) -> None:
        object.__setattr__(self, "boundary", self.model.boundary)
        is_known = body_of(self.model).known_terms
        object.__setattr__(self, "dimension", self.model.dimension if is_known else self.weyl.dimension)

    def _smooth_terms(self) -> Weyl:
        return self.model.weyl if body_of(self.model).known_terms else _fitted_terms(self.kappa)

    @cached_property
    def _body(self) -> Body:
        model = body_of(self.model)
        below = _states_under(model, self.kappa) if model.known_terms else 0
        kind = replace(model.kind, quantum_numbers=(), rung_numbers=())
        return replace(model, kind=kind, weyl=self.weyl, spectrum=ListedSpectrum(self.kappa, below))
