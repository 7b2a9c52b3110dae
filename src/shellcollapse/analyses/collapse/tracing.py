"""The path of a member with one imperfection."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.analyses.collapse.cautions import load_words
from shellcollapse.analyses.collapse.recording import (
    Recording,
    rotation_weights,
    shortening_weights,
)
from shellcollapse.analyses.collapse.summary import imperfection_summary, path_summary
from shellcollapse.analyses.request import Analysis
from shellcollapse.fem.follower import Follower, Limits
from shellcollapse.fem.newton import Change
from shellcollapse.fem.notices import path_warnings
from shellcollapse.fem.stepping import Target
from shellcollapse.fem.structure import Structure
from shellcollapse.imperfections.variants import Variant
from shellcollapse.modelling.shell_member import ShellMember


class Trace:
    """Can be summarised at any moment, so that an interrupted path is kept."""

    def __init__(
        self,
        shell: ShellMember,
        variant: Variant,
        residual_stress: Floats | None,
        analysis: Analysis,
        critical: float,
    ) -> None:
        self.shell, self.variant, self.recording = shell, variant, Recording(shell)
        self.imperfection = np.zeros_like(shell.mesh.points)
        for component in variant:
            self.imperfection += component.amplitude * component.shape
        ends = {
            "rotation_limit": (rotation_weights(shell), analysis.max_rotation),
            "shortening_limit": (shortening_weights(shell), analysis.max_shortening),
        }
        self._targets = {
            name: Target(Change(w, 0.0), value) for name, (w, value) in ends.items() if value
        }
        self._reached = ""
        model = shell.imperfect_model(self.imperfection)
        structure = Structure(model, large=True, plastic=True, residual_stress=residual_stress)
        limits = Limits(**{key: getattr(analysis, key) for key in Limits.__dataclass_fields__})
        self.follower = Follower(structure, limits, list(self._targets.values()), critical=critical)

    def rows(self) -> Iterator[Mapping[str, float]]:
        follower = self.follower
        for point in follower.points():
            crossed = any(event.kind == "walls_cross" for event in follower.events)
            self.recording.add(follower.structure, point, crossed)
            self._reached = next((k for k, t in self._targets.items() if t.reached(point)), "")
            yield self.recording.rows[-1]

    def summary(self) -> dict[str, Any]:
        used = [imperfection_summary(self.shell.proportional, one) for one in self.variant]
        found = path_summary(self.shell, self.follower, self.recording.rows, self._reached)
        return found | {"imperfections": used}

    def warnings(self) -> list[str]:
        notices = path_warnings(self.follower, lambda factor: load_words(self.shell, factor))
        if self._reached and self.follower.peak_step is None:
            key = "max_" + self._reached.removesuffix("_limit")
            notices.append(f"The path ended on the limit {key}, without a peak.")
        return notices
