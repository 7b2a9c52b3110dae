"""A member's section as finite strips."""

from shellcollapse.members.member import Member
from shellcollapse.members.statics import governing
from shellcollapse.sections.actions import Loading
from shellcollapse.strips.critical import Strips


def strips_of(member: Member, refinement: float = 1.0, loading: Loading | None = None) -> Strips:
    """Return the governing gross section under its loading. Holes and restraints are left out."""
    elastic = member.material.elastic_modulus, member.material.poisson_ratio
    worst = governing(member)
    return Strips(
        member.section_at(worst.x), loading or worst.loading, *elastic, refinement=refinement
    )
