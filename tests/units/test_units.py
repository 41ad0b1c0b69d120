"""Expected values come from scipy.constants and from definitions."""

import math
import random
import re
import subprocess
import sys
import time
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import constants as si

import weyltui
from weyltui import InputError
from weyltui.units.derived import TEMPERATURE
from weyltui.units.kinds import (
    ANGLE,
    AREA,
    EIGENVALUE,
    ENERGY,
    FREQUENCY,
    LENGTH,
    MASS,
    SPEED,
    VOLUME,
    WAVENUMBER,
    kinds_of,
)
from weyltui.units.numbers import parse_exact, parse_number

PI = math.pi
KINDS = [LENGTH, FREQUENCY, ENERGY, SPEED, MASS, WAVENUMBER, EIGENVALUE, AREA, VOLUME, ANGLE]
PACKAGE = Path(weyltui.__file__).parent

SPELLINGS = [
    (LENGTH, 138 * si.inch, ["11'-6\"", "11ft 6in", "11′6″", "11'6", "11 feet and 6 inches", "11.5 ft."]),
    (LENGTH, 138.5 * si.inch, ["11' 6 1/2\"", "11'-6-1/2\"", "11ft 6½in"]),
    (LENGTH, 126 * si.inch, ["11ft-(6in)"]),
    (LENGTH, -138 * si.inch, ["-11'6\""]),
    (LENGTH, 7.5 * si.foot, ["7.5 feet", "7.5foot", "2.5 yards", '90"']),
    (LENGTH, 0.0274, ["2.74cm", "2.74 centimetres", "27.4 Millimeter", "2cm+7.4mm"]),
    (LENGTH, si.value("Bohr radius"), ["1 bohr", "a0", "a_0", "1 Bohr radius", "1 a.u."]),
    (LENGTH, 5 * si.angstrom, ["5 Å", "5\u212b", "5 angstroms", "1/2 nm"]),
    (LENGTH, PI, ["pi m", "π metres", "pi*1m"]),
    (LENGTH, si.c / 2e9, ["c/2GHz", "c/(2 GHz)"]),
    (SPEED, 1130 * si.foot, ["1130 ft/sec", "1130 feet per second", "1130fps"]),
    (SPEED, 100, ["100", "100 m s^-1", "100 ms-1", "360 km/h", "sqrt(100N/(0.01kg/m))"]),
    (SPEED, 60 * si.mph, ["60 mph", "60 miles per hour"]),
    (SPEED, si.knot, ["1 knot"]),
    (SPEED, 0.66 * si.c, ["0.66c", "0.66*c"]),
    (SPEED, si.c / 1.5, ["c/1.5", "2c/3"]),
    (MASS, si.m_e, ["m_e", "me", "m0", "mₑ", "m_{e}", "electron", "electron mass"]),
    (MASS, 0.067 * si.m_e, ["0.067 m_e", "0.067m0", "0.067 electron masses"]),
    (MASS, 511e3 * si.e / si.c**2, ["511 keV/c^2", "0.511MeV/c²", "511keV/c2"]),
    (MASS, si.m_u, ["amu", "u", "1 dalton", "1 atomic mass unit"]),
    (MASS, si.m_p + si.m_n, ["mp+mn", "proton + neutron"]),
    (MASS, 0.028 / si.N_A, ["28 g/mol"]),
    (MASS, si.pound, ["1 lb", "16 oz"]),
    (ENERGY, 2, ["2eV", "2 electron volts", "2000 millielectronvolts"]),
    (ENERGY, si.value("Hartree energy in eV"), ["hartree", "1 Ha", "1 E_h", "2 Ry", "1 a.u."]),
    (ENERGY, 1e3 / si.N_A / si.e, ["1 kJ/mol", "1 kJ mol^-1", "1 kilojoule per mole"]),
    (ENERGY, 1e3 * si.calorie / si.N_A / si.e, ["1 kcal/mol"]),
    (ENERGY, 1e5 * si.h * si.c / si.e, ["1000 cm^-1", "1000cm-1", "1000/cm", "1000 cm⁻¹"]),
    (ENERGY, 300 * si.k / si.e, ["kB*300K", "kT at 300K"]),
    (ENERGY, 1e9 * si.h / si.e, ["h*1GHz", "hbar*2pi*1GHz"]),
    (FREQUENCY, 3000, ["3000Hz", "3 kilohertz", "3 kc/s", "3000/s", "3000 cycles per second"]),
    (FREQUENCY, 50, ["100pi rad/s", "3000 rpm", "1/(20ms)", "1/20ms"]),
    (WAVENUMBER, 200, ["200/m", "200 1/m", "200 rad/m", "2 cm^-1"]),
    (WAVENUMBER, 2 * PI / 500e-9, ["2pi/(500nm)", "2pi/500nm"]),
    (EIGENVALUE, 2e4, ["2e4/m2", "2e4 1/m2", "2 cm^-2"]),
    (AREA, 200 * si.foot**2, ["200 sq ft", "200ft2", "200 square feet", "10ft x 20ft"]),
    (AREA, si.acre, ["1 acre"]),
    (VOLUME, 2 * si.litre, ["2 litres", "2L", "2000 cc", "2000cm³", "0.002 cubic metres"]),
    (ANGLE, 60, ["60", "180/3", "60°", "60 degrees", "pi/3 rad", "1/6 turn", "acos(1/2) rad"]),
    (ANGLE, 30.25, ["30°15'"]),
]


@pytest.mark.parametrize(
    ("kind", "text", "value"), [(kind, text, value) for kind, value, texts in SPELLINGS for text in texts]
)
def test_spellings(kind, text, value):
    assert kind.parse(text) == pytest.approx(value, rel=1e-12, abs=0)


