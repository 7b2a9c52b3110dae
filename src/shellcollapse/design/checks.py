"""From a code's check to the load at which it reaches one."""

from collections.abc import Callable

from shellcollapse.design.resistance import OutOfScope, Step
from shellcollapse.members.member import Member
from shellcollapse.sections.actions import Actions, Loading

HOLES = "the rules here do not cover members with holes"


def limit(utilisation: Callable[[Actions], float], loading: Loading) -> Actions:
    """Return the largest actions that pass a check whose value rises with the load."""
    if not utilisation(loading.held) < 1.0:
        raise OutOfScope("the held axial force alone uses up the resistance")
    low, high = 0.0, 1.0
    while utilisation(loading.at(high)) < 1.0:
        low, high = high, 2.0 * high
    while high - low > 1e-13 * high:
        middle = 0.5 * (low + high)
        low, high = (middle, high) if utilisation(loading.at(middle)) <= 1.0 else (low, middle)
    return loading.at(low)


def action_steps(actions: Actions, suffix: str, meaning: str, clause: str = "") -> list[Step]:
    """Return a line for the axial force and one for the resultant moment, unless they are zero."""
    values = (("N", actions.axial_force, "N"), ("M", actions.moment, "N mm"))
    return [
        Step(f"{s}_{suffix}", value, unit, clause, meaning) for s, value, unit in values if value
    ]


def obstacle(member: Member) -> str | None:
    """Return why no rule covers a member, unless it is a plain prism in uniform load."""
    if member.holes:
        return HOLES
    if member.wall_steels or member.temperature is not None:
        return "the rules here are for one steel at room temperature"
    if member.stiffeners:
        return "the rules here do not cover members with transverse stiffeners"
    if member.uniform_ends is None:
        return (
            "the rules here cover only a prismatic member in uniform load that is held at its "
            "ends alone, both pinned or both fixed"
        )
    return None


def require_uniform(member: Member) -> None:
    if reason := obstacle(member):
        raise OutOfScope(reason)
