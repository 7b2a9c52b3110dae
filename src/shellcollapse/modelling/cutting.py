"""From the whole member's rig to that of the part that is modelled."""

from dataclasses import dataclass, replace

import numpy as np

from shellcollapse._arrays import Flags, Floats, Ints, nearest
from shellcollapse.fem.model import FREEDOMS, Coupling, Face, Spring, Support, Symmetry
from shellcollapse.mesh.prism import Prism
from shellcollapse.modelling.rig import Body, Rig


@dataclass(frozen=True)
class Parity:
    """About which of a model's cuts a motion is antisymmetric."""

    midspan: bool = False
    plane: bool = False


SYMMETRIC = Parity()
_MIRRORS = np.array([[-1, 1, 1, 1, -1, -1], [1, -1, 1, -1, 1, -1]], dtype=float)


def mirrored(points: Floats, prism: Prism, parity: Parity = SYMMETRIC) -> tuple[Floats, Floats]:
    """Return points' images in the modelled part, and the (k, 6) signs of their motions there."""
    images, signs = points.copy(), np.ones((len(points), 6))
    if prism.cut_at_midspan:
        beyond = points[:, 0] > prism.length * (1.0 + 1e-9)
        images[beyond, 0] = 2.0 * prism.length - points[beyond, 0]
        signs[beyond] *= _MIRRORS[0] * (-1.0 if parity.midspan else 1.0)
    if prism.cut_at_plane:
        beyond = points[:, 1] < -1e-9 * prism.length
        images[beyond, 1] *= -1.0
        signs[beyond] *= _MIRRORS[1] * (-1.0 if parity.plane else 1.0)
    return images, signs


