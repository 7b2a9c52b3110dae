"""CalculiX on the deck that `shellcollapse export --solver calculix` writes."""

import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.peers import PeerRun
from shellcollapse._arrays import Floats
from shellcollapse.analyses.export import export_job
from shellcollapse.api.loading import load_case
from shellcollapse.decks import calculix
from shellcollapse.decks.calculix_drive import Drive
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
    seconds, iterations, rotation, factor = solve(job)
    return PeerRun(seconds, iterations, rotation, factor * job.shell.loading.reference.moment)


def solve(job: Job, deck: Iterable[str] | None = None) -> tuple[float, int, Floats, Floats]:
    """Return the seconds, the iterations, and DRIVE's motion with the load factor."""
    seconds, log, listing = execute(deck or calculix.deck(job, "Peer run"))
    if "*ERROR" in log and not (job.pressures and listing):  # a pressure cannot pass its peak
        raise RuntimeError(f"CalculiX stopped short:\n{log[-600:]}")
    return seconds, len(re.findall(r"^ iteration \d+", log, re.MULTILINE)), *path(job, listing)


def execute(deck: Iterable[str]) -> tuple[float, str, str]:
    """Run a deck on one thread. Return the seconds, the log and the .dat file."""
    program = shutil.which("ccx")
    if program is None:
        raise RuntimeError("CalculiX's ccx is not on the PATH; apt install calculix-ccx")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "member.inp").write_text("\n".join(deck) + "\n")
        environment = os.environ | dict.fromkeys(_THREADS, "1")
        start = time.perf_counter()
        done = subprocess.run(
            [program, "member"], cwd=folder, env=environment, capture_output=True, text=True
        )
        seconds = time.perf_counter() - start
        failure = f"*ERROR: exit status {done.returncode}" if done.returncode else ""
        return seconds, done.stdout + done.stderr + failure, (folder / "member.dat").read_text()


def path(job: Job, listing: str) -> tuple[Floats, Floats]:
    """Read the last step's motion and load factor from a .dat file, as the deck says to."""
    (time, travel), (_, force) = _history(listing, "displacements"), _history(listing, "forces")
    time = time - job.loads(constant=True).any()
    last = time >= 0.0
    return Drive(job).path(travel[last], force[last], time[last])


def _history(listing: str, quantity: str) -> Floats:
    rows = re.findall(rf"{quantity} \(.*DRIVE and time\s+(\S+)\s+\d+\s+(\S+)", listing)
    return np.array([(0.0, 0.0), *rows], dtype=float).T
