"""Scenes to open by name: the parts of the paper, and some benches. Their data is in presets.json."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import resources

from weyltui.present.paper import spelled
from weyltui.present.scene.scene import Changes, Scene
from weyltui.present.storage.options import Options, options_of, read_scene
from weyltui.problem.dimensions import DIAMETERS
from weyltui.problem.waves import WAVES
from weyltui.problem.window import ENDS, STARTS
from weyltui.units import choose


@dataclass(frozen=True)
class Preset:
    id: str
    title: str
    options: Options
    notes: str  # of a project or problem, the answer; {c3} … {c0} stand for the present Weyl coefficients
    task: str = ""
    hidden: Sequence[str] = ()  # options that would give the answer away
    topics: str = ""  # more words to find it by
    row: str = ""  # the parameter that its notes ask to change

    @cached_property
    def scene(self) -> Scene:
        return read_scene(self.options)

    def options_for(self, answered: bool) -> Options:
        return {name: value for name, value in self.options.items() if answered or name not in self.hidden}

    def notes_for(self, scene: Scene, answered: bool) -> str:
        if self.task and not answered:
            return self.task
        coefficients = reversed(scene.problem.domain.weyl.coefficients)
        return self.notes.format(**{f"c{power}": f"{value:.5g}" for power, value in enumerate(coefficients)})

    def overlays(self) -> Changes:
        """Return what the answer changes in the task's scene."""
        return read_scene(self.options_for(answered=False)).changes_to(self.scene)

    @cached_property
    def searched(self) -> str:
        options = " ".join(f"{name} {value}" for name, value in options_of(self.scene).items())
        return f"{self.topics} {self.task} {self.notes} {options.replace('_', '-')} {self.scene.view}"


@cache
def presets() -> dict[str, Preset]:
    entries = json.loads(
        resources.files("weyltui.present.storage").joinpath("presets.json").read_text(encoding="utf-8")
    )
    return {entry["id"]: Preset(**entry) for entry in entries}


def find_preset(typed: str) -> Preset:
    return presets()[choose(spelled(typed), presets(), "preset")]


def opened_scene(options: Options, answered: bool = True) -> Scene:
    """Return the scene of these options, which are laid over the preset that `open` names, if any."""
    preset = dict(find_preset(options["open"]).options_for(answered)) if "open" in options else {}
    # Each group says one thing in several ways.
    media = (wave.parameters for wave in WAVES.values() if wave.materials)
    for group in (STARTS, ENDS, *DIAMETERS.items(), *media):
        if any(name in options for name in group):
            preset = {name: text for name, text in preset.items() if name not in group}
    return read_scene({**preset, **options})
