"""The list of shapes."""

from weyltui.core.shapes import SHAPES
from weyltui.present.lines import Box, Line, fitted
from weyltui.tui.explorer import GEOMETRY, Explorer


def draw(explorer: Explorer, width: int, height: int) -> list[Line]:
    names, focused = list(SHAPES), explorer.focus == GEOMETRY
    row, role = names.index(explorer.settings.shape), "selected" if focused else "number"
    body: list[Line] = []
    if height - 2 >= len(names):
        for place, name in enumerate(names):
            text = f"{'▸' if place == row else ' '} {name.capitalize()}".ljust(width - 7)
            side = f"{SHAPES[name].dimension}-D  "
            body.append([(text + side, role)] if place == row else [(text, "text"), (side, "muted")])
    else:
        following = " ".join(name.capitalize() for name in (names[row + 1 :] + names[:row]))
        chosen = f"‹ {names[row].capitalize()} ›"
        room = max(width - 4 - len(chosen), 0)
        body.append(
            fitted(
                [(" ", "text"), (chosen, role), (" " + following[: room + 1].rpartition(" ")[0], "muted")],
                width - 2,
            )
        )
    top: Line = [] if len(body) > 1 else [(f"{row + 1}/{len(names)}", "muted")]
    return Box("1 Geometry", body, top).lines(width, height, explorer.look, focused)
