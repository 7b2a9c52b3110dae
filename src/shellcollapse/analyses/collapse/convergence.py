"""The peak on three meshes, extrapolated to a mesh of no size."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from shellcollapse.analyses.collapse.cautions import is_about_mesh_error
from shellcollapse.analyses.collapse.pipeline import analyse
from shellcollapse.analyses.collapse.planning import Plan
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.analyses.collapse.progress import Progress
from shellcollapse.analyses.request import Request
from shellcollapse.errors import InputError, KeyedError
from shellcollapse.modelling import resolution
from shellcollapse.results.codec import to_json
from shellcollapse.results.result import Result
from shellcollapse.results.run import Convergence

_RATIO = 1.5
_ORDERS = (1.0, 2.0)  # the element's order is two; folds of large plastic strain lower it
_SAFETY = 1.25  # Roache's factor for a three-mesh convergence index
_PEAK_NOISE = 0.001  # to which each peak is located


@dataclass(frozen=True)
class Extrapolation:
    value: float
    error: float
    order: float | None  # None where the peaks do not approach a limit from one side


def extrapolate(divisions: Sequence[int], peaks: Sequence[float]) -> Extrapolation:
    """Return Richardson's limit of three peaks, from coarse to fine, with an error estimate."""
    from scipy.optimize import brentq

    (n0, n1, n2), (p0, p1, p2) = divisions, peaks
    noise = _PEAK_NOISE * abs(p2)
    if (p0 - p1) * (p1 - p2) <= 0.0:
        return Extrapolation(p2, max(max(peaks) - min(peaks), noise), None)

    def mismatch(order: float) -> float:
        e0, e1, e2 = (math.pow(n, -order) for n in (n0, n1, n2))
        return (e0 - e1) / (e1 - e2) - (p0 - p1) / (p1 - p2)

    low, high = _ORDERS
    order = (
        low if mismatch(low) >= 0 else high if mismatch(high) <= 0 else brentq(mismatch, low, high)
    )
    correction = (p2 - p1) / (math.pow(n2 / n1, order) - 1.0)
    safety = _SAFETY if mismatch(low) <= 0.0 else 3.0  # slower than first order: trust it less
    return Extrapolation(p2 + correction, max(safety * abs(correction), noise), float(order))


def refinements(request: Request) -> list[int]:
    """Return the elements a wall of a coarser mesh, the case's and a finer one; check each now."""
    shell = shell_for(request)
    own = max(shell.density.per_wall, 3)
    counts = [round(own / _RATIO), own, math.ceil(own * _RATIO)]
    for count in counts:
        try:
            resolution.check(resolution.scaled(shell, count))
        except KeyedError as error:
            raise InputError(
                f"--converge with {count} elements a wall: {error.key} {error}"
            ) from None
    return counts


def converge(request: Request, counts: Sequence[int], progress: Progress | None = None) -> Result:
    """Return the finest mesh's result with a `convergence` entry, or the first without a peak.

    Imperfections that the run chooses are chosen once, for all the meshes.
    """
    divisions: list[int] = []
    peaks: list[float] = []
    progress = progress or Progress()
    shared = Plan(request, shell_for(request), progress)
    for count in counts:
        plan = (
            shared
            if shared.screens
            else Plan(request, resolution.scaled(shared.even, count), progress)
        )
        result = analyse(request, progress, plan, count if shared.screens else None)
        divisions.append(count)
        if result.record.strength is None:
            notice = f"No peak with {divisions[-1]} elements a wall, so nothing was extrapolated."
            return _with(result, Convergence(tuple(divisions), tuple(peaks)), notice)
        if result.record.ended_by == "interrupted":
            notice = f"This peak is for {count} elements a wall, and nothing was extrapolated."
            return _with(result, Convergence(tuple(divisions), tuple(peaks)), notice)
        peaks.append(result.record.strength)
    found = extrapolate(divisions, peaks)
    convergence = Convergence(tuple(divisions), tuple(peaks), found.value, found.error, found.order)
    if found.order is None:
        notice = (
            "The peak does not converge from one side, so it was not extrapolated; take the lowest."
        )
        return _with(result, convergence, notice)
    return _with(result, convergence)


def _with(result: Result, convergence: Convergence, *notices: str) -> Result:
    kept = [text for text in result.record.warnings if not is_about_mesh_error(text)]
    warnings = (*kept, *notices)
    record = replace(result.record, convergence=convergence, warnings=warnings)
    return replace(result, summary=to_json(record))
