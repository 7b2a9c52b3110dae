"""Warnings about setting a member against the design rules at all."""

from shellcollapse.members.member import Member


def material_notices(member: Member) -> list[str]:
    rounded = (
        "the design rules are for carbon steel with a sharp yield point; a rounded "
        "stress-strain curve can buckle at a lower load"
    )
    return [rounded] * member.rounded
