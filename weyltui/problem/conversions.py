"""Changes a problem's shape, wave or window, and keeps as much of the rest as still makes sense."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from weyltui.core.counting import Body
from weyltui.core.domain.base import body_of
from weyltui.core.selection import Selection
from weyltui.core.shapes import SOLVED, default_body, shape_kind
from weyltui.core.support import FrozenDict, InputError
from weyltui.core.walls import DIRICHLET, PERIODIC, ROBIN, Wall, pairs_of
from weyltui.problem.data.source import Data
from weyltui.problem.dimensions import DIAMETERS, LENGTHS, MOVE, MOVED_EDGE, PRISM_HEIGHT, RATIOS, VERTEX_UNIT
from weyltui.problem.flag import Texts
from weyltui.problem.geometry import Geometry
from weyltui.problem.medium import Medium
from weyltui.problem.options import problem_texts, read_problem
from weyltui.problem.parameter import round_step
from weyltui.problem.problem import Problem
from weyltui.problem.waves import MEDIUM_PARAMETERS, NO_WAVE, Wave
from weyltui.problem.window import Variable
from weyltui.units import LENGTH, LENGTH_UNITS, length_unit_of, rounded, tidy

_LIVE_KAPPA, _LIVE_SOLID_KAPPA = 10 * math.pi, 8 * math.pi


def within_limits(problem: Problem) -> Problem:
    """Return the problem, with the default window if its own is past the shape's limit."""
    try:
        return problem.checked()
    except InputError:
        return problem.with_window().checked()


def with_shape(problem: Problem, shape: str, earlier: Geometry | None = None) -> Problem:
    """Return another shape, with its earlier geometry or else its default one at about the same size."""
    old, kind, wave = problem.geometry, shape_kind(shape), problem.wave
    body, length = default_body(shape), problem.unit_length
    if old.is_unknown:  # make it as large as it takes to hold so many states
        length *= body.smooth_inverse(len(problem.data_kappa)) / (float(np.ptp(problem.data_kappa)) or 1.0)
    sizes = body.sizes if old.sizes or not old.is_shape else {}
    unit = LENGTH_UNITS.get(old.length_unit, 1.0)
    numbers = {name: tidy(rounded(size * length / unit, 2) * unit) for name, size in sizes.items()}
    if old.height is not None and kind.can_be_prism:
        numbers[PRISM_HEIGHT.name] = old.height
    boundary = problem.walls.boundary if problem.walls.boundary.name in kind.boundaries else DIRICHLET
    numbers = dict(earlier.numbers) if earlier else numbers
    numbers |= {**problem.medium.numbers, **problem.window.numbers, **problem.walls.numbers}
    new = Problem.of(shape, boundary.name, wave, problem.has_units, **numbers).with_data(problem.data)
    new, kept = replace(new, conditions=problem.conditions), earlier or new.geometry
    new = new.with_geometry(arguments=kept.arguments, on_side=kept.on_side, length_unit=old.length_unit)
    if kind.has_vertices and new.geometry.sizes and not earlier:
        outline = body_of(problem.model).outline
        is_alike = kind.is_revolved == old.kind.is_revolved
        if is_alike and outline and len(outline.loops) == 1 and not any(edge.arc for edge in outline.edges):
            corners = [edge.start * length for edge in outline.edges]  # the polygon starts as the old shape
            loop = tuple((point.real, point.imag) for point in corners)
            new = new.with_geometry(arguments=FrozenDict({"vertices": loop, "holes": ()})).changed(
                size_unit=1.0
            )
        new = in_plain_unit(new, digits=6)
    return within_limits(with_needed_class(new))


def with_needed_class(problem: Problem) -> Problem:
    """Keep only the modes that can be computed, where those are not all."""
    needs = body_of(problem.model).spectrum.needs
    return problem.with_only(Selection.parse([*problem.only.texts, *needs])) if needs else problem


def in_plain_unit(problem: Problem, digits: int = 14) -> Problem:
    """Return the same polygon, with its vertices in the unit in which lengths are shown."""
    geometry = problem.geometry
    size = geometry.sizes.get(VERTEX_UNIT, 1.0)
    extent = float(np.ptp(geometry.loops[0], axis=0).max()) * size
    unit = problem.length_kind.prefixed(extent)[0] if problem.length_kind else 1.0
    if geometry.in_metres and not geometry.length_unit and size == LENGTH.prefixed(size)[0]:
        unit = size
    if unit == size and digits > 6:
        return problem
    scaled = [np.round(np.array(loop) * size / extent, 15) * extent / unit for loop in geometry.loops]
    outer, *holes = (
        tuple((rounded(x, digits), rounded(y, digits)) for x, y in loop.tolist()) for loop in scaled
    )
    return problem.with_geometry(arguments=FrozenDict({"vertices": outer, "holes": tuple(holes)})).changed(
        size_unit=unit
    )


