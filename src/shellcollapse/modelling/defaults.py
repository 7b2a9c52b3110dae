"""How fine a mesh a member needs for a peak within 2% of converged."""

import functools
import math

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.members.layout import curved_walls
from shellcollapse.members.member import Member
from shellcollapse.members.statics import diagrams
from shellcollapse.modelling.options import AWAY, Density, Element
from shellcollapse.modelling.stations import patch_zones
from shellcollapse.sections.actions import compression
from shellcollapse.sections.panels import panels

_ELASTIC = 3.5  # how many times longer the elements may be where nothing yields
_OF_A_FOLD = 0.75
_FINEST = {"mitc4": 30, "enhanced": 20}  # elements a wall
_ALONG_A_FLAT, _ALONG_A_CURVE = 5.0, 4.0  # enhanced elements in a buckle's half-wave
_ROUND_A_CURVE = {"mitc4": 0.5, "enhanced": 1.1}  # their width, over sqrt(r t)
_CURVED_WAVE = 1.728  # a cylinder's half-wave, over sqrt(r t)
_NEARLY_CRITICAL = 0.5


def default_density(member: Member, element: Element, bow: float) -> Density:
    per_wall = min(
        needed_per_wall(member, element, bow),
        round(_FINEST[element] * _for_depth(member, element, bow)),
    )
    width = member.widest[0] / per_wall
    if element == "mitc4":
        return Density(per_wall, 5.0, width, width)
    length = min(
        _flat_wave(member) / _ALONG_A_FLAT, _curved_wave(member) / _ALONG_A_CURVE, 1.3 * width
    )
    if patch_zones(member):  # the web folds along a line that is a few thicknesses from the load
        return Density(per_wall, 15.0, length, length, pressed=0.2)
    return Density(per_wall, 3.0, length, length)


def needed_per_wall(member: Member, element: Element, bow: float) -> int:
    """Return the graded elements across the widest wall; `bow` is the local imperfection's depth.

    For flats, the formula envelops refinement studies of lozenges with the plain element: slender
    walls carry their load close to the folds, and with a deep bow they reach their peak only after
    a fold has begun to crush. So does a web under a patch load.
    """
    section, yield_strain = member.walls, member.f_y / member.material.elastic_modulus
    widths, thicknesses, widest = section.widths, section.thicknesses, member.widest[0]
    ratio = np.max(widths / thicknesses * widths / widest, where=section.sweeps == 0.0, initial=0.0)
    slenderness, deep = ratio * math.sqrt(yield_strain), _excess_depth(member, bow)
    flats = max(8.0, 6.0 + 2.4 * slenderness + 0.6 * slenderness**2 * deep)
    if element == "enhanced":
        crushed = 1.5 if patch_zones(member) else _for_depth(member, element, bow)
        flats = max(6.0, 0.45 * flats) * crushed
    scales = _curved_scales(member)
    curves = widest / (_ROUND_A_CURVE[element] * scales.mean()) if scales.size else 0.0
    return math.ceil(max(flats, curves))


def _excess_depth(member: Member, bow: float) -> float:
    """Return the share by which a local imperfection is deeper than the usual b / 200."""
    return max(200.0 * bow / member.widest[0] - 1.0, 0.0)


def _for_depth(member: Member, element: Element, bow: float) -> float:
    """Return how many times finer the enhanced element must be for folds that a deep bow bends."""
    excess = _excess_depth(member, bow)
    return 1.0 + 0.45 * min(excess, 1.0) if element == "enhanced" and excess > 0.1 else 1.0


def harmless_length(member: Member) -> float:
    """Return the longest element that does not make a yielding wall fold too soon.

    Such a wall folds in waves that go with t sqrt(E / f_y), whatever its width.
    """
    return _OF_A_FOLD * member.widest[1] * math.sqrt(member.material.elastic_modulus / member.f_y)


def elastic_length(member: Member, length: float) -> float:
    """Return the length of the elements where nothing yields, from that where the member fails."""
    return min(max(harmless_length(member), AWAY * length), _ELASTIC * length)


def fine_reach(member: Member) -> float:
    """Return how far the mesh must be fine on each side of the place where the member fails."""
    return min(0.75 * member.widest[0], 3.0 * _curved_wave(member))


@functools.lru_cache(maxsize=8)
def compression_envelope(member: Member) -> Floats:
    """Return the largest compression that each wall's ends meet, over the largest stress."""
    section = member.walls
    if member.pressure:
        return np.ones((len(section.walls), 2))
    stress = compression(section, member.loading.at(1.0), section.ends)[None]
    if not member.uniform_ends:
        found, far = diagrams(member), member.walls_at(member.length)
        x = np.linspace(0.0, member.length, 41)[:, None, None]
        points = section.ends + x[..., None] / member.length * (far.ends - section.ends)
        stress = found.compression(x, points)
    return np.asarray(stress.max(axis=0) / max(np.abs(stress).max(), 1e-300))


def _flat_wave(member: Member) -> float:
    """Return the shortest half-wave among the flats that are nearly the first to buckle."""
    stress, found = compression_envelope(member), []
    for panel in (one for one in panels(member.walls) if not (one.curved or one.lip)):
        low, high = (f(stress[list(panel.walls)]) for f in (np.min, np.max))
        if high > 0.0:
            bent = float(np.clip(-low / high, 0.0, 1.0))
            k = 0.6 if panel.free_edges else 4.0 + 3.8 * min(1.0 - low / high, 1.0) + 16.0 * bent
            wave = panel.width * (2.0 if panel.free_edges else 0.8 - 0.25 * bent)
            found.append((high * (panel.width / panel.thickness) ** 2 / k, wave))
    worst = max((risk for risk, _ in found), default=0.0)
    return min((wave for risk, wave in found if risk > _NEARLY_CRITICAL * worst), default=math.inf)


def _curved_wave(member: Member) -> float:
    """Under pressure a curved wall buckles in one long wave."""
    scales = _curved_scales(member)
    return _CURVED_WAVE * float(scales.mean()) if scales.size and not member.pressure else math.inf


def _curved_scales(member: Member) -> Floats:
    """Return sqrt(r t) of each curved wall."""
    section, curved = member.walls, curved_walls(member.walls)
    return np.sqrt((section.widths * section.thicknesses)[curved] / np.abs(section.sweeps[curved]))
