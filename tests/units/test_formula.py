import math
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.cli.running import as_csv, output, run
from weyltui import InputError
from weyltui.units.formula import Formula


@pytest.mark.parametrize(
    ("text", "at_three"),
    [
        ("k^3/(6*pi^2)", 27 / (6 * math.pi**2)),
        ("-k^2", -9),
        ("2^-k", 1 / 8),
        ("2^k^2", 512),
        ("k-1-1", 1),
        ("12/k/2", 2),
        ("2k(k+1)", 24),
        ("N(κ) = κ² − 1e1", -1),
        ("k**2 pi", 9 * math.pi),
        ("√(k+1) + MAX(1, k, 2) + step(k-3)", 6),
        ("ln(e^k) + asin(1) + log10(1000)", 6 + math.pi / 2),
        ("7", 7),
        ("+".join(["k"] * 250), 750),
    ],
)
def test_values(text, at_three):
    assert Formula.parse(text)(np.array([3.0])) == pytest.approx([at_three])


@pytest.mark.parametrize("text", ["9^9^9^9", "sqrt(-k)", "1/(k-k)", "(-8)^(1/3)", "exp(1e5k)"])
def test_what_is_undefined_or_huge_is_blank(text):
    assert np.isnan(Formula.parse(text)(np.array([3.0]))).all()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("__import__('os').system('x')", "unknown name"),
        ("k.real", "'.'"),
        ("[k for k in k]", "'['"),
        ("k if k else 1", "unknown name"),
        ("x^2", "Use k"),
        ("sqr(k)", "Did you mean sqrt"),
        ("sin k", "without brackets"),
        ("sqrt(k, 2)", "stray ','"),
        ("1,5*k", "decimals with a point"),
        ("k/2pi", "ambiguous"),
        ("(k", "lacks a ')'"),
        ("k+", "ends too early"),
        ("", "ends too early"),
        ("2 3", "'3'"),
        ("1e999", "too large"),
        ("(" * 99 + "k" + ")" * 99, "nested too deeply"),
        ("-" * 400 + "k", "nested too deeply"),
        ("k+" * 9000, "500 or fewer"),
    ],
)
def test_anything_else_gets_one_line_and_status_2(text, cause):
    status, out, err = run(f'plot --curve="{text}"')
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


@given(st.lists(st.sampled_from([*"k()^*/+-,.12e√²π _", "sqrt(", "max(", "9e9", "κ", "٣", "é"]), max_size=14))
def test_no_text_gives_another_error(pieces):
    try:
        formula = Formula.parse("".join(pieces))
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert not np.isinf(formula.traced(0, 10)[1]).any()
        assert Formula.parse(str(formula)) == formula


def test_a_trace_reaches_the_edge_and_breaks_at_a_pole():
    kappa, values = Formula.parse("sqrt(k-2)").traced(0, 10)
    assert kappa[np.isfinite(values)][0] == pytest.approx(2, abs=1e-6)
    assert np.isnan(Formula.parse("1/(k-2)").traced(0, 10)[1]).sum() == 1
    assert np.isfinite(Formula.parse("k-2").traced(0, 10)[1]).all()


def test_the_string_formula_follows_the_long_box_up_to_its_cusp():
    text = "13.57/pi*sqrt(k^2-16.37^2)"
    rows = as_csv(f"plot --xi-x 50 --kappa-max 30 --curve {text}")
    curve, exact = (
        np.array([(row["x"], row["y"]) for row in rows if row["series"] == name], dtype=float).T
        for name in (f"curve: {text}", "exact")
    )
    gap = np.abs(np.interp(exact[0], *curve) - exact[1])
    assert curve[0, 0] == pytest.approx(16.37)
    assert gap[(exact[0] > 16.5) & (exact[0] < 25.88)].max() < 0.2 < 2 < gap[exact[0] > 25.88].min() + 1
    output("plot --curve -k+3 --out a.svg")


def random_formula(chance, depth):
    """As a user would type it, and as Python would."""
    if not depth or chance.random() < 0.2:
        return (leaf := chance.choice(["k", "k", "pi", "2.0", "0.5", "13.57", "1e-3"])), leaf
    (a, python_a), (b, python_b) = (random_formula(chance, depth - 1) for _ in range(2))
    sign, function = chance.choice("+-*/"), chance.choice(["sqrt", "log", "sin", "exp", "floor"])
    return chance.choice(
        [
            (f"({a} {sign} {b})", f"({python_a} {sign} {python_b})"),
            (f"{a}*2 - {b}", f"{python_a}*2 - {python_b}"),
            (f"(-({a})^2)", f"(-({python_a})**2)"),
            (f"{function}({a})", f"{function}({python_a})"),
        ]
    )


def test_random_formulas_mean_what_they_do_in_python(rounds=400, seed=1):
    chance, k, compared = random.Random(seed), np.linspace(0.1, 30, 7), 0
    for _ in range(rounds):
        typed, python = random_formula(chance, 4)
        try:
            with np.errstate(all="raise", under="ignore"):
                expected = eval(python, vars(np) | {"k": k})
        except ArithmeticError:
            continue
        assert Formula.parse(typed)(k) == pytest.approx(expected + 0 * k, rel=1e-9), typed
        compared += 1
    assert compared > rounds / 2
