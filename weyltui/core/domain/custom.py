"""The base class for a shape of the user's own, whose levels have a formula."""

import math
from abc import abstractmethod
from collections.abc import Callable, Sequence
from inspect import get_annotations

import numpy as np
from numpy.typing import ArrayLike

from weyltui.core.domain.base import Domain
from weyltui.core.ratios import Ratio
from weyltui.core.spectrum.band import Band, rows_within
from weyltui.core.spectrum.listed import checked_levels, distinct_levels
from weyltui.core.spectrum.source import Spectrum
from weyltui.core.support import MAX_LEVELS, InputError, Progress, round_down
from weyltui.core.weyl.law import Weyl


class _FormulaSpectrum(Spectrum):
    def __init__(self, wavenumbers: Callable[[float], ArrayLike], weyl: Weyl) -> None:
        self._wavenumbers, self._weyl = wavenumbers, weyl
        self._known = -1.0, Band(0, np.empty(0), np.empty(0, dtype=int))
        self.kappa_limit = float(
            round_down((MAX_LEVELS / weyl.coefficients[0]) ** (1 / (len(weyl.coefficients) - 1)))
        )

    def band(self, low: float, high: float, progress: Progress) -> Band:
        reach, levels = self._known
        if high > reach:
            reach = 1.1 * high + 1
            kappa = np.sort(np.ravel(self._wavenumbers(1.01 * reach)))
            kappa = checked_levels(kappa) if len(kappa) else kappa
            levels = Band(0, *distinct_levels(kappa[kappa <= 1.01 * reach]))
            self._known = reach, levels
        return levels.select(*rows_within(levels.kappa, low, high))

    def size(self, low: float, high: float) -> float:
        return self._weyl(high, 1) - self._weyl(low, 1)


class Shape(Domain):
    """The base class for your own shape, of unit area or volume.

    Make your subclass a frozen dataclass, and write the two methods below. It then has every method of
    `Domain`, and `sweep` can vary each field whose type is ``float`` or ``int``.
    """

    boundary = "dirichlet"

    def __init_subclass__(cls) -> None:
        types = {name: getattr(kind, "__name__", kind) for name, kind in get_annotations(cls).items()}
        numbers = {name: kind == "int" for name, kind in types.items() if kind in ("float", "int")}
        ratios = (Ratio(name, name, -math.inf, math.inf, whole=whole) for name, whole in numbers.items())
        cls._ratios += tuple((ratio, "", "") for ratio in ratios)
        cls.name = vars(cls).get("name", cls.__name__.lower())

    @abstractmethod
    def wavenumbers(self, kappa_max: float) -> ArrayLike:
        """Return the wavenumber of every state up to a limit.

        Parameters
        ----------
        kappa_max : float
            No state up to this κ may be left out. Higher ones do no harm.

        Returns
        -------
        array_like
            One value for each state, in any order and of any shape.
        """

    @abstractmethod
    def weyl_coefficients(self) -> Sequence[float]:
        """Return the coefficients of Weyl's law.

        Returns
        -------
        sequence of float
            From the highest power of κ down to the constant: three for a flat shape, and four for a solid.
        """

    def _settle(self) -> None:
        object.__setattr__(self, "dimension", len(self.weyl.coefficients) - 1)
        if self.dimension not in (2, 3) or not self.weyl.coefficients[0] > 0:
            raise InputError(
                "weyl_coefficients must return three or four numbers, and the first must be positive."
            )

    @property
    def _has_zero_mode(self) -> bool:
        return bool(np.any(np.asarray(self.wavenumbers(1.0)) == 0))

    def _source(self) -> Spectrum:
        return _FormulaSpectrum(self.wavenumbers, self.weyl)

    def _smooth_terms(self) -> Weyl:
        return Weyl(tuple(map(float, self.weyl_coefficients())))
