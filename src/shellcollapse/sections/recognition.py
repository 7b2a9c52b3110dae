"""Knowing a custom section for a shape of the library, whose name some design rules need."""

import cmath
import functools
import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from shellcollapse.sections.geometry import FOLD_ANGLE, Section
from shellcollapse.sections.lines import Line, lines, turn
from shellcollapse.sections.panels import canonical, drawn_walls

_Shape = tuple[str, dict[str, float]]
_TYPED = 5e-3  # sizes that differ by this share are one size, typed to a few figures
_RADII = 0.2  # in thicknesses: likewise for the radii of corners
_SHEETS = {  # by whether each fold turns as the first does
    "=": "angle",
    "===": "angle",
    "==": "channel",
    "====": "channel",
    "=x": "zed",
    "==xx": "zed",
    "=xx=": "hat",
}


@dataclass(frozen=True)
class _Sheet:
    """Flats, as vectors between the points where they would meet, and the turn after each."""

    flats: list[complex]
    turns: list[float]
    thickness: float
    inside_radius: float

    @property
    def square(self) -> bool:
        return all(abs(abs(angle) - 0.5 * math.pi) < FOLD_ANGLE for angle in self.turns)

    @property
    def sizes(self) -> dict[str, float]:
        return {"thickness": self.thickness, "inside_radius": self.inside_radius}


@functools.lru_cache(maxsize=64)
def recognised(section: Section) -> Section:
    """Return the canonical section, with a library shape's name and dimensions if it is one.

    It keeps its place and its fibres, and its walls come in the order in which they were drawn.
    """
    if section.shape != "custom":
        return section
    new, drawn = canonical(section), drawn_walls(section)
    shape, sizes = (None if new.areas else _shape(new)) or ("custom", {})
    order = sorted(range(len(new.walls)), key=lambda wall: min(drawn[wall]))
    return replace(new, walls=tuple(new.walls[w] for w in order), shape=shape, dimensions=sizes)


def _shape(section: Section) -> _Shape | None:
    (line, ring), *others = lines(section.nodes, section.walls)
    if others:
        return _i_section(section)
    if np.ptp(section.thicknesses):
        return None
    t = line[0].thickness
    if ring and all(one.sweep and abs(one.centre - line[0].centre) < _RADII * t for one in line):
        return "chs", {"diameter": 2.0 * abs(line[0].start - line[0].centre) + t, "thickness": t}
    if np.delete(section.sweeps, section.corners).any() or not (sheet := _sheet(line, ring)):
        return None
    return _tube(sheet, section.fibres == "outer") if ring else _open(sheet)


def _same(*sizes: float) -> bool:
    return max(sizes) - min(sizes) <= _TYPED * max(map(abs, sizes))


def _on_an_axis(vector: complex) -> bool:
    return min(abs(vector.real), abs(vector.imag)) < _TYPED * abs(vector)


def _sheet(line: Line, ring: bool) -> _Sheet | None:
    """Return None unless every fold is sharp, or every one is an arc of the same radius."""
    flats, t = [one for one in line if not one.sweep], line[0].thickness
    turns = [turn(*pair) for pair in pairwise(flats + flats[:ring])]
    arcs = [one for one in line if one.sweep]
    radii = [one.width / abs(one.sweep) for one in arcs]
    if not turns or (arcs and (len(arcs) != len(turns) or np.ptp(radii) > _RADII * t)):
        return None
    if arcs and any(abs(turn(*pair)) > FOLD_ANGLE for pair in pairwise(line + line[:ring])):
        return None
    radius = float(np.mean(radii)) if arcs else 0.0
    setbacks = [radius * math.tan(0.5 * abs(angle)) for angle in turns] + [0.0] * (not ring)
    sharp = [
        one.chord + (setbacks[i - 1] + setbacks[i]) * one.heading(0.0)
        for i, one in enumerate(flats)
    ]
    return _Sheet(sharp, turns, t, max(radius - 0.5 * t, 0.0))


def _open(sheet: _Sheet) -> _Shape | None:
    shape = _SHEETS.get("".join("=" if a * sheet.turns[0] > 0.0 else "x" for a in sheet.turns))
    if shape is None or not sheet.square:
        return None
    outside = [abs(flat) + sheet.thickness for flat in sheet.flats]
    for tip in (0, -1):
        outside[tip] -= 0.5 * sheet.thickness
    lips = (outside.pop(0), outside.pop()) if len(outside) > 3 else (0.0, 0.0)
    if not _same(*lips) or (shape != "angle" and not _same(outside[0], outside[2])):
        return None
    if shape in ("channel", "zed") and lips[0] >= outside[0]:
        return None
    width, depth = outside[:2]
    if shape == "hat" or (shape == "angle" and _upright(sheet.flats[bool(lips[0])])):
        width, depth = depth, width
    return shape, {"depth": depth, "width": width, "lip": lips[0], **sheet.sizes}


def _upright(flat: complex) -> bool:
    return abs(flat.imag) > abs(flat.real)


def _tube(sheet: _Sheet, outer: bool) -> _Shape | None:
    """A square is a hollow section if its fibres are the outer ones, and else a polygon."""
    flats, t = sheet.flats, sheet.thickness
    equal, four = _same(*map(abs, flats)), len(flats) == 4
    if four and sheet.square and _on_an_axis(flats[0]) and (outer or not equal):
        width, depth = (abs(flat) + t for flat in sorted(flats[:2], key=_upright))
        return "rhs", {"depth": depth, "width": width, **sheet.sizes}
    if four and equal and _on_an_axis(flats[0] + flats[1]) and not sheet.inside_radius:
        angle = math.degrees(math.asin(abs(math.sin(cmath.phase(flats[0])))))
        return "lozenge", {"wall_width": abs(flats[0]), "thickness": t, "angle": angle}
    if equal and np.ptp(sheet.turns) < FOLD_ANGLE:
        return "polygon", {"sides": len(flats), "wall_width": abs(flats[0]), **sheet.sizes}
    return None


def _i_section(section: Section) -> _Shape | None:
    """Only an upright, doubly symmetric one counts."""
    roles = np.array([wall.role for wall in section.walls])
    if sorted(roles) != ["flange"] * 4 + ["web"]:
        return None
    web, flanges = section.walls[int((roles == "web").argmax())], roles == "flange"
    halves, t_f = section.widths[flanges], section.thicknesses[flanges]
    branches = np.bincount(section.connections.ravel())[[web.start, web.end]]
    if (branches != 3).any() or np.ptp(t_f) or not _same(*halves):
        return None
    depth = float(section.widths[~flanges][0] + t_f[0])
    sizes = {"depth": depth, "width": 2.0 * float(halves.mean()), "web_thickness": web.thickness}
    return "i", sizes | {"flange_thickness": float(t_f[0]), "root_radius": 0.0}
