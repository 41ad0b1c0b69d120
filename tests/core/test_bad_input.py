import math
import re

import pytest

from weyltui import Annulus, Box, Cylinder, Disk, InputError, LimitError, Shell, Sphere, Tube


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Box(xi_x=0), "not positive"),
        (lambda: Box(xi_y=-2), "not positive"),
        (lambda: Box(xi_x=math.nan), "not finite"),
        (lambda: Box(xi_x="ten"), "not a number"),
        (lambda: Cylinder(1e5), "0.0001 to 10000"),
        (lambda: Shell(1), "0.001 to 0.999"),
        (lambda: Box(boundary="soft"), "dirichlet, neumann, em"),
        (lambda: Disk("periodic"), "not available for the disk"),
        (lambda: Box().count(-1), "negative"),
        (lambda: Box().count(math.inf), "not finite"),
        (lambda: Box().count(10**400), "not finite"),
        (lambda: Box().count(None), "not a number"),
        (lambda: Box().levels(10, 20), "reversed"),
        (lambda: Box().states(10, 20), "reversed"),
        (lambda: Box().nth(0), "whole number from 1"),
        (lambda: Box().nth(2.5), "whole number from 1"),
        (lambda: Box().weyl(10, terms=5), "1 to 4"),
        (lambda: Box().weyl(math.nan), "finite"),
    ],
)
def test_message_names_the_cause(call, message):
    with pytest.raises(InputError, match=message):
        call()
    assert issubclass(InputError, ValueError)


def never(fraction):
    raise AssertionError("work began before the refusal")


@pytest.mark.parametrize(
    "domain", [Box(), Box(math.pi, math.e), Sphere(), Cylinder(), Tube(), Annulus()], ids=str
)
def test_work_past_a_limit_is_refused_before_it_starts(domain):
    for call, argument in [("count", 1e9), ("count", 1e300), ("levels", 9e4), ("states", 9e4), ("nth", 1e30)]:
        with pytest.raises(LimitError):
            getattr(domain, call)(argument, progress=never)


@pytest.mark.parametrize("domain", [Box(), Box(1.37, 0.73), Sphere(), Cylinder()], ids=str)
def test_the_window_that_a_refusal_suggests_is_allowed(domain):
    with pytest.raises(LimitError) as refusal:
        domain.levels(9e4)
    end = float(re.search(r"end the window at ([\d.]+)", str(refusal.value))[1])
    domain._body.check_window(0, end)
    assert domain._body.spectrum.level_size(0, end) > 15e6


@pytest.mark.parametrize(
    ("domain", "kappa"),
    [
        (Sphere(), 1e6),
        (Shell(0.999, "em"), 1e6),
        (Annulus(0.999), 1e6),
        (Box(boundary="em"), 1e5),
        (Tube(boundary="em"), 2e4),
    ],
    ids=str,
)
def test_promised_counts_are_within_the_limits(domain, kappa):
    assert domain._body.kappa_limit >= kappa


def test_an_empty_window_is_a_result():
    levels = Box().levels(5)
    assert (len(levels), levels.count.tolist(), levels.delta_n.tolist(), levels.label) == (0, [], [], [])
    assert len(Sphere().states(0)) == Sphere().count(0) == 0
    assert math.isnan(Box().fit_line(8).slope)
