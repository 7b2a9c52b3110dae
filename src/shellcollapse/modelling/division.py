"""Cutting a member by its symmetry and dividing it into elements."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from shellcollapse._arrays import Flags, Floats
from shellcollapse.members.layout import free_edges, is_open
from shellcollapse.members.member import Member
from shellcollapse.members.symmetry import SymmetryOption, cuts
from shellcollapse.mesh.prism import Prism, Strip
from shellcollapse.modelling.defaults import compression_envelope
from shellcollapse.modelling.stations import nearest
from shellcollapse.sections.geometry import Section

_CORNER_FACET, _CURVED_FACET = math.radians(45.0), math.radians(15.0)

Piece = tuple[float, float, int, float]  # from and to as shares of a wall, elements, their growth


def divide(
    member: Member, along: Floats, symmetry: SymmetryOption, per_wall: int, grading: float
) -> Prism:
    """Return the modelled part. The mesh of any symmetry is part of the whole member's mesh.

    `along` are the whole member's stations. With a grading of one, a wall's elements are equal.
    Otherwise they narrow by that ratio towards a compressed fold, where a buckled wall carries
    its load, and a wall in tension gets half as many. Between two such folds they narrow both
    ways, by the root of the ratio.
    """
    section, (at_midspan, at_plane) = member.walls, cuts(symmetry)
    far = member.walls_at(member.length)
    size, stress = member.widest[0] / per_wall, compression_envelope(member)
    loaded = (stress > 0.25) & ~free_edges(section)
    stretched = (stress.max(axis=1) < 1e-6) * (grading > 1.0)
    far_vertices = {}
    vertices: dict[tuple[float, float], int] = {}
    strips = []
    for number, width in enumerate(np.maximum(section.widths, far.widths)):
        count = max(
            nearest(width / size / (1 + stretched[number])), _least(section, number, per_wall)
        )
        count += count % 2 * bool(member.stiffeners and not is_open(section))  # see mesh/filling.py
        for start, end, divisions, growth in _pieces(
            section, number, count, loaded[number], grading
        ):
            ends = [_vertex(section, number, share) for share in (start, end)]
            if not at_plane or max(y for y, _ in ends) > 0.0:
                first, second = (vertices.setdefault(point, len(vertices)) for point in ends)
                strips.append(Strip(first, second, divisions, number, growth))
                far_vertices[first] = _vertex(far, number, start)
                far_vertices[second] = _vertex(far, number, end)
    if at_midspan:
        along = along[along <= 0.5 * member.length]
    tapered = (
        np.array([far_vertices[k] for k in range(len(vertices))]) if member.far_section else None
    )
    return Prism(np.array(list(vertices)), tuple(strips), along, at_midspan, at_plane, tapered)


def _least(section: Section, wall: int, per_wall: int) -> int:
    """Return the fewest elements that show a wall's curve, or let a narrow flat buckle."""
    one = section.walls[wall]
    if one.sweep:
        facet = _CORNER_FACET if wall in section.corners else _CURVED_FACET
        return math.ceil(abs(one.sweep) / facet - 1e-9)
    return max(1, min(per_wall // 2, int(section.widths[wall] / (2.0 * one.thickness))))


def _pieces(
    section: Section, wall: int, count: int, loaded: Flags, grading: float
) -> Iterator[Piece]:
    y = section.ends[wall, :, 0]
    halved = math.isclose(y[0], -y[1]) and y[0] != 0.0  # a plane of symmetry may cut it there
    if section.walls[wall].sweep:
        for start, end in pairwise(np.linspace(0.0, 1.0, count + (halved and count % 2) + 1)):
            yield start, end, 1, 1.0
    elif halved or (loaded.all() and grading > 1.0 and count >= 4):
        count = (count + 1) // 2
        ratios = np.sqrt(grading) ** (
            loaded if loaded.all() else np.array([1, -1]) * -np.diff(1 * loaded)
        )
        growth = ratios ** (1.0 / max(count - 1, 1))
        yield 0.0, 0.5, count, float(growth[0])
        yield 0.5, 1.0, count, float(1.0 / growth[1])
    else:
        ratio = min(grading, 2.0 ** (count - 1)) ** float(-np.diff(1 * loaded)[0])
        yield 0.0, 1.0, count, ratio ** (1.0 / max(count - 1, 1))


def _vertex(section: Section, wall: int, share: float) -> tuple[float, float]:
    if share in (0.0, 1.0):
        y, z = section.ends[wall, int(share)]
    else:
        y, z = section.points(wall, np.array([share]))[0]
    return (float(y) if abs(y) > 1e-9 * section.widths[wall] else 0.0), float(z)
