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
_ALIKE = 1.02  # a flat that leads into a curve turns no more than its chords do
_LEAST_SWEEP, _HEM = math.radians(5.0), math.radians(170.0)
_MOST_SLIDE = 0.25  # in thicknesses
_LOPSIDED = 4.0  # the most by which a chord's angles to its curve differ
_STUBBY = 2.0  # in thicknesses
_OFF_THE_ARC, _OFF_A_CORNER = 0.05, 0.5  # in thicknesses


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
        if len(run) > 1:
            run = _curve(run, before, after)
        elif before and after and _is_chamfer(before, run[0], after):
            run = _biarcs(run, [before.heading(1.0), after.heading(0.0)])
        redrawn += run
    for i in range(not ring, len(redrawn)):  # flats follow the ends of corners that slid
        if redrawn[i].sweep:
            redrawn[i - 1] = replace(redrawn[i - 1], end=redrawn[i].start)
        else:
            redrawn[i] = replace(redrawn[i], start=redrawn[i - 1].end)
    return redrawn


def _bend(before: Segment, after: Segment) -> float:
    """Return the turn between two straight segments that could be chords of a curve, or zero."""
    angle = turn(before, after)
    alike = before.sweep == after.sweep == 0.0 and before.thickness == after.thickness
    return angle if alike and abs(angle) < _SHARP else 0.0


def _is_chamfer(before: Segment, one: Segment, after: Segment) -> bool:
    """Whether a corner is cut by one chord that is too narrow to be a plate."""
    turns = _bend(before, one), _bend(one, after)
    bent = turns[0] * turns[1] > 0.0 and min(map(abs, turns)) > FOLD_ANGLE
    return bent and one.width < _STUBBY * one.thickness < min(before.width, after.width)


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
    inner, most = [_tangent(*pair) for pair in pairwise(run)], max(turns, key=abs)
    before = before if before and 0.0 < turn(before, run[0]) / most < _ALIKE else None
    after = after if after and 0.0 < turn(run[-1], after) / most < _ALIKE else None
    first = before.heading(1.0) if before else run[0].heading(0.0) ** 2 / inner[0]
    last = after.heading(0.0) if after else run[-1].heading(0.0) ** 2 / inner[-1]
    sweep = sum(turns) + cmath.phase(run[0].chord / first) + cmath.phase(last / run[-1].chord)
    if abs(sweep) < _LEAST_SWEEP or not (before or after or (len(run) > 2 and abs(most) < _GENTLE)):
        return run
    if run[0].start != run[-1].end and abs(sweep) < math.tau:
        arc = Segment(run[0].start, run[-1].end, run[0].thickness, sweep, walls_of(run))
        corner = arc.width < CORNER_RADIUS * arc.thickness * abs(sweep)
        corner = corner and _on_circle(run, arc.centre, _OFF_A_CORNER)
        if corner and before and after and (fitted := _fillet(arc, before, after)):
            return [fitted]
        tangent = abs(cmath.phase(arc.heading(0.0) / first)) < FOLD_ANGLE
        if tangent and (corner or _on_circle(run, arc.centre)):
            return [arc]
    return _biarcs(run, [first, *inner, last])


def _fillet(arc: Segment, before: Segment, after: Segment) -> Segment | None:
    """Slide a corner's ends a little along its two flats, until it is tangent to both."""
    first, last = before.heading(1.0), after.heading(0.0)
    if before.sweep or after.sweep or abs(arc.sweep) > _HEM:
        return None
    slide = -(arc.chord / _unit(first + last)).imag
    shift = slide / (2.0 * math.sin(0.5 * arc.sweep))
    if abs(shift) > min(_MOST_SLIDE * arc.thickness, 0.25 * min(before.width, after.width)):
        return None
    return replace(arc, start=arc.start + shift * first, end=arc.end + shift * last)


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


def _on_circle(run: Line, centre: complex, slack: float = _OFF_THE_ARC) -> bool:
    radii = [abs(one.start - centre) for one in run]
    return max(radii) - min(radii) < slack * run[0].thickness


def _tangent(before: Segment, after: Segment) -> complex:
    """Return the direction, where two chords meet, of the circle through their ends."""
    return _unit(before.chord * after.chord / (before.chord + after.chord))


def _biarcs(run: Line, tangents: list[complex]) -> Line:
    """Return two tangent arcs for each chord, or the chords if that is no smooth curve near them.

    The two join at the incentre of the triangle of the chord and the two tangents.
    """
    arcs = []
    for one, (first, last) in zip(run, pairwise(tangents), strict=True):
        before, after = cmath.phase(one.chord / first), cmath.phase(last / one.chord)
        near = one.width * abs(before + after) < 1.5 * _AS_A_SHELL * one.thickness
        if not (near and after and 1.0 / _LOPSIDED < before / after < _LOPSIDED):
            return run
        share = math.sin(0.5 * after) / math.sin(0.5 * (before + after))
        joint = one.start + one.chord * share * cmath.exp(-0.5j * before)
        arcs += [replace(one, end=joint, sweep=before), replace(one, start=joint, sweep=after)]
    return arcs
