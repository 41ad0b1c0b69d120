"""The public face of a shape. It checks arguments, and hands the work to the shape's body."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from functools import cache, cached_property
from typing import ClassVar

import numpy as np

from weyltui.core.analyses import fits
from weyltui.core.analyses.cusps import Cusps, find_cusps
from weyltui.core.analyses.density import Density, smooth_density
from weyltui.core.analyses.fits import BinnedFit, LineFit
from weyltui.core.analyses.heat import SmoothFit, fit_heat_trace
from weyltui.core.analyses.orbits import Orbits, find_orbits
from weyltui.core.counting import Body
from weyltui.core.ratios import Ratio
from weyltui.core.selection import Selection
from weyltui.core.separable.family import Family
from weyltui.core.separable.source import LadderSpectrum
from weyltui.core.shape_traits import ShapeKind
from weyltui.core.spectrum.modes import Mode
from weyltui.core.spectrum.results import Levels, States
from weyltui.core.spectrum.source import Spectrum
from weyltui.core.support import EMPTY, InputError, Progress, errors, part, silent
from weyltui.core.walls import (
    DIRICHLET,
    MAGNETIC,
    NEUMANN,
    PERIODIC,
    ROBIN,
    WALLS,
    Pair,
    Wall,
    checked_robin,
    checked_walls,
    pairs_of,
    robin_wall,
)
from weyltui.core.weyl.law import NO_LAW, Weyl
from weyltui.core.weyl.series import SmoothCount


class Domain(ABC):
    """A shape of unit volume or area, with its walls. It is immutable and hashable.

    Every method that can take long accepts `progress`, a function that is called with the fraction done.
    It may raise an exception to stop the work. Wavenumbers are κ: k times the cube root of the real
    volume, or times the root of the real area.

    Attributes
    ----------
    boundary : str
        The wall: dirichlet, neumann, periodic, robin, or em for light between conducting walls.
    walls : mapping
        The faces whose wall differs from `boundary`, as in ``{"z1": "neumann"}``. With em, a flat face
        can be magnetic.
    robin : float or None
        The constant B of Robin walls, ∂ψ/∂n + Bψ = 0, in the unit of κ. Alone it makes every wall Robin.
    dimension : int
        1, 2 or 3.
    quantum_numbers : tuple of str
        The names of the numbers that label a state.
    """

    name: ClassVar[str]
    dimension: ClassVar[int] = 3
    quantum_numbers: ClassVar[tuple[str, ...]] = ()
    # A shape declares these, and ShapeKind says what they are.
    _ratios: ClassVar[tuple[tuple[Ratio, str, str], ...]] = ()
    _rung_numbers: ClassVar[tuple[str, ...]] = ()
    _engineers_order: ClassVar[tuple[int, ...]] = (0, 1, 2)
    _faces: ClassVar[tuple[str, ...]] = ()
    _is_solved: ClassVar[bool] = False
    _is_revolved: ClassVar[bool] = False
    _title: ClassVar[str] = ""  # on the screen, if not its name with a capital

    boundary: str
    walls: Mapping[str, str] = EMPTY
    robin: float | None = None

    def __post_init__(self) -> None:
        for ratio, *_ in self._ratios:
            object.__setattr__(self, ratio.name, ratio.checked(getattr(self, ratio.name)))
        self._settle()
        boundary, allowed = str(self.boundary).strip().lower(), self._kind.boundaries
        typed = self.walls.values() if isinstance(self.walls, Mapping) else ()
        by_face = [str(wall).strip().lower() for wall in typed]
        if self.robin is not None and boundary == DIRICHLET.name and ROBIN.name not in by_face:
            boundary = ROBIN.name
        if boundary not in allowed:
            reason = f"is not available for the {self.name}" if boundary in WALLS else "is unknown"
            pairs = [*pairs_of(self._faces)] if boundary == PERIODIC.name else []
            advice = f"{', '.join(allowed[:-1])} or {allowed[-1]}" + "".join(
                f", or the wall {pair}=periodic" for pair in pairs
            )
            raise InputError(f"The boundary {self.boundary!r:.40} {reason}. Use {advice}.")
        object.__setattr__(self, "boundary", boundary)
        object.__setattr__(self, "walls", checked_walls(self.walls, boundary, self._faces, self.name))
        self._settle_walls()

    def _settle_walls(self) -> None:
        has_robin_wall = ROBIN.name in (self.boundary, *self.walls.values())
        if has_robin_wall and self.robin is None:
            raise InputError("A Robin wall needs its constant B. Give one, as in robin = 5.")
        if self.robin is not None:
            if not has_robin_wall:
                raise InputError("B is given, but no wall is Robin. Make the boundary or one face robin.")
            object.__setattr__(self, "robin", checked_robin(self.robin))

    def _settle(self) -> None:  # noqa: B027
        """Check any other fields, and perhaps set this instance's own dimension and faces."""

    @property
    def _kind(self) -> ShapeKind:
        own = {"dimension": self.dimension, "faces": self._faces, "quantum_numbers": self.quantum_numbers}
        return replace(kind_of(type(self)), rung_numbers=self._rung_numbers, **own)  # type: ignore[arg-type]

    def _wall(self, face: str = "") -> Wall:
        wall = WALLS[self.walls.get(face, self.boundary)]
        return robin_wall(self.robin or 0.0) if wall == ROBIN else wall

    def _pair(self, name: str) -> Pair:
        return self._wall(f"{name}0"), self._wall(f"{name}1")

    @property
    def _sizes(self) -> dict[str, float]:
        """The lengths that fix the shape, at unit volume or area."""
        return {}

    @property
    def _thinnest(self) -> float:
        """The least distance between facing walls."""
        sizes = dict(self._sizes)
        if radius := sizes.get("radius"):
            sizes["radius"] = radius - sizes.pop("inner_radius", -radius)
        # A path closes after one crossing between periodic walls, and after two between others.
        axes = {"lx": "x0", "ly": "y0", "lz": "z0", "length": "z0"}
        widths = (
            size / (2 if self._wall(axes.get(name, "")) == PERIODIC else 1) for name, size in sizes.items()
        )
        return min(widths, default=0.75)

    @property
    def _known_terms(self) -> int:
        return self._series.known_terms if self._series else self.dimension + 1

    @cached_property
    def _series(self) -> SmoothCount | None:
        """The smooth count for Robin or magnetic walls, which `_smooth_terms` does not cover."""
        walls = [self._wall(face) for face in self._faces]
        return (
            self._source().smooth_count() if any(one.is_robin or one == MAGNETIC for one in walls) else None
        )

    @property
    def _has_zero_mode(self) -> bool:
        return {*map(self._wall, self._faces or [""])} <= {NEUMANN, PERIODIC}

    def __getstate__(self) -> dict[str, object]:
        """Leave out the levels that were computed, so that a shape is cheap to send to a worker."""
        return {name: value for name, value in vars(self).items() if name not in ("_body", "weyl", "_series")}

    def _families(self) -> Sequence[Family]:
        raise NotImplementedError("a shape declares its families of ladders, or else another source")

    def _source(self) -> Spectrum:
        return LadderSpectrum(self._families(), kind_of(type(self)))

    @abstractmethod
    def _smooth_terms(self) -> Weyl: ...

    @cached_property
    def weyl(self) -> Weyl:
        """The smooth count: call it with κ, or read its `coefficients`."""
        return self._series.law() if self._series else self._smooth_terms()

    @cached_property
    def _body(self) -> Body:
        kind = self._kind
        ratios = {name: getattr(self, name) for name in kind.ratio_names}
        geometry = kind, ratios, self._sizes, self._thinnest
        source, wall, is_mixed = self._source(), self._wall(), bool(self.walls)
        return Body(*geometry, self.weyl, source, wall, is_mixed, self._known_terms, self._has_zero_mode)

    def only(self, *conditions: str) -> "Domain":
        """Return a domain that has only one class of these modes. Its counts and its law refer to that class.

        Parameters
        ----------
        *conditions : str
            Each must hold. Examples are "m=0", "nz=odd", "x=even", "TM" and "axial".

        Examples
        --------
        >>> from weyltui import Box
        >>> Box().only("x=even", "nz=1").count(20)
        13
        """
        selection = Selection.parse(conditions)
        return ModeClass(self, selection) if selection else self

    def count(self, kappa: float, *, progress: Progress | None = None) -> int:
        """Count the states up to and including the wavenumber `kappa`.

        Returns
        -------
        int
            N(κ), in which a degenerate level counts once for each of its states.
        """
        kappa = errors.wavenumber(kappa, "kappa")
        count = self._body.count(kappa, progress or silent)
        self._warn_of_doubt(kappa)
        return count

    def _warn_of_doubt(self, kappa: float) -> None:
        if states := self._body.spectrum.in_doubt(kappa, silent):
            text = (
                f"The count is in doubt by {states}, "
                f"since a level is closer to kappa = {kappa:.15g} than the solver's error."
            )
            warnings.warn(text, errors.CountInDoubt, stacklevel=3)

    def count_in_window(
        self, kappa_max: float, kappa_min: float = 0, *, progress: Progress | None = None
    ) -> int:
        """Count the states in a window.

        Parameters
        ----------
        kappa_max, kappa_min : float
            The ends of the window, which are both included.
        """
        (low, high), progress = errors.window(kappa_min, kappa_max), progress or silent
        total = self._body.count(high, part(progress, 0, 0.5))
        under = self._body.count_below(low, part(progress, 0.5, 1))
        for end in {low, high} - {0.0}:
            self._warn_of_doubt(end)
        return total - under

    def estimate(self, kappa_max: float, kappa_min: float = 0) -> float:
        """Estimate the number of states in a window by Weyl's law. The window may have any size.

        Parameters
        ----------
        kappa_max, kappa_min : float
            The ends of the window, which are both included.
        """
        return self.weyl.between(*errors.window(kappa_min, kappa_max))

    def estimate_nth(self, index: float) -> float:
        """Estimate the wavenumber of the state with the number `index`, which may be as large as 1e200.

        Returns
        -------
        float
            The κ at which Weyl's law gives that many states.
        """
        if not 0 < errors.finite_number(index, "index") <= 1e200:
            raise InputError(f"index = {index:g} is out of range. Use a positive number up to 1e200.")
        if not self._body.has_law:
            raise InputError(f"{NO_LAW} Find the state exactly instead.")
        return self._body.smooth_inverse(float(index))

    def levels(self, kappa_max: float, kappa_min: float = 0, *, progress: Progress | None = None) -> Levels:
        """List the distinct wavenumbers in a window.

        Parameters
        ----------
        kappa_max, kappa_min : float
            The ends of the window, which are both included.

        Returns
        -------
        Levels
            The arrays `kappa`, `degeneracy` and `count`, among others.
        """
        return self._body.levels(*errors.window(kappa_min, kappa_max), progress or silent)

    def states(self, kappa_max: float, kappa_min: float = 0, *, progress: Progress | None = None) -> States:
        """List every state in a window, with its quantum numbers, as `States`.

        Parameters
        ----------
        kappa_max, kappa_min : float
            The ends of the window, which are both included.
        """
        parts = list(self._body.state_chunks(*errors.window(kappa_min, kappa_max), progress or silent))
        found = [s.kappa_error for s in parts if s.kappa_error is not None]
        return States(
            np.concatenate([states.index for states in parts]),
            np.concatenate([states.kappa for states in parts]),
            {name: np.concatenate([getattr(s, name) for s in parts]) for name in self.quantum_numbers},
            np.concatenate([states.family for states in parts]),
            np.concatenate(found) if found else None,
        )

    def nth(self, index: int, *, progress: Progress | None = None) -> float:
        """Return the wavenumber κ of one state.

        Parameters
        ----------
        index : int
            The number of the state, counted from 1.
        """
        return self._body.kappa_of(errors.state_number(index), progress or silent)

    def total_energy(self, particles: int, spin_states: int = 2) -> float:
        """Return the sum of κ² over fermions that fill the lowest states.

        Parameters
        ----------
        particles, spin_states : int
            The number of particles, and how many of them each state holds.
        """
        return self._body.total_energy(
            errors.state_number(particles), errors.state_number(spin_states), silent
        )

    def mode(self, index: int, *, progress: Progress | None = None) -> Mode:
        """Return the eigenfunction of one state, as a `Mode`.

        Parameters
        ----------
        index : int
            The number of the state, counted from 1.
        """
        number = errors.state_number(index)
        return self._body.find_state(number, progress or silent).mode(number)

    def fit_line(
        self,
        kappa_max: float,
        kappa_min: float = 0,
        *,
        half: bool = True,
        weighted: bool = False,
        progress: Progress | None = None,
    ) -> LineFit:
        """Fit a straight line to ΔN, with one point for each level, and return a `LineFit`.

        Parameters
        ----------
        kappa_max, kappa_min : float
            The ends of the window, which are both included.
        half : bool
            Whether to fit the half counts N − g/2. Whole counts tilt the line.
        weighted : bool
            Whether each level weighs as much as its number of states.
        """
        low, high = errors.window(kappa_min, kappa_max)
        return fits.fit_window(self._body, low, high, half, weighted, progress or silent)

    def fit_binned(
        self,
        bins: Sequence[tuple[float, float]],
        *,
        half: bool = True,
        weighted: bool = False,
        progress: Progress | None = None,
    ) -> BinnedFit:
        """Fit a straight line to the mean ΔN of several windows, and return a `BinnedFit`.

        Parameters
        ----------
        bins : sequence of (float, float)
            The start and the end of each window.
        half, weighted : bool
            As in `fit_line`.
        """
        if not len(bins) or any(np.shape(pair) != (2,) for pair in bins):
            raise InputError(
                f"bins = {bins!r:.40} is not a list of pairs. Use one such as [(20, 30), (120, 130)]."
            )
        windows = [errors.window(*pair) for pair in bins]
        return fits.fit_bins(self._body, windows, half, weighted, progress or silent)

    def fit_smooth(self, kappa_max: float, *, progress: Progress | None = None) -> SmoothFit:
        """Fit every coefficient of Weyl's law to the levels from 0 to `kappa_max`.

        Returns
        -------
        SmoothFit
            The coefficients with their errors, beside those of theory.
        """
        return fit_heat_trace(self._body, errors.wavenumber(kappa_max, "kappa_max"), progress or silent)

    def cusps(self, kappa_max: float, kappa_min: float = 0, *, progress: Progress | None = None) -> Cusps:
        """Find where the sub-bands of a long or flat shape open, and return them as `Cusps`.

        Parameters
        ----------
        kappa_max, kappa_min : float
            The ends of the window, which are both included.
        """
        return find_cusps(self._body, *errors.window(kappa_min, kappa_max), progress or silent)

    def density(
        self,
        kappa_max: float,
        kappa_min: float = 0,
        *,
        width: float | None = None,
        progress: Progress | None = None,
    ) -> Density:
        """Return the smoothed density of states dN/dκ, as a `Density`.

        Parameters
        ----------
        kappa_max, kappa_min : float
            The ends of the window, which are both included.
        width : float, optional
            The standard deviation of the smoothing Gaussian. The default is about 1/60 of the window.
        """
        return smooth_density(self._body, *errors.window(kappa_min, kappa_max), width, progress or silent)

    def orbits(
        self,
        kappa_max: float,
        kappa_min: float = 0,
        *,
        longest: float = 6.0,
        progress: Progress | None = None,
    ) -> Orbits:
        """Find the lengths of periodic orbits from the oscillations of the count, and return `Orbits`.

        Parameters
        ----------
        kappa_max, kappa_min : float
            The ends of the window, which are both included.
        longest : float
            The greatest length to look for, at unit volume or area.
        """
        if errors.finite_number(longest, "longest") <= 0:
            raise InputError(f"longest = {longest:g} is not positive. Use a length such as 6.")
        return find_orbits(self._body, *errors.window(kappa_min, kappa_max), longest, progress or silent)


