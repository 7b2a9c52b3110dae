"""Giving a pattern its sign and its amplitude."""

from dataclasses import dataclass

import numpy as np

from shellcollapse.errors import AnalysisError
from shellcollapse.imperfections import amplitudes, shapes
from shellcollapse.imperfections.component import Component, Origin, Pattern
from shellcollapse.imperfections.wanted import Imperfection, largest_amplitude
from shellcollapse.modelling.shell_member import ShellMember

_VERTICAL = 0.99  # of a bow's largest displacement


@dataclass(frozen=True)
class Sizing:
    """`curves` is None where residual stresses are modelled."""

    shell: ShellMember
    curves: amplitudes.Curves | None

    def component(
        self,
        wanted: Imperfection,
        pattern: Pattern,
        kind: str,
        factor: float | None,
        origin: Origin,
        share: float = 1.0,
    ) -> Component:
        """`share` scales the code's amplitude, which is used if the case gives none."""
        pattern, amplitude = shapes.oriented(pattern, kind, self.shell), wanted.amplitude
        if amplitude is None:
            size = (
                self.bow(pattern)
                if kind == "global"
                else amplitudes.sectional(self.shell, kind, pattern)
            )
            amplitude = float(f"{share * size:.9g}") * wanted.sign
        return Component(pattern, self.largest(wanted, pattern, amplitude), kind, factor, origin)

    def bow(self, pattern: Pattern, length: float | None = None) -> float:
        shell = self.shell
        moves = np.abs(pattern(shell.mesh.points))
        vertical = bool(moves[:, 1].max() < (1.0 - _VERTICAL) * moves.max())
        length = length or amplitudes.half_wave(shell, pattern)
        return amplitudes.bow(shell.member, length, self.curves, vertical=vertical)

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
