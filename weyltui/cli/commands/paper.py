"""The paper subcommand."""

import sys
from dataclasses import replace
from pathlib import Path

from weyltui.cli.commands.base import Command
from weyltui.cli.output import Output
from weyltui.files import typed_path
from weyltui.present.files import figure
from weyltui.present.files.writers import Table
from weyltui.present.paper import claims
from weyltui.present.picture import (
    compute_charts,
    heading,
)
from weyltui.present.storage.options import Options
from weyltui.present.storage.presets import opened_scene, presets
from weyltui.problem.flag import Flag

# The paper's figures that set two views side by side: each view's options, and which chart it lends.
_PANELS: dict[str, list[tuple[Options, int]]] = {
    "figure-2": [({"xi_x": "1", "pin": [], "terms": "volume,area,all"}, 0), ({"terms": "all"}, 0)],
    "figure-4": [({"turn": "55:15"}, 0)],
    "figure-5": [({"frame": "whole"}, 0)],
    "figure-6": [({"turn": "35:25"}, 0)],
    "figure-3": [({"xi_x": "1", "pin": []}, 1), ({"pin": []}, 1)],
    "figure-7": [({"view": "lattice", "cut": "3", "at": "0"}, 1), ({}, 1)],
}


def _write_figures(folder: Path, output: Output) -> None:
    figure.load()
    folder.mkdir(parents=True, exist_ok=True)
    for preset in presets().values():
        if preset.id.startswith("figure-"):
            panels = []
            for changes, place in _PANELS.get(preset.id, [({}, 0)]):
                scene = opened_scene({"open": preset.id, **changes})
                chart = compute_charts(scene, output.progress)[place]
                # A printed figure has no cursor.
                series = tuple(series for series in chart.series if series.role != "mark")
                panels.append(replace(chart, title=f"{chart.title}: {heading(scene)}", series=series))
            title = f"{preset.id.capitalize().replace('-', ' ')}. {preset.title}"
            figure.save_figure(panels, title, folder / f"{preset.id}.png", abreast=panels[0].bare)


def _run(options: Options, output: Output) -> int:
    found = claims(options.get("parts", ()))
    if "figures" in options:
        _write_figures(typed_path(options["figures"]), output)
    names = ("id", "quantity", "computed", "printed", "agrees")
    rows = [{name: getattr(claim, name) for name in names} | {"note": claim.correction} for claim in found]
    output.table(
        Table.of_rows([*names, "note"], rows).about("The numbers of arXiv:2005.06985, computed again")
    )
    wrong = [claim for claim in found if not claim.holds]
    if wrong:
        print(f"weyl-tui: {len(wrong)} of {len(found)} numbers disagree with the paper.", file=sys.stderr)
    return int(bool(wrong))


COMMAND = Command(
    "paper",
    "the paper's numbers, computed again",
    ("paper", "paper table-2 project-1.1"),
    _run,
    (Flag("figures", "DIR", "also write the seven figures there, as PNG", "output"),),
    rank=11,
    operands=Flag("parts", "ID", "such as table-2 or project-1.1 (all)", ""),
)
