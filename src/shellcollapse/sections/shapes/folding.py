"""Folding a sheet into a shape of the library."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from shellcollapse._arrays import Floats, unit
from shellcollapse.errors import InputError, require_less, require_positive
from shellcollapse.sections.geometry import Role, Section, Wall

Point = tuple[float, float]


def folded(
    points: Sequence[Point],
    roles: Sequence[Role],
    t: float,
    inside_radius: float,
    names: Sequence[str] = (),
) -> Section:
    """Fold a sheet through sharp points, and round its corners unless inside_radius is zero.

    With as many roles as points it is closed. `names` are the dimensions that set each flat.
    """
    if not 0.0 <= inside_radius < math.inf:
        raise InputError(f"inside_radius = {inside_radius} must be zero or positive")
    closed, starts = len(roles) == len(points), np.array(points)
    chords = (np.roll(starts, -1, axis=0) - starts)[: len(roles)]
    if not np.linalg.norm(chords, axis=1).all():
        raise InputError("a flat of the section has no width; make its dimensions larger")
    along = unit(chords) @ np.array([1.0, 1.0j])
    turns = np.angle(np.roll(along, -1) / along) * (inside_radius > 0.0)  # after each flat
    turns[-1] *= closed
    setbacks = (inside_radius + 0.5 * t) * np.tan(0.5 * np.abs(turns))
    nodes: list[Floats] = []
    pieces: list[tuple[float, Role]] = []
    for i, chord in enumerate(chords):
        length = float(np.linalg.norm(chord))
        flat = length - setbacks[i - 1] - setbacks[i]
        if flat < -1e-9 * length:
            raise InputError(
                f"{names[i]} is {-flat:.4g} mm too short for corners with inside_radius = "
                f"{inside_radius:g}; lengthen it or reduce the radius"
            )
        if flat > 1e-6 * length:
            nodes.append(starts[i] + setbacks[i - 1] / length * chord)
            pieces.append((0.0, roles[i]))
        if turns[i]:
            nodes.append(starts[i] + (1.0 - setbacks[i] / length) * chord)
            pieces.append((float(turns[i]), "corner"))
    nodes += [] if closed else [starts[-1]]
    walls = (
        Wall(i, (i + 1) % len(nodes), t, sweep, role) for i, (sweep, role) in enumerate(pieces)
    )
    return Section(snapped(np.array(nodes)), tuple(walls))


def snapped(points: Floats) -> tuple[Point, ...]:
    """Put points that miss an axis by round-off on it."""
    exact = np.where(np.abs(points) < 1e-12 * np.abs(points).max(), 0.0, points)
    return tuple((y, z) for y, z in exact.tolist())


def named(
    section: Section, shape: str, fibres: Literal["outer", "centre"], **sizes: float
) -> Section:
    return replace(section, shape=shape, dimensions=sizes, fibres=fibres)


def roles_of(words: str) -> list[Role]:
    return words.split()  # type: ignore[return-value]


def sizes_of(thickness: float, **outer: float) -> dict[str, float]:
    """Check that each outside dimension has room for two walls; return them all."""
    require_positive(thickness=thickness, **outer)
    for name, size in outer.items():
        require_less("thickness", thickness, 0.5 * size, f"half of {name} = {size:g}")
    return outer | {"thickness": thickness}
