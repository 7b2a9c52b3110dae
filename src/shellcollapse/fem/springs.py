"""Grounded springs, each on one weighted sum of the nodes' motions."""

import numpy as np
from scipy import sparse

from shellcollapse._arrays import Floats, Ints
from shellcollapse.errors import InputError
from shellcollapse.fem.constraints import find_nodes
from shellcollapse.fem.model import Model, Spring, freedom_index

_RIGID = 1e4  # times the stiffness of the elements at the spring's nodes


class Springs:
    """All the springs of a model. `firmness`, (n, 6), is about the diagonal of the stiffness."""

    def __init__(self, model: Model, firmness: Floats) -> None:
        given = [support for support in model.supports if isinstance(support, Spring)]
        self.weights, self._owners = _weights(model, given, firmness.size)
        """One row for each spring, and one column for each entry of the flattened motion."""
        self._count, self._transposed = len(given), self.weights.T
        loose = self.weights.indices[firmness.ravel()[self.weights.indices] == 0.0]
        if loose.size:
            raise InputError(
                f"node {loose[0] // 6} has a spring but belongs to no element; choose a node of "
                "the shell"
            )
        flexibility = self.weights.power(2) @ (1.0 / np.maximum(firmness.ravel(), 1e-300))
        asked = np.array([spring.stiffness for spring in given], dtype=float)[self._owners]
        self.stiffness: Floats = np.minimum(asked, _RIGID / flexibility)
        matrix = sparse.coo_array(self._transposed @ (self.weights * self.stiffness[:, None]))
        self.pattern: tuple[Ints, Ints] = matrix.row.astype(np.int64), matrix.col.astype(np.int64)
        self.entries: Floats = matrix.data

    def __len__(self) -> int:
        return self._count

    def forces(self, motion: Floats) -> Floats:
        """Return the force that each Spring of the model exerts, along its weights."""
        return np.bincount(self._owners, self._each(motion), self._count).astype(float)

    def nodal_forces(self, motion: Floats) -> Floats:
        """Return the (n, 6) forces that the springs exert on the nodes."""
        return np.asarray(self._transposed @ self._each(motion)).reshape(-1, 6)

    def _each(self, motion: Floats) -> Floats:
        return np.asarray(-self.stiffness * (self.weights @ motion.ravel()))


def _weights(model: Model, springs: list[Spring], size: int) -> tuple[sparse.csr_array, Ints]:
    """Return the matrix of weights, and the Spring to which each of its rows belongs."""
    columns, weights = [np.empty(0, dtype=np.int64)], [np.empty(0)]
    lengths, owners = [0], []
    for number, spring in enumerate(springs):
        nodes = find_nodes(model, spring.nodes)
        if isinstance(spring.weights, str):
            columns.append(6 * nodes + freedom_index(spring.weights))
            weights.append(np.ones(nodes.size))
            lengths += [1] * nodes.size
            owners += [number] * nodes.size
            continue
        given = np.atleast_2d(np.asarray(spring.weights, dtype=float))
        if given.shape != (nodes.size, 6) or not np.isfinite(given).all() or not given.any():
            raise InputError(
                f"the weights of spring {number} have the shape {given.shape}; give six finite "
                f"numbers, not all zero, for each of its {nodes.size} different nodes"
            )
        row, freedom = np.nonzero(given)
        columns.append(6 * nodes[row] + freedom)
        weights.append(given[row, freedom])
        lengths.append(row.size)
        owners.append(number)
    arrays = np.concatenate(weights), np.concatenate(columns), np.cumsum(lengths)
    return sparse.csr_array(arrays, shape=(len(owners), size)), np.array(owners, dtype=np.int64)
