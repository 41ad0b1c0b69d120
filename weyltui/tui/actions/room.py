"""The form that takes a room as it stands on the plan."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from weyltui.core.support import InputError
from weyltui.present.widgets.dialogs import Field, Form
from weyltui.problem.dimensions import PRISM_HEIGHT, VERTEX_UNIT
from weyltui.problem.outlines import loop_text, parse_loop
from weyltui.problem.parameter import is_plain_number
from weyltui.problem.rooms import CEILINGS, PLANS, ROOM_UNITS, Room
from weyltui.problem.window import Variable
from weyltui.tui.actions.registry import action
from weyltui.tui.explorer import Explorer
from weyltui.units import LENGTH, LENGTH_UNITS, parse_number, rounded, tidy

_LABELS = {"length": "length", "width": "width", "notch_length": "notch length", "notch_width": "notch width"}
_HINT = "Type a number in the unit above, or a length such as 11ft 6in."
_NOTCH_HINT = "The notch is the corner that is missing from the rectangle."


def _present_room(explorer: Explorer) -> Room:
    """Return the room on the screen if the form can describe it, and else the one that was last typed."""
    problem = explorer.problem
    if problem.wave.in_rooms and problem.geometry.kind.is_rectangular and problem.geometry.dimension == 3:
        unit = problem.geometry.length_unit if problem.geometry.length_unit in ROOM_UNITS else "m"
        length, width, height = (
            rounded(size / LENGTH_UNITS.get(unit, 1.0), 12) for size in problem.geometry.sizes.values()
        )
        return Room(unit, length=length, width=width, height=height, top=rounded(1.4 * height, 2))
    geometry, room = problem.geometry, explorer.room
    is_upright = problem.wave.in_rooms and geometry.is_prism and not geometry.on_side
    is_plan = is_upright and len(geometry.loops) == 1 and not geometry.kind.is_revolved
    if is_plan and geometry != room.problem("100 Hz").geometry:
        unit = geometry.length_unit if geometry.length_unit in ROOM_UNITS else "m"
        size = LENGTH_UNITS.get(unit, 1.0)
        scaled = np.array(geometry.moved_arguments["vertices"]) * geometry.sizes[VERTEX_UNIT] / size
        corners = tuple((rounded(x, 12), rounded(y, 12)) for x, y in scaled.tolist())
        return Room(unit, "corners", corners=corners, height=rounded((geometry.height or 0) / size, 12))
    return room


@action(
    "#", "Type in a room from its plan, with its ceiling", more="acoustics sound feet sloped vaulted floor"
)
def type_room(explorer: Explorer) -> None:
    room, problem = _present_room(explorer), explorer.problem
    labels = _LABELS | {PRISM_HEIGHT.name: "wall height", "top": "highest point"}
    sizes = {name: Field(label, f"{getattr(room, name):.12g}") for name, label in labels.items()}
    unit = Field("unit", room.unit, ROOM_UNITS)
    plan = Field("plan", room.plan, PLANS, "Only a rectangular plan can have a ceiling that is not flat.")
    sizes["notch_length"].hint = sizes["notch_width"].hint = _NOTCH_HINT
    shown_unit = room.unit
    ceiling = Field("ceiling", room.ceiling, CEILINGS)
    corners = Field("corners", loop_text(room.corners, " "))
    is_in_hertz = problem.wave.in_rooms and problem.window.variable is Variable.WAVE
    highest = Field("modes up to", problem.end_text(1) if is_in_hertz else "150 Hz")

    def convert(factor: float) -> None:
        """Keep the room's size when its unit changes."""
        for field in sizes.values():
            if is_plain_number(field.value):
                field.value = f"{parse_number(field.value) * factor:.4g}"
        with suppress(InputError):
            loop = parse_loop(corners.value, "the corners", LENGTH_UNITS.get(shown_unit, 1.0))
            corners.value = loop_text(
                tuple((rounded(x * factor, 4), rounded(y * factor, 4)) for x, y in loop), " "
            )

    def hide_unused(changed: Field) -> None:
        nonlocal shown_unit
        if changed is unit:
            convert(LENGTH_UNITS.get(shown_unit, 1.0) / LENGTH_UNITS.get(unit.value, 1.0))
            shown_unit = unit.value
        corners.hidden, ceiling.hidden = plan.value != "corners", plan.value != "rectangle"
        sizes["length"].hidden = sizes["width"].hidden = plan.value == "corners"
        sizes["notch_length"].hidden = sizes["notch_width"].hidden = plan.value != "L-shape"
        sizes["top"].hidden = ceiling.hidden or ceiling.value == "flat"

    def length(field: Field) -> float:
        size = LENGTH_UNITS.get(unit.value, 1.0)
        try:
            typed = field.value
            value = parse_number(typed) if is_plain_number(typed) else tidy(LENGTH.parse(typed) / size)
        except InputError as error:
            raise InputError(f"{field.label.capitalize()}: {error}") from None
        if not value > 0:
            raise InputError(f"The {field.label} must be greater than 0.")
        return value

    def submit() -> None:
        numbers: dict[str, Any] = {name: length(field) for name, field in sizes.items() if not field.hidden}
        if not corners.hidden:
            numbers["corners"] = parse_loop(corners.value, "the corners", LENGTH_UNITS.get(unit.value, 1.0))
        new = replace(room, unit=unit.value, plan=plan.value, ceiling=ceiling.value, **numbers)
        end = f"{highest.value} Hz" if is_plain_number(highest.value) else highest.value
        explorer.change(problem=new.problem(end), view="room", index=2, zoom=None, vary=())
        explorer.room, explorer.preset = new, None
        explorer.focus_chart(0)
        section = " The outline is the room seen from one end." if explorer.problem.geometry.on_side else ""
        explorer.say(
            f"The cursor is on the lowest tone above 0 Hz. Press V to see where it is loud.{section}"
        )

    hide_unused(plan)
    *floor, height, top = sizes.values()
    explorer.dialog = Form(
        "Room", [unit, plan, *floor, corners, ceiling, height, top, highest], submit, _HINT, hide_unused
    )
    explorer.dialog.from_top = True
