"""The load cell of a CalculiX deck, and how to read it.

A stiff spring joins the node DRIVE to one that moves with the growing loads' own displacement.
Prescribing DRIVE leaves every other motion free, and its reaction is the load. Many loaded nodes
share a chain of such springs, because one equation over them all would fill the matrix.
"""

import math

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.decks import cards
from shellcollapse.decks.cards import Lines, Numbers, Term, row
from shellcollapse.decks.job import Job

ARM = 1000.0  # mm. It makes a moment a force, since CalculiX has one tolerance for all residuals
_LOAD_CELL = 1e4  # its stiffness over the member's
_TERMS_A_LINK = 24


class Drive:
    """`weights`, (n, 6), give DRIVE's displacement, and `travel` is its last value.

    `force` is DRIVE's at load factor one. A pressure that follows the walls has no such weights:
    it is raised itself, and DRIVE only measures.
    """

    def __init__(self, job: Job) -> None:
        self._job, stop = job, job.stop
        self._turns = stop.motion == "rotation"
        gauge, loads = stop.gauge * (ARM if self._turns else 1.0), job.loads(constant=False)
        self.force = float(np.vdot(loads, gauge) / np.vdot(gauge, gauge))
        self.weights = gauge if job.pressures else loads / self.force
        self._elastic = abs(float(np.vdot(self.weights, job.response)))
        self.travel = ARM * math.sin(stop.value) if self._turns else stop.value
        if stop.motion == "deflection":  # a growing axial force adds its own share
            self.travel *= self._elastic / job.elastic_motion

    @property
    def last_factor(self) -> float:
        """That to which a pressure is raised."""
        return self._job.stop.value / self._job.elastic_motion

    def lines(self, terms: list[Term], numbers: Numbers) -> Lines:
        links = [terms[i : i + _TERMS_A_LINK] for i in range(0, len(terms), _TERMS_A_LINK)]
        nodes, defined = numbers.nodes(np.zeros((2 * len(links), 3)))
        pairs = nodes.reshape(-1, 2).tolist()
        yield from defined
        yield from cards.named_set("NSET", "DRIVE", pairs[-1][:1])
        yield from cards.named_set("NSET", "LINKS", nodes)
        yield from numbers.elements("SPRING2", "LOAD_CELL", pairs)
        stiffness = 1.0 if self._job.pressures else _LOAD_CELL * self.force / self._elastic
        yield from ("*SPRING, ELSET=LOAD_CELL", row(1, 1), f"{len(links) * stiffness:.6e}")
        yield from ("*BOUNDARY", row("LINKS", 2, 3), "*EQUATION")
        so_far: list[Term] = []
        for (leader, follower), link in zip(pairs, links, strict=True):
            yield from cards.equation([(follower, 0, -1.0), *so_far, *link])
            so_far = [(leader, 0, 1.0)]

    def path(self, vx: Floats, fx: Floats, time: Floats) -> tuple[Floats, Floats]:
        """Return the motion and the load factor, from the listing of the last step."""
        if self._job.pressures:
            return vx, time * self.last_factor
        if not self._turns:
            return vx, fx / self.force
        rotation = np.arcsin(vx / ARM)
        return rotation, fx * np.cos(rotation) / self.force

    def reading(self) -> str:
        job, held = self._job, self._job.shell.loading.held.axial_force
        text = "The .dat file lists the displacement vx and the force fx of the node DRIVE. "
        if held:
            text += f"The first step applies a compression of {held:.8g} N, which is then held. "
        if job.pressures:
            return text + self._pressure_reading()
        end = f"{job.stop.motion} of {job.stop.value:.6g}"
        if job.stop.motion == "deflection":
            end = f"vx of {self.travel:.6g}"
        return f"{text}{self._load_reading()} The run ends at a {end}."

    def _load_reading(self) -> str:
        job, growing = self._job, self._job.shell.loading.reference
        if self._turns:
            return (
                f"The mean end rotation is asin(vx / {ARM:g}), and the whole member's moment at "
                f"x = 0 is fx * {growing.moment / self.force:.8g} * cos(rotation) in N mm."
            )
        if job.stop.motion == "deflection":
            text = (
                f"The whole member's transverse forces sum to fx * {job.copies} in N, which is a "
                f"load factor of fx / {self.force:.8g}. vx is the mean deflection under them"
            )
            share = growing.axial_force / (job.copies * self.force)
            return text + (f", plus {share:.8g} times the shortening." if share else ".")
        load, motion = "compression", "shortening"
        if growing.axial_force < 0.0:
            load, motion = "tension", "extension"
        text = (
            f"The whole member's {load} is fx * {job.copies} in N, and vx is its {motion} along "
            "the line of that force."
        )
        if growing.moment:
            text += (
                f" That line is {growing.moment / growing.axial_force:.8g} mm from the centroid."
            )
        return text

    def _pressure_reading(self) -> str:
        return (
            f"vx is the mean {self._job.stop.motion}. The pressure follows the walls, so it is "
            f"raised itself: the load factor is {self.last_factor:.8g} times the time within the "
            f"last step, on a pressure of {self._job.shell.member.pressure:.8g} MPa. The run "
            "cannot pass a peak. It stops where it no longer converges, and that is a collapse "
            "load only if the path has flattened."
        )
