"""The codes' own curves of strength against slenderness, to set beside fitted ones."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.design.aisi import s100_16 as aisi
from shellcollapse.design.eurocode import en1993_1_1_2005 as ec
from shellcollapse.design.fitted.curves import ayrton_perry
from shellcollapse.errors import InputError, suggest

Rule = Callable[[Floats], Floats]


def _direct_strength(rule: Callable[[float, float], float], slenderness: Floats) -> Floats:
    return np.array([rule(1.0, value**-2.0) if value else 1.0 for value in slenderness])


CODE_CURVES: dict[str, tuple[str, Rule]] = {
    **{
        name: (f"EC3 curve {name}", partial(ayrton_perry, alpha=alpha, plateau=ec.PLATEAU))
        for name, alpha in ec.IMPERFECTION_FACTORS.items()
    },
    **{
        name: (f"DSM {name.replace('_', ', ')}", partial(_direct_strength, rule))
        for name, rule in (
            ("local", aisi.local_strength),
            ("distortional_beam", aisi.distortional_moment),
            ("distortional_column", aisi.distortional_force),
        )
    },
}


def code_curves(names: Iterable[str] = CODE_CURVES) -> dict[str, Rule]:
    """Return the named curves of the codes by their labels."""
    spelled = [name.strip().lower().replace("-", "_") for name in names]
    for name in spelled:
        if name not in CODE_CURVES:
            raise InputError(f"there is no curve '{name}'; {suggest(name, CODE_CURVES)}")
    return dict(CODE_CURVES[name] for name in spelled)


def curve_points(rule: Rule, start: float, end: float) -> Floats:
    """Return (k, 2) points of slenderness and strength ratio, for drawing."""
    slenderness = np.linspace(start, end, 300)
    return np.column_stack([slenderness, rule(slenderness)])


def drawn_code_curves(
    loads: Sequence[str], end: float, names: Iterable[str] | None = None
) -> dict[str, Floats]:
    """Return the points of the named curves, or of all that suit some types of load."""
    unsuited = {("bending",): "distortional_column", ("compression",): "distortional_beam"}
    other = next((name for alone, name in unsuited.items() if alone == tuple(loads)), None)
    rules = code_curves(names or (name for name in CODE_CURVES if name != other))
    return {label: curve_points(rule, 0.0, end) for label, rule in rules.items()}
