"""A scene as the options of the command line, and back. Presets and the resume file hold these too."""

import shlex
from collections.abc import Mapping
from typing import Any

from weyltui.core.support import InputError
from weyltui.present.scene.parsing import one_of, parse_span, span_text
from weyltui.present.scene.scene import CHARTS, FIRST_VIEW, MAX_PINS, Changes, Option, Scene, Span
from weyltui.present.views import VIEWS, check_view, view_for
from weyltui.problem.conditions import CONDITION_FLAGS
from weyltui.problem.data.source import DATA_FLAGS
from weyltui.problem.dimensions import RATIOS
from weyltui.problem.flag import Flag, flag, naming_option
from weyltui.problem.options import (
    OTHER_NAMES,
    PROBLEM_FLAGS,
    PROBLEM_NAMES,
    names_units,
    problem_texts,
    range_text,
    read_problem,
    read_range,
    varied_name,
)
from weyltui.problem.outlines import with_vertex_unit
from weyltui.problem.problem import Problem
from weyltui.problem.ranges import Range
from weyltui.problem.selection import ONLY
from weyltui.problem.warnings import problem_warning
from weyltui.problem.waves import read_wave
from weyltui.units import choose, milli_warning, parse_whole, quoted

# Option names with their text. `vary` and `pin` hold a list, and a switch holds True.
Options = Mapping[str, Any]


def _zoom(typed: str, problem: Problem) -> Span:
    (start, stop), (low, high) = parse_span(typed, problem), problem.kappa_range
    if not low <= start < stop <= high:
        raise InputError(
            f"{quoted(typed)} is not a part of the window. Stay within {span_text((low, high))}."
        )
    return start, stop


# The plain fields of a scene.
INDEX = Option(
    "index",
    "N",
    "a state's number, from 1",
    "which state",
    default=None,
    read=lambda typed, problem: parse_whole(typed),
)
_FIELDS: tuple[Option[Any], ...] = (
    Option(
        "view",
        "NAME",
        "the view: " + ", ".join(VIEWS),
        CHARTS,
        default=FIRST_VIEW,
        read=one_of(list(VIEWS), "view"),
    ),
    Option(
        "rows",
        "KIND",
        "what the table lists: levels or states",
        CHARTS,
        default="levels",
        read=one_of(("levels", "states"), "kind of row"),
    ),
    Option(
        "zoom",
        "A:B",
        "chart only this part of the window",
        CHARTS,
        default=None,
        read=_zoom,
        write=span_text,
    ),
    INDEX,
)
_PIN = Flag("pin", "CURVE", "lay another curve under this one, as in 'box xi-x=10'", CHARTS, repeats=True)
SWEEP_FLAGS = (
    Flag(
        "vary",
        "RANGE",
        "the range to sweep, as name=from:to:points (xi-x=1:50:40); give two for a grid",
        "the sweep",
        repeats=True,
    ),
    Flag("log", None, "space the points evenly in the logarithm", "the sweep"),
)
OPTIONS = {option.name: option for view in VIEWS.values() for option in view.options}
SCENE_FLAGS = (*_FIELDS, _PIN, *SWEEP_FLAGS, *OPTIONS.values(), *CONDITION_FLAGS)
FLAGS = {one.name: one for one in (*PROBLEM_FLAGS, *DATA_FLAGS, *SCENE_FLAGS)}
_LISTS = ("wall", ONLY.name)  # options that may be repeated, and whose values a comma joins
_SWEEP_VIEW = next(view.name for view in VIEWS.values() if view.opened_by == "vary")


def _pin(typed: str) -> Problem:
    shape, *pairs = typed.split() or [""]
    texts = {"shape": shape}
    for pair in pairs:
        name, _, text = pair.partition("=")
        name = choose(name, [*PROBLEM_NAMES, *OTHER_NAMES], "setting")
        texts[OTHER_NAMES.get(name, name)] = (
            f"{texts[name]},{text}" if name in _LISTS and name in texts else text
        )
    return read_problem(texts).with_window().checked()


def _compact(text: str) -> str:
    return text.replace(" 1/m", "/m").replace(" ", "").replace("π", "pi").replace("µ", "u")


def _pin_text(pin: Problem) -> str:
    left_out = "shape", *(one.name for one in CONDITION_FLAGS)
    texts = {name: text for name, text in problem_texts(pin).items() if name not in left_out}
    pairs = [f"{name.replace('_', '-')}={_compact(text)}" for name, text in texts.items()]
    return " ".join([pin.shape, *pairs])


