"""Thirteen published calculations of members, repeated. The page on them lists their sources."""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from benchmarks.design_examples import BENDING, COMPRESSION, Table, i_section
from shellcollapse.api.design import run_design
from shellcollapse.cases.partial import DesignCase
from shellcollapse.cases.reading import load_part
from shellcollapse.design.aisi import s100_16 as aisi
from shellcollapse.design.global_buckling import GlobalLoads

KIP, INCH = 4448.2216, 25.4
KIP_INCH = KIP * INCH
HELD = [{"y": "rigid", "twist": "rigid"}]


class Figure(NamedTuple):
    """`found` says that our own critical loads are in it, and not the example's.

    `differs` marks one whose inputs are not quite the example's; the page says how.
    """

    symbol: str
    published: float
    ours: float
    found: bool = False
    differs: bool = False

    @property
    def tolerance(self) -> float:
        return 0.03 if self.found else 0.02


def case(section: Table, f_y: float, length: float, ends: Any = "forks", **tables: Any) -> Table:
    material = {"yield_strength": f_y}
    return {
        "section": section,
        "material": material,
        "member": {"length": length, "ends": ends},
    } | tables


def sheet(sizes: tuple[float, ...], f_y: float, length: float, **tables: Any) -> Table:
    """Depth, flange, lip, thickness and inside radius are in inches, and f_y in ksi."""
    keys = ("depth", "width", "lip", "thickness", "inside_radius")
    section = {"shape": "channel"} | {k: v * INCH for k, v in zip(keys, sizes, strict=True)}
    material = {"yield_strength": f"{f_y} ksi", "elastic_modulus": "29500 ksi"}
    return case(section, 0.0, length * INCH, material=material, **tables)


def worked(given: Table, method: str) -> dict[str, Any]:
    """Return the first value of each symbol in a method's working."""
    found = run_design(given, methods=method).resistances[method]
    assert found.reason is None, found.reason
    return {step.symbol: step.value for step in reversed(found.working)}


def _top_flange_load() -> Iterator[Figure]:
    beam = case(i_section(330, 160, 7.5, 11.5, 18), 235, 5700)
    steps = worked(beam | {"force": [{"per_length": 10, "at": [0, 165]}]}, "ec3_rolled")
    yield Figure("M_cr, kNm", 113.9, steps["M_cr"] / 1e6, True)
    yield Figure("lambda_LT", 1.288, steps["lambda_LT"], True)
    yield Figure("chi_LT", 0.480, steps["chi_LT,0"], True)


def _gradient() -> Iterator[Figure]:
    section = i_section(453.4, 189.9, 8.5, 12.7, 10.2)
    steps = worked(case(section, 275, 9000, load=BENDING, design={"c_b": 2.65}), "ec3_rolled")
    yield Figure("M_cr, kNm", 355.7, steps["M_cr"] / 1e6, True)
    yield Figure("f", 0.83, steps["f"], True)
    yield Figure("M_b, kNm", 291, steps["M_b,Rd"] / 1e6, True)


_IPE_500 = i_section(500, 200, 10.2, 16, 21)


def _uniform_moment() -> Iterator[Figure]:
    beam = case(_IPE_500, 235, 3750, load=BENDING, design={"critical_loads": "beam"})
    steps = worked(beam, "ec3")
    yield Figure("M_cr, kNm", 899.4, steps["M_cr"] / 1e6, True)
    yield Figure("lambda_LT", 0.757, steps["lambda_LT"], True)


def _braced_column() -> Iterator[Figure]:
    section, brace = i_section(307.9, 305.3, 9.9, 15.4, 15.2), [HELD[0] | {"x": 3000}]
    steps = worked(case(section, 275, 6000, load=COMPRESSION, restraint=brace), "ec3")
    yield Figure("chi_y", 0.87, steps["chi_y"], True)
    yield Figure("chi_z", 0.88, steps["chi_z"], True)
    yield Figure("N_b, kN", 2943, steps["N_Rd"] / 1e3, True)


def _shear_buckling() -> Iterator[Figure]:
    """The example gives the web alone; the flanges and the force are ours."""
    middle = {"force": [{"x": 2000, "value": 1e6}], "stiffener": [{"x": 2000, "thickness": 20}]}
    steps = worked(case(i_section(1260, 400, 12, 30, 0), 355, 4000, "pinned", **middle), "ec3")
    yield Figure("k_tau", 6.78, steps["k_tau"])
    yield Figure("chi_w", 0.698, steps["chi_w"])
    yield Figure("V_bw, kN", 2063, steps["V_bw,Rd"] / 1e3)


