"""Whole members from their case files, against design curves and closed forms."""

import math
from typing import Any

import shellcollapse
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.api.loading import load_case
from shellcollapse.imperfections.kinds import Kind
from shellcollapse.imperfections.modes import ModeFinder
from shellcollapse.strips.critical import Strips

Case = dict[str, Any]
E, NU = 210_000.0, 0.3
# Catalogue area and weak-axis radius of gyration, and the weak axis's imperfection factor.
ROLLED = {
    "HE 200 B": ((200, 200, 9, 15, 18), 7808.0, 50.7, 0.49),
    "IPE 300": ((300, 150, 7.1, 10.7, 15), 5381.0, 33.5, 0.34),
}


def member(section: dict[str, Any], f_y: float, length: float, load: str, **more: Any) -> Case:
    return {
        "section": section,
        "material": {"yield_strength": f_y},
        "member": {"length": length, "symmetry": "midspan"} | more,
        "load": {"type": load},
    }


def i_section(*sizes: float) -> dict[str, Any]:
    keys = ("depth", "width", "web_thickness", "flange_thickness", "root_radius")
    return {"shape": "i"} | dict(zip(keys, sizes, strict=False))


def strength(case: Case, changes: dict[str, Any]) -> float:
    result = shellcollapse.run(case, {"analysis.stop_below_peak": 0.97} | changes)
    assert result.peak is not None, result.warnings
    return result.peak[result.summary["measure"]]


def rolled_column(name: str, slenderness: float, n: int) -> tuple[float, float]:
    """Return N / (A f_y) of a pinned S235 column with L/1000 and residual stress, and EC3's chi."""
    sizes, area, radius, alpha = ROLLED[name]
    case = member(i_section(*sizes), 235.0, slenderness * 93.9 * radius, "compression")
    changes: Case = {"imperfection.mode": "global", "imperfection.amplitude": "L/1000"}
    changes |= {"residual_stress.pattern": "hot_rolled", "mesh.elements_per_wall": n}
    phi = 0.5 * (1.0 + alpha * (slenderness - 0.2) + slenderness**2)
    return strength(case, changes) / (235.0 * area), 1.0 / (
        phi + math.sqrt(phi**2 - slenderness**2)
    )


def lateral_torsional(length: float, n: int) -> tuple[float, float]:
    """Return the critical moment of a fixed-ended I, and the closed form with k = k_w = 0.5."""
    h, b, t_w, t_f = 290.0, 150.0, 7.0, 10.0
    case = member(i_section(h + t_f, b, t_w, t_f), 235.0, length, "bending", ends="fixed")
    model = shell_for(load_case(case, {"mesh.elements_per_wall": n}).request())
    mode = ModeFinder(model).lowest("global")
    assert mode is not None
    euler = math.pi**2 * E * (t_f * b**3 / 6.0) / (0.5 * length) ** 2
    torsion = E / (2.0 + 2.0 * NU) * (2.0 * b * t_f**3 + h * t_w**3) / 3.0
    return mode.factor * model.loading.reference.moment, euler * math.sqrt(
        h**2 / 4.0 + torsion / euler
    )


def square_stub(slenderness: float, n: int | None) -> float:
    """Return N / (A f_y) of a square tube three walls long, with a b/200 imperfection."""
    ratio = slenderness * math.pi * math.sqrt(E / 355.0 / (3.0 * (1.0 - NU**2)))
    section = {"shape": "polygon", "sides": 4, "wall_width": 200.0, "width_to_thickness": ratio}
    case = member(section, 355.0, 600.0, "compression", ends="fixed", symmetry="quarter")
    changes = {"imperfection.amplitude": "b/200", "mesh.elements_per_wall": n}
    return strength(case, changes) / (355.0 * 800.0 * 200.0 / ratio)


def channel_modes(kind: Kind, n: int) -> tuple[float, float]:
    """Return a lipped channel's lowest shell mode of a kind, and the strip minimum.

    The member is long enough for its clamped ends to matter little.
    """
    section = {
        "shape": "channel",
        "depth": 150,
        "width": 65,
        "lip": 15,
        "thickness": 2,
        "inside_radius": 3,
    }
    local = kind == "local"
    case = member(
        section,
        350.0,
        1500.0 if local else 6000.0,
        "compression" if local else "bending",
        ends="fixed",
    )
    checked = load_case(case, {"mesh.elements_per_wall": n, "load.axis": "z"})
    mode = ModeFinder(shell_for(checked.request())).lowest(kind)
    strip = Strips(checked.section.build(), checked.build().loading, E, NU).lowest(kind)
    assert mode is not None
    assert strip is not None
    return mode.factor, strip.load_factor
