"""Writes screenshots/ from the real app: python -m tests.screenshots"""

import asyncio
import sys
from pathlib import Path

import matplotlib
from PIL import Image, ImageDraw, ImageFont
from rich.terminal_theme import MONOKAI

from tests.tui.driving import SCENES, make_app, play

CELL = (10, 20)
FONTS = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
# A braille character's eight dots, by bit.
DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]
SHADES = {"░": 0.25, "▒": 0.5, "▓": 0.75, "█": 1.0}
SHOWN = [
    "start-large",
    "start",
    "box-120x40",
    "task",
    "compared",
    "sweep-levels",
    "sweep-map",
    "lattice",
    "mode",
    "density",
    "orbits",
    "cusps",
    "room",
    "sampled",
    "light",
    "missing",
    "drums",
    "ascii",
    "room-gaps",
    "condensate",
    "cavity",
    "nilsson",
    "magic",
    "blackbody",
]


def draw_cell(canvas, x, y, character, ink, paper, fonts):
    """As a terminal does, this draws braille and shades itself, so that no font is needed for them."""
    width, height = CELL
    if character in SHADES:
        paper = tuple(round(b + SHADES[character] * (f - b)) for f, b in zip(ink, paper, strict=True))
    canvas.rectangle((x, y, x + width - 1, y + height - 1), paper)
    if "⠀" <= character <= "⣿":
        for bit, (column, row) in enumerate(DOTS):
            if ord(character) >> bit & 1:
                canvas.rectangle(
                    (x + 1 + 5 * column, y + 1 + 5 * row, x + 3 + 5 * column, y + 3 + 5 * row), ink
                )
    elif character not in SHADES:
        canvas.text((x, y), character, ink, fonts["─" <= character <= "╿"])


def picture(app):
    regular, bold = (ImageFont.truetype(FONTS / f"DejaVuSansMono{name}.ttf", 16.7) for name in ("", "-Bold"))
    image = Image.new("RGB", (app.size.width * CELL[0], app.size.height * CELL[1]))
    canvas = ImageDraw.Draw(image)
    for row, strip in enumerate(app.screen._compositor.render_strips()):
        cells = [(character, segment.style) for segment in strip for character in segment.text]
        for column, (character, style) in enumerate(cells):
            ink = style.color.get_truecolor(MONOKAI) if style and style.color else (208, 208, 208)
            paper = (
                style.bgcolor.get_truecolor(MONOKAI, foreground=False)
                if style and style.bgcolor
                else (28, 28, 28)
            )
            ink, paper = (paper, ink) if style and style.reverse else (ink, paper)
            fonts = (bold if style and style.bold else regular, regular)
            draw_cell(canvas, column * CELL[0], row * CELL[1], character, tuple(ink), tuple(paper), fonts)
    return image


async def write(folder, names):
    folder.mkdir(exist_ok=True)
    for name in names:
        size, arguments, keys = SCENES[name]
        app = make_app(arguments)  # in 256 colours, whatever this terminal has
        async with app.run_test(size=size) as pilot:
            await play(pilot, keys)
            picture(app).save(folder / f"{name}.png", optimize=True)


if __name__ == "__main__":
    asyncio.run(
        write(
            Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1] / "screenshots",
            sys.argv[2:] or SHOWN,
        )
    )
