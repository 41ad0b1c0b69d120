"""Streams, permissions, other writers, notebooks and people at a terminal."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.cli.running import COMMAND, as_csv, as_json, output, run, start, wait_until
from tests.terminal import Terminal
from tests.tui.driving import ROOM_FILE
from weyltui.cli.arguments import parse
from weyltui.cli.commands import COMMANDS
from weyltui.core.weyl.law import Weyl
from weyltui.files import writing
from weyltui.present import paper

ROOM = "--lx 7m --ly 5m --lz 3m --wave sound --speed 344"


def shell(script, **environment):
    command = ["bash", "-ec", script.replace("weyl-tui", COMMAND)]
    result = subprocess.run(
        command, capture_output=True, text=True, env=os.environ | environment, check=False
    )
    assert (result.returncode, result.stderr) == (0, "")


@pytest.mark.parametrize(
    ("command", "redirection"),
    [
        ("count --out /dev/stdout", ">>"),
        ("count --out /dev/stdout", ">"),
        ("count --out /dev/fd/3 3>&1 >/dev/null", ">>"),
        ("count --out /dev/stderr 2>&1 >/dev/null", ">>"),
        ("count --out /proc/$$/fd/7 >/dev/null", ">>"),
        ("count --out link", ">>"),
        ("count --out log", ">>"),
        ("plot --out link.txt", ">>"),
        ("sweep --vary xi-x=1:2:2 --out /dev/stdout --format csv", ">>"),
    ],
)
def test_an_open_stream_is_added_to(command, redirection):
    for name in ("link", "link.txt"):
        Path(name).symlink_to("/dev/stdout")
    shell(f"exec 7>>log; {{ echo before; weyl-tui {command}; echo later; }} {redirection} log")
    first, *middle, last = Path("log").read_text().splitlines()
    assert (first, bool(re.search("3719|exact", "".join(middle))), last) == ("before", True, "later")


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o664])
def test_a_scratch_copy_has_the_permissions_from_the_start(mode, tmp_path):
    Path("a.csv").touch()
    Path("a.csv").chmod(mode)
    with writing(Path("a.csv")):
        assert [path.stat().st_mode & 0o777 for path in tmp_path.iterdir()] == [mode, mode]


@pytest.mark.parametrize("name", ["s.csv", "s.json"])
def test_a_second_writer_is_refused_and_a_killed_one_leaves_no_lock(name):
    sweep = f"sweep cylinder --vary xi-a=0.2:2:30 --kappa-max 200 --out {name}"
    with start(sweep) as process:
        wait_until(lambda: Path(name).exists() and Path(name).read_bytes().count(b"\n") > 4)
        process.send_signal(signal.SIGSTOP)
        for other in (sweep, f"levels --out {name}"):
            status, _, err = run(other)
            assert (status, "Another sweep is writing" in err) == (2, True)
        process.kill()
        process.wait()
    assert run(sweep)[0] == 0
    assert Path(name).read_text().count("cylinder") == 30


@pytest.mark.parametrize(
    "problem",
    [
        "",
        "text.usetex: True",
        "backend: pgf",
        "axes.prop_cycle: cycler(color=['r'])\nsavefig.pad_inches: 1e9\nsavefig.bbox: tight",
    ],
)
def test_a_figure_is_written_whatever_matplotlib_was_told(problem):
    Path("matplotlibrc").write_text(problem)
    shell(
        "weyl-tui plot --out a.png",
        MPLBACKEND="" if problem else "module://matplotlib_inline.backend_inline",
    )
    assert Path("a.png").read_bytes().startswith(b"\x89PNG")


def test_the_count_in_a_window():
    record = as_json(f"count {ROOM} --min 89.1Hz --max 112.2Hz")
    assert (record["count"], list(record.items())[-1]) == (27, ("count_in_window", 10))
    assert as_json("count --kappa-min 3pi --kappa-max 3pi")["count_in_window"] == 3
    assert as_json("count --boundary neumann --kappa-max 1")["count_in_window"] == 1


def test_a_far_difference():
    assert as_json("count sphere --kappa-max 5e6")["difference"] == pytest.approx(-426545806.5, abs=0.05)


def test_new_columns_come_last():
    for command in ("fit --weighted", "fit --bins 20:30,40:50", "sweep --vary xi-x=1:2:2"):
        assert list(as_csv(command)[0])[-1] == "slope_uncertainty"
    assert as_json("fit --kappa-max 700 --weighted")["slope"] == pytest.approx(0.2387, abs=1e-3)


@pytest.mark.parametrize(
    ("arguments", "warns"),
    [
        (f"count {ROOM} --max 500mhz", True),
        (f"count {ROOM} --max '500 mHZ'", True),
        (f"sweep {ROOM} --vary max=1mhz:2mhz:2", True),
        ("count sphere --radius 5nm --wave electron --max 40mev", True),
        ("count sphere --radius 5nm --mass 938mev/c2", True),
        (f"count {ROOM} --max 500mHz", False),
        ("count sphere --radius 5fm --wave neutron --max 40Mev", False),
    ],
)
def test_milli_by_a_careless_spelling_is_named(arguments, warns):
    status, out, err = run(arguments + " --format json")
    assert (status, bool(json.loads(out)), "milli" in err) == (0, True, warns)


def test_the_paper_checks_the_corrected_constant(monkeypatch):
    monkeypatch.setattr(paper.Sphere, "fit_smooth", lambda self, kappa: Weyl((0, 0, 0, -1 / 24)))
    assert run("paper table-1")[0] == 1
    monkeypatch.setattr(paper.Sphere, "fit_smooth", lambda self, kappa: Weyl((0, 0, 0, 0)))
    assert run("paper table-1")[0] == 1


def test_a_terminal_gets_a_table_for_a_person():
    def shown(arguments):
        with Terminal(arguments, (100, 24)) as terminal:
            assert terminal.wait_for_exit() == 0
            return [" ".join(line.split()) for line in terminal.text.splitlines()]

    assert shown(f"levels {ROOM} --max 50Hz")[:4:3] == [
        "Levels: Box Lx=7m Ly=5m Lz=3m · Neumann · sound, 344 m/s · f up to 50 Hz",
        "24.57143 2.117296 1 2 1.5 0.77 (1, 0, 0) axial 24.57",
    ]
    assert "states from 0 16,886,767,865,803,490" in shown("count sphere --kappa-max 1e6")
    assert shown("sweep --vary xi-x=1:2:2")[2].startswith("1 3,719 3,732.4 5.441398")
    assert shown("count --format csv")[1].startswith("3719,")
    assert output("count").startswith("count          3719\nkappa_largest  62.6745765972")


@pytest.mark.parametrize("command", COMMANDS)
def test_help_opens_with_examples_that_run(command, capsys):
    with pytest.raises(SystemExit):
        parse([*command.split(), "--help"])
    text = capsys.readouterr().out
    assert sum(len(line) // 81 + 1 for line in text.splitlines()) <= 23
    examples = re.findall(r"(?m)^  weyl-tui (.*)", text.partition("options:")[0])
    assert len(examples) >= 2
    shutil.copy(ROOM_FILE, ".")
    for example in examples:
        assert run(example if parse(example.split())[0] else f"plot {example}")[0] == 0


def test_a_fit_of_whole_counts_says_that_it_is_tilted():
    assert "bias the slope" in run("fit --whole --format csv")[2]
    assert "whole counts tilt this line" in output("plot --whole --kappa-max 200")
    assert run("fit")[2] == ""


def test_a_missing_font_is_named_once():
    Path("matplotlibrc").write_text("font.family: Nope")
    command = [sys.executable, "-m", "weyltui", "plot", "--out", "a.pdf"]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stderr.count("Nope") == 1


def test_ctrl_c_while_the_program_loads_leaves_no_traceback():
    script = """
import sys
class Interrupting:
    def find_spec(self, name, *others):
        if name == "numpy":
            raise KeyboardInterrupt
sys.meta_path.insert(0, Interrupting())
from weyltui.__main__ import run
sys.exit(run())
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (130, "")
