"""Customs that arithmetic would misread, put into the grammar's terms: 5 1/2, cm-1, 1m 20cm and 11'-6"."""

import re
import unicodedata
from collections.abc import Callable
from fractions import Fraction

from weyltui.units.errors import ambiguous
from weyltui.units.grammar import is_number
from weyltui.units.tokens import VULGAR, Token
from weyltui.units.vocabulary import METRES, Unit, find

Finder = Callable[[str], Unit | None]
_END = Token("")
_MIXED = "Write a mixed number as in 5 1/2, and put it in brackets next to / or ^."


def _whole(text: str) -> bool:
    return text.isascii() and text.isdigit()


def _is(unit: Unit | None, name: str) -> bool:
    return unit is not None and unit == find(name)


def _proper(words: list[str]) -> bool:
    top, stroke, bottom = words[:3]
    return stroke == "/" and _whole(top) and _whole(bottom) and int(top) < int(bottom)


def _window(tokens: list[Token], at: int) -> list[Token]:
    return (tokens[at : at + 6] + [_END] * 6)[:6]


def _fractions(tokens: list[Token], unit_of: Finder) -> list[Token]:
    """Turn a mixed number into one token, such as 11/2."""
    done: list[Token] = []
    at = 0
    while at < len(tokens):
        words = [token.text for token in _window(tokens, at)]
        before, whole, used = done[-1].text if done else "", _whole(words[0]), 1
        vulgar = words[whole]
        text = words[0]
        if re.fullmatch(f"[{VULGAR}]", vulgar):
            part = Fraction(unicodedata.normalize("NFKC", vulgar).replace("⁄", "/"))
            text, used = str(part + (int(words[0]) if whole else 0)), 1 + whole
        elif whole and _proper(words[1:]):
            text, used = str(int(words[0]) + Fraction(int(words[1]), int(words[3]))), 4
            if before == "/" or words[4] in ("^", "/"):
                raise ambiguous(_MIXED)
        elif whole and words[1] == "-" and _proper(words[2:]) and before not in ("/", "^"):
            # 5-1/2" cannot be a difference, since the 5 would have no unit.
            tight = not (tokens[at + 1].spaced or tokens[at + 2].spaced)
            if tight and any(_is(unit_of(words[5]), name) for name in ("in", "ft")):
                text, used = str(int(words[0]) + Fraction(int(words[2]), int(words[4]))), 5
        if used > 1 and "^" in [token.text for token in done[-2:] if before in ("^", "-", "+")]:
            raise ambiguous(_MIXED)
        if words[:2] == ["1", "/"] and unit_of(words[2]) and (is_number(before) or before in (")", "pi")):
            at += 1  # 200 1/s
            continue
        done.append(Token(text, tokens[at].spaced))
        at += used
    return done


def _powers(tokens: list[Token], unit_of: Finder) -> list[Token]:
    """Read the powers in m2 and cm-1, but not in 1m2cm or 1m-1cm."""
    done: list[Token] = []
    for at, token in enumerate(tokens):
        done.append(token)
        ahead = _window(tokens, at + 1)
        minus = ahead[0].text == "-"
        digit, after = ahead[minus], ahead[minus + 1].text
        if (
            token.text.isalpha()
            and digit.text in (("1", "2", "3") if minus else ("2", "3"))
            and not (ahead[0].spaced or digit.spaced)
            and after in (("", ")", "+") if minus else ("", ")", "+", "-", "*", "/"))
            and unit_of(token.text)
        ):
            done.append(Token("^"))
    return done


def _part(tokens: list[Token], at: int, unit_of: Finder) -> tuple[list[str], Unit] | None:
    """Read a number or a fraction, and then a unit."""
    words = [token.text for token in _window(tokens, at)]
    size = 3 if _proper(words) else 1
    if is_number(words[0]) and words[size + 1] != "^" and (unit := unit_of(words[size])):
        return words[: size + 1], unit
    return None


def _below_a_foot(words: list[str]) -> bool:
    return bool(re.fullmatch(r"[0-9]{1,3}(\.[0-9]*|/[0-9]+)?", words[0])) and Fraction(words[0]) < 12


def _sums(tokens: list[Token], unit_of: Finder) -> list[str]:
    """Add up ever smaller units of one kind that stand side by side."""
    done: list[str] = []
    at = 0
    while at < len(tokens):
        if not (first := _part(tokens, at, unit_of)):
            done.append(tokens[at].text)
            at += 1
            continue
        (words, unit), at, several = first, at + len(first[0]), False
        while at < len(tokens):
            dash = tokens[at].text == "-"
            part = _part(tokens, at + dash, unit_of)
            rest = [token.text for token in tokens[at + dash :]]
            if words[-1] == "'" and unit.dimension == METRES and len(rest) == 1:
                # 5'6 lacks its last mark, and 1'000 is no length at all.
                inch = find("in")
                part = (rest, inch) if inch and _below_a_foot(rest) and rest[0][:2] != "00" else None
                part = None if len(rest[0]) == 3 and _whole(rest[0]) else part
            if not part or part[1].dimension != unit.dimension:
                break
            if dash:
                if not (_is(unit, "ft") and _is(part[1], "in")):
                    break
                spaced = tokens[at].spaced or tokens[at + 1].spaced
                if spaced or words[-1] != "'" or not _below_a_foot(part[0]):
                    raise ambiguous("Write 11ft 6in to add the inches, or 11ft-(6in) to subtract them.")
            if part[1].quantity.value >= unit.quantity.value:
                break
            words = [*words, "+", *part[0], *(["in"] if len(part[0]) == 1 else [])]
            unit, at, several = part[1], at + dash + len(part[0]), True
        done += ["(", *words, ")"] if several else words
    return done


def spelled_out(tokens: list[Token], unit_of: Finder) -> list[str]:
    return _sums(_powers(_fractions(tokens, unit_of), unit_of), unit_of)
