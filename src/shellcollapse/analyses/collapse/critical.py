"""A member's local critical load factors by symmetry class."""

from typing import get_args

from shellcollapse.design.checks import obstacle
from shellcollapse.design.critical_loads import CriticalLoads, Symmetry
from shellcollapse.members.member import Member
from shellcollapse.strips.critical import Strips


def symmetry_factors(member: Member, strips: Strips | None) -> dict[str, float | None]:
    """Return the local factor of each symmetry class, for a member that the design rules cover."""
    loads, found = CriticalLoads(member, strips), {}
    for name in get_args(Symmetry):
        mode = None if obstacle(member) else loads.sectional("local", symmetry=name)
        found[f"local_{name}"] = mode.load_factor if mode else None
    return found
