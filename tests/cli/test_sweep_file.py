import csv
import io
import json
import os
import signal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.cli.running import output, run, start, wait_until

SWEEP = "sweep --vary xi-x=1:50:8 --out s.csv"
FILE = Path("s.csv")
FORMAT_1 = Path(__file__).parents[1] / "data" / "sweep-v1.csv"


@pytest.fixture
def whole():
    output(SWEEP)
    return FILE.read_bytes()


def resume(data, arguments=SWEEP):
    FILE.write_bytes(data)
    status, _, err = run(arguments)
    return status, err, FILE.read_bytes()


def spreadsheet(data, digits=15, delimiter=";", comma=True, encoding="utf-8-sig", title=""):
    def cell(text):
        try:
            number = f"{float(text):.{digits}G}" if "." in text else text
        except ValueError:
            return text
        return number.replace(".", ",") if comma else number

    out = io.StringIO()
    rows = [list(map(cell, row)) for row in csv.reader(io.StringIO(data.decode()))]
    csv.writer(out, delimiter=delimiter, lineterminator="\r\n").writerows(rows)
    return (title + out.getvalue()).encode(encoding)


def test_a_file_cut_at_any_byte_is_completed(whole):
    for cut in [*range(0, 700, 23), *range(len(whole) - 4, len(whole) + 1)]:
        status, _, after = resume(whole[:cut])
        assert (status, after) == (0, whole), cut


def test_only_missing_points_are_computed(whole):
    lines = whole.splitlines(keepends=True)
    marked = b"".join([lines[0], lines[3].replace(b",,", b",mine,"), lines[1]])
    _, err, after = resume(marked)
    assert "holds 2 of 8 points, which leaves 6 to compute" in err
    assert after == marked + lines[2] + b"".join(lines[4:])


def test_a_last_row_without_its_newline_keeps_the_notes_in_it(whole):
    header, first = whole.splitlines()[:2]
    noted = header + b",note\n" + first + b",caf\xe9"
    _, err, after = resume(noted)
    assert ("holds 1 of 8" in err, after.startswith(noted + b"\n")) == (True, True)


def test_a_file_of_format_1_resumes():
    status, err, after = resume(
        FORMAT_1.read_bytes(), "sweep --vary xi-x=1:10:4 --kappa-max 50pi --out s.csv"
    )
    assert (status, "holds 3 of 4" in err, after.startswith(FORMAT_1.read_bytes())) == (0, True, True)
    assert list(csv.DictReader(io.StringIO(after.decode())))[-1]["count"] == "61063"


def test_a_json_file_of_format_1_resumes():
    stored = FORMAT_1.with_suffix(".json").read_text()
    Path("s.json").write_text(stored)
    sweep = "sweep sphere --radius 5nm --wave electron --vary max=0.1eV:0.3eV:3 --out s.json"
    assert "holds 2 of 3" in run(sweep)[2]
    assert json.loads(Path("s.json").read_text())[:2] == json.loads(stored)


@pytest.mark.parametrize(
    "dialect",
    [
        {},
        {"digits": 4},
        {"delimiter": ",", "comma": False, "digits": 9},
        {"delimiter": ","},
        {"delimiter": "\t", "encoding": "utf-16"},
        {"encoding": "cp1252", "title": "Maße\r\n\r\n"},
        {"title": "sep=;\r\n"},
    ],
    ids=str,
)
def test_a_file_from_a_spreadsheet_resumes_in_its_own_dialect(dialect):
    sweep = "sweep --vary xi-x=1:50:7 --log --out s.csv"
    output(sweep)
    full = FILE.read_bytes()
    saved = spreadsheet(b"".join(full.splitlines(keepends=True)[:5]), **dialect)
    status, err, after = resume(saved, sweep)
    assert (status, "holds 4 of 7" in err, after.startswith(saved)) == (0, True, True)
    lines = after.decode(dialect.get("encoding", "utf-8-sig")).split("\r\n")[-8:-1]
    rows = list(csv.reader(lines, delimiter=dialect.get("delimiter", ";")))
    assert [row[6] for row in rows] == [row["count"] for row in csv.DictReader(io.StringIO(full.decode()))]
    assert ("," in rows[-1][7]) == dialect.get("comma", True)
    assert "7 of 7" in resume(after, sweep)[1]


@pytest.mark.parametrize(
    ("other", "cause"),
    [
        ("sweep --vary xi-x=1:50:8 --kappa-max 62.8", "kappa_max is '62.83"),
        ("sweep --vary xi-x=1:50:8 --boundary neumann", "boundary is 'dirichlet'"),
        ("sweep --vary xi-x=1:50:8 --xi-y 1.04", "weyl is"),
        ("sweep --vary xi-x=1:50:9", "xi_x = 8.0 is not a point"),
        ("sweep cylinder --vary xi-a=1:50:8", "no column xi_a"),
    ],
)
def test_other_work_is_refused_and_untouched(whole, other, cause):
    for data in (whole, whole[:-9]):
        status, err, after = resume(data, other + " --out s.csv")
        assert (status, after, "'s.csv'" in err, cause in err) == (2, data, True, True), err


