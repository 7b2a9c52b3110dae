"""How far the default mesh's peak is from the converged one: python -m benchmarks.mesh_error

The members are the sweep's first lozenges and mixed members, cut to a length of 800 mm, which
makes the finer meshes affordable.
"""

import argparse
import math
from dataclasses import dataclass, replace

from benchmarks.random_members import Case, random_lozenge, random_member
from shellcollapse.analyses.collapse.convergence import extrapolate
from shellcollapse.analyses.collapse.pipeline import analyse
from shellcollapse.analyses.collapse.planning import Plan
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.analyses.collapse.progress import Progress
from shellcollapse.analyses.collapse.searching import Tracer
from shellcollapse.api.loading import load_case
from shellcollapse.modelling import resolution


@dataclass(frozen=True)
class MeshError:
    per_wall: int
    estimated: float | None
    over_finest: float
    over_extrapolated: float

    def __str__(self) -> str:
        estimate = "none" if self.estimated is None else f"{self.estimated:+.1%}"
        return (
            f"{self.per_wall} a wall: {self.over_finest:+.1%} over twice as fine, "
            f"{self.over_extrapolated:+.1%} over the extrapolation; the run estimates {estimate}"
        )


def mesh_error(case: Case) -> MeshError | None:
    """Refine the default mesh everywhere, with the run's own imperfections and any symmetry."""
    request = load_case(case, {"analysis.stop_below_peak": 0.99}).request()
    plan = Plan(request, shell_for(request), Progress())
    record = analyse(request, None, plan).record
    if record.peak is None:
        return None
    variant = plan.screened.variant if plan.screens else [choice[0] for choice in plan.choices]
    shell = plan.shell()
    if shell.symmetry == "none":
        shell = replace(shell, symmetry=plan.likeness.symmetry(variant))
    counts, peaks = [record.case["mesh"]["elements_per_wall"]], [record.peak.load_factor]
    for ratio in (1.5, 2.0):
        counts.append(round(ratio * counts[0]))
        finer = replace(resolution.scaled(shell, counts[-1]), gmsh=False)
        peaks.append(
            Tracer(request, finer, plan.likeness, Progress(), screening=False).strength(variant)
        )
    if not all(map(math.isfinite, peaks)):
        return None
    limit = extrapolate(counts, peaks).value
    return MeshError(
        counts[0], record.mesh.error_estimate, peaks[0] / peaks[2] - 1.0, peaks[0] / limit - 1.0
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lozenges", type=int, default=48)
    parser.add_argument("--mixed", type=int, default=10)
    options = parser.parse_args()
    for case in (
        *map(random_member, range(options.mixed)),
        *map(random_lozenge, range(options.lozenges)),
    ):
        found = mesh_error(case | {"member": case["member"] | {"length": 800}})
        print(
            found or "no peak on some mesh",
            *case["section"].values(),
            case.get("imperfection", ""),
            flush=True,
        )


if __name__ == "__main__":
    main()
