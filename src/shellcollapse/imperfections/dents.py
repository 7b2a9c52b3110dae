"""The shapes that weaken a curved wall, and their depth by EN 1993-1-6.

The rules are cited as generally known; they were not compared with a copy of the standard.
"""

import math
from dataclasses import dataclass

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.imperfections.component import Pattern
from shellcollapse.imperfections.wanted import Dent
from shellcollapse.members.layout import centre_of, curved_walls
from shellcollapse.members.member import Member
from shellcollapse.members.statics import governing
from shellcollapse.sections.actions import compression
from shellcollapse.sections.geometry import Section

_QUALITY = {"a": 0.010, "b": 0.016, "c": 0.025}  # U_n of Table 8.5
_BUCKLE, _BENDING = 1.728, 2.444  # half-waves of a cylinder over sqrt(r t), for nu = 0.3
_LOPSIDED = 0.03  # without a moment, one side's dent is deeper than the mean by this share
_SAMPLES = np.linspace(0.0, 1.0, 181)


@dataclass(frozen=True, eq=False)
class CurvedWall:
    """Points of the curved walls at x, and the one of them that is nearest to buckling."""

    x: float
    points: Floats
    centres: Floats
    thickness: Floats
    clear: Floats  # from zero at a fold to one away from it
    weakest: int

    @property
    def radii(self) -> Floats:
        return np.asarray(np.linalg.norm(self.points - self.centres, axis=1))

    @property
    def scale(self) -> float:
        """sqrt(r t) at the weakest point."""
        return math.sqrt(self.radii[self.weakest] * self.thickness[self.weakest])


def curved_wall(member: Member) -> CurvedWall | None:
    """Return None if the member has only flats and corners."""
    if not curved_walls(member.walls).any():
        return None
    worst = governing(member)
    section = member.walls_at(worst.x)
    points, centres, thickness = _sampled(section)
    radii = np.linalg.norm(points - centres, axis=1)
    gaps = np.linalg.norm(points[:, None] - section.folds, axis=2).min(axis=1, initial=np.inf)
    clear = (
        np.sin(0.5 * np.pi * np.minimum(gaps / (_BENDING * np.sqrt(radii * thickness)), 1.0)) ** 2
    )
    risk = compression(section, worst.loading.at(1.0), points) * radii / thickness * clear
    level = np.flatnonzero(risk >= risk.max() - 1e-6 * abs(risk.max()))
    weakest = int(level[np.lexsort(points[level].round(6).T)[-1]])
    margin = min(_BENDING * math.sqrt(radii[weakest] * thickness[weakest]), 0.5 * member.length)
    x = float(np.clip(worst.x, margin, member.length - margin))
    return CurvedWall(x, points, centres, thickness, clear, weakest)


def depth(member: Member, wall: CurvedWall, quality: str | None = None) -> float:
    """Return the gap under the standard's gauge that a GMNIA is to have, 8.7.2.

    The gauge lies along the tube, or round it under pressure.
    """
    r, t = wall.radii[wall.weakest], wall.thickness[wall.weakest]
    gauge = max(4.0 * wall.scale, 25.0 * t)
    if member.pressure:
        gauge = min(2.3 * (member.length**2 * r * t) ** 0.25, r)
    return _QUALITY[quality or member.fabrication_class] * float(gauge)


def dent(name: Dent, member: Member, wall: CurvedWall, *, lopsided: bool) -> tuple[Pattern, float]:
    """Return an inward pattern, and its largest displacement over the gap under a gauge.

    The weld depression is type A of Rotter and Teng (1989).
    """
    from scipy.spatial import KDTree

    tree, radii, weakest = KDTree(wall.points), wall.radii, wall.points[wall.weakest]
    round_it = wall.clear * np.minimum(np.sqrt(radii / radii[wall.weakest]), 1.0)
    away = np.linalg.norm(wall.points - weakest, axis=1)
    if name == "dimple":
        round_it *= np.cos(0.5 * np.pi * np.minimum(away / (4.0 * wall.scale), 1.0)) ** 2
    elif lopsided:
        round_it *= 1.0 - 2.0 * _LOPSIDED * (away / away.max()) ** 2
    spacing = np.linalg.norm(np.diff(wall.points, axis=0), axis=1)
    reach = np.inf if curved_walls(member.walls).all() else spacing[spacing < 0.2 * radii[1:]].max()

    def pattern(points: Floats) -> Floats:
        gaps, nearest = tree.query(points[:, 1:])
        inwards = wall.centres[nearest] - points[:, 1:]
        inwards /= np.maximum(np.linalg.norm(inwards, axis=1, keepdims=True), 1e-300)
        size = round_it[nearest] * (gaps <= reach) * _along(name, points[:, 0] - wall.x, wall.scale)
        return np.pad(size[:, None] * inwards, ((0, 0), (1, 0)))

    return pattern, 0.5 if name == "ring_waves" else 1.0


def _along(name: Dent, x: Floats, scale: float) -> Floats:
    """Ring waves fade over some five of them, so that the middle one is the weakest."""
    if name == "ring_waves":
        turn = np.pi * x / (_BUCKLE * scale)
        return np.asarray(np.cos(turn) * np.exp(-((turn / (5.0 * np.pi)) ** 2)))
    turn = np.pi * np.abs(x) / (_BENDING * scale)
    return np.asarray(np.exp(-turn) * (np.cos(turn) + np.sin(turn)))


def _sampled(section: Section) -> tuple[Floats, Floats, Floats]:
    walls = np.flatnonzero(curved_walls(section)).tolist()
    points = np.vstack([section.points(wall, _SAMPLES) for wall in walls])
    centres = np.repeat([centre_of(section, wall) for wall in walls], _SAMPLES.size, axis=0)
    return points, centres, np.repeat(section.thicknesses[walls], _SAMPLES.size)
