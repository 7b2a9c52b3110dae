"""The page on geometrically nonlinear problems."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from benchmarks.markdown import table
from benchmarks.verification.large_rotation import PROBLEMS, Curves


def _row(name: str, runs: list[Curves]) -> list[object]:
    """Sum up one mesh's runs, of which the first has the default drilling weight."""
    curves, path = runs[0], runs[0].path
    ends = np.array([run.ours[1:, -1] for run in runs])
    spread = (np.ptp(ends, axis=0) / np.ptp(curves.reference[1:], axis=1)).max()
    statuses = ", ".join(sorted({run.path.status for run in runs}))
    counts = [len(path.steps[0].model.mesh.quads), statuses, len(path.steps) - 1, path.iterations]
    return [name, *counts, f"{curves.error:.2%}", f"{spread:.2%}"]


def page(folder: Path) -> str:
    figure, lines = Figure(figsize=(11, 9.5), layout="constrained"), []
    for axes, (name, (problem, n)) in zip(
        figure.subplots(3, 3).flat, PROBLEMS.items(), strict=True
    ):
        for divisions in (n // 2, n):
            runs = [problem(divisions, weight) for weight in (1.0, 0.1, 10.0)]
            lines.append(_row(name, runs))
        curves = runs[0]
        for label, ours, reference in zip(
            curves.names, curves.ours[1:], curves.reference[1:], strict=True
        ):
            (line,) = axes.plot(ours, curves.ours[0], label=label)
            axes.plot(reference, curves.reference[0], "o", color=line.get_color(), mfc="w", ms=4)
        axes.set(title=name, xlabel="Displacement", ylabel="Load ratio")
        axes.legend(fontsize=8)
    heads = ["Problem", "Elements", "Ended on", "Steps", "Iterations", "Miss", "Spread"]
    figure.savefig(folder / "large_rotation.png", dpi=90)
    return f"""
# Large rotations

The problems of Sze, Liu and Lo (2004), each by one call of `fem.nonlinear` on its default settings.
The miss is the largest at any published point, over the range of its curve. It is the difference in
displacement at equal load or, for the roofs and the two whole cylinders, which snap, the distance
to our curve with both axes scaled by their ranges. The roll-up's reference is the exact circle. The
laminated problems of that paper are outside our scope.

Each mesh is also run with drilling weights of 0.1 and 10. The spread is that of the last
displacement over the three runs, again over the curve's range.

{table(heads, lines)}
The pinched cylinder forms a sharp fold that travels through the mesh. On the coarser mesh the fold
snaps from one row of nodes to the next, which gives false limit points and several branches, and
the weight can decide which of them the path takes. Single elements there bend by over 90 degrees,
and the remedy is a finer mesh. The picture shows the finer meshes.

![Lines: shellcollapse. Circles: reference.](large_rotation.png)
"""
