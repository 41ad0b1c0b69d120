"""The kinds of wall, and the check of which face has which."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from weyltui.core.support import FrozenDict, InputError, finite_number


@dataclass(frozen=True)
class Wall:
    """A boundary condition, and what it adds to Weyl's law."""

    name: str
    title: str
    robin: float | None  # B in ∂ψ/∂n + Bψ = 0, or None if the condition has another form
    sign: int  # of its area term
    bending: int  # its weight in the constant of a prism with a curved side
    sphere_constant: float  # what a sphere with this wall adds to the constant
    meaning: str = ""
    polarisations: tuple["Wall", ...] = ()  # for light, the walls that TE and TM waves see along a prism

    @property
    def is_for_light(self) -> bool:
        return bool(self.polarisations)

    @property
    def is_robin(self) -> bool:
        """Whether it lies strictly between Neumann and Dirichlet."""
        return self.robin is not None and 0 < self.robin < math.inf

    def scaled(self, length: float) -> "Wall":
        """Return the wall as it is when all lengths are divided by this one."""
        return robin_wall((self.robin or 0.0) * length) if self.is_robin else self

    @property
    def is_dirichlet(self) -> bool:
        """Whether it is Dirichlet and not Neumann, for methods that know only those. Others are refused."""
        if self.robin not in (0, math.inf):
            raise InputError(f"This shape cannot be computed with {self.title} walls. Choose other walls.")
        return self.robin == math.inf


DIRICHLET = Wall(
    "dirichlet",
    "Dirichlet",
    math.inf,
    sign=-1,
    bending=1,
    sphere_constant=-1 / 48,
    meaning="the wave is zero at the wall",
)
NEUMANN = Wall(
    "neumann",
    "Neumann",
    0.0,
    sign=1,
    bending=5,
    sphere_constant=7 / 48,
    meaning="the wave has no slope across the wall",
)
PERIODIC = Wall(
    "periodic",
    "Periodic",
    None,
    sign=0,
    bending=0,
    sphere_constant=0,
    meaning="a wave that leaves by one wall comes back by the opposite one",
)
# The terms of light are built from those of its TE waves, which see a Neumann wall.
CONDUCTING = Wall(
    "em",
    "EM",
    None,
    sign=1,
    bending=6,
    sphere_constant=0,
    meaning="light between conducting walls, with both of its polarisations",
    polarisations=(NEUMANN, DIRICHLET),
)
# The smooth terms of a Robin wall tend to Neumann's at short waves. Each shape has its own B.
ROBIN = replace(
    NEUMANN,
    name="robin",
    title="Robin",
    robin=1.0,
    meaning="the outward slope of the wave is −B times its value",
)
MAGNETIC = replace(
    CONDUCTING,
    name="magnetic",
    title="Magnetic",
    sign=-1,
    meaning="a perfect magnetic conductor, which stands for a plane of symmetry",
    polarisations=(DIRICHLET, NEUMANN),
)
WALLS = {wall.name: wall for wall in (DIRICHLET, NEUMANN, CONDUCTING, PERIODIC, ROBIN, MAGNETIC)}
# Those that one face can have, for a scalar wave and for light.
FACE_WALLS = [name for name, wall in WALLS.items() if not wall.is_for_light]
LIGHT_WALLS = [name for name, wall in WALLS.items() if wall.is_for_light]
CURVED_FACES = ("outer", "inner")
MOST_ROBIN = 1e30
Pair = tuple[Wall, Wall]  # the walls at the two ends of an interval


def robin_wall(constant: float) -> Wall:
    return replace(ROBIN, robin=constant) if constant else NEUMANN


def checked_robin(value: object) -> float:
    constant = finite_number(value, "robin")
    if constant < 0:
        raise InputError(
            f"The Robin constant B = {constant:g} is negative. Such a wall binds waves to itself, "
            "and gives levels with k² < 0, which have no wavenumber to count. Use B ≥ 0."
        )
    if constant > MOST_ROBIN:
        raise InputError(f"The Robin constant B = {constant:g} is too large. Use Dirichlet walls instead.")
    return constant


def at_end(wall: Wall, polarisation: int) -> Wall:
    """Return the wall that the potential of TE (0) or TM (1) sees at the end of a prism."""
    return wall.polarisations[1 - polarisation]


def tem_modes(loops: Sequence[Sequence[Wall]]) -> int:
    """Return the number of TEM modes of a cross-section, from the walls around each of its loops."""
    kinds = {wall for loop in loops for wall in loop}
    # Euler's formula: each hole adds one, and so does each conducting stretch after the first.
    stretches = sum(loop[place - 1] == MAGNETIC != wall for loop in loops for place, wall in enumerate(loop))
    return len(loops) - 1 + stretches - (len(kinds) - 1)


def pairs_of(faces: Sequence[str]) -> dict[str, tuple[str, str]]:
    """Return the names that stand for two opposite faces, as x does for x0 and x1."""
    starts = (face[:-1] for face in faces if face.endswith("0") and not face.isdigit())
    return {name: (f"{name}0", f"{name}1") for name in starts}


def checked_walls(given: object, boundary: str, faces: Sequence[str], shape: str) -> FrozenDict[str]:
    """Return the faces whose wall differs from `boundary`, in order. A single face overrides its pair."""
    if not isinstance(given, Mapping):
        raise InputError(f"walls = {given!r:.40} is not a dict. Use one such as {{'z1': 'neumann'}}.")
    allowed = LIGHT_WALLS if WALLS[boundary].is_for_light else FACE_WALLS
    pairs, walls = pairs_of(faces), dict.fromkeys(faces, boundary)
    spelled = {str(face).strip().lower(): str(kind).strip().lower() for face, kind in given.items()}
    for face, kind in sorted(spelled.items(), key=lambda item: item[0] not in pairs):
        if face not in (*faces, *pairs):
            known = ", ".join([*faces, *pairs]) if len(faces) < 12 else f"{faces[0]} to {faces[-1]}"
            raise InputError(f"The {shape} has no face {face!r:.30}. Choose from {known}.")
        if kind not in allowed:
            reason = "is unknown"
            if kind in WALLS:
                reason = "is only for light" if kind in LIGHT_WALLS else "does not apply to light"
            raise InputError(f"The wall {kind!r:.30} {reason}. Choose from {', '.join(allowed)}.")
        if kind == MAGNETIC.name and face in CURVED_FACES:
            raise InputError(f"The face {face} is curved, and only a flat face can be a magnetic wall.")
        walls |= dict.fromkeys(pairs.get(face, [face]), kind)
    for face in (face for face, kind in walls.items() if kind == PERIODIC.name):
        if face[:-1] not in pairs:
            raise InputError(
                f"The face {face} cannot be periodic, since it has no flat face opposite. "
                "Use dirichlet or neumann."
            )
        if other := next((one for one in pairs[face[:-1]] if walls[one] != PERIODIC.name), None):
            raise InputError(
                f"The face {face} is periodic, but {other} is not. "
                f"Set both at once, as in {face[:-1]}=periodic, or neither."
            )
    return FrozenDict({face: kind for face, kind in walls.items() if kind != boundary})
