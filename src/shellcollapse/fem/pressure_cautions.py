"""Warnings about a pressure that may not act as its author means."""

import warnings

import numpy as np

from shellcollapse._arrays import Ints, place
from shellcollapse.errors import AnalysisWarning
from shellcollapse.fem.model import Model, SurfaceLoad


def warn_about_pressure(model: Model, *, turning: bool) -> None:
    """`turning` says whether the analysis lets the surface turn under its load."""
    mesh, notices = model.mesh, []
    for load in model.loads:
        if not (isinstance(load, SurfaceLoad) and load.pressure):
            continue
        if turning and load.follower is None:
            notices.append(
                "A pressure keeps its direction, which overrates a ring or tube under a fluid by "
                "up to a third. Give follower=True for a fluid, or follower=False to keep it so."
            )
        if len(edges := _reversals(mesh.quads[mesh.elements(load.region)])):
            notices.append(
                f"The normals turn over at {place(mesh.points[edges[0]].mean(axis=0))}, so a "
                "pressure acts on opposite faces there. Reverse one surface in the mesher, or "
                "give each its own SurfaceLoad."
            )
    for notice in dict.fromkeys(notices):
        warnings.warn(notice, AnalysisWarning, stacklevel=4)


def _reversals(quads: Ints) -> Ints:
    """Return the edges that just two elements share, and that both run along the same way."""
    edges = np.stack([quads, np.roll(quads, -1, axis=1)], axis=2).reshape(-1, 2)
    ends, which, counts = np.unique(
        np.sort(edges, axis=1), axis=0, return_inverse=True, return_counts=True
    )
    rising = np.bincount(which.ravel(), edges[:, 0] < edges[:, 1])
    return np.asarray(ends[(counts == 2) & (rising != 1)])
