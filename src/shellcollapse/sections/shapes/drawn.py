"""Sections that are drawn wall by wall, or put together from others."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from shellcollapse.errors import InputError
from shellcollapse.sections.geometry import Section, Wall
from shellcollapse.sections.layout import check_layout
from shellcollapse.sections.shapes.folding import Point, named


def custom(
    nodes: Sequence[Point],
    walls: Sequence[Wall],
    areas: Sequence[tuple[int, float]] = (),
    fibres: Literal["outer", "centre"] = "centre",
) -> Section:
    """Return any section, and refuse walls that cross or overlap without a shared node."""
    section = Section(tuple(nodes), tuple(walls), tuple(areas), fibres=fibres)
    check_layout(section)
    return section


def back_to_back(section: Section, gap: float = 0.0) -> Section:
    """Return a channel or an angle and its mirror image, unconnected and `gap` apart."""
    if section.shape not in ("channel", "sigma", "angle"):
        raise InputError(
            f"only a channel, sigma or angle can be set back to back, not {section.shape}"
        )
    if not 0.0 <= gap < math.inf:
        raise InputError(f"gap = {gap} must be zero or positive")
    n, right = len(section.nodes), [(y + 0.5 * gap, z) for y, z in section.nodes]
    images = [replace(w, start=w.end + n, end=w.start + n) for w in section.walls]
    pair = Section((*right, *((-y, z) for y, z in right)), (*section.walls, *images))
    return named(pair, f"two_{section.shape}s", "outer", **section.dimensions, gap=gap)
