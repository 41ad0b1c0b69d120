"""The option that keeps one class of modes, and the classes that people most often mean."""

from contextlib import suppress
from itertools import combinations, product

from weyltui.core.domain.base import Domain, body_of
from weyltui.core.selection import (
    ABSOLUTE_M,
    LIGHT_FAMILIES,
    MIRROR_NAMES,
    PARITIES,
    ROOM_FAMILIES,
    Selection,
)
from weyltui.core.support import InputError
from weyltui.problem.flag import SHAPE_GROUP, Flag

ONLY = Flag(
    "only",
    "CONDITION",
    "keep one class of modes, as in m=0, nz=odd, x=even, TM or axial; repeat it for more conditions",
    SHAPE_GROUP,
    repeats=True,
)


def usual_classes(whole: Domain) -> list[Selection]:
    """Return the classes that a solver or a lecture is likely to single out, with the simplest first."""
    names = body_of(whole).spectrum.selectors()
    usual = "m=0", "l=0", "nz=0", "m=1", f"{ABSOLUTE_M}=1", "m=2"
    orders = [[text] for text in usual if text.split("=")[0] in names]
    families = [[name] for name in names if name in (*LIGHT_FAMILIES, *ROOM_FAMILIES)]
    mirrors = [name for name in names if name in MIRROR_NAMES]
    halves = [
        [f"{name}={parity}" for name, parity in zip(some, parities, strict=True)]
        for count in range(1, len(mirrors) + 1)
        for some in combinations(mirrors, count)
        for parities in product(PARITIES, repeat=count)
    ]
    both = [order + family for order in orders for family in families if family[0] in LIGHT_FAMILIES]
    found = []
    for texts in (*families, *orders, *both, *halves):
        with suppress(InputError):
            whole.only(*texts)
            found.append(Selection.parse(texts))
    return found
