"""What every part of the core needs: array types, errors, limits and progress reports."""

from weyltui.core.support.arrays import (
    CHUNK,
    NUMBER,
    Floats,
    Ints,
    expand,
    join,
    pieces,
    pulled_apart,
    run_starts,
    sort_evenly_spread,
    spread,
)
from weyltui.core.support.errors import (
    CountInDoubt,
    InputError,
    LimitError,
    finite_number,
    wavenumber,
    window,
)
from weyltui.core.support.limits import (
    MAX_COUNT_COST,
    MAX_LEVELS,
    MAX_LIST_COST,
    OR_ESTIMATE,
    OUT_OF_MEMORY,
    largest_where,
    round_down,
)
from weyltui.core.support.mapping import EMPTY, FrozenDict
from weyltui.core.support.progress import Progress, part, silent
