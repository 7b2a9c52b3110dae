"""Where the beam elements end."""

import math
from itertools import pairwise

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.members.beam.elements import Elements
from shellcollapse.members.beam.sections import Sections
from shellcollapse.members.member import Member

_CLOSEST = 2e-4  # of the length: a shorter element would drown the rest in round-off
_NO_WARPING = 5e-4  # of the length: warping that dies out sooner is a kink in the twist
_SHORT_BAY = 0.03  # of the length
_MOST_ON_SPRINGS = 48
_MOST_GRADED = 12  # places
_GROWTH = 2.5


def held_places(member: Member) -> list[float]:
    """Return each x at which an end, a support or a restraint at a point acts."""
    ends = [
        x for x, end in zip((0.0, member.length), member.ends, strict=True) if end.type != "free"
    ]
    points = [x for restraint in member.restraints for x in restraint.x or ()]
    return [*ends, *(support.x for support in member.supports), *points]


def divide(member: Member, sections: Sections, least: int) -> Elements:
    """Put a node wherever something acts, and shorter elements where warping dies out."""
    length, sampled, held = member.length, sections.sampled, held_places(member)
    shear = sampled.torsion_constant / (2.0 * (1.0 + member.material.poisson_ratio))
    decay = math.sqrt(float((sampled.warping[:, 0, 0] / shear).max()))
    wanders = np.abs(sampled.shear_centre).max() > 1e-9 * length
    warps = bool(decay > _NO_WARPING * length or wanders)

    marks = _apart([*held, *(x for force in member.forces for x in force.reach)], length)
    bays = _apart(held, length)
    in_bays = _bay_elements(np.diff(bays), length)
    longest = min(length / least, max(_spring_length(member, sections), length / _MOST_ON_SPRINGS))
    first = max(0.8 * decay, _NO_WARPING * length) if warps else math.inf
    plates = [x for x, end in zip((0.0, length), member.ends, strict=True) if end.plate]
    graded = marks.tolist() if marks.size <= _MOST_GRADED else plates
    nodes = [0.0]
    for start, stop in pairwise(marks.tolist()):
        size = min(longest, in_bays[np.searchsorted(bays, 0.5 * (start + stop)) - 1])
        even = np.linspace(start, stop, math.ceil((stop - start) / size - 1e-9) + 1)
        steps = first * _GROWTH ** np.arange(7)
        steps = steps[steps < 0.45 * (even[1] - start)]
        near, far = (steps if x in graded else steps[:0] for x in (start, stop))
        nodes += sorted([*even[1:], *(start + near), *(stop - far)])
    return Elements(np.array(nodes), warps)


def _bay_elements(bays: Floats, length: float) -> Floats:
    """Return each bay's longest element: half of it, or all if it is one of many alike.

    One element follows a pinned half-wave well, but not that of a bay clamped by shorter ones.
    """
    beside = np.minimum(np.append(bays[0], bays[:-1]), np.append(bays[1:], bays[-1]))
    whole = (bays < _SHORT_BAY * length) & (beside > 0.9 * bays)
    return np.maximum(np.where(whole, 1.0, 0.5) * bays, 10.0 * _CLOSEST * length)


def _apart(places: list[float], length: float) -> Floats:
    """Return the ends and the places between them, less any too close to an earlier one."""
    kept = [0.0, length]
    for x in places:
        if 0.0 < x < length and min(abs(x - other) for other in kept) > _CLOSEST * length:
            kept.append(x)
    return np.sort(kept)


def _spring_length(member: Member, sections: Sections) -> float:
    """Return half of the shortest half-wave that continuous springs can bring about."""
    modulus, sampled = member.material.elastic_modulus, sections.sampled
    bending = modulus * float(np.linalg.eigvalsh(sampled.inertia).min())
    warping = modulus * float(sampled.warping[:, 0, 0].min())
    ratios = [math.inf]
    for restraint in member.restraints:
        if restraint.x is None:
            springs = ((bending, restraint.y), (bending, restraint.z), (warping, restraint.twist))
            ratios += [rigidity / k for rigidity, k in springs if rigidity and 0.0 < k < math.inf]
    return float(0.5 * math.pi * min(ratios) ** 0.25)
