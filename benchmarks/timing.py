"""Timing whole processes, on a machine whose speed wanders."""

import compileall
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

SOURCE = Path(__file__).parents[1] / "src"
# A child's peak memory starts at its parent's, so a small process stands between the two.
_MEASURE = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""
_LIBRARIES = "import gc; gc.disable(); import numba, pydantic.main, scipy.sparse.linalg, typer"


@dataclass(frozen=True)
class Timed:
    seconds: float
    gigabytes: float
    printed: str

    @property
    def summary(self) -> Any:
        return json.loads(self.printed)


def compile_source(source: Path = SOURCE) -> None:
    """Leave the bytecode that pip would."""
    compileall.compile_dir(source, quiet=1)


def python(*arguments: object, source: Path = SOURCE, threads: int = 1, **settings: str) -> Timed:
    """Run Python in an empty folder, with these environment variables."""
    settings |= {"PYTHONPATH": str(source), "OMP_NUM_THREADS": str(threads)}
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(
            [sys.executable, "-c", _MEASURE, sys.executable, *map(str, arguments)],
            cwd=folder,
            env=os.environ | settings,
            capture_output=True,
            text=True,
            check=True,
        )
    printed, _, measured = done.stdout.rstrip().rpartition("\n")
    elapsed, kibibytes = map(float, measured.split())
    return Timed(elapsed, kibibytes * 1024 / 1e9, printed)


def run(case: Path, *changes: str, source: Path = SOURCE, threads: int = 1) -> Timed:
    """Run a case from the command line, without pictures."""
    options = ("--no-report", "--json", *(f"--set={change}" for change in changes))
    return python("-m", "shellcollapse", "run", case, *options, source=source, threads=threads)


def libraries() -> float:
    """Return the seconds that Python takes to load what a run needs of others' libraries."""
    return python("-c", _LIBRARIES + "; import os; os._exit(0)").seconds


def seconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def best_in_turns(*measures: Callable[[], float], turns: int = 5) -> list[float]:
    """Take each measure several times in turn, so that a busy spell spoils none of them alone."""
    return list(np.min([[measure() for measure in measures] for _ in range(turns)], axis=0))