@pytest.mark.parametrize("data", [b"my notes", b"a,b\n1,2\n", b"PK\x03\x04\x00\xff", b"\n"])
def test_any_other_file_is_refused_and_untouched(data):
    assert resume(data)[::2] == (2, data)


def test_damage_by_a_spreadsheet_is_named():
    sweep = "sweep sphere --vary kappa-max=1e6:2e6:3 --out s.csv"
    output(sweep)
    full = FILE.read_bytes()
    assert "count was rounded" in resume(full.replace(b"16886767865803490", b"1.68868E+16"), sweep)[1]
    assert "not a plain number" in resume(full.replace(b"1500000.0", b"01-Jan"), sweep)[1]
    FILE.unlink()
    output(sweep := "sweep --vary xi-x=1:1.00001:3 --out s.csv")
    assert "rounded too far" in resume(spreadsheet(FILE.read_bytes(), digits=3), sweep)[1]


@settings(max_examples=150)
@given(
    st.integers(0, 2000),
    st.binary(min_size=1, max_size=3) | st.sampled_from([b'"', b"\r", b",", b"e999", b"\n\n"]),
)
def test_any_damage_resumes_or_is_refused(whole, place, junk):
    data = whole[:place] + junk + whole[place + 1 :]
    status, err, after = resume(data)
    assert status == 0 or (status, after, err.count("\n")) == (2, data, 1)


def test_a_failed_point_has_a_row_and_is_not_tried_again():
    output(sweep := "sweep --vary xi-x=0:2:3 --out s.csv")
    rows = list(csv.DictReader(io.StringIO(FILE.read_text())))
    assert [(row["count"], "not positive" in row["error"]) for row in rows] == [
        ("", True),
        ("3719", False),
        ("3715", False),
    ]
    assert "0 to compute" in run(sweep)[2]


def test_json_resumes():
    output(sweep := "sweep --vary xi-x=1:4:4 --out s.json")
    rows = json.loads(Path("s.json").read_text())
    Path("s.json").write_text(json.dumps(rows[:2]))
    assert "2 to compute" in run(sweep)[2]
    assert json.loads(Path("s.json").read_text()) == rows
    assert run(sweep + " --xi-y 2")[0] == 2


def is_alive(process_id):
    status = Path(f"/proc/{process_id}/stat")
    return status.exists() and status.read_text().rpartition(") ")[2][0] != "Z"


@pytest.mark.skipif(not os.path.exists("/proc/self/task"), reason="reads /proc")
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGHUP, signal.SIGKILL])
def test_a_killed_sweep_leaves_no_worker_and_resumes(number):
    sweep = "sweep cylinder --vary xi-a=0.2:2:40 --kappa-max 250 --jobs 2 --out s.csv"
    with start(sweep) as process:
        wait_until(lambda: FILE.exists() and FILE.read_bytes().count(b"\n") > 2)
        workers = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
        process.send_signal(signal.SIGSTOP)
        assert "Another sweep is writing" in run(sweep)[2]
        process.send_signal(number)
        process.send_signal(signal.SIGCONT)
        assert process.wait(20) in (128 + number, -number)
        wait_until(lambda: not any(map(is_alive, workers)))
        assert (len(workers) >= 2, process.stderr.read()) == (True, "")
    assert FILE.read_bytes().count(b"\n") < 41
    output(sweep.replace("--jobs 2", ""))
    assert sorted(FILE.read_text().splitlines()) == sorted(
        output(sweep.replace("--jobs 2 --out s.csv", "--format csv")).splitlines()
    )


@pytest.mark.parametrize(
    ("between", "mark", "encoding"),
    [
        (",", ".", "utf-8"),
        (".", ",", "utf-8"),
        ("\xa0", ",", "utf-8"),
        ("\xa0", ",", "cp1252"),
        ("\u202f", ",", "utf-16"),
        ("’", ".", "cp1252"),
    ],
)
def test_a_file_with_thousands_separators_resumes(between, mark, encoding):
    def cell(text):
        number = text[:1].isdigit() or text.startswith("-")
        grouped = f"{float(text):,.9g}" if number else text
        return grouped.translate({ord(","): between, ord("."): mark})

    output(sweep := "sweep --vary kappa-max=50:1250:4 --out s.csv")
    rows, out = list(csv.reader(FILE.read_text().splitlines())), io.StringIO()
    csv.writer(out, delimiter=",;"[mark == ","]).writerows(
        [list(map(cell, row)) for row in rows[:2] + rows[3:]]
    )
    assert f"1{between}250" in out.getvalue()
    status, err, after = resume(out.getvalue().encode(encoding), sweep)
    assert (status, "holds 3 of 4" in err, f"450{mark}0" in after.decode(encoding)) == (0, True, True)
    assert "4 of 4" in resume(after, sweep)[1]


@pytest.mark.parametrize("suffix", [".csv", ".json"])
def test_a_file_of_format_2_resumes(suffix):
    Path("s" + suffix).write_bytes(FORMAT_1.with_name("sweep-v2" + suffix).read_bytes())
    assert "holds 2 of 3" in run(f"sweep --vary xi-x=1:3:3 --out s{suffix}")[2]
