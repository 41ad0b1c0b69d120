"""The plot subcommand."""

import shutil
import sys
from collections.abc import Sequence
from dataclasses import replace

from weyltui.cli.commands.base import Command
from weyltui.cli.output import Output
from weyltui.cli.presets import PICTURE_FLAGS, listed_presets
from weyltui.core.support import InputError
from weyltui.present.chart import Chart
from weyltui.present.files import figure
from weyltui.present.picture import (
    compute_charts,
    save_picture,
    save_text_picture,
    showing_its_state,
    text_picture,
)
from weyltui.present.roles import colours
from weyltui.present.scene.scene import Scene
from weyltui.present.storage.options import Options
from weyltui.present.storage.presets import opened_scene
from weyltui.present.tables import chart_table
from weyltui.present.widgets.lines import Look, text_of


def _print_picture(scene: Scene, charts: Sequence[Chart], look: Look) -> None:
    size = shutil.get_terminal_size((100, 40))
    lines = text_picture(scene, charts, min(max(size.columns, 40), 400), min(size.lines, 200), look)
    if not look.colour:
        print("\n".join(map(text_of, lines)))
        return
    from rich.console import Console  # which other subcommands need not wait for
    from rich.text import Text

    console, styles = Console(), colours(True, look) | {"title": "bold", "border": "dim", "axis": "dim"}
    for line in lines:
        console.print(Text.assemble(*((text, styles.get(role, "")) for text, role in line)), soft_wrap=True)


def _run(options: Options, output: Output) -> int:
    if listed_presets(options, output):
        return 0
    scene, path = output.told(opened_scene(options), for_statistics=True), output.path
    is_figure = path is not None and path.suffix.lower() in figure.SUFFIXES
    if is_figure:
        figure.load()
    elif path and "format" not in options and path.suffix.lower() not in ("", ".txt", ".csv", ".json"):
        raise InputError(
            f"A plot cannot be saved as a {path.suffix!r} file. Use .png, .pdf, .svg, .txt, .csv or .json."
        )
    scene = showing_its_state(scene, output.progress)
    charts = compute_charts(scene, output.progress)
    output.progress.clear()
    if all(chart.message for chart in charts):
        if not charts[0].message.startswith("There is no level"):
            raise InputError(charts[0].message)
        charts = charts[:1]
    look = Look.detect(bool(options.get("ascii")))
    if path and is_figure:
        save_picture(scene, charts, path)
    elif output.form != "table":
        output.table(chart_table(charts, output.progress))
    elif path:
        save_text_picture(scene, charts, look, path)
    else:
        colour = look.colour and sys.stdout.isatty()
        _print_picture(scene, charts, replace(look, colour=colour, styled=colour))
    return 0


COMMAND = Command(
    "plot",
    "a view as text, as a figure (--out x.png, .pdf, .svg) or as data",
    ("plot sphere --view lattice", "plot --open figure-3 --out figure.pdf"),
    _run,
    PICTURE_FLAGS,
    rank=10,
    takes_data=True,
)
