"""The explorer's last scene, kept for --resume.

Format 1 is {"version": 1, "options": {...}, "theme": "dark"}. The options are those of the command
line, which never change their meaning, so a newer release reads an older file as it is.
"""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from weyltui.core.support import InputError
from weyltui.error_log import state_folder
from weyltui.files import writing
from weyltui.present.scene.scene import Scene
from weyltui.present.storage.options import FLAGS, options_of, read_scene
from weyltui.problem.data.source import DATA_FLAGS

VERSION = 1
THEMES = ("dark", "light")


def state_path() -> Path:
    return state_folder() / "state.json"


def save(scene: Scene, theme: str) -> None:
    path = state_path()
    path.parent.mkdir(parents=True, exist_ok=True)
    with writing(path) as file:
        state = {"version": VERSION, "options": options_of(scene), "theme": theme}
        file.write(json.dumps(state, indent=1).encode() + b"\n")


def _well_formed(name: str, value: object) -> bool:
    if name not in FLAGS:
        return name == "shape" and isinstance(value, str)
    if FLAGS[name].repeats:
        return isinstance(value, list) and all(isinstance(text, str) for text in value)
    return isinstance(value, str if FLAGS[name].placeholder else bool)


def _scene(options: dict[str, Any]) -> tuple[Scene, str]:
    """Read the scene, and leave out its data if those can no longer be read."""
    try:
        if options.get("data") == "-":
            raise InputError("They came from standard input, which cannot be read again.")
        return read_scene(options), ""
    except InputError as error:
        if "data" not in options:
            raise
        warning = f"The last run was resumed without its data. {error}"
    dropped = [one.name for one in DATA_FLAGS] + ["zoom", "index", "view"]
    with suppress(InputError):
        if "shape" in options:
            return read_scene({name: text for name, text in options.items() if name not in dropped}), warning
    return Scene(), warning


def load() -> tuple[Scene, str, str]:
    """Return the saved scene, the theme and any warning. A fault of the file comes as one InputError."""
    path = state_path()
    try:
        with path.open("rb") as file:
            state = json.loads(file.read(1_000_000))
        if not isinstance(state, dict) or not isinstance(state.get("options"), dict):
            raise InputError("The file holds no options.")
        if state.get("version") != VERSION:
            raise InputError(
                f"The file has format {state.get('version')!r:.20}, but this release reads format {VERSION}."
            )
        if wrong := [name for name, value in state["options"].items() if not _well_formed(name, value)]:
            raise InputError(f"The saved option {wrong[0]!r:.30} is damaged.")
        scene, warning = _scene(state["options"])
        return scene, state["theme"] if state.get("theme") in THEMES else THEMES[0], warning
    except FileNotFoundError:
        raise InputError("There is nothing to resume, since no earlier run was saved.") from None
    except (OSError, ValueError, RecursionError) as error:
        cause = error if isinstance(error, InputError) else f"The file cannot be read ({error})."
        raise InputError(f"The last run cannot be resumed from {path}. {cause}") from None
