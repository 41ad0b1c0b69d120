"""Reads a problem from the texts of its options, and writes it back."""

from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import replace

from weyltui.core.domain.measured import Unsized
from weyltui.core.selection import Selection
from weyltui.core.shapes import size_names
from weyltui.core.support import EMPTY, InputError
from weyltui.core.walls import PERIODIC, ROBIN
from weyltui.problem.conditions import CONDITION_FLAGS, CONDITIONS, Conditions
from weyltui.problem.data.source import read_data
from weyltui.problem.dimensions import DIMENSIONS, LENGTHS, MEASURES, MOVED_EDGE, RATIOS
from weyltui.problem.flag import Texts, flag, naming_option
from weyltui.problem.geometry import read_shape, with_equal_sides
from weyltui.problem.outlines import OUTLINE_FLAGS, read_arguments
from weyltui.problem.parameter import Parameter, is_plain_number
from weyltui.problem.problem import Problem, parameter_named
from weyltui.problem.ranges import MAX_POINTS, Range
from weyltui.problem.selection import ONLY
from weyltui.problem.walls import ROBIN_CONSTANT, WALL_FLAGS, read_boundary, read_walls
from weyltui.problem.waves import MEDIUM_PARAMETERS, WAVE_FLAG, Wave, read_wave
from weyltui.problem.window import ENDS, WINDOW, Variable, Window, order_wavelengths
from weyltui.units import choose, length_unit_of, parse_whole, quoted

PARAMETERS: dict[str, Parameter] = {**DIMENSIONS, **MEDIUM_PARAMETERS, **WINDOW}
PARAMETERS |= {ROBIN_CONSTANT.name: ROBIN_CONSTANT, **CONDITIONS}
OTHER_NAMES = {one.other_name: one.name for one in PARAMETERS.values() if one.other_name}
PROBLEM_FLAGS = (
    *(one.flag for one in RATIOS.values()),
    *OUTLINE_FLAGS,
    *WALL_FLAGS,
    ROBIN_CONSTANT.flag,
    ONLY,
    *(one.flag for one in (*WINDOW.values(), *LENGTHS.values(), MOVED_EDGE, *MEASURES.values())),
    WAVE_FLAG,
    *(one.flag for one in MEDIUM_PARAMETERS.values()),
)
PROBLEM_NAMES = ("shape", *(one.name for one in (*PROBLEM_FLAGS, *CONDITION_FLAGS)))


def names_units(texts: Texts) -> bool:
    """Tell whether these options give real sizes, and not pure numbers."""
    sizes = [texts[name] for name in (*LENGTHS, *MEASURES) if name in texts]
    return bool(read_wave(texts)) or not all(map(is_plain_number, sizes))


def read_numbers(
    texts: Texts, wave: Wave, has_units: bool, known: Mapping[str, float] = EMPTY
) -> dict[str, float]:
    numbers = dict(known)
    for name in (name for name in PARAMETERS if name in texts):
        parameter = parameter_named(name, wave, has_units)
        if parameter.stands_for and parameter.stands_for[0] in texts:
            raise InputError(
                f"{flag(name)} and {flag(parameter.stands_for[0])} set the same size. Give only one."
            )
        with naming_option(name):
            held_as, value = parameter.read(texts[name])
        numbers[held_as] = value
    if wave.is_light:
        order_wavelengths(texts, numbers)
    return numbers


def read_problem(texts: Texts, ranges: Texts = EMPTY, /, **numbers: float) -> Problem:
    """Return the problem of these options. `ranges` has the first value of each sweep, for its unit."""
    texts = with_equal_sides(texts)
    data = read_data(texts)
    data = data and data.checked()
    shape = read_shape(texts) or (Unsized.name if data and data.variable is not Variable.KAPPA else "box")
    wave, has_units = read_wave({**ranges, **texts}), names_units({**ranges, **texts})
    if data and shape == Unsized.name and not has_units:
        wave, has_units = data.likely_wave, bool(data.likely_wave or data.unit)
    boundary = read_boundary(texts["boundary"], wave) if "boundary" in texts else wave.wall
    if wave.is_light and boundary == PERIODIC:
        raise InputError(
            "Light cannot have periodic walls, which would lose its two polarisations. Leave out --boundary."
        )
    numbers = read_numbers(texts, wave, has_units, numbers)
    problem = Problem.of(shape, boundary.name, wave, has_units, **numbers)
    length_unit = length_unit_of(" ".join({**ranges, **texts}.get(name, "") for name in LENGTHS))
    arguments = read_arguments(problem.geometry.kind, texts)
    problem = problem.with_geometry(on_side="on_side" in texts, arguments=arguments, length_unit=length_unit)
    if problem.geometry.on_side and not problem.geometry.is_prism:
        raise InputError("--on-side lays a prism on its side. Give its length with --height.")
    if has_units and problem.geometry.is_prism and not problem.geometry.sizes:
        raise InputError(
            "When --height has a unit, the floor needs a size with a unit too. "
            f"Add {' '.join(map(flag, size_names(shape)))}."
        )
    if data:
        problem = problem.with_data(data)
        problem = problem if any(name in texts for name in ENDS) else problem.to_end_of_data()
    problem = _with_typed_walls(problem, texts, numbers.get(ROBIN_CONSTANT.name))
    problem = replace(problem, conditions=Conditions.of(texts, numbers))
    with naming_option(ONLY.name):
        return problem.with_only(Selection.parse([texts.get(ONLY.name, "")]))


