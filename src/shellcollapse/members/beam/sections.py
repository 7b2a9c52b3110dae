"""A member's sections along its length, about one straight axis: the near end's shear centre."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from shellcollapse._arrays import Floats
from shellcollapse.members.beam.warping import CentreLine, centre_line, fibres_slant, warping_at
from shellcollapse.members.member import Member
from shellcollapse.members.points import Point, position
from shellcollapse.sections.properties import Properties, extreme_fibres, properties

_SAMPLES = 7  # of a tapered member, between which a polynomial runs


class Slices(NamedTuple):
    """Properties at k stations. Pairs are in y and z, or in the warping fields omega and psi."""

    area: Floats
    torsion_constant: Floats
    polar: Floats  # the squared radius of gyration about the shear centre
    centroid: Floats  # (k, 2)
    shear_centre: Floats  # (k, 2)
    beta: Floats  # (k, 2)
    inertia: Floats  # (k, 2, 2)
    slant: Floats  # (k, 2), the curvature that a unit rate of twist gives a tapered member
    warping: Floats  # (k, 2, 2), the integrals of the fields' products
    warping_wagner: Floats  # (k, 2), and of each field times the squared radius


class Sections:
    def __init__(self, member: Member) -> None:
        count = 1 if member.far_section is None else _SAMPLES
        self.length = member.length
        self.x = 0.5 * member.length * (1.0 - np.cos(np.linspace(0.0, math.pi, count)))
        self._fit = np.linalg.inv(chebyshev.chebvander(2.0 * self.x / self.length - 1.0, count - 1))
        self.samples = [member.section_at(x) for x in self.x.tolist()]
        self.origin = position(member.section, "shear_centre")
        lines = [centre_line(section, self.origin) for section in self.samples]
        ends = self.along(np.array([line.ends for line in lines]), self.x, 1)
        omega = self.along(np.array([line.about_axis for line in lines]), self.x, 1)
        slanted = [fibres_slant(*one) for one in zip(lines, ends, omega, strict=True)]
        self._ends = np.array([line.ends for line in lines])
        self._fields = np.array([fields for _, fields in slanted])
        slices = [
            self._slice(properties(section), line, *one)
            for section, line, one in zip(self.samples, lines, slanted, strict=True)
        ]
        self.sampled = Slices(*(np.array(column) for column in zip(*slices, strict=True)))

    def along(self, sampled: Floats, x: Floats, order: int = 0) -> Floats:
        """Interpolate values at the samples to stations x, or give a derivative there."""
        series = chebyshev.chebder(self._fit, order, 2.0 / self.length)
        weights = chebyshev.chebvander(2.0 * x / self.length - 1.0, len(series) - 1) @ series
        return np.tensordot(weights, sampled, axes=1)

    def at(self, x: Floats) -> Slices:
        return Slices(*(self.along(column, x) for column in self.sampled))

    def place(self, point: Point, x: Floats, order: int = 0) -> Floats:
        """Return the (k, 2) positions of a point of the section from the axis, or their slopes."""
        sampled = np.array([position(section, point) for section in self.samples]) - self.origin
        return self.along(sampled, x, order)

    def outline(self, x: Floats) -> Floats:
        """Return (k, n, 2) points of the centre line, from the axis."""
        return self.along(self._ends, x).reshape(x.size, -1, 2)

    def fields(self, x: Floats, points: Floats) -> Floats:
        """Return omega and psi, (..., 2), at stations and points from the axis, broadcast."""
        if len(self.samples) == 1:
            return warping_at(self._ends[0], self._fields[0], points)
        x, points = np.broadcast_arrays(x[..., None], points)
        stations, found = np.unique(x), np.empty(points.shape)
        lines = (self.along(sampled, stations) for sampled in (self._ends, self._fields))
        for station, ends, fields in zip(stations, *lines, strict=True):
            here = x[..., 0] == station
            found[here] = warping_at(ends, fields, points[here])
        return found

    def fibres(self, x: Floats) -> Floats:
        """Return (k, n, 2) points from the axis among which the largest stress lies."""
        return self._between(self._fibres, x)

    def fibre_fields(self, x: Floats) -> Floats:
        """Return omega and psi at those points."""
        return self._between(list(map(warping_at, self._ends, self._fields, self._fibres)), x)

    @cached_property
    def _fibres(self) -> list[Floats]:
        """Each sample's. Curved outlines may differ in their number of points, so some repeat."""
        each = [extreme_fibres(section) - self.origin for section in self.samples]
        most = max(map(len, each))
        return [one[np.linspace(0, len(one) - 1, most).round().astype(int)] for one in each]

    def _between(self, sampled: list[Floats], x: Floats) -> Floats:
        """As `along`, but a prism has one row that stands for all k."""
        return np.array(sampled) if len(sampled) == 1 else self.along(np.array(sampled), x)

    def _slice(self, gross: Properties, line: CentreLine, slant: Floats, fields: Floats) -> Slices:
        centroid = np.array([gross.centroid_y, gross.centroid_z]) - self.origin
        apart = line.pole - centroid
        weighted = line.weights[:, None] * line.inside(fields)
        return Slices(
            np.array(gross.area),
            np.array(gross.torsion_constant),
            np.array((gross.i_y + gross.i_z) / gross.area + apart @ apart),
            centroid,
            line.pole,
            np.array([gross.beta_z, gross.beta_y]),
            np.array([[gross.i_z, gross.i_yz], [gross.i_yz, gross.i_y]]),
            slant,
            weighted.T @ line.inside(fields),
            weighted.T @ (line.inside(line.ends) ** 2).sum(axis=1),
        )
