"""The options that say how to read a file, and the quantities that its numbers may be."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from weyltui.core.support import Floats
from weyltui.units import LIGHT


@dataclass(frozen=True)
class Quantity:
    """What the numbers in a file are. A value v stands for factor × v^exponent in the `base` quantity."""

    name: str
    description: str
    base: str  # kappa, k, lambda, frequency or energy
    example_unit: str = ""  # given if the values cannot be used without a unit
    factor: float = 1.0
    exponent: float = 1.0


# In order of preference, for a table that gives the same levels in several columns.
# Real units come first, because κ has a meaning only for the shape that it was computed for.
QUANTITIES = {
    quantity.name: quantity
    for quantity in (
        Quantity("frequency", "frequencies", "frequency", "Hz"),
        Quantity("energy", "energies", "energy", "eV"),
        Quantity("omega", "angular frequencies", "frequency", "rad/s", 1 / math.tau),
        Quantity("k", "wavenumbers k", "k"),
        Quantity("lambda", "eigenvalues lambda = k^2", "lambda"),
        Quantity("kappa", "dimensionless wavenumbers kappa", "kappa"),
        Quantity("omega2", "squared angular frequencies", "frequency", "", 1 / math.tau, 0.5),
        Quantity("wavelength", "vacuum wavelengths", "frequency", "nm", float(LIGHT), -1.0),
        Quantity("level", "levels of any kind", "k"),
        Quantity("spacing", "spacings between levels", "k"),
    )
}
OMEGA2_UNIT = "(rad/s)^2"


@dataclass(frozen=True)
class ReadOptions:
    """The options as the user typed them. An empty string stands for an option that was not given."""

    column: str = ""  # a name, a number from 1, or "all" for a list with several values on a line
    quantity: str = ""
    unit: str = ""
    table: str = ""
    where: str = ""  # COLUMN=VALUE, or "all"
    decimal: str = ""
    shift: str = ""


@dataclass(frozen=True, eq=False)
class LevelList:
    """The levels that were read from a file.

    Attributes
    ----------
    values : ndarray
        The values in the order and the unit of the file, after any shift.
    marked : ndarray of bool
        True for the values that the solver flagged with an asterisk.
    quantity : str
        What the values are, as the option ``--as`` names it. It is empty if nothing says so.
    unit : str
        The unit of the values, or an empty string.
    unit_size : float
        The size of that unit in Hz, rad/s, (rad/s)², eV, m, 1/m or 1/m².
    format : str
        The name of the format that was recognised.
    report : tuple of str
        Sentences that say what was taken from the file and what was skipped.
    """

    values: Floats
    marked: NDArray[np.bool_]
    quantity: str
    unit: str
    unit_size: float
    format: str
    report: tuple[str, ...]
