import math
from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import constants

from weyltui import InputError
from weyltui.problem.options import read_range
from weyltui.problem.waves import NO_WAVE
from weyltui.units.kinds import ENERGY, FREQUENCY, LENGTH, MASS, SPEED
from weyltui.units.numbers import format_number, parse_exact, parse_number, parse_whole

PI = math.pi
KINDS = [LENGTH, FREQUENCY, ENERGY, SPEED, MASS]


@pytest.mark.parametrize(
    ("text", "value"),
    [(text, 20 * PI) for text in ("20pi", "20π", "20*pi", "20 PI", " 20 * Pi ", "pi*20")]
    + [
        ("pi/2", PI / 2),
        ("1/3", 1 / 3),
        (".5", 0.5),
        ("1e4", 1e4),
        ("1E+4", 1e4),
        ("10_000", 1e4),
        ("0,5", 0.5),
    ]
    + [
        ("0,125", 0.125),
        ("1,000,000", 1e6),
        ("−2", -2),
        ("3pi/4", 3 * PI / 4),
        ("sqrt(2)", 2**0.5),
        ("0e999", 0),
        ("2**3", 8),
        ("10²", 100),
        ("(1+sqrt(5))/2", (1 + math.sqrt(5)) / 2),
        ("phi", constants.golden),
        ("0.1+0.2", 0.3),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("5 1/2", 5.5),
        ("3x10^8", 3e8),
        ("cos(60°)", 0.5),
        ("cbrt(27)", 3),
    ],
)
def test_numbers(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,250", "ambiguous. Write 1250 or 1.250"),
        ("1/2pi", "ambiguous"),
        ("1/0", "divides by zero"),
        ("1e999999999", "too large"),
        ("1e-400", "too small"),
        ("9^9^9^9", "too large"),
        ("sqrt(-1)", "root of a negative"),
        ("log(2)", "ambiguous. Write ln or log10"),
        ("(1+2", "Close every bracket"),
        ("2m", "has a unit"),
    ]
    + [(text, "not finite") for text in ("nan", "-inf", "Infinity")]
    + [(text, "not a number") for text in ("", "ten", "1 2", "__import__('os')", "1..2", "1,2,3")],
)
def test_bad_numbers(text, message):
    with pytest.raises(InputError, match=message):
        parse_number(text)


@given(st.lists(st.integers(1, 10**6), min_size=4, max_size=4), st.integers(-5, 5))
def test_arithmetic_is_exact(wholes, power):
    a, b, c, d = wholes
    expected = (a - Fraction(b, c)) * Fraction(d, 1000) ** power + b
    assert parse_exact(f"({a} - {b}/{c}) * {d}e-3^{power} + {b}") == expected


def test_a_state_number_keeps_every_digit():
    assert parse_whole("16886767865803491") == 16886767865803491
    assert parse_whole("1e12") == 10**12


@pytest.mark.parametrize(
    ("value", "text"),
    [(20 * PI, "20π"), (1 / 3, "1/3"), (0.02, "1/50"), (1.25, "1.25"), (1e6, "1e6"), (120.0, "120")],
)
def test_short_forms(value, text):
    assert format_number(value) == text


@pytest.mark.parametrize(
    ("kind", "text", "value"),
    [
        *[(LENGTH, text, 0.1) for text in ("10cm", "10 cm", "10CM", "0,1 m", "1/10m", "1e2mm")],
        *[(LENGTH, text, 2e-6) for text in ("2µm", "2μm", "2um", "2UM")],
        (LENGTH, "7M", 7),
        (LENGTH, "5nm", 5e-9),
        (LENGTH, "12ft", 3.6576),
        (LENGTH, "2pi m", 2 * PI),
        (LENGTH, "2pm", 2e-12),
        *[(FREQUENCY, text, 3e9) for text in ("3GHz", "3ghz", "3000MHZ", "3e6KHz")],
        (FREQUENCY, "1mHz", 1e-3),
        *[(ENERGY, text, 1e-3) for text in ("1meV", "1mev")],
        *[(ENERGY, text, 1e6) for text in ("1MeV", "1MEV")],
        *[(ENERGY, text, 1) for text in ("1eV", "1ev", "1e0eV")],
        *[(SPEED, text, 1500) for text in ("1500", "1500m/s", "1.5 km/s")],
        (MASS, "0.067me", 0.067 * constants.m_e),
        (MASS, "87u", 87 * constants.m_u),
        (MASS, "1e-27", 1e-27),
        (MASS, "938.272MeV/c^2", 938.272e6 * constants.e / constants.c**2),
    ],
)
def test_units(kind, text, value):
    assert kind.parse(text) == pytest.approx(value, rel=1e-15, abs=0)


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        (LENGTH, "7", "no unit.*7m"),
        (LENGTH, "7Hz", "is a frequency.*7m"),
        (LENGTH, "7 parsec", "unknown unit.*7m"),
        (LENGTH, "5MM", "ambiguous"),
        (FREQUENCY, "1eV", "is an energy.*200Hz"),
        (MASS, "0.067", "no unit.*0.067me"),
    ],
)
def test_bad_units(kind, text, message):
    with pytest.raises(InputError, match=message):
        kind.parse(text)


@settings(max_examples=300)
@given(st.floats(1e-40, 1e40) | st.integers(1, 999).map(lambda n: n * PI))
def test_what_is_written_reads_back(value):
    assert parse_number(format_number(value)) == value
    for kind in KINDS:
        assert kind.parse(kind.format(value)) == value


FRAGMENTS = [
    *"0123456789.,/*-+_e: =()√π²µ\n\0é٣",
    "pi",
    "sqrt",
    "m",
    "Hz",
    "eV",
    "1e308",
    "xi-x=",
    "log",
    "nan",
]


@settings(max_examples=800)
@given(st.lists(st.sampled_from(FRAGMENTS), max_size=10).map("".join) | st.text(max_size=30))
def test_any_text_gives_a_finite_number_or_a_one_line_message(text):
    for parse in (parse_number, *(kind.parse for kind in KINDS)):
        try:
            assert math.isfinite(parse(text))
        except InputError as error:
            assert str(error).isprintable()
    for typed in (text, f"xi-x={text}:2:3", f"lx=1m:{text}:3:log", f"eta=0.1:0.2:{text}"):
        with suppress(InputError):
            varied = read_range(typed, NO_WAVE, False)
            assert varied.points > 1000 or all(map(math.isfinite, varied.values()))


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("xi-x=0.1:0.5:5", [0.1, 0.2, 0.3, 0.4, 0.5]),
        ("XI_X=1:16:5:log", [1, 2, 4, 8, 16]),
        ("eta=0.9:0.1:3", [0.9, 0.5, 0.1]),
        ("lx=1m:200cm:2", [1, 2]),
        ("xi-a=3:3:1", [3]),
    ],
)
def test_ranges(text, values):
    assert read_range(text, NO_WAVE, True).values() == values
