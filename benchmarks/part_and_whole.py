"""Does a part give the whole member's result? python -m benchmarks.part_and_whole

Each default run that is traced on a part is made again on the whole of the same mesh.
"""

from collections.abc import Iterator

from benchmarks.everyday import CASES
from benchmarks.imperfection_search import member
from benchmarks.random_spans import random_span
from shellcollapse.analyses.collapse.failure import failure_mode
from shellcollapse.analyses.collapse.planning import Plan
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.analyses.collapse.progress import Progress
from shellcollapse.analyses.collapse.searching import Tracer
from shellcollapse.analyses.collapse.tracing import Trace
from shellcollapse.api.arguments import Source
from shellcollapse.api.loading import load_case


def _cases() -> Iterator[tuple[str, Source]]:
    yield from CASES.items()
    for number in range(30):
        yield f"member {number}", member(500 + number)
        yield f"span {number}", random_span(number)


def _traced(plan: Plan, *, whole: bool) -> Trace:
    tracer = Tracer(plan.request, plan.shell(), plan.likeness, Progress(), screening=False)
    tracer.critical = plan.coarse.critical
    if not whole:
        tracer.stand_in = plan.stand_in
    tracer.strength(plan.screened.variant)
    assert tracer.weakest is not None
    return tracer.weakest


def main() -> None:
    for name, case in _cases():
        request = load_case(case, {"member.symmetry": "none"}).request()
        plan = Plan(request, shell_for(request), Progress())
        if not plan.screens or plan.stand_in(plan.screened.variant) == "none":
            print(f"{name}: whole from the start", flush=True)
        elif (part := _traced(plan, whole=False)).shell.symmetry == "none":
            print(f"{name}: lost its symmetry", flush=True)
        else:
            whole = _traced(plan, whole=True)
            modes = [failure_mode(one.shell, one.growth) for one in (part, whole)]
            difference = part.peak_factor / whole.peak_factor - 1.0
            print(
                f"{name}: {part.shell.symmetry}, {difference:+.2%};",
                " against ".join(" with ".join((mode.kind, *mode.with_)) for mode in modes),
                flush=True,
            )


if __name__ == "__main__":
    main()
