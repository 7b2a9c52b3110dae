"""The load at which a member fails its checks, in the class that the load itself gives it.

The class depends on the actions, and the resistance on the class. A pair of N and M passes only if
N passes with every smaller moment too, so a held and an eccentric force give the same curve.
"""

import functools
from collections.abc import Callable
from dataclasses import replace

from shellcollapse.design.checks import largest_factor, limit
from shellcollapse.design.eurocode.classification import classify
from shellcollapse.design.eurocode.scope import is_sheet
from shellcollapse.design.resistance import Options, OutOfScope
from shellcollapse.members.member import Member
from shellcollapse.sections.actions import Actions, Loading

Utilisation = Callable[[Actions], float]
_BARELY = 1e-6
_TOLERANCE = 1e-9


def solve(
    member: Member, options: Options, checks: Callable[[int], Utilisation]
) -> tuple[Actions, Actions]:
    """Return the actions at the resistance, and those whose class it was found in.

    `checks` gives the utilisation in a class; 2 stands for 1 as well.
    """
    loading, load, checks = member.loading, member.loading.at(1.0), functools.cache(checks)

    def group(actions: Actions) -> int:
        return max(2, classify(member, options, actions)[0])

    if is_sheet(member, options) or not (load.axial_force and load.moment):
        return limit(checks(group(load)), loading), load
    moment = replace(loading.reference, axial_force=0.0)

    def holding(force: float) -> tuple[Actions, Actions]:
        return _holding(Loading(moment, Actions(force)), group, checks)

    if not loading.reference.axial_force:
        return holding(load.axial_force)

    def use(factor: float) -> float:
        try:
            return factor * moment.moment / holding(loading.at(factor).axial_force)[0].moment
        except OutOfScope:
            return 2.0

    number = group(load)
    for _ in range(3):
        found = limit(checks(number), loading)
        factor = found.moment / moment.moment
        if use(factor * (1.0 - _BARELY)) < 1.0 < use(factor * (1.0 + _BARELY)):
            return found, holding(loading.at(factor * (1.0 - _BARELY)).axial_force)[1]
        if number == (number := group(found)):
            break
    found = loading.at(largest_factor(use, _TOLERANCE))
    return found, holding(found.axial_force)[1]


def _holding(
    loading: Loading, group: Callable[[Actions], int], checks: Callable[[int], Utilisation]
) -> tuple[Actions, Actions]:
    """Raise the moment from nothing, and stop where the check of its class first fails."""
    passed = loading.at(_BARELY)
    number, best = group(passed), (loading.held, passed)
    while True:
        found = limit(checks(number), loading)
        if found.moment < best[0].moment:  # a member may be checked in a higher class
            return best
        reached = group(found)
        if reached == number:
            return found, found
        if reached > number:
            return _worsened(loading, group, checks, passed, found)
        number, best, passed = reached, (found, passed), found


def _worsened(
    loading: Loading,
    group: Callable[[Actions], int],
    checks: Callable[[int], Utilisation],
    good: Actions,
    bad: Actions,
) -> tuple[Actions, Actions]:
    """The class rises between two moments: go on in the higher one, or stop where it begins."""
    number = group(good)
    while bad.moment - good.moment > _TOLERANCE * bad.moment:
        middle = 0.5 * (good + bad)
        good, bad = (middle, bad) if group(middle) <= number else (good, middle)
    if checks(group(bad))(bad) >= 1.0:
        return good, good
    found = limit(checks(group(bad)), loading)
    if group(found) > group(bad):
        return _worsened(loading, group, checks, bad, found)
    return found, bad
