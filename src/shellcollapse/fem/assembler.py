"""The matrix of a model: its layout, its values and its factor."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from shellcollapse._arrays import Flags, Floats, Ints
from shellcollapse.fem.attachments import Actions, Attachments
from shellcollapse.fem.bodies import Addition
from shellcollapse.fem.constraints import Constraints, node_graph
from shellcollapse.fem.kernels.data import Elements
from shellcollapse.fem.kernels.pressing import add_matrices
from shellcollapse.fem.matrix import Factor
from shellcollapse.fem.memory import check_fits
from shellcollapse.fem.numbering import Layout, number_equations
from shellcollapse.fem.state import State
from shellcollapse.mesh import Mesh

_NO_LINKS = np.empty((2, 0), dtype=np.int64)


class Assembler:
    """`used` marks the nodes that have equations, and `links`, (2, k), join some by contact.

    With `like`, the equations keep that layout's numbers, so its vectors stay good.
    """

    def __init__(
        self,
        mesh: Mesh,
        areas: Floats,
        constraints: Constraints,
        attached: Attachments,
        used: Flags,
        links: Ints = _NO_LINKS,
        like: Layout | None = None,
    ) -> None:
        self._given, self._links = (mesh, areas, constraints, attached, used), links
        self._attached, self._leaders = attached, constraints.leaders
        leaders, patterns = constraints.leaders, attached.patterns()
        links = np.hstack([links, *(leaders[np.array(pattern) // 6] for pattern in patterns)])
        corners, free = leaders[mesh.quads], used[:, None] & ~constraints.held
        graph = node_graph(corners, len(leaders), links[:, used[links].all(axis=0)])
        layout = number_equations(constraints.points, graph, free, len(mesh.points))
        if like is not None:
            layout = replace(layout, equations=like.equations, freedoms=like.freedoms)
        check_fits(layout, len(mesh.quads))
        self.layout, self.values = layout, layout.empty_values()
        self._additions = [Addition(pattern, attached.bodies, layout) for pattern in patterns]
        self.elements = Elements(
            constraints.points,
            mesh.quads,
            np.ascontiguousarray(areas),
            leaders,
            layout.ranks[leaders],
            layout.block(corners[:, :, None], corners[:, None, :]),
        )

    @cached_property
    def factor(self) -> Factor:
        return Factor(self.layout)

    def with_room_for(self, actions: Actions, state: State) -> "Assembler":
        """Return this, or a new one if nodes have come to touch that its matrix does not join."""
        groups = [self._leaders[one.nodes] for one in actions.touches]
        if all(self.layout.joins(nodes[:, :1], nodes[:, 1:]) for nodes in groups):
            return self
        assert self._attached.surfaces is not None
        groups += [self._leaders[one] for one in self._attached.surfaces.neighbours(state.motion)]
        new = [[np.repeat(g[:, 0], g.shape[1]), g.ravel()] for g in groups]
        links = np.hstack([self._links, *new, *(pair[::-1] for pair in new)])
        keys = np.unique(links[0] * self._leaders.size + links[1])
        return Assembler(*self._given, np.array(np.divmod(keys, self._leaders.size)), self.layout)

    def add_attached(self, state: State, actions: Actions, *, buckling: bool) -> None:
        """Add the matrices of all but the elements to the values."""
        for number, entries in self._attached.matrices(state, actions, buckling=buckling):
            self._additions[number].add(self.values, entries, state.rotations)
        for one in actions.touches:
            arms, ranks = self._attached.bodies.every_arm(state.rotations), self._leaders
            given = self.layout.ranks[ranks], arms, one.nodes, one.matrices()
            add_matrices(self.layout.blocks, *given, self.values)
