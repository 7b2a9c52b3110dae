"""Naming the way a member fails, from what grows as it passes its peak.

A buckle lowers the strength through the work that the stresses do on its slopes. So the growth is
split into rigid motions of the sections, motions of their folds, and the rest, and each part is
weighed by its squared slope along the member.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from shellcollapse._arrays import Floats, unit
from shellcollapse.analyses.collapse.growth import Growth
from shellcollapse.imperfections.kinds import fold_nodes
from shellcollapse.members.layout import curved_walls
from shellcollapse.members.points import position
from shellcollapse.members.statics import diagrams, governing
from shellcollapse.modelling.shell_member import ShellMember
from shellcollapse.results.run import FailureKind, FailureMode
from shellcollapse.sections.properties import properties

_TAKES_PART = 0.15  # of the work of all the buckles
_PLASTIC = 0.85  # of a section's area: an I or a box then has about 98% of its plastic moment
_OF_THE_DEFLECTION = 0.4  # that comes from shear, or from a section being crushed
_NO_TWIST, _ONLY_TWIST = 0.1, 0.9  # shares of the work of the rigid motion
_FOLD_WEIGHT = 1e4  # the folds say where a section is; its walls only settle what they leave open
_FACE = 0.15  # of the depth: the part of a section that counts as its top or its bottom


@dataclass(frozen=True)
class Part:
    kind: FailureKind
    size: float
    x: float


def failure_mode(shell: ShellMember, growth: Growth) -> FailureMode:
    """Crippling and shear come first, then a fully plastic section, then the largest buckle."""
    before, after = _either_side(growth)
    shapes = [(shell.mesh.points + one[: len(shell.mesh.points), :3]) for one in (before, after)]
    sections = np.array(shapes)[:, shell.grid]
    buckles = sorted(_buckles(shell, sections), key=lambda part: -part.size)
    total = sum(part.size for part in buckles)
    found = [part for part in buckles if part.size > _TAKES_PART * total]
    if shell.loading.reference.axial_force < 0.0 and not shell.loading.reference.moment:
        found = found if shell.member.forces or shell.member.pressure else []
    plastic = Part("yielding", _yielded_share(shell, growth), growth.place(shell.mesh))
    if plastic.size >= _PLASTIC or not found:
        found.insert(0, plastic)
    work = float(np.vdot(shell.force_measure, after - before))
    if work > 0.0:
        in_the_web = [*_crippling(shell, sections, work), _shear(shell, sections, work)]
        in_the_web = [part for part in in_the_web if part.size > _OF_THE_DEFLECTION]
        if in_the_web:  # the buckle of the web is the same thing by another name
            found = in_the_web + [one for one in found if one.kind not in ("local", "distortional")]
    return FailureMode(found[0].kind, found[0].x, tuple(part.kind for part in found[1:]))


def _either_side(growth: Growth) -> tuple[Floats, Floats]:
    """Return motions at one load, if there are such, so that what is merely elastic cancels."""
    before, peak, after = growth.before, growth.peak, growth.after
    rise = peak.load_factor - before.load_factor
    share = 0.0
    if rise > 0.0 and after is not peak:
        share = max(after.load_factor - before.load_factor, 0.0) / rise
    return before.motion + share * (peak.motion - before.motion), after.motion


def _buckles(shell: ShellMember, sections: Floats) -> list[Part]:
    """`sections` are the (2, stations, ring nodes, 3) positions before and after the peak."""
    ring, x, folds = shell.ring, shell.prism.stations, fold_nodes(shell)
    before, after = sections[..., 1] + 1j * sections[..., 2]
    rigid, twist = _rigid_growth(shell, before, after)
    rest = after - before - rigid
    distortion = np.zeros_like(rest)
    if len(shell.section.folds) > 2 and not curved_walls(shell.section).any():
        distortion = (ring.filled_in(folds, np.eye(folds.size)) @ rest[:, folds].T).T
    parts = [overall_buckle(shell, np.average(rigid, axis=1, weights=ring.areas), twist)]
    sectional: dict[FailureKind, Any] = {"local": rest - distortion, "distortional": distortion}
    for kind, moves in sectional.items():
        where = x[(np.abs(moves) ** 2 @ ring.areas).argmax()]
        parts.append(Part(kind, float(slope_work(x, moves) @ ring.areas), float(where)))
    return parts


def slope_work(x: Floats, moves: Any) -> Any:
    """Return the integral along the member of the squared slope."""
    return (1.0 / np.diff(x)) @ np.abs(np.diff(moves, axis=0)) ** 2


def _rigid_growth(shell: ShellMember, before: Any, after: Any) -> tuple[Any, Floats]:
    """Return the rigid part of the growth of points y + iz, and each section's twist."""
    weights = shell.ring.areas
    weights[fold_nodes(shell)] = _FOLD_WEIGHT * weights.sum()
    start, end = (np.average(one, axis=1, weights=weights)[:, None] for one in (before, after))
    if shell.prism.cut_at_plane:
        return 1j * (end - start).imag * np.ones_like(before), np.zeros(len(before))
    twist = np.angle(((after - end) * np.conj(before - start)) @ weights)
    return end + (before - start) * np.exp(1j * twist)[:, None] - before, twist


