"""Which combinations of imperfections the member's symmetry makes equally strong."""

import functools

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.imperfections.component import Component, Pattern, Variant
from shellcollapse.members.points import position
from shellcollapse.members.symmetry import (
    SymmetryOption,
    against_midspan,
    against_plane,
    cut_by,
    turns_and_mirrors,
)
from shellcollapse.mesh.prism import grid_points
from shellcollapse.modelling.shell_member import ShellMember

_SAME = 0.03  # the difference of two patterns, over their size
_MIRROR_X, _MIRROR_Y = np.diag([-1.0, 1.0, 1.0]), np.diag([1.0, -1.0, 1.0])


class Likeness:
    """`plain` is false where residual stresses from a table may spoil the section's symmetry."""

    def __init__(self, shell: ShellMember, *, plain: bool) -> None:
        member = self._member = shell.member
        grid = grid_points(shell.whole.prism).reshape(-1, 3)
        self.points: Floats = grid[:: 1 + len(grid) // 1500 * 2]
        self._centre = np.array([0.5 * member.length, *position(member.section, "centroid")])
        self._maps = [
            np.block([[np.array([[along]]), np.zeros((1, 2))], [np.zeros((2, 1)), across]])
            for along in ([1.0] if against_midspan(member) else [1.0, -1.0])
            for across in (turns_and_mirrors(member) if plain else [np.eye(2)])
        ]
        self._image = functools.cache(self._mapped)

    def equal(self, one: Variant, other: Variant) -> bool:
        return any(self._takes(number, one, other) for number in range(len(self._maps)))

    def symmetry(self, variant: Variant) -> SymmetryOption:
        """Return the cuts in which both the member and these imperfections are symmetric."""
        at_midspan, at_plane = (
            any(
                np.array_equal(mirror, known) and self._takes(number, variant, variant)
                for number, known in enumerate(self._maps)
            )
            for mirror in (_MIRROR_X, _MIRROR_Y)
        )
        return cut_by(at_midspan, at_plane and against_plane(self._member) is None)

    def _takes(self, number: int, one: Variant, other: Variant) -> bool:
        return all(self._matches(number, a, b) for a, b in zip(one, other, strict=True))

    def _matches(self, number: int, one: Component, other: Component) -> bool:
        image = one.amplitude * self._image(one.pattern, number)
        target = other.amplitude * self._image(other.pattern, 0)
        return bool(np.linalg.norm(image - target) <= _SAME * np.linalg.norm(target))

    def _mapped(self, pattern: Pattern, number: int) -> Floats:
        turn = self._maps[number]
        return np.asarray(pattern(self._centre + (self.points - self._centre) @ turn) @ turn.T)
