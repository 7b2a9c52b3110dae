"""How twist strains the fibres of a section: by omega phi'', and in a taper also by psi phi'."""

import math
from dataclasses import dataclass, replace

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.sections.geometry import Section
from shellcollapse.sections.properties import properties
from shellcollapse.sections.solid import cross
from shellcollapse.sections.torsion import sectorial

_TURN = math.radians(12.0)  # of one chord of an arc, at most
_GAUSS = 0.5 + np.array([[1.0, -1.0], [-1.0, 1.0]]) / math.sqrt(12.0)
_PAIRS = 500_000  # of points and chords that are compared at once


@dataclass(frozen=True)
class CentreLine:
    """The centre line as g chords, from the member's axis. A concentrated area has no length."""

    ends: Floats  # (g, 2, 2)
    areas: Floats
    parts: Ints
    pole: Floats  # the shear centre
    omega: Floats  # (g, 2), about it

    @property
    def about_axis(self) -> Floats:
        return self.omega + cross(self.pole, self.ends)

    @property
    def weights(self) -> Floats:
        return np.repeat(0.5 * self.areas, 2)

    def inside(self, values: Floats) -> Floats:
        """Take (g, 2, n) values at the chords' ends to their (2 g, n) Gauss points."""
        return np.asarray(_GAUSS @ values).reshape(2 * len(values), -1)

    def centred(self, values: Floats) -> Floats:
        """Take each part's mean from (g, 2) values."""
        totals = np.bincount(self.parts, self.areas * values.mean(axis=1))[self.parts]
        return np.asarray(
            values - (totals / np.bincount(self.parts, self.areas)[self.parts])[:, None]
        )


def centre_line(section: Section, origin: Floats) -> CentreLine:
    gross, sweeps = properties(section), np.abs(section.sweeps)
    pole = np.array([gross.shear_centre_y, gross.shear_centre_z])
    count = max(math.ceil(sweeps.max() / _TURN), 1)
    shares = np.linspace(0.0, 1.0, count + 1)
    points = np.array([section.points(wall, shares) for wall in range(sweeps.size)])
    chords = [
        (wall, first, first + step)
        for wall, step in enumerate(np.where(sweeps > 0.0, 1, count).tolist())
        for first in range(0, count, step)
    ]
    areas = section.widths * section.thicknesses
    sizes = [areas[wall] * (last - first) / count for wall, first, last in chords]
    for node, area in section.areas:
        wall, end = np.argwhere(section.connections == node)[0]
        chords.append((wall, end * count, end * count))
        sizes.append(area)
    walls, steps = np.array(chords)[:, :1], np.array(chords)[:, 1:]
    parts = section.parts[section.connections[walls[:, 0], 0]]
    omega = sectorial(section, pole, shares)[walls, steps]
    line = CentreLine(points[walls, steps] - origin, np.array(sizes), parts, pole - origin, omega)
    omega = line.centred(omega)
    on_chords = float(line.weights @ line.inside(omega[..., None])[:, 0] ** 2)
    scale = math.sqrt(gross.warping_constant / on_chords) if gross.warping_constant else 0.0
    return replace(line, omega=scale * omega)  # so that chords keep the arcs' warping constant


def fibres_slant(line: CentreLine, slopes: Floats, omega_rate: Floats) -> tuple[Floats, Floats]:
    """Return the part of psi that is linear in y and z, and (g, 2, 2) omega and the rest of psi.

    `slopes` and `omega_rate` are the changes along x of the chords' ends and of `about_axis`.
    """
    psi = line.centred(omega_rate + cross(slopes, line.ends))
    plane = np.stack([line.centred(line.ends[..., axis]) for axis in (0, 1)], axis=-1)
    root = np.sqrt(line.weights)[:, None]
    fit = np.linalg.lstsq(root * line.inside(plane), root * line.inside(psi[..., None]), 1e-9)[0]
    return np.asarray(fit[:, 0]), np.stack([line.omega, psi - plane @ fit[:, 0]], axis=-1)


def warping_at(ends: Floats, fields: Floats, points: Floats) -> Floats:
    """Return the (g, 2, 2) fields' values on the centre line nearest to (..., 2) points."""
    if not fields.any():
        return np.zeros(points.shape)
    flat, found = points.reshape(-1, 2) @ np.array([1.0, 1.0j]), []
    starts, stops = (ends @ np.array([1.0, 1.0j])).T
    chords = stops - starts
    inverse = chords.conj() / np.maximum(np.abs(chords) ** 2, 1e-300)
    for batch in np.array_split(flat, 1 + flat.size * len(ends) // _PAIRS):
        offsets = batch[:, None] - starts
        shares = (offsets * inverse).real.clip(0.0, 1.0)
        nearest = np.abs(offsets - shares * chords).argmin(axis=1)
        share = shares[np.arange(batch.size), nearest, None]
        found.append((1.0 - share) * fields[nearest, 0] + share * fields[nearest, 1])
    return np.concatenate(found).reshape(points.shape)
