"""What the design rules say of the member that a run models."""

from dataclasses import replace
from typing import get_args

from shellcollapse.analyses.comparison import predictions
from shellcollapse.analyses.request import Request
from shellcollapse.analyses.shell_critical import design_options
from shellcollapse.design import methods
from shellcollapse.design.checks import obstacle
from shellcollapse.design.critical_loads import CriticalLoads, Symmetry
from shellcollapse.design.notices import difference_from_shell
from shellcollapse.members.member import Member
from shellcollapse.results.design import Overview, Prediction
from shellcollapse.strips.critical import Strips


def beside_a_shell(
    request: Request, strips: Strips | None
) -> tuple[Overview, dict[str, Prediction]]:
    """Return the overview and the predictions, with a note on each that checks another member."""
    member, options = request.member, design_options(request)
    critical, differs = (
        CriticalLoads(member, strips, options),
        difference_from_shell(member, options),
    )
    overview = Overview(**vars(methods.overview(member, options, critical)), differs=differs)
    factors = {**overview.critical_factors, **symmetry_factors(member, strips)}
    found = predictions(methods.resistances(member, options, request.methods, critical))
    for name, one in found.items():
        if differs and one.reason is None and name not in methods.OF_THE_SECTION:
            found[name] = replace(one, notes=(*one.notes, differs))
    return replace(overview, critical_factors=factors), found


def symmetry_factors(member: Member, strips: Strips | None) -> dict[str, float | None]:
    """Return the local factor of each symmetry class, for a member that the design rules cover."""
    loads, found = CriticalLoads(member, strips), {}
    for name in get_args(Symmetry):
        mode = None if obstacle(member) else loads.sectional("local", symmetry=name)
        found[f"local_{name}"] = mode.load_factor if mode else None
    return found
