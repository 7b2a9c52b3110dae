"""A member's section as finite strips."""

from shellcollapse.members.member import Member
from shellcollapse.strips.critical import Strips


def strips_of(member: Member, refinement: float = 1.0) -> Strips:
    """Return the gross section under the member's loading. Holes and restraints are left out."""
    elastic = member.material.elastic_modulus, member.material.poisson_ratio
    return Strips(member.section, member.loading, *elastic, refinement=refinement)
