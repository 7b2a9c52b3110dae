"""Effective properties, allowable moments and the column factor of a cold-formed profile."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.design.historical import aisi_1961 as rules
from shellcollapse.design.historical.flats import Flat, flats
from shellcollapse.design.resistance import OutOfScope
from shellcollapse.errors import require_positive
from shellcollapse.sections.geometry import Section
from shellcollapse.sections.properties import extreme_fibres, properties

SIDES = {"top": (0.0, 1.0), "bottom": (0.0, -1.0), "right": (1.0, 0.0), "left": (-1.0, 0.0)}
"""The side that a moment compresses, as a unit vector (y, z)."""

_STEEL_MODULI = (185e3, 220e3)
_PARALLEL = 1e-3  # radians
_WEB_TENSION = 0.05  # a flat with less of its depth than this in tension is no web
_MOST_ITERATIONS = 500


@dataclass(frozen=True)
class Width:
    """The effective width of a stiffened flat at its working stress."""

    flat: Flat
    stress: float
    effective: float

    @property
    def lost_area(self) -> float:
        return (self.flat.width - self.effective) * self.flat.thickness


@dataclass(frozen=True)
class Bent:
    """An effective section. Levels are measured towards the compressed side.

    `gradient` is the stress a unit of distance from the neutral axis. `overlooked` are slender
    flats, compressed throughout, that keep their width because they are square to that axis.
    """

    inertia: float
    neutral_axis: float
    reach: float
    gradient: float
    widths: tuple[Width, ...]
    overlooked: tuple[Flat, ...]

    @property
    def modulus(self) -> float:
        return self.inertia / self.reach

    @property
    def moment(self) -> float:
        return self.inertia * self.gradient


@dataclass(frozen=True)
class Strut:
    """Q = Q_a Q_t, Eq. 3.117, with the effective widths taken at the reduced stress."""

    stress: float
    q_t: float
    q_a: float
    widths: tuple[Width, ...]

    @property
    def q(self) -> float:
        return self.q_a * self.q_t


@dataclass(frozen=True)
class Profile:
    """A section of a steel, under one edition of the rules. Its methods may raise OutOfScope."""

    section: Section
    f_y: float
    elastic_modulus: float
    edition: rules.Edition

    def __post_init__(self) -> None:
        require_positive(f_y=self.f_y, elastic_modulus=self.elastic_modulus)

    @property
    def basic_stress(self) -> float:
        return rules.basic_stress(self.f_y)

    @property
    def flats(self) -> tuple[Flat, ...]:
        if not _STEEL_MODULI[0] <= self.elastic_modulus <= _STEEL_MODULI[1]:
            raise OutOfScope(f"the rules are for steel, not for E = {self.elastic_modulus:g} MPa")
        return flats(self.section)

    def allowable_stress(self, flat: Flat, *, strut: bool = False) -> float:
        """Return the compression that a flat may carry.

        A strut with no stiffened flat has no strength after buckling, and takes the angles' rule.
        """
        if flat.stiffened:
            return self.basic_stress
        if flat.ratio > rules.WIDEST_UNSTIFFENED:
            raise OutOfScope(
                f"{flat.name} has a free edge and b/t = {flat.ratio:.3g}; the rules end at "
                f"{rules.WIDEST_UNSTIFFENED:g}"
            )
        angle = strut and not any(other.stiffened for other in self.flats)
        return rules.unstiffened_stress(
            flat.ratio, self.basic_stress, self.edition, angle_strut=angle
        )

    def least_stress(self, *, strut: bool = False) -> float:
        """Return the allowable compression of the weakest flat."""
        stresses = (self.allowable_stress(flat, strut=strut) for flat in self.flats)
        return min(stresses, default=self.basic_stress)

    def strut(self) -> Strut:
        stress = self.least_stress(strut=True)
        widths = tuple(
            self._width(f, stress, rules.SAFETY_FACTOR) for f in self.flats if f.stiffened
        )
        q_a = 1.0 - sum(width.lost_area for width in widths) / properties(self.section).area
        return Strut(stress, stress / self.basic_stress, q_a, widths)

    def column_stress(self, effective_length: float) -> float:
        """Return the allowable P/A for flexural buckling about the minor axis."""
        slenderness = effective_length / properties(self.section).r_minor
        return rules.column_stress(slenderness, self.strut().q, self.f_y, self.elastic_modulus)

    def for_deflection(self, side: str) -> Bent:
        """Return the section by Eq. 3.60, with its farthest fibre at the basic stress."""
        return self._bend(side, 1.0, limited=False)

    def for_strength(self, side: str) -> Bent:
        """Return the section by Eq. 3.62, with its farthest fibre at the basic stress."""
        return self._bend(side, rules.SAFETY_FACTOR, limited=False)

    def at_allowable_moment(self, side: str) -> Bent:
        """Return the section by Eq. 3.62 when a fibre or a flat reaches its allowable stress."""
        return self._bend(side, rules.SAFETY_FACTOR, limited=True)

    def _width(self, flat: Flat, stress: float, factor: float) -> Width:
        ratio = rules.effective_ratio(
            flat.ratio, factor * stress, self.elastic_modulus, sub_element=flat.sub_element
        )
        return Width(flat, stress, ratio * flat.thickness)

    def _bend(self, side: str, factor: float, *, limited: bool) -> Bent:
        """Iterate the neutral axis. Only flats parallel to it lose width, from their middles."""
        direction = np.array(SIDES[side])
        levels = extreme_fibres(self.section) @ direction
        tops = [(flat, flat.heights(direction)[1]) for flat in self.flats]
        flanges = [(f, top) for f, top in tops if f.stiffened and is_parallel(f, direction)]
        axis = _reduced(self.section, direction, ())[0]
        for _ in range(_MOST_ITERATIONS):
            reach = float(np.abs(levels - axis).max())
            gradient = self.basic_stress / reach
            for flat, top in tops if limited else ():
                if top > axis and not flat.stiffened:
                    gradient = min(gradient, self.allowable_stress(flat) / (top - axis))
            widths = tuple(
                self._width(flat, gradient * (top - axis), factor)
                for flat, top in flanges
                if flat.ends[0] @ direction > axis
            )
            before, (axis, inertia) = axis, _reduced(self.section, direction, widths)
            if abs(axis - before) < 1e-10 * reach:
                overlooked = tuple(self._overlooked(direction, axis, factor * gradient))
                return Bent(inertia, axis, reach, gradient, widths, overlooked)
        raise OutOfScope("the neutral axis of the effective section does not settle")

    def _overlooked(self, direction: Floats, axis: float, gradient: float) -> Iterator[Flat]:
        """Yield the slender flats that count as webs with no tension; refuse inclined ones."""
        for flat in self.flats:
            if not flat.stiffened or is_parallel(flat, direction):
                continue
            low, high = np.sort(flat.ends @ direction) - axis
            buckles = self._width(flat, gradient * high, 1.0).lost_area > 1e-9
            if buckles and low > -_WEB_TENSION * (high - low):
                if not is_parallel(flat, direction[::-1]):
                    raise OutOfScope(
                        f"{flat.name} is slender, compressed throughout and inclined to the "
                        "neutral axis; the rules give it no effective width"
                    )
                yield flat


def is_parallel(flat: Flat, direction: Floats) -> bool:
    """Whether a flat lies along the neutral axis of bending towards a direction."""
    return bool(np.ptp(flat.ends @ direction) < _PARALLEL * flat.width)


def _reduced(section: Section, direction: Floats, widths: tuple[Width, ...]) -> tuple[float, float]:
    """Return the level of the centroid, and the inertia about it, Eqs. 3.63-3.89."""
    gross = properties(section)
    centroid = float(direction @ [gross.centroid_y, gross.centroid_z])
    lost = np.array([width.lost_area for width in widths])
    arms = np.array([width.flat.ends.mean(axis=0) @ direction - centroid for width in widths])
    own = np.array([width.flat.thickness**2 / 12.0 for width in widths])
    area = gross.area - lost.sum()
    shift = -(lost @ arms) / area
    inertia = (gross.i_y if direction[1] else gross.i_z) - lost @ (arms**2 + own) - area * shift**2
    return centroid + float(shift), float(inertia)
