"""The parameters that appear when they are asked for, and estimates."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from weyltui.present.formats import short
from weyltui.present.widgets.dialogs import Choice, Field, Form, Picker
from weyltui.problem import estimates
from weyltui.problem.conversions import (
    with_height,
    with_length_unit,
    with_movable_wall,
    with_sizes,
    with_variable,
    with_wave,
    within_limits,
)
from weyltui.problem.dimensions import MOVED_EDGE, PRISM_HEIGHT
from weyltui.problem.options import read_numbers
from weyltui.problem.problem import Problem
from weyltui.problem.selection import ONLY
from weyltui.problem.waves import NO_WAVE, WAVES, Wave
from weyltui.problem.window import Variable
from weyltui.tui.actions.registry import GROUPS, action
from weyltui.tui.explorer import Explorer
from weyltui.tui.rows import SelectionRow, WaveRow
from weyltui.units import parse_whole

_UNIT_NAMES = {"": "metres", "cm": "centimetres", "ft": "feet", "in": "inches"}
_VARIABLES = {
    Variable.KAPPA: "κ",
    Variable.K: "k, the wavenumber",
    Variable.LAMBDA: "lambda = k², the eigenvalue",
}


def _show_faces(explorer: Explorer) -> None:
    explorer.by_face = True
    explorer.focus_parameter("".join(explorer.problem.body.kind.faces[:1]))


def _hide_faces(explorer: Explorer) -> None:
    explorer.change(problem=explorer.problem.with_walls({}))
    explorer.by_face = False


@action("&", "Keep only one class of modes", more="only symmetry parity mirror even odd TE TM axial select")
def select_modes(explorer: Explorer) -> None:
    explorer.focus_parameter(ONLY.name)
    SelectionRow(explorer).edit()


def _add_material(explorer: Explorer, wave: Wave, name: str) -> None:
    """Show this parameter at the value that changes nothing, or the wave's own constant at its default."""
    WaveRow(explorer).set(wave.name)
    old = explorer.problem.medium
    medium = old.solved_for(name, wave.default_value if name == wave.constant.name else old.constant)
    explorer.change(problem=within_limits(replace(explorer.problem, medium=medium)))
    explorer.focus_parameter(name)


def _convert(explorer: Explorer, convert: Callable[..., Problem], row: str, *arguments: Any) -> None:
    explorer.change(problem=convert(explorer.problem, *arguments))
    explorer.focus_parameter(row)


def switches(explorer: Explorer) -> list[Choice]:
    def convert(*arguments: Any) -> Callable[[], None]:
        return partial(_convert, explorer, *arguments)

    acts: dict[str, Callable[[], None]] = {
        "Walls by face: give each face its own condition": partial(_show_faces, explorer),
        "Walls by face: make all alike again": partial(_hide_faces, explorer),
        "Modes: keep only one class, such as m=0 or TM": partial(select_modes, explorer),
        "Prism: give a solved shape a height, or ceiling": convert(with_height, PRISM_HEIGHT.name, True),
        "Move one wall of a polygon, to step or sweep it": convert(with_movable_wall, MOVED_EDGE.name),
        "Prism: remove the height, and keep the 2-D floor": convert(with_height, "", False),
    }
    dimension = explorer.problem.geometry.dimension
    for wave in (wave for wave in WAVES.values() if wave.materials and dimension in wave.dimensions):
        for material in wave.materials:
            heading = f"{material.title}, for {wave.name}"
            for name in (one.name for one in material.parameters):
                acts[f"{heading}: {name.replace('_', ' ')}"] = partial(_add_material, explorer, wave, name)
        acts[f"{heading}: none"] = partial(_add_material, explorer, wave, wave.constant.name)
    for unit, words in _UNIT_NAMES.items():
        acts[f"Lengths: show them in {words}"] = convert(with_length_unit, explorer.field, unit)
    acts["Sizes: pure numbers, without a wave"] = convert(with_sizes, "", False)
    acts["Sizes: real lengths, without a wave"] = convert(with_sizes, "", True)
    acts["Sizes: drop them and the wave, and keep the ratios"] = convert(with_wave, "", NO_WAVE, {})
    variables = _VARIABLES | ({Variable.WAVE: "the wave's unit"} if explorer.problem.wave else {})
    for variable, words in variables.items():
        acts[f"Window: in {words}"] = convert(with_variable, variable.names[1], variable)
    return [Choice("", text, act, group=GROUPS["editing"]) for text, act in acts.items()]


@action("M", "Add more parameters: single walls, a height, a filling or units")
def choose_more(explorer: Explorer) -> None:
    explorer.dialog = Picker("More parameters", [replace(one, group="") for one in switches(explorer)])


def _estimate_text(problem: Problem, state: str) -> str:
    if state.strip():
        states = float(parse_whole(state))
        kappa = problem.domain.estimate_nth(states)
        answer = f"state {states:,.15g} lies at about {problem.scale.symbol} = {problem.scale.text(kappa)}"
    else:
        (low, kappa), domain = problem.kappa_range, problem.domain
        states = domain.estimate(kappa, low)
        answer = f"there are about {short(states, 5)} states with {problem.window_text()}"
    doubt = estimates.doubt(problem, kappa, states)
    return f"By Weyl's law, {answer}. This is an estimate." + (f"\n{doubt}" if doubt else "")


@action("~", "Estimate a count or a state of any size by Weyl's law")
def estimate(explorer: Explorer) -> None:
    problem = explorer.problem
    names = problem.window.names
    ends = {names[end]: Field(problem.parameter(names[end]).symbol, problem.end_text(end)) for end in (1, 0)}
    state = Field("or state", "")

    def submit() -> None:
        texts = {
            name: problem.parameter(name).with_unit_of(one.value, problem.numbers[name])
            for name, one in ends.items()
        }
        asked = problem.with_window(**read_numbers(texts, problem.wave, problem.has_units))
        explorer.say(_estimate_text(asked, state.value))

    hint = "Type a window of any size, or a state's number such as 1e23."
    explorer.dialog = Form("Estimate", [*ends.values(), state], submit, hint)
