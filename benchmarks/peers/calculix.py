"""CalculiX on the deck that `shellcollapse export --solver calculix` writes."""

import os
import re
import shutil
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.peers import PeerRun
from shellcollapse._arrays import Floats
from shellcollapse.analyses.export import export_job
from shellcollapse.api.loading import load_case
from shellcollapse.decks import calculix
from shellcollapse.decks.calculix_ends import ARM
from shellcollapse.decks.cards import copies
from shellcollapse.decks.job import Job

_THREADS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "NUMBER_OF_CPUS",
    "CCX_NPROC_STIFFNESS",
    "CCX_NPROC_RESULTS",
    "CCX_NPROC_EQUATION_SOLVER",
)


def run(case: dict[str, Any], max_rotation: float) -> PeerRun:
    """Bend a beam to max_rotation, in the deck's own increments."""
    job, _ = export_job(load_case(case, {"analysis.max_rotation": max_rotation}).request())
    return PeerRun(*solve(job))


def solve(job: Job) -> tuple[float, int, Floats, Floats]:
    """Return the seconds, the iterations, and DRIVE's motion with the whole member's load."""
    program = shutil.which("ccx")
    if program is None:
        raise RuntimeError("CalculiX's ccx is not on the PATH; apt install calculix-ccx")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "member.inp").write_text("\n".join(calculix.deck(job, "Peer run")) + "\n")
        environment = os.environ | dict.fromkeys(_THREADS, "1")
        start = time.perf_counter()
        done = subprocess.run(
            [program, "member"], cwd=folder, env=environment, capture_output=True, text=True
        )
        seconds = time.perf_counter() - start
        if done.returncode or "*ERROR" in done.stdout:
            raise RuntimeError(f"CalculiX stopped short:\n{done.stdout[-600:]}{done.stderr}")
        listing = (folder / "member.dat").read_text()
    iterations = len(re.findall(r"^ iteration \d+", done.stdout, re.MULTILINE))
    return seconds, iterations, *path(job, listing)


def path(job: Job, listing: str) -> tuple[Floats, Floats]:
    """Read the motion and the load from a .dat file, as the deck's comments say to."""
    travel, force = _history(listing, "displacements"), _history(listing, "forces")
    if job.stop.motion == "shortening":
        return travel, copies(job) * force
    rotation = np.arcsin(travel / ARM)
    return rotation, 0.5 * copies(job) * ARM * force * np.cos(rotation)


def _history(listing: str, quantity: str) -> Floats:
    values = re.findall(rf"{quantity} \(.*DRIVE.*\s+\d+\s+(\S+)", listing)
    return np.array([0.0, *map(float, values)])
