"""From a request to its shell model."""

from shellcollapse.analyses.request import Request
from shellcollapse.design.eurocode.scope import column_curve
from shellcollapse.design.resistance import OutOfScope
from shellcollapse.modelling.resolution import shell_of
from shellcollapse.modelling.shell_member import ShellMember


def shell_for(request: Request) -> ShellMember:
    return shell_of(request.member, request.mesh, request.local_depth)


def bow_curve(request: Request) -> str | None:
    """Return the weak axis's buckling curve; None where residual stresses are modelled."""
    if request.residual_stress:
        return None
    try:
        return column_curve(request.member, request.design, None)[0]
    except OutOfScope:  # the Eurocode has no curve for this section, so take its lowest
        return "d"
