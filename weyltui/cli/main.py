"""The entry point: picks the subcommand, and turns every failure into one line and a status."""

import contextlib
import io
import os
import signal
import sys
from collections.abc import Sequence
from typing import NoReturn

from weyltui.cli import arguments
from weyltui.cli.commands import COMMANDS
from weyltui.cli.output import Output, warn
from weyltui.core.support import OR_ESTIMATE, OUT_OF_MEMORY, InputError
from weyltui.error_log import report_internal_error
from weyltui.files import file_error
from weyltui.present.storage.options import options_warning


def _leave(number: int, frame: object) -> NoReturn:
    """Unwind on a hang-up or a kill, so that no scratch file and no worker stays behind."""
    raise SystemExit(128 + number)


def _fail(message: str, status: int) -> int:
    print("weyl-tui: " + " ".join(message.replace("κ", "kappa").splitlines()), file=sys.stderr)
    return status


def main(words: Sequence[str] | None = None) -> int:
    for name in ("SIGHUP", "SIGTERM"):
        # Under nohup the signal is ignored, and stays so.
        if (number := getattr(signal, name, None)) and signal.getsignal(number) is signal.SIG_DFL:
            signal.signal(number, _leave)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    command = ""
    try:
        command, options = arguments.parse(sys.argv[1:] if words is None else words)
        output = Output(options)
        if command and (warning := options_warning(options)):
            warn(warning)
        try:
            status = COMMANDS[command].run(options, output)
            sys.stdout.flush()
            return status
        finally:
            with contextlib.suppress(OSError):
                output.progress.clear()
    except InputError as error:
        elsewhere = " For an approximate answer, use count --estimate."
        if command in ("count", "nth"):
            elsewhere = OR_ESTIMATE
        return _fail(str(error).replace(OR_ESTIMATE, elsewhere), 2)
    except MemoryError:
        return _fail(OUT_OF_MEMORY, 2)
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        if error.filename is None:
            # Python flushes stdout once more on exit, which must not fail again.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0 if isinstance(error, BrokenPipeError) else _fail(file_error(error), 1)
    except Exception as error:
        return _fail(report_internal_error(error), 1)
