"""The rows of the parameters pane: what each shows, and what the arrows and Enter do on it."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from weyltui.core.domain.base import body_of
from weyltui.core.selection import Selection
from weyltui.core.support import EMPTY, FrozenDict, InputError
from weyltui.core.thermal.kinds import BOLTZMANN, BOSE, CANONICAL, FERMI, GRAND, MOST_CANONICAL
from weyltui.core.walls import CONDUCTING, FACE_WALLS, LIGHT_WALLS, PERIODIC, ROBIN, WALLS, Wall, pairs_of
from weyltui.files import typed_path
from weyltui.present.widgets.dialogs import Field, Form, filled
from weyltui.problem.conditions import CONDITIONS, GAS_TEMPERATURE
from weyltui.problem.conversions import (
    in_plain_unit,
    with_needed_class,
    with_quick_window,
    with_sizes,
    with_typed,
    with_wall,
    within_limits,
)
from weyltui.problem.dimensions import VERTEX_UNIT
from weyltui.problem.outlines import loop_text, read_arguments, vertex_unit, with_vertex_unit
from weyltui.problem.problem import Problem
from weyltui.problem.selection import ONLY, usual_classes
from weyltui.problem.thermal import has_quanta, statistics_of
from weyltui.problem.walls import read_boundary, read_wall, read_walls
from weyltui.problem.warnings import walls_warning
from weyltui.problem.waves import WAVES, wave_named
from weyltui.problem.window import STARTS, WINDOW, Variable
from weyltui.tui.explorer import Explorer
from weyltui.units import after, choose, length_unit_of, quoted


@dataclass
class Row(ABC):
    explorer: Explorer
    name: str

    @property
    def problem(self) -> Problem:
        return self.explorer.problem

    @property
    def label(self) -> str:
        return self.name

    @property
    @abstractmethod
    def explanation(self) -> str: ...

    @abstractmethod
    def value(self, room: int = 99) -> str: ...

    @abstractmethod
    def step(self, direction: int, large: bool = False) -> None: ...

    def edit(self) -> None:
        self.step(1)

    def _ask(self, take: Callable[[str], None], hint: str) -> None:
        field = Field(self.label, self.value())

        def submit() -> None:
            if field.value != self.value():
                take(field.value)

        self.explorer.dialog = form = Form("Type a value", [field], submit, hint)
        form.anchored, form.width = True, 50


def _wall_explanation(problem: Problem, wall: Wall) -> str:
    word = problem.wave.word_for(wall)
    return f"{wall.title}{'' if word == wall.name else f' ({word})'}: {wall.meaning}."


class NumberRow(Row):
    @property
    def label(self) -> str:
        return self.problem.parameter(self.name).symbol

    @property
    def explanation(self) -> str:
        meaning = self.problem.parameter(self.name).help
        return f"{self.label}{' =' if meaning.startswith('L') else ':'} {meaning}."

    def value(self, room: int = 99) -> str:
        for digits in range(15 if room > 30 or self.name in WINDOW else 7, 2, -1):
            text = self.explorer.look(self.problem.text_of(self.name, digits))
            if len(text) <= room:
                break
        return text

    def step(self, direction: int, large: bool = False) -> None:
        value = self.problem.parameter(self.name).step(self.problem, direction, large)
        if value is None:
            raise InputError(f"{self.label} cannot go any {'higher' if direction > 0 else 'lower'}.")
        self.explorer.change(problem=self.problem.changed(**{self.name: value}))
        if self.name in WINDOW and self.problem.geometry.kind.is_solved:
            return  # a longer window may need a far larger mesh, which is no work to do unasked
        with suppress(InputError):
            following = self.problem.parameter(self.name).step(self.problem, direction, large)
            if following is not None:
                self.explorer.next_step = self.problem.changed(**{self.name: following})

    def edit(self) -> None:
        self._ask(
            lambda typed: self.explorer.change(problem=with_typed(self.problem, self.name, typed)),
            self.problem.parameter(self.name).hint,
        )


@dataclass
class BoundaryRow(Row):
    name: str = "walls"

    @property
    def explanation(self) -> str:
        return _wall_explanation(self.problem, self.problem.walls.boundary)

    def value(self, room: int = 99) -> str:
        return self.problem.walls.boundary.title

    def set(self, boundary: Wall) -> None:
        had_own = self.problem.walls.by_face
        self.explorer.change(problem=with_needed_class(self.problem.with_walls({}, boundary)))
        if warning := walls_warning(self.problem.wave, boundary):
            self.explorer.say(warning, "warning")
        elif had_own:
            self.explorer.say("All walls are alike now. Press u to bring back the single ones.")

    def step(self, direction: int, large: bool = False) -> None:
        wave, now = self.problem.wave, self.problem.walls.boundary
        unfit = () if not wave else (PERIODIC, ROBIN) if wave.is_light else (CONDUCTING,)
        names = [
            name for name in self.problem.body.kind.boundaries if WALLS[name] not in unfit or name == now.name
        ]
        self.set(WALLS[after(names, now.name, direction)])

    def edit(self) -> None:
        kind = self.problem.body.kind
        example = "".join(f"; or one face, as in {face}=neumann" for face in kind.faces[-1:])
        self._ask(self._take, ", ".join(kind.boundaries) + example)

    def _take(self, typed: str) -> None:
        problem = self.problem
        if "=" not in typed:
            self.set(read_boundary(typed, problem.wave))
            return
        given = read_walls(typed, problem.wave, problem.body.kind.faces)
        names = problem.walls.names
        kept = {face: name for face, name in names.items() if face.isdigit() or face[:-1] not in given}
        self.explorer.change(problem=problem.with_walls(kept | given))


class FaceRow(Row):
    @property
    def label(self) -> str:
        return f"  {self.name}"

    @property
    def explanation(self) -> str:
        return _wall_explanation(self.problem, self.problem.walls[self.name])

    def value(self, room: int = 99) -> str:
        return self.problem.wave.word_for(self.problem.walls[self.name])

    def _set(self, wall: Wall) -> None:
        self.explorer.change(problem=with_wall(self.problem, self.name, wall))
        self.explorer.by_face = True

    def step(self, direction: int, large: bool = False) -> None:
        is_paired = self.name[:-1] in pairs_of(self.problem.body.kind.faces)
        names = [name for name in self._choices if is_paired or WALLS[name] != PERIODIC]
        self._set(WALLS[after(names, self.problem.walls[self.name].name, direction)])

    @property
    def _choices(self) -> list[str]:
        return LIGHT_WALLS if self.problem.walls.boundary.is_for_light else FACE_WALLS

    def edit(self) -> None:
        wave = self.problem.wave
        self._ask(
            lambda typed: self._set(read_wall(typed, wave)), ", ".join([*self._choices, *wave.wall_words])
        )


@dataclass
class WaveRow(Row):
    name: str = "wave"
    explanation = "A wave, such as sound or light, gives the shape real sizes and units."

    def value(self, room: int = 99) -> str:
        return self.problem.wave.name or "none"

    def _choices(self) -> list[str]:
        waves = [wave for wave in WAVES.values() if self.problem.model.dimension in wave.dimensions]
        if self.problem.data and self.problem.data.variable is Variable.WAVE:
            return [wave.name for wave in waves if wave.constant is self.problem.wave.constant]
        return ["none", *(wave.name for wave in waves)]

    def set(self, name: str) -> None:
        if name != self.value():
            self.explorer.show(self.explorer.waves.switch(self.explorer.scene, wave_named(name)))

    def step(self, direction: int, large: bool = False) -> None:
        self.set(after(self._choices(), self.value(), direction))

    def edit(self) -> None:
        self._ask(lambda typed: self.set(choose(typed, ["none", *WAVES], "wave")), ", ".join(self._choices()))


@dataclass
class SelectionRow(Row):
    name: str = ONLY.name
    explanation = "Count only one class of modes. ← and → offer common ones, and Enter types one."

    def value(self, room: int = 99) -> str:
        return " ".join(self.problem.only.texts) or "all"

    def _set(self, typed: str) -> None:
        selection = Selection.parse([] if typed.strip().lower() == "all" else [typed])
        self.explorer.change(problem=within_limits(self.problem.with_only(selection)), index=None)

    def step(self, direction: int, large: bool = False) -> None:
        classes = usual_classes(self.problem.with_only(Selection()).model)
        usual = ["all", *(" ".join(one.texts) for one in classes)]
        self._set(after(usual, self.value() if self.value() in usual else "all", direction))

    def edit(self) -> None:
        names = body_of(self.problem.with_only(Selection()).model).spectrum.selectors()
        if not names:
            raise InputError("This shape has no quantum number and no mirror by which to select modes.")
        hint = f"Type conditions such as m=0, nz=odd or x=even, or all. This shape has {', '.join(names)}."
        self._ask(self._set, hint)


@dataclass
class StatisticsRow(Row):
    name: str = "gas"
    explanation = "Bosons, bosons of an exactly fixed number (canonical), fermions or classical."
    _CHOICES = (BOSE, CANONICAL, FERMI, BOLTZMANN)

    def value(self, room: int = 99) -> str:
        return CANONICAL if self.problem.conditions.ensemble == CANONICAL else statistics_of(self.problem)

    def step(self, direction: int, large: bool = False) -> None:
        is_many = self.problem.numbers.get("particles", 0) > MOST_CANONICAL
        names = [name for name in self._CHOICES if name != CANONICAL or not is_many or name == self.value()]
        name = after(names, self.value() if self.value() in names else BOSE, direction)
        statistics, ensemble = (BOSE, name) if name == CANONICAL else (name, GRAND)
        self.explorer.change(problem=self.problem.with_conditions(statistics=statistics, ensemble=ensemble))


def gas_rows(explorer: Explorer) -> list[Row]:
    has_choice = GAS_TEMPERATURE.name in explorer.numbers_shown and not has_quanta(explorer.problem)
    return [StatisticsRow(explorer)] if has_choice else []


class ReducedRow(Row):
    explanation = "A reduced shape is only the piece between its mirror lines."

    def value(self, room: int = 99) -> str:
        return "yes" if self.problem.geometry.arguments else "no"

    def step(self, direction: int, large: bool = False) -> None:
        arguments = EMPTY if self.problem.geometry.arguments else FrozenDict({self.name: True})
        self.explorer.change(problem=self.problem.with_walls({}).with_geometry(arguments=arguments))


class VerticesRow(Row):
    explanation = "This is the number of the outline's corners. Press Enter to type them."

    def value(self, room: int = 99) -> str:
        return " + ".join(str(len(loop)) for loop in self.problem.geometry.loops)[:room]

    def step(self, direction: int, large: bool = False) -> None:
        old = self.problem.with_geometry(arguments=self.problem.geometry.moved_arguments, move=EMPTY)
        old = in_plain_unit(old)
        outer, *holes = (loop_text(loop, " ") for loop in old.geometry.loops)
        unit = old.text_of(VERTEX_UNIT).removeprefix("1 ") if old.geometry.in_metres else ""
        fields = {"vertices": Field("vertices", outer), VERTEX_UNIT: Field("unit", unit)}
        fields |= {"hole": Field("holes", " | ".join(holes)), "outline": Field("or a file", "")}
        hint = (
            f"Type {'r,z' if old.geometry.kind.is_revolved else 'x,y'} pairs such as 0,0 4,0 4,3 0,3. "
            "They are in the unit below them, unless they have "
            "their own, as in 20ft,11ft. Put | between holes. A file has two columns."
        )
        self.explorer.dialog = form = Form(
            old.geometry.kind.title,
            list(fields.values()),
            lambda: self._take(old, filled(fields), unit),
            hint,
        )
        form.width = 76

    def _take(self, old: Problem, texts: dict[str, str], old_unit: str) -> None:
        if "outline" in texts:
            if not typed_path(texts["outline"]).is_file():
                raise InputError(
                    f"There is no file {quoted(texts['outline'])}. Check the name and the folder."
                )
            own = {"outline": texts["outline"]}
            keeps_unit = texts.get(VERTEX_UNIT, "") != old_unit or VERTEX_UNIT not in with_vertex_unit(own)
            texts = own | ({VERTEX_UNIT: texts[VERTEX_UNIT]} if keeps_unit and VERTEX_UNIT in texts else {})
        texts = dict(with_vertex_unit(texts))
        unit = vertex_unit(texts)
        if old.geometry.in_metres and unit is None:
            raise InputError("Give the unit of the vertices, such as m or ft.")
        new = old.with_geometry(arguments=read_arguments(old.geometry.kind, texts))
        keeps_edges = new.geometry.title == old.geometry.title
        new = new if keeps_edges else new.with_walls({})
        if unit:
            if not new.geometry.in_metres:
                new = with_sizes(new, in_metres=True).with_geometry(arguments=new.geometry.arguments)
                new = new.changed(height=(old.geometry.height or 0.0) * unit)
            new = new.changed(size_unit=unit).with_geometry(length_unit=length_unit_of(texts[VERTEX_UNIT]))
        self.explorer.change(problem=with_quick_window(new) if unit else new)
        if old.walls.by_face and not keeps_edges:
            self.explorer.say(
                "The walls have new numbers, so they are all alike now. Press u to go back.", "warning"
            )


def rows_of(explorer: Explorer) -> list[Row]:
    problem, kind = explorer.problem, explorer.problem.geometry.kind
    rows: list[Row] = [VerticesRow(explorer, "vertices")] if kind.has_vertices else []
    shown = [name for name in explorer.numbers_shown if name not in problem.walls.numbers]
    rows = [*(NumberRow(explorer, name) for name in shown if name in CONDITIONS), *gas_rows(explorer), *rows]
    rows += [NumberRow(explorer, name) for name in shown if name not in CONDITIONS]
    rows += [BoundaryRow(explorer), *(NumberRow(explorer, name) for name in problem.walls.numbers)]
    if problem.walls.by_face or explorer.by_face:
        rows += [FaceRow(explorer, face) for face in problem.body.kind.faces]
    if kind.can_be_reduced:
        rows.append(ReducedRow(explorer, "reduced"))
    if problem.only or explorer.field == ONLY.name:
        rows.append(SelectionRow(explorer))
    return [*rows, WaveRow(explorer)]


def chosen_place(explorer: Explorer) -> int:
    names = [row.name for row in rows_of(explorer)]
    return names.index(
        explorer.field if explorer.field in names else next(name for name in names if name not in STARTS)
    )


def chosen_row(explorer: Explorer) -> Row:
    return rows_of(explorer)[chosen_place(explorer)]
