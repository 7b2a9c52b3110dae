"""Warnings about setting a member against the design rules at all."""

from contextlib import suppress

from shellcollapse.design.beam_loads import BeamLoads, on_forks
from shellcollapse.design.resistance import Options, OutOfScope
from shellcollapse.design.stations import stations
from shellcollapse.members.member import Member

_STOCKY = 25.0  # a global factor above this is a slenderness under 0.2
_SAME = 1.02


def material_notices(member: Member) -> list[str]:
    rounded = (
        "the design rules other than ec3_stainless and csm are for carbon steel with a sharp "
        "yield point; a rounded stress-strain curve can buckle at a lower load"
    )
    return [rounded] * member.rounded


def difference_from_shell(member: Member, options: Options) -> str | None:
    """Say how the member that the rules check differs from the shell model's, if that matters."""
    if options.gives_lengths:
        return "The rules use the given buckling lengths or c_b, and the shell its own supports."
    forks = on_forks(member)
    if options.critical_loads != "classical" or forks == member or member.pressure:
        return None
    with suppress(OutOfScope):
        for station in stations(forks)[:1] * (member.section.part_count == 1):
            free, held = (
                BeamLoads(station.member, one, station.factor).lowest()[1]
                for one in (forks, member)
            )
            if free < _STOCKY and held > _SAME * free:
                return (
                    "The rules let the ends warp, and the shell's end plates do not, which raises "
                    'its global critical load. Set member.ends = "forks" or '
                    'design.critical_loads = "beam" to compare like with like.'
                )
    return None
