"""Answers by Weyl's law alone, for windows and state numbers of any size."""

from typing import Any

from weyltui.problem.problem import Problem

# Under about this many states a window's own scatter, of the order of its root, is over a tenth.
_FEW = 100
# A wave must fit across the thinnest part some times before the law holds.
_HALF_WAVES = 10.0


def doubt(problem: Problem, kappa: float, states: float) -> str:
    """Return why this estimate may be far off, if it may."""
    if problem.body.known_terms < 2 and not problem.geometry.is_shape:
        return "Without the area of the walls or the perimeter, this is only the first term of Weyl's law."
    if states < _FEW:
        return "The estimate is rough for so few states. The exact count is the better answer here."
    if kappa * problem.body.thinnest < _HALF_WAVES:
        return "Few wavelengths fit across the thinnest part of this shape, so the estimate may be far off."
    return ""


def count_record(problem: Problem) -> dict[str, Any]:
    """Return the keys of an exact count, with None where only that could tell."""
    domain, (low, high) = problem.domain, problem.kappa_range
    record = {"count": None, "kappa_largest": None, "weyl": domain.estimate(high), "difference": None}
    record |= {"kappa_max": high} | ({problem.scale.column: None} if problem.wave else {})
    record |= {"count_in_window": None} | {scale.column: None for scale in problem.plain_scales}
    return record | {"weyl_in_window": domain.estimate(high, low), "estimate": True}


def nth_record(problem: Problem, index: int, particles: int) -> dict[str, Any]:
    domain, scales = problem.domain, ([problem.scale] if problem.wave else []) + problem.plain_scales
    kappa = domain.estimate_nth(index)
    continuum = (particles / 2 / domain.weyl.coefficients[0]) ** (1 / domain.weyl.dimension)
    record: dict[str, Any] = {"index": index}
    record |= dict.fromkeys(["kappa", "label", *domain.quantum_numbers, "degeneracy", "count"])
    record |= {
        "kappa_weyl": kappa,
        "kappa_continuum": continuum,
        "particles": particles,
        "closed_shell": None,
    }
    if problem.wave:
        record[problem.scale.column] = None
        record[f"continuum_{problem.scale.column}"] = problem.scale.real(continuum)
    record |= {scale.column: None for scale in problem.plain_scales}
    return record | {f"weyl_{scale.column}": scale.real(kappa) for scale in scales} | {"estimate": True}
