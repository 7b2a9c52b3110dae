"""The design methods by name."""

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import TYPE_CHECKING, get_args

from shellcollapse.design import along, bounds, plastic_interaction
from shellcollapse.design.aisi import dsm
from shellcollapse.design.aisi import webs as aisi_webs
from shellcollapse.design.along import Rule, WebRules
from shellcollapse.design.checks import HOLES, ONE_STEEL, obstacle, require_known_steel_and_load
from shellcollapse.design.critical_loads import SECTIONAL, CriticalLoads, Symmetry
from shellcollapse.design.eurocode import csm
from shellcollapse.design.eurocode import method as ec3
from shellcollapse.design.eurocode.editions import LABELS, Edition, in_edition
from shellcollapse.design.eurocode.local_forces import patch_limit
from shellcollapse.design.eurocode.shear import shear_limit
from shellcollapse.design.fitted import method as calibrated
from shellcollapse.design.historical import method as historical
from shellcollapse.design.historical.aisi_1961 import EDITIONS
from shellcollapse.design.papers import patricio_2012
from shellcollapse.design.parts import as_designed
from shellcollapse.design.resistance import Curve, Options, OutOfScope, Overview, Resistance
from shellcollapse.errors import InputError, suggest
from shellcollapse.members.member import Member

if TYPE_CHECKING:
    from shellcollapse.strips.critical import Strips


@dataclass(frozen=True)
class Method:
    """`rule` is for a prism in uniform load. If it raises OutOfScope, `label` heads the reason.

    With `along`, it is applied to the sections of any other member, and `webs` are checked too.
    """

    label: str
    rule: Rule
    default: bool = False
    along: bool = False
    webs: WebRules | None = None
    holes: bool = False
    hybrid: bool = False
    built_up: bool = False
    edition: Edition = "2005"


_EC3_WEBS = WebRules(ec3.section_resistance, shear_limit, patch_limit)
_GENERAL = partial(Method, along=True, built_up=True)
_EC3 = partial(_GENERAL, webs=_EC3_WEBS, hybrid=True)
_BOUND = partial(_GENERAL, default=True)
_AISI = WebRules(dsm.section_strength, aisi_webs.shear_limit, aisi_webs.patch_limit)
METHODS = {
    "elastic": _BOUND(bounds.FIRST_YIELD, bounds.first_yield),
    "plastic": _BOUND(bounds.FULLY_PLASTIC, bounds.fully_plastic, hybrid=True),
    "critical": _BOUND(bounds.BUCKLING, bounds.elastic_buckling, hybrid=True),
    "ec3": _EC3("EC3 resistance", ec3.member_resistance, default=True),
    **{
        f"ec3_curve_{curve}": _EC3(f"EC3 curve {curve}", partial(ec3.on_curve, curve), True)
        for curve in get_args(Curve)
    },
    "dsm": _GENERAL(dsm.label(None), partial(dsm.resistance, None), True, webs=_AISI, holes=True),
    **{
        f"dsm_{state}": _GENERAL(dsm.label(state), partial(dsm.resistance, state), True, holes=True)
        for state in (*SECTIONAL, "global")
    },
    "ec3_section": _EC3("EC3 cross-section", ec3.section_resistance),
    **{
        f"ec3_{edition}": _EC3(label, ec3.member_resistance, edition=edition)
        for edition, label in LABELS.items()
        if edition != "2005"
    },
    "csm": Method(
        csm.LABEL,
        csm.resistance,
        along=True,
        webs=WebRules(csm.resistance, shear_limit, patch_limit),
        edition="csm",
    ),
    **{old: Method(historical.label(old), partial(historical.allowable, old)) for old in EDITIONS},
    "plastic_interaction": Method(
        plastic_interaction.LABEL, plastic_interaction.resistance, built_up=True
    ),
    calibrated.NAME: _GENERAL(calibrated.LABEL, calibrated.resistance),
    "patricio": Method(patricio_2012.PROPOSAL, patricio_2012.proposed_rule),
    **{
        "_".join(("dsm", *choice)): Method(
            patricio_2012.variant_label(*choice), partial(patricio_2012.dsm_variant, *choice)
        )
        for choice in product(SECTIONAL, get_args(patricio_2012.Base), get_args(Symmetry))
    },
}
OF_THE_SECTION = ("elastic", "plastic", "ec3_section", "csm", "plastic_interaction")


