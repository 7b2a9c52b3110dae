"""How far the length of the steps moves a peak: python -m benchmarks.step_error

The everyday members and 26 random ones are traced twice, on the mesh that screened them.
"""

import math

import numpy as np

from benchmarks.everyday import CASES
from benchmarks.imperfection_search import member
from shellcollapse.analyses.collapse.planning import Plan
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.analyses.collapse.progress import Progress
from shellcollapse.api.arguments import Source
from shellcollapse.api.loading import load_case
from shellcollapse.fem.follower import Follower, Limits
from shellcollapse.fem.newton import FULL, Accuracy
from shellcollapse.fem.structure import Structure

_FINE = Accuracy(tolerance=1e-6, locate=1e-4, stride=0.15)


def step_error(case: Source) -> float:
    """Return the peak with the usual steps over that with fine ones, less one."""
    request = load_case(case).request()
    plan, peaks = Plan(request, shell_for(request), Progress()), []
    model = plan.coarse.trace_of(plan.screened.variant).follower.structure.model
    for accuracy in (FULL, _FINE):
        follower = Follower(
            Structure(model, large=True, plastic=True),
            Limits(stop_below_peak=0.99),
            critical=plan.coarse.critical,
            accuracy=accuracy,
        )
        loads = [point.state.load_factor for point in follower.points()]
        peaks.append(math.nan if follower.peak_step is None else loads[follower.peak_step])
    return peaks[0] / peaks[1] - 1.0


def main() -> None:
    errors = np.array([*map(step_error, (*CASES.values(), *map(member, range(500, 526))))])
    print(f"mean {errors.mean():+.2%}, from {errors.min():+.2%} to {errors.max():+.2%}")


if __name__ == "__main__":
    main()
