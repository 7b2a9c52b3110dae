"""Elastic buckling of a member with a rigid section, by beam theory."""

import math
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.members.beam.elements import TWIST, Y, Z
from shellcollapse.members.beam.model import Beam, beam_of
from shellcollapse.members.beam.stability import roots
from shellcollapse.members.member import Member
from shellcollapse.members.points import position
from shellcollapse.members.supports import Restraint

Kind = Literal["flexural", "torsional", "flexural_torsional", "lateral_torsional"]
Direction = Literal["y", "z", "twist"]

_SHARES = np.linspace(0.0, 1.0, 9)  # of each element, at which a shape is looked at
_TAKES_PART = 0.01  # of a mode's energy
_RIPPLE = 0.05  # of its largest movement: less makes no half-wave
_ROUND_OFF = 1e-6


@dataclass(frozen=True, eq=False)
class MemberMode:
    """A mode, scaled so that the walls' centre line moves by one at most.

    half_waves  the most within any one unbraced length
    """

    factor: float
    kind: Kind
    half_waves: int
    _beam: Beam = field(repr=False)
    _shape: Floats = field(repr=False)

    def moves(self, x: Floats, points: Floats) -> Floats:
        """Return the (k, 2) movements in y and z of (k, 2) section points at (k,) stations."""
        stations, each = np.unique(np.asarray(x, dtype=float), return_inverse=True)
        v, w, twist = _fields(self._beam, self._shape, stations)[:, each]
        y, z = (np.asarray(points) - self._beam.sections.origin).T
        return np.column_stack([v - z * twist, w + y * twist])


def member_modes(member: Member, count: int = 6) -> list[MemberMode]:
    """Return the modes of lowest positive load factor, if any. A held force acts in full."""
    beam = beam_of(member, math.ceil(1.5 * count))
    factors, shapes = roots(beam, count)
    x = np.unique(beam.elements.in_each(_SHARES).x)
    outline, modes = beam.sections.outline(x), []
    for factor, rough in zip(factors.tolist(), shapes, strict=True):
        shape = _tidied(beam, rough, x, outline)
        kind = _kind(beam, shape, factor)
        modes.append(MemberMode(factor, kind, _half_waves(beam, shape, kind, x), beam, shape))
    return modes


def unbraced_lengths(member: Member, direction: Direction) -> list[tuple[float, float]]:
    """Return the stretches between rigid holds and out to a free end; none if held all along.

    A restraint counts in y or z at whatever point it acts. Two in one of those directions, on
    different lines, also hold the twist.
    """
    along = [one for one in member.restraints if one.x is None]
    if all(_holds(member, along, x, direction) for x in (0.0, member.length)):
        return []
    marks = {0.0, member.length, *(support.x for support in member.supports)}
    for x in {x for one in member.restraints for x in one.x or ()}:
        here = [one for one in member.restraints if one.x is None or x in one.x]
        if _holds(member, here, x, direction):
            marks.add(x)
    return list(pairwise(sorted(map(float, marks))))


def _holds(member: Member, restraints: list[Restraint], x: float, direction: Direction) -> bool:
    if any(getattr(one, direction) == math.inf for one in restraints):
        return True
    if direction != "twist":
        return False
    for way, across in (("y", 1), ("z", 0)):
        rigid = [one.at for one in restraints if getattr(one, way) == math.inf]
        if len(set(rigid)) > 1:
            lines = [position(member.section_at(x), point)[across] for point in rigid]
            if np.ptp(lines) > _ROUND_OFF * np.ptp(member.section.nodes):
                return True
    return False


def _fields(beam: Beam, shape: Floats, x: Floats) -> Floats:
    """Return the (3, k) movements of the axis in y and z, and the twist."""
    at = beam.elements.at(x)
    return np.asarray((shape[at.unknowns].reshape(-1, 3, 6) * at.shapes[0][:, None]).sum(axis=2).T)


def _tidied(beam: Beam, shape: Floats, x: Floats, outline: Floats) -> Floats:
    """Clear the fields that are round-off, and make the first largest movement +1."""
    fields = _fields(beam, shape, x)
    sizes = np.abs(fields).max(axis=1) * [1.0, 1.0, beam.radius]
    pure = shape.copy()
    pure[beam.elements.unknowns[:, sizes < _ROUND_OFF * sizes.max()]] = 0.0
    v, w, twist = fields[:, :, None]
    moves = np.stack([v - outline[..., 1] * twist, w + outline[..., 0] * twist]).ravel()
    first = (np.abs(moves) > (1.0 - _ROUND_OFF) * np.abs(moves).max()).argmax()
    return np.asarray(pure * np.sign(moves[first]) / np.hypot(*moves.reshape(2, -1)).max())


def _kind(beam: Beam, shape: Floats, factor: float) -> Kind:
    """Bending or twist takes part by its strain energy or, as on springs, by its movement."""
    inside, weights = beam.inside, beam.elements.weights
    at, slices = inside.at, inside.slices
    energy = (weights @ (inside.of(shape) * inside.resultants(shape))).reshape(2, 2).sum(axis=1)
    total = shape @ beam.stiffness @ shape
    moves = at.values(at.movement(slices.shear_centre), shape)
    twist = at.values(at.row(TWIST), shape)
    movement = np.array([weights @ (moves**2).sum(axis=1), weights @ (slices.polar * twist**2)])
    bends, twists = np.maximum(energy / total, movement / movement.sum()) > _TAKES_PART
    if not twists:
        return "flexural"
    slopes = at.values(at.movement(slices.centroid, 1), shape)
    gyration = np.trace(slices.inertia, axis1=1, axis2=2) / slices.area
    rate = at.values(at.row(TWIST, 1), shape)
    shortening = weights @ ((slopes**2).sum(axis=1) + gyration * rate**2)
    if beam.member.loading.at(factor).axial_force * shortening < 0.5 * total:
        return "lateral_torsional"
    return "flexural_torsional" if bends else "torsional"


def _half_waves(beam: Beam, shape: Floats, kind: Kind, x: Floats) -> int:
    """Count those of the larger deflection in a flexural mode, and of the twist in any other."""
    fields = _fields(beam, shape, x)
    larger = Y if np.abs(fields[Y]).max() >= np.abs(fields[Z]).max() else Z
    sway: Direction = "y" if larger == Y else "z"
    wave = fields[larger if kind == "flexural" else TWIST]
    ways: list[Direction] = [] if kind == "torsional" else [sway]
    ways += [] if kind == "flexural" else ["twist"]
    marks = [end for way in ways for span in unbraced_lengths(beam.member, way) for end in span]
    marks += [support.x for support in beam.member.supports]
    clear = np.abs(wave) > _RIPPLE * np.abs(wave).max()
    counts = [
        1 + np.count_nonzero(np.diff(np.sign(wave[clear & (start < x) & (x < stop)])))
        for start, stop in pairwise(sorted({0.0, beam.member.length, *marks}))
    ]
    return int(max(counts))
