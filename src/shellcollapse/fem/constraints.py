"""Rigid bodies and supports, resolved to nodes."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from shellcollapse._arrays import Flags, Floats, Ints, place
from shellcollapse.errors import InputError
from shellcollapse.fem.model import (
    FREEDOMS,
    Coupling,
    Model,
    Nodes,
    Prescribed,
    Spring,
    Symmetry,
    freedom_index,
)
from shellcollapse.mesh.quads import indices


@dataclass(frozen=True)
class Constraints:
    """The mesh's nodes are followed by one reference node for each rigid body or coupling."""

    points: Floats  # (n, 3)
    leaders: Ints  # (n,) the reference node that a node follows, or itself
    held: Flags  # (n, 6) supported or prescribed
    drive: Floats  # (n, 6) prescribed motion at load factor one


def find_nodes(model: Model, where: Nodes) -> Ints:
    """Return the node numbers that a name or numbers stand for."""
    bodies = [body.name for body in model.rigid_bodies]
    if not isinstance(where, str):
        nodes = indices(where, len(model.mesh.points), "a list of nodes")
    elif where in bodies:
        nodes = np.array([len(model.mesh.points) + bodies.index(where)])
    else:
        nodes = model.mesh.nodes(where)
    if not nodes.size:
        raise InputError(f"{where!r} holds no node")
    return nodes


def resolve_constraints(model: Model) -> Constraints:
    points, leaders = _rigid_bodies(model)
    held = np.zeros((len(points), 6), dtype=bool)
    drive = np.zeros((len(points), 6))
    for support in model.supports:
        if isinstance(support, Spring):
            continue
        nodes = find_nodes(model, support.nodes)
        if isinstance(support, Prescribed):
            if not np.isfinite(support.value):
                raise InputError(
                    f"the prescribed {support.freedom} = {support.value} is not finite"
                )
            names = [support.freedom]
            drive[nodes, freedom_index(support.freedom)] = support.value
        else:
            names = support.freedoms.replace(",", " ").split()
        if isinstance(support, Symmetry):
            _check_plane(support, points[nodes], model.mesh.size)
        for name in names:
            held[nodes, freedom_index(name)] = True
    constraints = Constraints(points, leaders, held, drive)
    _check_followers(model, constraints)
    held[leaders != np.arange(len(points))] = False
    return constraints


def rigid_motions(arms: Floats) -> Floats:
    """Return (n, 6, 6): each node's motion under unit moves and turns about the arms' origin."""
    motions = np.tile(np.eye(6), (len(arms), 1, 1))
    motions[:, :3, 3:] = np.cross(np.eye(3), arms[:, None, :]).transpose(0, 2, 1)
    return motions


def node_graph(quads: Ints, n_nodes: int, links: Ints | None = None) -> sparse.csr_array:
    """Return the adjacency of nodes that share an element, or that are a pair of links, (2, k)."""
    pairs = np.array([np.repeat(quads, 4, axis=1).ravel(), np.tile(quads, 4).ravel()])
    rows, columns = pairs if links is None else np.hstack([pairs, links])
    return sparse.csr_array((np.ones(rows.size), (rows, columns)), shape=(n_nodes, n_nodes))


def _rigid_bodies(model: Model) -> tuple[Floats, Ints]:
    mesh = model.mesh
    points = [mesh.points]
    leaders = np.arange(len(mesh.points) + len(model.rigid_bodies))
    taken = {*mesh.node_sets, *mesh.element_sets}
    for number, body in enumerate(model.rigid_bodies, start=len(mesh.points)):
        if body.name in taken:
            raise InputError(f"the name '{body.name}' of a rigid body is in use; choose another")
        taken.add(body.name)
        point = np.array(body.point, dtype=float)
        if point.shape != (3,) or not np.isfinite(point).all():
            raise InputError(f"the point of rigid body '{body.name}' must be three finite numbers")
        points.append(point[None])
        if isinstance(body, Coupling):
            continue
        nodes = find_nodes(model, body.nodes)
        if np.any(leaders[nodes] != nodes) or nodes.max() >= len(mesh.points):
            raise InputError(
                f"rigid body '{body.name}' shares nodes with another; make one body of the two"
            )
        leaders[nodes] = number
    return np.concatenate(points), leaders


def _check_plane(plane: Symmetry, points: Floats, size: float) -> None:
    along = points[:, plane.axis]
    if np.ptp(along) > 1e-6 * size:
        raise InputError(
            f"the nodes of a symmetry plane normal to {plane.normal} lie between {plane.normal} = "
            f"{along.min():g} and {along.max():g}; choose nodes in one such plane"
        )


def _check_followers(model: Model, constraints: Constraints) -> None:
    """A node on a rigid body may only be held where the body's own supports already hold it."""
    points, leaders, held = constraints.points, constraints.leaders, constraints.held
    nodes = np.flatnonzero(leaders != np.arange(len(points)))
    bodies = leaders[nodes]
    motions = rigid_motions((points[nodes] - points[bodies]) / model.mesh.size)
    moving = ~held[bodies] | (constraints.drive[bodies] != 0.0)
    moves = (np.abs(motions) * moving[:, None, :]).max(axis=2) > 1e-9
    clashes = np.argwhere(held[nodes] & (moves | (constraints.drive[nodes] != 0.0)))
    if clashes.size:
        row, freedom = clashes[0]
        name = model.rigid_bodies[bodies[row] - len(model.mesh.points)].name
        raise InputError(
            f"{FREEDOMS[freedom]} is held at node {nodes[row]} at {place(points[nodes[row]])}, "
            f"which follows rigid body '{name}'; put the support on '{name}' instead"
        )
