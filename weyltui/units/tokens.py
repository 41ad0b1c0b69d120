"""From typed text to tokens, with one spelling for each sign."""

import re
import unicodedata
from typing import NamedTuple

from weyltui.core.support import InputError
from weyltui.units.errors import ambiguous
from weyltui.units.grammar import is_number
from weyltui.units.quantity import FUNCTIONS
from weyltui.units.vocabulary import PREFIX_WORDS

_SIGNS = {
    "−–‑": "-",
    "×·⋅∙": "*",
    "÷⁄∕": "/",
    "’‘′": "'",
    "”“″": '"',
    "º˚": "°",
    "μ": "µ",
    "₀": "0",
    "ₑ": "e",
}
_PLAIN = str.maketrans({fancy: plain for fancies, plain in _SIGNS.items() for fancy in fancies})
_GREEK = {"pi": "pi", "π": "pi", "phi": "phi", "φ": "phi"}
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
VULGAR = "¼-¾⅐-⅞"
_LETTER = rf"[^\W\d_{VULGAR}πΠ]"
_DIGITS = r"[0-9]+(?:_[0-9]+)*"
_TOKEN = re.compile(
    rf"(\s*)((?:{_DIGITS}(?:\.(?:{_DIGITS})?)?|\.{_DIGITS})(?:[eEdD][+-]?[0-9]+)?"
    rf"|a\.u\.|(?i:log10|log2|[amc]_?0)(?![0-9.])|{_LETTER}(?:{_LETTER}|_)*|\S)"
)
_PHRASES = {
    r"\*\*": "^",
    r"''": '"',
    # Only here, since 3x4m is more likely a floor than 12 m.
    r"(?<=[0-9.)]) ?x ?(?=10 ?\^)": "*",
    r"(?<=[a-zÅ'\"])(?<!pi) ?x ?(?=[0-9.])": "*",
    r"(electron|proton|neutron|muon)[ _-]?(?:rest[ _-]?)?mass(?:es)?": r"\1",
    r"m_(?=electron|proton|neutron|muon)": "",
    r"electron[ _-]volt": "electronvolt",
    rf"({'|'.join(PREFIX_WORDS)})[ -](?=[a-z]{{4}})": r"\1",
    r"bohr[ _-]?radi(?:us|i)": "bohr",
    r"atomic[ _-]mass[ _-]units?": "amu",
    r"atomic[ _-]units?|(?<![a-z])a\. ?u\b\.?": "a.u.",
    r"speed[ _]of[ _]light": "c",
    r"h-bar": "hbar",
    r"_\{([a-z0])\}": r"_\1",
    r"(?<=[a-z]) and (?=[0-9])": " ",
    r"k_?b? ?T ?(?:at|@)": "kB*",
    r"(?<![a-z])per\b": "/",
    r"(?<![a-z])(km|mi|miles?|kilomet(?:er|re)s?) ?(?:/ ?h\b|h\^?-1)": r"\1/hr",
    r"(?<![a-z])(kc|mc|(?:kilo|mega)cycles?) ?/ ?s(?:ec(?:ond)?)?\b": r"\1",
    r"(?<![a-z])(?:square[ -]|sq\.? ?(?!r|uare))([a-zµå]+0?)": r"\1^2",
    r"(?<![a-z])(?:cubic[ -]|cu[. ] ?|cu(?=ft|in|yd))([a-zµå]+0?)": r"\1^3",
    r"(?<![a-z])(?:inverse|reciprocal) ": "/",
    r" squared\b": "^2",
    r" cubed\b": "^3",
    # The point of ft. or m.s-1, but not that of sqrt.5 or a.u.
    r"(?<=[a-z])(?<!\ba)(?<!a\.u)\.(?![0-9])": " ",
}
_NO_WORDS = frozenset("0123456789./π")


class Token(NamedTuple):
    text: str
    spaced: bool = True


def _without_commas(text: str) -> str:
    def replace(match: re.Match[str]) -> str:
        digits = match[0]
        if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits):
            raise InputError(
                f"{digits} is ambiguous. Write {digits.replace(',', '')} or {digits.replace(',', '.')}."
            )
        thousands = re.fullmatch(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?", digits)
        return digits.replace(",", "" if thousands else ".")

    return re.sub(r"[0-9.]*,[0-9,.]*", replace, text)


def plain(typed: str) -> str:
    # Not NFKC, which would turn 10² into 102.
    text = " ".join(unicodedata.normalize("NFC", typed).translate(_PLAIN).split())
    return re.sub("[⁺⁻]?[⁰¹²³⁴-⁹]+", lambda match: f"^{match[0].translate(_RAISED)} ", text)


def _name(word: str) -> str:
    lower = word.lower()
    return _GREEK.get(lower) or (lower if lower in FUNCTIONS else word)


def tokenize(typed: str) -> list[Token]:
    text = _without_commas(plain(typed))
    # The start reads only plain numbers, and the patterns are slow to compile.
    if not _NO_WORDS.issuperset(text):
        for pattern, replacement in _PHRASES.items():
            text = re.sub(pattern, replacement, text, flags=re.IGNORECASE)
    tokens = [Token(_name(word), bool(space)) for space, word in _TOKEN.findall(text)]
    words = [token.text for token in tokens] + [""] * 3
    for at, word in enumerate(words[:-3]):
        then = words[at + 1 : at + 4]
        if word == "sqrt" and is_number(then[0]):
            word = "√"
            tokens[at] = Token(word)
        if word == "√" and is_number(then[0]) and then[1] == "pi":
            raise ambiguous("Write it as in sqrt(2)*pi or sqrt(2pi).")
        if is_number(word):
            if then[0] in ("e", "E"):
                raise ambiguous("Write it as in 2e3, or as 2*e for Euler's number.")
            if then[0] in ("x", "X"):
                raise ambiguous("Give one value, and write a product with *.")
            if then[0] == "(" and then[1].isdigit() and then[2] == ")":
                raise ambiguous("Leave out any uncertainty, and write a product with *.")
            is_attached = word[0] == "." and not tokens[at].spaced
            if is_attached and words[at - 1].isalpha() and words[at - 1] != "sqrt":
                raise ambiguous("Put a space after the unit, and a 0 before a decimal point.")
    return tokens
