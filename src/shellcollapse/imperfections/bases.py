"""How deep an imperfection is: by Annex C, on the design basis, and on the mean basis.

The rules and measurements are cited as generally known; their sources were not opened.
"""

import math
from dataclasses import dataclass

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.imperfections import amplitudes, dents
from shellcollapse.imperfections.component import Pattern
from shellcollapse.imperfections.wanted import Basis, Imperfection
from shellcollapse.members.layout import is_open
from shellcollapse.members.member import Member
from shellcollapse.modelling.shell_member import ShellMember

_BOWS = {"a0": 350.0, "a": 300.0, "b": 250.0, "c": 200.0, "d": 150.0}  # EN 1993-1-1, Table 5.1
_ALPHA = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
_LATERAL_TORSIONAL = 0.5  # EN 1993-1-1, 5.3.4(3)
_GEOMETRIC_BOW, _MEAN_BOW = 1000.0, 1470.0  # the second is Bjorhovde's (1972)
# Zeinoddini and Schafer (2012): the share of cold-formed members below each depth
_QUANTILES = (0.0, 0.25, 0.5, 0.75, 0.95, 0.99)
_MEASURED = {
    "local": (0.0, 0.17, 0.31, 0.54, 1.02, 3.87),  # over t
    "distortional": (0.0, 0.43, 0.75, 1.14, 3.06, 4.46),
    "global": (0.0, 1 / 4755, 1 / 2909, 1 / 1659, 1 / 845, 1 / 753),  # over L
}


@dataclass(frozen=True)
class Rules:
    """How the member was made, and its buckling curves for a bow along y and for one along z.

    `stressed` says that its residual stresses are modelled, so that no bow stands for them.
    """

    member: Member
    basis: Basis
    fabrication: str
    curves: tuple[str, str]
    stressed: bool

    @property
    def _sheet(self) -> bool:
        return self.fabrication == "cold_formed" and is_open(self.member.walls)

    def bow(self, wanted: Imperfection, length: float, *, vertical: bool) -> float:
        """A cold-formed member's rounded curve holds its residual stresses already."""
        member, curve = self.member, self.curves[vertical]
        if (quantile := self._quantile(wanted)) is not None:
            return length * _measured("global", quantile)
        if self.basis == "mean" and not wanted.annex_c:
            return length / _MEAN_BOW
        if self.stressed or (
            member.rounded and self.fabrication == "cold_formed" and not wanted.annex_c
        ):
            return length / _GEOMETRIC_BOW
        if wanted.annex_c:
            return (
                length
                / _BOWS[curve]
                * (1.0 if member.loading.at(1.0).axial_force > 0.0 else _LATERAL_TORSIONAL)
            )
        return length * max(_ALPHA[curve] / 150.0, 1.0 / _GEOMETRIC_BOW)

    def sectional(
        self,
        wanted: Imperfection,
        shell: ShellMember,
        kind: str,
        pattern: Pattern,
        grid: Floats,
        slenderness: float,
    ) -> float:
        """`slenderness` is the root of the yield load over the mode's critical load."""
        t = self.member.widest[1]
        if (quantile := self._quantile(wanted)) is not None:
            return t * _measured(kind, quantile)
        if self._sheet and not wanted.annex_c:  # EN 1993-1-14
            if kind == "distortional":
                return 0.3 * t * slenderness
            return amplitudes.sectional(shell, kind, pattern, grid, 1.0 / 125.0)
        largest = amplitudes.sectional(shell, kind, pattern, grid)
        if self.basis == "design" or wanted.annex_c:
            return largest
        if wall := dents.curved_wall(self.member):
            return self.dent(wanted, wall)
        # Dawson and Walker's form: for welded plates Smith's 0.1 beta^2 t, else Gardner's fit.
        return min((0.36 if self.fabrication == "welded" else 0.023) * slenderness**2 * t, largest)

    def dent(self, wanted: Imperfection, wall: dents.CurvedWall) -> float:
        """The mean is Meng and Gardner's (2020) 0.01 sqrt(D t); under pressure, class A's."""
        if self.basis == "design" or wanted.annex_c:
            return dents.depth(self.member, wall)
        return (
            dents.depth(self.member, wall, "a")
            if self.member.pressure
            else 0.01 * math.sqrt(2.0) * wall.scale
        )

    def _quantile(self, wanted: Imperfection) -> float | None:
        likeliest = self.basis == "mean" and self._sheet and not wanted.annex_c
        return 0.5 if likeliest and wanted.quantile is None else wanted.quantile


def _measured(kind: str, quantile: float) -> float:
    return float(np.interp(quantile, _QUANTILES, _MEASURED[kind]))
