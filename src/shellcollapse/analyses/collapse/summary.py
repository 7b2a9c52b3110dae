"""The parts of result.json."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from shellcollapse.design.resistance import Resistance
from shellcollapse.fem.follower import Follower
from shellcollapse.imperfections.modes import Mode
from shellcollapse.imperfections.variants import Component
from shellcollapse.modelling.shell_member import Parity, ShellMember
from shellcollapse.sections.geometry import Section
from shellcollapse.sections.properties import properties

Rows = Sequence[Mapping[str, float]]
_PEAK_KEYS = ("moment", "axial_force", "rotation", "shortening", "step")


def actions_at(shell: ShellMember, factor: float) -> dict[str, float]:
    """Return the moment, about its own axis, and the compression at a load factor."""
    loading = shell.loading
    return {
        "moment": factor * loading.reference.moment,
        "axial_force": loading.at(factor).axial_force,
    }


def section_summary(section: Section) -> dict[str, Any]:
    """Return the gross properties, and the walls from which a report draws the section."""
    geometry = json.loads(json.dumps(asdict(section), default=np.generic.item))
    return asdict(properties(section)) | {"geometry": geometry}


def mode_summary(shell: ShellMember, mode: Mode) -> dict[str, Any]:
    return {"load_factor": mode.factor, "kind": mode.kind} | actions_at(shell, mode.factor)


def buckling_summary(
    shell: ShellMember, modes: Sequence[Mode], hidden: tuple[Mode, Parity] | None
) -> dict[str, Any]:
    found: dict[str, Any] = {"modes": [mode_summary(shell, m) for m in modes], "hidden": None}
    if hidden:
        cuts = [cut for cut, odd in asdict(hidden[1]).items() if odd]
        found["hidden"] = mode_summary(shell, hidden[0]) | {"antisymmetric_about": cuts}
    return found


def comparison_summary(
    resistances: Mapping[str, Resistance], measure: str, peak: Mapping[str, float] | None
) -> dict[str, Any]:
    methods = {name: resistance.to_json() for name, resistance in resistances.items()}
    for entry in methods.values():
        entry["ratio"] = entry[measure] / peak[measure] if peak and measure in entry else None
    return methods


def path_summary(shell: ShellMember, follower: Follower, rows: Rows, limit: str) -> dict[str, Any]:
    """`limit` names the target that the path ended on, if it ended on one."""
    ending = {None: "interrupted", "target": limit}.get(follower.status, follower.status)
    step = follower.peak_step if follower.status else None
    status, peak = ending, None
    if step is not None:
        status, peak = "collapsed", {key: rows[step][key] for key in _PEAK_KEYS}
    elif follower.status and follower.unstable_from is not None:
        status = "unstable_branch"
    events = [asdict(event) | actions_at(shell, event.load_factor) for event in follower.events]
    measure = shell.loading.measure
    return {
        "status": status,
        "ended_by": ending,
        "peak": peak,
        "snap_back": _snaps_back(
            rows, "rotation" if measure == "moment" else "shortening", measure
        ),
        "events": events,
    }


def _snaps_back(rows: Rows, displacement: str, load: str) -> bool:
    """Whether the displacement falls while the load falls, by more than the solver's tolerance."""
    moves, loads = (np.array([row[key] for row in rows]) for key in (displacement, load))
    back = -np.diff(moves)[(np.diff(moves) < 0.0) & (np.diff(loads) < 0.0)]
    return bool(back.size and back.sum() > 1e-4 * np.abs(moves).max())


def imperfection_summary(shell: ShellMember, used: Component) -> dict[str, Any]:
    critical = None if used.factor is None else actions_at(shell, used.factor)
    return used.origin | {"kind": used.kind, "amplitude": used.amplitude, "critical": critical}
