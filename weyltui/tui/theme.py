"""The style of each role, for dark and light, and for terminals with few colours or none."""

from collections import defaultdict
from functools import cache

from rich.color import Color, ColorSystem
from rich.style import Style

from weyltui.present.roles import colours

# Each role's colour on dark, on light, and among the eight that every terminal has.
_CHROME = {
    "text": ("#d0d0d0", "#262626", "default"),
    "muted": ("#949494", "#6c6c6c", "default"),
    "axis": ("#8a8a8a", "#6c6c6c", "default"),
    "border": ("#585858", "#a8a8a8", "default"),
    "title": ("#d0d0d0", "#262626", "default"),
    "focus": ("#5fafff", "#005fd7", "cyan"),
    "focus-title": ("#5fafff", "#005fd7", "cyan"),
    "key": ("#ffd75f", "#af5f00", "yellow"),
    "number": ("#ffffff", "#000000", "default"),
    "warning": ("#ffaf5f", "#af5f00", "yellow"),
    "error": ("#ff8787", "#d70000", "red"),
    "selected": ("#5fafff", "#005fd7", "cyan"),
    "marked": ("#949494", "#8a8a8a", "default"),
}
_EIGHT = {
    "cyan": "exact scatter negative heat2 heat3 layer1 layer2",
    "magenta": "volume theory cusp pin2 heat0",
    "green": "area surface pin3 heat4",
    "yellow": "all fit heat5 heat6",
    "red": "piecewise mark pin1 positive",
    "blue": "heat1",
}
_BOLD = ("title", "focus-title", "number", "key", "mark", "error")
_REVERSED = ("selected", "marked")
BACKGROUNDS = {"dark": "#1c1c1c", "light": "#ffffff"}


def _short_code(colour: str) -> Color:
    """One of the 256 colours, whose escape code is half as long as a true colour's."""
    return Color.parse(colour).downgrade(ColorSystem.EIGHT_BIT)


@cache
def styles(theme: str, depth: int) -> dict[str, Style]:
    """`depth` is the number of colours: 256, 8 or 0."""
    dark = theme == "dark"
    rich = colours(dark) | {role: shades[not dark] for role, shades in _CHROME.items()}
    eight = defaultdict(lambda: "default", {role: shades[2] for role, shades in _CHROME.items()})
    eight.update({role: name for name, roles in _EIGHT.items() for role in roles.split()})
    result = {}
    for role, colour in rich.items():
        style = Style(bold=role in _BOLD or None, reverse=role in _REVERSED or None)
        if depth == 256:
            style += Style(color=_short_code(colour), bgcolor=_short_code(BACKGROUNDS[theme]))
        elif depth and dark:
            style += Style(color=eight[role])
        elif depth:
            on_white = {"default": "black", "cyan": "blue", "yellow": "red"}
            style += Style(color=on_white.get(eight[role], eight[role]), bgcolor="white")
        result[role] = style
    return result
