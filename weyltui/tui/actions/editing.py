"""Changing the shape and the parameters."""

import re
from functools import partial

from weyltui.core.shapes import SHAPES, shape_kind
from weyltui.core.support import InputError
from weyltui.core.walls import MAGNETIC, PERIODIC, WALLS
from weyltui.present.widgets.dialogs import Choice, Picker
from weyltui.problem.waves import WAVES
from weyltui.tui.actions.registry import GROUPS, action
from weyltui.tui.explorer import Explorer, Message
from weyltui.tui.rows import BoundaryRow, WaveRow, chosen_place, chosen_row, rows_of
from weyltui.tui.worker import describe
from weyltui.units import after


def set_shape(explorer: Explorer, shape: str) -> None:
    old = explorer.problem
    new = explorer.shapes.switch(old, shape)
    explorer.change(problem=new)
    is_moved = new.end_text(1) != old.end_text(1) and not new.data
    if old.only and not new.only:
        explorer.say("All modes of this shape are counted. Press & to keep only one class.")
    elif new.walls.boundary != old.walls.boundary == PERIODIC:
        explorer.say("This shape cannot be periodic all round, so its walls are Dirichlet.", "warning")
    elif new.data and not old.geometry.is_shape and new.geometry.sizes:
        explorer.say("These sizes are a guess. Press 2 and type yours, then J to compare.", "warning")
    elif old.geometry.kind.is_solved or new.geometry.kind.is_solved:
        if is_moved and new.kappa_range[1] < old.kappa_range[1]:
            explorer.say(f"This shape is slower to solve, so the window now ends at {new.end_text(1, 4)}.")
    elif is_moved:
        explorer.say(
            f"{old.end_text(1)} is past the limit for this shape, so the window is reset.", "warning"
        )


def step_shape(explorer: Explorer, step: int) -> None:
    problem = explorer.problem
    shapes = [name for name, shape in SHAPES.items() if shape.dimension in problem.wave.dimensions]
    offered = shapes if problem.geometry.is_shape else [problem.shape, *shapes]
    set_shape(explorer, after(offered, problem.shape, step))


def choose_shape(explorer: Explorer) -> None:
    def take(name: str) -> None:
        if name != explorer.problem.shape:
            set_shape(explorer, name)
        explorer.focus_parameter("")

    def choice(name: str) -> Choice:
        kind = shape_kind(name)
        summary = re.split(", (which|of unit)| of unit|\\.", kind.summary)[0]
        return Choice(kind.title, summary, partial(take, name), name, kind.group)

    explorer.dialog = Picker("Shape", list(map(choice, SHAPES)))
    explorer.dialog.choose(shape_kind(explorer.problem.shape).title)


@action("b", "Change all walls: Dirichlet, Neumann, electromagnetic, periodic or Robin")
def step_boundary(explorer: Explorer) -> None:
    BoundaryRow(explorer).step(1)


def step_row(explorer: Explorer, direction: int, large: bool) -> None:
    try:
        chosen_row(explorer).step(direction, large)
    except InputError as error:
        explorer.message = Message(describe(error), "error", at_field=True)


def choose_row(explorer: Explorer, step: int) -> None:
    rows = rows_of(explorer)
    explorer.field = rows[(chosen_place(explorer) + step) % len(rows)].name


@action("u", "Undo", back=True)
@action("U", "Redo", back=False)
def undo(explorer: Explorer, back: bool) -> None:
    explorer.undo(back)


def switches(explorer: Explorer) -> list[Choice]:
    """Return the palette's entries that go straight to a shape, a wall or a wave."""
    walls, waves = BoundaryRow(explorer), WaveRow(explorer)
    acts = {f"Shape: {shape_kind(name).title}": partial(set_shape, explorer, name) for name in SHAPES}
    acts |= {f"Walls: {wall.title}": partial(walls.set, wall) for wall in WALLS.values() if wall != MAGNETIC}
    acts |= {f"Wave, for real units: {name}": partial(waves.set, name) for name in ("none", *WAVES)}
    return [Choice("", text, act, group=GROUPS["editing"]) for text, act in acts.items()]
