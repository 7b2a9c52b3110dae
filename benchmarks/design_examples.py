"""Published design calculations, repeated. data/design_examples.csv holds their figures."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from benchmarks.references import lozenge, rows
from shellcollapse.cases.partial import DesignCase
from shellcollapse.cases.reading import load_part
from shellcollapse.design import Problem, resistances
from shellcollapse.design.axes import Axis
from shellcollapse.design.eurocode.effective import effective_section
from shellcollapse.design.global_buckling import GlobalLoads
from shellcollapse.design.resistance import Step
from shellcollapse.sections.properties import properties
from shellcollapse.strips.critical import Strips

Table = dict[str, Any]
BENDING, COMPRESSION = {"type": "bending"}, {"type": "compression"}


class Comparison(NamedTuple):
    example: str
    symbol: str
    part: str
    published: float
    ours: float
    tolerance: float | None  # none where the example is known to differ


def i_section(depth: float, width: float, t_w: float, t_f: float, radius: float) -> Table:
    sizes = {"depth": depth, "width": width, "web_thickness": t_w, "flange_thickness": t_f}
    return {"shape": "i", **sizes, "root_radius": radius}


def problem(
    section: Table,
    f_y: float | str,
    load: Table,
    length: float,
    ends: str = "pinned",
    **design: Any,
) -> Problem:
    """Yield strengths in ksi come with AISI's modulus."""
    material: Table = {"yield_strength": f_y}
    if isinstance(f_y, str):
        material["elastic_modulus"] = "29500 ksi"
    member = {"length": length, "ends": ends}
    case = {"section": section, "material": material, "member": member, "load": load}
    read = load_part(DesignCase, case | {"design": design})
    steel = (read.material.f_y, read.material.elastic_modulus, read.material.poisson_ratio)
    span = (read.member.length, read.member.ends)
    return Problem(read.section.build(), *steel, *span, read.build().loading, read.design.options())


def working(method: str, given: Problem) -> tuple[Step, ...]:
    return resistances(given, [method])[method].working


def value(steps: tuple[Step, ...], symbol: str, part: str = "") -> float:
    """Return the first line of working with this symbol, for a part whose name starts so."""
    return float(next(s.value for s in steps if s.symbol == symbol and s.meaning.startswith(part)))


def _sx022(iterate: bool) -> tuple[Step, ...]:
    """The example has sharp corners, and bends about y although that is not quite principal."""
    nodes = [[64, 19.8], [64, 0], [0, 0], [0, 198], [72, 198], [72, 178.2]]
    sheet = {"shape": "custom", "nodes": nodes, "thickness": 1.96}
    given = problem(sheet, 350, BENDING, 1000, iterate_widths=iterate)
    axis = Axis("y", (0.0, 1.0), properties(given.section).i_y)
    return effective_section(given.member, given.options, axis).working


def _lozenge(ratio: float, iterate: bool) -> tuple[Step, ...]:
    beam = lozenge(460, ratio, 14)["section"]
    return working("ec3", problem(beam, 460, BENDING, 3000, iterate_widths=iterate))


