"""A member's critical load factors from finite strips and closed forms."""

from typing import get_args

from shellcollapse.design.checks import obstacle
from shellcollapse.design.critical_loads import CriticalLoads, Symmetry
from shellcollapse.members.member import Member
from shellcollapse.strips.critical import Strips


def critical_factors(member: Member, strips: Strips) -> dict[str, float | None]:
    """Return those that decide which imperfections matter; holes are left out of them."""
    loads = CriticalLoads(member, strips)
    modes = {"distortional": loads.sectional("distortional"), "global": loads.overall()}
    return {kind: mode.load_factor if mode else None for kind, mode in modes.items()}


def symmetry_factors(member: Member, strips: Strips) -> dict[str, float | None]:
    """Return the local factor of each symmetry class, for a member that the design rules cover."""
    loads, found = CriticalLoads(member, strips), {}
    for name in get_args(Symmetry):
        mode = None if obstacle(member) else loads.sectional("local", symmetry=name)
        found[f"local_{name}"] = mode.load_factor if mode else None
    return found
