"""Points of a section, by name or by their coordinates."""

import functools
from collections.abc import Iterable
from typing import Literal

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.sections.geometry import Section
from shellcollapse.sections.properties import properties

Side = Literal["top", "bottom", "left", "right"]
Point = Side | Literal["centroid", "shear_centre"] | tuple[float, float]

_SHARES = np.linspace(0.0, 1.0, 65)


@functools.lru_cache(maxsize=256)
def position(section: Section, at: Point) -> Floats:
    """Return y and z. A side means the centre line's outermost point, or the middle of several."""
    if not isinstance(at, str):
        return np.array(at, dtype=float)
    gross = properties(section)
    if at == "centroid":
        return np.array([gross.centroid_y, gross.centroid_z])
    if at == "shear_centre":
        return np.array([gross.shear_centre_y, gross.shear_centre_z])
    line = np.concatenate([section.points(w, _SHARES) for w in range(len(section.walls))])
    height = line[:, int(at in ("top", "bottom"))] * (1.0 if at in ("top", "right") else -1.0)
    outermost = line[height > height.max() - 1e-9 * np.ptp(line)]
    return np.asarray(0.5 * (outermost.min(axis=0) + outermost.max(axis=0)))


def locate(
    section: Section, point: Floats, walls: Iterable[int] | None = None
) -> tuple[int, float, float]:
    """Return the nearest wall, the share of the way along it, and the distance to it."""
    found = []
    for wall in range(len(section.walls)) if walls is None else walls:
        line = section.points(wall, _SHARES)
        steps = np.diff(line, axis=0)
        parts = np.clip(((point - line[:-1]) * steps).sum(axis=1) / (steps**2).sum(axis=1), 0, 1)
        gaps = np.linalg.norm(line[:-1] + parts[:, None] * steps - point, axis=1)
        step = int(gaps.argmin())
        found.append((round(float(gaps[step]), 9), wall, (step + parts[step]) / len(steps)))
    gap, wall, share = min(found)
    return wall, float(share), gap


def on_a_wall(section: Section, point: Floats) -> bool:
    """Whether a point lies in the steel, to within what typing it can miss by."""
    wall, _, gap = locate(section, point)
    return gap <= 0.55 * section.walls[wall].thickness + 0.002 * float(section.widths.max())
