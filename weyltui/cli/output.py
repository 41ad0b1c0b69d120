"""Where results, remarks and progress go."""

import sys
import time
from collections.abc import Iterable, Iterator
from dataclasses import replace

from weyltui.core.support import InputError
from weyltui.files import typed_path
from weyltui.present.files.readable import write_readable
from weyltui.present.files.writers import FORMATS, Chunk, Table, format_of, save_table, write
from weyltui.present.formats import time_left
from weyltui.present.scene.scene import Scene
from weyltui.present.storage.options import Options
from weyltui.present.widgets.lines import Look
from weyltui.problem.data.analyses import reading_report
from weyltui.problem.data.source import STATISTICS_ONLY
from weyltui.problem.flag import Flag
from weyltui.units import choose

_QUIET_SECONDS = 0.5
OUTPUT_FLAGS = (
    Flag("format", "FORM", "table, csv or json; by default it follows the suffix of --out", "output"),
    Flag("out", "FILE", "write to this file", "output"),
)


def warn(text: str) -> None:
    print(f"weyl-tui: warning: {text}", file=sys.stderr)


class ProgressLine:
    """One line on stderr, if that is a terminal and the work is long."""

    def __init__(self) -> None:
        self._wanted = sys.stderr is not None and sys.stderr.isatty()
        self._start = time.monotonic()
        self._next, self._shown = self._start + _QUIET_SECONDS, False

    def __call__(self, fraction: float) -> None:
        if self._wanted and (now := time.monotonic()) >= self._next:
            self._next, self._shown = now + 0.2, True
            done = "#" * int(20 * fraction)
            sys.stderr.write(
                f"\r[{done:-<20}] {fraction:4.0%} {time_left(fraction, now - self._start)}\x1b[K"
            )
            sys.stderr.flush()

    def clear(self) -> None:
        if self._shown:
            sys.stderr.write("\r\x1b[K")
            sys.stderr.flush()
            self._shown = False


class Output:
    def __init__(self, options: Options) -> None:
        if options.get("out") == "":
            raise InputError("--out is empty. Give a file name such as levels.csv.")
        self.path = typed_path(options["out"]) if options.get("out", "-") != "-" else None
        self.form = (
            choose(options["format"], FORMATS, "format") if "format" in options else format_of(self.path)
        )
        self.progress = ProgressLine()
        self.for_a_person = self.form == "table" and not self.path and sys.stdout.isatty()

    def remark(self, text: str) -> None:
        """Print a remark beside a table on the screen, but apart from data that a program reads."""
        self.progress.clear()
        print(text, file=sys.stdout if self.form == "table" and not self.path else sys.stderr)

    def told(self, scene: Scene, for_statistics: bool = False) -> Scene:
        """Report what was read from the scene's file, and refuse to write over that file."""
        if data := scene.problem.data:
            if data.statistics_only and not for_statistics:
                raise InputError(f"{data.statistics_only} {STATISTICS_ONLY}")
            if self.path and self.path.is_file() and data.stamp and self.path.samefile(data.path):
                raise InputError(f"--out would overwrite the data file {data.name}. Choose another file.")
            for line in reading_report(scene.problem):
                print(f"weyl-tui: {line}", file=sys.stderr)
        return scene

    def table(self, table: Table) -> None:
        if self.path:
            save_table(table, self.form, self.path)
            return
        self.progress.clear()
        table = replace(table, chunks=self._clearing(table.chunks))
        if self.for_a_person:
            write_readable(table, Look.detect(), sys.stdout)
        else:
            write(table, self.form, sys.stdout)

    def _clearing(self, chunks: Iterable[Chunk]) -> Iterator[Chunk]:
        """Clear the progress line before each chunk, since both may go to one terminal."""
        for chunk in chunks:
            if sys.stdout.isatty():
                self.progress.clear()
            yield chunk
