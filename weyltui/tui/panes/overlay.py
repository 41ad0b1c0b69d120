"""What lies over the panes: a dialog, or a message too long for the bottom line. And a preset's notes."""

from weyltui.present.widgets.lines import Line, Panel, joined, padded
from weyltui.tui.explorer import PARAMETERS, Explorer
from weyltui.tui.layout import Layout, notes_lines
from weyltui.tui.panes.bars import fits_footer
from weyltui.tui.panes.parameters import first_shown
from weyltui.tui.region import Region
from weyltui.tui.rows import chosen_place

_MESSAGE_WIDTH = 56


def _box(explorer: Explorer, width: int, height: int) -> Panel:
    if explorer.dialog:
        return explorer.dialog.box(width - 2, height - 2, explorer.look)
    assert explorer.message is not None
    title = {"error": "Not done", "warning": "Warning"}.get(explorer.message.role, "Note")
    body = padded(explorer.look.wrap(explorer.message.text, width - 4, explorer.message.role))
    return Panel(title, body, bottom=[("Esc closes", "muted")])


def overlay_region(explorer: Explorer, layout: Layout, width: int, height: int) -> Region | None:
    dialog, message = explorer.dialog, explorer.message
    if not dialog and (not message or (fits_footer(explorer, width) and "footer" in layout)):
        return None
    at_field = dialog.anchored if dialog else bool(message and message.at_field)
    columns = min(dialog.width if dialog else _MESSAGE_WIDTH if at_field else 100, width)
    top = int(height >= 12)  # the count stays in sight
    rows = min(len(_box(explorer, columns, height - top).body) + 2, height - top)
    if at_field and (pane := layout.get(PARAMETERS)):
        row = pane.y + 1 + chosen_place(explorer) - first_shown(explorer, pane.height)
        row = min(row - 1 if dialog else row + 1, height - rows)
        return Region(min(pane.x + 1, width - columns), row, columns, rows)
    row = max(height - rows - 1, 0)
    if dialog:
        row = top if dialog.from_top else top + (height - top - rows) // 3
    return Region((width - columns) // 2, row, columns, rows)


def draw(explorer: Explorer, width: int, height: int) -> list[Line]:
    return _box(explorer, width, height).lines(width, height, explorer.look, focused=True)


def notes(explorer: Explorer, width: int, height: int) -> list[Line]:
    preset, body = explorer.preset, notes_lines(explorer, width)
    assert preset is not None
    part = "" if not preset.task else ": answer" if explorer.answered else ": task"
    keys = [("A", "task" if explorer.answered else "answer")] if preset.task else []
    keys += [("O", "more")] if len(body) > height - 2 else [("Esc", "close")]
    bottom = joined([(key, "key"), (f" {text}", "muted")] for key, text in keys)
    return Panel(preset.id + part, padded(body), bottom=bottom).lines(width, height, explorer.look)
