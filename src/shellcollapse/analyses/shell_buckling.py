"""The lowest buckling modes of a case's shell model, without a path."""

import numpy as np

from shellcollapse._threads import one_thread
from shellcollapse.analyses.collapse import cautions
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.analyses.collapse.summary import measure_of, mode_summary
from shellcollapse.analyses.request import Request
from shellcollapse.imperfections.modes import ModeFinder
from shellcollapse.results.buckling import ShellBuckling
from shellcollapse.results.result import Frame


@one_thread
def shell_modes(request: Request, count: int) -> ShellBuckling:
    shell = shell_for(request)
    finder, mesh = ModeFinder(shell), shell.mesh
    modes, hidden = finder.first(count), finder.hidden()
    warnings = [cautions.hidden_mode(shell, *hidden, next(iter(modes), None))] if hidden else []
    shapes = {
        f"mode_{m.number}": np.ascontiguousarray(m.shape[: len(mesh.points), :3]) for m in modes
    }
    return ShellBuckling(
        measure_of(shell),
        tuple(mode_summary(shell, mode) for mode in modes),
        len(mesh.quads),
        tuple(warnings),
        Frame(mesh.points, mesh.quads, shapes),
    )
