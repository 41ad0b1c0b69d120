"""How each kind of series is told from the others: by dashes or marker as well as by colour."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Stroke:
    dashes: str  # a pattern of pixels, 1 for ink
    marker: str  # where there is no braille or no colour
    dark: str  # its colour on a dark ground
    light: str


STROKES = {
    "exact": Stroke("1", "#", "#5fd7ff", "#005faf"),
    "scatter": Stroke("1", ".", "#5fd7ff", "#005faf"),
    "volume": Stroke("1000", ".", "#ff87d7", "#af0087"),
    "area": Stroke("11100000", "+", "#87d75f", "#008700"),
    "all": Stroke("11110100000", "-", "#ffd75f", "#d75f00"),
    "fit": Stroke("1", "=", "#ffd75f", "#d75f00"),
    "theory": Stroke("111000", "-", "#ff87d7", "#af0087"),
    "piecewise": Stroke("111000000", "~", "#ff875f", "#d70000"),
    "cusp": Stroke("100", ":", "#af87ff", "#5f00d7"),
    "means": Stroke("1", "o", "#ffffff", "#000000"),
    "mark": Stroke("1", "X", "#ff5f5f", "#d70000"),
    "surface": Stroke("1", "'", "#87d75f", "#008700"),
    "guide": Stroke("1", ":", "#8a8a8a", "#8a8a8a"),
    "node": Stroke("1", "0", "#d0d0d0", "#303030"),
    "pin1": Stroke("1", "a", "#ff875f", "#d70000"),
    "pin2": Stroke("1", "b", "#af87ff", "#5f00d7"),
    "pin3": Stroke("1", "c", "#00d7af", "#008787"),
    "pin4": Stroke("1", "d", "#d0d0d0", "#585858"),
    "positive": Stroke("1", "+", "#ff875f", "#d70000"),
    "negative": Stroke("1", "-", "#5fafff", "#005fd7"),
}

# The layers of a lattice, from its first quantum number's lowest value to its highest.
LAYERS = tuple(f"layer{number}" for number in range(5))
STROKES |= {
    role: Stroke("1", marker, dark, light)
    for role, marker, dark, light in zip(
        LAYERS,
        ".:+o#",
        ("#5f5fd7", "#5f87ff", "#5fd7ff", "#afffff", "#ffffff"),
        ("#afd7ff", "#5fafff", "#0087d7", "#005faf", "#00005f"),
        strict=True,
    )
}

# From least to greatest, after viridis.
HEAT = ("#5f005f", "#5f5faf", "#0087af", "#00af87", "#5fd75f", "#afd700", "#ffff00")
HEAT_MARKERS = ".:-=+#@"


def colours(dark: bool) -> dict[str, str]:
    series = {role: stroke.dark if dark else stroke.light for role, stroke in STROKES.items()}
    return series | {f"heat{level}": colour for level, colour in enumerate(HEAT)}
