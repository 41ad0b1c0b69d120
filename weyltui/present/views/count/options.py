"""The choices of the count view. Those of the fit also serve the fit subcommand."""

from collections.abc import Sequence
from itertools import pairwise

from weyltui.core.support import InputError, Progress
from weyltui.present.scene.parsing import one_of, parse_span, span_text
from weyltui.present.scene.scene import CHARTS, Option, Scene, Span
from weyltui.problem.problem import Problem
from weyltui.units import choose
from weyltui.units.formula import Formula

METHODS = ("line", "binned", "smooth")
ALL_TERMS = ("volume", "area", "all")
_FRAMES = ("auto", "close", "whole")
_MOST_BINS = 200
_FIT = "the fit"


def _terms(typed: str, problem: Problem) -> tuple[str, ...]:
    chosen = {choose(piece, (*ALL_TERMS, "none"), "term") for piece in typed.split(",")}
    return tuple(term for term in ALL_TERMS if term in chosen)


def _bins(typed: str, problem: Problem) -> tuple[Span, ...]:
    if len(pieces := typed.replace(";", ",").split(",")) > _MOST_BINS:
        raise InputError(f"{len(pieces)} bins are too many. Use {_MOST_BINS} or fewer.")
    return tuple(parse_span(piece, problem) for piece in pieces)


def _bins_fit(bins: Sequence[Span], old: Scene, new: Scene) -> bool:
    return all(stop <= new.problem.body.kappa_limit for _, stop in bins)


TERMS: Option[tuple[str, ...]] = Option(
    "terms",
    "LIST",
    f"the Weyl curves to draw: {','.join(ALL_TERMS)} or none",
    CHARTS,
    default=ALL_TERMS,
    read=_terms,
    write=lambda terms: ",".join(terms) or "none",
)
CURVE: Option[Formula | None] = Option(
    "curve",
    "FORMULA",
    "draw your own function of k over N, as in 'k^3/(6*pi^2)'",
    CHARTS,
    default=None,
    read=lambda typed, problem: Formula.parse(typed),
)
FRAME = Option(
    "frame",
    "NAME",
    "how to draw N, as a close-up at the cursor or over the whole window: " + ", ".join(_FRAMES),
    CHARTS,
    default="auto",
    read=one_of(_FRAMES, "frame"),
)
CUSPS = Option("cusps", None, "mark where sub-bands open", CHARTS, default=False)
METHOD = Option(
    "method", "NAME", "the fit: " + ", ".join(METHODS), _FIT, default="line", read=one_of(METHODS, "method")
)
BINS: Option[tuple[Span, ...]] = Option(
    "bins",
    "LIST",
    "windows for the binned fit, as in 20:30,120:130",
    _FIT,
    default=(),
    read=_bins,
    write=lambda bins: ",".join(map(span_text, bins)),
    fits=_bins_fit,
    implies={METHOD: "binned"},
    in_kappa=True,
)
WHOLE = Option("whole", None, "fit whole counts, and not half counts", _FIT, default=False)
WEIGHTED = Option(
    "weighted", None, "weigh each level by its number of states, which removes a bias", _FIT, default=False
)
FIT_OPTIONS = (METHOD, BINS, WHOLE, WEIGHTED)


def bins_of(scene: Scene, progress: Progress) -> tuple[Span, ...]:
    """Return the scene's bins, or else six that fill its window from well above the first level."""
    if scene[BINS]:
        return scene[BINS]
    low, high = scene.problem.kappa_range
    first = scene.problem.domain.nth(scene.problem.body.spectrum.first_state, progress=progress)
    if first < high:
        low = max(low, first + (high - first) / 7)
    edges = [low + (high - low) * step / 6 for step in range(6)]
    return tuple(pairwise([*edges, high]))
