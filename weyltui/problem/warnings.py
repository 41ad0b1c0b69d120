"""Warnings about options that are allowed, but that are probably a mistake."""

import re
from contextlib import suppress

from weyltui.core.shapes import REVOLVED, size_names
from weyltui.core.support import InputError
from weyltui.core.walls import MAGNETIC, WALLS, Wall
from weyltui.problem.flag import Texts
from weyltui.problem.geometry import ALIASES, EQUAL_SIDES
from weyltui.problem.parameter import is_plain_number
from weyltui.problem.waves import Wave, read_wave
from weyltui.problem.window import Variable
from weyltui.units import LENGTH, MASS, kinds_of, parse_number, tidy


def walls_warning(wave: Wave, boundary: Wall) -> str:
    if wave.is_light and boundary.robin is not None:
        return f"Light with {boundary.name} walls has only one polarisation. Use em walls for both."
    if wave and not wave.is_light and boundary.is_for_light:
        return f"The em walls count the two polarisations of light, which is wrong for --wave {wave.name}."
    return ""


def problem_warning(texts: Texts) -> str:
    with suppress(InputError):
        wave, ends = read_wave(texts), [texts[name] for name in Variable.WAVE.names if name in texts]
        if warning := walls_warning(wave, WALLS.get(texts.get("boundary", "").strip().lower(), wave.wall)):
            return warning
        if re.search(rf"[xyz][01]\s*=\s*{MAGNETIC.name}", str(texts.get("wall")).lower()):
            return "Between a magnetic and a conducting wall, an index p in a mode's name stands for p + 1/2."
        if texts.get("shape") in REVOLVED and re.search(r"\bz\s*=", str(texts.get("only"))):
            return (
                "The number n counts the modes within this class, so it differs from their "
                "n in the whole shape."
            )
        if (shape := texts.get("shape", "").strip().lower()) in EQUAL_SIDES:
            sides = [texts[name] for name in size_names(ALIASES[shape]) if name in texts]
            lengths = {parse_number(s) if is_plain_number(s) else tidy(LENGTH.parse(s)) for s in sides}
            if len(lengths) > 1:
                return (
                    f"A {shape} has equal sides, but these differ. "
                    f"They are used as given, for a {ALIASES[shape]}."
                )
        if wave.is_light and len(ends) == 1 and LENGTH in kinds_of(ends[0]):
            return (
                "A single wavelength sets the end of the window, "
                f"so these are the modes of {ends[0].strip()} and longer."
            )
        is_replaced = wave.fixed_mass and "mass" in texts
        if is_replaced and not 0.3 < MASS.parse(texts["mass"]) / wave.default_value < 3:
            return f"The given --mass is far from the mass of the {wave.name}, but it is used anyway."
    return ""
