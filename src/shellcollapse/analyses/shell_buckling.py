"""The lowest buckling modes of a case's shell model, without a path."""

from typing import Any

import numpy as np

from shellcollapse.analyses.collapse import cautions
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.analyses.collapse.summary import mode_summary
from shellcollapse.analyses.request import Request
from shellcollapse.fem.threads import one_thread
from shellcollapse.imperfections.modes import ModeFinder
from shellcollapse.results.codec import to_json
from shellcollapse.results.result import Frame


@one_thread
def shell_modes(request: Request, count: int) -> tuple[dict[str, Any], Frame]:
    """Return the modes' loads and kinds with any warnings, and the mesh with their shapes."""
    shell = shell_for(request)
    finder, mesh = ModeFinder(shell), shell.mesh
    modes, hidden = finder.first(count), finder.hidden()
    summary = {
        "measure": shell.loading.measure,
        "modes": [to_json(mode_summary(shell, mode)) for mode in modes],
        "elements": len(mesh.quads),
        "warnings": [cautions.hidden_mode(shell, *hidden, next(iter(modes), None))]
        if hidden
        else [],
    }
    shapes = {
        f"mode_{m.number}": np.ascontiguousarray(m.shape[: len(mesh.points), :3]) for m in modes
    }
    return summary, Frame(mesh.points, mesh.quads, shapes)
