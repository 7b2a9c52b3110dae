"""One case from its dimensions to its result."""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from shellcollapse._threads import one_thread
from shellcollapse.analyses.collapse import cautions
from shellcollapse.analyses.collapse.critical import beside_a_shell
from shellcollapse.analyses.collapse.ductility import rotation_capacity
from shellcollapse.analyses.collapse.duration import long_run_notice
from shellcollapse.analyses.collapse.failure import failure_mode
from shellcollapse.analyses.collapse.fasteners import largest_forces
from shellcollapse.analyses.collapse.planning import Plan
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.analyses.collapse.progress import Progress
from shellcollapse.analyses.collapse.recording import COLUMNS
from shellcollapse.analyses.collapse.searching import Tracer, worst_of
from shellcollapse.analyses.collapse.summary import (
    buckling_summary,
    events_summary,
    loads_at,
    measure_of,
    snaps_back,
)
from shellcollapse.analyses.collapse.tracing import Trace
from shellcollapse.analyses.comparison import compared
from shellcollapse.analyses.request import Request
from shellcollapse.errors import AnalysisError, KeyedError
from shellcollapse.fem.notices import Note
from shellcollapse.fem.warm_up import warm_up
from shellcollapse.imperfections.component import Variant
from shellcollapse.imperfections.modes import SHOWN, Mode, ModeFinder
from shellcollapse.imperfections.residual import residual_stress
from shellcollapse.modelling import resolution
from shellcollapse.results.codec import to_json
from shellcollapse.results.design import Overview, Prediction
from shellcollapse.results.result import Frame, Result, as_columns
from shellcollapse.results.run import GrossSection, MeshSize, RunRecord
from shellcollapse.sections.properties import properties

_AIM, _FINER = 0.02, 1.5  # a default mesh with a larger error is refined once, by this ratio
_ORDER = 2.0  # at which the peak converges with the size of the elements


@one_thread
def analyse(
    request: Request,
    progress: Progress | None = None,
    plan: Plan | None = None,
    per_wall: int | None = None,
) -> Result:
    """Run a case. After Ctrl-C or a failed analysis, the result holds what was found so far.

    Runs on several meshes, each with its own `per_wall`, may share a plan that screens.
    """
    progress = progress or Progress()
    run = _Run(plan or Plan(request, shell_for(request), progress), progress, per_wall)
    try:
        run.go()
    except KeyboardInterrupt:
        run.keep_the_weakest()
        return run.result("interrupted", "The run was interrupted; the path so far is kept.")
    except AnalysisError as error:
        return run.result("failed", str(error))
    return run.result()