def test_round_values_are_exact():
    assert (ANGLE.parse("pi/3 rad"), FREQUENCY.parse("2pi*50 rad/s")) == (60, 50)
    assert (LENGTH.parse("11'-6\""), LENGTH.parse("0.1m+0.2m")) == (3.5052, 0.3)


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        (LENGTH, "7 metrs", "unknown unit.*nearest known (unit is|units are) met"),
        (LENGTH, "7 furlong", "unknown unit.*nearest known"),
        (FREQUENCY, "1 herz", "nearest known (unit is|units are) hertz"),
        (SPEED, "1130 ft/secnd", "nearest known (unit is|units are) second"),
        (ENERGY, "1 hartee", "nearest known (unit is|units are) hartree"),
        (LENGTH, "11ft-6in", "ambiguous.*11ft 6in"),
        (LENGTH, "3x4m", "ambiguous"),
        (LENGTH, "1m+2", "different dimensions.*1m\\+20cm"),
        (LENGTH, "m", "no number"),
        (LENGTH, "3m*4m", "is an area"),
        (LENGTH, "9^9^9 m", "too large"),
        (MASS, "511 keV", "is an energy.*MeV/c2"),
        (MASS, "1 a.u.", "ambiguous.*me or amu"),
        (ENERGY, "5/m", "is a wavenumber"),
        (ENERGY, "300K", "temperature.*kB"),
        (FREQUENCY, "1eV/hbar", "ambiguous.*by h"),
        (ANGLE, "2pi/5", "ambiguous.*2pi/5 rad or 72 deg"),
        (ANGLE, "pi-pi/3", r"\(pi-pi/3\) rad or 120 deg"),
    ],
)
def test_a_refusal_names_the_cause_and_what_would_work(kind, text, message):
    with pytest.raises(InputError, match=message):
        kind.parse(text)


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        ("400nm", [LENGTH]),
        ('14"', [LENGTH]),
        ("3eV", [ENERGY]),
        ("5GHz", [FREQUENCY]),
        ("1000 cm^-1", [ENERGY, WAVENUMBER]),
        *[(text, []) for text in ("5", "0", "pi", "", "7 xyz", "1,250m")],
    ],
)
def test_kinds_of(text, kinds):
    assert kinds_of(text) == kinds


@pytest.mark.parametrize(
    ("kind", "unit", "size"),
    [
        (FREQUENCY, "GHz", 1e9),
        (FREQUENCY, "rad/s", 1 / (2 * PI)),
        (LENGTH, "feet", si.foot),
        (ENERGY, "meV", 1e-3),
        (WAVENUMBER, "1/cm", 100),
        (EIGENVALUE, "1/m2", 1),
        *[(FREQUENCY, unit, None) for unit in ("m", "2Hz", "", "xyz")],
    ],
)
def test_unit_size(kind, unit, size):
    assert kind.unit_size(unit) == pytest.approx(size, rel=1e-15)


@given(st.integers(0, 999), st.integers(0, 11), st.integers(1, 15))
def test_feet_and_inches(feet, inches, sixteenths):
    metres = float((12 * feet + inches + Fraction(sixteenths, 16)) * Fraction(254, 10_000))
    for form in ("{}'-{} {}/16\"", "{}' {}-{}/16\"", "{}ft {} {}/16in", "{} feet {} {}/16 inches"):
        assert LENGTH.parse(form.format(feet, inches, sixteenths)) == metres


@given(st.floats(1e-40, 1e40))
def test_every_kind_reads_what_it_writes(value):
    for kind in KINDS:
        assert kind.parse(kind.format(value)) == value


def test_no_text_hangs_or_gives_another_error():
    pieces = [*"0123456789.,/*-+^()'\" °√π²½µ_\n", "  ", "9^9", "1e299", "1e-299", "^-1", "1/2", "sqrt("]
    pieces += ["m", "ft", "in", "Hz", "eV", "c", "me", "h", "hbar", "kB", "K", "mol", "rad"]
    pieces += ["s", "cm", "pi", "e", "x", "per", "sq", "a.u.", "exp(", "tan(", "ln(", "cbrt("]
    rng, slowest = random.Random(1), 0.0
    for _ in range(3000):
        text, start = "".join(rng.choices(pieces, k=rng.choice([2, 3, 4, 6, 9, 60]))), time.process_time()
        for parse in (parse_number, rng.choice(KINDS).parse):
            try:
                assert math.isfinite(parse(text)), text
            except InputError as error:
                assert str(error).isprintable() and ". " in str(error), text
        rng.choice(KINDS).unit_size(text)
        slowest = max(slowest, time.process_time() - start)
    assert slowest < 2


def test_common_units_do_not_load_scipy():
    code = (
        "import sys; from weyltui.units.kinds import *;"
        "LENGTH.parse('7m'); FREQUENCY.parse('200Hz'); kinds_of('3eV'); sys.exit('scipy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], cwd=PACKAGE.parent, check=False).returncode == 0


def test_the_examples_in_the_manual_are_read():
    page = (PACKAGE / "docs" / "units.md").read_text(encoding="utf-8").partition("## How unclear")[0]
    readers = {kind.name: kind.parse for kind in (*KINDS, TEMPERATURE)}
    rows = re.findall(r"(?m)^\| (\w+) \| (`.*) \|$", page)
    assert {name for name, _ in rows} > set(readers)
    for name, examples in rows:
        for text in re.findall("`(.*?)`", examples):
            assert readers.get(name, parse_exact)(text) > 0
