"""Everyday members on default settings: python -m benchmarks.everyday PART [NAME ...]

speed     the whole process on one thread, beside the first release, which git checks out
accuracy  the default mesh's peak against those of meshes 1.5 and 2 times as fine
peers     a beam, a column and a girder beside CalculiX at equal accuracy
"""

import compileall
import io
import json
import math
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from benchmarks.mesh_error import mesh_error
from benchmarks.peers import members
from shellcollapse.cases.reading import read_toml

ROOT = Path(__file__).parents[1]
CASES = {file.stem: file for file in sorted((ROOT / "benchmarks/data/ordinary").glob("*.toml"))}
RELEASE = "ae5238e"
_SLOWEST = ("stud", "tube", "purlin", "pole")


def _process(source: Path, code: str, *arguments: object) -> tuple[float, dict[str, Any]]:
    environment = os.environ | {"PYTHONPATH": str(source), "OMP_NUM_THREADS": "1"}
    with tempfile.TemporaryDirectory() as folder:
        start, line = (
            time.perf_counter(),
            [sys.executable, *code.split(" ", 1), *map(str, arguments)],
        )
        done = subprocess.run(line, cwd=folder, env=environment, capture_output=True, check=True)
        return time.perf_counter() - start, json.loads(done.stdout)


def _run(source: Path, case: Path) -> tuple[float, dict[str, Any]]:
    return _process(source, "-m shellcollapse", "run", case, "--no-report", "--json")


def speed(names: Sequence[str]) -> None:
    archive = subprocess.run(
        ["git", "archive", RELEASE, "src"], cwd=ROOT, capture_output=True, check=True
    )
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(folder, filter="data")
        sources, ratios = (Path(folder) / "src", ROOT / "src"), {}
        for source in sources:  # compiles the kernels
            compileall.compile_dir(source, quiet=1)  # as pip does
            _run(source, ROOT / "examples" / "lozenge.toml")
        for name in names or CASES:
            (before, old), (now, new) = (_run(source, CASES[name]) for source in sources)
            ratios[name], trials = before / now, len(new.get("search", {}).get("trials", [0]))
            unknowns = (result["mesh"]["unknowns"] for result in (old, new))
            print(
                f"{name}: {before:.1f} s, now {now:.1f} s, {before / now:.1f} times;",
                *unknowns,
                f"unknowns, {trials} trials",
                flush=True,
            )
    for what, some in (("all", [*ratios]), ("slowest", [n for n in _SLOWEST if n in ratios])):
        mean = math.prod(ratios[name] for name in some) ** (1.0 / max(len(some), 1))
        print(f"geometric mean of {what}: {mean:.1f}")


def accuracy(names: Sequence[str]) -> None:
    for name in names or CASES:
        print(name, mesh_error(read_toml(CASES[name])), flush=True)


def peers(names: Sequence[str]) -> None:
    code = (
        "-c import json, sys, shellcollapse\n"
        "print(json.dumps(shellcollapse.run(json.loads(sys.argv[1]), out='.').summary))"
    )
    for name in names or members.CASES:
        case = members.CASES[name] | {"analysis": {"stop_below_peak": 0.99}}
        seconds, ours = min(
            (_process(ROOT / "src", code, json.dumps(case)) for _ in range(3)),
            key=lambda pair: pair[0],
        )
        peer = members.run(name)
        print(
            f"{name}: {seconds:.2f} s against {peer.seconds:.1f} s, {peer.seconds / seconds:.1f} "
            "times; "
            f"our peak over CalculiX's {ours['peak']['load_factor'] / peer.load_factor:.3f}",
            flush=True,
        )


if __name__ == "__main__":
    {"speed": speed, "accuracy": accuracy, "peers": peers}[sys.argv[1]](sys.argv[2:])
