"""The style of each role, for dark and light, and for terminals with few colours or none."""

from functools import cache

from rich.color import Color, ColorSystem
from rich.style import Style

from weyltui.present.roles import colours
from weyltui.present.widgets.lines import Look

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
    "advice": ("#ffaf5f", "#af5f00", "yellow"),
    "error": ("#ff8787", "#d70000", "red"),
    "selected": ("#5fafff", "#005fd7", "cyan"),
    "marked": ("#949494", "#8a8a8a", "default"),
}
_BOLD = ("title", "focus-title", "number", "key", "mark", "error")
_REVERSED = ("selected", "marked")
BACKGROUNDS = {"dark": "#1c1c1c", "light": "#ffffff"}


def _short_code(colour: Color | None) -> Color | None:
    """Return the nearest of the 256 colours, whose escape code is half as long as a true colour's."""
    return colour and colour.downgrade(ColorSystem.EIGHT_BIT)


def _chrome(dark: bool, look: Look) -> dict[str, str]:
    if look.shades:
        return {role: shades[not dark] for role, shades in _CHROME.items()}
    on_white = {} if dark else {"cyan": "blue", "yellow": "red"}
    return {role: on_white.get(shades[2], shades[2]) * look.colour for role, shades in _CHROME.items()}


@cache
def styles(theme: str, look: Look) -> dict[str, Style]:
    dark, result = theme == "dark", {}
    ground = BACKGROUNDS[theme] if look.shades else "white" if look.colour and not dark else None
    for role, spelled in (colours(dark, look) | _chrome(dark, look)).items():
        own = Style.parse(spelled)
        ink = own.color
        if ground == "white" and (not ink or ink.is_default):
            ink = Color.parse("black")
        result[role] = Style(
            color=_short_code(ink),
            bgcolor=_short_code(own.bgcolor or (Color.parse(ground) if ground else None)),
            bold=role in _BOLD or None,
            reverse=role in _REVERSED or None,
            underline=own.underline,
        )
    alike = {style: style for style in result.values()}  # one object each, which a pane compares by identity
    return {role: alike[style] for role, style in result.items()}
