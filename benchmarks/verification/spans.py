"""The members of benchmarks/member_references.py on the shell model."""

import tempfile
from pathlib import Path
from typing import Any

import numpy as np

import shellcollapse
from benchmarks.member_references import UNITS, Row, case_of
from shellcollapse.results.measures import Loads


def in_its_unit(row: Row, loads: Loads) -> float:
    if row["unit"] == "kNm":
        return loads.moment / UNITS["kNm"]
    force = loads.force or loads.axial_force
    return force / UNITS["kN"] if row["unit"] == "kN" else force / float(row["length_mm"])


def critical_load(row: Row, changes: dict[str, Any] | None = None) -> float:
    found = shellcollapse.run_buckle(case_of(row), changes, shell=True, modes=1)
    return in_its_unit(row, found.modes[0].loads)


def outside_the_range(row: Row, found: float) -> float:
    """Return by what share a critical load misses the range from the shell's to the beam's."""
    ends = [float(row[key]) for key in ("shell_fine", "beam_theory") if row[key]]
    return found / float(np.clip(found, min(ends), max(ends))) - 1.0


def peak(row: Row, changes: dict[str, Any] | None = None) -> float:
    """Run an I member with the bow, or the bulge of its web, that its row describes."""
    with tempfile.TemporaryDirectory() as folder:
        imperfection = {"mode": "bow", "amplitude": row["bow_mm"]}
        if row["bulge_mm"]:
            imperfection = {"mode": "measured", "file": _bulge(row, Path(folder) / "web.csv")}
        case = case_of(row) | {"imperfection": imperfection, "analysis": {"stop_below_peak": 0.98}}
        return in_its_unit(row, shellcollapse.run(case, changes).record.peak.loads)


def _bulge(row: Row, file: Path) -> str:
    length, height = float(row["length_mm"]), float(row["depth_mm"]) - float(row["t_flange_mm"])
    x, z = np.meshgrid(np.linspace(0.0, length, 121), np.linspace(-0.5, 0.5, 401) * height)
    along = np.abs(np.sin(np.pi * x * int(row["half_waves"]) / length))
    dy = float(row["bulge_mm"]) * along * np.cos(np.pi * z / height)
    table = np.column_stack([x.ravel(), 0.0 * x.ravel(), z.ravel(), dy.ravel()])
    np.savetxt(file, table, fmt="%.5f", delimiter=",", header="x,y,z,dy", comments="")
    return str(file)
