"""The principal axes, about which the codes state their rules."""

import math
from dataclasses import dataclass, replace

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.members.member import Member
from shellcollapse.sections.actions import Actions, Loading, to_first_yield
from shellcollapse.sections.geometry import Section
from shellcollapse.sections.plastic import plastic_factor
from shellcollapse.sections.properties import extreme_fibres, properties

_ROUND_OFF = 1e-7


@dataclass(frozen=True)
class Axis:
    """`toward` is the unit (y, z) vector to the side that a positive moment about it compresses.

    `skew` is the moment across it, for each unit about it, that keeps the neutral axis along it.
    It is zero for a principal axis.
    """

    name: str
    toward: tuple[float, float]
    inertia: float
    skew: float = 0.0

    def moment(self, actions: Actions) -> float:
        """Return the component about this axis."""
        part = self.toward[0] * actions.moment_z + self.toward[1] * actions.moment_y
        return part if abs(part) > _ROUND_OFF * actions.moment else 0.0

    def actions(self, moment: float) -> Actions:
        y, z = self.toward
        return Actions(0.0, moment * (z - self.skew * y), moment * (y + self.skew * z))

    def facing(self, moment: float) -> "Axis":
        """Return this axis, turned about if need be, so that the moment is positive."""
        return self if moment >= 0.0 else replace(self, toward=(-self.toward[0], -self.toward[1]))


def centroid(section: Section) -> Floats:
    gross = properties(section)
    return np.array([gross.centroid_y, gross.centroid_z])


def principal_axes(member: Member) -> tuple[Axis, Axis]:
    """Return the major and the minor axis: y and z if those are principal, else u and v.

    Where every axis is principal, as in a tube, the first is that of the moment. A square keeps
    y and z, since the codes' rules for it are about those. A Z that is held sideways bends about y.
    """
    gross, load = properties(member.section), member.loading.at(1.0)
    angle, round_section = gross.principal_angle, math.isclose(gross.i_major, gross.i_minor)
    if round_section and load.moment and member.section.shape in ("chs", "polygon"):
        angle = math.atan2(-load.moment_z, load.moment_y)
    cos, sin = round(math.cos(angle), 14) + 0.0, round(math.sin(angle), 14) + 0.0
    if cos and sin and _is_held_straight(member):
        return _restrained_axes(member.section)
    if cos and sin:
        return Axis("u", (-sin, cos), gross.i_major), Axis("v", (cos, sin), gross.i_minor)
    y, z = Axis("y", (0.0, 1.0), gross.i_y), Axis("z", (1.0, 0.0), gross.i_z)
    return (y, z) if cos else (z, y)


def _is_held_straight(member: Member) -> bool:
    """Return whether restraints give most of the moment about z that keeps a Z from swaying."""
    gross, load = properties(member.section), member.loading.at(1.0)
    needed = load.moment_y * gross.i_yz / gross.i_y
    held = gross.i_y > gross.i_z and any(one.y for one in member.restraints)
    return held and abs(load.moment_z - needed) <= 0.5 * abs(needed)


def _restrained_axes(section: Section) -> tuple[Axis, Axis]:
    """Return y, and the axis about which a moment about z alone bends the section."""
    gross = properties(section)
    slope = gross.i_yz / gross.i_y
    size = math.hypot(1.0, slope)
    inertia = (gross.i_z - slope * gross.i_yz) / size**2
    other = Axis("z", (1.0 / size, -slope / size), inertia, -slope)
    return Axis("y", (0.0, 1.0), gross.i_y, slope), other


def loaded_axes(member: Member) -> list[Axis]:
    """Return the principal axes that carry a moment, each facing it."""
    load = member.loading.at(1.0)
    return [axis.facing(axis.moment(load)) for axis in principal_axes(member) if axis.moment(load)]


def alone(member: Member, axis: Axis | None) -> Loading:
    """Return bending about one axis, or with None compression, scaled to first yield."""
    growing = Actions(1.0) if axis is None else axis.actions(1.0)
    return to_first_yield(member.section, member.f_y, growing)


def elastic_moduli(section: Section, axis: Axis) -> tuple[float, float]:
    """Return the gross moduli to the compressed and to the stretched extreme fibre."""
    heights = (extreme_fibres(section) - centroid(section)) @ axis.toward
    return axis.inertia / float(heights.max()), -axis.inertia / float(heights.min())


def plastic_moment(member: Member, axis: Axis) -> float:
    loading = alone(member, axis)
    return axis.moment(loading.at(plastic_factor(member.section, member.f_y, loading)))
