"""The widget that every pane is: it holds finished lines, and repaints only those that change."""

from collections.abc import Callable

from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from weyltui.present.widgets.lines import Line, fitted
from weyltui.tui.explorer import Explorer
from weyltui.tui.worker import describe

Draw = Callable[[Explorer, int, int], list[Line]]


def _same_blank(one: Style, other: Style) -> bool:
    return one.bgcolor == other.bgcolor and not any(
        style.underline or style.reverse for style in (one, other)
    )


class Pane(Widget):
    """A pane that draws its own border, since a change of Textual's title repaints the whole widget."""

    ALLOW_SELECT = False

    def __init__(self, draw: Draw, id: str) -> None:
        super().__init__(id=id)
        self._draw = draw
        self._place: Region | None = None
        self._role_styles: dict[str, Style] = {}
        self._lines: list[Line] = []
        self._strips: list[Strip] = []
        self.version = 0  # counts its changes

    def show(self, explorer: Explorer, place: Region | None, role_styles: dict[str, Style]) -> None:
        if place != self._place or role_styles is not self._role_styles:
            self._place, self._role_styles, self._lines = place, role_styles, []
            self.styles.display = "block" if place else "none"
            if place:
                self.styles.offset, self.styles.width, self.styles.height = place.offset, *place.size
        if not place:
            return
        try:
            drawn = self._draw(explorer, *place.size)
        except Exception as error:
            drawn = explorer.look.wrap(describe(error), place.width, "error")
        drawn = [*drawn, *[[]] * place.height][: place.height]
        lines = [list(line) for line in drawn]
        changed = [y for y, line in enumerate(lines) if not self._lines or line != self._lines[y]]
        if not self._lines:
            self._strips = [Strip([])] * len(lines)
        for y in changed:
            self._strips[y] = self._strip(fitted(explorer.look.line(lines[y]), place.width), place.width)
        self._lines = lines
        if changed:
            self.version += 1
            self.refresh(*(Region(0, y, place.width, 1) for y in changed if len(changed) < len(lines)))

    def _strip(self, line: Line, width: int) -> Strip:
        texts: list[str] = []
        styles: list[Style] = []
        for text, role in line:
            style = self._role_styles[role]
            # Blanks need no colour of their own, and each change of colour costs bytes on a slow link.
            if styles and (
                not text or styles[-1] is style or (text.isspace() and _same_blank(styles[-1], style))
            ):
                texts[-1] += text
            elif text:
                texts.append(text)
                styles.append(style)
        return Strip(map(Segment, texts, styles), width)

    def render_lines(self, crop: Region) -> list[Strip]:
        blank = self._role_styles.get("text")
        strips = [self._strips[y] if y < len(self._strips) else Strip([]) for y in crop.line_range]
        return [strip.crop_extend(crop.x, crop.right, blank) for strip in strips]
