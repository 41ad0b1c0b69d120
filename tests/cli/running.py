import csv
import io
import json
import shlex
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path

from weyltui.cli.main import main

# The installed script.
COMMAND = str(Path(sys.executable).with_name("weyl-tui"))


def run(arguments):
    """The status, stdout and stderr of the command line, run in this process."""
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = main(shlex.split(arguments))
    return status, out.getvalue(), err.getvalue()


def output(arguments):
    status, out, err = run(arguments)
    assert status == 0, err
    return out


def as_json(arguments):
    return json.loads(output(arguments + " --format json"), parse_constant=lambda name: 1 / 0)


def as_csv(arguments):
    return list(csv.DictReader(io.StringIO(output(arguments + " --format csv"))))


@contextmanager
def start(arguments):
    """The installed command as a process of its own."""
    with subprocess.Popen(
        [COMMAND, *shlex.split(arguments)], stderr=subprocess.PIPE, text=True, preexec_fn=default_signals
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def default_signals():
    """A test run in the background would pass on that these are ignored."""
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


def wait_until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)