def _patch_at_an_end() -> Iterator[Figure]:
    """Only V_pl was seen in print. The rest was worked by hand from the example's inputs."""
    loads = {"support": [{"x": [60, 1940], "length": 100}], "force": [{"x": 1000, "value": 1e5}]}
    steps = worked(case(_IPE_500, 355, 2000, "free", **loads), "ec3")
    yield Figure("V_pl, kN", 1237, steps["V_pl,Rd"] / 1e3)
    yield Figure("l_y, mm, by hand", 207.0, steps["l_y"])
    yield Figure("F, kN, by hand", 523, steps["F_Rd"] / 1e3)


def _webs(
    sizes: tuple[float, ...], f_y: float, end: float, **tables: Any
) -> tuple[dict[str, Any], dict[str, Any]]:
    """Return the working on end bearings, and that under a plate 5 in long at mid-span."""
    base, middle = sheet(sizes, f_y, 48, design={"flanges_fastened": True}), 24 * INCH
    force, plate = {"x": middle, "value": 1e3}, {"at": "top", "length": 5 * INCH, "plate": True}
    bearings = [{"x": [0, 48 * INCH], "length": end * INCH}]
    base |= {"restraint": HELD}
    outer = base | {"force": [force], "support": bearings, "hole": tables.get("outer", [])}
    inner = base | {"force": [force | plate], "hole": tables.get("inner", [])}
    return worked(outer, "dsm"), worked(inner, "dsm")


def _crippling() -> Iterator[Figure]:
    outer, inner = _webs((9, 2.5, 0.773, 0.070, 0.1875), 55, 5)
    yield Figure("V_n, kip", 5.76, outer["V_n"] / KIP)
    yield Figure("P_n at an end, kip", 2.56, outer["P_n"] / KIP)
    yield Figure("P_n inside, kip", 4.24, inner["P_n"] / KIP)


def _hole(x: float) -> list[Table]:
    return [{"length": 4.5 * INCH, "width": 1.5 * INCH, "x": x * INCH}]


def _crippling_with_holes() -> Iterator[Figure]:
    holes = {"outer": _hole(3 + 8.25 + 2.25), "inner": _hole(24 + 2.5 + 7.25 + 2.25)}
    outer, inner = _webs((4, 1.625, 0.5, 0.0713, 0.1069), 50, 3, **holes)
    yield Figure("V_n, kip", 2.17, outer["q_s"] * outer["V_n"] / KIP)
    yield Figure("P_n at an end, kip", 2.36, outer.get("R_c", 1.0) * outer["P_n"] / KIP)
    yield Figure("P_n inside, kip", 4.72, inner["R_c"] * inner["P_n"] / KIP)


_PURLIN = (9, 2.5, 0.773, 0.059, 0.1875)
_FALLING = BENDING | {"end_moment_ratio": 0.0}


def _purlin() -> Iterator[Figure]:
    given = worked(sheet(_PURLIN, 55, 56.3, load=BENDING, design={"c_b": 1.67}), "dsm")
    yield Figure("F_cre, ksi", 194, 55 * given["M_cre,y"] / given["M_yield,y"], True, True)
    steps = worked(sheet(_PURLIN, 55, 56.3, load=_FALLING), "dsm")
    yield Figure("beta", 1.23, steps["beta"], True)
    yield Figure("M_nl, kip in", 93.6, steps["M_nl,y"] / KIP_INCH, True)
    yield Figure("M_nd, kip in", 99.9, steps["M_nd,y"] / KIP_INCH, True)


def _purlin_on_given_loads() -> Iterator[Figure]:
    m_ne = aisi.global_moment(126, 41.0 * 2.29)
    yield Figure("M_ne, kip in", 87.7, m_ne)
    yield Figure("M_nl, kip in", 73.6, aisi.local_strength(m_ne, 84.4))
    yield Figure("M_nd, kip in", 92.6, aisi.distortional_moment(126, 107))


