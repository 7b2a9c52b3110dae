"""What each imperfection of a case may be: its own shape first, then those that compete with it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import cast, get_args

import numpy as np

from shellcollapse._arrays import unit
from shellcollapse.errors import AnalysisError
from shellcollapse.imperfections.component import Component
from shellcollapse.imperfections.kinds import Kind
from shellcollapse.imperfections.sources import MANY_WAVES, Sources
from shellcollapse.imperfections.wanted import Dent, Imperfection
from shellcollapse.members.buckling import MemberMode, unbraced_lengths
from shellcollapse.members.fasteners import longest_bay
from shellcollapse.members.layout import is_open
from shellcollapse.members.statics import diagrams
from shellcollapse.members.symmetry import SymmetryOption, against_plane, cut_by, cuts
from shellcollapse.modelling.stations import patch_zones
from shellcollapse.sections.pieces import least_radius
from shellcollapse.sections.properties import properties
from shellcollapse.strips.critical import StripMode
from shellcollapse.strips.symmetry import Symmetry

Choice = list[Component]

_COMPETING = 1.5  # a mode of another family competes if its factor is within this ratio
_NEIGHBOURING = 1.15  # and so does the next mode of the same family
_GLOBAL_COMPETING = 2.5  # a bow the other way meets another modulus, so it competes from further
_APART = 1.3  # among many waves, a shell mode competes with the lowest within this ratio
SHEAR_BUCKLING = 4.83  # the critical shear stress of a long plate, over E (t / b)^2
_SHEARED = 0.5  # of that or of yield, at first yield in bending: shear may then take part
_FADING = 0.05
_EIGENMODES, _MOST_EIGENMODES = 6, 4
# Below these slendernesses the design curves take no strength away.
_COLUMN_PLATEAU, _BEAM_PLATEAU, _DISTORTIONAL_PLATEAU = 0.2, 0.4, 0.561


def choices(sources: Sources, wanted: Sequence[Imperfection], *, search: bool) -> list[Choice]:
    """Return a choice for each component. A listed one has competitors only in a search."""
    found: list[Choice] = []
    for one in wanted:
        if one.mode == "auto":
            found += _automatic(sources, one)
        elif one.mode != "none" and one.amplitude != 0.0:
            own = _listed(sources, one)
            others = _competitors(sources, one, own, wanted) if search else ()
            found.append(_distinct(sources, [own, *others]))
    return found


def distortion_that_matters(sources: Sources) -> float | None:
    """Return an open section's distortional load factor, if it is low enough to cost strength."""
    mode = (
        sources.strips and is_open(sources.shell.section) and sources.strips.lowest("distortional")
    )
    if mode and mode.load_factor < _DISTORTIONAL_PLATEAU**-2:
        return mode.load_factor * sources.governing.factor
    return None


def bows_that_matter(sources: Sources, modes: Iterable[MemberMode]) -> list[MemberMode]:
    compressed = sources.member.loading.at(1.0).axial_force > 0.0
    highest = sources.governing.factor / (_COLUMN_PLATEAU if compressed else _BEAM_PLATEAU) ** 2
    return [mode for mode in modes if mode.factor < highest]


def _automatic(sources: Sources, wanted: Imperfection) -> list[Choice]:
    symmetry = wanted.symmetry or sources.shell.symmetry
    bows = list(_bows(sources, wanted, symmetry))
    local = list(_waves(sources, wanted, "local", symmetry))
    distortional = list(_waves(sources, wanted, "distortional", symmetry))
    if not is_open(sources.shell.section):
        lowest = min((one.factor or 0.0 for one in local), default=np.inf)
        local += [one for one in distortional if (one.factor or 0.0) < _COMPETING * lowest]
    if sources.curved and not sources.member.pressure:
        lopsided = not (bows or sources.governing.loading.reference.moment)
        dents = [sources.dent(wanted, name, lopsided=lopsided) for name in get_args(Dent)]
        dents = [one for one in dents if sources.fits(one.pattern, symmetry)]
        local = dents if _is_round(sources) else dents + local
    distortional = distortional if distortion_that_matters(sources) else []
    if not local or _beyond_strips(sources) or _in_few_waves(local[0], distortional, bows):
        local, distortional = _with_eigenmodes(sources, wanted, symmetry, local, distortional)
    elif distortional and _shaped_by_the_ends(sources, distortional[0]):
        _, distortional = _with_eigenmodes(sources, wanted, symmetry, local, distortional)
    found = (local, distortional, _chords(sources, wanted, symmetry), bows)
    return [_distinct(sources, choice) for choice in found if choice]


def _chords(sources: Sources, wanted: Imperfection, symmetry: SymmetryOption) -> Choice:
    """Return the bows of a built-up member's parts, if they are slender between the fasteners."""
    member = sources.member
    if not member.fasteners:
        return []
    radius = least_radius(member.section)
    euler = np.pi * np.sqrt(member.material.elastic_modulus / member.f_y) * radius
    if longest_bay(member.fasteners, member.length) < _COLUMN_PLATEAU * euler:
        return []
    bows = sources.chord_bows(wanted)
    return [bows] * sources.fits(bows.pattern, symmetry)


