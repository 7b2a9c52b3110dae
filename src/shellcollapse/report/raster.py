"""Flat-shaded quadrilaterals and lines with a depth buffer, in NumPy.

Stills drawn this way need no OpenGL, and take less time than a software one needs to start.
"""

import numpy as np
from PIL import Image

from shellcollapse._arrays import Floats, Ints

_COLOUR_BITS = 24  # a pixel is one integer: its depth above its colour, so the largest is seen
_DEPTH_STEPS = 1024.0  # to a pixel
_FARTHEST = -(2**62)
_WHITE = 2**_COLOUR_BITS - 1
_LIGHT = np.array([0.25, -0.45, 0.857])


class Raster:
    """Points are in pixels: to the right, down, and towards the eye. Colours are 0 to 255."""

    def __init__(self, width: int, height: int) -> None:
        self._width, self._height = width, height
        self._pixels = np.full(width * height, _FARTHEST + _WHITE, dtype="<i8")

    def quads(self, points: Floats, quads: Ints, colours: Floats) -> None:
        corners = points[quads]
        normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
        lit = np.abs(normals @ _LIGHT) / np.maximum(np.linalg.norm(normals, axis=1), 1e-30)
        shades = _packed(colours * (0.55 + 0.45 * lit[:, None]))
        for triangle in ([0, 1, 2], [0, 2, 3]):
            self._triangles(corners[:, triangle], shades)

    def lines(self, ends: Floats, colour: tuple[int, int, int], width: int, lift: float) -> None:
        """Draw (k, 2, 3) segments, `lift` pixels nearer than any surface that they lie in."""
        steps = ends[:, 1] - ends[:, 0]
        counts = np.abs(steps[:, :2]).max(axis=1).astype(int) + 2
        owners, ranks = _spread(counts)
        dots = ends[owners, 0] + (ranks / (counts[owners] - 1))[:, None] * steps[owners]
        x, y = np.rint(dots[:, :2] - 0.5 * (width - 1)).astype(int).T
        inside = (x >= 0) & (x <= self._width - width) & (y >= 0) & (y <= self._height - width)
        keys = _keys(dots[inside, 2] + lift) + _packed(np.array([colour], dtype=float))
        for down, across in np.ndindex(width, width):
            np.maximum.at(self._pixels, ((y + down) * self._width + x + across)[inside], keys)

    def image(self) -> Image.Image:
        size = (self._width, self._height)
        return Image.frombytes("RGB", size, self._pixels.astype("<u4").tobytes(), "raw", "RGBX")

    def _triangles(self, corners: Floats, shades: Ints) -> None:
        """Cut each triangle into rows, and each row into pixels."""
        order = np.argsort(corners[..., 1], axis=1)
        corners = np.take_along_axis(corners, order[..., None], axis=1)
        first, beyond = np.ceil(corners[:, ::2, 1]).clip(0, self._height).astype(int).T
        owners, ranks = _spread(beyond - first)
        rows = first[owners] + ranks
        top, middle, bottom = corners[owners].transpose(1, 0, 2)
        one = _at_row(top, bottom, rows)
        other = _at_row(np.where((rows < middle[:, 1])[:, None], top, bottom), middle, rows)
        span = other - one
        slopes = span[:, 2] / np.where(np.abs(span[:, 0]) > 1e-3, span[:, 0], np.inf)
        edges = np.ceil([one[:, 0], other[:, 0]]).clip(0, self._width).astype(int)
        left, counts = edges.min(axis=0), np.abs(edges[1] - edges[0])
        starts, rises = _keys(one[:, 2] + slopes * (left - one[:, 0])), _keys(slopes)
        along = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        keys = np.repeat(starts + shades[owners], counts) + np.repeat(rises, counts) * along
        np.maximum.at(self._pixels, np.repeat(rows * self._width + left, counts) + along, keys)


def _spread(counts: Ints) -> tuple[Ints, Ints]:
    """Return, for every item of groups of these sizes, its group and its rank in that."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]


def _at_row(start: Floats, end: Floats, rows: Ints) -> Floats:
    rise = end[:, 1] - start[:, 1]
    shares = (rows - start[:, 1]) / np.where(rise == 0.0, np.inf, rise)
    return np.asarray(start + shares[:, None] * (end - start))


def _keys(depths: Floats) -> Ints:
    return np.asarray(np.rint(depths * _DEPTH_STEPS).astype(np.int64) << _COLOUR_BITS)


def _packed(colours: Floats) -> Ints:
    return np.asarray(colours.astype(np.int64) @ [1, 2**8, 2**16])
