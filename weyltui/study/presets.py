"""Scenes to open by name: the parts of the paper, and some benches. Their data is in presets.json."""

import json
from dataclasses import dataclass
from functools import cache
from importlib import resources

from weyltui.study.options import Options, read_scene
from weyltui.study.parameters import ENDS, choose
from weyltui.study.scene import Scene


@dataclass(frozen=True)
class Preset:
    id: str
    title: str
    options: Options
    notes: str  # {c3} … {c0} stand for the present Weyl coefficients

    @property
    def scene(self) -> Scene:
        return read_scene(self.options)

    def notes_for(self, scene: Scene) -> str:
        coefficients = reversed(scene.settings.domain.weyl.coefficients)
        return self.notes.format(**{f"c{power}": f"{value:.5g}" for power, value in enumerate(coefficients)})


@cache
def presets() -> dict[str, Preset]:
    entries = json.loads(
        resources.files("weyltui.study").joinpath("presets.json").read_text(encoding="utf-8")
    )
    return {entry["id"]: Preset(**entry) for entry in entries}


def spelled(typed: str) -> str:
    """Figure 3, table-II and project_1.2 as ids."""
    name = "-".join(typed.lower().replace("_", " ").replace("-", " ").split())
    return {"table-i": "table-1", "table-ii": "table-2"}.get(name, name)


def find_preset(typed: str) -> Preset:
    return presets()[choose(spelled(typed), presets(), "preset")]


def opened_scene(options: Options) -> Scene:
    """The scene of these options, which are laid over the preset that `open` names, if any."""
    preset = dict(find_preset(options["open"]).options) if "open" in options else {}
    for end in ENDS:
        if any(name in options for name in end):
            preset = {name: text for name, text in preset.items() if name not in end}
    return read_scene({**preset, **options})
