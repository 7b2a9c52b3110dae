"""CalculiX on the exported decks of members of every kind, against our solver on the same mesh.

python -m benchmarks.peers.agreement [--peak | --s8r] [--per-wall N] [NAME ...]
"""

import argparse
import re
from dataclasses import replace
from typing import Any

import numpy as np

from benchmarks.peers import quadratic
from benchmarks.peers.calculix import execute, solve
from shellcollapse import fem
from shellcollapse.analyses.export import export_job
from shellcollapse.api.loading import load_case
from shellcollapse.api.running import run
from shellcollapse.decks import calculix, cards
from shellcollapse.decks.calculix_drive import Drive
from shellcollapse.decks.job import Job
from shellcollapse.materials.curves import true_curve

Case = dict[str, Any]

_I = {"shape": "i", "depth": 200, "width": 100, "web_thickness": 5, "flange_thickness": 8}
_LIPPED = {"depth": 150, "width": 60, "lip": 18, "thickness": 2, "inside_radius": 0}
_GIRDER = _I | {"depth": 400, "width": 140, "web_thickness": 3, "flange_thickness": 12}
_FORCE = {"x": 1000, "value": "50 kN", "at": "top"}


def _case(section: Case, length: float, ends: str = "forks", **tables: Any) -> Case:
    member = {"length": length, "ends": ends, **tables.pop("member", {})}
    shared = {"material": {"yield_strength": 355}, "imperfection": [{"mode": 1, "amplitude": 1.0}]}
    return {"section": section, "member": member, **shared, **tables}


CASES = {
    "top_force": _case(_I, 2000, force=[_FORCE]),
    "gradient": _case(_I, 2000, load={"type": "bending", "end_moment_ratio": -0.5}),
    "cantilever": _case(_I, 1500, "cantilever", force=[_FORCE | {"x": 1500}]),
    "two_spans": _case(_I, 3000, support=[{"x": 1500}], force=[{"per_length": 50}]),
    "purlin": _case(
        {"shape": "zed", **_LIPPED},
        1500,
        force=[{"per_length": 5, "at": "top", "direction": "up"}],
        restraint=[{"at": "top", "y": "rigid", "twist": 1000}],
    ),
    "stud": _case(
        {"shape": "channel", **_LIPPED},
        1200,
        load={"type": "compression"},
        restraint=[{"x": 600, "y": 500, "twist": "rigid"}],
    ),
    "girder": _case(
        _GIRDER,
        1000,
        force=[_FORCE | {"x": 500}],
        stiffener=[{"x": [0, 500, 1000], "thickness": 12}],
    ),
    "bearings": _case(
        _I,
        800,
        support=[{"x": [0, 800], "length": 100}],
        force=[_FORCE | {"x": 400, "length": 100, "plate": True}],
    ),
    "taper": _case(_I, 1500, "cantilever", taper={"depth": 120}, force=[_FORCE | {"x": 1500}]),
    "pin_offset": _case(
        _I, 1500, "pinned", member={"pin_offset": 150}, load={"type": "compression"}
    ),
    "tension": _case(_I, 600, load={"type": "tension"}, imperfection=[]),
    "held_force": _case(
        _I, 2000, force=[_FORCE], load={"type": "transverse", "axial_force": "150 kN"}
    ),
    "pressure": _case(
        {"shape": "chs", "diameter": 200, "thickness": 2},
        600,
        load={"type": "pressure", "pressure": 1.0},
    ),
    "half": _case(
        _I,
        2000,
        member={"symmetry": "midspan"},
        force=[_FORCE],
        stiffener=[{"x": 1000, "thickness": 8}],
    ),
    "quarter": _case(
        {"shape": "rhs", "depth": 200, "width": 100, "thickness": 4, "inside_radius": 0},
        2000,
        member={"symmetry": "quarter"},
        force=[_FORCE],
    ),
}


def job_of(case: Case, per_wall: int, changes: Case | None = None) -> Job:
    changes = {"mesh.elements_per_wall": per_wall, **(changes or {})}
    return export_job(load_case(case, changes).request())[0]


def elastic_ratios(job: Job, *, s8r: bool = False) -> tuple[float, float | None]:
    """Return CalculiX's stiffness and critical load over ours, perfect and without held loads."""
    job = replace(job, imperfection=np.zeros_like)
    model, drive = job.model, Drive(job)
    model = replace(model, loads=[load for load in model.loads if not load.constant])
    lines = list(quadratic.deck(job, 1) if s8r else calculix.deck(job, "Elastic"))
    lines = lines[: next(i for i, line in enumerate(lines) if line.startswith("*STEP"))]
    lines = [line for line in lines if line != "*PLASTIC"]
    curve = {cards.row(*point) for point in true_curve(job.shell.member.material).tolist()}
    lines = [line for line in lines if line not in curve]
    stretched = job.shell.loading.reference.axial_force < 0.0
    # CalculiX finds the factors nearest to one, so it is given a load below the critical one.
    factor = 1.0 if stretched else 0.7 * float(fem.buckling(model, 1).factors[0])
    loads = list(cards.pressures(job, factor)) or ["*CLOAD", f"DRIVE, 1, {factor * drive.force:g}"]
    lines += ["*STEP", "*STATIC", *loads, "*NODE PRINT, NSET=DRIVE", "U", "*END STEP"]
    lines += [] if stretched else ["*STEP", "*BUCKLE", "2, 1e-4", *loads, "*END STEP"]
    _, log, listing = execute(lines)
    if "*ERROR" in log:
        raise RuntimeError(f"CalculiX stopped short:\n{log[-600:]}")
    moved = float(re.findall(r"DRIVE and time.*\s+\d+\s+(\S+)", listing)[0])
    stiffness = factor * float(np.vdot(drive.weights, job.response)) / moved
    factors = map(float, re.findall(r"^ +\d+ +(\S+) *$", listing, re.MULTILINE))
    return stiffness, None if stretched else 0.7 * min(one for one in factors if one > 0.0)


def peak_ratio(case: Case, per_wall: int) -> tuple[float, bool]:
    """Return CalculiX's highest load over our peak, and whether its load had begun to fall."""
    ours, job = run(case, {"mesh.elements_per_wall": per_wall}), job_of(case, per_wall)
    stop = replace(job.stop, value=1.4 * abs(ours.peak[job.stop.motion]))
    factors = solve(job if job.pressures else replace(job, stop=stop))[3]
    return factors.max() / ours.peak["load_factor"], bool(factors[-1] < factors.max())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=list(CASES))
    parser.add_argument("--per-wall", type=int, default=4)
    parser.add_argument("--peak", action="store_true")
    parser.add_argument("--s8r", action="store_true", help="for members without restraints")
    given = parser.parse_args()
    for name in given.names:
        if given.peak:
            ratio, fell = peak_ratio(CASES[name], given.per_wall)
            print(f"{name}: peak {ratio:.3f}{'' if fell else ', still rising'}", flush=True)
        else:
            stiffness, critical = elastic_ratios(job_of(CASES[name], given.per_wall), s8r=given.s8r)
            print(
                f"{name}: stiffness {stiffness:.3f}, critical {critical or np.nan:.3f}", flush=True
            )


if __name__ == "__main__":
    main()
