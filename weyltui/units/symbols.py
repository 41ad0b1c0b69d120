"""The common symbols at the end of a text, where the kind is known and so case and spaces hardly matter."""

import re
from collections.abc import Mapping

from weyltui.units.errors import ambiguous
from weyltui.units.tokens import Token, tokenize

_LAST = re.compile(r"(?is)(.*?[0-9.π)](?:\s*\*?\s*pi)?)\s*((?!pi\b)[^\W\d_][^0-9.]*2?)")


def _prefixed(base: str, prefixes: str) -> dict[str, list[str]]:
    return {prefix + base: [prefix + base] for prefix in ["", *prefixes]}


def _named(names: str) -> dict[str, list[str]]:
    return {name: [name] for name in names.split()}


_LENGTHS = _prefixed("m", "fpnµmckM") | _named("Å in ft yd")
# For each kind, the tokens that a symbol stands for.
_SYMBOLS: Mapping[str, Mapping[str, list[str]]] = {
    "length": _LENGTHS,
    "frequency": _prefixed("Hz", "µmkMGTP") | {name: ["Hz"] for name in ("c/s", "cycle", "cycles")},
    "energy": _prefixed("eV", "fpnµmkMG") | _named("J"),
    "speed": {f"{name}/s": [name, "/", "s"] for name in _LENGTHS} | _named("c"),
    "mass": _prefixed("eV/c2", "mkMG") | _named("kg g u Da me mp mn"),
}


def _meaning(unit: str, symbols: Mapping[str, list[str]]) -> list[str]:
    """Look up a symbol. Case counts only where two symbols differ by it, as meV and MeV do."""
    if unit == "MM":
        raise ambiguous("Write mm for millimetres.")
    spelled = re.sub(r"[\s_^]", "", unit).replace("²", "2")
    spelled = re.sub(r"^[uU](?=.)", "µ", spelled)
    matches = [name for name in symbols if name.casefold() == spelled.casefold()]
    if len(matches) > 1:
        matches = [name for name in matches if name[0] == spelled[0]]
    return symbols[matches[0]] if matches else []


def tokens_for(typed: str, kind: str) -> list[Token]:
    match = _LAST.fullmatch(typed.strip())
    if match and (meaning := _meaning(match[2], _SYMBOLS.get(kind, {}))):
        return [*tokenize(match[1]), *map(Token, meaning)]
    return tokenize(typed)
