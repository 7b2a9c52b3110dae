"""From a case to the imperfect model that a deck for another solver holds."""

import math
from functools import partial

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse._threads import one_thread
from shellcollapse._version import __version__
from shellcollapse.analyses.collapse import cautions
from shellcollapse.analyses.collapse.gauges import Gauges
from shellcollapse.analyses.collapse.planning import Plan
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.analyses.collapse.progress import Progress
from shellcollapse.analyses.request import Request
from shellcollapse.decks.job import Job, Motion, Stop, elastic_response
from shellcollapse.errors import InputError
from shellcollapse.imperfections.component import Variant, displacements
from shellcollapse.imperfections.modes import ModeFinder
from shellcollapse.imperfections.residual import residual_stress
from shellcollapse.imperfections.variants import leading
from shellcollapse.materials.curves import von_mises
from shellcollapse.modelling.shell_member import ShellMember

_YIELD_MOTIONS = 6.0  # how far a deck goes, unless the case says
_INCREMENT = 0.1  # of the lower of the yield and buckling loads
_MOTIONS: tuple[Motion, ...] = ("rotation", "shortening", "deflection")
# Keys that steer or tune our own solver, and have no counterpart in a deck.
_OURS_ALONE = {
    "analysis": (
        "stop_below_peak",
        "max_plastic_strain",
        "max_steps",
        "first_step",
        "switch_branches",
    ),
    "mesh": ("drilling_weight", "element", "strain"),
}


@one_thread
def export_job(request: Request, shell: ShellMember | None = None) -> tuple[Job, list[str]]:
    """Return the model that a run would trace first, and the warnings about it.

    With `shell`, the same imperfections go on that mesh of the member instead.
    """
    plan = Plan(request, shell_for(request), Progress())
    shell = shell or plan.shell()
    elastic, yields = elastic_response(shell), plan.sources.governing.factor
    if math.isinf(yields):  # a pressure alone stresses no beam
        yields = request.member.f_y / float(von_mises(elastic.stress[:, 1]).max())
    stop = _stop(request, shell, yields * elastic.motion)
    residual, notices = residual_stress(request.residual_stress, shell)
    finder = ModeFinder(shell.proportional) if plan.screens else plan.sources.finder(shell.symmetry)
    mode, hidden = next(iter(finder.first(1)), None), finder.hidden()
    if hidden:
        notices.append(cautions.hidden_mode(finder.shell, *hidden, mode))
    variant = plan.screened.variant if plan.screens else [choice[0] for choice in plan.choices]
    several = request.analysis.search or (
        request.analysis.combination == "annex_c" and len(variant) > 1 and not plan.screens
    )
    if several and request.analysis.combination == "annex_c":
        variant = leading(variant)[0]
    notices += cautions.about_the_model(plan, shell, variant) + _left_out(request, several, stop)
    if not variant:
        notices.append(
            "The member is perfect, and the deck does not switch branches: it may pass a "
            "bifurcation and overstate the strength."
        )
    remarks = (_description(shell, variant), *(f"Warning: {text}" for text in notices))
    increment = _INCREMENT * min(yields, mode.factor if mode else math.inf)
    imperfection = partial(displacements, variant)
    asked = bool(
        shell.contact and (request.member.fasteners or "analysis.contact" in request.given)
    )
    return Job(
        shell, imperfection, residual, elastic.motion, stop, increment, remarks, asked
    ), notices


def _stop(request: Request, shell: ShellMember, at_yield: Floats) -> Stop:
    limits = {motion: getattr(request.analysis, f"max_{motion}") for motion in _MOTIONS}
    given = [m for m in _MOTIONS if limits[m] and f"analysis.max_{m}" in request.given]
    if len(given) > 1:
        stops = " and ".join(f"analysis.max_{m} = {limits[m]:g}" for m in given[:2])
        raise InputError(f"{stops} are two stops, and a deck has one; remove either")
    member, squeezed = shell.member, float(np.sign(shell.loading.reference.axial_force))
    usual: Motion = "shortening" if squeezed else "rotation"
    motion = given[0] if given else "deflection" if member.forces or member.pressure else usual
    gauge = getattr(Gauges(shell), motion) * (squeezed if motion == "shortening" else 1.0)
    if not gauge.any():
        raise InputError(
            f"analysis.max_{motion} = {limits[motion]:g} cannot end a deck in which no growing "
            f"load works through a {motion}; remove it"
        )
    far = math.inf if given else _YIELD_MOTIONS * abs(float(np.vdot(gauge, at_yield)))
    return Stop(motion, min(limits[motion] or math.inf, far), gauge)


def _left_out(request: Request, several: bool, stop: Stop) -> list[str]:
    notices = []
    if several:
        notices.append(
            "The case asks for several combinations of imperfections. The deck holds the "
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
    ends = " and ".join(dict.fromkeys(end.type for end in shell.member.ends))
    return (
        f"Written by shellcollapse {__version__} in N, mm and MPa. The member runs along x, with "
        f'{ends} ends and symmetry = "{shell.symmetry}". The node '
        f"coordinates include the imperfections: {shapes}."
    )
