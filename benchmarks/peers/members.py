"""A beam, a column and a plate girder in CalculiX, with its best element on its own best mesh.

`run(name)` returns CalculiX's peak and wall time for `CASES[name]`. To repeat the mesh study:

    python -m benchmarks.peers.members NAME PER_WALL LENGTH LAYERS
"""

import sys
from dataclasses import dataclass, replace
from pathlib import Path

from benchmarks.peers import quadratic
from benchmarks.peers.calculix import solve
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.analyses.export import export_job
from shellcollapse.api.loading import load_case
from shellcollapse.decks.job import Job
from shellcollapse.modelling.options import Density

_FOLDER = Path(__file__).parents[1] / "data" / "peers"
CASES = {name: _FOLDER / f"{name}.toml" for name in ("beam", "column", "girder")}


@dataclass(frozen=True)
class Grid:
    """Elements across the widest wall, their length in mm, and their layers."""

    per_wall: int
    length: float
    layers: int


@dataclass(frozen=True)
class Peak:
    """The load factor is that of `peak.load_factor`. The time is of the ccx process alone."""

    load_factor: float
    seconds: float
    iterations: int
    elements: int


BEST = {"beam": Grid(1, 500.0, 1), "column": Grid(4, 38.0, 1), "girder": Grid(16, 25.0, 1)}
# DRIVE's motion just past the peak, and the increments that lead there.
_ENDS = {"beam": (0.0153, 9), "column": (0.765, 9), "girder": (1.98, 9)}


def run(name: str, grid: Grid | None = None) -> Peak:
    grid = grid or BEST[name]
    job = peer_job(name, grid)
    seconds, iterations, _, factors = solve(job, quadratic.deck(job, grid.layers))
    if factors[-1] >= factors.max():
        raise RuntimeError(f"CalculiX's {name} has not passed its peak: {factors[-3:]}")
    return Peak(float(factors.max()), seconds, iterations, len(job.model.mesh.quads))


def peer_job(name: str, grid: Grid) -> Job:
    """Return the case, with the imperfection of our default run, on an even grid."""
    request, (end, increments) = load_case(CASES[name]).request(), _ENDS[name]
    ours = shell_for(request)
    density = Density(grid.per_wall, 1.0, grid.length, grid.length)
    job = export_job(request, replace(ours, density=density))[0]
    increment = end / increments / job.elastic_motion
    return replace(job, stop=replace(job.stop, value=end), increment=increment)


if __name__ == "__main__":
    print(run(sys.argv[1], Grid(int(sys.argv[2]), float(sys.argv[3]), int(sys.argv[4]))))
