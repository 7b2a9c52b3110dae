"""What a row of web holes does to the yield and critical loads of a channel or Z.

These are the approximations of AISI S100-16 Appendix 2.
"""

import math
from dataclasses import replace

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.design.axes import Axis, centroid, principal_axes
from shellcollapse.design.critical_loads import CriticalLoads, Mode
from shellcollapse.design.global_buckling import GlobalLoads, Lengths
from shellcollapse.design.resistance import OutOfScope
from shellcollapse.members.member import Member
from shellcollapse.members.points import locate
from shellcollapse.sections.actions import Actions, Loading, compression
from shellcollapse.sections.geometry import Section
from shellcollapse.sections.properties import extreme_fibres, properties

_GONE = 1e-4  # of the thickness: what is left in the hole to keep the section in one piece
_WAVES = np.geomspace(0.2, 1.0, 9)  # of the hole's length


class Holes:
    """Every hole is taken to be as wide and as long as the largest."""

    def __init__(self, member: Member, critical: CriticalLoads) -> None:
        section, whole, holes = member.section, critical.whole, member.holes
        centres = np.array([hole.centre(whole.walls)[1:] for hole in holes])
        self._wall, share, _ = locate(section, centres[0])
        in_web = section.shape in ("channel", "zed") and section.walls[self._wall].role == "web"
        if not in_web or np.ptp(centres, axis=0).max() > 1e-3:
            raise OutOfScope("it covers holes only in one row in the web of a channel or Z")
        self._member, self._loads = member, critical.loads
        self._length = max(hole.length for hole in holes)
        half = 0.5 * max(hole.width for hole in holes) / section.widths[self._wall]
        self._edges = section.points(self._wall, np.array([share - half, share + half]))
        self._net = self._thinned(_GONE)

    def yield_ratio(self, actions: Actions) -> float:
        """Return first yield of the net section over that of the gross one."""
        fibres, net = extreme_fibres(self._member.section), self._net
        gross = np.abs(compression(self._member.section, actions, fibres)).max()
        return min(1.0, float(gross / np.abs(compression(net, actions, fibres)).max()))

    def global_ratio(self, axis: Axis | None) -> float:
        """Return the share left of M_cr about an axis, or with None of the column's load."""
        member, (major, minor) = self._member, principal_axes(self._member)
        lengths = (self._loads.length(major), self._loads.length(minor), self._loads.length(None))
        waves = (
            one.length * math.sin(math.pi * one.x / member.length) ** 2 for one in member.holes
        )
        even = sum(one.length for one in member.holes)
        share = min(1.0 - _GONE, max(even, 2.0 * sum(waves)) / member.length)
        mean = replace(member, section=self._thinned(1.0 - share), restraints=())
        gross = GlobalLoads(replace(member, restraints=()), lengths)
        holed = _HoledLoads(mean, lengths, member.section, self._net, share)
        if axis is None:
            return min(1.0, holed.column()[1] / gross.column()[1])
        own = 0 if self._loads.is_major(axis) else 1
        pair = [loads.critical_moment(_facing(loads.member, own, axis)) for loads in (holed, gross)]
        return min(1.0, pair[0] / pair[1]) if max(pair) < math.inf else 1.0

    def sectional(self, mode: Mode, loading: Loading) -> Mode:
        """Return a mode of the gross section, or the lower one that the holes bring."""
        assert mode.half_wavelength is not None
        if mode.kind == "local":
            factor, wave = min(self._beside_the_hole(loading.reference))
        else:
            factor, wave = self._with_thin_web(mode.half_wavelength, loading), mode.half_wavelength
        return mode if factor >= mode.load_factor else Mode(mode.kind, factor, wave)

    def _beside_the_hole(self, actions: Actions) -> list[tuple[float, float]]:
        """Return each side's lowest factor and its half-wave, within the length of the hole."""
        found, net = [], self._net
        cut = replace(net, walls=net.walls[:-1])
        for number in np.unique(cut.parts).tolist():
            part = _part(cut, number)
            gross, middle = properties(part), centroid(part)
            at, *beside = compression(net, actions, middle + np.array([[0, 0], [1, 0], [0, 1]]))
            inertia = np.array([[gross.i_z, gross.i_yz], [gross.i_yz, gross.i_y]])
            moment_z, moment_y = (inertia @ (np.array(beside) - at)).tolist()
            own = Loading(Actions(float(at) * gross.area, moment_y, moment_z))
            factors = self._curve(part, own, self._length * _WAVES)
            found.append((float(factors.min()), float(self._length * _WAVES[factors.argmin()])))
        return found

    def _with_thin_web(self, wave: float, loading: Loading) -> float:
        section, holes = self._member.section, self._member.holes
        within = max(sum(b.length for b in holes if 0.0 <= b.x - a.x < wave) for a in holes)
        if within >= wave:
            raise OutOfScope("the holes take up a whole distortional half-wave")
        walls, web = list(section.walls), section.walls[self._wall]
        walls[self._wall] = replace(web, thickness=web.thickness * math.cbrt(1.0 - within / wave))
        thin = Section(section.nodes, tuple(walls))
        return float(self._curve(thin, loading, np.array([wave]))[0])

    def _curve(self, section: Section, loading: Loading, waves: Floats) -> Floats:
        from shellcollapse.strips.critical import Strips  # SciPy loads only if it is needed

        steel = self._member.material
        return Strips(section, loading, steel.elastic_modulus, steel.poisson_ratio).curve(waves)

    def _thinned(self, share: float) -> Section:
        """Return the section with a share of its thickness across the hole, in its last wall."""
        section = self._member.section
        walls, web, node = list(section.walls), section.walls[self._wall], len(section.nodes)
        walls[self._wall] = replace(web, end=node)
        walls.append(replace(web, start=node + 1))
        walls.append(replace(web, start=node, end=node + 1, thickness=share * web.thickness))
        return Section((*section.nodes, *map(tuple, self._edges.tolist())), tuple(walls))


class _HoledLoads(GlobalLoads):
    """The member has the mean section. I_t is the mean too, and I_w is the net section's."""

    def __init__(
        self, mean: Member, lengths: Lengths, gross: Section, net: Section, share: float
    ) -> None:
        super().__init__(mean, lengths)
        whole, least = properties(gross), properties(net)
        uniform = whole.torsion_constant + share * (least.torsion_constant - whole.torsion_constant)
        self._torsion = uniform, least.warping_constant

    def torsion_constants(self) -> tuple[float, float]:
        return self._torsion


def _facing(member: Member, number: int, like: Axis) -> Axis:
    axis = principal_axes(member)[number]
    return axis.facing(float(np.dot(axis.toward, like.toward)))


def _part(section: Section, number: int) -> Section:
    walls = [wall for wall in section.walls if section.parts[wall.start] == number]
    used = sorted({node for wall in walls for node in (wall.start, wall.end)})
    renumbered = (replace(w, start=used.index(w.start), end=used.index(w.end)) for w in walls)
    return Section(tuple(section.nodes[node] for node in used), tuple(renumbered))
