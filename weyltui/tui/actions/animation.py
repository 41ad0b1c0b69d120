"""Playing a parameter through its range."""

from contextlib import suppress

from weyltui.core.support import InputError
from weyltui.present.scene.scene import FIRST_VIEW
from weyltui.present.views import view_for
from weyltui.tui.actions.registry import action
from weyltui.tui.explorer import Explorer
from weyltui.tui.player import Player


@action("space", "Animate the chosen parameter through its range, or pause")
def play(explorer: Explorer) -> None:
    name = explorer.chosen_number
    if explorer.player and explorer.player.name == name:
        explorer.player.playing = not explorer.player.playing
        return
    swept = [varied for varied in explorer.scene.vary if varied.name == name]
    values = (
        swept[0] if swept else explorer.problem.parameter(name).suggested_range(explorer.problem)
    ).values()
    nearest = min(range(len(values)), key=lambda place: abs(values[place] - explorer.problem.numbers[name]))
    explorer.remember()
    if explorer.job:
        explorer.change(undoable=False, view=view_for([name]) or FIRST_VIEW)
    explorer.player = Player(name, values, 0 if nearest == len(values) - 1 else nearest)


def _player(explorer: Explorer) -> Player:
    if not explorer.player:
        raise InputError("Nothing is playing. Press Space to animate the chosen parameter.")
    return explorer.player


@action("r", "Reverse the animation")
def reverse(explorer: Explorer) -> None:
    _player(explorer).direction *= -1


@action("[", "Slow the animation down", change=-1)
@action("]", "Speed the animation up", change=1)
def change_speed(explorer: Explorer, change: int) -> None:
    _player(explorer).change_speed(change)


def show_frame(explorer: Explorer) -> None:
    player = _player(explorer)
    problem = explorer.problem.changed(**{player.name: player.values[player.frame]})
    if problem != explorer.problem:
        with suppress(InputError):  # a frame past a limit is skipped
            explorer.change(undoable=False, problem=problem)


def tick(explorer: Explorer, seconds: float, ready: bool) -> None:
    """Advance the clock, and compute a frame once the last one has reached the screen."""
    player = explorer.player
    if player and player.playing and not explorer.dialog:
        player.advance(seconds * player.speed)
        if ready and not explorer.picture_worker.busy:
            show_frame(explorer)
