"""The list of shapes."""

from weyltui.core.shapes import SHAPES, shape_kind
from weyltui.present.widgets.dialogs import window_start
from weyltui.present.widgets.lines import Line, Panel, fitted
from weyltui.tui.explorer import GEOMETRY, Explorer


def draw(explorer: Explorer, width: int, height: int) -> list[Line]:
    names, focused = list(SHAPES), explorer.focus == GEOMETRY
    names = names if explorer.problem.geometry.is_shape else [explorer.problem.shape, *names]
    row, role = names.index(explorer.problem.shape), "selected" if focused else "number"
    body: list[Line] = []
    if height > 3:
        chosen, group = 0, ""
        for place, kind in enumerate(map(shape_kind, names)):
            if kind.name in SHAPES and kind.group != group:
                group = kind.group
                heading = [(explorer.look(f"─ {group} "), "muted")]
                body.append(fitted(heading, width - 2, (explorer.look("─"), "border")))
            if place == row:
                chosen = len(body)
            body.append(
                [(f"▸ {kind.title}".ljust(width - 2), role) if place == row else (f"  {kind.title}", "text")]
            )
        body = body[window_start(chosen, len(body), height - 2) :]
    else:
        following = " ".join(shape_kind(name).title for name in (names[row + 1 :] + names[:row]))
        shown = f"‹ {shape_kind(names[row]).title} ›"
        room = max(width - 4 - len(shown), 0)
        others = " " + following[: room + 1].rpartition(" ")[0]
        body.append(fitted([(" ", "text"), (shown, role), (others, "muted")], width - 2))
    place_of: Line = [(f"{row + 1}/{len(names)}", "muted")] if height - 2 < len(names) else []
    box = Panel("1 Geometry", body, bottom=place_of) if height > 3 else Panel("1 Geometry", body, place_of)
    return box.lines(width, height, explorer.look, focused)
