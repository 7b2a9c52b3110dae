"""Drawing a section in one way: without spare nodes, with arcs for curves, and clockwise."""

import cmath
import math
from collections.abc import Container
from dataclasses import replace
from itertools import pairwise

from shellcollapse.sections.chords import with_arcs
from shellcollapse.sections.geometry import FOLD_ANGLE, MOST_WALLS, Role, Section, Wall
from shellcollapse.sections.lines import Line, Segment, backwards, grouped, lines, turn, walls_of

_IN_LINE = math.radians(0.05)  # less than the chords of any curve turn
_NEARLY_IN_LINE = math.radians(3.0)  # a spare node that was typed to a few figures
_TYPED = 0.1  # in thicknesses: how far a point that was typed to a few figures may be off


def redrawn(section: Section) -> tuple[Section, tuple[tuple[int, ...], ...]]:
    """Return the new section, and for each of its walls the old ones that it stands for."""
    middle = complex(*(0.5 * (section.ends.min(axis=(0, 1)) + section.ends.max(axis=(0, 1)))))
    stops = frozenset(node for node, _ in section.areas)
    tidy = [
        _clockwise(tidied(*found), found[1], middle)
        for found in lines(section.nodes, section.walls, stops)
    ]
    tidy.sort(key=lambda line: (_order(line[0].start), _order(line[0].end), line[0].sweep))
    segments = [one for line in tidy for one in line]
    if len(segments) > MOST_WALLS:
        return section, tuple((wall,) for wall in range(len(section.walls)))
    points = dict.fromkeys(point for one in segments for point in (one.start, one.end))
    number = {point: node for node, point in enumerate(points)}
    walls = (
        Wall(number[one.start], number[one.end], one.thickness, one.sweep, _role(section, one))
        for one in segments
    )
    areas = sorted((number[complex(*section.nodes[node])], area) for node, area in section.areas)
    nodes = tuple((point.real, point.imag) for point in points)
    new = replace(section, nodes=nodes, walls=tuple(walls), areas=tuple(areas))
    return new, tuple(one.walls for one in segments)


def _role(section: Section, segment: Segment) -> Role:
    return section.walls[min(segment.walls)].role


def _order(point: complex) -> tuple[float, float]:
    return round(point.imag, 6), round(point.real, 6)


def tidied(line: Line, ring: bool) -> Line:
    """Return a line as whole flats and arcs."""
    while True:
        before, line = line, _joined(line, ring, _IN_LINE)
        line = with_arcs(_joined(line, ring, _NEARLY_IN_LINE, _steady(line, ring)), ring)
        line = _joined(_joined(line, ring, _NEARLY_IN_LINE), ring, FOLD_ANGLE)
        if _flats(line) == _flats(before) and len(line) >= len(before):
            return line


def _flats(line: Line) -> int:
    return sum(not one.sweep for one in line)


def _steady(line: Line, ring: bool) -> Container[int]:
    """Return the joints that turn much as a neighbour does: those of a curve, not of a slip."""
    turns = [turn(line[i - 1], one) * bool(ring or i) for i, one in enumerate(line)]
    alike = [i for i, angle in enumerate(turns) if angle and 2 / 3 < turns[i - 1] / angle < 1.5]
    return {joint for i in alike for joint in (i, (i - 1) % len(line))}


def _joined(line: Line, ring: bool, angle: float, kept: Container[int] = ()) -> Line:
    """Join the segments that continue one straight line or one circle."""
    joins = [i not in kept and _continues(line[i - 1], one, angle) for i, one in enumerate(line)]
    return [one for run in grouped(line, joins, ring) for one in _as_one(run, ring and all(joins))]


def _continues(before: Segment, after: Segment, angle: float) -> bool:
    if before.sweep or after.sweep or min(before.width, after.width) < 1.5 * after.thickness:
        angle = min(angle, FOLD_ANGLE)  # it may be the first chord of a corner
    if before.thickness != after.thickness or abs(turn(before, after)) >= angle:
        return False
    if before.sweep * after.sweep > 0.0:
        return abs(before.centre - after.centre) < _TYPED * after.thickness
    return before.sweep == after.sweep == 0.0


def _as_one(run: Line, whole_ring: bool) -> Line:
    """Return one flat, one arc of up to a half turn, or equal arcs of up to a quarter turn."""
    first, sweep = run[0], sum(one.sweep for one in run)
    one = Segment(first.start, run[-1].end, first.thickness, sweep, walls_of(run))
    if not sweep:
        offsets = (abs(((part.start - one.start) / one.chord).imag) for part in run)
        return [one] if one.chord and max(offsets) * one.width < _TYPED * one.thickness else run
    if abs(sweep) < math.pi + FOLD_ANGLE:
        return [one]
    centre = max(run, key=lambda part: abs(part.sweep)).centre
    if whole_ring:
        top = centre + 1j * abs(first.start - centre)
        one = replace(one, start=top, end=top, sweep=math.copysign(math.tau, sweep))
    count = math.ceil((abs(sweep) - FOLD_ANGLE) / (0.5 * math.pi))
    step = one.sweep / count
    inner = (centre + (one.start - centre) * cmath.exp(1j * step * i) for i in range(1, count))
    ends = pairwise([one.start, *inner, one.end])
    return [replace(one, start=start, end=end, sweep=step) for start, end in ends]


def _clockwise(line: Line, ring: bool, middle: complex) -> Line:
    """Run a line clockwise about the middle, or else upwards; start a ring at its top left."""
    origin = line[0].start if ring else middle
    area = sum(
        ((one.start - origin).conjugate() * one.chord).imag + one.sweep * one.width**2 / 6.0
        for one in line
    )
    if abs(area) < 1e-6 * sum(one.width for one in line) ** 2:
        area = 1.0 if _order(line[0].start) > _order(line[-1].end) else -1.0
    line = backwards(line) if area > 0.0 else line
    first = min(range(len(line)), key=lambda i: _order(line[i].start.conjugate())) if ring else 0
    return line[first:] + line[:first]
