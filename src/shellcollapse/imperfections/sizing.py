"""Giving a pattern its sign and its amplitude."""

from dataclasses import dataclass, replace

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.errors import AnalysisError
from shellcollapse.imperfections import amplitudes, shapes
from shellcollapse.imperfections.bases import Rules
from shellcollapse.imperfections.component import Component, Origin, Pattern
from shellcollapse.imperfections.wanted import Imperfection, largest_amplitude
from shellcollapse.members.statics import governing
from shellcollapse.mesh.prism import grid_points
from shellcollapse.modelling.shell_member import ShellMember

_CRESTS = 3
_VERTICAL = 0.99  # of a bow's largest displacement


@dataclass(frozen=True)
class Sizing:
    """With a `rough` mesh, a pattern is measured only near the crest that this mesh shows."""

    shell: ShellMember
    rules: Rules
    rough: ShellMember | None = None

    def component(
        self,
        wanted: Imperfection,
        pattern: Pattern,
        kind: str,
        factor: float | None,
        origin: Origin,
    ) -> Component:
        """The amplitude is the rules' if the case gives none."""
        grid, amplitude = self._near_the_crest(pattern), wanted.amplitude
        points = grid.reshape(-1, 3) if self.rough else self.shell.mesh.points
        pattern = shapes.oriented(pattern, kind, self.shell, points)
        if amplitude is None:
            slenderness = (
                min(governing(self.shell.member).factor / (factor or np.inf), 100.0) ** 0.5
            )
            size = (
                self.bow(wanted, pattern)
                if kind == "global"
                else self.rules.sectional(wanted, self.shell, kind, pattern, grid, slenderness)
            )
            amplitude = float(f"{size:.9g}") * wanted.sign
        return Component(pattern, self.largest(wanted, pattern, amplitude), kind, factor, origin)

    def bow(self, wanted: Imperfection, pattern: Pattern, length: float | None = None) -> float:
        shell = self.shell
        moves = np.abs(
            pattern(grid_points((self.rough or shell).whole.prism)[:, ::3].reshape(-1, 3))
        )
        vertical = bool(moves[:, 1].max() < (1.0 - _VERTICAL) * moves.max())
        length = length or amplitudes.half_wave(shell, pattern)
        return self.rules.bow(wanted, length, vertical=vertical)

    def _near_the_crest(self, pattern: Pattern) -> Floats:
        """Return the model's cross-sections, (stations, ring nodes, 3), at which to measure."""
        prism = self.shell.whole.prism
        if self.rough is None:
            return grid_points(prism)
        coarse = grid_points(self.rough.whole.prism)
        sizes = (
            np.linalg.norm(pattern(coarse.reshape(-1, 3)), axis=1)
            .reshape(len(coarse), -1)
            .max(axis=1)
        )
        x = coarse[:, 0, 0]
        crests = np.argsort(-sizes.round(6), kind="stable")[:_CRESTS]
        near = np.interp(crests[:, None] + np.linspace(-0.5, 0.5, 5), np.arange(x.size), x)
        return grid_points(replace(prism, stations=np.append(np.unique(near), x[-1])))

    def largest(self, wanted: Imperfection, pattern: Pattern, amplitude: float) -> float:
        """Return the largest displacement that goes with an amplitude measured at a point."""
        if wanted.at is None:
            return amplitude
        share = amplitudes.share_at(self.shell, pattern, wanted.at, wanted.direction)
        if abs(amplitude) > share * largest_amplitude(self.shell.member):
            raise AnalysisError(
                f"The point at = {wanted.at!r} moves only {share:.2g} of the mode's largest "
                "displacement, so the imperfection would be too large; measure it elsewhere."
            )
        return amplitude / share