def checked_names(names: Iterable[str]) -> list[str]:
    """Return method names as the table spells them, and refuse one that is not there."""
    spelled = [name.strip().lower().replace("-", "_") for name in names]
    if "all" in spelled:
        return list(METHODS)
    for name in spelled:
        if name not in METHODS:
            raise InputError(f"names the unknown method '{name}'; {suggest(name, METHODS)}")
    return list(dict.fromkeys(spelled))


def chosen(options: Options, names: Iterable[str] | None) -> dict[str, Method]:
    """Return the named methods, or the default ones, and a saved curve's if there is one."""
    defaults = [name for name, method in METHODS.items() if method.default]
    wanted = defaults if names is None else checked_names(names)
    return {name: METHODS[name] for name in wanted + [calibrated.NAME] * bool(options.curve)}


def resistances(
    member: Member,
    options: Options,
    names: Iterable[str] | None = None,
    strips: "Strips | CriticalLoads | None" = None,
) -> dict[str, Resistance]:
    """Return the chosen methods' answers. `strips` spares a second analysis of the section."""
    found, critical = {}, _critical(member, options, strips)
    for name, method in chosen(options, names).items():
        try:
            found[name] = _answer(method, member, options, critical)
        except OutOfScope as reason:
            found[name] = Resistance(method.label, None, str(reason))
    return found


def _answer(
    method: Method, member: Member, options: Options, critical: CriticalLoads
) -> Resistance:
    require_known_steel_and_load(member)
    if member.holes and not method.holes:
        raise OutOfScope(HOLES)
    if member.wall_steels:
        critical = critical.in_flange_steel
        if not method.hybrid:
            raise OutOfScope(ONE_STEEL)
        member = critical.whole
    if member.fasteners and not method.built_up:
        raise OutOfScope("it does not cover built-up members")
    options = in_edition(options, method.edition)
    if member.uniform_ends is not None:
        return method.rule(as_designed(member), options, critical)
    if not method.along:
        raise OutOfScope(obstacle(member))
    if method.rule is bounds.first_yield:
        return along.first_yield(member, method.label)
    if method.rule is calibrated.resistance:
        return along.where_it_yields(method.rule, member, options, critical)
    twists = method.rule not in (bounds.fully_plastic, bounds.elastic_buckling)
    return along.resistance(
        method.label, method.rule, method.webs, twists, member, options, critical
    )


def governing_prism(member: Member, critical: CriticalLoads) -> tuple[Member, CriticalLoads]:
    """Return the section that yields first as a prism in uniform load, and its critical loads."""
    require_known_steel_and_load(member)
    if member.holes:
        raise OutOfScope(HOLES)
    critical = critical.in_flange_steel
    if member.uniform_ends is not None:
        return as_designed(critical.whole), critical
    if not critical.along:
        raise OutOfScope("the forces cause no bending")
    station, own = critical.along[0]
    return station.member, own


def overview(
    member: Member, options: Options, strips: "Strips | CriticalLoads | None" = None
) -> Overview:
    number, slenderness, first = None, None, None
    factors: dict[str, float | None] = dict.fromkeys((*SECTIONAL, "global"))
    with suppress(OutOfScope):
        prism, critical = governing_prism(member, _critical(member, options, strips))
        with suppress(OutOfScope):
            number = ec3.section_class(prism, options, critical)
        if member.wall_steels:  # no one first yield to measure a slenderness by
            return Overview(number, None, factors)
        first = critical.station.factor if critical.station else None
        for kind in SECTIONAL:
            factors[kind] = mode.load_factor if (mode := critical.sectional(kind)) else None
        factors["global"] = mode.load_factor if (mode := critical.overall()) else None
        slenderness = 1.0 / math.sqrt(critical.lowest().load_factor)
    return Overview(number, slenderness, factors, first)


def _critical(
    member: Member, options: Options, strips: "Strips | CriticalLoads | None"
) -> CriticalLoads:
    return strips if isinstance(strips, CriticalLoads) else CriticalLoads(member, strips, options)
