"""The design methods by name."""

import math
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import TYPE_CHECKING, get_args

from shellcollapse.design import bounds, plastic_interaction
from shellcollapse.design.aisi import dsm
from shellcollapse.design.checks import require_uniform
from shellcollapse.design.critical_loads import SECTIONAL, CriticalLoads, Symmetry
from shellcollapse.design.eurocode import method as ec3
from shellcollapse.design.eurocode.scope import require_covered
from shellcollapse.design.eurocode.section_check import SectionCheck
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
    """`rule` may raise OutOfScope; `label` then heads the reason."""

    label: str
    rule: Callable[[Member, Options, CriticalLoads], Resistance]
    default: bool = False


METHODS = {
    "elastic": Method(bounds.FIRST_YIELD, bounds.first_yield, default=True),
    "plastic": Method(bounds.FULLY_PLASTIC, bounds.fully_plastic, default=True),
    "critical": Method(bounds.BUCKLING, bounds.elastic_buckling, default=True),
    "ec3": Method("EC3 resistance", ec3.member_resistance, default=True),
    **{
        f"ec3_curve_{curve}": Method(f"EC3 curve {curve}", partial(ec3.on_curve, curve), True)
        for curve in get_args(Curve)
    },
    "dsm": Method(dsm.label(None), partial(dsm.resistance, None), default=True),
    **{
        f"dsm_{state}": Method(dsm.label(state), partial(dsm.resistance, state), default=True)
        for state in (*SECTIONAL, "global")
    },
    "ec3_section": Method("EC3 cross-section", ec3.section_resistance),
    **{old: Method(historical.label(old), partial(historical.allowable, old)) for old in EDITIONS},
    "plastic_interaction": Method(plastic_interaction.LABEL, plastic_interaction.resistance),
    calibrated.NAME: Method(calibrated.LABEL, calibrated.resistance),
    "patricio": Method(patricio_2012.PROPOSAL, patricio_2012.proposed_rule),
    **{
        "_".join(("dsm", *choice)): Method(
            patricio_2012.variant_label(*choice), partial(patricio_2012.dsm_variant, *choice)
        )
        for choice in product(SECTIONAL, get_args(patricio_2012.Base), get_args(Symmetry))
    },
}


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
    member = as_designed(member)
    found, critical = {}, _critical(member, strips)
    for name, method in chosen(options, names).items():
        try:
            require_uniform(member)
            found[name] = method.rule(member, options, critical)
        except OutOfScope as reason:
            found[name] = Resistance(method.label, None, str(reason))
    return found


def overview(
    member: Member, options: Options, strips: "Strips | CriticalLoads | None" = None
) -> Overview:
    member = as_designed(member)
    critical, number, slenderness = _critical(member, strips), None, None
    factors: dict[str, float | None] = dict.fromkeys((*SECTIONAL, "global"))
    with suppress(OutOfScope):
        require_uniform(member)
        number = _section_class(member, options, critical)
        for kind in SECTIONAL:
            factors[kind] = mode.load_factor if (mode := critical.sectional(kind)) else None
        factors["global"] = mode.load_factor if (mode := critical.overall()) else None
        slenderness = 1.0 / math.sqrt(critical.lowest().load_factor)
    return Overview(number, slenderness, factors)


def _section_class(member: Member, options: Options, critical: CriticalLoads) -> int | None:
    with suppress(OutOfScope):
        require_covered(member, options, critical)
        return SectionCheck(member, options).section_class
    return None


def _critical(member: Member, strips: "Strips | CriticalLoads | None") -> CriticalLoads:
    return strips if isinstance(strips, CriticalLoads) else CriticalLoads(member, strips)
