"""A profile's row in a table of the old rules, in N, mm and MPa."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from shellcollapse.design.historical import cautions
from shellcollapse.design.historical.profile import SIDES, Profile
from shellcollapse.design.resistance import OutOfScope
from shellcollapse.sections.properties import Properties, properties

Value = TypeVar("Value")


@dataclass(frozen=True)
class Bending:
    """The effective inertia is for deflection, and the effective modulus for strength."""

    i_eff: float | None
    w_eff: float | None
    allowable_moment: float | None


@dataclass(frozen=True)
class Summary:
    """A value that the rules do not give is None, and `reasons` says why.

    `bending` is by the side that is compressed.
    """

    name: str
    gross: Properties
    basic_stress: float
    unstiffened_stress: float | None
    bending: Mapping[str, Bending]
    q: float | None
    q_a: float | None
    q_t: float | None
    slenderness: float | None
    column_stress: float | None
    allowable_axial_force: float | None
    warnings: tuple[str, ...]
    reasons: tuple[str, ...]


def summarise(name: str, profile: Profile, effective_length: float | None = None) -> Summary:
    reasons: list[str] = []

    def attempt(find: Callable[[], Value]) -> Value | None:
        try:
            return find()
        except OutOfScope as reason:
            reasons.append(str(reason))
            return None

    gross, strut, bending = properties(profile.section), attempt(profile.strut), {}
    warnings = attempt(lambda: list(cautions.of_flats(profile))) or []
    for side in SIDES:
        deflection = attempt(partial(profile.for_deflection, side))
        strength = attempt(partial(profile.for_strength, side))
        allowed = attempt(partial(profile.at_allowable_moment, side))
        warnings += cautions.in_bending(profile, side, allowed) if allowed else []
        bending[side] = Bending(
            i_eff=deflection.inertia if deflection else None,
            w_eff=strength.modulus if strength else None,
            allowable_moment=allowed.moment if allowed else None,
        )
    stress = profile.column_stress(effective_length) if strut and effective_length else None
    if strut and effective_length:
        warnings += cautions.as_column(profile, effective_length)
    return Summary(
        name=name,
        gross=gross,
        basic_stress=profile.basic_stress,
        unstiffened_stress=attempt(profile.least_stress),
        bending=bending,
        q=strut.q if strut else None,
        q_a=strut.q_a if strut else None,
        q_t=strut.q_t if strut else None,
        slenderness=effective_length and effective_length / gross.r_minor,
        column_stress=stress,
        allowable_axial_force=stress and stress * gross.area,
        warnings=tuple(dict.fromkeys(warnings)),
        reasons=tuple(dict.fromkeys(reasons)),
    )
