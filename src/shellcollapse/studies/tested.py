"""The strength that a case reached in a laboratory."""

import re

from shellcollapse import _units as units
from shellcollapse.errors import InputError
from shellcollapse.members.member import Member
from shellcollapse.members.statics import largest_moment
from shellcollapse.results.measures import Measure

TEST, SERIES = "test", "series"
_UNITS = {
    Measure.moment: units.MOMENT,
    Measure.axial_force: units.FORCE,
    Measure.force: units.FORCE,
    Measure.pressure: units.STRESS,
}


def is_strength(given: object) -> bool:
    """Whether a cell is a number, with or without a unit of load, and not a name such as 3B."""
    if not isinstance(given, str):
        return type(given) in (int, float)
    return (
        re.fullmatch(r"[-+\u2212]?[\d.,]+([eE][-+]?\d+)?(\s.*|[kKM]?N.*|kip.*|MPa)?", given)
        is not None
    )


def tested_strength(given: object, member: Member) -> float:
    """Return a test's load in the member's measure, in N, mm and MPa, and without its sign.

    A beam under transverse forces may have its largest moment given in their place.
    """
    measure = Measure[member.measure]
    known = dict(_UNITS[measure])
    if member.forces and (moment := abs(largest_moment(member, 1.0))):
        per_moment = sum(force.value for force in member.forces) / moment
        known |= {name: size * per_moment for name, size in units.MOMENT.items()}
    spelled = re.sub(r"(?<=[a-zA-Z])[.·*](?=[a-zA-Z])", "", given) if type(given) is str else given
    try:
        strength = abs(units.quantity(known)(spelled))
        if not strength:
            raise InputError("is no load; leave it out where there was no test")
    except InputError as error:
        raise InputError(
            f"test = {given!r} {error} (this member's strength is its {measure.label.lower()}, in "
            f"a unit such as {measure.unit})"
        ) from None
    return strength
