"""The path of a member with one imperfection."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.analyses.collapse.growth import Growth
from shellcollapse.analyses.collapse.mirroring import Guard, HiddenModes, lasting_symmetry
from shellcollapse.analyses.collapse.recording import Recording
from shellcollapse.analyses.collapse.summary import imperfection_summary, load_words
from shellcollapse.analyses.request import Analysis
from shellcollapse.fem.follower import Follower, Limits
from shellcollapse.fem.newton import FULL, ROUGH, Change
from shellcollapse.fem.notices import Note, path_warnings
from shellcollapse.fem.stepping import Target
from shellcollapse.fem.structure import Structure
from shellcollapse.imperfections.component import Variant, displacements
from shellcollapse.members.symmetry import SymmetryOption
from shellcollapse.modelling.resolution import is_fine_at
from shellcollapse.modelling.shell_member import ShellMember
from shellcollapse.modelling.unfolding import Unfolding
from shellcollapse.results.measures import State
from shellcollapse.results.run import Trial


class Trace:
    """Can be summarised at any moment, so that an interrupted path is kept.

    With an `unfolding`, the shell is a part that stands for the whole member; see mirroring.py.
    """

    def __init__(
        self,
        shell: ShellMember,
        variant: Variant,
        residual_stress: Floats | None,
        analysis: Analysis,
        critical: float,
        unfolding: Unfolding | None = None,
        *,
        screening: bool = False,
    ) -> None:
        self.shell, self.variant, self.recording = (
            shell,
            variant,
            Recording(shell, unfolding, frames=not screening),
        )
        gauges, squeezed = self.recording.gauges, np.sign(shell.loading.reference.axial_force)
        ends = {
            "rotation_limit": (gauges.rotation, analysis.max_rotation),
            "shortening_limit": (squeezed * gauges.shortening, analysis.max_shortening),
            "deflection_limit": (gauges.deflection, analysis.max_deflection),
        }
        self._targets = {
            name: Target(Change(w, 0.0), value) for name, (w, value) in ends.items() if value
        }
        self._reached = ""
        model = shell.imperfect_model(displacements(variant, shell.mesh.points))
        moves = model.mesh.points - shell.mesh.points
        self.imperfection = unfolding.moves(moves) if unfolding else moves
        structure = Structure(model, large=True, plastic=True, residual_stress=residual_stress)
        limits = Limits(**{key: getattr(analysis, key) for key in Limits.__dataclass_fields__})
        self.follower = Follower(
            structure,
            limits,
            list(self._targets.values()),
            critical=critical,
            accuracy=ROUGH if screening else FULL,
        )
        self.growth, self._hidden = Growth(), HiddenModes(shell, structure, moves)
        self._guard = Guard(self._hidden, self.follower, critical) if unfolding else None

    def states(self) -> Iterator[State]:
        follower = self.follower
        for found in follower.points():
            point = self._guard.passed(found) if self._guard else found
            crossed = any(event.kind == "walls_cross" for event in follower.events)
            self.recording.add(follower.structure, point, crossed, follower.top)
            if point.state.load_factor <= follower.load_factors[follower.top]:
                self.growth.add(point.state)
            self._reached = next((k for k, t in self._targets.items() if t.reached(point)), "")
            yield self.recording.state(-1)

    @property
    def peak_factor(self) -> float:
        """Infinite if the path has passed no peak."""
        step = self._peak_step
        return math.inf if step is None else self.follower.load_factors[step]

    @property
    def fails_where_coarse(self) -> bool:
        """Long elements are too soft for a slender wall's buckles, and may draw the failure."""
        peaked = math.isfinite(self.peak_factor)
        return peaked and not is_fine_at(self.shell, self.growth.place(self.shell.mesh))

    @cached_property
    def lasting_symmetry(self) -> SymmetryOption:
        """Those of the shell's cuts that the whole member would keep just beyond its peak."""
        peaked = math.isfinite(self.peak_factor)
        return lasting_symmetry(self.shell, self._hidden, self.growth) if peaked else "none"

    @property
    def _peak_step(self) -> int | None:
        return self.follower.peak_step if self.recording.rows else None

    def trial(self) -> Trial:
        follower = self.follower
        ending = self._reached if follower.status == "target" else follower.status or "interrupted"
        status, peak = ending, None
        if (step := self._peak_step) is not None:
            status, peak = "collapsed", self.recording.state(step)
        elif follower.status and follower.unstable_from is not None:
            status = "unstable_branch"
        used = (imperfection_summary(self.shell.proportional, one) for one in self.variant)
        return Trial(status, ending, peak, tuple(used))

    def warnings(self) -> list[str]:
        notices = path_warnings(self.follower, lambda factor: load_words(self.shell, factor))
        if self._guard:
            share = "quarter" if self.shell.symmetry == "quarter" else "half"
            notices.append(
                Note(
                    f"The path was traced on one {share} of the member, because the whole member "
                    "is stable against any loss of that symmetry until after its peak."
                )
            )
        if self._reached and self.follower.peak_step is None:
            key = "max_" + self._reached.removesuffix("_limit")
            notices.append(f"The path ended on the limit {key}, without a peak; raise it.")
        return notices
