"""Plastic N-M interaction: the closed forms, the Eurocode's rule and the shell model."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np

from benchmarks.markdown import off, table
from benchmarks.verification.interaction import (
    F_Y,
    Member,
    check_values,
    semi_ellipse,
    shell_moment,
    strips_moment,
    welded_i,
)
from shellcollapse._arrays import Floats
from shellcollapse.design.papers.baptista_i import MajorAxis
from shellcollapse.design.papers.baptista_semi_elliptical import AboutY, AboutZ
from shellcollapse.design.plastic_interaction import closed_form, eurocode_rule, interaction_curves
from shellcollapse.report.interaction_plot import interaction_figure
from shellcollapse.sections import Section, gross_properties, shapes
from shellcollapse.sections.actions import Actions, Loading
from shellcollapse.sections.plastic import AxisName, plastic_factor, unit_moment

_ROLLED = {
    "IPE 300": (300.0, 150.0, 7.1, 10.7, 15.0),
    "HE 100 B": (100.0, 100.0, 6.0, 10.0, 12.0),
    "HE 800 AA": (770.0, 300.0, 14.0, 18.0, 30.0),
    "HD 400 x 1086": (569.0, 454.0, 78.0, 125.0, 15.0),
}
_TUBES = ((203.0, 222.7, 6.0), (225.0, 251.0, 8.0), (100.0, 100.0, 15.0))
_SHARES = np.linspace(0.0, 0.99, 100)
_ACROSS = 12

_MEMBERS: dict[str, tuple[Callable[[int], Member], AxisName, tuple[float, ...]]] = {
    "I about y": (welded_i, "y", (0.0, 0.2, 0.5, 0.8)),
    "Tube about y": (semi_ellipse, "y", (-0.8, -0.5, 0.0, 0.5, 0.8)),
    "Tube about z": (semi_ellipse, "z", (0.0, 0.5, 0.8)),
}


def page(folder: Path) -> str:
    _draw(folder / "interaction.png")
    checks = ["Section", "Axis", "Values", "Closed form", "Integration"]
    rolled = ["Section", "Exact form", "Simplified", "Without fillets", "Eurocode"]
    others = ["Section", "Axis", "Eurocode"]
    tubes = ["Depth x width x t", "Area", "About y", "About z: n = 0", "0.2", "0.5", "0.8", "0.95"]
    shells = ["Member", "n", "Shell (kNm)", "From its own steel", "From the solid"]
    return f"""
# Plastic N-M interaction

n is N / N_pl with compression positive, and m is M / M_el. The methods are described in
[interaction.md](../interaction.md).

## Check values

The largest difference in m from the five-figure values of
`benchmarks/data/baptista_check_values.csv`. Those about z have an upright neutral axis, so only the
one at n = 0 is compared with our integration, whose axis is free to incline.

{table(checks, _check_rows())}
## Closed forms and the Eurocode against integration

The range of the difference in moment for n from 0 to 0.99 in steps of 0.01. Positive is unsafe.
The form without fillets is scaled by the true A and W_el.

{table(rolled, [_rolled_row(name, sizes) for name, sizes in _ROLLED.items()])}
The rule of EN 1993-1-1 6.2.9.1 for the other shapes and axes that it covers:

{table(others, _eurocode_rows())}
The semi-elliptical forms, with the range about y taken for n from -0.99 to 0.99. They take the flat
wall as a rectangle, which adds a little area. About z they also hold the neutral axis upright.
Under an axial force that takes a moment about y; a section without one is weaker by this much.

{table(tubes, [_tube_row(sizes) for sizes in _TUBES])}
## Shell model

A welded I 200 x 150 x 10 x 15 and a semi-elliptical tube 225 x 251 x 8, perfectly plastic at
{F_Y:g} MPa, four depths long, with rigid ends and no geometric effects. The axial force is held
while the ends turn to 40 times their rotation at first yield. There are {_ACROSS} elements across
the web or the flat wall, and as many along half the span.

