"""The functions for gases, shells and the vacuum that `weyltui` exports."""

import numpy as np
from numpy.typing import ArrayLike

from weyltui.core.domain.base import Domain, body_of
from weyltui.core.support import InputError, Progress, finite_number, silent
from weyltui.core.thermal.casimir import Casimir, Piston, vacuum_energy
from weyltui.core.thermal.gas import Gas, gas_in
from weyltui.core.thermal.kinds import FERMI, GRAND, gas_kind
from weyltui.core.thermal.shells import ShellEnergy, Shells
from weyltui.core.walls import WALLS, tem_modes


def _checked(domain: object) -> Domain:
    if not isinstance(domain, Domain):
        raise InputError("The first argument is not a shape. Pass one such as Box(), with the brackets.")
    return domain


def gas(
    domain: Domain,
    temperature: ArrayLike,
    particles: float | None = None,
    *,
    statistics: str | None = None,
    spin_states: int | None = None,
    ensemble: str = GRAND,
    progress: Progress | None = None,
) -> Gas:
    """Compute an ideal gas in a container of unit size, with k_B = 1.

    Parameters
    ----------
    domain : Domain
        The container.
    temperature : float or array_like
        In the unit in which a particle's energy is κ², and a photon's is κ.
    particles : float, optional
        The number of particles. Photons take none.
    statistics : str, optional
        bose, fermi, boltzmann or photon. The default is photon between em walls, and else bose.
    spin_states : int, optional
        The default is 2 for fermions, and else 1.
    ensemble : str
        grand, or for bosons canonical.

    Returns
    -------
    Gas
        One entry for each temperature.
    """
    body = body_of(_checked(domain))
    kind = gas_kind(body.wall.is_for_light, statistics, particles, spin_states, ensemble)
    values = [
        finite_number(one, "temperature") for one in np.ravel(np.array(temperature, dtype=object)).tolist()
    ]
    if not values:
        raise InputError("The list of temperatures is empty. Give at least one.")
    return gas_in(body, kind, values, progress or silent)


def shells(
    domain: Domain, particles: int, spin_states: int = 2, *, progress: Progress | None = None
) -> Shells:
    """Compute the shell energy of fermions for each filled level, and return it as `Shells`.

    Parameters
    ----------
    domain : Domain
        The container.
    particles, spin_states : int
        The largest number of particles, and how many of them each state holds.
    """
    body = body_of(_checked(domain))
    kind = gas_kind(body.wall.is_for_light, FERMI, particles, spin_states)
    return ShellEnergy(body, kind.particles, kind.spin_states, progress or silent).shells()


def piston_in(domain: Domain, progress: Progress) -> Piston:
    body = body_of(domain)
    if body.selection:
        raise InputError("The vacuum has all the modes, and not only one class. Leave out the class.")
    static = int(body.has_zero_mode)
    if body.wall.is_for_light and domain.dimension == 2:  # TEM waves run along the tube
        faces = body.kind.faces
        loops = [[edge.face for edge in loop] for loop in body.outline.loops] if body.outline else [[*faces]]
        if not body.outline and len(faces) % 2 == 0:
            loops = (
                [sorted(faces, key=lambda face: face[::-1])] if len(faces) == 4 else [[one] for one in faces]
            )
        static = tem_modes(
            [[WALLS[domain.walls.get(face, domain.boundary)] for face in loop] for loop in loops]
        )
    return Piston(body, static, progress)


def casimir(domain: Domain, gap: float | None = None, *, progress: Progress | None = None) -> Casimir:
    """Compute the energy of the vacuum, or the force on a piston, and return it as `Casimir`.

    Parameters
    ----------
    domain : Domain
        A box, a rectangle or an interval. With a gap, it is the piston's cross-section: any flat shape.
    gap : float, optional
        The distance from the piston to the end of its tube, at unit area.
    """
    body = body_of(_checked(domain))
    if gap is not None or body.selection:
        return piston_in(domain, progress or silent).at(finite_number(gap, "gap"))
    return vacuum_energy(body, progress or silent)
