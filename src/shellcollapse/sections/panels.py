"""The panels of a section: what lies between its real folds, however it was drawn."""

import cmath
import functools
import math
from collections import Counter
from dataclasses import dataclass, replace
from itertools import pairwise

from shellcollapse.sections.chords import with_arcs
from shellcollapse.sections.geometry import FOLD_ANGLE, MOST_WALLS, Role, Section, Wall
from shellcollapse.sections.lines import Line, Segment, backwards, grouped, lines, turn, walls_of

_IN_LINE = math.radians(0.05)  # less than the chords of any curve turn
_TYPED = 0.05  # in thicknesses: how far a point that was typed to a few figures may be off


@dataclass(frozen=True)
class Panel:
    """A flat or a curved wall between folds, branches and free edges. Corners are in none.

    walls       in order across it
    width       on the centre line, without rounded corners; of a round tube, its whole girth
    thickness   that of most of its width
    free_edges  0, 1 or 2
    lip         whether it is an outstand that stiffens the edge of a wider flat
    """

    walls: tuple[int, ...]
    width: float
    thickness: float
    curved: bool
    free_edges: int
    lip: bool = False


def canonical(section: Section) -> Section:
    """Return the same steel, drawn in one way. A library shape is returned as it is.

    Spare nodes go, chords that stand for a curve become arcs, and the walls run clockwise.
    """
    return _redrawn(section)[0] if section.shape == "custom" else section


def drawn_walls(section: Section) -> tuple[tuple[int, ...], ...]:
    """Return, for each wall of the canonical section, the walls of this one that it stands for."""
    if section.shape == "custom":
        return _redrawn(section)[1]
    return tuple((wall,) for wall in range(len(section.walls)))


@functools.lru_cache(maxsize=64)
def panels(section: Section) -> tuple[Panel, ...]:
    """Return the panels. Their walls are numbered as in the section that is given."""
    drawn = drawn_walls(section)
    return tuple(
        replace(panel, walls=tuple(dict.fromkeys(w for own in panel.walls for w in drawn[own])))
        for panel in _panels(canonical(section))
    )


def _panels(section: Section) -> list[Panel]:
    corners, found = set(section.corners.tolist()), []
    meeting = Counter(complex(*section.nodes[node]) for node in section.connections.ravel())
    for line, ring in lines(section):
        kinds = [None if one.walls[0] in corners else one.sweep != 0.0 for one in line]
        joins = [
            kinds[i - 1] == kinds[i] and abs(turn(line[i - 1], one)) < FOLD_ANGLE
            for i, one in enumerate(line)
        ]
        runs = [run for run in grouped(line, joins, ring) if run[0].walls[0] not in corners]
        row = [_panel(run, meeting) for run in runs]
        for i, panel in enumerate(row):
            named = section.walls[panel.walls[0]].role == "lip"
            found.append(replace(panel, lip=named or _is_lip(row[::-1] if i else row, panel)))
    return sorted(found, key=lambda panel: min(panel.walls))


def _panel(run: Line, meeting: Counter[complex]) -> Panel:
    widths: dict[float, float] = {}
    for one in run:
        widths[one.thickness] = widths.get(one.thickness, 0.0) + one.width
    free = (meeting[run[0].start] == 1) + (meeting[run[-1].end] == 1)
    thickness = max(sorted(widths), key=lambda t: widths[t])
    return Panel(walls_of(run), sum(widths.values()), thickness, run[0].sweep != 0.0, free)


def _is_lip(row: list[Panel], panel: Panel) -> bool:
    """`row` starts at the panel's end of its line. A plain channel's flange is no lip."""
    if panel.free_edges != 1 or panel.curved or len(row) < 2:
        return False
    flat, beyond = row[1], row[2:3]
    held = not any(far.free_edges and far.width < 2.0 * panel.width for far in beyond)
    return held and not (flat.curved or flat.free_edges) and flat.width > panel.width


@functools.lru_cache(maxsize=64)
def _redrawn(section: Section) -> tuple[Section, tuple[tuple[int, ...], ...]]:
    middle = complex(*(0.5 * (section.ends.min(axis=(0, 1)) + section.ends.max(axis=(0, 1)))))
    stops = frozenset(node for node, _ in section.areas)
    tidy = [_clockwise(_tidied(*found), found[1], middle) for found in lines(section, stops)]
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
    redrawn = replace(section, nodes=nodes, walls=tuple(walls), areas=tuple(areas))
    return redrawn, tuple(one.walls for one in segments)


def _role(section: Section, segment: Segment) -> Role:
    return section.walls[min(segment.walls)].role


def _order(point: complex) -> tuple[float, float]:
    return round(point.imag, 6), round(point.real, 6)


def _tidied(line: Line, ring: bool) -> Line:
    line = with_arcs(_joined(line, ring, _IN_LINE), ring)
    return _joined(line, ring, FOLD_ANGLE)


def _joined(line: Line, ring: bool, angle: float) -> Line:
    """Join the segments that continue one straight line or one circle."""
    joins = [_continues(line[i - 1], one, angle) for i, one in enumerate(line)]
    return [one for run in grouped(line, joins, ring) for one in _as_one(run, ring and all(joins))]


def _continues(before: Segment, after: Segment, angle: float) -> bool:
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
