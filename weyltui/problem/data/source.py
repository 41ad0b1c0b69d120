"""A file of levels as the problem hold it, and the conversion of its values."""

import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from weyltui.core.spectrum.listed import has_negative_levels, levels_from_spacings, made_positive
from weyltui.core.support import Floats, InputError
from weyltui.datafiles.options import QUANTITIES, LevelList, Quantity, ReadOptions
from weyltui.files import typed_path
from weyltui.problem.flag import Flag
from weyltui.problem.waves import NO_WAVE, Wave, likely_wave
from weyltui.problem.window import Variable

_PURPOSE = "your own levels"
DATA_FLAGS = (
    Flag("data", "FILE", "a solver's output, a table, a workbook, an array, or - for stdin", _PURPOSE),
    Flag("column", "NAME", "the column's name, its number from 1, or all", _PURPOSE),
    Flag("as", "WHAT", "what the values are: " + ", ".join(QUANTITIES), _PURPOSE),
    Flag("data_unit", "UNIT", "the unit of the values, as in GHz, eV, nm or 1/m", _PURPOSE),
    Flag("shift", "C", "subtract this number from each value first", _PURPOSE),
    Flag("table", "NAME", "the table, sheet or array to read, by its name or its number from 1", _PURPOSE),
    Flag(
        "where",
        "COLUMN=VALUE",
        "read only the rows in which a column has this value; 'all' keeps every row",
        _PURPOSE,
    ),
    Flag("decimal", "MARK", "the decimal mark: point or comma", _PURPOSE),
)
STATISTICS_ONLY = "As they stand, the values can be used only by stats, without a shape."
_FIELDS = {"quantity": "as", "unit": "data_unit"}
_VARIABLES = {"kappa": Variable.KAPPA, "k": Variable.K, "lambda": Variable.LAMBDA}


@dataclass(frozen=True)
class Data:
    path: str  # absolute, or - for standard input
    options: ReadOptions
    stamp: object  # changes with the file
    levels: LevelList = field(compare=False, repr=False)

    @property
    def name(self) -> str:
        name = "standard input" if self.path == "-" else os.path.basename(self.path)
        return "".join(character if character.isprintable() else "?" for character in name)

    @cached_property
    def statistics_only(self) -> str:
        """The reason why these values serve for level statistics alone, or an empty string."""
        values = self.levels.values
        if self.levels.quantity == "spacing":
            return f"{self.name} holds spacings, which do not say where the levels lie."
        if self.levels.quantity == "level":
            return f"{self.name} was read as levels of any kind, which have no unit."
        if has_negative_levels(values):
            return (
                f"{self.name} holds the negative value {values.min():g}, and a shape's levels are positive. "
                "If a constant was added to them, remove it with --shift."
            )
        return ""

    @property
    def quantity(self) -> Quantity:
        # Level statistics do not depend on what the values are.
        return QUANTITIES["k" if self.statistics_only else self.levels.quantity]

    @property
    def variable(self) -> Variable:
        return _VARIABLES.get(self.quantity.base, Variable.WAVE)

    @property
    def unit(self) -> str:
        """The unit of the file's values, or an empty string."""
        return "" if self.statistics_only else self.levels.unit

    @property
    def unit_or_quantity(self) -> str:
        return self.unit or self.quantity.name

    @cached_property
    def values(self) -> Floats:
        """The values in the unit of `variable`. A solver's zero modes may have come out a little negative."""
        values = self.levels.values
        if self.levels.quantity == "spacing":
            return levels_from_spacings(values)
        if self.statistics_only:
            return made_positive(values)
        with np.errstate(over="ignore", divide="ignore"):
            scaled = np.maximum(values, 0.0) * self.levels.unit_size
            return self.quantity.factor * scaled**self.quantity.exponent

    def in_file_unit(self, real: Any) -> Any:
        """Convert from the unit of `variable` back to that of the file."""
        with np.errstate(divide="ignore"):
            return np.power(real / self.quantity.factor, 1 / self.quantity.exponent) / self.levels.unit_size

    def checked(self) -> "Data":
        """Return these data if it is known what the numbers are."""
        if not (self.levels.quantity or self.statistics_only):
            raise InputError(
                f"{self.name} does not say what its numbers are. "
                f"Add --as with one of {', '.join(QUANTITIES)}."
            )
        if self.quantity.example_unit and not self.unit:
            raise InputError(
                f"{self.name} names no unit for its {self.quantity.description}. "
                f"Add one, as in --data-unit {self.quantity.example_unit}."
            )
        if not 1e-60 < self.values.max() < 1e60:
            raise InputError(
                f"The values of {self.name} are out of range. Check --column, --as and --data-unit."
            )
        return self

    @cached_property
    def highest(self) -> float:
        return float(self.values.max())

    @property
    def likely_wave(self) -> Wave:
        return likely_wave(self.quantity, self.highest) if self.variable is Variable.WAVE else NO_WAVE

    def suits(self, wave: Wave) -> bool:
        """Tell whether these frequencies, wavelengths or energies can belong to this wave."""
        if self.quantity.name == "wavelength":
            return wave.is_light
        return bool(wave) and wave.is_particle == (self.quantity.base == "energy")

    def texts(self) -> dict[str, str]:
        chosen = {_FIELDS.get(name, name): text for name, text in asdict(self.options).items() if text}
        return {"data": self.path} | chosen


@lru_cache(maxsize=2)
def _load(path: str, options: ReadOptions, stamp: object) -> Data:
    from weyltui.datafiles.levels import read_file

    return Data(path, options, stamp, read_file(path, options))


def read_data(texts: Mapping[str, str]) -> Data | None:
    if "data" not in texts:
        if stray := next((one.name for one in DATA_FLAGS if one.name in texts), None):
            raise InputError(f"--{stray.replace('_', '-')} goes with a file. Add --data FILE.")
        return None
    options = ReadOptions(**{name: texts.get(_FIELDS.get(name, name), "") for name in asdict(ReadOptions())})
    path = texts["data"]
    if path == "-":
        return _load(path, options, None)
    if not path or "\0" in path:
        raise InputError("--data names no file. Give one, or - for standard input.")
    path, stamp = os.path.abspath(typed_path(path)), None
    if os.path.isfile(path):
        status = os.stat(path)
        stamp = status.st_mtime_ns, status.st_size, status.st_ino
    return _load(path, options, stamp)
