"""The explorer, which is the command without a name."""

import os
import sys
from contextlib import ExitStack, closing, suppress

from weyltui.cli.commands.base import ROOM, Command
from weyltui.cli.imports import loading
from weyltui.cli.output import Output
from weyltui.cli.presets import PICTURE_FLAGS, START, listed_presets
from weyltui.core.support import InputError
from weyltui.present.storage import presets
from weyltui.present.storage.options import Options
from weyltui.present.text import canvas
from weyltui.problem.flag import Flag

_FLAGS = (
    *PICTURE_FLAGS,
    Flag("resume", None, "start where the last run ended", START),
    Flag("theme", "NAME", "the colours: dark or light", "output"),
)


def _run(options: Options, output: Output) -> int:
    if listed_presets(options, output):
        return 0
    presets.opened_scene(options)  # bad input is named first, with or without a terminal
    if options.get("data") == "-" and sys.stdout.isatty():  # the list has been read, and keys come next
        with suppress(OSError), open("/dev/tty") as terminal:
            os.dup2(terminal.fileno(), 0)
    if not all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout, sys.stderr)):
        raise InputError(
            "The explorer needs a terminal. Use ssh -t, or a subcommand such as 'weyl-tui count'."
        )
    with ExitStack() as cleanup:
        with loading():
            from weyltui.tui.first_frame import FirstFrame
            from weyltui.tui.launch import launch, prepare

            canvas.load()
            app = prepare(options, cleanup.enter_context(closing(FirstFrame())))
        return launch(app, options)


COMMAND = Command(
    "",
    "Without a subcommand, it opens the explorer.",
    ("sphere --kappa-max 100", f"count {ROOM}"),
    _run,
    _FLAGS,
    rank=0,
    takes_data=True,
    output=(),
)
