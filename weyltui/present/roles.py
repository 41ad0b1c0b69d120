"""How each kind of series is told from the others: in 256 colours, in 8, in none, and in print."""

from dataclasses import dataclass, replace

from weyltui.present.widgets.lines import Look


@dataclass(frozen=True)
class Stroke:
    marker: str  # where there is no braille, or too few colours
    dark: str  # its colour on a dark ground
    light: str
    eight: tuple[str, str]  # the same among the eight that every terminal has
    dashes: tuple[float, ...] = ()  # in print
    data: bool = False  # computed or measured, and so on top of every model
    dots: str = "1"  # a pattern of pixels, 1 for ink


_CYAN, _MAGENTA, _GREEN = ("cyan", "blue"), ("magenta", "magenta"), ("green", "green")
_YELLOW, _RED, _BLUE, _PLAIN = ("yellow", "red"), ("red", "cyan"), ("blue", "black"), ("default", "black")

STROKES = {
    "exact": Stroke("#", "#5fd7ff", "#005faf", _CYAN, data=True),
    "scatter": Stroke(".", "#5fd7ff", "#005faf", _CYAN, data=True),
    "model": Stroke("s", "#ff875f", "#d70000", _RED, (6, 1.5)),
    "volume": Stroke(".", "#ff87d7", "#af0087", _MAGENTA, (1, 2)),
    "area": Stroke("+", "#87d75f", "#008700", _GREEN, (3, 3)),
    "all": Stroke("-", "#ffd75f", "#d75f00", _YELLOW, (5, 1.5, 1, 1.5)),
    "curve": Stroke("*", "#ffffff", "#000000", _PLAIN, (6, 2)),
    "fit": Stroke("=", "#ffd75f", "#d75f00", _YELLOW),
    "theory": Stroke("-", "#ff87d7", "#af0087", _MAGENTA, (3, 3)),
    "piecewise": Stroke("~", "#ff875f", "#d70000", _RED, (3, 4)),
    "cusp": Stroke(":", "#af87ff", "#5f00d7", _BLUE, (1, 2), dots="10"),
    "means": Stroke("o", "#ffffff", "#000000", _PLAIN, data=True),
    "mark": Stroke("X", "#ff5f5f", "#d70000", ("red", "red"), data=True),
    "surface": Stroke("'", "#87d75f", "#008700", _GREEN),
    "guide": Stroke(":", "#8a8a8a", "#8a8a8a", _PLAIN),
    "node": Stroke("0", "#d0d0d0", "#303030", _PLAIN),
    "pin1": Stroke("a", "#ffaf87", "#875f00", _RED, (6, 1.5), data=True),
    "pin2": Stroke("b", "#8787ff", "#8787ff", _BLUE, (3, 1.5), data=True),
    "pin3": Stroke("c", "#00af87", "#00af87", _GREEN, (6, 1.5, 1, 1.5), data=True),
    "pin4": Stroke("d", "#9e9e9e", "#767676", _PLAIN, (1, 1), data=True),
    "positive": Stroke("+", "#ff875f", "#d70000", ("red", "red")),
    "negative": Stroke("-", "#5fafff", "#005fd7", _CYAN),
}

# The layers of a lattice, from its first quantum number's lowest value to its highest.
LAYERS = tuple(f"layer{number}" for number in range(5))
STROKES |= {
    role: Stroke(marker, dark, light, eight, data=True)
    for role, marker, dark, light, eight in zip(
        LAYERS,
        ".:+o#",
        ("#5f5fd7", "#5f87ff", "#5fd7ff", "#afffff", "#ffffff"),
        ("#afd7ff", "#5fafff", "#0087d7", "#005faf", "#00005f"),
        (("blue", "cyan"), ("blue", "cyan"), _CYAN, _CYAN, _PLAIN),
        strict=True,
    )
}

# The azimuthal numbers |m| of a level diagram. The last stands for all higher ones too.
ORDERS = tuple(f"order{number}" for number in range(5))
STROKES |= {
    role: replace(STROKES[like], marker=str(number), data=True)
    for number, (role, like) in enumerate(
        zip(ORDERS, ("exact", "all", "volume", "area", "curve"), strict=True)
    )
}

FITS = ("fit", "theory")
# Where the staircase covers the user's own curve, that shades the ground behind it: on dark, and on light.
BANDED = ("curve",)
_BAND = ("#444444", "#dadada")

# From least to greatest, after viridis. Lightness rises all the way, and so does the markers' ink.
HEAT = ("#5f005f", "#5f5faf", "#0087af", "#00af87", "#5fd75f", "#afd700", "#ffff00")
HEAT_MARKERS = ".:-=+#@"


def banded(role: str) -> str:
    return f"{role} on band"


def colours(dark: bool, look: Look) -> dict[str, str]:
    """Return each role's style, as rich spells it. Without shades, a band is an underline."""
    if look.shades:
        series = {role: stroke.dark if dark else stroke.light for role, stroke in STROKES.items()}
    else:
        series = {role: stroke.eight[not dark] if look.colour else "" for role, stroke in STROKES.items()}
    band = f"on {_BAND[not dark]}" if look.shades else "underline"
    # The eight colours do not run one way in lightness, so there a heat map goes by its markers.
    heat = {f"heat{level}": colour * look.shades for level, colour in enumerate(HEAT)}
    return series | {banded(role): f"{colour} {band}" for role, colour in series.items()} | heat
