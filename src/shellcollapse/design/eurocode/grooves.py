"""A flat with one intermediate stiffener, in uniform compression: EN 1993-1-3 5.5.3.3."""

import math
from dataclasses import replace

import numpy as np

from shellcollapse.design.eurocode import en1993_1_3_2006 as cold
from shellcollapse.design.eurocode.plate_buckling import by_plate, stressed
from shellcollapse.design.eurocode.stiffeners import Field, Reduction, cells
from shellcollapse.design.parts import Piece, Plate
from shellcollapse.design.resistance import Options, OutOfScope, Step
from shellcollapse.members.member import Member

_UNIFORM = 0.99


def reduce_grooved(member: Member, options: Options, plate: Plate, field: Field) -> Reduction:
    """Return what the two flats lose, with the stiffener at its reduced thickness."""
    section, f_y, t = member.section, member.f_y, plate.thickness
    whole = stressed(plate, field(plate.edges), 1.0)
    if not whole.compressed:
        return Reduction()
    if whole.psi < _UNIFORM:
        raise OutOfScope(
            "an intermediate stiffener is covered only in a flat in uniform compression; use dsm"
        )
    first, *groove, last = plate.parts
    flats = [stressed(one, np.ones(2), 1.0).in_code(member, options) for one in (first, last)]
    lost: list[Piece] = []
    steel = [replace(span, kept=0.0) for one in groove for span in one.spans]
    for flat, towards in zip(flats, (True, False), strict=True):
        start, end = flat.lost_zone(f_y)
        lost += flat.plate.pieces(section, start, end, 0.0)
        steel += flat.plate.pieces(
            section, *((end, math.inf) if towards else (-math.inf, start)), 0.0
        )
    points, areas = cells(section, steel)
    area, along = float(areas.sum()), plate.along
    centre = areas @ points / area
    inertia = float(areas @ ((points - centre) @ [-along[1], along[0]]) ** 2)
    b_1, steel_of = float((centre - plate.sharp[0]) @ along), member.material
    modulus = steel_of.elastic_modulus
    k = cold.groove_stiffness(modulus, steel_of.poisson_ratio, t, b_1, plate.sharp_width - b_1)
    critical = cold.stiffener_critical_stress(k, modulus, inertia, area)
    slenderness = math.sqrt(f_y / critical)
    chi = cold.distortional_reduction(slenderness)
    lines = [
        Step("A_s", area, "mm2", "EN 1993-1-3 5.5.3.3", "intermediate stiffener's area"),
        Step("I_s", inertia, "mm4", "EN 1993-1-3 5.5.3.3", "its second moment"),
        Step("K", k, "N/mm2", "EN 1993-1-3 (5.11)", "spring stiffness"),
        Step("sigma_cr,s", critical, "MPa", "EN 1993-1-3 5.5.3.3", "critical stress"),
        Step("chi_d", chi, "", "EN 1993-1-3 (5.12)", "distortional reduction"),
    ]
    working = by_plate([*((one.plate, one.working(f_y)) for one in flats), (plate, lines)])
    ratio = max(slenderness / cold.DISTORTIONAL_PLATEAU, *(o.slenderness_ratio(f_y) for o in flats))
    thinned = [replace(piece, kept=chi) for piece in steel if chi < 1.0]
    return Reduction((*lost, *thinned), tuple(working), ratio)
