"""A rectangle of cells. Textual has one too, but the first frame is laid out before Textual is loaded."""

from typing import NamedTuple


class Region(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    @property
    def area(self) -> int:
        return self.width * self.height

    def split_vertical(self, cut: int) -> tuple["Region", "Region"]:
        """Return the left and the right part. A negative cut counts from the right."""
        x, y, width, height = self
        cut = cut if cut >= 0 else width + cut
        return Region(x, y, cut, height), Region(x + cut, y, width - cut, height)

    def split_horizontal(self, cut: int) -> tuple["Region", "Region"]:
        """Return the upper and the lower part. A negative cut counts from the bottom."""
        x, y, width, height = self
        cut = cut if cut >= 0 else height + cut
        return Region(x, y, width, cut), Region(x, y + cut, width, height - cut)
