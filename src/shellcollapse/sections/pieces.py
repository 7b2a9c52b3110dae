"""The parts of a built-up section, and where they lie against each other."""

import functools
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from shellcollapse._arrays import Floats, Ints, place
from shellcollapse.sections.geometry import Section
from shellcollapse.sections.panels import panels
from shellcollapse.sections.properties import properties
from shellcollapse.sections.solid import cross

_PARALLEL = 0.01
_NEAREST = 1.05  # of the least distance between two parts: as near as that, they lie together


def wall_parts(section: Section) -> Ints:
    """Return each wall's part. Parts are counted from zero, in the order of their nodes."""
    return np.asarray(np.unique(section.parts[section.connections[:, 0]], return_inverse=True)[1])


@functools.lru_cache(maxsize=16)
def pieces(section: Section) -> tuple[Section, ...]:
    """Return each part as a custom section, where it lies."""
    found, owners = [], wall_parts(section)
    for part in range(owners.max() + 1):
        used = np.unique(section.connections[owners == part]).tolist()
        walls = [
            replace(wall, start=used.index(wall.start), end=used.index(wall.end))
            for wall, owner in zip(section.walls, owners, strict=True)
            if owner == part
        ]
        found.append(
            Section(tuple(section.nodes[n] for n in used), tuple(walls), fibres=section.fibres)
        )
    return tuple(found)


def part_name(section: Section, part: int) -> str:
    gross = properties(pieces(section)[part])
    centre = place(np.round([gross.centroid_y, gross.centroid_z], 1))
    where = f"part {part + 1}, centred on (y, z) = {centre}"
    walls = ", ".join(map(str, np.flatnonzero(wall_parts(section) == part)[:8] + 1))
    return f"{where} with walls {walls}" if section.shape == "custom" else where


def seams(section: Section) -> list[Floats]:
    """Return where neighbouring parts could be joined: lines, (2, 2), midway between their flats.

    Where parts are nearest at their bare edges instead, both ends of a line are the same point.
    """
    found = []
    for one, other in combinations(pieces(section), 2):
        near = [*_facing(one, other), *_butting(one, other)]
        least = min((apart for apart, _ in near), default=0.0)
        slack = 0.5 * max(one.thicknesses.max(), other.thicknesses.max())
        lines = [line for apart, line in near if apart <= _NEAREST * least + slack]
        wide = [line for line in lines if np.ptp(line, axis=0).any()]
        found.append((least, wide or lines))
    reach = _longest_link(section, [least for least, _ in found])
    return [line for least, lines in found if least <= _NEAREST * reach for line in lines]


def _longest_link(section: Section, distances: list[float]) -> float:
    """Return the least distance at which all the parts hang together."""
    from scipy.sparse.csgraph import minimum_spanning_tree

    matrix = np.zeros((section.part_count,) * 2)
    matrix[np.triu_indices(len(matrix), 1)] = distances
    return float(minimum_spanning_tree(matrix).max())


def _flats(section: Section) -> Iterator[Floats]:
    for panel in (one for one in panels(section) if not one.curved):
        ends = section.ends[list(panel.walls)].reshape(-1, 2)
        along = ends @ (ends[1] - ends[0])
        yield ends[[along.argmin(), along.argmax()]]


def _facing(one: Section, other: Section) -> Iterator[tuple[float, Floats]]:
    """Yield the distance between each two parallel flats that overlap, and the line between."""
    for start, end in _flats(one):
        width = float(np.linalg.norm(end - start))
        along = (end - start) / width
        for flat in _flats(other):
            heights = cross(along, flat - start)
            low, high = np.clip(np.sort((flat - start) @ along), 0.0, width)
            if np.ptp(heights) < _PARALLEL * width and high - low > 2.0 * one.thicknesses.min():
                middle = start + 0.5 * heights.mean() * along[::-1] * [-1.0, 1.0]
                yield abs(float(heights.mean())), middle + np.outer([low, high], along)


def _butting(one: Section, other: Section) -> Iterator[tuple[float, Floats]]:
    first, second = (
        np.array(s.nodes)[np.bincount(s.connections.ravel()) == 1] for s in (one, other)
    )
    for edge in first:
        for opposite in second:
            yield float(np.linalg.norm(edge - opposite)), np.tile(0.5 * (edge + opposite), (2, 1))


def least_radius(section: Section) -> float:
    """Return the least radius of gyration of any one part."""
    return min(properties(part).r_minor for part in pieces(section))
