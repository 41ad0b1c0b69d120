"""Running the real app without a terminal, and reading its screen."""

import re
import shlex
from contextlib import asynccontextmanager
from pathlib import Path

from textual import events

from weyltui.cli.arguments import parse
from weyltui.present.widgets.lines import Look
from weyltui.tui.launch import create_app

SMALL, LARGE = (80, 24), (120, 40)
ROOM_FILE = Path(__file__).parents[2] / "weyltui/docs/room.csv"
ROOM_DATA = f"--lx 5m --ly 4m --lz 2.7m --wave sound --data {shlex.quote(str(ROOM_FILE))}"
NAMED_KEYS = {"space": " "}

# For snapshots and screenshots: the size, the command line and the keys.
SCENES = {
    f"{shape}-{size[0]}x{size[1]}": (size, f"{shape} {options}", "")
    for size in (SMALL, LARGE)
    for shape, options in {
        "box": "--xi-x 10 --kappa-max 50pi --index 20000",
        "sphere": "",
        "cylinder": "",
        "shell": "--boundary neumann",
        "tube": "--boundary em",
        "rectangle": "--xi-x 2.5",
        "disk": "",
        "annulus": "",
    }.items()
} | {
    "start": (SMALL, "", ""),
    "start-large": (LARGE, "", ""),
    "task": (SMALL, "--open problem-1.2", "E '13.57/pi*sqrt(k^2-16.37^2)' enter"),
    "compared": (LARGE, "--open figure-3", ""),
    "help": (SMALL, "", "?"),
    "help-physics": (LARGE, "", "? right right"),
    "palette": (SMALL, "", ": 'zoom'"),
    "error": (SMALL, "", "enter '-3' enter"),
    "empty": (SMALL, "--kappa-max 5", ""),
    "tiny": ((20, 5), "", ""),
    "states": (SMALL, "sphere", "5 e down down"),
    "zoomed": (SMALL, "", "g '20' enter + + +"),
    "sampled": (LARGE, "sphere --kappa-max 1e6", "5 end"),
    "pins": (LARGE, "--kappa-max 8pi", "p L L L"),
    "sweep-form": (SMALL, "cylinder", "s"),
    "sweep-area": (SMALL, "cylinder --vary xi-a=0.05:5:41:log --quantity area", "3"),
    "sweep-levels": (LARGE, "--vary xi-x=0.4:2.5:85 --quantity levels", "3"),
    "sweep-map": (LARGE, "--open problem-1.1", "A"),
    "lattice": (LARGE, "--open figure-4", "escape g '30' enter"),
    "lattice-small": (SMALL, "--open figure-1", ""),
    "mode": (LARGE, "cylinder --xi-a 0.5 --view mode --index 83", "5"),
    "mode-small": (SMALL, "--open drum", ""),
    "density": (LARGE, "cylinder --xi-a 1/200 --kappa-max 70 --view density --width 0.3", ""),
    "orbits": (LARGE, "sphere --kappa-max 500 --view orbits", ""),
    "cusps": (LARGE, "--open problem-1.2", "A"),
    "binned": (SMALL, "--open project-2.3", "A"),
    "smooth": (SMALL, "--kappa-max 6pi --method smooth", ""),
    "room": (LARGE, "--open room", "escape 5 down down down"),
    "room-gaps": (SMALL, "", "'#' right down right down '20' down '16' down '8' down '5' down '8' enter"),
    "light": (LARGE, "cylinder --theme light --kappa-max 6pi", ""),
    "listed": (SMALL, ROOM_DATA, "3"),
    "missing": (LARGE, f"{ROOM_DATA} --view compare", "J"),
    "stats": (SMALL, "rectangle --xi-x 2^0.25 --kappa-max 300 --view stats", ""),
    "drums": (LARGE, "--open two-drums", "g '#9' enter"),
    "outline": (SMALL, "lshape --wall 3=neumann --view outline", ""),
    "condensate": (LARGE, "--open condensate", ""),
    "blackbody": (SMALL, "--open blackbody", ""),
    "magic": (SMALL, "--open magic-numbers", ""),
    "cavity": (LARGE, "--open beam-pipes", ""),
    "nilsson": (LARGE, "--open nilsson", ""),
    "ascii": (SMALL, "--ascii --kappa-max 8pi", ""),
}


def make_app(arguments="", look=None):
    options = parse(shlex.split(arguments))[1]
    return create_app(options, look or Look(ascii=bool(options.get("ascii"))))


def send(app, keys):
    """Keys as a terminal sends them, with no wait between them. 'Quoted text' is typed. Gives how many."""
    found = re.findall(r"'([^']*)'|(\S+)", keys)
    pressed = [one for text, key in found for one in text or [NAMED_KEYS.get(key, key)]]
    for one in pressed:
        app.post_message(events.Key(one, one if len(one) == 1 else None))
    return len(pressed)


async def play(pilot, keys="", faulty=False):
    """Press each key, and wait for its picture."""
    await pilot.app.settled()
    for key in re.findall(r"'[^']*'|\S+", keys):
        send(pilot.app, key)
        await pilot.app.settled()
    await pilot.pause()
    shown, message = screen(pilot.app), pilot.app.explorer.message
    # The app survives its own faults, so the tests must look for them.
    assert faulty or not ("internal" in shown or (message and "internal error" in message.text)), shown
    return shown


def screen(app):
    return "\n".join(strip.text for strip in app.screen._compositor.render_strips())


@asynccontextmanager
async def explorer(arguments="", size=SMALL, look=None):
    async with make_app(arguments, look).run_test(size=size) as pilot:
        await play(pilot)
        yield pilot
