"""The count view: the staircase against Weyl's law, and ΔN."""

from collections.abc import Hashable
from dataclasses import replace

from weyltui.core.support import Progress
from weyltui.present.chart import Chart
from weyltui.present.scene.observation import Observation
from weyltui.present.scene.scene import Scene
from weyltui.present.views.base import View
from weyltui.present.views.count import delta, staircase
from weyltui.present.views.count.close_up import close_up
from weyltui.present.views.count.keys import KEYS
from weyltui.present.views.count.options import CURVE, CUSPS, FIT_OPTIONS, FRAME, TERMS
from weyltui.present.views.pins import PIN_KEYS
from weyltui.problem.cache import cached


class Count(View):
    name, rank = "count", 1
    summary = "the staircase N against Weyl's law, and ΔN"
    explanations = (
        "N counts the states up to κ. The curves are Weyl's law with more and more terms.",
        "ΔN is N, taken halfway up each step, minus the leading terms of Weyl's law.",
    )
    options = (TERMS, CURVE, FRAME, CUSPS, *FIT_OPTIONS)
    keys = (*KEYS, *PIN_KEYS)

    def charts(self, seen: Observation, progress: Progress) -> tuple[Chart, ...]:
        """Return both charts. Only the close-up is made again when the cursor leaves it."""
        whole, residual = cached(
            ("count", replace(seen.scene, index=None, rows="levels")),
            lambda: (staircase.chart(seen, seen.shown, progress), delta.chart(seen, progress)),
        )
        if part := close_up(seen, seen.index):
            whole = replace(whole, detail=staircase.chart(seen, part, progress))
        return whole, residual

    def titles(self, scene: Scene) -> tuple[str, ...]:
        return staircase.title(scene), delta.title(scene)

    def needs_levels(self, scene: Scene) -> bool:
        return not scene.pins

    def depends_on(self, seen: Observation, index: int) -> Hashable:
        part = close_up(seen, index)
        return part and (part.low, part.high)

    def first_share(self, seen: Observation | None) -> float:
        # Over many levels the staircases run together, and it is their ΔN that differ.
        return 0.4 if seen and seen.scene.pins and len(seen.shown.kappa) > 300 else 0.525

    def hints(self, scene: Scene, chart: int | None) -> list[str]:
        own = (["Z close-up", "E curve", "t terms"], ["m fit", "I weights"])
        return [] if chart is None else ["←→ cursor", "+- zoom", *own[chart]]


VIEW = Count()
