"""The effective section of EN 1993-1-5 and EN 1993-1-3, in compression or in bending."""

import functools
import math
from dataclasses import dataclass, replace

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.design.axes import Axis, centroid
from shellcollapse.design.eurocode import en1993_1_3_2006 as cold
from shellcollapse.design.eurocode.editions import edition_of, in_edition
from shellcollapse.design.eurocode.grooves import reduce_grooved
from shellcollapse.design.eurocode.plate_buckling import by_plate, stressed
from shellcollapse.design.eurocode.scope import eurocode_plates, is_sheet
from shellcollapse.design.eurocode.stiffeners import (
    Field,
    Reduction,
    cells,
    lipped_flanges,
    reduce_lipped,
)
from shellcollapse.design.parts import Piece, Plate
from shellcollapse.design.resistance import Options, OutOfScope, Step
from shellcollapse.members.member import Member
from shellcollapse.sections.geometry import Section
from shellcollapse.sections.properties import extreme_fibres, properties

_MOST_ITERATIONS = 100
_MITRE = 0.75  # in thicknesses: the outer point of a square corner is nearer its node than this


@dataclass(frozen=True, eq=False)
class EffectiveSection:
    """The gross section less some pieces. `axis` is None in uniform compression.

    shift    (2,) the move of the centroid from the gross one
    modulus  to the farthest fibre that counts; the neutral axis stays parallel to `axis`
    """

    axis: Axis | None
    pieces: tuple[Piece, ...]
    area: float
    shift: Floats
    inertia: float
    modulus: float
    slenderness_ratio: float
    working: tuple[Step, ...]


def effective_section(member: Member, options: Options, axis: Axis | None) -> EffectiveSection:
    """Reduce the flanges on the gross stresses, then the webs on what is left, 4.4(3).

    With iterated widths, every plate then takes its stresses from the last effective section.
    """
    relevant = Options(iterate_widths=options.iterate_widths, fabrication=options.fabrication)
    return _effective_section(member, in_edition(relevant, edition_of(options)), axis)


@functools.lru_cache(maxsize=32)
def _effective_section(member: Member, options: Options, axis: Axis | None) -> EffectiveSection:
    section = member.section
    flanges = _reduce(member, options, axis, _field(section, axis, ()), webs=False)
    lost = flanges + _reduce(
        member, options, axis, _field(section, axis, flanges.pieces), webs=True
    )
    if axis is not None and options.iterate_widths:
        lost = _iterated(member, options, axis, lost)
    area, shift = _remainder(section, lost.pieces)
    heading = Step("effective for", "N" if axis is None else f"M_{axis.name}", "", "", "alone:")
    lost = Reduction(working=(heading,)) + lost
    if axis is None:
        totals = [Step("A_eff", area, "mm2", "EN 1993-1-5 4.3(3)", "effective area")]
        return EffectiveSection(
            None,
            lost.pieces,
            area,
            shift,
            0.0,
            0.0,
            lost.slenderness_ratio,
            (*lost.working, *totals),
        )
    points, areas = cells(section, lost.pieces)
    middle, move = centroid(section), float(shift @ axis.toward)
    inertia = axis.inertia - float(areas @ ((points - middle) @ axis.toward) ** 2) - area * move**2
    reach = float(np.abs((_fibres(section, lost.pieces) - middle) @ axis.toward - move).max())
    clause, name = "EN 1993-1-5 4.3(4)", axis.name
    totals = [
        Step(f"A_eff,M{name}", area, "mm2", clause, "effective area in bending"),
        Step(
            f"e_M{name}", -move + 0.0, "mm", clause, "shift of the neutral axis to the tension side"
        ),
        Step(f"I_eff,{name}", inertia, "mm4", clause, "effective second moment"),
        Step(f"W_eff,{name}", inertia / reach, "mm3", clause, "least effective modulus"),
    ]
    ratio, working = lost.slenderness_ratio, (*lost.working, *totals)
    return EffectiveSection(
        axis, lost.pieces, area, shift, inertia, inertia / reach, ratio, working
    )


def _iterated(member: Member, options: Options, axis: Axis, lost: Reduction) -> Reduction:
    section = member.section
    for _ in range(_MOST_ITERATIONS):
        field, before = _field(section, axis, lost.pieces), _remainder(section, lost.pieces)[1]
        lost = _reduce(member, options, axis, field, webs=False) + _reduce(
            member, options, axis, field, webs=True
        )
        change = abs((_remainder(section, lost.pieces)[1] - before) @ axis.toward)
        if change < 1e-7 * properties(section).r_major:
            return lost
    raise OutOfScope("the effective widths do not settle; set design.iterate_widths = false")


