"""Each picture is paired with text that must be in it, so that a wrong snapshot cannot be accepted."""

import pytest

from tests.tui.driving import SCENES, make_app, play

EXPECTED = {
    "box": ["N(50π) = 61,063", "slope 0.436", "theory 0.443"],
    "sphere": ["N(20π) = 3,818", "5.0642"],
    "cylinder": ["N(20π) = 3,761", "slope 0.207"],
    "shell": ["Shell η=0.5 · Neumann", "2.8374"],
    "tube": ["TEM001", "TE111"],
    "rectangle": ["5.3499", "+edge"],
    "disk": ["4.2624", "6.7915"],
    "annulus": ["9.5876", "9.8134"],
    "start": ["N(20π) = 3,719", "─ volume  ─ +area", "ξx = Lx/Lz"],
    "task": ["problem-1.2: task", "N 76  curve 76.0"],
    "compared": ["Box ξx=10  slope 0.436", "Box ξx=1  slope 0.230"],
    "help": ["Help: this pane", "Keys in this pane"],
    "help-physics": ["Help: physics", "Weyl's law"],
    "palette": ["Zoom in at the cursor"],
    "error": ["-3 is not positive", "N(20π) = 3,719"],
    "empty": ["N(5) = 0", "5.4414"],
    "tiny": ["3,719", "ξx"],
    "states": ["3 of 3,818"],
    "zoomed": ["zoomed", "20.1160"],
    "sampled": ["16,886,767,865,803,490", "sampled", "no fit"],
    "pins": ["Box ξx=10 ξy=1", "Box ξx=1 "],
    "sweep-form": ["‹ ξa ›", "points"],
    "sweep-area": ["minimum 5.536 at ξa = 0.5"],
    "sweep-levels": ["minimum 5.441 at ξx = 1"],
    "sweep-map": ["minimum 6.000 at ξx = 1, ξy = 1"],
    "lattice": ["1,561 states", "Slice m = 0", "n=9"],
    "lattice-small": ["1,505 states"],
    "mode": ["ψ (1, -6, 2)", "state 1 of 2"],
    "mode-small": ["displacement (2, -1)", "x (cm)"],
    "density": ["smoothed over 0.3"],
    "orbits": ["peaks at 2.481, 3.223, 3.509", "triangle"],
    "cusps": ["25.88", "ny=1 nz=2", "ny=2 nz=1"],
    "binned": ["slope 0.138 ± 0.042"],
    "smooth": ["not converged", "(-0.1250)"],
    "room": ["N(200 Hz) = 129", "42.360", "tangential"],
    "room-gaps": ["26.829", "widest gaps", "Modes per third octave"],
    "light": ["Cylinder ξa=1/3"],
    "listed": ["room.csv", "= 15", "counts differ by"],
    "missing": ["1 missing, 0 extra", "(1, 0, 1) at 72.1879 Hz is missing"],
    "stats": ["The spacings follow Poisson", "Number variance"],
    "drums": ["λ = 12.3370", "pinned"],
    "outline": ["Outline", "Neumann"],
    "condensate": ["bulk Tc = 18.5 nK", "Heat capacity per particle"],
    "blackbody": ["73.6% of Planck"],
    "magic": ["Shell energy", "138"],
    "cavity": ["Hφ TM", "1.961 GHz"],
    "nilsson": ["|m| = 2", "Nilsson"],
    "ascii": ["N(8pi)", "# exact"],
}


@pytest.mark.parametrize("name", SCENES)
def test_snapshot(name, snap_compare):
    size, arguments, keys = SCENES[name]
    shown = []

    async def run(pilot):
        shown.append(await play(pilot, keys))

    matches = snap_compare(make_app(arguments), terminal_size=size, run_before=run)
    assert [
        text for text in EXPECTED.get(name) or EXPECTED[name.partition("-")[0]] if text not in shown[0]
    ] == []
    assert matches