_IPE_500 = i_section(500, 200, 10.2, 16, 21)
_BIAXIAL = {"type": "both", "axial_force": 500e3, "axis": 10}
_TUBE = {"shape": "chs", "diameter": 244.5, "thickness": 10}
# This radius gives the area of EN 10210's corners, which are not concentric.
_SQUARE = {"shape": "rhs", "depth": 150, "width": 150, "thickness": 6.3, "inside_radius": 6.3 / 8}
_HELD = {"type": "both", "axial_force": 600e3}
_STUD = {
    "shape": "channel",
    "depth": "9 in",
    "width": "2.5 in",
    "lip": "0.773 in",
    "thickness": "0.059 in",
    "inside_radius": "0.1875 in",
}
_BRACED = 250.0  # mm: short enough for global buckling to take nothing
_HAT = {
    "shape": "hat",
    "depth": "3 in",
    "width": "4.5 in",
    "lip": "1.67 in",
    "thickness": "0.135 in",
    "inside_radius": "0.1875 in",
}
EXAMPLES: dict[str, Callable[[], tuple[Step, ...]]] = {
    "SX022": lambda: _sx022(False),
    "SX022 iterated": lambda: _sx022(True),
    "IPE 500": lambda: working("ec3", problem(_IPE_500, 235, _BIAXIAL, 3750)),
    "CHS 244.5 x 10": lambda: working(
        "ec3", problem(_TUBE, 355, COMPRESSION, 4000, fabrication="hot_rolled")
    ),
    "UC 152 x 152 x 30": lambda: working(
        "ec3", problem(i_section(157.6, 152.9, 6.5, 9.4, 7.6), 275, COMPRESSION, 4000)
    ),
    "SHS 150 x 6.3": lambda: working("ec3_section", problem(_SQUARE, 355, _HELD, 1000)),
    "Girder 812 x 240": lambda: working(
        "ec3_section", problem(i_section(812, 240, 6, 6, 3), 275, BENDING, 1000)
    ),
    "Lozenge 55": lambda: _lozenge(55, False),
    "Lozenge 70": lambda: _lozenge(70, False),
    "Lozenge 55 iterated": lambda: _lozenge(55, True),
    "Lozenge 70 iterated": lambda: _lozenge(70, True),
    "9CS2.5x059 beam": lambda: working("dsm", problem(_STUD, "55 ksi", BENDING, _BRACED, "fixed")),
    "9CS2.5x059 column": lambda: working(
        "dsm", problem(_STUD, "55 ksi", COMPRESSION, _BRACED, "fixed")
    ),
    "3HU4.5x135 beam": lambda: working("dsm", problem(_HAT, "50 ksi", BENDING, _BRACED)),
}
_KIP = 4448.2216152605
_UNITS = {"kN": 1e3, "kNm": 1e6, "kip": _KIP, "kip in": _KIP * 25.4}


def comparisons(example: str) -> Iterator[Comparison]:
    steps = EXAMPLES[example]()
    for row in rows("design_examples"):
        if row["example"] == example:
            ours = value(steps, row["symbol"], row["part"]) / _UNITS.get(row["unit"], 1.0)
            tolerance = float(row["tolerance"]) if row["tolerance"] else None
            part = row["part"].partition(":")[0] or row["unit"]
            yield Comparison(example, row["symbol"], part, float(row["published"]), ours, tolerance)


CHANNEL = {"shape": "channel", "depth": 150, "width": 65, "lip": 15, "thickness": 3}
UNEQUAL_I = {
    "shape": "custom",
    "nodes": [[-75, 300], [0, 300], [75, 300], [-40, 0], [0, 0], [40, 0]],
    "walls": [[1, 2], [2, 3], [2, 5], [4, 5], [5, 6]],
    "thickness": 10,
}
_ANGLE = {"shape": "angle", "depth": 120, "width": 70, "thickness": 4}
_REVERSED = BENDING | {"sense": "negative"}
GLOBAL_CASES: dict[str, tuple[Table, Table, float]] = {
    "Lipped channel, flexural-torsional": (CHANNEL, COMPRESSION, 3000),
    "Lipped channel, flexural": (CHANNEL, COMPRESSION, 9000),
    "Lipped channel, lateral-torsional": (CHANNEL, BENDING, 5000),
    "Lipped channel, lips compressed": (CHANNEL, BENDING | {"axis": "z"}, 5000),
    "Lipped channel, skew eccentricity": (
        CHANNEL,
        {"type": "both", "eccentricity": 40, "axis": 35},
        5000,
    ),
    "Zed, bending about y": (CHANNEL | {"shape": "zed"}, BENDING, 6000),
    "Unequal I, large flange compressed": (UNEQUAL_I, BENDING, 8000),
    "Unequal I, small flange compressed": (UNEQUAL_I, _REVERSED, 8000),
    "Unequal I, force held": (UNEQUAL_I, {"type": "both", "axial_force": 40e3}, 8000),
    "Unequal angle, compression": (_ANGLE, COMPRESSION, 3000),
    "Unequal angle, bending": (_ANGLE, _REVERSED, 6000),
}


def global_factors(name: str) -> tuple[float, float]:
    """Return the load factor by the closed form and by finite strips."""
    section, load, length = GLOBAL_CASES[name]
    given = problem(section, 355, load, length)
    strips = Strips(given.section, given.loading, given.elastic_modulus, given.poisson_ratio)
    return GlobalLoads(given.member).lowest()[1], float(strips.curve([length])[0])
