"""Speed, as ratios to peers in the same run: python -m benchmarks.speed [PART ...]

It needs CalculiX (`apt install calculix-ccx`) and the `bench` extra, and an idle machine.
"""

import compileall
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.linalg
from threadpoolctl import threadpool_limits

import shellcollapse
from benchmarks.peers import calculix, opensees
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.api.loading import load_case
from shellcollapse.cases.reading import read_toml
from shellcollapse.fem.follower import Follower, Limits
from shellcollapse.fem.matrix import to_sparse
from shellcollapse.fem.structure import Structure
from shellcollapse.imperfections.modes import ModeFinder

EXAMPLES = Path(__file__).parents[1] / "examples"
EXAMPLE = EXAMPLES / "lozenge.toml"
_PAST_THE_PEAK = "--set=analysis.stop_below_peak=0.95"
# A child's peak memory starts at its parent's, so a small process stands between the two.
_MEASURE = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def _seconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def _process(*arguments: object, **environment: str) -> tuple[float, float, str]:
    """Run the command; return its seconds, its peak memory in GB, and what it printed."""
    line = [sys.executable, "-m", "shellcollapse", *map(str, arguments)]
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(
            [sys.executable, "-c", _MEASURE, *line],
            cwd=folder,
            env=os.environ | environment,
            capture_output=True,
            text=True,
            check=True,
        )
    printed, _, measured = done.stdout.rstrip().rpartition("\n")
    seconds, kibibytes = map(float, measured.split())
    return seconds, kibibytes * 1024 / 1e9, printed


def _run(*options: str, threads: int = 1) -> tuple[float, float, dict[str, Any]]:
    line = ("run", EXAMPLE, "--no-report", "--json", _PAST_THE_PEAK, *options)
    seconds, memory, printed = _process(*line, OMP_NUM_THREADS=str(threads))
    return seconds, memory, json.loads(printed)


def _structure(changes: dict[str, Any]) -> Structure:
    member = shell_for(load_case(EXAMPLE, changes).request())
    bow = ModeFinder(member).first(1)[0].shape[: len(member.mesh.points), :3]
    return Structure(member.imperfect_model(bow), large=True, plastic=True)


def _iteration(structure: Structure) -> float:
    """Return the seconds of the whole path over its iterations."""
    follower = Follower(structure, Limits(stop_below_peak=0.95))
    return _seconds(lambda: sum(1 for _ in follower.points())) / follower.corrector.iterations


def _best_in_turns(*measures: Callable[[], float]) -> list[float]:
    """Take each measure five times in turn, so that a busy spell spoils none of them alone."""
    return list(np.min([[measure() for measure in measures] for _ in range(5)], axis=0))


def _band_cholesky(structure: Structure) -> float:
    """Return the best of five LAPACK factorisations of the stiffness."""
    structure.respond(structure.at_rest())
    n_mesh = 6 * len(structure.model.mesh.points)
    freedoms = structure.layout.freedoms
    order = np.argsort(np.where(freedoms >= n_mesh, freedoms - 2 * n_mesh, freedoms))  # plate first
    matrix = to_sparse(structure.layout, structure.values)[order][:, order].tocoo()
    lower = matrix.row >= matrix.col
    offsets = (matrix.row - matrix.col)[lower]
    banded = np.zeros((offsets.max() + 1, matrix.shape[0]), order="F")
    banded[offsets, matrix.col[lower]] = matrix.data[lower]

    def factorise() -> float:
        copy = banded.copy(order="F")
        return _seconds(lambda: scipy.linalg.cholesky_banded(copy, True, True, False))

    return min(factorise() for _ in range(5))


def peers() -> None:
    case = read_toml(EXAMPLE)
    _run()
    ours = {}
    for n in (7, 14):
        structure = _structure({"mesh.elements_per_wall": n})
        ours[n], floor = _best_in_turns(
            partial(_iteration, structure), partial(_band_cholesky, structure)
        )
        print(
            f"{n} a wall, {structure.layout.size} unknowns: iteration {1e3 * ours[n]:.1f} ms, "
            f"Cholesky {1e3 * floor:.1f} ms, ratio {ours[n] / floor:.2f}"
        )
    ccx = calculix.run(case, 0.073)
    for name, peer in (("CalculiX", ccx), ("OpenSees", opensees.run(case, 4))):
        each = peer.seconds / peer.iterations
        print(
            f"{name}: {peer.seconds:.1f} s, {1e3 * each:.0f} ms an iteration, "
            f"{each / ours[7]:.0f} times ours"
        )
    whole = float(np.median([_run()[0] for _ in range(5)]))
    print(f"whole process: {whole:.2f} s, {ccx.seconds / whole:.1f} times faster than CalculiX")
    study, _, _ = _process("study", EXAMPLES / "patricio.toml", "--workers=2", "--no-report")
    print(f"42 beams on two cores: {study:.1f} s, {study / ccx.seconds:.2f} times the CalculiX run")


def cores() -> None:
    for per_wall in (21, 28):
        results: list[dict[str, Any]] = []
        one, two = _best_in_turns(*(partial(_on_cores, per_wall, k, results) for k in (1, 2)))
        assert all(result["peak"] == results[0]["peak"] for result in results)
        print(
            f"{results[0]['mesh']['unknowns']} unknowns: {one:.1f} s on one core, {two:.1f} s on "
            f"two, ratio {one / two:.2f}"
        )


def _on_cores(per_wall: int, threads: int, results: list[dict[str, Any]]) -> float:
    seconds, _, result = _run(f"--set=mesh.elements_per_wall={per_wall}", threads=threads)
    results.append(result)
    return seconds


def scaling() -> None:
    short, long = _best_in_turns(
        *(partial(_iteration, _structure({"member.length": length})) for length in (3000, 30_000))
    )
    base, small, large = (
        _run(f"--set=member.length={length}")[1] for length in (200, 3000, 30_000)
    )
    print(
        f"ten times as long: {long / short:.1f} times an iteration; {large / small:.1f} times the "
        f"memory, or {(large - base) / (small - base):.1f} without the {base:.2f} GB of a tiny run"
    )


def large() -> None:
    seconds, memory, result = _run(
        "--set=mesh.elements_per_wall=22", "--set=member.length=13700", threads=2
    )
    print(
        f"{result['mesh']['unknowns']} unknowns: {result['status']} in {seconds:.0f} s and "
        f"{memory:.2f} GB"
    )


def start_up() -> None:
    with tempfile.TemporaryDirectory() as cache:
        cold, warm = (
            _process("run", EXAMPLE, "--no-report", NUMBA_CACHE_DIR=cache)[0] for _ in range(2)
        )
    helping = float(np.median([_process("--help")[0] for _ in range(5)]))
    print(f"compiling: {cold - warm:.0f} s; --help: {helping:.2f} s")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (peers, cores, scaling, large, start_up)}
    compileall.compile_dir(Path(shellcollapse.__file__).parent, quiet=1)  # as pip does
    os.environ["OMP_NUM_THREADS"] = "1"
    with threadpool_limits(limits=1):
        for wanted in sys.argv[1:] or parts:
            parts[wanted]()