def overall_buckle(shell: ShellMember, centroid: Any, twist: Floats) -> Part:
    """Name the rigid motion of the sections, from their centroids' moves y + iz and their twist.

    Deflection in the plane of a moment is a buckle only as far as the member is a column.
    """
    member, x, areas = shell.member, shell.prism.stations, shell.ring.areas
    gross, loads = properties(member.section), governing(member).loading.at(1.0)
    radius = np.sqrt((gross.i_y + gross.i_z) / gross.area)
    squeeze = max(loads.axial_force, 0.0) * radius
    column = squeeze / (squeeze + loads.moment) if loads.moment else 1.0
    offset = complex(
        gross.shear_centre_y - gross.centroid_y, gross.shear_centre_z - gross.centroid_z
    )
    plane = complex(loads.moment_z, loads.moment_y) / loads.moment if loads.moment else 1.0
    sway = (centroid + 1j * twist * offset) / plane
    turn = twist * np.hypot(radius, abs(offset))
    moves = np.column_stack([np.sqrt(column) * sway.real, sway.imag, turn])
    in_plane, lateral, twisting = works = slope_work(x, moves)
    kind: FailureKind
    if twisting > _ONLY_TWIST * works.sum():
        kind = "torsional"
    elif column < 0.5:
        kind = "flexural" if in_plane > lateral + twisting else "lateral_torsional"
    else:
        kind = "flexural" if twisting < _NO_TWIST * works.sum() else "flexural_torsional"
    where = x[np.linalg.norm(moves, axis=1).argmax()]
    return Part(kind, float(works.sum() * areas.sum()), float(where))


def _yielded_share(shell: ShellMember, growth: Growth) -> float:
    """Return the largest share of a section's area that has yielded right through at the peak."""
    mesh, x = shell.mesh, shell.prism.stations
    yielded = (growth.peak.plastic_strain.min(axis=1) > 0.0).reshape(-1, 4).mean(axis=1)
    corners, volumes = mesh.points[mesh.quads], np.zeros(len(mesh.quads))
    for wall, name in shell.wall_sets.items():
        volumes[mesh.elements(name)] = shell.section.walls[wall].thickness
    diagonals = corners[:, 2:] - corners[:, :2]
    volumes *= np.linalg.norm(np.cross(diagonals[:, 0], diagonals[:, 1]), axis=1)
    slices = np.searchsorted(x, corners[..., 0].mean(axis=1))
    whole = np.bincount(slices, volumes)
    return float((np.bincount(slices, volumes * yielded)[whole > 0.0] / whole[whole > 0.0]).max())


def _crippling(shell: ShellMember, sections: Floats, work: float) -> list[Part]:
    """Return the share of the forces' work that crushes the section at a force or a bearing."""
    member, x, ring = shell.member, shell.prism.stations, shell.ring
    pressed = [
        (one.value, one.x, one.length, one.direction)
        for one in member.forces
        if one.length < 0.5 * member.length
    ]
    reactions = diagrams(member).reactions
    for bearing in (one for one in member.supports if one.length):
        reaction = min(reactions, key=lambda one: abs(one.x - bearing.x))
        pressed.append((abs(reaction.z), bearing.x, bearing.length, (0.0, 1.0)))
    works = []
    for value, middle, length, direction in pressed:
        at = min(middle, member.length - middle) if shell.prism.cut_at_midspan else middle
        near = np.abs(x - at) <= 0.5 * length + np.abs(x - at).min()
        faces = [
            np.average(sections[:, near][:, :, on], axis=2, weights=ring.areas[on])
            for level in (ring.points @ direction, -ring.points @ direction)
            for on in [level >= level.max() - _FACE * np.ptp(level)]
        ]
        depths = np.linalg.norm(faces[0] - faces[1], axis=-1)
        works.append(value * float((depths[0] - depths[1]).max()))
    if not works:
        return []
    return [Part("crippling", sum(works) / work, pressed[int(np.argmax(works))][1])]


def _shear(shell: ShellMember, sections: Floats, work: float) -> Part:
    """Return the share of the forces' work that goes into sections sliding past each other."""
    ring, x, found = shell.ring, shell.prism.stations, diagrams(shell.member)
    roots, middles = np.sqrt(ring.areas), 0.5 * (x[1:] + x[:-1])
    # Twist moves any other point than the shear centre sideways, and that is no slip.
    centre = position(shell.member.section, "shear_centre")
    plane = np.column_stack([np.ones(len(roots)), ring.points - centre])
    fit = (np.linalg.pinv(roots[:, None] * plane) * roots) @ sections  # a centre, then two axes
    axes = unit(fit[:, 1:, 1:] + fit[:, :-1, 1:])
    slips = np.einsum("tsk,tsak->tsa", np.diff(fit[:, :, 0], axis=1), axes)
    shears = np.column_stack(
        [np.interp(middles, found.x, v) for v in (found.shear_y, found.shear_z)]
    )
    works = -(shears * (slips[1] - slips[0])).sum(axis=1) * (1 + shell.prism.cut_at_midspan)
    panel = np.abs(middles - middles[(works / np.diff(x)).argmax()]) <= np.ptp(ring.points[:, 1])
    where = np.average(middles[panel], weights=np.abs(works[panel]) + 1e-300)
    return Part("shear", float(works.sum()) / work, float(where))
