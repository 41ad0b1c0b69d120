"""Exact mode counts and Weyl's law.

The names in `__all__`, less their attributes that start with an underscore, are the public
interface. Every submodule is private.
"""

from weyltui.core.bessel.zeros import bessel_zeros
from weyltui.core.domain import Domain
from weyltui.core.errors import InputError, LimitError
from weyltui.core.fits import LineFit
from weyltui.core.results import Levels, States
from weyltui.core.shapes import Annulus, Box, Cylinder, Disk, Rectangle, Shell, Sphere, Tube
from weyltui.core.weyl import Weyl

__version__ = "0.1.0"

__all__ = [
    "Annulus",
    "Box",
    "Cylinder",
    "Disk",
    "Domain",
    "InputError",
    "Levels",
    "LimitError",
    "LineFit",
    "Rectangle",
    "Shell",
    "Sphere",
    "States",
    "Tube",
    "Weyl",
    "bessel_zeros",
]
