"""The levels subcommand."""

from weyltui.cli.commands.base import ROOM, Command, printing
from weyltui.present.tables import levels_table

COMMAND = Command(
    "levels",
    "a list of the levels, with their degeneracies",
    ("levels sphere --kappa-min 100 --kappa-max 120", f"levels {ROOM}"),
    printing(levels_table),
    rank=2,
    takes_data=True,
)
