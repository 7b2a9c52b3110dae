"""One plate under a linear stress: its buckling factor, and the width that EN 1993-1-5 removes."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from shellcollapse._arrays import Floats
from shellcollapse.design.eurocode import en1993_1_4
from shellcollapse.design.eurocode import en1993_1_5_2006 as ec
from shellcollapse.design.eurocode.editions import edition_of, stress_scale
from shellcollapse.design.eurocode.en1993_1_3_2006 import OUTSTAND_PLATEAU
from shellcollapse.design.parts import Plate
from shellcollapse.design.resistance import Options, Step
from shellcollapse.members.member import Member

_ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Stressed:
    """A plate and its stress ratio. `end_governs` if its second edge is the more compressed."""

    plate: Plate
    psi: float
    end_governs: bool
    fixed_k: float | None = None
    stainless: bool = False
    scale: float = 1.0

    def in_code(self, member: Member, options: Options) -> "Stressed":
        """Return it under the plate rules of the edition that is asked for."""
        stainless = edition_of(options) == "stainless"
        return replace(self, stainless=stainless, scale=stress_scale(member, options))

    @property
    def compressed(self) -> bool:
        return self.psi > -math.inf

    @property
    def k_sigma(self) -> float:
        if self.fixed_k is not None:
            return self.fixed_k
        if self.plate.outstand:
            return ec.outstand_buckling_factor(self.psi, self.end_governs)
        return ec.internal_buckling_factor(self.psi)

    def slenderness(self, stress: float) -> float:
        stress *= self.scale
        return ec.plate_slenderness(self.plate.ratio, stress, self.k_sigma) * self.compressed

    def slenderness_ratio(self, stress: float) -> float:
        """Return lambda_e / lambda_e0 of EN 1993-1-3, 6.1.4.1(2)."""
        plateau = OUTSTAND_PLATEAU if self.plate.outstand else ec.internal_limit(self.psi)
        return self.slenderness(stress) / plateau

    def reduction(self, stress: float) -> float:
        if self.plate.outstand:
            return ec.outstand_reduction(self.slenderness(stress))
        if self.stainless:
            return en1993_1_4.internal_reduction(self.slenderness(stress))
        return ec.internal_reduction(self.slenderness(stress), self.psi)

    def lost_zone(self, stress: float) -> tuple[float, float]:
        """Return the shares of the width, from the first edge, between which it does not count."""
        rho, psi = self.reduction(stress), self.psi if self.compressed else 1.0
        if self.plate.outstand:
            return ec.outstand_lost_zone(rho, psi, self.end_governs)
        start, end = ec.internal_lost_zone(rho, psi)
        return (1.0 - end, 1.0 - start) if self.end_governs else (start, end)

    def working(self, f_y: float) -> list[Step]:
        table, equation = ("4.2", "(4.3)") if self.plate.outstand else ("4.1", "(4.2)")
        table, width = f"EN 1993-1-5 Table {table}", self.plate.width
        k_from = table if self.fixed_k is None else "EN 1993-1-3 (5.13)"
        rho_from = "EN 1993-1-4 5.2.3" if self.stainless else f"EN 1993-1-5 {equation}"
        steps = [
            Step("b", width, "mm", "EN 1993-1-5 4.4(2)", "width"),
            Step("psi", self.psi, "", "EN 1993-1-5 4.4(3)", "stress ratio"),
            Step("k_sigma", self.k_sigma, "", k_from, "buckling factor"),
            Step("lambda_p", self.slenderness(f_y), "", "EN 1993-1-5 4.4(2)", "slenderness"),
            Step("rho", self.reduction(f_y), "", rho_from, "reduction"),
        ]
        if self.reduction(f_y) < 1.0 and self.fixed_k is None:
            start, end = self.lost_zone(f_y)
            first = 1.0 - end if self.end_governs and not self.plate.outstand else start
            kept = "kept at the support" if self.plate.outstand else "kept at the worse edge"
            steps.append(Step("b_e1", first * width, "mm", table, kept))
            steps.append(Step("b_lost", (end - start) * width, "mm", table, "removed next to that"))
        return steps


def stressed(plate: Plate, compression: Floats, scale: float) -> Stressed:
    """Take the compressive stress at the two edges, and a typical size of it."""
    high, low = float(compression.max()), float(compression.min())
    psi = round(low / high, 9) + 0.0 if high > _ROUND_OFF * scale else -math.inf
    return Stressed(plate, psi, bool(compression[1] >= high - _ROUND_OFF * scale))


def by_plate(workings: Iterable[tuple[Plate, Sequence[Step]]]) -> list[Step]:
    """Name the plate in each line, and state once what several plates have in common."""
    groups: dict[object, tuple[list[Plate], Sequence[Step]]] = {}
    for plate, steps in workings:
        values = (f"{s.value:.6g}" if isinstance(s.value, float) else s.value for s in steps)
        groups.setdefault((plate.role, *values), ([], steps))[0].append(plate)
    lines = []
    for same, steps in groups.values():
        numbers = [str(number) for number in sorted(plate.number for plate in same)]
        listed = ", ".join(numbers if len(numbers) <= 4 else [*numbers[:2], "..."])
        lines += [replace(s, meaning=f"{same[0].role} {listed}: {s.meaning}") for s in steps]
    return lines
