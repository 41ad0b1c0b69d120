"""Works out what a column holds from its heading or its unit."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from weyltui.datafiles.options import OMEGA2_UNIT
from weyltui.units import EIGENVALUE, ENERGY, FREQUENCY, LENGTH, WAVENUMBER

_NAMES = {  # the first that fits wins, as in "angular frequency"
    "wavelength": r"wavelengths?|wellenlängen?",
    "omega": r"omegas?|ω|angular|circular|kreisfrequenz|pulsation",
    "frequency": r"\w{0,12}fr[eé][qc]u?(en\w{1,5}|s)?",
    "energy": r"(eigen)?energ(y|ies|ie|ia)",
    "kappa": r"kappas?|κ",
    "k": r"(eigen)?wavenumbers?",
    "lambda": r"lambdas?|λ|eigenvalues?|eigenwerte?|eigs?|eigvals?|evals?",
}
_LETTERS = {"f": "frequency", "nu": "frequency", "ν": "frequency", "e": "energy", "k": "k", "lam": "lambda"}
_BESIDE_LETTER = re.compile(r"re|real|part|[nijm0]|res|exact|num|fem|calc|sim|meas|measured|values?|\d+")
_AUXILIARY = re.compile(
    r"im|imag|imaginary|err|errors?|residuals?|quality|delta|δ\w*|(line|band)?width|fwhm|shift|damping|loss"
    r"|uncertainty|sigma|σ|accuracy|decay|tol|tolerance|diff|difference|std|deviation|spacings?|gaps?|ratio|weyl"
)
_REFERENCE = re.compile(r"exact|analytic\w*|theor\w+|ref|reference|expected|true")
_POWERS_OF_TEN = {"3": "k", "6": "M", "9": "G", "12": "T"}
_OF_A_MODE = {"stored", "total", "strain", "kinetic", "potential", "electric", "magnetic", "field", "cutoff"}
_COUNTERS = re.compile(r"(mode|state|level|eigenvalue)? ?(no|nr|number|index|idx|id|count)?|[ijlmn]|n[xyzr]")
_SPELLED = {"cycles/time": "Hz", "cycles/s": "Hz", "cycles/sec": "Hz", "cycles": "Hz", "cps": "Hz"}
_SPELLED |= dict.fromkeys(("rad/time", "rad/s", "rad/sec", "radians"), "rad/s")
_SPELLED |= {unit.lower(): unit for unit in ("Hz", "kHz", "GHz", "THz", "eV", "keV")}
_SPELLED |= {"per m": "1/m", "per m2": "1/m^2"}
_SPACINGS = re.compile(
    r"(?i)(?<!mean )(?<!mean level )(?<!grid )(?<!mesh )(?<!unit )(?<![a-z])(spacings?|nnsd|"
    r"gaps between)(?![a-z])"
    r"|^\W*(level |energy )?gaps?\W*([(\[].*)?$"
)
_TOTALS = re.compile(
    r"(?i)(?<![a-z])(times?|timing|elapsed|cpu|wall|sec|secs|seconds?|minutes?|hours?|memory|[kmg]i?b"
    r"|iter|iters|iterations?|restarts?|matvecs?|dofs?|unknowns|nodes|elements|residuals?|tol|tolerance)(?![a-z])"
)
_BRACKETED = re.compile(r"[(\[]([^()\[\]]{1,20})(?:[)\]]|$)")
_SQUARED = re.compile(r"\^ ?\{?2|\*\*2|²|squared|\b(?:k|omega|ω)_?(?:2|sq)\b")


@dataclass(frozen=True)
class Heading:
    """What a heading says about its column."""

    quantity: str = ""  # by its name alone
    unit: str = ""
    unknown_unit: str = ""  # stands where a unit would, and is none of a level
    squared: bool = False
    auxiliary: bool = False  # an error, a width or an imaginary part
    counter: bool = False
    is_reference: bool = False  # values from theory, which the user's own are to be checked against
    of_a_mode: bool = False  # a property of a mode, such as its stored energy

    @property
    def names_levels(self) -> bool:
        return bool(self.quantity or self.unit) and not (self.auxiliary or self.counter)


@lru_cache(maxsize=4096)
def unit_sizes(unit: str) -> dict[str, float]:
    """Return the quantities that a unit can measure, the likeliest first, and its size for each."""
    if not 0 < len(unit) <= 24 or not unit.isprintable() or not re.search(r"[^\W\d]", unit):
        return {}
    if unit == OMEGA2_UNIT:
        return {"omega2": 1.0}
    if hertz := FREQUENCY.unit_size(unit):
        if "rad" in unit.lower():
            return {"omega": float(f"{hertz * math.tau:.15g}")}
        return {"frequency": hertz, "omega": hertz * (math.tau if "rpm" in unit.lower() else 1)}
    kinds = {"k": WAVENUMBER, "energy": ENERGY, "lambda": EIGENVALUE, "wavelength": LENGTH}
    return {quantity: size for quantity, kind in kinds.items() if (size := kind.unit_size(unit))}


@lru_cache(maxsize=4096)
def unit_in(word: str) -> str:
    """Return the unit of a level that this word spells, or an empty string."""
    word = _SPELLED.get(word.lower(), word)
    # Every name is looked up in a large vocabulary, and labels are many: pass only what could be a unit.
    likely = r"(?i).{0,6}(hz|hertz|ev|volts?|joules?)|ha|hartrees?|ry|rydbergs?|a\.u\.|rpm|(?-i:J)"
    compound = r"[^\W\d]{0,5}1? ?/ ?[^\W\d]{1,4}(\^?2)?|(rad[ *·.])?[^\W\d]{1,3}(\^?[({]?-[12][)}]?|⁻[¹²])"
    if len(word) > 24 or not re.fullmatch(f"{likely}|{compound}", word):
        return ""
    word = word.replace("{", "").replace("}", "")
    return word if unit_sizes(word).keys() - {"wavelength"} else ""


def is_length(unit: str) -> bool:
    return bool(unit) and unit.isprintable() and LENGTH.unit_size(unit) is not None


@lru_cache(maxsize=4096)
def parse_heading(heading: str) -> Heading:
    name, unit, unknown_unit = _without_unit(heading[:200])
    name = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", name).lower()
    name = re.sub(r"(wave|eigen)[ _-](?=number|value)", r"\1", name)
    words = re.findall(r"[^\W\d_]+|\d+", _SQUARED.sub(lambda m: re.sub(r"2|sq.*|²", "", m[0]), name))
    quantity = next((q for q, names in _NAMES.items() if any(re.fullmatch(names, w) for w in words)), "")
    rest = [word for word in words if not _BESIDE_LETTER.fullmatch(word)]
    if not quantity and len(rest) == 1:
        quantity = _LETTERS.get(rest[0], "lambda" if rest == ["eigen"] else "")
        quantity = {"fn": "frequency", "kn": "k", "en": "energy"}.get(rest[0], quantity)
    elif not quantity and len(rest) == 2 and rest[0] in ("f", "k") and len(rest[1]) > 1:  # as in "f mesh"
        quantity = _LETTERS[rest[0]]
    squared = bool(_SQUARED.search(name))
    if squared and quantity == "k":
        quantity, squared = "lambda", False
    if quantity in ("lambda", "wavelength") and is_length(unknown_unit):
        quantity, unit, unknown_unit = "wavelength", unknown_unit, ""
    counter = bool(heading.strip() and not unit and _COUNTERS.fullmatch(" ".join(words)))
    is_reference = any(map(_REFERENCE.fullmatch, words))
    counter = counter and words != ["eigenvalue"]
    auxiliary = any(map(_AUXILIARY.fullmatch, words)) or words in (["df"], ["dk"], ["de"], ["gamma"])
    return Heading(
        quantity, unit, unknown_unit, squared, auxiliary, counter, is_reference, bool(_OF_A_MODE & {*words})
    )


def is_spacing(text: str) -> bool:
    """Tell whether a heading or a title speaks of the spacings between levels, and not of their mean."""
    return bool(_SPACINGS.search(text[:200]))


def names_a_total(text: str) -> bool:
    """Tell whether a label is one of those that programs print beside their results, such as a time."""
    return bool(_TOTALS.search(text[:200]))


def _without_unit(heading: str) -> tuple[str, str, str]:
    unknown_unit = ""
    for bracket in _BRACKETED.finditer(heading):
        inside = bracket[1].strip()
        if scaled := re.fullmatch(r"[x×*]? ?(?:10\^|1e\+?0?)(3|6|9|12) ?(Hz|eV)", inside):
            inside = _POWERS_OF_TEN[scaled[1]] + scaled[2]
        if unit := unit_in(inside.removeprefix("in ")):
            return heading.replace(bracket[0], " "), unit, ""
        is_argument = re.search(r"(?i)\b(re|real|im|imag|abs)$", heading[: bracket.start()])
        if not (is_argument or inside.isdigit()) and inside.lower() not in ("-", "re", "real", "im", "imag"):
            unknown_unit = inside
    if match := re.search(r"_(per_m2?)$", heading):
        return heading[: match.start()], unit_in(match[1].replace("_", " ")), ""
    if match := re.search(r"(?i)_rad_(per_)?s$", heading):
        return heading[: match.start()], "rad/s", ""
    for match in re.finditer(r"[^\s_,:;=]+", heading):
        for word in (match[0].rstrip("."), match[0].partition("/")[2]):
            if unit := unit_in(word):
                return heading[: match.start()] + heading[match.start() :].replace(word, " ", 1), unit, ""
    if unknown_unit and not _AUXILIARY.search(unknown_unit.lower()) and not _SQUARED.search(unknown_unit):
        return heading.replace(unknown_unit, " ") if len(unknown_unit) > 1 else heading, "", unknown_unit
    if match := re.search(r"(?:_|/ ?| in )([nuµμmc]m)$", heading):
        return heading[: match.start()], "", match[1]
    return heading, "", unknown_unit
