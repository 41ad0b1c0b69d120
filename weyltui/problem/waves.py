"""The kinds of wave that give κ a real unit, and the parameters of the medium that each travels in."""

import math
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any

from weyltui.core.support import EMPTY
from weyltui.core.walls import CONDUCTING, DIRICHLET, NEUMANN, Wall
from weyltui.datafiles.options import Quantity
from weyltui.problem.flag import SIZE_GROUP, Flag, Texts
from weyltui.problem.parameter import Parameter
from weyltui.units import FORCE, LINE_DENSITY, MASS, SPEED, SURFACE_DENSITY, TENSION, choose, constants

SPEED_OF_WAVE = Parameter(
    "speed",
    "speed",
    "the speed of the waves; for sound the default is 343 m/s",
    SPEED,
    example="343m/s",
    placeholder="V",
)
PARTICLE_MASS = Parameter(
    "mass", "mass", "the mass of the particle, as in 0.067me or 87u", MASS, example="87u", placeholder="M"
)


@dataclass(frozen=True)
class Material:
    """A set of parameters that can stand in for a wave's speed or mass. Each needs a default."""

    title: str
    parameters: tuple[Parameter, ...]
    formula: Callable[..., float]  # takes them in order, and gives the speed in m/s or the mass in kg
    needs_all: bool = False  # if so, the defaults serve only as a start in the explorer


@dataclass(frozen=True, eq=False)
class Wave:
    name: str
    constant: Parameter  # with a speed the levels are frequencies, and with a mass they are energies
    default: float | str  # the value of that constant, or its name in scipy.constants
    typical_size: float  # in metres, for a start in the explorer
    _: KW_ONLY
    wall: Wall = DIRICHLET  # the wall that it has unless another is asked for
    wall_words: Mapping[str, Wall] = EMPTY  # what people who work with it call the walls
    materials: tuple[Material, ...] = ()
    shown: str = ""  # the parameter of a material that the explorer shows in place of the constant
    needs: str = ""  # an example of the constant, if the user must give it
    field: str = "ψ"  # what oscillates
    dimensions: tuple[int, ...] = (1, 2, 3)
    fixed_mass: bool = False  # a very different mass is then probably a mistake
    is_fermion: bool = False
    in_rooms: bool = False  # the modes of a box are then called axial, tangential and oblique

    def __bool__(self) -> bool:
        return bool(self.name)

    def __reduce__(self) -> tuple[Any, ...]:
        return wave_named, (self.name,)

    @property
    def is_light(self) -> bool:
        return self.wall.is_for_light

    @property
    def is_particle(self) -> bool:
        return self.constant is PARTICLE_MASS

    @property
    def default_value(self) -> float:
        return float(getattr(constants(), self.default)) if isinstance(self.default, str) else self.default

    @property
    def parameters(self) -> dict[str, Parameter]:
        others = (one for material in self.materials for one in material.parameters)
        return {one.name: one for one in (self.constant, *others)} if self else {}

    def word_for(self, wall: Wall) -> str:
        return next((word for word, meant in self.wall_words.items() if meant == wall), wall.name)


def _relative(name: str, placeholder: str, other_name: str) -> Parameter:
    help = f"the relative {name} of the filling (1 in a vacuum)"
    return Parameter(name, name, help, default=1.0, placeholder=placeholder, other_name=other_name)


_DIELECTRIC = Material(
    "Filling",
    (_relative("permittivity", "E", "eps_r"), _relative("permeability", "M", "mu_r")),
    lambda permittivity, permeability: constants().c / math.sqrt(permittivity * permeability),
)
_INDEX = Parameter(
    "refractive_index", "index n", "the refractive index of the filling", default=1.0, placeholder="N"
)
_GLASS = Material("Filling", (_INDEX,), lambda index: constants().c / index)


def _stretched(tension: Parameter, density: Parameter) -> tuple[Material]:
    both = tension, density
    return (Material("Tension and density", both, lambda force, mass: math.sqrt(force / mass), True),)


_SKIN = _stretched(
    Parameter(
        "tension",
        "tension",
        "the tension: N/m for a membrane, and N for a string",
        TENSION,
        default=2000.0,
        placeholder="T",
    ),
    Parameter(
        "density",
        "ρ",
        "the mass: kg/m2 for a membrane, and kg/m for a string",
        SURFACE_DENSITY,
        default=0.2,
        placeholder="D",
    ),
)
_WIRE = _stretched(
    replace(_SKIN[0].parameters[0], kind=FORCE, default=70.0),
    replace(_SKIN[0].parameters[1], kind=LINE_DENSITY, default=4e-4),
)
_ALL = (
    Wave(
        "sound",
        SPEED_OF_WAVE,
        343.0,
        4.0,
        wall=NEUMANN,
        wall_words={"open": DIRICHLET, "rigid": NEUMANN, "closed": NEUMANN},
        field="pressure",
        in_rooms=True,
    ),
    Wave(
        "light",
        SPEED_OF_WAVE,
        "c",
        0.1,
        wall=CONDUCTING,
        wall_words={"electric": CONDUCTING},
        materials=(_DIELECTRIC, _GLASS),
        shown="permittivity",
    ),
    Wave("electron", PARTICLE_MASS, "m_e", 1e-8, is_fermion=True),
    Wave("proton", PARTICLE_MASS, "m_p", 1e-14, fixed_mass=True, is_fermion=True),
    Wave("neutron", PARTICLE_MASS, "m_n", 1e-14, fixed_mass=True, is_fermion=True),
    Wave("particle", PARTICLE_MASS, "m_u", 1e-6, needs="87u"),
    Wave(
        "membrane",
        SPEED_OF_WAVE,
        100.0,
        0.3,
        wall_words={"fixed": DIRICHLET, "free": NEUMANN},
        needs="100m/s",
        field="displacement",
        dimensions=(2,),
        materials=_SKIN,
    ),
    Wave(
        "string",
        SPEED_OF_WAVE,
        400.0,
        0.65,
        wall_words={"fixed": DIRICHLET, "free": NEUMANN},
        needs="400m/s",
        field="displacement",
        dimensions=(1,),
        materials=_WIRE,
    ),
)
WAVES = {wave.name: wave for wave in _ALL}
NO_WAVE = Wave("", SPEED_OF_WAVE, 0.0, 1.0)
MEDIUM_PARAMETERS = {name: one for wave in _ALL for name, one in wave.parameters.items()}
WAVE_FLAG = Flag("wave", "WAVE", "the kind of wave, which needs real sizes: " + ", ".join(WAVES), SIZE_GROUP)
# No sound is this high, and few cavities are this low.
_LIGHT_FROM_HZ = 5e6


def wave_named(name: str) -> Wave:
    return WAVES.get(name, NO_WAVE)


def read_wave(texts: Texts) -> Wave:
    if "wave" in texts:
        return WAVES[choose(texts["wave"], WAVES, "wave")]
    return WAVES["particle"] if PARTICLE_MASS.name in texts else NO_WAVE


def likely_wave(quantity: Quantity, highest: float) -> Wave:
    """Guess the wave of a list of frequencies or energies."""
    if quantity.base == "energy":
        return WAVES["electron"]
    return WAVES["light" if quantity.name == "wavelength" or highest > _LIGHT_FROM_HZ else "sound"]
