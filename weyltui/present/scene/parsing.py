"""Readers for the values that options hold."""

from collections.abc import Callable, Sequence

from weyltui.core.support import InputError, window
from weyltui.present.scene.scene import Span
from weyltui.problem.problem import Problem
from weyltui.problem.window import Variable
from weyltui.units import choose, format_number, parse_number, quoted

_VARIABLES = {"k": Variable.K, "lambda": Variable.LAMBDA, "λ": Variable.LAMBDA}


def parse_kappa(typed: str, problem: Problem) -> float:
    """Read κ from a plain number, from the problem's real unit, or from k=5 or lambda=7."""
    name, equals, rest = typed.partition("=")
    if equals and (variable := _VARIABLES.get(name.strip().lower())):
        typed, scale = rest, problem.scale_of(variable)
    else:
        variable, scale = problem.shown_variable, problem.scale
        try:
            return parse_number(typed)
        except InputError:
            if not scale.kind:
                raise
    real = problem.parameter(variable.names[1]).parse(typed)
    if real < 0:
        raise InputError(f"{quoted(typed)} is negative. Use 0 or more.")
    return scale.kappa(real)


def parse_pair(typed: str, example: str) -> list[str]:
    if len(pieces := typed.split(":")) != 2:
        raise InputError(
            f"{quoted(typed)} is not a pair of numbers. Separate two with a colon, as in {example}."
        )
    return pieces


def parse_span(typed: str, problem: Problem) -> Span:
    start, stop = (parse_kappa(end, problem) for end in parse_pair(typed, "20:30"))
    problem.body.check_count(stop)
    return window(start, stop)


def span_text(span: Sequence[float]) -> str:
    return ":".join(map(format_number, span)).replace("π", "pi")


def parse_positive(typed: str, problem: Problem) -> float:
    if not (value := parse_number(typed)) > 0:
        raise InputError(f"{quoted(typed)} is not positive. Use a number such as 1.5.")
    return value


def one_of(names: Sequence[str], what: str) -> Callable[[str, Problem], str]:
    return lambda typed, problem: choose(typed, names, what)
