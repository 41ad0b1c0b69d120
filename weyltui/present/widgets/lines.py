"""Lines of text whose pieces each have a role, and what a terminal can show of them."""

import os
import sys
import textwrap
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from rich.cells import cell_len, set_cell_size

Line = list[tuple[str, str]]

_SPELLED = {
    "κ": "kappa", "ξ": "xi_", "η": "eta", "π": "pi", "Δ": "d", "ψ": "psi", "σ": "sigma", "ν": "nu",
    "β": "beta", "ζ": "zeta", "τ": "tau", "φ": "phi", "∇": "del", "Σ": "sum", "√": "sqrt", "∞": "inf",
    "±": "+-", "∓": "-+", "≤": "<=", "≥": ">=", "²": "^2", "³": "^3", "…": "...", "⏎": "Enter", "ħ": "hbar",
    "λ": "lambda", "α": "alpha", "ε": "eps", "μ": "mu", "Φ": "Phi", "ω": "omega", "Å": "A",
    "ρ": "rho", "δ": "delta", "∂": "d", "∫": "int ", "∮": "int ", "₀": "0", "₁": "1", "½": "1/2",
}  # fmt: skip
_LOOKALIKES = {
    "-": "─━−–—┄╌▱", "|": "│┃┊▌", "+": "┌┐└┘╭╮╰╯┤┬├┴┼┏┓┗┛", ".": "·░", "*": "●•", "X": "◆", "#": "▰█▓",
    "<": "‹←", ">": "›→▸", "^": "↑▲", "v": "↓▼", "x": "×", "~": "≈", "u": "µ", "'": "′’", "l": "ℓ",
    ":": "▒", " ": "\xa0",
}  # fmt: skip
_ONE_FOR_ONE = {fancy: plain for plain, fancies in _LOOKALIKES.items() for fancy in fancies}


def one_for_one(text: str) -> str:
    """Return ASCII text of the same width."""
    if text.isascii():
        return text
    return "".join(c if c.isascii() else _ONE_FOR_ONE.get(c) or _stripped(c) * cell_len(c) for c in text)


def _stripped(character: str) -> str:
    base = unicodedata.normalize("NFD", character)[0]
    return base if base.isascii() else "?"


def _locale_is_utf8(environ: Mapping[str, str]) -> bool:
    ctype = environ.get("LC_CTYPE", "")
    if ctype in ("C.UTF-8", "C.utf8") and sys.flags.utf8_mode:
        ctype = ""  # Python's own stand-in for the C locale, which says nothing of the terminal
    name = environ.get("LC_ALL") or ctype or environ.get("LANG", "")
    return "utf8" in name.lower().replace("-", "") or sys.platform == "win32"


@dataclass(frozen=True)
class Look:
    ascii: bool = False
    colour: bool = True
    few_colours: bool = False  # the eight that every terminal has, and not 256
    styled: bool = True  # a file or a pipe has not even underlines
    reword: Callable[[str], str] = field(default=str, compare=False)  # is applied to every message

    @property
    def shades(self) -> bool:
        return self.colour and not self.few_colours

    @classmethod
    def detect(cls, ascii_only: bool = False) -> "Look":
        term = os.environ.get("TERM", "")
        # The fonts of these terminals have no braille.
        poor = term == "linux" or term.startswith(("vt", "dumb", "ansi"))
        colour = not os.environ.get("NO_COLOR") and not term.startswith(("vt", "dumb"))
        # The rule by which rich, and so Textual, decides.
        many = os.environ.get("COLORTERM", "").lower() in ("truecolor", "24bit") or sys.platform == "win32"
        many = many or term.lower().endswith(("-256color", "-kitty"))
        return cls(ascii_only or poor or not _locale_is_utf8(os.environ), colour, not many)

    def __call__(self, text: str) -> str:
        """Return the text as this terminal can show it. Measure text only after this."""
        if not self.ascii or text.isascii():
            return text
        return one_for_one("".join(_SPELLED.get(c, c) for c in text))

    def line(self, line: Iterable[tuple[str, str]]) -> Line:
        return [(self(text), role) for text, role in line] if self.ascii else list(line)

    def wrap(self, text: str, width: int, role: str = "text") -> list[Line]:
        parts = self(self.reword(text)).split("\n")
        rows = [row for part in parts for row in textwrap.wrap(part, max(width, 1)) or [""]]
        return [[(row, role)] for row in rows]


def width_of(line: Line) -> int:
    return sum(cell_len(text) for text, _ in line)


def text_of(line: Line) -> str:
    return "".join(text for text, _ in line)


def fitted(line: Line, width: int, fill: tuple[str, str] = (" ", "text")) -> Line:
    """Cut or filled to exactly this width."""
    result = []
    for text, role in line:
        if width <= 0:
            break
        size = cell_len(text)
        result.append((text if size <= width else set_cell_size(text, width), role))
        width -= size
    return [*result, (fill[0] * width, fill[1])] if width > 0 else result


def joined(items: Iterable[Line], gap: tuple[str, str] = ("  ", "text")) -> Line:
    return [piece for item in items for piece in (gap, *item)][1:]


def padded(lines: Iterable[Line]) -> list[Line]:
    return [[(" ", "text"), *line] for line in lines]


def flow(items: Iterable[Line], width: int) -> list[Line]:
    """Put items side by side, on as few lines as hold them."""
    rows: list[Line] = []
    for item in items:
        if rows and width_of(rows[-1]) + 2 + width_of(item) <= width:
            rows[-1] = joined([rows[-1], item])
        else:
            rows.append(item)
    return rows


def overlaid(line: Line, column: int, text: str, role: str) -> Line:
    """Put `text` in place of what stands at a column. Every character must be one cell wide."""
    after: Line = []
    skip = column + len(text)
    for piece, piece_role in line:
        if len(piece) > skip:
            after.append((piece[max(skip, 0) :], piece_role))
        skip -= len(piece)
    return [*fitted(line, column), (text, role), *after]


@dataclass(frozen=True)
class Panel:
    """A body, with words in its top and bottom borders."""

    title: str
    body: list[Line]
    top: Line | None = None
    bottom: Line | None = None
    sides: bool = True  # without them, the body can be selected as it stands

    def lines(self, width: int, height: int, look: Look, focused: bool = False) -> list[Line]:
        role = "focus" if focused else "border"
        # The focused border is heavier, which also tells without colour.
        corners, rule, side = ("┏┓┗┛", "━", "┃") if focused else ("╭╮╰╯", "─", "│")
        if look.ascii:
            corners, rule, side = "++++", "=" if focused else "-", "|"

        side = side if self.sides else ""

        def edge(ends: str, left: Line, right: Line | None) -> Line:
            left = [(" ", role), *look.line(left), (" ", role)] if left else []
            right = [(" ", role), *look.line(right), (" ", role)] if right else []
            if width_of(left) + width_of(right) > width - 2:
                right = []
            middle = fitted(left, width - 2 - width_of(right), (rule, role))
            return [(ends[0], role), *middle, *right, (ends[1], role)]

        body = [*self.body, *[[]] * height][: max(height - 2, 0)]
        return [
            edge(corners[:2], [(self.title, "focus-title" if focused else "title")], self.top),
            *([(side, role), *fitted(look.line(line), width - 2 * len(side)), (side, role)] for line in body),
            edge(corners[2:], self.bottom or [], None),
        ][:height]
