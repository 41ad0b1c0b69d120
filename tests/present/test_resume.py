import json
import shlex
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from weyltui import InputError
from weyltui.cli.arguments import parse
from weyltui.present.scene.scene import Scene
from weyltui.present.storage import resume
from weyltui.present.storage.options import OPTIONS, command_line, read_scene
from weyltui.present.storage.presets import presets
from weyltui.problem.problem import Problem
from weyltui.problem.ranges import Range
from weyltui.problem.waves import WAVES

FORMAT_1 = (Path(__file__).parents[1] / "data" / "state-v1.json").read_bytes()
CHOSEN = {
    "terms": ("volume", "all"), "whole": True, "method": "smooth", "bins": ((5, 8), (10, 15)), "cusps": True,
    "width": 0.45, "longest": 8, "turn": (45, 15), "cut": 2, "at": 0.25, "quantity": "slope",
}  # fmt: skip
FULL_SCENE = Scene(
    Problem.of("box", "neumann", WAVES["sound"], lx=7, ly=5, lz=3, speed=344.7, max=200),
    view="density", rows="states", zoom=(2, 12.5), index=17,
    pins=(Problem.of("box", xi_x=10), Problem.of("sphere", "em", WAVES["light"], radius=0.1)),
    vary=(Range("lx", 3.5, 14, 31, log=True),),
).changed({OPTIONS[name]: value for name, value in CHOSEN.items()})  # fmt: skip


def store(data):
    resume.state_path().parent.mkdir(parents=True, exist_ok=True)
    resume.state_path().write_bytes(data)


def test_format_1_opens_whole():
    store(FORMAT_1)
    assert resume.load() == (FULL_SCENE, "light", "")


@pytest.mark.parametrize("name", ["", *presets()])
def test_a_scene_survives_the_state_file_and_the_command_line(name):
    scene = presets()[name].scene if name else FULL_SCENE
    resume.save(scene, "dark")
    assert resume.load() == (scene, "dark", "")
    assert [path.name for path in resume.state_path().parent.iterdir()] == ["state.json"]
    assert read_scene(parse(shlex.split(command_line(scene))[1:])[1]) == scene


@pytest.mark.parametrize(
    "data", [b"", b"\xff\xfe\x00", b"[]", b"[" * 100_000, FORMAT_1[:200], FORMAT_1.replace(b": 1,", b": 2,")]
)
def test_a_damaged_or_newer_file_is_a_message(data):
    store(data)
    with pytest.raises(InputError, match="cannot be resumed"):
        resume.load()


JUNK = st.sampled_from(
    [None, True, 1, -1.5, [], [1], ["x"], {}, "", "0", "-1", "1e300", "0:0", "nan", "box", "1m"]
)


@settings(max_examples=400)
@given(st.sampled_from(sorted(json.loads(FORMAT_1)["options"])), JUNK | st.text(max_size=8))
def test_any_value_loads_or_is_a_message(name, value):
    state = json.loads(FORMAT_1)
    state["options"][name] = value
    store(json.dumps(state).encode())
    try:
        assert resume.load()[0].problem.domain.count(5) >= 0
    except InputError as error:
        assert "cannot be resumed" in str(error)
