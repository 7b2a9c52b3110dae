"""Closed shapes. Dimensions are outside ones unless they are said to be on the centre line."""

import math
from dataclasses import replace

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.errors import InputError, require_less, require_positive
from shellcollapse.sections.geometry import Section, Wall
from shellcollapse.sections.shapes.folding import folded, named, roles_of, sizes_of, snapped

_ARCS_A_QUADRANT = 6  # pairs of circular arcs that stand for a quarter of an ellipse


def lozenge(wall_width: float, thickness: float, angle: float) -> Section:
    """Return four walls of one centre-line width, at `angle` degrees to the horizontal."""
    require_positive(wall_width=wall_width, thickness=thickness)
    least = math.degrees(math.asin(min(0.5 * thickness / wall_width, 0.7)))
    if not least < angle < 90.0 - least:
        raise InputError(
            f"angle = {angle:g} leaves no hollow between walls {thickness:.4g} thick; give degrees "
            f"between {least:.2g} and {90.0 - least:.3g}"
        )
    y, z = wall_width * math.cos(math.radians(angle)), wall_width * math.sin(math.radians(angle))
    section = folded([(0.0, z), (y, 0.0), (0.0, -z), (-y, 0.0)], ["wall"] * 4, thickness, 0.0)
    return named(
        section, "lozenge", "centre", wall_width=wall_width, thickness=thickness, angle=angle
    )


def polygon(
    sides: int,
    wall_width: float,
    thickness: float,
    inside_radius: float = 0.0,
    rotation: float = 0.0,
) -> Section:
    """Return a regular tube with a flat on top, then turned by `rotation` degrees.

    wall_width is on the centre line, between the points where the flats would meet.
    """
    require_positive(wall_width=wall_width, thickness=thickness)
    if not (isinstance(sides, int | np.integer) and 3 <= sides <= 100):
        raise InputError(f"sides = {sides} must be a whole number between 3 and 100")
    radius = 0.5 * wall_width / math.sin(math.pi / sides)
    require_less("thickness", thickness, radius * math.cos(math.pi / sides), "the tube's radius")
    turns = np.pi * (2.0 * np.arange(sides) + 1.0) / sides - math.radians(rotation)
    points = list(zip(radius * np.sin(turns), radius * np.cos(turns), strict=True))
    section = folded(points, ["wall"] * sides, thickness, inside_radius, ["wall_width"] * sides)
    sizes = {"sides": sides, "wall_width": wall_width, "thickness": thickness}
    return named(section, "polygon", "centre", **sizes, inside_radius=inside_radius)


def rhs(
    depth: float,
    width: float,
    thickness: float,
    inside_radius: float = 0.0,
    outside_radius: float | None = None,
) -> Section:
    """Return a rectangular hollow section.

    If the two radii are not concentric, a corner has their mean, and the thickness that gives it
    its true area.
    """
    sizes, t = sizes_of(thickness, depth=depth, width=width), thickness
    sizes["inside_radius"], radius, surplus = inside_radius, inside_radius, 0.0
    if outside_radius is not None:
        least, most = max(inside_radius, t - inside_radius), inside_radius + 1.5 * t
        if not least < outside_radius <= min(most, 0.5 * min(depth, width)):
            raise InputError(
                f"outside_radius = {outside_radius:g} must be above {least:g} and at most "
                f"{min(most, 0.5 * min(depth, width)):g} with inside_radius = {inside_radius:g}"
            )
        require_less("inside_radius", inside_radius, 0.5 * min(depth, width) - t, "the hollow")
        sizes["outside_radius"] = outside_radius
        radius = 0.5 * (inside_radius + outside_radius - t)
        surplus = (4.0 / math.pi - 1.0) * (t + inside_radius - outside_radius)
    y, z = 0.5 * (width - t), 0.5 * (depth - t)
    points, roles = [(-y, z), (y, z), (y, -z), (-y, -z)], roles_of("flange web flange web")
    section = folded(points, roles, t, radius, ["width", "depth"] * 2)
    walls = (replace(w, thickness=t + surplus) if w.sweep else w for w in section.walls)
    return named(replace(section, walls=tuple(walls)), "rhs", "outer", **sizes)


def chs(diameter: float, thickness: float) -> Section:
    """Return a circular hollow section."""
    sizes, r = sizes_of(thickness, diameter=diameter), 0.5 * (diameter - thickness)
    walls = tuple(Wall(i, (i + 1) % 4, thickness, -0.5 * math.pi) for i in range(4))
    return named(
        Section(((0.0, r), (r, 0.0), (0.0, -r), (-r, 0.0)), walls), "chs", "outer", **sizes
    )


def elliptical(depth: float, width: float, thickness: float) -> Section:
    """Return an elliptical hollow section. Its centre line is a smooth chain of circular arcs."""
    sizes = sizes_of(thickness, depth=depth, width=width)
    points, sweeps = _ellipse(0.5 * (width - thickness), 0.5 * (depth - thickness), thickness, 0, 4)
    walls = [Wall(i, (i + 1) % len(sweeps), thickness, sweep) for i, sweep in enumerate(sweeps)]
    return named(Section(snapped(points[:-1]), tuple(walls)), "elliptical", "outer", **sizes)


def semi_elliptical(depth: float, width: float, thickness: float) -> Section:
    """Return half an ellipse closed by a flat wall, whose outer face is at z = 0."""
    sizes, t = sizes_of(thickness, depth=depth, width=width), thickness
    half_width, height = 0.5 * (width - t), depth - 0.5 * t
    reach = math.acos(0.5 * t / height) / (0.5 * math.pi)
    points, sweeps = _ellipse(half_width, height, t, -reach, reach)
    walls = [Wall(i, i + 1, t, sweep) for i, sweep in enumerate(sweeps)]
    walls.append(Wall(len(sweeps), 0, t, role="flange"))
    return named(Section(snapped(points), tuple(walls)), "semi_elliptical", "outer", **sizes)


def _ellipse(
    half_width: float, half_depth: float, t: float, first: float, last: float
) -> tuple[Floats, list[float]]:
    """Return the points and sweeps of tangent arcs, between quadrants counted from the top."""
    small, large = sorted((half_width, half_depth))
    require_less("thickness", t, 2.0 * small**2 / large, "the tightest diameter of curvature")
    angles = 0.5 * np.pi * np.linspace(first, last, _ARCS_A_QUADRANT * round(last - first) + 1)
    on = half_width * np.sin(angles) + 1j * half_depth * np.cos(angles)
    tangents = half_width * np.cos(angles) - 1j * half_depth * np.sin(angles)
    chords = np.diff(on)
    before, after = np.angle(chords / tangents[:-1]), np.angle(tangents[1:] / chords)
    # The two arcs join at the incentre of the triangle of the chord and the two tangents.
    joints = on[:-1] + chords * np.sin(after / 2) / np.sin((before + after) / 2) * np.exp(
        -0.5j * before
    )
    points = np.append(np.column_stack([on[:-1], joints]).ravel(), on[-1])
    return np.column_stack([points.real, points.imag]), np.column_stack(
        [before, after]
    ).ravel().tolist()