def _field(section: Section, axis: Axis | None, pieces: tuple[Piece, ...]) -> Field:
    if axis is None:
        return lambda points: np.ones(len(points))
    neutral = centroid(section) + _remainder(section, pieces)[1]
    gradient = np.array(axis.toward) / properties(section).r_major
    return lambda points: (points - neutral) @ gradient


def _remainder(section: Section, pieces: tuple[Piece, ...]) -> tuple[float, Floats]:
    """Return the area that is left, and the shift of its centroid."""
    points, areas = cells(section, pieces)
    gross = properties(section)
    area = gross.area - float(areas.sum())
    shift = -areas @ (points - centroid(section)) / area
    return area, np.where(np.abs(shift) < 1e-8 * gross.r_major, 0.0, shift)


def _reduce(
    member: Member, options: Options, axis: Axis | None, field: Field, webs: bool
) -> Reduction:
    """Reduce either the webs, which lie more across the axis than along it, or all the rest."""
    section, flats = member.section, eurocode_plates(member, options)
    sides = lipped_flanges(flats)
    stiffened = [side for side in sides if side.lip_ratio >= cold.LIP_RANGE[0]]
    plain = [sides[0].web] if sides else list(flats)
    lost = Reduction() if webs else reduce_lipped(member, options, stiffened, field)
    for side in (side for side in sides if side not in stiffened):
        plain.append(replace(side.flange, outstand=True))
        if not webs and field(side.lip.edges).max() > 0.0:
            why = f"lip {side.lip.number}: too short to count"
            step = Step("c/b", side.lip_ratio, "", "EN 1993-1-3 5.2(2)", why)
            lost += Reduction(tuple(side.lip.pieces(section, -math.inf, 1.0, 0.0)), (step,), 1.0)
    for side in stiffened:
        _require_width(member, options, side.flange, field, cold.WIDEST_LIPPED_FLANGE)
    workings = []
    for plate in (plate for plate in plain if _is_web(plate, axis) == webs):
        widest = cold.WIDEST_OUTSTAND if plate.outstand else cold.WIDEST_INTERNAL
        _require_width(member, options, plate, field, widest)
        part = stressed(plate, field(plate.edges), 1.0).in_code(member, options)
        if plate.parts:
            lost += reduce_grooved(member, options, plate, field)
        elif part.compressed:
            pieces = plate.pieces(section, *part.lost_zone(member.f_y), 0.0)
            lost += Reduction(tuple(pieces), (), part.slenderness_ratio(member.f_y))
            workings.append((plate, part.working(member.f_y)))
    return lost + Reduction(working=tuple(by_plate(workings)))


def _is_web(plate: Plate, axis: Axis | None) -> bool:
    return axis is not None and float(plate.along @ axis.toward) ** 2 > 0.5 + 1e-9


def _require_width(
    member: Member, options: Options, plate: Plate, field: Field, widest: float
) -> None:
    ratio = round(plate.sharp_width / plate.thickness + (0.5 if plate.outstand else 1.0), 9)
    if is_sheet(member, options) and ratio > widest and field(plate.edges).max() > 0.0:
        raise OutOfScope(
            f"{plate.role} {plate.number} has b/t = {ratio:.3g}; EN 1993-1-3 Table 5.1 ends at "
            f"{widest:g}"
        )


def _fibres(section: Section, pieces: tuple[Piece, ...]) -> Floats:
    """Return the extreme fibres without those that are lost, but with the edges that they leave."""
    fibres, shares = extreme_fibres(section), np.linspace(0.0, 1.0, 9)
    lost = [piece for piece in pieces if not piece.kept]
    lines = [section.points(p.wall, p.first + (p.last - p.first) * shares) for p in lost]
    nodes, counts = np.unique(section.connections, return_counts=True)
    stops = np.vstack([np.array(section.nodes)[nodes[counts == 1]], *(x[[0, -1]] for x in lines)])
    cuts = []
    for piece, line in zip(lost, lines, strict=True):
        t = section.walls[piece.wall].thickness
        distances = np.linalg.norm(fibres[:, None] - line, axis=2).min(axis=1, initial=math.inf)
        fibres = fibres[distances > _MITRE * t]
        normals = section.direction(piece.wall, np.array([piece.first, piece.last]))[:, ::-1]
        for end, across in zip(line[[0, -1]], normals * [-0.5 * t, 0.5 * t], strict=True):
            if (np.linalg.norm(stops - end, axis=1) < 1e-6 * t).sum() == 1:  # steel goes on here
                cuts += [end + side * across * (section.fibres == "outer") for side in (-1, 1)]
    return np.vstack([fibres, *cuts])
