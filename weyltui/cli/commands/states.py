"""The states subcommand."""

from weyltui.cli.commands.base import Command, printing
from weyltui.present.tables import states_table

COMMAND = Command(
    "states",
    "a list of the single states, with their quantum numbers",
    ("states --kappa-max 4pi", "states sphere --radius 5nm --wave electron --max 0.1eV"),
    printing(states_table),
    rank=3,
)