def with_length_unit(problem: Problem, unit: str) -> Problem:
    if not (problem.has_units and problem.geometry.sizes):
        raise InputError(
            "The shape has no real sizes yet. Choose a wave in the parameters, or press # for a room."
        )
    problem = problem.with_geometry(length_unit=unit)
    return in_plain_unit(problem) if problem.geometry.loops else problem


def with_movable_wall(problem: Problem) -> Problem:
    if not problem.geometry.loops:
        raise InputError(
            "Only a polygon's walls can be moved one by one. Choose Polygon in the geometry pane."
        )
    return problem.with_geometry(
        move=problem.geometry.move or FrozenDict({MOVED_EDGE.name: 1.0, MOVE.name: 0.0})
    )


def with_usual_material(problem: Problem) -> Problem:
    """Describe light in a vacuum by a permittivity of 1, which is what a user will want to change."""
    wave = problem.wave
    if not wave.shown or problem.medium != Medium.of(wave, {}):
        return problem
    return replace(problem, medium=problem.medium.solved_for(wave.shown, wave.default_value))


def with_variable(problem: Problem, variable: Variable, window: tuple[float, float] | None = None) -> Problem:
    """Return about the same window, with its ends given as another variable."""
    (low, high), scale = window or problem.kappa_range, problem.scale_of(variable)
    digits = 2 if high - low >= 0.2 * high else 15
    ends = {
        name: rounded(scale.real(end), digits) for name, end in zip(variable.names, (low, high), strict=True)
    }
    return within_limits(problem.with_window(**ends))


def with_quick_window(problem: Problem) -> Problem:
    """Shorten the window of a solved shape, so that it is quick enough to step through."""
    if not problem.geometry.kind.is_solved or problem.data:
        return problem
    top = _LIVE_KAPPA if problem.only or not problem.geometry.kind.is_revolved else _LIVE_SOLID_KAPPA
    if problem.geometry.is_prism:
        top = max(
            top * problem.body.ratios[PRISM_HEIGHT.name] ** (1 / 3), 1.3 * math.pi / problem.body.thinnest
        )
    if problem.kappa_range[1] <= top * (1 + 1e-9):
        return problem
    if problem.window.variable is Variable.KAPPA:
        return problem.with_window(kappa_max=math.pi * max(math.floor(top / math.pi + 1e-9), 1))
    return with_variable(problem, problem.window.variable, (0.0, 0.95 * top))


def with_window_around(problem: Problem, kappa: float) -> Problem:
    """Return a window with round ends that holds κ: from 0 if that is short, else a few hundred levels."""
    body, variable = problem.body, problem.window.variable
    low, high = (
        problem.scale_of(variable).real(body.reach(kappa, 300, end)) for end in (0.0, body.kappa_limit)
    )
    unit = round_step(max(high - low, 1e-12 * high) / 4)
    low = 0.0 if body.spectrum.size(0, kappa) < 1e5 else rounded(math.floor(low / unit) * unit, 15)
    high = rounded(math.ceil(high / unit) * unit, 15)
    high = min(high, body.kappa_limit) if variable is Variable.KAPPA else high
    return problem.with_window(**dict(zip(variable.names, (low, high), strict=True)))


def _typical_sizes(body: Body, size: float) -> dict[str, float]:
    if not body.sizes:
        return {}
    last = next((bottom for *_, bottom in body.kind.ratios if bottom), next(iter(body.sizes)))
    factor = rounded(size * body.sizes[last], 1) / body.sizes[last]
    return {name: tidy(length * factor) for name, length in body.sizes.items()}


def _resized(
    old: Problem, sizes: Mapping[str, float], wave: Wave, in_metres: bool, variable: Variable
) -> Problem:
    """Return the same shape at these sizes, with about the same window or with the same data."""
    body, before = old.body, old.geometry
    keeps_boundary = not wave or (old.walls.boundary in (PERIODIC, ROBIN) and not wave.is_light)
    numbers = {**sizes, **{name: body.ratios[name] for name in body.kind.free_ratios}}
    if not sizes:
        numbers = {name: tidy(body.ratios[name]) for name in body.kind.ratio_names}
    numbers |= {wave.constant.name: wave.default_value} if wave else {}
    new = Problem.of(old.shape, old.walls.boundary.name if keeps_boundary else "", wave, in_metres, **numbers)
    new = new.with_geometry(
        arguments=before.moved_arguments, on_side=before.on_side, length_unit=before.length_unit
    )
    if new.geometry.loops and sizes and not old.geometry.sizes:
        new = in_plain_unit(new)
    if old.geometry.is_prism:
        new = new.with_geometry(height=rounded(body.ratios[PRISM_HEIGHT.name] * new.unit_length, 12))
    same_kind = new.walls.boundary.is_for_light == old.walls.boundary.is_for_light
    robin = old.walls.robin and rounded(old.walls.robin * old.unit_length / new.unit_length, 12)
    new = new.with_walls(old.walls.names if same_kind else {}, robin=robin)
    with suppress(InputError):  # the class may not exist for the other wave
        new = new.with_only(old.only) if new.with_only(old.only).model else new
    new = with_needed_class(new)
    if old.wave and wave:  # kelvins and metres keep their meaning
        new = replace(new, conditions=old.conditions)
    if old.data:
        return new.with_data(old.data).with_window().checked()
    return with_variable(new, variable, old.kappa_range)


