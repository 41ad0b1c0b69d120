from hypothesis import strategies as st

from weyltui.core.domain.base import kind_of
from weyltui.core.shapes import SHAPES

MATRIX = [
    (name, boundary)
    for name, shape in SHAPES.items()
    if not kind_of(shape).is_solved and name != "interval"
    for boundary in kind_of(shape).boundaries
    if boundary != "robin"  # test_robin.py covers these walls, and the interval
]

ratios = st.sampled_from([1, 2, 0.5, 1.25, 1 / 3, 2**0.5, 10, 1.37]) | st.floats(-1.3, 1.3).map(
    lambda e: 10**e
)
etas = st.sampled_from([0.001, 0.5, 0.99]) | st.floats(0.01, 0.95)
angles = st.sampled_from([60, 90, 360]) | st.floats(2, 360)


@st.composite
def domains(draw):
    name, boundary = draw(st.sampled_from(MATRIX))
    values = {
        ratio.name: draw({"eta": etas, "angle": angles}.get(ratio.name, ratios))
        for ratio, *_ in SHAPES[name]._ratios
    }
    return SHAPES[name](**values, boundary=boundary)
