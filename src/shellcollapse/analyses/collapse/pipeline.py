"""One case from its dimensions to its result."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.analyses.collapse import cautions
from shellcollapse.analyses.collapse.critical import critical_factors, symmetry_factors
from shellcollapse.analyses.collapse.preparation import bow_curve, shell_for
from shellcollapse.analyses.collapse.recording import COLUMNS
from shellcollapse.analyses.collapse.summary import (
    buckling_summary,
    events_summary,
    loads_at,
    measure_of,
    snaps_back,
)
from shellcollapse.analyses.collapse.tracing import Trace
from shellcollapse.analyses.comparison import compared, predictions
from shellcollapse.analyses.request import Request
from shellcollapse.design import methods
from shellcollapse.errors import AnalysisError
from shellcollapse.fem.threads import one_thread
from shellcollapse.fem.warm_up import warm_up
from shellcollapse.imperfections.modes import SHOWN, Mode, ModeFinder
from shellcollapse.imperfections.residual import residual_stress
from shellcollapse.imperfections.variants import Imperfections, Variant
from shellcollapse.members.strips import strips_of
from shellcollapse.modelling.shell_member import ShellMember
from shellcollapse.results.codec import to_json
from shellcollapse.results.design import Overview, Prediction
from shellcollapse.results.measures import Measure, State
from shellcollapse.results.result import Frame, Result, as_columns
from shellcollapse.results.run import CaseTables, GrossSection, MeshSize, RunRecord, Search, Trial
from shellcollapse.sections.properties import properties
from shellcollapse.strips.critical import Strips


class Progress:
    """Hears how a run is going. This one says nothing."""

    def stage(self, text: str) -> None: ...

    def step(self, state: State, measure: Measure) -> None: ...

    def notice(self, text: str) -> None: ...


@one_thread
def analyse(request: Request, progress: Progress | None = None) -> Result:
    """Run a case. After Ctrl-C or a failed analysis, the result holds what was found so far."""
    run = _Run(request, progress or Progress())
    try:
        run.go()
    except KeyboardInterrupt:
        return run.result("interrupted", "The run was interrupted; the path so far is kept.")
    except AnalysisError as error:
        return run.result("failed", str(error))
    return run.result()


def variants_of(
    request: Request, finder: ModeFinder, strips: Strips
) -> tuple[list[Variant], list[str]]:
    """Return the imperfections to run, and the warnings about the model with the first."""
    shell, member = finder.shell, request.member
    if shell.loading != member.loading:  # a held force grows too in the modes
        member = replace(member, loading=shell.loading)
        strips = strips_of(shell.member)
    critical = critical_factors(member, strips)
    kinds = cautions.kinds_that_matter(shell, critical)
    variants = Imperfections(
        request.imperfections, finder, strips, kinds, bow_curve(request)
    ).variants(request.analysis.search, request.analysis.combination)
    return variants, cautions.about_the_model(request, shell, variants[0], critical)


def _case(request: Request, shell: ShellMember) -> CaseTables:
    """Return the case, with the mesh that was chosen for it."""
    chosen = {"elements_per_wall": shell.elements_per_wall, "grading": shell.grading}
    return {**request.record, "mesh": request.record["mesh"] | chosen}


class _Run:
    """The stages of a run. Each adds to the record as soon as it is done."""

    def __init__(self, request: Request, progress: Progress) -> None:
        self.request, self.progress, self.shell = request, progress, shell_for(request)
        self.notices: list[str] = []
        section = request.member.section
        self.record = RunRecord(
            status="running",
            ended_by="running",
            measure=measure_of(self.shell),
            reference=loads_at(self.shell, 1.0),
            case=_case(request, self.shell),
            member=request.member,
            section=GrossSection(properties(section), section),
            mesh=MeshSize(self.shell.prism.n_elements),
        )
        self.overview: Overview | None = None
        self.predictions: Mapping[str, Prediction] = {}
        self.modes: dict[str, Mode] = {}
        self.trace: Trace | None = None

    def go(self) -> None:
        request, shell, member = self.request, self.shell, self.request.member
        warm_up(
            lambda: self.progress.stage(
                "Compiling the solver; this is done once and takes about half a minute"
            )
        )
        self._mesh()
        residual, notices = residual_stress(request.residual_stress, shell)
        self.notices += notices
        strips = strips_of(request.member)
        overview = Overview(**vars(methods.overview(member, request.design, strips)))
        factors = {**overview.critical_factors, **symmetry_factors(member, strips)}
        self.overview = replace(overview, critical_factors=factors)
        self.predictions = predictions(
            methods.resistances(member, request.design, request.methods, strips)
        )
        variants, notices = variants_of(request, self._buckle(), strips)
        self.notices += notices
        self._trace_all(variants, residual)

    def _mesh(self) -> None:
        self.progress.stage("Meshing")
        failure = self.shell.gmsh_failure
        size = MeshSize(
            len(self.shell.mesh.quads),
            cautions.steel_ratio(self.shell),
            "direct" if failure else "gmsh",
        )
        self.record = replace(self.record, mesh=size)
        if failure:
            self.progress.notice(f"Gmsh cannot load ({failure}); built the same grid directly.")

    def _buckle(self) -> ModeFinder:
        shell = self.shell.proportional
        self.progress.stage(f"Finding the buckling modes of {len(shell.mesh.quads):,} elements")
        finder = ModeFinder(shell)
        modes, hidden = finder.first(SHOWN), finder.hidden()
        self.modes = {f"mode_{mode.number}": mode for mode in modes}
        self.record = replace(self.record, buckling=buckling_summary(shell, modes, hidden))
        if hidden:
            self.modes["mode_hidden"] = hidden[0]
            self.notices.append(cautions.hidden_mode(shell, *hidden, next(iter(modes), None)))
        return finder

    def _trace_all(self, variants: Sequence[Variant], residual: Floats | None) -> None:
        """Trace each variant, and keep the one with the lowest peak."""
        trials: list[Trial] = []
        peaks: list[float] = []
        worst, several = None, len(variants) > 1
        if several:
            self.record = replace(self.record, search=Search())
        for number, variant in enumerate(variants, start=1):
            self.progress.stage("Tracing the path" + f" {number} of {len(variants)}" * several)
            trials.append(trial := self._trace(variant, residual))
            peak = self.record.measure.of(trial.peak.loads) if trial.peak else math.inf
            if worst is None or peak < min(peaks, default=math.inf):
                worst = self.trace
            if trial.peak:
                peaks.append(peak)
            if several:
                done = peaks and number == len(variants)
                spread = max(peaks) / min(peaks) - 1.0 if done else None
                self.record = replace(self.record, search=Search(tuple(trials), spread))
        self.trace = worst
        if 0 < len(peaks) < len(trials):
            self.notices.append(
                f"{len(trials) - len(peaks)} of {len(trials)} imperfections gave no peak, so the "
                "lowest of the others may not be the worst."
            )

    def _trace(self, variant: Variant, residual: Floats | None) -> Trial:
        critical = self.modes["mode_1"].factor if "mode_1" in self.modes else math.inf
        self.trace = trace = Trace(self.shell, variant, residual, self.request.analysis, critical)
        record, follower = self.record, trace.follower
        try:
            for state in trace.states():
                self.progress.step(state, record.measure)
        finally:
            self.record = replace(
                record,
                mesh=replace(record.mesh, unknowns=follower.structure.layout.size),
                iterations=record.iterations + follower.corrector.iterations,
            )
        return trace.trial()

    def result(self, ending: str | None = None, reason: str = "") -> Result:
        record, trace = self.record, self.trace
        rows = trace.recording.rows if trace else []
        if trace:
            record = replace(record, **vars(trace.trial()))
        if trace and rows:
            events = events_summary(self.shell, trace.follower)
            record = replace(record, events=events, snap_back=snaps_back(rows, record.measure))
            self.notices += trace.warnings()
        if ending:
            record = replace(record, status=ending, ended_by=ending, peak=None)
            self.notices.append(reason)
        if self.overview:
            codes = compared(self.overview, self.predictions, record.measure, record.strength)
            record = replace(record, comparison=codes)
        summary = to_json(replace(record, warnings=tuple(self.notices)))
        frames = trace.recording.frames if trace else {}
        return Result(summary, as_columns(rows, COLUMNS), frames, self._shapes())

    def _shapes(self) -> Frame | None:
        if self.trace is None:
            return None
        mesh, fields = self.shell.mesh, {"imperfection": self.trace.imperfection}
        for name, mode in self.modes.items():
            fields[name] = mode.shape[: len(mesh.points), :3].astype(np.float32)
        return Frame(mesh.points, mesh.quads, fields)
