"""The panels of a section: what lies between its real folds, however it was drawn."""

import functools
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from shellcollapse.sections.geometry import FOLD_ANGLE, Role, Section
from shellcollapse.sections.lines import Line, grouped, lines, turn, walls_of
from shellcollapse.sections.redrawing import redrawn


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

    Spare nodes go, chords that stand for a curve become arcs, the walls run clockwise, and
    those without a role are named as webs, flanges, lips and corners.
    """
    return _named(section)[0] if section.shape == "custom" else section


def drawn_walls(section: Section) -> tuple[tuple[int, ...], ...]:
    """Return, for each wall of the canonical section, the walls of this one that it stands for."""
    if section.shape == "custom":
        return _named(section)[1]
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
    return sorted((panel for row in _rows(section) for panel in row), key=lambda p: min(p.walls))


def _rows(section: Section) -> Iterator[list[Panel]]:
    """Yield the panels that follow one another between branches and free edges."""
    corners = set(section.corners.tolist())
    meeting = Counter(complex(*section.nodes[node]) for node in section.connections.ravel())
    for line, ring in lines(section.nodes, section.walls):
        kinds = [None if one.walls[0] in corners else one.sweep != 0.0 for one in line]
        joins = [
            kinds[i - 1] == kinds[i] and abs(turn(line[i - 1], one)) < FOLD_ANGLE
            for i, one in enumerate(line)
        ]
        runs = [run for run in grouped(line, joins, ring) if run[0].walls[0] not in corners]
        row = [_panel(run, meeting) for run in runs]
        named = [section.walls[panel.walls[0]].role == "lip" for panel in row]
        yield [
            replace(panel, lip=named[i] or _is_lip(row[::-1] if i else row, panel))
            for i, panel in enumerate(row)
        ]


def _panel(run: Line, meeting: Counter[complex]) -> Panel:
    widths: dict[float, float] = {}
    for one in run:
        widths[one.thickness] = widths.get(one.thickness, 0.0) + one.width
    free = (meeting[run[0].start] == 1) + (meeting[run[-1].end] == 1)
    thickness = max(sorted(widths), key=lambda t: widths[t])
    return Panel(walls_of(run), sum(widths.values()), thickness, bool(run[0].sweep), free)


def _is_lip(row: list[Panel], panel: Panel) -> bool:
    """`row` starts at the panel's end of its line. A plain channel's flange is no lip."""
    if panel.free_edges != 1 or panel.curved or len(row) < 2:
        return False
    flat, beyond = row[1], row[2:3]
    held = not any(far.free_edges and far.width < 2.0 * panel.width for far in beyond)
    return held and not (flat.curved or flat.free_edges) and flat.width > panel.width


@functools.lru_cache(maxsize=64)
def _named(section: Section) -> tuple[Section, tuple[tuple[int, ...], ...]]:
    new, drawn = redrawn(section)
    roles: dict[int, Role] = dict.fromkeys(new.corners.tolist(), "corner")
    for row in _rows(new):
        for panel, role in zip(row, _roles(new, row), strict=True):
            roles |= dict.fromkeys(panel.walls, role)
    walls = (
        replace(wall, role=roles[number]) if wall.role == "wall" else wall
        for number, wall in enumerate(new.walls)
    )
    return replace(new, walls=tuple(walls)), drawn


def _roles(section: Section, row: list[Panel]) -> list[Role]:
    """A C, Z or hat has its roles however it lies. Other flats are webs if they are upright."""
    chords = [complex(*np.diff(section.ends[panel.walls[0]], axis=0)[0]) for panel in row]
    sheet = sum(panel.free_edges for panel in row) == 2 and not any(p.curved for p in row)
    if sheet and len(row) == 3 and not (row[0].lip or row[-1].lip):
        return ["flange", "web", "flange"]
    if sheet and len(row) == 5:
        left = [(after / before).imag > 0.0 for before, after in pairwise(chords)]
        if left[0] != left[1] == left[2] != left[3]:
            return ["lip", "web", "flange", "web", "lip"]
        if row[0].lip and row[-1].lip:
            return ["lip", "flange", "web", "flange", "lip"]
    return [_role(panel, chord) for panel, chord in zip(row, chords, strict=True)]


def _role(panel: Panel, chord: complex) -> Role:
    if panel.lip:
        return "lip"
    if panel.curved or min(abs(chord.real), abs(chord.imag)) > FOLD_ANGLE * abs(chord):
        return "wall"
    return "web" if abs(chord.imag) > abs(chord.real) else "flange"
