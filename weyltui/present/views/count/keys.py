"""The keys of the count view."""

from dataclasses import replace
from functools import partial

from weyltui.present.views.base import Controls, Key
from weyltui.present.views.count.close_up import wants_close_up
from weyltui.present.views.count.options import (
    ALL_TERMS,
    BINS,
    CURVE,
    CUSPS,
    FRAME,
    METHOD,
    METHODS,
    TERMS,
    WEIGHTED,
    WHOLE,
)
from weyltui.present.widgets.dialogs import Field, Form
from weyltui.units import after
from weyltui.units.formula import Formula

_TERM_SETS = (ALL_TERMS, *((term,) for term in ALL_TERMS), ())


def _toggle_frame(controls: Controls) -> None:
    if seen := controls.seen:
        controls.hold_axes(False)
        controls.change({FRAME: "whole" if wants_close_up(replace(seen, scene=controls.scene)) else "close"})


def _type_curve(controls: Controls) -> None:
    field = Field("N(k) =", str(controls.scene[CURVE] or ""))

    def submit() -> None:
        controls.change({CURVE: Formula.parse(field.value) if field.value.strip() else None})

    hint = "Write κ as k, as in 4.3*sqrt(k^2-16^2)."
    if field.value:
        hint += " Press ← to edit the old formula, or Backspace to remove it."
    controls.dialog = Form("Your curve", [field], submit, hint)
    controls.dialog.width, controls.dialog.from_top = 78, True


def _cycle_terms(controls: Controls) -> None:
    place = _TERM_SETS.index(controls.scene[TERMS]) if controls.scene[TERMS] in _TERM_SETS else -1
    controls.change({TERMS: _TERM_SETS[(place + 1) % len(_TERM_SETS)]})


def _toggle_term(term: str, controls: Controls) -> None:
    controls.change(
        {TERMS: tuple(one for one in ALL_TERMS if (one in controls.scene[TERMS]) != (one == term))}
    )


def _toggle_half(controls: Controls) -> None:
    controls.change({WHOLE: not controls.scene[WHOLE]})
    controls.say(
        "ΔN now uses the whole count N." if controls.scene[WHOLE] else "ΔN now uses the half count N − g/2."
    )


def _toggle_weights(controls: Controls) -> None:
    controls.change({WEIGHTED: not controls.scene[WEIGHTED]})
    if controls.scene[WEIGHTED]:
        controls.say("In the fit, each level now weighs as much as its number of states.")
    else:
        controls.say("In the fit, all levels now weigh the same.")


def _cycle_method(controls: Controls) -> None:
    controls.change({METHOD: after(METHODS, controls.scene[METHOD], 1)})
    texts = {
        "line": "The fit is now a line through all levels.",
        "binned": "The fit is now a line through the means of bins. Press B to choose them.",
        "smooth": "The fit now finds every Weyl term. Theory's values are in brackets.",
    }
    controls.say(texts[controls.scene[METHOD]])


def _type_bins(controls: Controls) -> None:
    field = Field("bins", BINS.write(controls.scene[BINS]))

    def submit() -> None:
        bins = BINS.read(field.value, controls.scene.problem) if field.value.strip() else ()
        controls.change({METHOD: "binned", BINS: bins})

    controls.dialog = Form(
        "Binned fit", [field], submit, "Type ranges such as 20:30,120:130. Leave it empty for six equal bins."
    )


KEYS = (
    Key("Z", "Show a close-up of N, or the whole window", _toggle_frame),
    Key("E", "Draw your own formula over N", _type_curve),
    Key("t", "Show all Weyl curves, each alone, or none", _cycle_terms),
    Key("6", "Show or hide the curve of Weyl's first term", partial(_toggle_term, "volume")),
    Key("7", "Show or hide the curve of Weyl's first two terms", partial(_toggle_term, "area")),
    Key("8", "Show or hide the curve of all Weyl terms", partial(_toggle_term, "all")),
    Key("i", "Use half counts or whole counts in ΔN", _toggle_half),
    Key("I", "Weigh each level in the fit by its number of states, or not", _toggle_weights),
    Key("m", "Change the fit: line, binned or smooth", _cycle_method),
    Key("B", "Choose the bins of the binned fit", _type_bins),
    Key("c", "Mark the cusps of N", lambda controls: controls.change({CUSPS: not controls.scene[CUSPS]})),
)