@dataclass(frozen=True)
class ModeClass(Domain):
    """One class of the modes of a domain."""

    whole: Domain
    selection: Selection

    def __post_init__(self) -> None:
        for name in ("name", "dimension", "quantum_numbers", "boundary", "walls", "robin"):
            object.__setattr__(self, name, getattr(self.whole, name))
        body_of(self)  # refuses a class that makes no sense

    def only(self, *conditions: str) -> Domain:
        """Return a narrower class.

        Parameters
        ----------
        *conditions : str
            Further conditions, as in `Domain.only`.
        """
        return self.whole.only(*self.selection.texts, *conditions)

    def _smooth_terms(self) -> Weyl:
        return self._body.weyl

    @cached_property
    def _body(self) -> Body:
        return body_of(self.whole).restricted(self.selection)


@cache
def kind_of(shape: type[Domain]) -> ShapeKind:
    return ShapeKind(
        shape.name,
        shape.dimension,
        shape._ratios,
        shape.quantum_numbers,
        shape._rung_numbers,
        shape._engineers_order,
        shape._faces,
        tuple(one.name for one in fields(shape)) if is_dataclass(shape) else (),
        shape._is_solved,
        shape._title or shape.name.capitalize(),
        (shape.__doc__ or "").partition("\n")[0],
        shape._is_revolved,
    )


def body_of(domain: Domain) -> Body:
    """Return the domain's body, for the layers that need more than its public methods."""
    return domain._body
