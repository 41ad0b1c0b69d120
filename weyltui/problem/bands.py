"""The number of modes in each third-octave band of a problem's window."""

from typing import Any

from weyltui.core.analyses.acoustics import third_octaves
from weyltui.core.support import InputError, Progress, part
from weyltui.problem.problem import Problem

BAND_COLUMNS = ("centre_hz", "from_hz", "to_hz", "count", "weyl", "whole")


def band_rows(problem: Problem, progress: Progress) -> list[dict[str, Any]]:
    """Return a row for each band. One that the window cuts short is counted only within the window."""
    if not problem.wave or problem.wave.is_particle:
        raise InputError("Bands need frequencies. Give real sizes and a wave, such as --wave sound.")
    body, scale, (low, high) = problem.checked().body, problem.scale, problem.kappa_range
    lowest = max(low, body.kappa_of(body.count(0.0, progress) + 1))
    bands = third_octaves(scale.real(lowest), scale.real(high)) if 0 < lowest <= high else []
    rows = []
    for done, (centre, *edges) in enumerate(bands):
        bottom, top = map(scale.kappa, edges)
        start, stop = max(bottom, low), min(top, high)
        step = part(progress, done / len(bands), (done + 1) / len(bands))
        count, weyl = body.count(stop, step) - body.count_below(start, step), body.weyl.between(start, stop)
        values = centre, scale.real(start), scale.real(stop), count, weyl, (start, stop) == (bottom, top)
        rows.append(dict(zip(BAND_COLUMNS, values, strict=True)))
    return rows
