"""The shell energy: what the ground state of N fermions has beyond the energy of the smooth law."""

from dataclasses import dataclass

import numpy as np

from weyltui.core.counting import Body
from weyltui.core.support import Floats, InputError, Ints, LimitError, Progress
from weyltui.core.thermal.quadrature import gauss, growing_panels
from weyltui.core.weyl.law import NO_LAW, Weyl

MOST_STATES = 1_000_000


@dataclass(frozen=True, eq=False)
class Shells:
    """The shell energy in units of κ², with one entry for each filled level.

    Attributes
    ----------
    particles, shell_energy, kappa : ndarray
        The number of particles that fills the level, their shell energy, and the level itself.
    magic : ndarray of bool
        Whether the shell energy is lower than with one particle more, and than with one fewer.
    """

    particles: Ints
    shell_energy: Floats
    magic: np.ndarray
    kappa: Floats


def _smooth_energy(law: Weyl, states: Floats, top: float) -> Floats:
    """Return ∫ κ² dN up to the κ at which the law gives each of these numbers of states."""
    while law(top) <= states.max():
        top *= 2
    grid = np.union1d(np.linspace(0, top, 4001), growing_panels(1e-4 * top, top))
    counts = law(grid)
    # The law may dip at long waves, so its last rise is the one that counts.
    start = np.flatnonzero(np.diff(counts) <= 0).max(initial=-1) + 1
    nodes, weights = gauss(grid)
    areas = np.append(0, np.cumsum((weights * 2 * nodes * law(nodes)).reshape(len(grid) - 1, -1).sum(axis=1)))
    kappa = np.interp(states, counts[start:], grid[start:])
    place = np.clip(np.searchsorted(grid, kappa) - 1, 0, None)
    low, rest = grid[place], np.zeros(len(kappa))
    for node, weight in zip(*np.polynomial.legendre.leggauss(3), strict=True):
        point = low + (kappa - low) * (node + 1) / 2
        rest += weight * (kappa - low) * point * law(point)
    # By parts. This form is stationary in κ, so an interpolated κ is good enough.
    return np.asarray(kappa**2 * states - areas[place] - rest)


class ShellEnergy:
    """The shell energy as a function of the number of particles, up to one more than `most`."""

    def __init__(self, body: Body, most: float, spin_states: int, progress: Progress) -> None:
        if not body.has_law:
            raise InputError(
                f"{NO_LAW} The shell energy is measured from that formula, so choose another class."
            )
        if body.spectrum.first_state > 1:
            raise InputError(
                "The shell energy needs every level from the lowest, but this list starts higher."
            )
        if most > MOST_STATES * spin_states:
            raise LimitError(
                f"The shell energy is limited to {MOST_STATES * spin_states:,} particles, which fill "
                "a million states. Use fewer."
            )
        self.most, self._spin, self._law = int(most), spin_states, body.weyl
        fitting = 0.98 * spin_states * body.weyl(body.kappa_limit)
        if not body.spectrum.is_exact and self.most > fitting:
            raise LimitError(
                f"The levels of this shape reach only to about {fitting:,.0f} particles. Use fewer."
            )
        self._band = body.bare_levels(0, body.kappa_of(self.most // spin_states + 1, progress), progress)

    def __call__(self, particles: Ints) -> Floats:
        band, states = self._band, particles / self._spin
        sums = np.cumsum(band.degeneracy * band.kappa**2, dtype=np.longdouble).astype(float)
        exact = np.interp(states, np.append(0, band.count), np.append(0, sums))
        return self._spin * (exact - _smooth_energy(self._law, states, float(band.kappa[-1]) + 1))

    def shells(self) -> Shells:
        particles = self._spin * self._band.count
        particles = particles[particles <= self.most]
        if not len(particles):
            raise InputError(
                f"It takes {self._spin * self._band.count[0]} particles to fill the lowest level. "
                "Use that many."
            )
        fewer, energy, more = self(np.add.outer([-1, 0, 1], particles).ravel()).reshape(3, -1)
        return Shells(
            particles, energy, (energy < fewer) & (energy < more), self._band.kappa[: len(particles)]
        )
