"""From a case to the imperfect model that a deck for another solver holds."""

from shellcollapse._version import __version__
from shellcollapse.analyses.collapse import cautions
from shellcollapse.analyses.collapse.pipeline import variants_of
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.analyses.request import Request
from shellcollapse.decks.job import Job, Motion, Stop, elastic_motion
from shellcollapse.errors import InputError
from shellcollapse.fem.threads import one_thread
from shellcollapse.imperfections.modes import ModeFinder
from shellcollapse.imperfections.residual import residual_stress
from shellcollapse.imperfections.variants import Variant
from shellcollapse.members.strips import strips_of
from shellcollapse.modelling.shell_member import ShellMember

_YIELD_MOTIONS = 6.0  # how far a deck goes, unless the case says
_INCREMENT = 0.1  # of the lower of the yield and buckling loads
_MOTIONS: tuple[Motion, ...] = ("shortening", "rotation")
# Keys that steer or tune our own solver, and have no counterpart in a deck.
_OURS_ALONE = {
    "analysis": (
        "stop_below_peak",
        "max_plastic_strain",
        "max_steps",
        "first_step",
        "switch_branches",
    ),
    "mesh": ("drilling_weight",),
}


@one_thread
def export_job(request: Request) -> tuple[Job, list[str]]:
    """Return the model that a run would trace first, and the warnings about it."""
    shell = shell_for(request)
    stop = _stop(request, shell)
    residual, notices = residual_stress(request.residual_stress, shell)
    finder = ModeFinder(shell.proportional)
    mode, hidden = next(iter(finder.first(1)), None), finder.hidden()
    if hidden:
        notices.append(cautions.hidden_mode(finder.shell, *hidden, mode))
    variants, about_the_model = variants_of(request, finder, strips_of(request.member))
    notices += about_the_model + _left_out(request, len(variants), stop)
    if not variants[0]:
        notices.append(
            "The member is perfect, and the deck does not switch branches: it may pass a "
            "bifurcation and overstate the strength."
        )
    imperfection = sum((c.amplitude * c.shape for c in variants[0]), 0.0 * shell.mesh.points)
    remarks = (_description(shell, variants[0]), *(f"Warning: {text}" for text in notices))
    increment = _INCREMENT * min(1.0, mode.factor if mode else 1.0)
    return Job(shell, imperfection, residual, stop, increment, remarks), notices


def _stop(request: Request, shell: ShellMember) -> Stop:
    limits = {motion: getattr(request.analysis, f"max_{motion}") for motion in _MOTIONS}
    given = [m for m in _MOTIONS if limits[m] and f"analysis.max_{m}" in request.given]
    if len(given) > 1:
        raise InputError(
            f"analysis.max_rotation = {limits['rotation']:g} and analysis.max_shortening = "
            f"{limits['shortening']:g} are two stops, and a deck has one; remove either"
        )
    if given:
        return Stop(given[0], limits[given[0]])
    motion: Motion = "shortening" if shell.loading.reference.axial_force else "rotation"
    return Stop(motion, min(limits[motion], _YIELD_MOTIONS * elastic_motion(shell, motion)))


def _left_out(request: Request, variants: int, stop: Stop) -> list[str]:
    notices = []
    if variants > 1:
        notices.append(
            f"The case asks for {variants} combinations of imperfections. The deck holds the "
            "first, which may not be the worst."
        )
    keys = [
        f"{table}.{key}"
        for table, names in _OURS_ALONE.items()
        for key in names
        if f"{table}.{key}" in request.given
    ]
    if keys:
        notices.append(
            f"A deck has no counterpart of {', '.join(keys)}. It ends at a {stop.motion} of "
            f"{stop.value:.4g}, which analysis.max_{stop.motion} sets; check that the load has "
            "passed its peak by then."
        )
    return notices


def _description(shell: ShellMember, variant: Variant) -> str:
    shapes = ", ".join(f"{one.kind} {one.amplitude:.4g} mm" for one in variant) or "none"
    return (
        f"Written by shellcollapse {__version__} in N, mm and MPa. The member runs along x, with "
        f'{shell.member.ends[0].type} ends and symmetry = "{shell.symmetry}". The node '
        f"coordinates include the imperfections: {shapes}."
    )