def _zed() -> Iterator[Figure]:
    """Its lips slope at 50 degrees, and its corners are drawn as arcs."""
    t, r, slope = 0.059, 0.1875 + 0.0295, math.radians(50.0)
    top, end = 4.0 - 0.5 * t, 2.25 - 0.5 * t - (r + 0.5 * t) * math.tan(0.5 * slope)
    lip = 0.91 - (r + 0.5 * t) * math.tan(0.5 * slope)
    bend = (end + r * math.sin(slope), top - r * (1.0 - math.cos(slope)))
    tip = (bend[0] + lip * math.cos(slope), bend[1] - lip * math.sin(slope))
    half = [tip, bend, (end, top), (r, top), (0.0, top - r)]
    nodes = [[y * INCH, z * INCH] for y, z in (*half, *((-y, -z) for y, z in half[::-1]))]
    sweeps = enumerate((0, 50, 0, 90, 0, -90, 0, -50, 0), start=1)
    walls = [[node, node + 1, t * INCH, sweep] for node, sweep in sweeps]
    purlin = sheet(_PURLIN, 55, 49.1, load=_FALLING, restraint=HELD)
    purlin["section"] = {"shape": "custom", "nodes": nodes, "walls": walls, "fibres": "outer"}
    steps = worked(purlin, "dsm")
    yield Figure("M_y, kip in", 107, steps["M_yield,y"] / KIP_INCH)
    yield Figure("M_nl, kip in", 86.2, steps["M_nl,y"] / KIP_INCH, True)
    yield Figure("M_nd, kip in", 81.7, steps["M_nd,y"] / KIP_INCH, True)


def _stud() -> Iterator[Figure]:
    lengths = {"buckling_length_z": 60 * INCH, "buckling_length_twist": 60 * INCH}
    stud = sheet((3.625, 1.625, 0.5, 0.0566, 0.0849), 50, 120, load=COMPRESSION, design=lengths)
    yield Figure("P_ne, kip", 6.88, worked(stud, "dsm_global")["P_ne"] / KIP, True, True)
    member = load_part(DesignCase, stud).build()
    p_cre = _WithTheManualsWarping(member, (None, 60 * INCH, 60 * INCH)).column()[1]
    p_ne = aisi.global_force(member.loading.reference.axial_force, p_cre)
    yield Figure("P_ne on its I_w, kip", 6.88, p_ne / KIP, True)
    yield Figure("P_nd, kip", 17.6, aisi.distortional_force(0.422 * 50, 28.1))


class _WithTheManualsWarping(GlobalLoads):
    def torsion_constants(self) -> tuple[float, float]:
        return 0.000451 * INCH**4, 0.457 * INCH**6


def _joist_with_holes() -> Iterator[Figure]:
    holes = [_hole(48)[0] | {"count": 4, "spacing": 24 * INCH}]
    joist = sheet((5.5, 1.625, 0.5, 0.0346, 0.0764), 33, 96, load=BENDING, restraint=HELD)
    steps = worked(joist | {"hole": holes}, "dsm")
    yield Figure("M_ynet / M_y", 17.8 / 18.0, steps["M_ynet"] / steps["M_yield,y"])
    yield Figure("M_crl, kip in", 9.60, steps["M_crl,y"] / KIP_INCH, True)
    yield Figure("M_crd, kip in", 20.5, steps["M_crd,y"] / KIP_INCH, True)
    yield Figure("M_nl, kip in", 12.4, steps["M_nl,y"] / KIP_INCH, True)
    yield Figure("M_nd, kip in", 14.7, steps["M_nd,y"] / KIP_INCH, True)
    yield Figure("M_nd on its loads", 14.7, aisi.distortional_with_holes(18.0, 17.8, 20.5, True))


EXAMPLES: dict[str, Callable[[], Iterator[Figure]]] = {
    "IPE 330, load on the top flange": _top_flange_load,
    "UB 457, moment gradient": _gradient,
    "IPE 500, uniform moment": _uniform_moment,
    "UC 305, braced at mid-height": _braced_column,
    "Girder in shear": _shear_buckling,
    "IPE 500 on an end bearing": _patch_at_an_end,
    "II-1A, shear and crippling": _crippling,
    "II-10, the same with holes": _crippling_with_holes,
    "II-1B, C purlin with a gradient": _purlin,
    "II-1C, the same on given loads": _purlin_on_given_loads,
    "II-2B, Z purlin": _zed,
    "III-3, braced stud": _stud,
    "II-14, joist with holes": _joist_with_holes,
}
