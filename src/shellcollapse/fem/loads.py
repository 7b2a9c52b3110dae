"""Loads as consistent nodal forces and moments."""

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.errors import InputError
from shellcollapse.fem.constraints import find_nodes
from shellcollapse.fem.model import EdgeLoad, Load, LoadField, Model, SurfaceLoad
from shellcollapse.fem.reference import SHAPE, Reference


def nodal_loads(model: Model, shape: Reference, *, constant: bool) -> Floats:
    """Return (n, 6): the sum of the constant loads, or of those that the load factor scales."""
    total = np.zeros((len(model.mesh.points) + len(model.rigid_bodies), 6))
    for load in model.loads:
        if load.constant == constant:
            _add(total, model, shape, load)
            if not np.isfinite(total).all():
                raise InputError(f"{load} is not finite")
    return total


def _add(total: Floats, model: Model, shape: Reference, load: Load) -> None:
    if isinstance(load, LoadField):
        total += load.values
        return
    force = np.array([load.fx, load.fy, load.fz])
    if isinstance(load, SurfaceLoad):
        elements = model.mesh.elements(load.region)
        traction = force - load.pressure * shape.normals[elements]
        nodal = SHAPE.T @ (shape.areas[elements, :, None] * traction)
        np.add.at(total[:, :3], model.mesh.quads[elements], nodal)
        return
    components = np.array([*force, load.mx, load.my, load.mz])
    if isinstance(load, EdgeLoad):
        total += _edge_shares(model, load, len(total))[:, None] * components
    else:
        total[find_nodes(model, load.nodes)] += components


def _edge_shares(model: Model, load: EdgeLoad, n_nodes: int) -> Floats:
    """Return the length of loaded edge that falls to each node."""
    quads, points = model.mesh.quads, model.mesh.points
    edges = np.stack([quads, np.roll(quads, -1, axis=1)], axis=2).reshape(-1, 2)
    loaded = np.isin(edges, find_nodes(model, load.nodes)).all(axis=1)
    if not loaded.any():
        raise InputError(
            f"no element edge joins the nodes {load.nodes!r} of an EdgeLoad; use a NodalLoad"
        )
    edges = np.unique(np.sort(edges[loaded], axis=1), axis=0)
    halves = 0.5 * np.linalg.norm(points[edges[:, 0]] - points[edges[:, 1]], axis=1)
    return np.bincount(edges.ravel(), np.repeat(halves, 2), n_nodes).astype(float)
