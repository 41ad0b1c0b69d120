"""The widget that every pane is: it holds finished lines, and repaints only those that change."""

from rich.segment import Segment
from rich.style import Style
from textual import geometry
from textual.strip import Strip
from textual.widget import Widget

from weyltui.present.widgets.lines import Line
from weyltui.tui.explorer import Explorer
from weyltui.tui.panes.base import Draw, lines_of, styled
from weyltui.tui.region import Region


class Pane(Widget):
    """A pane that draws its own border, since a change of Textual's title repaints the whole widget."""

    ALLOW_SELECT = False

    def __init__(self, draw: Draw, id: str) -> None:
        super().__init__(id=id)
        self._draw = draw
        self.place: Region | None = None
        self._role_styles: dict[str, Style] = {}
        self.lines: list[Line] = []
        self._strips: list[Strip] = []
        self.version = 0  # counts its changes

    def show(self, explorer: Explorer, place: Region | None, role_styles: dict[str, Style]) -> None:
        if place != self.place or role_styles is not self._role_styles:
            self.place, self._role_styles, self.lines = place, role_styles, []
            self.styles.display = "block" if place else "none"
            if place:
                self.styles.offset = place.x, place.y
                self.styles.width, self.styles.height = place.width, place.height
        if not place:
            return
        lines = lines_of(self._draw, explorer, place)
        changed = [y for y, line in enumerate(lines) if not self.lines or line != self.lines[y]]
        if not self.lines:
            self._strips = [Strip([])] * len(lines)
        for y in changed:
            self._strips[y] = Strip(
                map(Segment, *styled(lines[y], place.width, explorer.look, role_styles)), place.width
            )
        self.lines = lines
        if changed:
            self.version += 1
            self.refresh(
                *(geometry.Region(0, y, place.width, 1) for y in changed if len(changed) < len(lines))
            )

    def render_lines(self, crop: geometry.Region) -> list[Strip]:
        blank = self._role_styles.get("text")
        strips = [self._strips[y] if y < len(self._strips) else Strip([]) for y in crop.line_range]
        return [strip.crop_extend(crop.x, crop.right, blank) for strip in strips]