def _in_few_waves(local: Component, *others: Choice) -> bool:
    """Whether so few local half-waves fit that it matters where the deepest meets other shapes."""
    return local.signed and local.origin.source == "strip" and any(others)


def _shaped_by_the_ends(sources: Sources, waves: Component) -> bool:
    """Whether so few half-waves fit between rigid plates that the strips misjudge their shape."""
    member = sources.member
    few = member.length < 2.5 * (waves.origin.half_wavelength or 0.0)
    return few and member.uniform_ends in ("pinned", "fixed")


def _is_round(sources: Sources) -> bool:
    """Whether the section is a round tube, to which its modes do less harm than dents."""
    wall = sources.curved
    return bool(
        wall and np.ptp(wall.radii) < 1e-3 * wall.scale and not sources.shell.section.folds.size
    )


def _beyond_strips(sources: Sources) -> bool:
    """Whether the member may buckle in a way that a prism under normal stress alone does not."""
    member, section = sources.member, sources.shell.section
    if (
        member.holes
        or member.fasteners
        or member.pressure
        or patch_zones(member)
        or (member.far_section and not sources.curved)
    ):
        return True
    if sources.curved and not _is_round(sources):
        return True
    if member.uniform_ends:  # fixed ends hold a Z or an angle against its skew bending
        skew = bool(properties(member.section).i_yz and member.loading.reference.moment)
        return skew and member.uniform_ends == "fixed"
    found = diagrams(member, min(sources.governing.factor, 1e12))
    shears, torque = np.column_stack([found.shear_y, found.shear_z]), np.abs(found.torque).max()
    shear = shears[np.linalg.norm(shears, axis=1).argmax()]
    along = unit(sources.shell.whole.ring.chords) @ unit(shear + 1e-12)
    stress = np.linalg.norm(shear) / (sources.shell.whole.ring.side_areas @ along**2)
    if not is_open(section):
        stress += torque / (np.ptp(section.nodes, axis=0).prod() * section.thicknesses.min())
    b, t = member.widest
    critical = SHEAR_BUCKLING * member.material.elastic_modulus * (t / b) ** 2
    return bool(
        stress > _SHEARED * min(member.f_y / np.sqrt(3.0), np.inf if sources.curved else critical)
    )


def _waves(
    sources: Sources, wanted: Imperfection, kind: Kind, symmetry: SymmetryOption
) -> Iterator[Component]:
    """Yield the strip modes of each class; if their half-waves are few, with other counts too."""
    strips, length, (at_midspan, at_plane) = sources.strips, sources.member.length, cuts(symmetry)
    if strips is None or sources.member.far_section or (kind != "local" and sources.curved):
        return
    modes: list[StripMode] = []
    classes: list[Symmetry | None] = ["symmetric"] if at_plane else strips.symmetries
    for name in classes:
        best = strips.fitting(length, kind, name, at_midspan) if strips.lowest(kind, name) else None
        if best is None:
            continue
        count = round(length / best.half_wavelength)
        counts = [count | 1] if count >= MANY_WAVES else range(1, MANY_WAVES + 1, 1 + at_midspan)
        near = (strips.at(length / n, kind, name) for n in counts)
        kept = [m for m in near if m and m.load_factor < _NEIGHBOURING * best.load_factor]
        modes += kept[-2:] + [best] * (count < MANY_WAVES or not kept)
    modes.sort(key=lambda mode: round(mode.load_factor, 6))
    for mode in modes:
        if mode.load_factor < _COMPETING * modes[0].load_factor:
            yield sources.strip_mode(wanted, mode, symmetry, _FADING)


def _with_eigenmodes(
    sources: Sources,
    wanted: Imperfection,
    symmetry: SymmetryOption,
    local: Choice,
    distortional: Choice,
) -> tuple[Choice, Choice]:
    """Add the shell's own lowest modes: those of shear, of a patch load, and round a hole."""
    modes = [m for m in sources.finder(symmetry).first(_EIGENMODES) if m.kind != "global"]
    found, apart = [], _COMPETING if local and local[0].signed else _APART
    for choice in (local, distortional):
        own = [
            m
            for m in modes
            if (m.kind == "distortional" and bool(distortional)) == (choice is distortional)
        ]
        lowest = min([one.factor or np.inf for one in choice] + [m.factor for m in own], default=0)
        near = [m for m in own if m.factor < min(_COMPETING * lowest, apart * own[0].factor)]
        more = [sources.shell_mode(wanted, mode, symmetry) for mode in near[:_MOST_EIGENMODES]]
        found.append(sorted(choice + more, key=lambda one: one.factor or 0.0))
    return found[0], found[1]