class Cut:
    """Folds whatever acts on the whole member's nodes and bodies onto the modelled part's."""

    def __init__(self, rig: Rig, whole: Floats, part: Floats, prism: Prism) -> None:
        self._rig, self._prism = rig, prism
        centres = np.array([body.point for body in rig.bodies], dtype=float)
        self._points = np.vstack([whole, centres])
        images, self._signs = mirrored(self._points, prism)
        self._own = np.abs(images - self._points).max(axis=1) == 0.0
        self._kept = np.flatnonzero(self._own[len(whole) :])
        self.copies = (1 + prism.cut_at_midspan) * (1 + prism.cut_at_plane)
        self.size = len(part) + self._kept.size
        self._to = np.arange(self.size)
        if self.copies > 1:
            bodies = [self._image(k, centres, images[len(whole) + k]) for k in range(len(centres))]
            nodes = nearest(part, images[: len(whole)])[1]
            self._to = np.concatenate([nodes, len(part) + np.array(bodies)])

    def measure(self, weights: Floats) -> Floats:
        """Return the part's (n, 6) weights that give the whole member's measure of a motion."""
        folded = np.zeros((self.size, 6))
        np.add.at(folded, self._to, weights * self._signs)
        return folded

    def unfolded_moves(self, moves: Floats) -> Floats:
        """Return the whole mesh's (nodes, 3) vectors, from those of the part."""
        count = len(self._points) - len(self._rig.bodies)
        return np.asarray(moves[self._to[:count]] * self._signs[:count, :3])

    def unfolded(self, motion: Floats) -> Floats:
        """Return the whole member's (n, 6) motion, held along x where its own rig holds it."""
        found: Floats = motion[self._to] * self._signs
        found[:, 0] -= found[len(found) - len(self._rig.bodies) + self._rig.held[:, 0].argmax(), 0]
        return found

    def bodies(self, parity: Parity) -> list[Body]:
        return [self._body(self._rig.bodies[k], parity) for k in self._kept]

    def faces(self) -> list[Face]:
        kept = {self._rig.bodies[k].name for k in self._kept}
        faces = ((face, np.asarray(face.nodes)) for face in self._rig.faces if face.body in kept)
        return [replace(face, nodes=self._to[nodes[self._own[nodes]]]) for face, nodes in faces]

    def supports(self, parity: Parity) -> list[Support | Symmetry | Spring]:
        prism, rig, found = self._prism, self._rig, list[Support | Symmetry | Spring]()
        held = rig.held[self._kept]
        centres = np.array([rig.bodies[k].point for k in self._kept])
        if prism.cut_at_midspan:
            odd = _held_on_a_cut(0, parity.midspan)
            found.append(
                Support("midspan", _names(odd)) if parity.midspan else Symmetry("midspan", "x")
            )
            held[:, 0] = parity.midspan & (self._kept == 0)
            held[np.isclose(centres[:, 0], prism.length)] |= odd
        if prism.cut_at_plane:
            odd = _held_on_a_cut(1, parity.plane)
            found.append(Support("plane", _names(odd)) if parity.plane else Symmetry("plane", "y"))
            held[np.abs(centres[:, 1]) < 1e-9 * prism.length] |= odd
        names = [rig.bodies[k].name for k in self._kept]
        found += [
            Support(name, _names(row)) for name, row in zip(names, held, strict=True) if row.any()
        ]
        if self.copies == 1:
            return found + rig.springs
        for spring in rig.springs:
            nodes, weights = self._folded(
                np.asarray(spring.nodes), np.asarray(spring.weights), parity
            )
            if np.abs(weights).max() > 1e-9 * np.abs(spring.weights).max():
                found.append(Spring(nodes, weights, spring.stiffness / self.copies))
        return found

    def _image(self, body: int, centres: Floats, image: Floats) -> int:
        """Return which of the kept bodies stands for one, among those of its kind."""
        kinds = [one.name.split("_")[0].replace("end", "start") for one in self._rig.bodies]
        gaps = np.linalg.norm(centres[self._kept] - image, axis=1) + 1e-9 * (self._kept != body)
        return int(np.argmin(np.where([kinds[k] == kinds[body] for k in self._kept], gaps, np.inf)))

    def _body(self, body: Body, parity: Parity) -> Body:
        nodes = np.asarray(body.nodes)
        if not isinstance(body, Coupling):
            return replace(body, nodes=self._to[nodes[self._own[nodes]]])
        images, tied = self._folded_rows(nodes, body.tied, parity)
        if body.sprung is None:
            return replace(body, nodes=images, tied=tied)
        halved = self._prism.cut_at_midspan and np.isclose(body.point[0], self._prism.length)
        sprung = self._folded_rows(nodes, body.sprung, parity)[1]
        return Coupling(body.name, images, body.point, tied, sprung, body.stiffness / (1 + halved))

    def _folded_rows(self, nodes: Ints, rows: Floats, parity: Parity) -> tuple[Ints, Floats]:
        """Fold (m, 3 k) rows of a coupling, and leave out those that cancel."""
        images, weights = self._folded(
            nodes, rows.reshape(len(rows), -1, 3).transpose(1, 0, 2), parity
        )
        folded = weights.transpose(1, 0, 2).reshape(len(rows), -1)
        return images, folded[np.abs(folded).max(axis=1) > 1e-9 * np.abs(rows).max(axis=1)]

    def _folded(self, nodes: Ints, weights: Floats, parity: Parity) -> tuple[Ints, Floats]:
        """Sum (k, ..., freedoms) weights on the images of their nodes."""
        signs = mirrored(self._points[nodes], self._prism, parity)[1][:, : weights.shape[-1]]
        images, owners = np.unique(self._to[nodes], return_inverse=True)
        folded = np.zeros((images.size, *weights.shape[1:]))
        np.add.at(
            folded, owners, weights * np.expand_dims(signs, tuple(range(1, weights.ndim - 1)))
        )
        return images, folded


def _held_on_a_cut(axis: int, antisymmetric: bool) -> Flags:
    return np.asarray((_MIRRORS[axis] < 0.0) != antisymmetric)


def _names(held: Flags) -> str:
    return " ".join(name for name, flag in zip(FREEDOMS, held, strict=True) if flag)
