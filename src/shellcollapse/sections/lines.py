"""A section as lines of walls that follow one another. Points are complex: y + i z."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from shellcollapse.sections.geometry import Wall


@dataclass(frozen=True)
class Segment:
    """A straight or circular piece of a line, and the walls, as drawn, that it stands for."""

    start: complex
    end: complex
    thickness: float
    sweep: float
    walls: tuple[int, ...]

    @property
    def chord(self) -> complex:
        return self.end - self.start

    @property
    def width(self) -> float:
        return abs(self.chord) / float(np.sinc(self.sweep / math.tau))

    @property
    def centre(self) -> complex:
        return self.start + self.chord / (1.0 - cmath.exp(1j * self.sweep))

    def heading(self, share: float) -> complex:
        return self.chord / abs(self.chord) * cmath.exp(1j * self.sweep * (share - 0.5))

    def reversed(self) -> "Segment":
        return replace(
            self, start=self.end, end=self.start, sweep=0.0 - self.sweep, walls=self.walls[::-1]
        )


Line = list[Segment]


def turn(before: Segment, after: Segment) -> float:
    """Return the radians through which a line turns between two segments."""
    return cmath.phase(after.heading(0.0) / before.heading(1.0))


def backwards(line: Line) -> Line:
    return [segment.reversed() for segment in reversed(line)]


def walls_of(line: Line) -> tuple[int, ...]:
    return tuple(dict.fromkeys(wall for segment in line for wall in segment.walls))


def lines(
    nodes: Sequence[tuple[float, float]], walls: Sequence[Wall], stops: frozenset[int] = frozenset()
) -> list[tuple[Line, bool]]:
    """Return the lines between branches, free edges and `stops`, and whether each is a ring."""
    meeting: dict[int, list[int]] = {}
    for number, wall in enumerate(walls):
        for node in (wall.start, wall.end):
            meeting.setdefault(node, []).append(number)
    ends = [node for node, own in meeting.items() if len(own) != 2 or node in stops]
    left, found = set(range(len(walls))), []
    for first in (*ends, *meeting):
        for number in meeting[first]:
            line, node = [], first
            while number in left:
                left.remove(number)
                wall = walls[number]
                start, end = (complex(*nodes[n]) for n in (wall.start, wall.end))
                segment = Segment(start, end, wall.thickness, wall.sweep, (number,))
                line.append(segment if wall.start == node else segment.reversed())
                node = wall.start + wall.end - node
                number = number if node in ends else sum(meeting[node]) - number
            if line:
                found.append((line, first not in ends))
    return found


def grouped(line: Line, joins: list[bool], ring: bool) -> list[Line]:
    """Cut a line before each segment whose entry in `joins` is false. A ring may stay whole."""
    first = joins.index(False) if ring and not all(joins) else 0
    groups: list[Line] = []
    for i in (*range(first, len(line)), *range(first)):
        if not (groups and joins[i]):
            groups.append([])
        groups[-1].append(line[i])
    return groups
