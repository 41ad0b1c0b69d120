"""Solids of revolution in the explorer."""

from tests.tui.driving import explorer, play


async def test_light_keeps_the_class_that_can_be_solved():
    async with explorer("cylinder --radius 1m --length 2m --wave light --max 200MHz") as pilot:
        assert "only m=0" in await play(pilot, "1 enter 'dome' enter")
        assert set(pilot.app.explorer.problem.geometry.sizes) == {"radius", "height"}


async def test_a_section_is_typed_and_drawn():
    async with explorer() as pilot:
        assert "N(8π)" in await play(pilot, "1 enter 'revolved' enter")
        assert "negative r" in await play(pilot, "2 enter '0,0 2,0 2,1 -1,1' enter")
        await play(pilot, "escape enter '0,0 1,0 0,2' enter")
        assert pilot.app.explorer.seen.scene.problem.geometry.loops == [((0, 0), (1, 0), (0, 2))]


async def test_the_level_diagram_tells_the_orders_apart():
    async with explorer("spheroid --kappa-max 12 --vary xi-z=0.8:1.2:3 --quantity levels") as pilot:
        await play(pilot)
        lines = [one.y for one in pilot.app.explorer.charts[0].series if one.data_name == "|m| = 0"]
        other = next(one.y for one in pilot.app.explorer.charts[0].series if one.data_name == "|m| = 1")
        # The sphere's p shell splits: along a long axis, the wave with m = 0 has more room.
        assert lines[1][0] > other[0] and abs(lines[1][1] - other[1]) < 1e-5 and lines[1][2] < other[2]
