"""Speed, as ratios to peers in the same run: python -m benchmarks.speed [PART ...]

It needs CalculiX (`apt install calculix-ccx`) and the `bench` extra, and an idle machine.
"""

import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.linalg
from threadpoolctl import threadpool_limits

import shellcollapse
from benchmarks import timing
from benchmarks.everyday import CASES
from benchmarks.peers import calculix, opensees
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.api.loading import load_case
from shellcollapse.cases.reading import parse_overrides, read_toml
from shellcollapse.fem.follower import Follower, Limits
from shellcollapse.fem.matrix import to_sparse
from shellcollapse.fem.structure import Structure
from shellcollapse.imperfections.modes import ModeFinder

EXAMPLES = Path(__file__).parents[1] / "examples"
EXAMPLE = EXAMPLES / "lozenge.toml"
_PAST_THE_PEAK = "analysis.stop_below_peak=0.95"
_COMMAND = ("-m", "shellcollapse")


def _run(*changes: str, threads: int = 1) -> timing.Timed:
    return timing.run(EXAMPLE, _PAST_THE_PEAK, *changes, threads=threads)


def _structure(changes: dict[str, Any]) -> Structure:
    member = shell_for(load_case(EXAMPLE, changes).request())
    bow = ModeFinder(member).first(1)[0].shape[: len(member.mesh.points), :3]
    return Structure(member.imperfect_model(bow), large=True, plastic=True)


def _iteration(structure: Structure) -> float:
    """Return the seconds of the whole path over its iterations."""
    follower = Follower(structure, Limits(stop_below_peak=0.95))
    return timing.seconds(lambda: sum(1 for _ in follower.points())) / follower.corrector.iterations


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
        return timing.seconds(lambda: scipy.linalg.cholesky_banded(copy, True, True, False))

    return min(factorise() for _ in range(5))


def peers() -> None:
    case = read_toml(EXAMPLE)
    _run()
    ours = {}
    for n in (7, 14):
        structure = _structure({"mesh.elements_per_wall": n})
        ours[n], floor = timing.best_in_turns(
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
    whole, loaded, floor = timing.best_in_turns(
        lambda: _run().seconds,
        lambda: timing.seconds(lambda: shellcollapse.run(case, parse_overrides([_PAST_THE_PEAK]))),
        timing.libraries,
    )
    for what, ours in (
        ("whole process", whole),
        ("without start-up", loaded),
        ("libraries", floor),
    ):
        print(f"{what}: {ours:.2f} s, {ccx.seconds / ours:.1f} times faster than CalculiX")


def pictures() -> None:
    without, drawn = timing.best_in_turns(
        lambda: timing.python(*_COMMAND, "run", EXAMPLE, "--no-report", threads=2).seconds,
        lambda: timing.python(*_COMMAND, "run", EXAMPLE, threads=2).seconds,
    )
    print(f"the pictures and the page add {drawn - without:.1f} s to {without:.1f} s")


def cores() -> None:
    _on_cores(CASES["pole"])
    _on_cores(EXAMPLE, _PAST_THE_PEAK, "mesh.elements_per_wall=28")
    _on_cores(EXAMPLE, "mesh.elements_per_wall=28", "member.symmetry=midspan")


def _on_cores(case: Path, *changes: str) -> None:
    """Two separate runs at once, which share no work, show what the machine's cores can give."""
    results: list[dict[str, Any]] = []

    def once(threads: int) -> float:
        done = timing.run(case, *changes, threads=threads)
        results.append(done.summary)
        return done.seconds

    with ThreadPoolExecutor(2) as pool:
        one, two, both = timing.best_in_turns(
            partial(once, 1), partial(once, 2), lambda: max(pool.map(once, (1, 1))), turns=3
        )
    assert all(result["peak"] == results[0]["peak"] for result in results)
    print(
        f"{results[0]['mesh']['unknowns']} unknowns: {one:.1f} s on one core, {two:.1f} s on two, "
        f"ratio {one / two:.2f}; two separate runs at once give {2.0 * one / both:.2f}"
    )


def scaling() -> None:
    short, long = timing.best_in_turns(
        *(partial(_iteration, _structure({"member.length": length})) for length in (3000, 30_000))
    )
    base, small, large = (_run(f"member.length={length}") for length in (200, 3000, 30_000))
    own = (large.gigabytes - base.gigabytes) / (small.gigabytes - base.gigabytes)
    print(
        f"ten times as long: {long / short:.1f} times an iteration, "
        f"{large.summary['iterations'] / small.summary['iterations']:.1f} times the iterations, "
        f"{large.seconds / small.seconds:.1f} times the process, "
        f"{large.gigabytes / small.gigabytes:.1f} times the memory, or {own:.1f} without the "
        f"{base.gigabytes:.2f} GB of a tiny run"
    )


def large() -> None:
    done = _run("mesh.elements_per_wall=22", "member.length=13700", threads=2)
    print(
        f"{done.summary['mesh']['unknowns']} unknowns: {done.summary['status']} in "
        f"{done.seconds:.0f} s and {done.gigabytes:.2f} GB"
    )


def start_up() -> None:
    line = (*_COMMAND, "run", EXAMPLE, "--no-report")
    with tempfile.TemporaryDirectory() as cache:
        cold, warm = (timing.python(*line, NUMBA_CACHE_DIR=cache).seconds for _ in range(2))
    (helping,) = timing.best_in_turns(lambda: timing.python(*_COMMAND, "--help").seconds)
    print(f"compiling: {cold - warm:.0f} s; --help: {helping:.2f} s")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (peers, pictures, cores, scaling, large, start_up)}
    timing.compile_source()
    os.environ["OMP_NUM_THREADS"] = "1"
    with threadpool_limits(limits=1):
        for wanted in sys.argv[1:] or parts:
            parts[wanted]()
