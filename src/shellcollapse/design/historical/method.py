"""The old rules as a design method, with their working."""

from collections.abc import Iterable, Iterator

from shellcollapse.design.historical import aisi_1961 as rules
from shellcollapse.design.historical import cautions
from shellcollapse.design.historical.profile import SIDES, Profile, Width
from shellcollapse.design.resistance import OutOfScope, Resistance, Step
from shellcollapse.members.member import Member
from shellcollapse.sections.actions import Actions
from shellcollapse.sections.properties import properties

LENGTH_FACTORS = {"pinned": 1.0, "fixed": 0.5}


def label(edition: str) -> str:
    return f"{rules.EDITIONS[edition].name} allowable (historical)"


def allowable(edition: str, member: Member, *_: object) -> Resistance:
    """Return the allowable load of a column, or of a braced beam, under a named edition."""
    profile = Profile(
        member.section, member.f_y, member.material.elastic_modulus, rules.EDITIONS[edition]
    )
    load = member.loading.at(1.0)
    if load.axial_force > 0.0 and not load.moment:
        actions, notes, working = _column(
            profile, LENGTH_FACTORS[str(member.uniform_ends)] * member.length
        )
    elif not load.axial_force and not (load.moment_y and load.moment_z):
        unit = (load.moment_z / load.moment, load.moment_y / load.moment)
        actions, notes, working = _beam(profile, next(s for s in SIDES if SIDES[s] == unit))
    else:
        raise OutOfScope("only compression alone, or bending about y or z alone, is covered")
    basic = Step("sigma_b", profile.basic_stress, "MPa", _cite("2.62"), "basic stress, f_y / 1.65")
    return Resistance(
        label(edition),
        actions,
        notes=(cautions.HISTORICAL, *notes, *cautions.of_flats(profile)),
        working=(basic, *working),
    )


def _column(profile: Profile, length: float) -> tuple[Actions, list[str], list[Step]]:
    gross, strut = properties(profile.section), profile.strut()
    stress = profile.column_stress(length)
    working = [
        *_unstiffened(profile, strut=True),
        Step("Q_t", strut.q_t, "", _cite("3.116"), "least allowable stress over the basic stress"),
        *_widths(strut.widths),
        Step("A", gross.area, "mm2", "", "gross area"),
        Step("Q_a", strut.q_a, "", _cite("3.108"), "effective area over gross area"),
        Step("Q", strut.q, "", _cite("3.117"), "column factor"),
        Step("L/r", length / gross.r_minor, "", "", "slenderness about the minor axis"),
        Step("P/A", stress, "MPa", _cite("2.74, 2.75"), "allowable column stress"),
    ]
    return Actions(stress * gross.area), list(cautions.as_column(profile, length)), working


def _beam(profile: Profile, side: str) -> tuple[Actions, list[str], list[Step]]:
    bent, (y, z) = profile.at_allowable_moment(side), SIDES[side]
    working = [
        *_unstiffened(profile, strut=False),
        *_widths(bent.widths),
        Step("I_eff", bent.inertia, "mm4", _cite("3.89"), "effective inertia for strength"),
        Step("c", bent.reach, "mm", "", "from the iterated neutral axis to the farthest fibre"),
        Step("W_eff", bent.modulus, "mm3", _cite("3.95"), "effective modulus"),
        Step("sigma", bent.gradient * bent.reach, "MPa", _cite("3.115"), "stress in that fibre"),
    ]
    notes = [cautions.BRACED, *cautions.in_bending(profile, side, bent)]
    return Actions(0.0, z * bent.moment, y * bent.moment), notes, working


def _unstiffened(profile: Profile, *, strut: bool) -> Iterator[Step]:
    for flat in profile.flats:
        if not flat.stiffened and flat.ratio <= rules.WIDEST_UNSTIFFENED:
            stress, clause = profile.allowable_stress(flat, strut=strut), profile.edition.equations
            yield Step("b/t", flat.ratio, "", _cite("3.56"), f"{flat.name}, unstiffened")
            yield Step("sigma_ca", stress, "MPa", _cite(clause), "its allowable compression")


def _widths(widths: Iterable[Width]) -> Iterator[Step]:
    for width in widths:
        flat = width.flat
        kind, clause = (
            ("a sub-element", "3.62, 3.96") if flat.sub_element else ("stiffened", "3.62")
        )
        yield Step("b/t", flat.ratio, "", _cite("3.56"), f"{flat.name}, {kind}")
        yield Step("sigma_c", width.stress, "MPa", "", "its working stress")
        yield Step("b_e", width.effective, "mm", _cite(clause), "its effective width")


def _cite(equations: str) -> str:
    return f"Vercosa 1981, {equations}"