![The shell model's moments on the interaction curves](interaction.png)

{table(shells, _shell_rows())}
"Its own steel" is the integration over one rectangle for each element. That is more than the
solid has. The I's web runs to the middle of each flange, which adds {_extra(welded_i)} to the area.
The tube's wall has a constant thickness, whereas the solid lies between two ellipses and is thinner
between their axes: {_extra(semi_ellipse)}. Near the squash load, what is left for bending is a
small difference, so the extra area counts several times over.

What remains is mesh error and the restraint of the ends. The difference from its own steel, at
n = 0.5:

{table(["Model", *_MEMBERS], _refinement_rows())}
{_guided()}
"""


def _exact(section: Section, axis: AxisName, n: float) -> float:
    """Return M / f_y."""
    held = Actions(n * gross_properties(section).area)
    return plastic_factor(section, 1.0, Loading(unit_moment(axis), held))


def _sampled(function: Callable[[float], float], shares: Floats = _SHARES) -> Floats:
    return np.array([function(n) for n in shares.tolist()])


def _range(found: Floats, exact: Floats) -> str:
    return f"{off(min(found / exact), 1.0)} to {off(max(found / exact), 1.0)}"


def _name(sizes: tuple[float, ...]) -> str:
    return " x ".join(f"{size:g}" for size in sizes)


def _check_rows() -> list[list[object]]:
    groups: dict[tuple[tuple[float, ...], str], list[tuple[float, float]]] = {}
    for sizes, quantity, n, value in check_values("i") + check_values("semi_elliptical"):
        if quantity.startswith("m_"):
            groups.setdefault((sizes, quantity), []).append((n, value))
    return [_check_row(sizes, "y" if q == "m_y" else "z", v) for (sizes, q), v in groups.items()]


def _check_row(
    sizes: tuple[float, ...], axis: AxisName, values: list[tuple[float, float]]
) -> list[object]:
    section = shapes.i_section(*sizes) if len(sizes) == 5 else shapes.semi_elliptical(*sizes)
    form, gross = closed_form(section, axis), gross_properties(section)
    assert form is not None
    w_el = gross.w_el_y if axis == "y" else gross.w_el_z
    closed = max(abs(form.moment(n) - m) for n, m in values)
    exact = max(abs(_exact(section, axis, n) / w_el - m) for n, m in values if axis == "y" or not n)
    kind = "I" if section.shape == "i" else "Tube"
    return [f"{kind} {_name(sizes)}", axis, len(values), f"{closed:.5f}", f"{exact:.5f}"]


def _eurocode_range(section: Section, axis: AxisName) -> str:
    rule, exact = eurocode_rule(section, axis), _sampled(partial(_exact, section, axis))
    assert rule is not None
    return _range(_sampled(rule) * exact[0], exact)


def _rolled_row(name: str, sizes: tuple[float, float, float, float, float]) -> list[str]:
    section, form = shapes.i_section(*sizes), MajorAxis(*sizes)
    exact = _sampled(partial(_exact, section, "y"))
    forms = (form, replace(form, simplified=True), form.without_fillets())
    ranges = [_range(form.w_el * _sampled(one.moment), exact) for one in forms]
    return [name, *ranges, _eurocode_range(section, "y")]


def _eurocode_rows() -> list[list[str]]:
    box = shapes.rhs(200.0, 100.0, 8.0, 8.0)
    cases: list[tuple[str, Section, AxisName]] = [
        ("IPE 300", shapes.i_section(*_ROLLED["IPE 300"]), "z"),
        ("HE 100 B", shapes.i_section(*_ROLLED["HE 100 B"]), "z"),
        ("RHS 200 x 100 x 8", box, "y"),
        ("RHS 200 x 100 x 8", box, "z"),
        ("CHS 200 x 8", shapes.chs(200.0, 8.0), "y"),
    ]
    return [[name, axis, _eurocode_range(section, axis)] for name, section, axis in cases]


def _tube_row(sizes: tuple[float, float, float]) -> list[str]:
    section, y, z = shapes.semi_elliptical(*sizes), AboutY(*sizes), AboutZ(*sizes)
    shares = np.linspace(-0.99, 0.99, 67)
    exact = _sampled(partial(_exact, section, "y"), shares)
    return [
        _name(sizes),
        off(y.area, gross_properties(section).area),
        _range(y.w_el * _sampled(y.moment, shares), exact),
        *(off(z.w_el * z.moment(n), _exact(section, "z", n)) for n in (0.0, 0.2, 0.5, 0.8, 0.95)),
    ]


def _force(member: Member, n: float) -> float:
    return n * F_Y * gross_properties(member.solid).area


@cache
def _shell(name: str, n: float) -> float:
    make, axis, _ = _MEMBERS[name]
    return shell_moment(make(_ACROSS), axis, _force(make(_ACROSS), n), along=_ACROSS)


def _shell_rows() -> list[list[object]]:
    found: list[list[object]] = []
    for name, (make, axis, shares) in _MEMBERS.items():
        member = make(_ACROSS)
        for n in shares:
            moment, own = _shell(name, n), strips_moment(member, axis, _force(member, n))
            solid = F_Y * _exact(member.solid, axis, n)
            found.append([name, n, f"{moment / 1e6:.2f}", off(moment, own), off(moment, solid)])
    return found


def _extra(make: Callable[[int], Member]) -> str:
    member = make(_ACROSS)
    return f"{gross_properties(member.strips).area / gross_properties(member.solid).area - 1:.1%}"


def _refinement_rows() -> list[list[str]]:
    def gap(name: str, across: int, depths: float, turn: float) -> str:
        make, axis, _ = _MEMBERS[name]
        member, along = make(across), round(0.5 * depths * across)
        force = _force(member, 0.5)
        moment = shell_moment(member, axis, force, along=along, depths=depths, turn=turn)
        return off(moment, strips_moment(member, axis, force))

    models = {
        "4 elements across": (4, 2.0, 40.0),
        "8 across": (8, 2.0, 40.0),
        "16 across": (16, 2.0, 40.0),
        "8 across, a quarter as long": (8, 0.5, 40.0),
        "8 across, twice as long": (8, 4.0, 40.0),
        "8 across, turned twice as far": (8, 2.0, 80.0),
    }
    return [[label, *(gap(name, *model) for name in _MEMBERS)] for label, model in models.items()]


def _guided() -> str:
    member, form = semi_ellipse(_ACROSS), AboutZ(*_TUBES[1])
    guided = shell_moment(member, "z", _force(member, 0.8), along=_ACROSS, guided=True)
    shell = guided / _shell("Tube about z", 0.8) - 1.0
    closed = form.w_el * form.moment(0.8) / _exact(member.solid, "z", 0.8) - 1.0
    return (
        "With its ends kept from turning about y, the tube at n = 0.8 carries "
        f"{shell:.1%} more about z.\nBaptista's upright neutral axis gives {closed:.1%} more than "
        "the free one."
    )


def _draw(file: Path) -> None:
    curves, marks = {}, {}
    for name, (make, axis, shares) in _MEMBERS.items():
        member = make(_ACROSS)
        curves[name] = interaction_curves(member.solid, axis)
        points = [(_force(member, n), _shell(name, n)) for n in shares]
        marks[name] = {"Shell model": np.array(points) / F_Y}
    title = (
        "Stocky shell models without geometric effects, against the curves of the solid sections"
    )
    interaction_figure(curves, title, F_Y, marks).savefig(file, dpi=80)
