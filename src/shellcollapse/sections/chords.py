"""Telling the chords of a curve from real flats, and putting arcs in their place."""

import cmath
import math
from dataclasses import replace
from itertools import pairwise

from shellcollapse.sections.geometry import CORNER_RADIUS, FOLD_ANGLE
from shellcollapse.sections.lines import Line, Segment, grouped, turn, walls_of

_SHARP = math.radians(61.0)  # a half turn in three chords is the coarsest curve
_GENTLE = math.radians(19.9)  # a tube of up to 18 sides is a polygon, however stocky
# A flat of width b buckles at 3.6 E (t / b)^2 and a cylinder at 0.6 E t / r. So flats that turn by
# b / r buckle together, as a curved wall, if b times that turn is under six thicknesses.
_AS_A_SHELL = 6.0
_FLATTER = 0.7  # a flat that is tangent to chords of its own width seems 2/3 as curved as they
_OFF_THE_ARC = 0.05  # in thicknesses


def with_arcs(line: Line, ring: bool) -> Line:
    """Return a line whose runs of chords have become arcs."""
    chords = _chords(line, ring)
    joins = [
        {line[i - 1], one} <= chords and _bend(line[i - 1], one) != 0.0
        for i, one in enumerate(line)
    ]
    if ring and all(joins):
        gentle = all(abs(turn(line[i - 1], one)) < _GENTLE for i, one in enumerate(line))
        return _ring(line) if gentle else line
    runs, redrawn = grouped(line, joins, ring), []
    for i, run in enumerate(runs):
        before = runs[i - 1][-1] if ring or i else None
        after = runs[(i + 1) % len(runs)][0] if ring or i + 1 < len(runs) else None
        redrawn += _curve(run, before, after) if len(run) > 1 else run
    return redrawn


def _bend(before: Segment, after: Segment) -> float:
    """Return the turn between two straight segments that could be chords of a curve, or zero."""
    angle = turn(before, after)
    alike = before.sweep == after.sweep == 0.0 and before.thickness == after.thickness
    return angle if alike and abs(angle) < _SHARP else 0.0


def _chords(line: Line, ring: bool) -> set[Segment]:
    count = len(line)
    bends = [_bend(line[i - 1], one) if ring or i else 0.0 for i, one in enumerate(line)]
    sides = [(bends[i], bends[(i + 1) % count]) for i in range(count)]
    turns = [abs(a + b) / (2.0 if a and b else 1.0) if a * b >= 0.0 else 0.0 for a, b in sides]
    curvatures = [angle / one.width for angle, one in zip(turns, line, strict=True)]
    found = set()
    for i, one in enumerate(line):
        beside = [curvatures[(i + k) % count] for k, b in zip((-1, 1), sides[i], strict=True) if b]
        short = one.width * turns[i] < _AS_A_SHELL * one.thickness
        tight = curvatures[i] * CORNER_RADIUS * one.thickness > 1.0
        if turns[i] and (short or tight) and curvatures[i] > _FLATTER * min(beside):
            found.add(one)
    return found


def _curve(run: Line, before: Segment | None, after: Segment | None) -> Line:
    """Return arcs through the ends of some chords, tangent to walls that they lead into."""
    turns = [turn(*pair) for pair in pairwise(run)]
    inner = [_tangent(*pair) for pair in pairwise(run)]
    first, last = run[0].heading(0.0) ** 2 / inner[0], run[-1].heading(0.0) ** 2 / inner[-1]
    led_in = before is not None and 0.0 < turn(before, run[0]) / turns[0] < 1.02
    led_out = after is not None and 0.0 < turn(run[-1], after) / turns[-1] < 1.02
    if not (led_in or led_out or max(map(abs, turns)) < _GENTLE):
        return run
    first = before.heading(1.0) if before and led_in else first
    last = after.heading(0.0) if after and led_out else last
    sweep = sum(turns) + cmath.phase(run[0].chord / first) + cmath.phase(last / run[-1].chord)
    if run[0].start != run[-1].end and abs(sweep) < math.tau:
        arc = Segment(run[0].start, run[-1].end, run[0].thickness, sweep, walls_of(run))
        corner = arc.width < CORNER_RADIUS * arc.thickness * abs(sweep)
        tangent = abs(cmath.phase(arc.heading(0.0) / first)) < FOLD_ANGLE
        if tangent and (corner or _on_circle(run, arc.centre)):
            return [arc]
    return _biarcs(run, [first, *inner, last])


def _ring(line: Line) -> Line:
    a, b, c = (line[len(line) * third // 3].start for third in range(3))
    centre = Segment(a, c, 0.0, 2.0 * cmath.phase((c - b) / (b - a)), ()).centre
    if _on_circle(line, centre):
        sweeps = [cmath.phase((one.end - centre) / (one.start - centre)) for one in line]
        ends = [centre + abs(a - centre) * _unit(one.start - centre) for one in (*line, line[0])]
        return [
            replace(one, start=start, end=end, sweep=sweep)
            for one, sweep, (start, end) in zip(line, sweeps, pairwise(ends), strict=True)
        ]
    return _biarcs(line, [_tangent(*pair) for pair in pairwise([line[-1], *line, line[0]])])


def _unit(vector: complex) -> complex:
    return vector / abs(vector)


def _on_circle(run: Line, centre: complex) -> bool:
    radii = [abs(one.start - centre) for one in run]
    return max(radii) - min(radii) < _OFF_THE_ARC * run[0].thickness


def _tangent(before: Segment, after: Segment) -> complex:
    """Return the direction, where two chords meet, of the circle through their ends."""
    return _unit(before.chord * after.chord / (before.chord + after.chord))


def _biarcs(run: Line, tangents: list[complex]) -> Line:
    arcs = []
    for one, (first, last) in zip(run, pairwise(tangents), strict=True):
        joint, before, after = biarc(one.start, one.end, first, last)
        arcs += [replace(one, end=joint, sweep=before), replace(one, start=joint, sweep=after)]
    return arcs


def biarc(
    start: complex, end: complex, first: complex, last: complex
) -> tuple[complex, float, float]:
    """Return the joint and the sweeps of two tangent arcs with given directions at their ends.

    They join at the incentre of the triangle of the chord and the two tangents.
    """
    chord = end - start
    before, after = cmath.phase(chord / first), cmath.phase(last / chord)
    share = math.sin(0.5 * after) / math.sin(0.5 * (before + after))
    return start + chord * share * cmath.exp(-0.5j * before), before, after
