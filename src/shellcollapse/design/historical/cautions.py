"""What the old rules, as applied here, leave unchecked for a given profile."""

from collections.abc import Iterator

import numpy as np

from shellcollapse.design.historical import aisi_1961 as rules
from shellcollapse.design.historical.profile import SIDES, Bent, Profile, is_parallel
from shellcollapse.design.parts import is_closed
from shellcollapse.sections.properties import properties

HISTORICAL = (
    "historical rules, for assessing old structures; the values are allowable working loads, "
    "not strengths"
)
BRACED = (
    "allowable moments are for a laterally braced beam; lateral buckling and the buckling, shear "
    "and crippling of webs are not checked"
)
_DEEPEST_WEB = 150.0  # b/t; this and the next two are AISI's limits as generally known
_WIDEST_STIFFENED = 500.0
_MOST_SLENDER = 200.0  # L/r


def of_flats(profile: Profile) -> Iterator[str]:
    for flat in profile.flats:
        if not flat.stiffened or flat.ratio <= rules.FULLY_STRESSED:
            continue
        if flat.ratio > _WIDEST_STIFFENED:
            yield f"{flat.name} has b/t = {flat.ratio:.0f}, above the {_WIDEST_STIFFENED:g} allowed"
        share = min(
            inertia / rules.least_stiffener_inertia(flat.ratio, flat.thickness, intermediate=inner)
            for inertia, inner in flat.stiffeners
        )
        if share < 1.0:
            yield (
                f"{flat.name} is taken as stiffened, but its stiffener has {share:.0%} of the "
                "inertia that it needs, so values that compress it may be unsafe"
            )


def in_bending(profile: Profile, side: str, bent: Bent) -> Iterator[str]:
    for flat in bent.overlooked:
        yield (
            f"with the {side} compressed, the rules take {flat.name} as a fully effective web, "
            "though it is slender and has no part in tension; that moment may be unsafe"
        )
    if properties(profile.section).i_yz:
        yield "y and z are not principal axes, so the beam must be held against moving sideways"
    for flat in profile.flats:
        if flat.ratio > _DEEPEST_WEB and not is_parallel(flat, np.array(SIDES[side])):
            yield (
                f"{flat.name} is taken as a fully effective web, but its b/t of {flat.ratio:.0f} "
                f"is above the {_DEEPEST_WEB:g} allowed"
            )


def as_column(profile: Profile, effective_length: float) -> Iterator[str]:
    gross, section = properties(profile.section), profile.section
    if not is_closed(section):
        yield "the column stress ignores torsional buckling, which may govern an open section"
    if (slenderness := effective_length / gross.r_minor) > _MOST_SLENDER:
        yield f"L/r = {slenderness:.0f} is above the {_MOST_SLENDER:g} allowed"