def with_sizes(problem: Problem, in_metres: bool) -> Problem:
    """Return the problem with sizes and no wave."""
    sizes = problem.geometry.sizes or _typical_sizes(problem.body, 1.0)
    return _resized(problem, sizes, NO_WAVE, in_metres, Variable.K)


def with_wave(problem: Problem, wave: Wave, sizes: Mapping[str, float]) -> Problem:
    """Return about the same window for another wave, or for none. Without sizes, a wave gets typical ones."""
    if not wave:
        return _resized(problem, sizes, wave, True, Variable.KAPPA)
    return _resized(
        problem, sizes or _typical_sizes(problem.body, wave.typical_size), wave, True, Variable.WAVE
    )


def with_height(problem: Problem, prism: bool) -> Problem:
    """Return a prism that is half as high as its floor is wide, or the flat floor alone."""
    if not problem.geometry.kind.can_be_prism:
        raise InputError(
            f"Only a solved flat shape can be given a height. Choose one of {', '.join(SOLVED)}."
        )
    if prism == problem.geometry.is_prism:
        return problem
    if prism and 3 not in problem.wave.dimensions:
        raise InputError(
            f"A {problem.wave.name} is flat, so it cannot have a height. Choose another wave first."
        )
    walls = {face: wall for face, wall in problem.walls.names.items() if not face.startswith("z")}
    unit = LENGTH_UNITS.get(problem.geometry.length_unit, 1.0)
    height = tidy(rounded(problem.unit_length / 2 / unit, 1) * unit) if prism else None
    return with_quick_window(problem.with_walls(walls).with_geometry(height=height, on_side=False))


def with_wall(problem: Problem, face: str, wall: Wall) -> Problem:
    """Set one wall. The opposite face follows when a wall becomes periodic, or stops being so."""
    faces = problem.body.kind.faces
    pair = pairs_of(faces).get(face[:-1], ()) if PERIODIC in (wall, problem.walls[face]) else ()
    return problem.with_walls(
        {one: (wall if one in (face, *pair) else problem.walls[one]).name for one in faces}
    )


def with_typed(problem: Problem, name: str, typed: str) -> Problem:
    """Set one value as typed. A radius also takes d=…, and with a wave, an end in κ also takes real units."""
    parameter = problem.parameter(name)
    diameter = re.match(r"(?i)\s*(d|dia|diameter)\s*=", typed) if name in DIAMETERS.values() else None
    try:
        text = parameter.with_unit_of(typed[diameter.end() if diameter else 0 :], problem.numbers[name])
        value = parameter.parse(text) / (2 if diameter else 1)
    except InputError:
        if name in RATIOS and not parameter.kind and typed.strip().lower().endswith(("m", "ft", "in")):
            raise InputError(
                "A ratio has no unit. For real sizes, first choose a wave in the last row."
            ) from None
        if not (problem.wave and name in Variable.KAPPA.names):
            raise
        ends = {one: end for one, end in problem.window.numbers.items() if one != name}
        real = name.removeprefix(Variable.KAPPA.value)
        return problem.with_window(**ends, **{real: problem.parameter(real).parse(typed)})
    if name in LENGTHS:
        unit, old = length_unit_of(text), problem.geometry.length_unit
        problem = problem.with_geometry(length_unit=old if {unit, old} == {"ft", "in"} else unit)
    return problem.changed(**{name: value})


def with_file(problem: Problem, data: Data | None) -> Problem:
    """Return the same shape with these data if they can be set against it, and else the data alone."""
    geometry = problem.geometry
    if not data:
        return within_limits(problem.with_data(None)) if geometry.is_shape else Problem.of()
    if not geometry.is_unknown and (geometry.has_size or data.variable is Variable.KAPPA or problem.data):
        with suppress(InputError):
            return problem.with_data(data).with_window().checked()
    return read_problem(data.texts()).checked()


def with_measures(problem: Problem, measures: Texts) -> Problem:
    """Put these measures, as typed, in place of the shape."""
    assert problem.data is not None
    names = "wave", "boundary", *MEDIUM_PARAMETERS
    kept = {name: text for name, text in problem_texts(problem).items() if name in names}
    return read_problem({**kept, **measures, **problem.data.texts()}).checked()
