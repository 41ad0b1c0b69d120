"""What every shape can do, given its families and its smooth terms."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import ClassVar

import numpy as np

from weyltui.core import errors
from weyltui.core.arrays import Ints, run_starts
from weyltui.core.band import Band
from weyltui.core.errors import InputError, LimitError
from weyltui.core.fits import LineFit, fit_line
from weyltui.core.ladders import Family
from weyltui.core.progress import Progress, silent
from weyltui.core.ratios import Ratio
from weyltui.core.results import Levels, States, residual
from weyltui.core.spectrum import MAX_LEVELS, Spectrum, largest_where
from weyltui.core.weyl import Weyl

BOUNDARIES = ("dirichlet", "neumann", "em")


class Domain(ABC):
    """A shape of unit volume (or area) with its walls. Immutable and hashable.

    Long calls take `progress`, which gets the fraction done and may raise to stop the work.
    """

    name: ClassVar[str]
    dimension: ClassVar[int] = 3
    quantum_numbers: ClassVar[tuple[str, ...]]
    # Each ratio that the shape has, with the two sizes whose quotient it is.
    _ratios: ClassVar[tuple[tuple[Ratio, str, str], ...]] = ()
    # The quantum numbers that name a rung, and the order in which engineers write them after TE or TM.
    _rung_numbers: ClassVar[tuple[str, ...]]
    _engineers_order: ClassVar[tuple[int, ...]] = (0, 1, 2)

    boundary: str

    def __post_init__(self) -> None:
        for ratio, *_ in self._ratios:
            object.__setattr__(self, ratio.name, ratio.checked(getattr(self, ratio.name)))
        boundary, allowed = str(self.boundary).strip().lower(), self._boundaries()
        if boundary not in allowed:
            reason = (
                f"needs three dimensions, and the {self.name} has two" if boundary == "em" else "is unknown"
            )
            raise InputError(f"boundary {self.boundary!r:.40} {reason}; use {' or '.join(allowed)}")
        object.__setattr__(self, "boundary", boundary)

    @classmethod
    def _boundaries(cls) -> tuple[str, ...]:
        return BOUNDARIES[: cls.dimension]

    @property
    @abstractmethod
    def _sizes(self) -> dict[str, float]:
        """The lengths that fix the shape, at unit volume or area."""

    @abstractmethod
    def _families(self) -> Sequence[Family]: ...

    @abstractmethod
    def _smooth_terms(self) -> Weyl: ...

    @cached_property
    def weyl(self) -> Weyl:
        """The smooth count: call it with κ, or read its `coefficients`."""
        return self._smooth_terms()

    @cached_property
    def _spectrum(self) -> Spectrum:
        return Spectrum(self._families())

    def count(self, kappa: float, *, progress: Progress | None = None) -> int:
        """N(κ): the number of states up to and including κ."""
        return self._spectrum.count(errors.wavenumber(kappa, "kappa"), progress or silent)

    def levels(self, kappa_max: float, kappa_min: float = 0, *, progress: Progress | None = None) -> Levels:
        """The levels of a window, both ends included."""
        low, high = errors.window(kappa_min, kappa_max)
        self._spectrum.check_window(low, high)
        slabs = self._spectrum.slabs(low, high, progress or silent, merge=True)
        belows, kappas, degeneracies = zip(*((b.below, b.kappa, b.degeneracy) for b in slabs), strict=True)
        labels = partial(self._window_labels, low, high)
        return Levels(np.concatenate(kappas), np.concatenate(degeneracies), belows[0], self.weyl, labels)

    def states(self, kappa_max: float, kappa_min: float = 0, *, progress: Progress | None = None) -> States:
        """The states of a window, both ends included."""
        parts = list(self._state_chunks(*errors.window(kappa_min, kappa_max), progress or silent))
        return States(
            np.concatenate([states.index for states in parts]),
            np.concatenate([states.kappa for states in parts]),
            {name: np.concatenate([getattr(s, name) for s in parts]) for name in self.quantum_numbers},
            np.concatenate([states.family for states in parts]),
        )

    def nth(self, index: int, *, progress: Progress | None = None) -> float:
        """The κ of the state with this number, counted from 1."""
        number = errors.state_number(index)
        band = self._find_state(number, progress or silent)
        return float(band.kappa[band.level_of(number)])

    def fit_line(
        self, kappa_max: float, kappa_min: float = 0, *, half: bool = True, progress: Progress | None = None
    ) -> LineFit:
        """A line through ΔN, one unweighted point a level. Without `half`, from whole counts."""
        levels = self.levels(kappa_max, kappa_min, progress=progress)
        delta_n = levels.delta_n if half else residual(self.weyl, levels.kappa, levels.count)
        return fit_line(levels.kappa, delta_n, self.weyl.slope)

    def _smooth_inverse(self, count: float) -> float:
        """The highest κ at which the smooth count is `count`, or 0."""
        *powers, constant = self.weyl.coefficients
        roots = np.roots([*powers, constant - count])
        return float(roots.real[roots.imag == 0].max(initial=0.0))

    def _find_state(self, index: int, progress: Progress) -> Band:
        limit = self._spectrum.kappa_limit
        # Well past the limit, the smooth count is reason enough to refuse.
        if index > 1.001 * (most := self.weyl(limit)):
            raise LimitError(
                f"index = {index:.15g} is past the limit for this shape; use {0.99 * most:.2g} or less"
            )
        return self._spectrum.find_state(index, max(self._smooth_inverse(index), 1.0), progress)

    def _state_chunks(self, low: float, high: float, progress: Progress) -> Iterator[States]:
        """The states of a window in pieces, of which there is at least one."""
        self._check_states(low, high)
        listed = 0
        for band in self._spectrum.slabs(low, high, progress, merge=False):
            listed += band.total - band.below
            if listed > 2 * MAX_LEVELS:
                raise LimitError(
                    f"the window holds over {listed:,} states, too many to list; list its levels"
                )
            for start in range(band.below, max(band.total, band.below + 1), 200_000):
                yield self._states_of(band, np.arange(start, min(start + 200_000, band.total)) + 1)

    def _check_states(self, low: float, high: float) -> None:
        self._spectrum.check_count(high)

        def states(end: float) -> float:
            # The mean number of states on a rung is that of the whole spectrum, times d/2 in a ball.
            rungs = self._spectrum.size(low, end)
            return max(rungs, min(rungs * 2 * end, self.weyl(end) - self.weyl(low)))

        if states(high) > MAX_LEVELS:
            end = largest_where(lambda end: states(end) <= 0.9 * MAX_LEVELS, low, high)
            raise LimitError(
                f"kappa from {low:.15g} to {high:.15g} holds about {states(high):.1e} states, too many "
                f"to list; keep the window within {end - low:.2g} of its start, or list its levels"
            )

    def _states_of(self, band: Band, index: Ints) -> States:
        kappa, family, numbers = band.states(index)
        names = np.array([member.name for member in band.families])
        return States(index, kappa, dict(zip(self.quantum_numbers, numbers, strict=True)), names[family])

    def _label(self, family: str, numbers: Sequence[int]) -> str:
        """A rung as text: (1, 2, 3), or TE011 for light."""
        if not family:
            return f"({', '.join(map(str, numbers))})"
        indices = [str(abs(numbers[place])) for place in self._engineers_order]
        return family + ("," if any(len(index) > 1 for index in indices) else "").join(indices)

    def _labels(self, band: Band) -> list[str]:
        """For each level, its first rung of each polarisation."""
        names = np.array([member.name for member in band.families])[band.family]
        level = np.repeat(np.arange(len(band)), np.diff(band.starts))
        shown = np.flatnonzero(run_starts(level, names))
        labels = [""] * len(band)
        for row, name, numbers in zip(
            level[shown].tolist(), names[shown].tolist(), band.numbers[:, shown].T.tolist(), strict=True
        ):
            labels[row] += (" " if labels[row] else "") + self._label(name, numbers)
        return labels

    def _window_labels(self, low: float, high: float) -> list[str]:
        return [
            text
            for band in self._spectrum.slabs(low, high, silent, merge=True)
            for text in self._labels(band)
        ]
