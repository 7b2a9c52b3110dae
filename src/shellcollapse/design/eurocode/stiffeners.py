"""The lipped flanges of a C, Z or hat: distortional buckling by reduced thickness."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.design.eurocode import en1993_1_3_2006 as ec
from shellcollapse.design.eurocode.plate_buckling import Stressed, by_plate, stressed
from shellcollapse.design.parts import Piece, Plate, chain, turn
from shellcollapse.design.resistance import Options, OutOfScope, Step
from shellcollapse.members.member import Member
from shellcollapse.sections.geometry import Section

Field = Callable[[Floats], Floats]
"""The compressive stress at (k, 2) points, scaled to be of the order of one."""

_MOST_ITERATIONS = 30


@dataclass(frozen=True)
class Reduction:
    """What some plates lose, and the largest lambda_e / lambda_e0 among them."""

    pieces: tuple[Piece, ...] = ()
    working: tuple[Step, ...] = ()
    slenderness_ratio: float = 0.0

    def __add__(self, other: "Reduction") -> "Reduction":
        ratio = max(self.slenderness_ratio, other.slenderness_ratio)
        return Reduction(self.pieces + other.pieces, self.working + other.working, ratio)


@dataclass(frozen=True)
class LippedFlange:
    """The flange runs from the web to the lip."""

    web: Plate
    flange: Plate
    lip: Plate

    @property
    def lip_ratio(self) -> float:
        """c / b on outside dimensions."""
        t = self.lip.thickness
        return round((self.lip.sharp_width + 0.5 * t) / (self.flange.sharp_width + t), 9)


@dataclass(frozen=True)
class _Stiffener:
    side: LippedFlange
    flange: Stressed
    lip: Stressed
    lost: list[Piece]
    steel: list[Piece]
    b_e2: float
    c_eff: float
    area: float
    inertia: float
    arm: float
    compressed: bool


def lipped_flanges(flats: tuple[Plate, ...]) -> list[LippedFlange]:
    """Return the two sides of a sheet of five flats, or else nothing."""
    order = chain(flats)
    if len(order) != 5:
        return []
    web = order[2]
    return [
        LippedFlange(web, flange.starting_at((set(web.joints) & set(flange.joints)).pop()), lip)
        for lip, flange in ((order[0], order[1]), (order[4], order[3]))
    ]


def cells(section: Section, pieces: list[Piece] | tuple[Piece, ...]) -> tuple[Floats, Floats]:
    """Return Gauss points, (k, 2), and their areas, for the steel that pieces take away."""
    shares, weights = np.polynomial.legendre.leggauss(3)
    points, areas = [np.empty((0, 2))], [np.empty(0)]
    for piece in pieces:
        t, size = section.walls[piece.wall].thickness, piece.last - piece.first
        at = piece.first + 0.5 * size * (shares + 1.0)
        across = section.direction(piece.wall, at)[:, ::-1] * [-1.0, 1.0] * t / math.sqrt(12.0)
        points += [section.points(piece.wall, at) + side * across for side in (-1.0, 1.0)]
        areas += 2 * [0.25 * weights * size * section.widths[piece.wall] * t * (1.0 - piece.kept)]
    return np.concatenate(points), np.concatenate(areas)


def reduce_lipped(
    member: Member, options: Options, sides: list[LippedFlange], field: Field
) -> Reduction:
    """Follow 5.5.3.2, with its optional iteration if the widths are to be iterated."""
    chis = [1.0] * len(sides)
    for _ in range(_MOST_ITERATIONS if options.iterate_widths else 1):
        found = [
            _stiffener(member, options, s, field, chi) for s, chi in zip(sides, chis, strict=True)
        ]
        buckled = [_buckle(member, one, [s for s in found if s is not one]) for one in found]
        before, chis = chis, [ec.distortional_reduction(slender) for slender, _ in buckled]
        if np.allclose(before, chis, rtol=0.0, atol=1e-7):
            break
    pieces, ratios, f_y = [], [0.0], member.f_y
    for one, chi, (slender, _) in zip(found, chis, buckled, strict=True):
        pieces += one.lost + [replace(piece, kept=chi) for piece in one.steel if chi < 1.0]
        ratios += [part.slenderness_ratio(f_y) for part in (one.flange, one.lip)]
        ratios.append(slender / ec.DISTORTIONAL_PLATEAU)
    parts = [part for one in found for part in (one.flange, one.lip) if part.compressed]
    local = [(part.plate, part.working(f_y)) for part in parts]
    edge = [(one.side.lip, steps) for one, (_, steps) in zip(found, buckled, strict=True)]
    return Reduction(tuple(pieces), (*by_plate(local), *by_plate(edge)), max(ratios))


def _stiffener(
    member: Member, options: Options, side: LippedFlange, field: Field, chi: float
) -> _Stiffener:
    section, f_y = member.section, member.f_y
    flange, lip = (
        stressed(plate, field(plate.edges), 1.0).in_code(member, options)
        for plate in (side.flange, side.lip)
    )
    lip = replace(lip, fixed_k=ec.lip_buckling_factor(side.lip.width / side.flange.width))
    if lip.compressed:
        _require_proportions(side)
    start, end = flange.lost_zone(f_y)[0], flange.lost_zone(chi * f_y)[1]
    rho = lip.reduction(chi * f_y)
    lost = side.flange.pieces(section, start, end, 0.0) + side.lip.pieces(section, rho, 1.0, 0.0)
    steel = side.flange.pieces(section, end, math.inf, 0.0)
    steel += side.lip.pieces(section, -math.inf, rho, 0.0)
    points, areas = cells(section, steel)
    centre, along = areas @ points / areas.sum(), side.flange.along
    return _Stiffener(
        side,
        flange,
        lip,
        lost,
        steel,
        b_e2=(1.0 - end) * side.flange.width,
        c_eff=rho * side.lip.width,
        area=float(areas.sum()),
        inertia=float(areas @ ((points - centre) @ [-along[1], along[0]]) ** 2),
        arm=float((centre - side.flange.sharp[0]) @ along),
        compressed=lip.compressed and bool(field(centre[None])[0] > 0.0),
    )


def _buckle(member: Member, one: _Stiffener, others: list[_Stiffener]) -> tuple[float, list[Step]]:
    """Return lambda_d and the working."""
    if not one.compressed:
        return 0.0, []
    modulus, t = member.material.elastic_modulus, one.side.flange.thickness
    other = next((other for other in others if other.compressed), None)
    k_f, b_2 = (other.area / one.area, other.arm) if other else (0.0, 0.0)
    h_w = one.side.web.sharp_width
    k = ec.spring_stiffness(modulus, member.material.poisson_ratio, t, h_w, one.arm, b_2, k_f)
    critical = ec.stiffener_critical_stress(k, modulus, one.inertia, one.area)
    slenderness = math.sqrt(member.f_y / critical)
    chi = ec.distortional_reduction(slenderness)
    lines = [
        ("b_e2", one.b_e2, "mm", "5.5.3.2(4)", "flange in the stiffener"),
        ("c_eff", one.c_eff, "mm", "(5.13a)", "lip in the stiffener"),
        ("A_s", one.area, "mm2", "(5.14a)", "stiffener's area"),
        ("I_s", one.inertia, "mm4", "5.5.3.2(7)", "its second moment"),
        ("b_1", one.arm, "mm", "5.5.3.1(5)", "its distance from the web"),
        ("k_f", k_f, "", "5.5.3.1(5)", "share of the other one"),
        ("K", k, "N/mm2", "(5.10b)", "spring stiffness"),
        ("sigma_cr,s", critical, "MPa", "(5.15)", "critical stress"),
        ("lambda_d", slenderness, "", "(5.12d)", "slenderness"),
        ("chi_d", chi, "", "(5.12)", "distortional reduction"),
        ("t_red", chi * t, "mm", "5.5.3.2(12)", "reduced thickness"),
    ]
    return slenderness, [Step(s, v, u, f"EN 1993-1-3 {c}", m) for s, v, u, c, m in lines]


def _require_proportions(side: LippedFlange) -> None:
    if side.lip_ratio > ec.LIP_RANGE[1]:
        raise OutOfScope(
            f"a compressed lip is {side.lip_ratio:.2f} of its flange; EN 1993-1-3 5.2(2) ends at "
            f"{ec.LIP_RANGE[1]}"
        )
    if not ec.LIP_ANGLES[0] <= turn(side.flange, side.lip) <= ec.LIP_ANGLES[1]:
        raise OutOfScope("EN 1993-1-3 5.5.3.2(1) needs lips at 45 to 135 degrees to their flanges")
