"""Says in words how one scene differs from another."""

from weyltui.present.scene.scene import Scene

_FIELDS = {
    "zoom": "the zoom",
    "pins": "the pins",
    "vary": "the sweep",
    "rows": "the kind of row in the table",
}


def describe_change(old: Scene, new: Scene) -> str:
    """Return the most important difference, as what the new scene has."""
    before, after = old.problem, new.problem
    if before.data != after.data:
        return f"the file {after.data.name} is open" if after.data else "no file is open"
    if before.geometry.title != after.geometry.title:
        return f"the shape is now {after.geometry.title}"
    if before.wave != after.wave:
        return f"the wave is now {after.wave.name or 'none'}"
    if before.only != after.only:
        return f"the modes are now {' '.join(['only', *after.only.texts]) if after.only else 'all'}"
    if (before.walls.boundary, before.walls.by_face) != (after.walls.boundary, after.walls.by_face):
        return f"the walls are now {after.walls_title()}"
    for name, value in after.numbers.items():
        if before.numbers.get(name) != value:
            earlier = f" (it was {before.text_of(name, 6)})" if name in before.numbers else ""
            return f"{after.parameter(name).symbol} is now {after.text_of(name, 6)}{earlier}"
    if before != after:
        return "the change to the corners" if before.numbers == after.numbers else "the added parameter"
    if old.view != new.view:
        return f"the view is now {new.view}"
    keys = [key for key in old.changes_to(new) if key != "index"]
    if not keys:
        return "the move of the cursor"
    return "the change to " + (_FIELDS.get(keys[0]) or f"the chart's {keys[0].name}")
