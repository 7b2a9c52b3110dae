"""One case from its dimensions to its result."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse._version import __version__
from shellcollapse.analyses.collapse import cautions
from shellcollapse.analyses.collapse.critical import critical_factors, strips_of, symmetry_factors
from shellcollapse.analyses.collapse.preparation import bow_curve, problem_of, shell_for
from shellcollapse.analyses.collapse.recording import COLUMNS
from shellcollapse.analyses.collapse.summary import (
    actions_at,
    buckling_summary,
    comparison_summary,
    section_summary,
)
from shellcollapse.analyses.collapse.tracing import Trace
from shellcollapse.analyses.request import Request
from shellcollapse.design import methods
from shellcollapse.design.resistance import Problem, Resistance
from shellcollapse.errors import AnalysisError
from shellcollapse.fem.threads import one_thread
from shellcollapse.fem.warm_up import warm_up
from shellcollapse.imperfections.modes import SHOWN, Mode, ModeFinder
from shellcollapse.imperfections.residual import residual_stress
from shellcollapse.imperfections.variants import Imperfections, Variant
from shellcollapse.modelling.shell_member import ShellMember
from shellcollapse.results.result import FORMAT_VERSION, Frame, Result, as_columns
from shellcollapse.strips.critical import Strips

_TRIAL_KEYS = ("status", "ended_by", "peak", "imperfections")


class Progress:
    """Hears how a run is going. This one says nothing."""

    def stage(self, text: str) -> None: ...

    def step(self, row: Mapping[str, float], measure: str) -> None: ...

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
    request: Request, finder: ModeFinder, problem: Problem, strips: Strips
) -> tuple[list[Variant], list[str]]:
    """Return the imperfections to run, and the warnings about the model with the first."""
    shell = finder.shell
    if shell.loading != problem.loading:  # a held force grows too in the modes
        problem = replace(problem, loading=shell.loading)
        strips = strips_of(problem)
    critical = critical_factors(problem, strips)
    kinds = cautions.kinds_that_matter(shell, critical)
    variants = Imperfections(
        request.imperfections, finder, strips, kinds, bow_curve(request)
    ).variants(request.analysis.search, request.analysis.combination)
    return variants, cautions.about_the_model(request, shell, variants[0], critical)


def _record(request: Request, shell: ShellMember) -> dict[str, Any]:
    """Return the case, with the mesh that was chosen for it."""
    chosen = {"elements_per_wall": shell.elements_per_wall, "grading": shell.grading}
    return {**request.record, "mesh": request.record["mesh"] | chosen}


class _Run:
    """The stages of a run. Each adds to the summary as soon as it is done."""

    def __init__(self, request: Request, progress: Progress) -> None:
        self.request, self.progress, self.shell = request, progress, shell_for(request)
        self.notices: list[str] = []
        self.summary: dict[str, Any] = {
            "format_version": FORMAT_VERSION,
            "version": __version__,
            "status": None,
            "ended_by": None,
            "measure": self.shell.loading.measure,
            "reference": actions_at(self.shell, 1.0),
            "peak": None,
            "snap_back": False,
            "iterations": 0,
            "warnings": self.notices,
            "events": [],
            "case": _record(request, self.shell),
            "section": section_summary(request.member.section),
            "mesh": {"elements": self.shell.prism.n_elements},
            "buckling": None,
            "imperfections": [],
            "comparison": None,
        }
        self.resistances: Mapping[str, Resistance] = {}
        self.modes: dict[str, Mode] = {}
        self.trace: Trace | None = None

    def go(self) -> None:
        request, shell, problem = self.request, self.shell, problem_of(self.request)
        warm_up(
            lambda: self.progress.stage(
                "Compiling the solver; this is done once and takes about half a minute"
            )
        )
        self._mesh()
        residual, notices = residual_stress(request.residual_stress, shell)
        self.notices += notices
        strips = strips_of(problem)
        self.summary["comparison"] = methods.overview(problem, strips)
        self.summary["comparison"]["critical_factors"] |= symmetry_factors(problem, strips)
        self.resistances = methods.resistances(problem, request.methods, strips)
        variants, notices = variants_of(request, self._buckle(), problem, strips)
        self.notices += notices
        self._trace_all(variants, residual)

    def _mesh(self) -> None:
        self.progress.stage("Meshing")
        failure = self.shell.gmsh_failure
        self.summary["mesh"] = {
            "elements": len(self.shell.mesh.quads),
            "steel_ratio": cautions.steel_ratio(self.shell),
            "mesher": "direct" if failure else "gmsh",
        }
        if failure:
            self.progress.notice(f"Gmsh cannot load ({failure}); built the same grid directly.")

    def _buckle(self) -> ModeFinder:
        shell = self.shell.proportional
        self.progress.stage(f"Finding the buckling modes of {len(shell.mesh.quads):,} elements")
        finder = ModeFinder(shell)
        modes, hidden = finder.first(SHOWN), finder.hidden()
        self.modes = {f"mode_{mode.number}": mode for mode in modes}
        self.summary["buckling"] = buckling_summary(shell, modes, hidden)
        if hidden:
            self.modes["mode_hidden"] = hidden[0]
            self.notices.append(cautions.hidden_mode(shell, *hidden, next(iter(modes), None)))
        return finder

    def _trace_all(self, variants: Sequence[Variant], residual: Floats | None) -> None:
        """Trace each variant, and keep the one with the lowest peak."""
        trials: list[dict[str, Any]] = []
        worst, lowest, measure = None, math.inf, self.summary["measure"]
        critical = self.modes["mode_1"].factor if "mode_1" in self.modes else math.inf
        if len(variants) > 1:
            self.summary["search"] = {"trials": trials, "spread": None}
        for number, variant in enumerate(variants, start=1):
            self.progress.stage(
                "Tracing the path" + f" {number} of {len(variants)}" * (len(variants) > 1)
            )
            self.trace = trace = Trace(
                self.shell, variant, residual, self.request.analysis, critical
            )
            self.summary["mesh"]["unknowns"] = trace.follower.structure.layout.size
            try:
                for row in trace.rows():
                    self.progress.step(row, measure)
            finally:
                self.summary["iterations"] += trace.follower.corrector.iterations
            found = trace.summary()
            trials.append({key: found[key] for key in _TRIAL_KEYS})
            peak = found["peak"][measure] if found["peak"] else math.inf
            if worst is None or peak < lowest:
                worst, lowest = trace, peak
        self.trace = worst
        peaks = [trial["peak"][measure] for trial in trials if trial["peak"]]
        if len(variants) > 1 and peaks:
            self.summary["search"]["spread"] = max(peaks) / min(peaks) - 1.0
        if 0 < len(peaks) < len(trials):
            self.notices.append(
                f"{len(trials) - len(peaks)} of {len(trials)} imperfections gave no peak, so the "
                "lowest of the others may not be the worst."
            )

    def result(self, ending: str | None = None, reason: str = "") -> Result:
        summary, trace = self.summary, self.trace
        rows = trace.recording.rows if trace else []
        if trace and rows:
            summary |= trace.summary()
            self.notices += trace.warnings()
        elif trace:
            summary["imperfections"] = trace.summary()["imperfections"]
        if ending:
            summary |= {"status": ending, "ended_by": ending, "peak": None}
            self.notices.append(reason)
        if summary["comparison"] is not None:
            summary["comparison"]["methods"] = comparison_summary(
                self.resistances, summary["measure"], summary["peak"]
            )
        frames = trace.recording.frames if trace else {}
        return Result(summary, as_columns(rows, COLUMNS), frames, self._shapes())

    def _shapes(self) -> Frame | None:
        if self.trace is None:
            return None
        mesh, fields = self.shell.mesh, {"imperfection": self.trace.imperfection}
        for name, mode in self.modes.items():
            fields[name] = mode.shape[: len(mesh.points), :3].astype(np.float32)
        return Frame(mesh.points, mesh.quads, fields)
