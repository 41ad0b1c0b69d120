"""What the charts and the table show."""

from dataclasses import replace
from functools import partial

from weyltui.core.density import checked_width
from weyltui.core.errors import InputError
from weyltui.present.views import SPATIAL, lattice, mode
from weyltui.present.views.sweep import quantities
from weyltui.study.options import bins_text, parse_bins
from weyltui.study.saved import THEMES
from weyltui.study.scene import MAX_PINS, METHODS, TERMS, VIEWS
from weyltui.tui.actions.editing import after
from weyltui.tui.actions.playing import show_frame
from weyltui.tui.actions.registry import action
from weyltui.tui.dialogs import Choice, Field, Form
from weyltui.tui.explorer import Explorer

_TERM_SETS = (TERMS, *((term,) for term in TERMS), ())
_TURN_DEGREES = 10


@action("v", "View: the next one", step=1)
@action("V", "View: the previous one", step=-1)
def cycle_view(explorer: Explorer, step: int) -> None:
    explorer.change(view=after(VIEWS, explorer.scene.view, step))


def switches(explorer: Explorer) -> list[Choice]:
    return [Choice("", f"View: {view}", partial(explorer.change, view=view)) for view in VIEWS]


@action("t", "Weyl terms: all curves, each alone, or none")
def cycle_terms(explorer: Explorer) -> None:
    place = _TERM_SETS.index(explorer.scene.terms) if explorer.scene.terms in _TERM_SETS else -1
    explorer.change(view="count", terms=_TERM_SETS[(place + 1) % len(_TERM_SETS)])


@action("6", "Weyl curve on or off: the volume term", term="volume")
@action("7", "Weyl curve on or off: volume and area", term="area")
@action("8", "Weyl curve on or off: all terms", term="all")
def toggle_term(explorer: Explorer, term: str) -> None:
    explorer.change(
        view="count", terms=tuple(one for one in TERMS if (one in explorer.scene.terms) != (one == term))
    )


@action("i", "Half or whole counts in ΔN")
def toggle_half(explorer: Explorer) -> None:
    explorer.change(whole=not explorer.scene.whole)
    explorer.say("ΔN from whole counts, N." if explorer.scene.whole else "ΔN from half counts, N − g/2.")


@action("m", "Fit method: line, binned or smooth")
def cycle_method(explorer: Explorer) -> None:
    explorer.change(view="count", method=after(METHODS, explorer.scene.method, 1))
    texts = {
        "line": "Line fit: every level is one point.",
        "binned": "Binned fit: a weighted line through the means of windows; B sets them.",
        "smooth": "Smooth fit: every Weyl term, from the heat trace. Theory is in brackets.",
    }
    explorer.say(texts[explorer.scene.method])


@action("B", "Bins for the binned fit")
def type_bins(explorer: Explorer) -> None:
    field = Field("bins", bins_text(explorer.scene.bins))

    def submit() -> None:
        bins = parse_bins(field.value, explorer.settings) if field.value.strip() else ()
        explorer.change(view="count", method="binned", bins=bins)

    explorer.dialog = Form(
        "Binned fit", [field], submit, "windows such as 20:30,120:130; none for six even ones"
    )


@action("e", "Table: levels or single states")
def toggle_rows(explorer: Explorer) -> None:
    explorer.change(rows=after(("levels", "states"), explorer.scene.rows, 1))


@action("c", "Cusps on or off; in a sweep, the next quantity", step=1)
@action("C", "In a sweep, the previous quantity", step=-1)
def cusps_or_quantity(explorer: Explorer, step: int) -> None:
    if explorer.scene.view == "sweep":
        explorer.hold_axes(False)
        explorer.change(quantity=after(quantities(explorer.settings), explorer.scene.quantity, step))
    else:
        explorer.change(view="count", cusps=not explorer.scene.cusps)


@action("p", "Pin this curve, to lay others over it")
def pin(explorer: Explorer) -> None:
    curve, pins = explorer.settings.with_ends(), explorer.scene.pins
    if curve in pins:
        raise InputError(
            "this curve is pinned already; change a parameter or the shape to compare, or P to clear"
        )
    explorer.change(pins=(*pins, curve)[-MAX_PINS:])
    explorer.say(
        "Pinned. Now change a parameter or the shape." + " The oldest pin is gone." * (len(pins) == MAX_PINS)
    )


@action("P", "Pins: clear them")
def clear_pins(explorer: Explorer) -> None:
    explorer.change(pins=())


@action("a", "Axes: hold them still, or let them follow")
def toggle_hold(explorer: Explorer) -> None:
    if explorer.view in SPATIAL or any(chart.message for chart in explorer.charts) or not explorer.charts:
        raise InputError("there are no axes to hold here; try the count, density, orbits or sweep view")
    explorer.hold_axes(not explorer.axes_held)


@action("w", "Lattice: turn left", around=1)
@action("W", "Lattice: turn right", around=-1)
@action("d", "Lattice: tilt down", above=1)
@action("D", "Lattice: tilt up", above=-1)
def turn(explorer: Explorer, around: int = 0, above: int = 0) -> None:
    if explorer.scene.view != "lattice":
        raise InputError("only the lattice turns; v goes to the next view")
    azimuth, elevation = explorer.scene.turn
    angles = (azimuth + _TURN_DEGREES * around) % 360, min(max(elevation + _TURN_DEGREES * above, -90), 90)
    explorer.change(undoable=False, turn=angles)


def _check_sliceable(explorer: Explorer) -> None:
    if explorer.scene.view not in SPATIAL or explorer.settings.domain.dimension == 2:
        raise InputError(
            "only the lattice and the mode of a solid shape have slices; v goes to the next view"
        )


@action("z", "Slice: across the next axis")
def cycle_cut(explorer: Explorer) -> None:
    _check_sliceable(explorer)
    explorer.change(cut=(explorer.scene.cut or 3) % 3 + 1, at=None)


@action(",", "Less: the slice's place, the smoothing width, or a frame of play", step=-1)
@action(".", "More: the slice's place, the smoothing width, or a frame of play", step=1)
def nudge(explorer: Explorer, step: int) -> None:
    scene, seen = explorer.scene, explorer.seen
    if explorer.player:
        explorer.player.step(step)
        show_frame(explorer)
    elif scene.view == "density":
        width = (scene.width or checked_width(None, *scene.span)) * 1.5**step
        explorer.change(width=checked_width(float(f"{width:.2g}"), *scene.span))
    else:
        _check_sliceable(explorer)
        if seen and seen.page is not None and seen.scene.settings == scene.settings:
            view = lattice if scene.view == "lattice" else mode
            place = view.slice_position(replace(seen, scene=scene))[1]
            explorer.change(
                undoable=False,
                at=place + step if view is lattice else min(max(round(place + step / 20, 2), 0), 1),
            )


@action("T", "Theme: dark or light")
def toggle_theme(explorer: Explorer) -> None:
    explorer.theme = after(THEMES, explorer.theme, 1)
