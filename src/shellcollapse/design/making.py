"""How a member was made, for whatever depends on that outside the rules."""

from shellcollapse.design.eurocode.scope import fabrication
from shellcollapse.design.parts import as_designed
from shellcollapse.design.resistance import Fabrication, Options, OutOfScope
from shellcollapse.members.member import Member


def how_made(member: Member, options: Options) -> Fabrication:
    try:
        return fabrication(as_designed(member), options)
    except OutOfScope:
        return "welded"
