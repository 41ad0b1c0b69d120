"""The names that `weyltui` exports."""

from weyltui.core.analyses.audit.result import Audit, Fault
from weyltui.core.analyses.comparison.result import Comparison
from weyltui.core.analyses.cusps import Cusps
from weyltui.core.analyses.density import Density
from weyltui.core.analyses.fits import Bin, BinnedFit, LineFit
from weyltui.core.analyses.heat import SmoothFit
from weyltui.core.analyses.orbits import Orbits
from weyltui.core.analyses.public import audit, compare, stats
from weyltui.core.analyses.statistics import Curve, Statistics
from weyltui.core.bessel.zeros import bessel_zeros
from weyltui.core.domain.base import Domain
from weyltui.core.domain.custom import Shape
from weyltui.core.shapes import Annulus, Cylinder, Disk, Rectangle, Sector, Shell, Sphere, Tube
from weyltui.core.shapes.rectangular import Box, Interval
from weyltui.core.shapes.solved.curved import Ellipse, Sinai, Stadium
from weyltui.core.shapes.solved.revolved import Cone, Dome, Revolved, Spheroid, Torus
from weyltui.core.shapes.solved.straight import LShape, Ngon, Polygon, Triangle
from weyltui.core.spectrum.modes import Mode
from weyltui.core.spectrum.results import Levels, States
from weyltui.core.support import CountInDoubt, InputError, LimitError
from weyltui.core.thermal.casimir import Casimir
from weyltui.core.thermal.gas import Gas
from weyltui.core.thermal.public import casimir, gas, shells
from weyltui.core.thermal.shells import Shells
from weyltui.core.weyl.law import Weyl
from weyltui.datafiles.options import LevelList
from weyltui.datafiles.public import read_levels
from weyltui.problem.sweep import sweep

__all__ = [
    "Annulus",
    "Audit",
    "Bin",
    "BinnedFit",
    "Box",
    "Casimir",
    "Comparison",
    "Cone",
    "CountInDoubt",
    "Curve",
    "Cusps",
    "Cylinder",
    "Density",
    "Disk",
    "Domain",
    "Dome",
    "Ellipse",
    "Fault",
    "Gas",
    "InputError",
    "Interval",
    "LShape",
    "LevelList",
    "Levels",
    "LimitError",
    "LineFit",
    "Mode",
    "Ngon",
    "Orbits",
    "Polygon",
    "Rectangle",
    "Revolved",
    "Sector",
    "Shape",
    "Shell",
    "Shells",
    "Sinai",
    "SmoothFit",
    "Sphere",
    "Spheroid",
    "Stadium",
    "States",
    "Statistics",
    "Torus",
    "Triangle",
    "Tube",
    "Weyl",
    "audit",
    "bessel_zeros",
    "casimir",
    "compare",
    "gas",
    "read_levels",
    "shells",
    "stats",
    "sweep",
]
