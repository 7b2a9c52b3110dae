"""Finding the imperfections that make a member weakest."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from shellcollapse._arrays import Floats
from shellcollapse.analyses.collapse.mirroring import SymmetryLostError, unfolding_for
from shellcollapse.analyses.collapse.progress import Progress
from shellcollapse.analyses.collapse.summary import measure_of
from shellcollapse.analyses.collapse.tracing import Trace
from shellcollapse.analyses.request import Request
from shellcollapse.imperfections.choices import Choice
from shellcollapse.imperfections.component import Variant
from shellcollapse.imperfections.likeness import Likeness
from shellcollapse.imperfections.residual import residual_stress
from shellcollapse.imperfections.variants import Trials, every, leading
from shellcollapse.members.symmetry import SymmetryOption
from shellcollapse.modelling.shell_member import ShellMember
from shellcollapse.results.run import Search, Trial

_JUST_PAST = 0.99  # of the peak: where a screening run stops
_DOUBTFUL = 0.9  # a peak this far below all the others is followed this far down


class Tracer:
    """Traces variants on one mesh, and remembers how each did.

    A screening run stops just past its peak, keeps no frames, and models only as much of the
    member as its symmetry and the variant's leave.
    """

    def __init__(
        self,
        request: Request,
        shell: ShellMember,
        likeness: Likeness,
        progress: Progress,
        *,
        screening: bool,
    ) -> None:
        self._request, self.shell, self._likeness = request, shell, likeness
        self._progress, self._screening = progress, screening
        self._parts: dict[str, tuple[ShellMember, Floats | None]] = {}
        self.trials: list[Trial] = []
        self.iterations = 0
        self.critical = math.inf
        self.stand_in: Callable[[Variant], SymmetryOption] = lambda _: "none"
        """Gives the part to trace in place of a whole member, while that has the same path."""
        self.latest: Trace | None = None
        self.weakest: Trace | None = None
        self._peaks: list[float] = []
        self._traces: list[Trace] = []

    def strength(self, variant: Variant, stage: str = "") -> float:
        """Return the peak load factor, or infinity if there is no peak."""
        count, stand_in = len(self.trials) + 1, self.stand_in(variant)
        doing = "Screening imperfections" if self._screening else "Tracing the path"
        self._progress.stage(stage or doing + f", trial {count}" * (count > 1 or self._screening))
        trace = self._on_part(variant, stand_in) or self._run(variant, _JUST_PAST)
        if self._screening and trace.peak_factor < _DOUBTFUL * min(self._peaks, default=0.0):
            trace = self._run(variant, _DOUBTFUL)  # the load may recover, after a change of waves
        self.trials.append(trace.trial())
        if self._screening:
            self._traces.append(trace)
        if self.weakest is None or trace.peak_factor < (1.0 - 1e-5) * self.weakest.peak_factor:
            self.weakest = trace
        self._peaks += [trace.peak_factor] * math.isfinite(trace.peak_factor)
        return trace.peak_factor

    def trace_of(self, variant: Variant) -> Trace:
        """Return a variant's screening run, or that of its like; make it if there is none."""
        for trace in self._traces:
            if self._likeness.equal(variant, trace.variant):
                return trace
        self.strength(variant, "Estimating the mesh error on a coarser mesh")
        return self._traces[-1]

    def search(self) -> Search | None:
        if len(self.trials) < 2:
            return None
        spread = max(self._peaks) / min(self._peaks) - 1.0 if self._peaks else None
        return Search(
            tuple(self.trials), spread, self.shell.density.per_wall if self._screening else None
        )

    def warnings(self) -> list[str]:
        """A trial that ran on to a limit of strain or motion is stronger; any other is unknown."""
        lost = sum(
            trial.status in ("not_converged", "unstable_branch", "step_limit")
            for trial in self.trials
        )
        text = (
            f"{lost} of {len(self.trials)} imperfections gave no peak, so the lowest of the others "
            "may not be the worst. --search tries them on the full mesh."
        )
        return [text] * bool(lost and self._peaks)

    def _on_part(self, variant: Variant, stand_in: SymmetryOption) -> Trace | None:
        """Return None if that part does not have the whole member's path after all."""
        try:
            return self._run(variant, _JUST_PAST, stand_in)
        except SymmetryLostError:
            self.latest = None
            self._progress.stage("The member loses its symmetry; tracing the whole of it")
            return None

    def _run(
        self, variant: Variant, screening_stop: float, stand_in: SymmetryOption = "none"
    ) -> Trace:
        self.latest = trace = self._trace(variant, screening_stop, stand_in)
        try:
            for state in trace.states():
                if not self._screening:
                    self._progress.step(state, measure_of(self.shell))
        finally:
            self.iterations += trace.follower.corrector.iterations
        return trace

    def _trace(self, variant: Variant, screening_stop: float, stand_in: SymmetryOption) -> Trace:
        analysis, symmetry = self._request.analysis, self.shell.symmetry
        if self._screening:
            analysis = replace(analysis, stop_below_peak=screening_stop)
            symmetry = self._likeness.symmetry(variant) if symmetry == "none" else symmetry
        unfolding = None if stand_in == "none" else unfolding_for(self._part(stand_in)[0], variant)
        part, residual = self._part(stand_in if unfolding else symmetry)
        given = (part, variant, residual, analysis, self.critical, unfolding)
        return Trace(*given, screening=self._screening)

    def _part(self, symmetry: SymmetryOption) -> tuple[ShellMember, Floats | None]:
        """Return a part of the mesh, and its residual stresses."""
        if symmetry not in self._parts:
            part = self.shell.cut(symmetry)
            self._parts[symmetry] = part, residual_stress(self._request.residual_stress, part)[0]
        return self._parts[symmetry]


def worst_of(
    request: Request,
    choices: Sequence[Choice],
    likeness: Likeness,
    strength: Callable[[Variant], float],
) -> Variant:
    """Try what the request asks: its own imperfections, a short search, or every combination."""
    trials, search = Trials(strength, likeness), request.analysis.search
    worst: Variant = [choice[0] for choice in choices]
    if search:
        worst = (
            trials.weakest(every(choices))[0]
            if request.automatic
            else trials.signs_then_competitors(choices)
        )
    elif request.automatic or request.analysis.combination == "sum":
        worst = trials.search(choices, [one.origin.mode == "auto" for one in worst])
    if request.analysis.combination == "annex_c":
        return trials.weakest(leading(worst))[0]
    return worst
