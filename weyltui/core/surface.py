"""The surface in quantum-number space that bounds the states up to κ."""

from collections.abc import Sequence
from functools import singledispatch

import numpy as np

from weyltui.core.arrays import Floats
from weyltui.core.bessel.phase import rough_rung
from weyltui.core.ladders import Family
from weyltui.core.lattice import Lattice
from weyltui.core.prism import Prism
from weyltui.core.radial import Radial


@singledispatch
def first_number(family: Family, kappa: float, others: Sequence[Floats]) -> Floats:
    """The first quantum number on the surface, given the others. It is NaN where there is none."""
    raise NotImplementedError


def _root(square: Floats) -> Floats:
    return np.sqrt(np.where(square >= 0, square, np.nan))


def _radial(family: Radial, across: Floats, order: Floats) -> Floats:
    nu, x = family.bessel_order(np.abs(order)), across * family.radius
    return np.where(x >= nu, rough_rung(nu, np.nan_to_num(x), family.wall, family.eta)[0], np.nan)


@first_number.register
def _(family: Lattice, kappa: float, others: Sequence[Floats]) -> Floats:
    first, *rest = family.metric.lengths
    taken = sum((n / length) ** 2 for n, length in zip(others, rest, strict=True))
    return first * _root(np.asarray((kappa / np.pi) ** 2 - taken))


@first_number.register
def _(family: Radial, kappa: float, others: Sequence[Floats]) -> Floats:
    n = _radial(family, np.full_like(others[0], kappa), others[0])
    return np.where(np.abs(others[1]) <= others[0] + 0.5, n, np.nan) if family.spherical else n


@first_number.register
def _(family: Prism, kappa: float, others: Sequence[Floats]) -> Floats:
    return _radial(family.section, _root(kappa**2 - (others[1] * np.pi / family.length) ** 2), others[0])
