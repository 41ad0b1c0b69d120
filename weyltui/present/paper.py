"""The numbers that the paper prints, each beside the core's own.

I. Bowser, J. Kiers, K. Kiers and E. Mitchell, "Weyl's problem: A computational approach", arXiv:2005.06985.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import pi

from weyltui.core.bessel.zeros import bessel_zeros
from weyltui.core.domain.base import Domain
from weyltui.core.shapes import Cylinder, Sphere
from weyltui.core.shapes.rectangular import Box
from weyltui.units import choose

_SPHERE_CONSTANT = "known correction: it is -1/48; the paper's J lacks the term in the Gaussian curvature"


@dataclass(frozen=True)
class Claim:
    id: str
    quantity: str
    computed: float
    printed: float
    tolerance: float = 0.0
    correction: str = ""  # why the printed value is known to be wrong
    corrected: float = 0.0  # the right value, if so

    @property
    def holds(self) -> bool:
        return abs(self.computed - (self.corrected if self.correction else self.printed)) <= self.tolerance

    @property
    def agrees(self) -> bool:
        return abs(self.computed - self.printed) <= self.tolerance


def _rounded(part: str, quantity: str, computed: float, printed: str) -> Claim:
    """Return the claim that a number rounds to the printed digits."""
    return Claim(
        part, quantity, float(computed), float(printed), 0.5 * 10.0 ** -len(printed.partition(".")[2])
    )


def _formula(part: str, quantity: str, computed: float, printed: float) -> Claim:
    return Claim(part, quantity, computed, printed, 1e-13 * abs(printed))


def _counts() -> Iterator[Claim]:
    for part, name, domain, turns, printed in (
        ("figure-1", "box (1.25, 1.5)", Box(1.25, 1.5), 15, 1505),
        ("figure-4", "sphere", Sphere(), 15, 1561),
        ("figure-6", "cylinder (1/3)", Cylinder(), 15, 1529),
        ("project-1.1", "cube", Box(), 20, 3719),
        ("project-1.1", "cube", Box(), 4, 17),
        ("project-2.1", "sphere", Sphere(), 20, 3818),
        ("project-2.2", "sphere", Sphere(), 20, 3818),
        ("project-3.1", "cylinder (1/3)", Cylinder(), 20, 3761),
    ):
        yield Claim(part, f"N({turns}pi), {name}", domain.count(turns * pi), printed)
    yield Claim("figure-3", "N(50pi), cube, to one digit", Box().count(50 * pi), 60_000, 5000)


def _cube_levels() -> Iterator[Claim]:
    part, levels = "project-1.1", Box().levels(4 * pi)
    printed = [("5.4414", 3, 1, 0.5), ("7.6953", 6, 4, 2.5), ("9.42478", 9, 7, 5.5)]
    printed += [("10.4195", 11, 10, 8.5), ("10.8828", 12, 11, 10.5), ("11.7548", 14, 17, 14)]
    for row, (kappa, square, count, half) in enumerate(printed):
        name = f"level {row + 1}"
        yield _rounded(part, f"{name}: kappa", levels.kappa[row], kappa)
        yield _formula(part, f"{name}: (kappa/pi)^2", float(levels.kappa[row] / pi) ** 2, square)
        yield Claim(part, f"{name}: N", int(levels.count[row]), count)
        yield Claim(part, f"{name}: half count", float(levels.count_half[row]), half)


def _sphere_window() -> Iterator[Claim]:
    part, levels = "figure-7", Sphere().levels(120, 100)
    for row, n, degree, kappa, count, half, delta in (
        (0, 5, 37, "100.146", 15_990, 15_952.5, "-43.593"),
        (1, 9, 25, "100.342", 16_041, 16_015.5, "-76.382"),
        (204, 6, 44, "119.555", 27_548, 27_503.5, "21.482"),
        (205, 1, 66, "119.728", 27_681, 27_614.5, "11.113"),
        (206, 18, 12, "119.846", 27_706, 27_693.5, "6.858"),
        (207, 15, 19, "119.933", 27_745, 27_725.5, "-22.426"),
    ):
        name, numbers = f"level {row + 1}", Sphere().mode(int(levels.count[row])).quantum_numbers
        yield Claim(part, f"{name}: n", numbers["n"], n)
        yield Claim(part, f"{name}: l", numbers["l"], degree)
        yield _rounded(part, f"{name}: kappa", levels.kappa[row], kappa)
        yield Claim(part, f"{name}: N", int(levels.count[row]), count)
        yield Claim(part, f"{name}: half count", float(levels.count_half[row]), half)
        yield _rounded(part, f"{name}: delta N", levels.delta_n[row], delta)
    mean = Sphere().fit_binned([(100, 120)]).bins[0]
    for part in ("figure-7", "project-2.3"):
        yield Claim(part, "levels from 100 to 120", mean.levels, 208)
        yield _rounded(part, "mean kappa", mean.kappa, "110.229")
        yield _rounded(part, "mean delta N", mean.delta_n, "11.6")
        yield _rounded(part, "error of mean delta N", mean.error, "4.9")


def _slopes() -> Iterator[Claim]:
    for xi_x, theory, slope in ((1, "0.239", "0.230"), (10, "0.443", "0.436")):
        fit = Box(xi_x).fit_line(50 * pi)
        yield _rounded("table-2", f"theory slope, xi_x = {xi_x}", fit.slope_theory, theory)
        yield _rounded("table-2", f"fitted slope, xi_x = {xi_x}", fit.slope, slope)
    fit = Box().fit_line(50 * pi, half=False)
    excess = fit.slope / fit.slope_theory
    yield Claim("table-2", "whole counts raise the slope over 50% (1 = yes)", int(excess > 1.5), 1)
    yield Claim(
        "table-2",
        "constant, cube, from the smooth fit",
        Box().fit_smooth(50 * pi).coefficients[-1],
        -1 / 8,
        1e-6,
    )
    fit = Box(50).fit_line(40 * pi)
    yield Claim("project-1.3", "fitted over theory slope, within 5%", fit.slope / fit.slope_theory, 1, 0.05)
    fit = Cylinder().fit_line(150)
    yield Claim("project-3.2", "fitted over theory slope, within 5%", fit.slope / fit.slope_theory, 1, 0.05)


def _cusps() -> Iterator[Claim]:
    cases: list[tuple[str, Domain, dict[int, int]]] = [
        ("figure-2", Box(10), {0: 9, 1: 15}),
        ("project-1.2", Box(50), {1: 26, 2: 33}),
        ("problem-1.2", Box(50), {0: 16, 1: 26, 2: 33}),
        ("project-1.4", Box(1 / 50), {1: 85}),
        ("problem-1.3", Box(1 / 50), {0: 43, 1: 85}),
        ("project-3.3", Cylinder(1 / 200), {1: 33, 2: 44}),
        ("problem-3.2", Cylinder(1 / 200), {1: 33, 2: 44}),
        ("project-3.4", Cylinder(15), {1: 56}),
        ("problem-3.3", Cylinder(15), {0: 28, 1: 56}),
    ]
    for part, domain, printed in cases:
        openings = domain.cusps(90).kappa
        for row, kappa in printed.items():
            # The paper reads these off its plots, and gives 9.57 as "about 9".
            yield Claim(part, f"sub-band {row + 1} opens, to within 1", float(openings[row]), kappa, 1.0)


def _formulas() -> Iterator[Claim]:
    """Yield the printed formulas, at the ratios of Figures 1 and 6."""
    x, y, xi = 1.25, 1.5, 1 / 3
    lz, a, b = (x * y) ** (-1 / 3), (3 / (4 * pi)) ** (1 / 3), (xi / pi) ** (1 / 3)
    box, sphere, cylinder = (domain.weyl.coefficients for domain in (Box(x, y), Sphere(), Cylinder(xi)))
    for name, terms, m, j in (
        ("box (1.25, 1.5)", box, 1.5 * pi * (x + y + 1) * lz, -64 * pi),
        ("cylinder (1/3)", cylinder, pi / 2 * (2 * b / xi + 3 * pi * b), 2 * pi * (1 / xi - 64 / 3)),
    ):
        yield _formula("table-1", f"M, {name}", 6 * pi**2 * terms[2], m)
        yield _formula("table-1", f"J, {name}", 512 * pi * terms[3], j)
    yield _formula("table-1", "M, sphere", 6 * pi**2 * sphere[2], 4 * pi * a)
    heard = Sphere().fit_smooth(50 * pi).coefficients[-1]
    yield Claim(
        "table-1", "constant J/512pi, sphere, from the smooth fit", heard, 0, 1e-4, _SPHERE_CONSTANT, -1 / 48
    )

    def roots(*values: float) -> float:
        return sum(value ** (1 / 3) for value in values)

    yield _formula(
        "problem-1.1", "f1(1.25, 1.5)", box[2], roots(x * x / y, y * y / x, 1 / (x * y)) / (4 * pi)
    )
    yield _formula("problem-1.1", "f2(1.25, 1.5)", -box[1], roots(x * y, x / y**2, y / x**2) / (8 * pi))
    for part in ("problem-2.1", "figure-5"):
        yield _formula(part, "kappa^2 term, sphere", sphere[1], -((3 / (32 * pi)) ** (2 / 3)))
        yield _formula(part, "kappa term, sphere", sphere[2], roots(2 / (9 * pi**4)))
    f1 = (2 / 3 * roots(1 / (pi * xi**2)) + roots(pi**2 * xi)) / (4 * pi)
    yield _formula("problem-3.1", "f1(1/3)", cylinder[2], f1)
    yield _formula("problem-3.1", "f2(1/3)", -cylinder[1], roots(pi * xi**2, pi / xi) / (8 * pi))
    yield _formula("problem-3.1", "constant(1/3)", cylinder[3], (1 / xi - 64 / 3) / 256)
    order = 1e12
    growth = (float(bessel_zeros(order, 1)) - order) / order ** (1 / 3)
    yield _rounded("appendix-c", "(first zero - order)/order^(1/3)", growth, "1.8557571")


def spelled(typed: str) -> str:
    """Turn a name such as Figure 3, table-II or project_1.2 into an id."""
    name = "-".join(typed.lower().replace("_", " ").replace("-", " ").split())
    return {"table-i": "table-1", "table-ii": "table-2"}.get(name, name)


def claims(parts: Sequence[str] = ()) -> list[Claim]:
    """Return the claims of these parts of the paper, or of all."""
    found = [
        claim
        for group in (_counts, _cube_levels, _sphere_window, _slopes, _cusps, _formulas)
        for claim in group()
    ]
    ids = sorted({claim.id for claim in found})
    wanted = dict.fromkeys(choose(spelled(part), ids, "part") for part in parts) or ids
    return [claim for part in wanted for claim in found if claim.id == part]
