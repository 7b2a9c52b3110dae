"""Array types shared by the whole package."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

_FEW_PAIRS = 3_000_000
_SKEW = np.array([1.0, 0.5 * np.e, 0.25 * np.pi])  # a direction that no mesh lines up with


def unit(vectors: Floats) -> Floats:
    """Scale vectors to length one along the last axis."""
    scaled: Floats = vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
    return scaled


def cross(a: Floats, b: Floats) -> Floats:
    """Return np.cross of (n, 3) arrays, without its overhead, which shows in every iteration."""
    after, before = [1, 2, 0], [2, 0, 1]
    return np.asarray(a[:, after] * b[:, before] - a[:, before] * b[:, after])


def place(point: Floats) -> str:
    """Write a position for a message, without round-off dust."""
    return "(" + ", ".join(f"{round(float(x), 9) + 0.0:.6g}" for x in point) + ")"


def nearest(known: Floats, points: Floats) -> tuple[Floats, Ints]:
    """Return each point's distance from the nearest known one, and that one's number.

    Most points that are looked for lie on a known one, and a sort along any line finds those.
    """
    flat, line = points.reshape(-1, points.shape[-1]), _SKEW[: points.shape[-1]]
    order, slack = np.argsort(known @ line, kind="stable"), 1e-11 * np.abs(known).max()
    found = order.take(np.searchsorted(known[order] @ line, flat @ line - slack), mode="clip")
    others = np.flatnonzero(np.abs(known[found] - flat).max(axis=1) > slack)
    found[others] = _searched(known, flat[others])
    gaps = np.linalg.norm(known[found] - flat, axis=1)
    return gaps.reshape(points.shape[:-1]), found.reshape(points.shape[:-1])


def _searched(known: Floats, points: Floats) -> Ints:
    """Few points are compared directly, since loading SciPy's tree takes a tenth of a short run."""
    if len(known) * len(points) > _FEW_PAIRS:
        from scipy.spatial import KDTree

        return np.asarray(KDTree(known).query(points)[1])
    centred = known - known[0]
    scores = (points - known[0]) @ (-2.0 * centred.T)
    return np.asarray(np.add(scores, (centred**2).sum(axis=1), out=scores).argmin(axis=1))
