"""Does the default find the weakest member? python -m benchmarks.imperfection_search [FIRST LAST]

Each random whole member is run on default settings. Then every combination of a much wider set of
shapes, with every sign and the same rules for amplitudes, is run on the screening mesh, and the
weakest that the default did not choose on the default's own mesh. A row for each member is added
to data/imperfection_search.csv, from which `benchmarks.verification imperfections` writes its page.
"""

import argparse
import csv
import math
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import get_args

from benchmarks.random_members import Case, random_lozenge, random_member
from shellcollapse.analyses.collapse.pipeline import analyse
from shellcollapse.analyses.collapse.planning import Plan
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.analyses.collapse.progress import Progress
from shellcollapse.analyses.collapse.searching import Tracer
from shellcollapse.api.loading import load_case
from shellcollapse.imperfections.choices import Choice
from shellcollapse.imperfections.component import Component
from shellcollapse.imperfections.variants import Trials, every
from shellcollapse.imperfections.wanted import Dent, Imperfection
from shellcollapse.modelling import resolution

TABLE = Path(__file__).parent / "data" / "imperfection_search.csv"
_AUTO, _EIGENMODES, _WITHIN = Imperfection(), 4, 1.5


def member(seed: int) -> Case:
    """Ten members of the sweep's shapes, then a lozenge; whole, and half of them on forks.

    They are cut to ten times their depth, and curved ones to three, for the search's sake.
    """
    case = random_member(seed - seed // 11) if seed % 11 < 10 else random_lozenge(seed // 11)
    ends = "forks" if seed // 11 % 2 else case["member"].get("ends", "pinned")
    curved = case["section"]["shape"] in ("chs", "elliptical", "semi_elliptical")
    length = min(case["member"]["length"], 600 if curved else 2000)
    kept = {key: table for key, table in case.items() if key not in ("imperfection", "mesh")}
    return kept | {"member": {"length": length, "ends": ends}}


def wider(plan: Plan) -> list[Choice]:
    """Add to the default's choices the shell's lowest modes, each dent and each member mode."""
    sources, found = plan.sources, [list(choice) for choice in plan.choices]
    for one in _further(plan):
        home = [c for c in found if c[0].kind == one.kind] or found[:1] * (one.kind != "global")
        lowest = min((other.factor or math.inf for c in home for other in c), default=0.0)
        competes = (one.factor or 0.0) < lowest * (4.5 if one.kind == "global" else _WITHIN)
        if home and competes and not any(sources.alike(one, other) for other in home[0]):
            home[0].append(one)
    return found


def _further(plan: Plan) -> Iterator[Component]:
    sources = plan.sources
    yield from (sources.member_mode(_AUTO, mode) for mode in sources.member_modes[:3])
    modes = sources.finder("none").first(_EIGENMODES)
    yield from (sources.shell_mode(_AUTO, m, "none") for m in modes if m.kind != "global")
    if sources.curved:
        yield from (sources.dent(_AUTO, name) for name in get_args(Dent))


def compare(seed: int) -> dict[str, object]:
    case = member(seed)
    request = load_case(case, {"analysis.stop_below_peak": 0.9}).request()
    plan = Plan(request, shell_for(request), Progress())
    record = analyse(request, None, plan).record
    tried, coarse = len(plan.coarse.trials), plan.coarse
    worst, load = Trials(lambda v: coarse.trace_of(v).peak_factor, plan.likeness).weakest(
        every(wider(plan))
    )
    lowest = default = record.peak.load_factor if record.peak else math.nan
    if load < coarse.trace_of(plan.screened.variant).peak_factor:
        trace = coarse.trace_of(worst)
        growth, grid = trace.growth, trace.shell.mesh
        shell = resolution.focused(plan.even, [growth.place(grid)], growth.yielded(grid))
        for mesh in (shell, resolution.evened(shell)):  # as a run does
            fine = Tracer(
                request, replace(mesh, gmsh=False), plan.likeness, Progress(), screening=False
            )
            found = fine.strength(worst)
            if not fine.latest.fails_where_coarse:
                break
        lowest = min(default, found)
    codes = record.comparison.methods if record.comparison else {}
    factors = record.comparison.overview.critical_factors if record.comparison else {}
    return {
        "seed": seed,
        "shape": case["section"]["shape"],
        "load": case["load"]["type"],
        "ends": case["member"]["ends"],
        "slenderness": round(min(filter(None, factors.values()), default=math.nan) ** -0.5, 3),
        "default": round(default, 4),
        "exhaustive": round(lowest, 4),
        "trials": tried,
        "exhaustive_trials": len(coarse.trials),
        "spread": round((record.search and record.search.spread) or 0.0, 4),
        **{name: round(1.0 / (codes[name].ratio or math.nan), 3) for name in ("ec3", "dsm")},
        "used": " ".join(one.shape or one.kind for one in record.imperfections),
        "worst": " ".join(f"{one.origin.shape or one.kind}/{one.origin.source}" for one in worst),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", type=int, nargs="*", default=[330, 479], help="first and last")
    parser.add_argument("--table", type=Path, default=TABLE)
    options = parser.parse_args()
    for seed in range(options.seeds[0], options.seeds[-1] + 1):
        row, new = compare(seed), not options.table.exists()
        print(*row.values(), flush=True)
        with options.table.open("a", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, row, lineterminator="\n")
            if new:
                writer.writeheader()
            writer.writerow(row)


if __name__ == "__main__":
    main()
