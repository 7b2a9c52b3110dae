"""Saying, before it starts, that a run will be long."""

from shellcollapse.analyses.request import Request
from shellcollapse.members.symmetry import against_midspan
from shellcollapse.modelling.resolution import coarser
from shellcollapse.modelling.shell_member import ShellMember

_LONG = 60.0  # seconds
_SOLUTIONS = 110  # that a run's modes and its path amount to
_SCREENING = 600  # and a dozen trials on the coarse mesh
_TRIALS = 8  # of a search on the full mesh
_IN_CONTACT = 5.0  # parts that touch need more trials, and more iterations in each
# Seconds for an unknown in an iteration: its own, and for each node in its cross-section.
_ASSEMBLY, _FACTORISATION = 0.8e-6, 0.015e-6


def long_run_notice(request: Request, shell: ShellMember) -> str | None:
    unknowns, seconds = _unknowns(shell), _SOLUTIONS * _solution(shell)
    if request.automatic:
        seconds += _SCREENING * _solution(coarser(shell))
    if request.member.fasteners and shell.contact:
        seconds *= _IN_CONTACT
    halves = shell.symmetry == "none" and against_midspan(request.member) is None
    remedies = ["a given [[imperfection]]"] * request.automatic
    remedies += ['member.symmetry = "midspan"'] * halves
    if request.analysis.search:
        seconds, remedies = _TRIALS * seconds, ["analysis.search = false", *remedies]
    if request.mesh.elements_per_wall:
        remedies.insert(0, "leaving out mesh.elements_per_wall")
    if seconds < _LONG:
        return None
    ways = ", or ".join([*remedies, "analysis.stop_below_peak = 0.95"][:2])
    return (
        f"This run has up to {unknowns:,} unknowns and may take about {seconds / 60.0:.0f} min on "
        f"one core. To shorten it, try {ways}."
    )


def _unknowns(shell: ShellMember) -> int:
    return 6 * len(shell.ring.points) * shell.prism.stations.size


def _solution(shell: ShellMember) -> float:
    """Return the seconds of one iteration."""
    return _unknowns(shell) * (_ASSEMBLY + _FACTORISATION * len(shell.ring.points))
