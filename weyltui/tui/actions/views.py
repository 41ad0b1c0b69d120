"""What the charts and the table show."""

from functools import partial

from weyltui.core.support import InputError
from weyltui.present.storage.resume import THEMES
from weyltui.present.views import VIEWS, offered
from weyltui.present.widgets.dialogs import Choice, Picker
from weyltui.tui.actions.animation import show_frame
from weyltui.tui.actions.registry import GROUPS, action, views_where, within_views
from weyltui.tui.explorer import Explorer
from weyltui.units import after

WITH_LEVELS = views_where(lambda view: not view.job)
# A flat shape has no slice, so from elsewhere these keys go to a view that is no picture of a space.
_NUDGED = tuple(sorted(views_where(lambda view: view.nudges), key=lambda name: VIEWS[name].spatial))


@action("v", "Go to the next view", step=1)
@action("V", "Go to the previous view", step=-1)
def cycle_view(explorer: Explorer, step: int) -> None:
    explorer.change(view=after(offered(explorer.scene), explorer.scene.view, step))


def switches(explorer: Explorer) -> list[Choice]:
    choices = []
    for name, view in VIEWS.items():
        show = partial(explorer.change, view=name)
        choices.append(Choice("", f"View {name}: {view.summary}", show, view.more, GROUPS["views"]))
    return choices


@action("/", "Choose a view from a list")
def choose_view(explorer: Explorer) -> None:
    choices = [
        Choice(view, VIEWS[view].summary, partial(explorer.change, view=view), VIEWS[view].more)
        for view in VIEWS
    ]
    explorer.dialog = Picker("View", choices, "choose, or type a name")


@action("e", "List levels or single states in the table", WITH_LEVELS)
def toggle_rows(explorer: Explorer) -> None:
    explorer.change(rows=after(("levels", "states"), explorer.scene.rows, 1))


@action("a", "Hold the axes still, or let them follow the curves", views_where(lambda view: not view.spatial))
def toggle_hold(explorer: Explorer) -> None:
    if explorer.view.name == explorer.scene.view and all(chart.message for chart in explorer.charts):
        raise InputError("There is no chart here whose axes could be held.")
    explorer.hold_axes(not explorer.axes_held)


@action(",", "Move the slice back, smooth less, or step the animation back", step=-1)
@action(".", "Move the slice on, smooth more, or step the animation on", step=1)
def nudge(explorer: Explorer, step: int) -> None:
    if explorer.player:
        explorer.player.step(step)
        show_frame(explorer)
    else:
        within_views(explorer, _NUDGED, lambda: VIEWS[explorer.scene.view].nudge(explorer, step))


@action("T", "Switch between the dark and the light theme")
def toggle_theme(explorer: Explorer) -> None:
    explorer.theme = after(THEMES, explorer.theme, 1)