def options_warning(options: Options) -> str:
    typed = " ".join(str(options[one.name]) for one in (*PROBLEM_FLAGS, *SCENE_FLAGS) if one.name in options)
    return milli_warning(typed) or problem_warning(options)


def read_sweep(options: Options) -> tuple[Problem, tuple[Range, ...]]:
    """Return the ranges, and a problem that holds every varied parameter. Its values are unchecked."""
    texts = {
        name: options[name] for name in (*PROBLEM_NAMES, *(one.name for one in DATA_FLAGS)) if name in options
    }
    texts |= {name: ",".join(texts[name]) for name in _LISTS if name in texts}
    if "hole" in texts:
        texts["hole"] = "|".join(texts["hole"])
    texts = dict(with_vertex_unit(texts))
    typed = options.get("vary", ())
    with naming_option("vary"):
        firsts = {
            varied_name(text): text.partition("=")[2].partition(":")[0] for text in typed if "=" in text
        }
    wave, has_units = read_wave(firsts | texts), names_units(firsts | texts)
    with naming_option("vary"):
        ranges = tuple(read_range(text, wave, has_units, bool(options.get("log"))) for text in typed)
        if len(ranges) > 2 or len({varied.name for varied in ranges}) < len(ranges):
            raise InputError("A sweep can vary one parameter, or two different ones for a grid.")
    # A ratio has a default to stand on. Anything else starts where its range does.
    starts = {varied.name: varied.start for varied in ranges if varied.name not in RATIOS}
    problem = read_problem(texts, firsts, **starts)
    if stray := {varied.name: varied.start for varied in ranges if varied.name not in problem.numbers}:
        read_problem(texts, firsts, **starts, **stray)  # raises, and says what the shape takes
    return problem, ranges


def _implied(given: Changes) -> Changes:
    implied = {"view": _SWEEP_VIEW} if given["vary"] else {}
    if not implied and (view := view_for(given["problem"].numbers)):
        implied = {"view": view}
    return implied | {
        key: value for option in given if isinstance(option, Option) for key, value in option.implies.items()
    }


def read_scene(options: Options) -> Scene:
    problem, ranges = read_sweep(options)
    given: dict[Any, Any] = {"problem": problem.checked(), "vary": ranges}
    for option in (*_FIELDS, *OPTIONS.values()):
        if option.name in options:
            with naming_option(option.name):
                given[option.name if option in _FIELDS else option] = option.read(
                    options[option.name], problem
                )
    with naming_option("pin"):
        given["pins"] = tuple(_pin(text) for text in options.get("pin", ()))
        if len(given["pins"]) > MAX_PINS:
            raise InputError(
                f"{len(given['pins'])} curves are too many to tell apart. Pin {MAX_PINS} or fewer."
            )
    scene = Scene(problem, Scene(problem).first_view).changed({**_implied(given), **given})
    check_view(scene)
    return VIEWS[scene.view].prepared(scene, keeps_given=True)


def options_of(scene: Scene) -> dict[str, Any]:
    """Return the options that `read_scene` turns into this scene."""
    problem = scene.problem
    # A varied parameter would otherwise start at its range's first value.
    texts = problem_texts(problem) | {v.name: problem.text_of(v.name) for v in scene.vary}
    options: dict[str, Any] = {name: _compact(text) for name, text in texts.items()}
    options |= problem.data.texts() if problem.data else {}
    options |= {name: True for name in options if name in FLAGS and not FLAGS[name].placeholder}
    options |= {"hole": options["hole"].split("|")} if "hole" in options else {}
    options |= {name: options[name].split(",") for name in _LISTS if name in options}
    implied = _implied({"problem": problem, "vary": scene.vary, **dict(scene.chosen)})
    changes = Scene().changed(implied).changes_to(scene)
    for option in (*_FIELDS, *OPTIONS.values()):
        if (key := option.name if option in _FIELDS else option) in changes:
            options[option.name] = option.write(changes[key]) if option.placeholder else True
    lists = {"vary": [_compact(range_text(v, problem)) for v in scene.vary]}
    lists["pin"] = list(map(_pin_text, scene.pins))
    return options | {name: values for name, values in lists.items() if values}


def command_line(scene: Scene) -> str:
    options = options_of(scene)
    words = ["weyl-tui", *filter(None, [options.pop("shape", "")])]
    for name, value in options.items():
        for text in value if isinstance(value, list) else [value]:
            words += [flag(name)] if text is True else [flag(name), text]
    return shlex.join(words)