class _Run:
    """The stages of a run. Each adds to the record as soon as it is done."""

    def __init__(self, plan: Plan, progress: Progress, per_wall: int | None) -> None:
        self.plan, self.request, self.progress, self.per_wall = (
            plan,
            plan.request,
            progress,
            per_wall,
        )
        self.shell, member = plan.even, plan.request.member
        self.notices: list[str] = []
        self.record = RunRecord(
            status="running",
            ended_by="running",
            measure=measure_of(self.shell),
            reference=loads_at(self.shell, 1.0),
            case=self.request.record,
            basis=self.request.analysis.basis,
            member=member,
            section=GrossSection(properties(member.section), member.section),
            mesh=MeshSize(self.shell.prism.n_elements),
        )
        self.overview: Overview | None = None
        self.predictions: Mapping[str, Prediction] = {}
        self.modes: dict[str, Mode] = {}
        self.tracer: Tracer | None = None
        self.trace: Trace | None = None

    def go(self) -> None:
        plan = self.plan
        if notice := long_run_notice(self.request, plan.even):
            self.progress.notice(notice)
        warm_up(
            lambda: self.progress.stage(
                "Compiling the solver; this is done once and takes about half a minute"
            )
        )
        self._compare()
        self.shell = plan.shell()
        if self.per_wall:
            self.shell = resolution.scaled(self.shell, self.per_wall)
        self._solve(plan.coarse.trace_of)
        if self.trace and self.trace.fails_where_coarse:
            self.progress.stage("The member fails where the mesh is coarse; refining it all along")
            self.shell, self.notices, self.trace = resolution.evened(self.shell), [], None
            self._solve(plan.coarse.trace_of)
        error, first = self.record.mesh.error_estimate or 0.0, self.trace
        if (
            first
            and abs(error) > _AIM
            and not (self.per_wall or plan.request.mesh.elements_per_wall)
        ):
            finer = resolution.scaled(self.shell, math.ceil(_FINER * self.shell.density.per_wall))
            with suppress(KeyedError):  # which says that it is too large
                resolution.check(finer)
                self.progress.stage(f"Refining a mesh that is about {abs(error):.0%} out")
                self.shell, self.notices, self.trace = finer, [], None
                self._solve(lambda _: first, first.variant)

    def _solve(self, coarser: Callable[[Variant], Trace], variant: Variant | None = None) -> None:
        """`coarser` gives a variant's path on a coarser mesh, for the estimate of the error."""
        self._mesh()
        self.notices += residual_stress(self.request.residual_stress, self.shell)[1]
        self._buckle()
        trace = self._trace(variant or (self.plan.screened.variant if self.plan.screens else None))
        if math.isfinite(trace.peak_factor):
            error = _mesh_error(trace, coarser(trace.variant))
            self.record = replace(self.record, mesh=replace(self.record.mesh, error_estimate=error))

    def _compare(self) -> None:
        self.overview, self.predictions = beside_a_shell(self.request, self.plan.strips)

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

    def _buckle(self) -> None:
        shell = self.shell.proportional
        self.progress.stage(f"Finding the buckling modes of {len(shell.mesh.quads):,} elements")
        finder = (
            self.plan.sources.finder(shell.symmetry)
            if self.shell is self.plan.even and not self.plan.screens
            else ModeFinder(shell)
        )
        modes, hidden = finder.first(SHOWN, self.plan.lowest_factor), finder.hidden()
        self.modes = {f"mode_{mode.number}": mode for mode in modes}
        self.record = replace(self.record, buckling=buckling_summary(shell, modes, hidden))
        if hidden:
            self.modes["mode_hidden"] = hidden[0]
            self.notices.append(cautions.hidden_mode(shell, *hidden, next(iter(modes), None)))

    def _trace(self, variant: Variant | None) -> Trace:
        """Trace this variant, or else those that the case asks for; return the weakest."""
        plan = self.plan
        self.tracer = tracer = Tracer(
            self.request, self.shell, plan.likeness, self.progress, screening=False
        )
        tracer.critical = self.modes["mode_1"].factor if "mode_1" in self.modes else math.inf
        tracer.stand_in = plan.stand_in
        if variant is not None:
            tracer.strength(variant)
        else:
            worst_of(self.request, plan.choices, plan.likeness, tracer.strength)
        self.trace = trace = tracer.weakest
        assert trace is not None
        searched = plan.coarse if plan.screens else tracer
        self.record = replace(self.record, search=searched.search() or self.record.search)
        self.notices += (
            cautions.about_the_model(plan, self.shell, trace.variant) + searched.warnings()
        )
        return trace

    def keep_the_weakest(self) -> None:
        """After an interrupt, keep the lowest peak that has been passed, if there is one."""
        if self.trace or not self.tracer:
            return
        traces = filter(None, (self.tracer.weakest, self.tracer.latest))
        trace = min(traces, key=lambda one: one.peak_factor, default=None)
        if trace is None or math.isinf(trace.peak_factor):
            return
        self.trace, analysis = trace, self.request.analysis
        self.notices += cautions.about_the_model(self.plan, self.shell, trace.variant)
        if self.plan.screens:
            self.notices += self.plan.coarse.warnings()
        elif analysis.search or self.request.automatic or analysis.combination == "annex_c":
            self.notices.append("Not every imperfection was tried, so a lower peak may exist.")

    def result(self, ending: str | None = None, reason: str = "") -> Result:
        record, density = self.record, self.shell.density
        trace = self.trace or (self.tracer and self.tracer.latest)
        rows = trace.recording.rows if trace else []
        chosen = {
            "elements_per_wall": density.per_wall,
            "grading": density.grading,
            "element": self.shell.element,
        }
        record = replace(record, case={**record.case, "mesh": record.case["mesh"] | chosen})
        if trace and self.tracer:
            mesh = replace(record.mesh, unknowns=trace.follower.structure.layout.size)
            record = replace(
                record, mesh=mesh, iterations=self.tracer.iterations, **vars(trace.trial())
            )
        if trace and rows:
            events = events_summary(self.shell, trace.follower)
            record = replace(record, events=events, snap_back=snaps_back(rows, record.measure))
            self.notices += trace.warnings()
        if ending:
            kept = record.peak if ending == "interrupted" else None
            record = replace(record, status=record.status if kept else ending, peak=kept)
            record = replace(record, ended_by=ending)
            self.notices.append(Note(reason) if kept else reason)
        if self.overview:
            codes = compared(self.overview, self.predictions, record.measure, record.strength)
            record = replace(record, comparison=codes)
        columns = as_columns(rows, list(dict.fromkeys((*COLUMNS, record.measure.name))))
        if trace and record.peak:
            mode, ductility = (
                failure_mode(trace.shell, trace.growth),
                rotation_capacity(record.member, columns),
            )
            record = replace(record, failure_mode=mode, rotation_capacity=ductility)
            if record.member.fasteners:
                forces = largest_forces(trace.shell, trace.follower.structure, trace.growth.peak)
                record = replace(record, fasteners=forces)
        summary = to_json(cautions.filed(record, [*self.notices, *cautions.about_the_peak(record)]))
        frames = trace.recording.frames if trace else {}
        return Result(summary, columns, frames, self._shapes(trace) if trace else None)

    def _shapes(self, trace: Trace) -> Frame:
        mesh, fields = self.shell.mesh, {"imperfection": trace.imperfection}
        for name, mode in self.modes.items():
            fields[name] = mode.shape[: len(mesh.points), :3].astype(np.float32)
        return Frame(mesh.points, mesh.quads, fields)


def _mesh_error(fine: Trace, coarse: Trace) -> float | None:
    """Return the share by which a peak is above the converged one, by Richardson's rule."""
    ratio = fine.shell.density.per_wall / coarse.shell.density.per_wall
    if ratio < 1.2 or not math.isfinite(coarse.peak_factor):
        return None
    return float((coarse.peak_factor / fine.peak_factor - 1.0) / (ratio**_ORDER - 1.0))
