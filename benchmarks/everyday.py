"""Everyday members on default settings: python -m benchmarks.everyday PART [NAME ...]

speed     the whole process on one thread, beside the first release, which git checks out
accuracy  the default mesh's peak against those of meshes 1.5 and 2 times as fine
peers     a beam, a column and a girder beside CalculiX at equal accuracy
"""

import io
import math
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Sequence
from pathlib import Path

import shellcollapse
from benchmarks import timing
from benchmarks.mesh_error import mesh_error
from benchmarks.peers import members
from shellcollapse.cases.reading import read_toml

ROOT = Path(__file__).parents[1]
CASES = {file.stem: file for file in sorted((ROOT / "benchmarks/data/ordinary").glob("*.toml"))}
RELEASE = "ae5238e"
_SLOWEST = ("stud", "tube", "purlin", "pole")


def speed(names: Sequence[str]) -> None:
    archive = subprocess.run(
        ["git", "archive", RELEASE, "src"], cwd=ROOT, capture_output=True, check=True
    )
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(folder, filter="data")
        sources, ratios = (Path(folder) / "src", timing.SOURCE), {}
        for source in sources:  # compiles the kernels
            timing.compile_source(source)
            timing.run(ROOT / "examples" / "lozenge.toml", source=source)
        for name in names or CASES:
            runs = [timing.run(CASES[name], source=source) for source in sources]
            (before, old), (now, new) = ((one.seconds, one.summary) for one in runs)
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
    timing.compile_source()
    for name in names or members.CASES:
        _beside_calculix(name)


def _beside_calculix(name: str) -> None:
    """Both programs stop just past the peak, and each has the best of three runs."""
    case, stop = members.CASES[name], {"analysis.stop_below_peak": 0.99}
    found: list[members.Peak] = []

    def calculix() -> float:
        found.append(members.run(name))
        return found[-1].seconds

    peer, whole, loaded, floor = timing.best_in_turns(
        calculix,
        lambda: timing.run(case, *(f"{key}={value}" for key, value in stop.items())).seconds,
        lambda: timing.seconds(lambda: shellcollapse.run(case, stop)),
        timing.libraries,
        turns=3,
    )
    peak = shellcollapse.run(case, stop).record.peak
    assert peak is not None
    print(
        f"{name}: CalculiX {peer:.1f} s; our process {whole:.2f} s, {peer / whole:.1f} times; "
        f"without start-up {loaded:.2f} s, {peer / loaded:.1f} times; the libraries alone "
        f"{floor:.2f} s, {peer / floor:.1f} times; our peak over CalculiX's "
        f"{peak.load_factor / found[0].load_factor:.3f}",
        flush=True,
    )


if __name__ == "__main__":
    {"speed": speed, "accuracy": accuracy, "peers": peers}[sys.argv[1]](sys.argv[2:])
