"""The TEM ladder of a tube: k = pπ/L, with no variation around the axis."""

import math
from collections.abc import Sequence

import numpy as np

from weyltui.core.separable.geometry import geometry_of
from weyltui.core.separable.interval import SINES, Run
from weyltui.core.separable.lattice.family import Lattice, lattice_metric
from weyltui.core.separable.lattice.geometry import LatticeGeometry
from weyltui.core.separable.prism.family import Prism
from weyltui.core.separable.prism.geometry import PrismGeometry
from weyltui.core.spectrum.modes import Point
from weyltui.core.spectrum.subbands import SubBands
from weyltui.core.support import Floats


class Coaxial(Lattice):
    def __init__(self, tube: Prism, along: Run) -> None:
        metric = lattice_metric((1.0, 1.0, 1.0), tube.length, (SINES, SINES, along))
        super().__init__(metric, (None, None, along), "TEM")
        self.tube = tube


class _CoaxialGeometry(PrismGeometry):
    def __init__(self, ladder: Coaxial) -> None:
        super().__init__(ladder.tube)
        self._ladder = ladder

    def wave(self, numbers: Sequence[int], point: Point) -> Floats:
        """Return the potential ln(a/r) between the two conductors."""
        radius, eta = self._family.section.radius, self._family.section.eta
        log = math.log(eta)
        norm = math.pi * radius**2 * (0.5 - eta**2 * (log * log - log + 0.5))
        across = -np.log(np.clip(np.hypot(point[0], point[1]) / radius, eta, 1.0)) / math.sqrt(norm)
        return across * self._ladder.runs[2].wave(numbers[2], point[2], self._length)

    def subbands(self, long: frozenset[int], top: float) -> SubBands | None:
        # In a thin wall, TEM is the m = 0 member of the lowest TE sub-band.
        return None if 1 in long else LatticeGeometry(self._ladder).subbands(long, top)


geometry_of.register(Coaxial, _CoaxialGeometry)