def _bows(sources: Sources, wanted: Imperfection, symmetry: SymmetryOption) -> Iterator[Component]:
    """Yield the member modes that compete, and the plain bows that they may leave out."""
    member, modes = sources.member, bows_that_matter(sources, sources.member_modes_within(symmetry))
    found = [
        sources.member_mode(wanted, mode)
        for mode in modes
        if mode.factor
        < modes[0].factor
        * (_GLOBAL_COMPETING if mode.half_waves <= modes[0].half_waves else _NEIGHBOURING)
    ]
    # Of two equal roots the vertical one comes first, since it keeps the plane of symmetry.
    plane = against_plane(member) is None
    found.sort(
        key=lambda one: (
            f"{one.factor:9.3e}" != f"{modes[0].factor:9.3e}",
            not (plane and sources.fits(one.pattern, "section")),
        )
    )
    yield from found
    growing, directions = sources.governing.loading.reference, []
    if found and growing.moment and growing.axial_force > 0.0:
        directions.append(-np.array([growing.moment_z, growing.moment_y]) / growing.moment)
    if found and len(unbraced_lengths(member, "y")) > 1:
        directions.append(np.array([1.0, 0.0]))
    plain = (sources.bow(wanted, direction) for direction in directions)
    yield from (one for one in plain if sources.fits(one.pattern, symmetry))


def _listed(sources: Sources, wanted: Imperfection) -> Component:
    symmetry = wanted.symmetry or sources.shell.symmetry
    found: Component | None
    if wanted.scan:
        return sources.measured(wanted, wanted.scan)
    if wanted.mode == "bow":
        found = sources.bow(wanted, np.eye(2)[int(wanted.direction == "z")])
    elif wanted.mode in get_args(Dent):
        found = sources.dent(wanted, cast(Dent, wanted.mode))
    else:
        found = _mode(sources, wanted, cast(Kind | int, wanted.mode), symmetry)
    if found is None:
        raise AnalysisError(
            f'With symmetry = "{symmetry}" and this load, the member has no buckling mode for '
            f"imperfection.mode = {wanted.mode!r}; choose another mode."
        )
    if found.origin.source == "formula" and not sources.fits(found.pattern, symmetry):
        raise AnalysisError(
            f"The imperfection {wanted.mode!r} is not symmetric about the cuts of symmetry = "
            f'"{symmetry}"; run the whole member, with --whole.'
        )
    return found


def _mode(
    sources: Sources, wanted: Imperfection, kind: Kind | int, symmetry: SymmetryOption
) -> Component | None:
    """Strips and beam theory stand in where the shell has many other modes below the one sought."""
    member, strips, (at_midspan, at_plane) = sources.member, sources.strips, cuts(symmetry)
    if isinstance(kind, int):
        modes = sources.finder(symmetry).first(kind)[kind - 1 :]
        return sources.shell_mode(wanted, modes[0], symmetry) if modes else None
    if wanted.source == "shell" and (mode := sources.finder(symmetry).lowest(kind)):
        return sources.shell_mode(wanted, mode, symmetry)
    if kind == "global" and (wanted.source == "shell" or not member.uniform_ends):
        lowest = next(sources.member_modes_within(symmetry), None)
        return sources.member_mode(wanted, lowest) if lowest else None
    if strips is None:
        return None
    if kind == "global":
        span = member.length * (0.5 if member.uniform_ends == "fixed" else 1.0)
        strip = strips.at(span, kind, "symmetric" if at_plane else None)
    else:
        strip = strips.fitting(member.length, kind, "symmetric" if at_plane else None, at_midspan)
    return sources.strip_mode(wanted, strip, symmetry) if strip else None


def _competitors(
    sources: Sources, wanted: Imperfection, used: Component, listed: Sequence[Imperfection]
) -> Iterator[Component]:
    """Yield the next eigenmodes, the lowest symmetric one, and the other kinds of its family."""
    symmetry = wanted.symmetry or sources.shell.symmetry
    if used.kind == "global" and used.factor:
        yield from _bows(sources, wanted, symmetry)
    if used.kind == "local" and sources.curved and wanted.at is None:
        dents = (sources.dent(wanted, name) for name in get_args(Dent))
        yield from (one for one in dents if sources.fits(one.pattern, symmetry))
    if used.factor is None or used.kind == "global":
        return
    for mode in sources.finder(symmetry).first(3):
        if mode.kind == used.kind and mode.factor < _NEIGHBOURING * used.factor:
            yield sources.shell_mode(wanted, mode, symmetry)
    kinds = [
        (kind, symmetry)
        for kind in get_args(Kind)[:2]
        if kind not in (used.kind, *(one.mode for one in listed))
    ]
    if against_plane(sources.member) is None:
        kinds.insert(0, (used.kind, cut_by(cuts(sources.shell.symmetry)[0], True)))
    for kind, cut in kinds:
        other = _mode(sources, replace(wanted, symmetry=cut), kind, cut)
        if other and (other.factor or 0.0) < _COMPETING * used.factor:
            yield other


def _distinct(sources: Sources, components: Iterable[Component]) -> Choice:
    """Drop each pattern that repeats an earlier one. Dents are alike, but differ in depth."""
    kept: Choice = []
    for one in components:
        dent = one.origin.shape in get_args(Dent)
        if not any(
            one.origin.shape == other.origin.shape if dent else sources.alike(one, other)
            for other in kept
        ):
            kept.append(one)
    return kept