def _with_typed_walls(problem: Problem, texts: Texts, robin: float | None) -> Problem:
    boundary, faces, by_face = problem.walls.boundary, problem.geometry.kind.faces or ["1"], {}
    if "wall" in texts:
        with naming_option("wall"):
            by_face = read_walls(texts["wall"], problem.wave, faces)
    has_robin_wall = ROBIN.name in (boundary.name, *by_face.values())
    if has_robin_wall and robin is None:
        raise InputError("A Robin wall needs its constant B. Add one such as --robin 5.")
    if robin is not None and not has_robin_wall:
        if "boundary" in texts or problem.wave.is_light:
            raise InputError(
                f"--robin is given, but the walls are {boundary.title}. Leave it out, or choose Robin walls."
            )
        boundary = ROBIN
    with naming_option("wall") if by_face else nullcontext():
        return problem.with_walls(by_face, boundary, robin) if by_face or robin is not None else problem


def problem_texts(problem: Problem) -> dict[str, str]:
    """Return the options from which `read_problem` makes this problem again, without the defaults."""
    geometry, wave, walls = problem.geometry, problem.wave, problem.walls
    texts = {
        "shape": problem.shape if geometry.is_shape else "",
        "wave": wave.name,
        "boundary": walls.boundary.name if walls.boundary != wave.wall else "",
        **geometry.argument_texts,
        "on_side": "yes" if geometry.on_side else "",
        "wall": ",".join(walls.face_texts(wave)),
        ONLY.name: ",".join(problem.only.texts),
        **problem.conditions.texts,
    }
    defaults = {name: getattr(geometry.shape, name) for name in geometry.kind.ratio_names}
    defaults[problem.window.variable.names[0]] = 0.0
    whole = problem.to_end_of_data().window if problem.data else Window()
    defaults[whole.names[1]] = whole.end
    if wave and not wave.needs:
        defaults[wave.constant.name] = wave.default_value
    texts |= {
        name: problem.text_of(name) for name, value in problem.numbers.items() if defaults.get(name) != value
    }
    return {name: text for name, text in texts.items() if text}


def varied_name(typed: str) -> str:
    name = typed.partition("=")[0].lstrip("- ")
    if name in (one.name for one in OUTLINE_FLAGS):
        raise InputError(
            f"The option {name} is not a number, so it cannot be swept. Vary a ratio, size-unit or height."
        )
    name = choose(name, [*PARAMETERS, *OTHER_NAMES], "parameter")
    return OTHER_NAMES.get(name, name)


def read_range(typed: str, wave: Wave, has_units: bool, log: bool = False) -> Range:
    pieces = [piece.strip() for piece in typed.partition("=")[2].split(":")]
    if len(pieces) == 4:
        log = choose(pieces.pop(), ("linear", "log"), "spacing") == "log"
    if len(pieces) != 3:
        raise InputError(f"{quoted(typed)} is not a range. Write name=from:to:points, as in xi-x=1:50:40.")
    (name, start), (_, stop) = map(parameter_named(varied_name(typed), wave, has_units).read, pieces[:2])
    return Range(name, start, stop, parse_whole(pieces[2], 1, MAX_POINTS), log)


def range_text(varied: Range, problem: Problem) -> str:
    start, stop = map(problem.parameter(varied.name).format, (varied.start, varied.stop))
    return f"{varied.name.replace('_', '-')}={start}:{stop}:{varied.points}" + (":log" if varied.log else "")
