"""The imperfections of a case, and the combinations of them that are to be run."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, cast, get_args

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.errors import AnalysisError
from shellcollapse.imperfections import amplitudes, shapes
from shellcollapse.imperfections.kinds import Kind
from shellcollapse.imperfections.measured import measured_shape
from shellcollapse.imperfections.modes import Mode, ModeFinder
from shellcollapse.imperfections.wanted import Imperfection, largest_amplitude
from shellcollapse.members.symmetry import SymmetryOption, against_plane, cuts
from shellcollapse.strips.critical import Strips

_COMPETING = 1.5  # a mode of another family competes if its factor is within this ratio
_NEIGHBOURING = 1.1  # and so does the next mode of the same family
_MOST_SIGNED = 3  # imperfections whose signs are tried in every combination


@dataclass(frozen=True)
class Origin:
    """The mode that the case asked for, and where its shape was found."""

    mode: str | int
    source: str | None = None
    symmetry: SymmetryOption | None = None
    mode_number: int | None = None
    half_wavelength: float | None = None


@dataclass(frozen=True, eq=False)
class Component:
    """A shape with a largest displacement of one, its signed amplitude, and where it is from."""

    shape: Floats
    amplitude: float
    kind: str
    factor: float | None
    origin: Origin

    def scaled(self, factor: float) -> "Component":
        return replace(self, amplitude=factor * self.amplitude)


Variant = Sequence[Component]


class Imperfections:
    """Builds a case's imperfections.

    `matters` holds the kinds of mode that are low enough to lower the strength, and `curve` is the
    member's buckling curve, or None if residual stresses are modelled.
    """

    def __init__(
        self,
        wanted: Sequence[Imperfection],
        finder: ModeFinder,
        strips: Strips,
        matters: Sequence[Kind],
        curve: str | None,
    ) -> None:
        self._shell, self._strips = finder.shell, strips
        self._finders: dict[SymmetryOption, ModeFinder] = {finder.shell.symmetry: finder}
        self._matters, self._curve = matters, curve
        self._wanted = [pair for one in wanted for pair in self._build(one)]

    def variants(self, search: bool, combination: str) -> list[Variant]:
        """Return the combination that the case gives, then any others that it asks to try."""
        given = [component for _, component in self._wanted]
        found: list[Variant] = [given]
        if search:
            signs = itertools.product((1.0, -1.0), repeat=min(len(given), _MOST_SIGNED))
            found = [[*map(Component.scaled, given, some), *given[_MOST_SIGNED:]] for some in signs]
            for i, (wanted, component) in enumerate(self._wanted):
                for other, sign in itertools.product(self._competitors(wanted, component), (1, -1)):
                    found.append([*given[:i], other.scaled(sign), *given[i + 1 :]])
        if combination == "annex_c" and len(given) > 1:
            found = [
                [c.scaled(1.0 if c is leading else amplitudes.ACCOMPANYING) for c in variant]
                for variant in found
                for leading in variant
            ]
        return found

    def _build(self, wanted: Imperfection) -> Iterator[tuple[Imperfection, Component]]:
        if wanted.mode == "none" or wanted.amplitude == 0.0:
            return
        if wanted.scan:
            moves = measured_shape(self._shell, wanted.scan)
            largest = float(np.linalg.norm(moves, axis=1).max())
            amplitude = self._largest(wanted, moves / largest, wanted.amplitude or largest)
            yield (
                wanted,
                Component(moves / largest, amplitude, "measured", None, Origin("measured")),
            )
            return
        for mode in self._matters if wanted.mode == "auto" else [cast(Kind | int, wanted.mode)]:
            component = self._component(wanted, mode)
            if component is not None:
                yield wanted, component
            elif wanted.mode != "auto":
                raise AnalysisError(
                    f'With symmetry = "{wanted.symmetry}" and this load, the member has no '
                    f"buckling mode for imperfection.mode = {mode!r}; choose another mode."
                )

    def _component(self, wanted: Imperfection, mode: Kind | int) -> Component | None:
        """Strips stand in where the shell model has too many other modes below the one sought."""
        symmetry = wanted.symmetry or self._shell.symmetry
        if wanted.source == "shell":
            finder = self._finder(symmetry)
            found = (
                next(iter(finder.first(mode)[mode - 1 :]), None)
                if isinstance(mode, int)
                else finder.lowest(mode)
            )
            if found is not None:
                return self._from_shell(wanted, found, finder)
        return None if isinstance(mode, int) else self._from_strips(wanted, mode, symmetry)

    def _finder(self, symmetry: SymmetryOption) -> ModeFinder:
        if symmetry not in self._finders:
            self._finders[symmetry] = ModeFinder(replace(self._shell, symmetry=symmetry))
        return self._finders[symmetry]

    def _from_shell(self, wanted: Imperfection, mode: Mode, finder: ModeFinder) -> Component:
        shape = shapes.from_shell_mode(mode.shape, mode.kind, finder.shell, self._shell)
        origin = Origin(wanted.mode, "shell", finder.shell.symmetry, mode_number=mode.number)
        return self._sized(wanted, shape, mode.kind, mode.factor, origin)

    def _from_strips(
        self, wanted: Imperfection, kind: Kind, symmetry: SymmetryOption
    ) -> Component | None:
        shell, (at_midspan, at_plane) = self._shell, cuts(symmetry)
        if kind == "global":
            span = shell.length * (0.5 if shell.member.ends[0].type == "fixed" else 1.0)
            mode = self._strips.at(span, kind, "symmetric" if at_plane else None)
        else:
            mode = self._strips.fitting(
                shell.length, kind, "symmetric" if at_plane else None, at_midspan
            )
        if mode is None:
            return None
        origin = Origin(wanted.mode, "strip", symmetry, half_wavelength=mode.half_wavelength)
        return self._sized(
            wanted, shapes.from_strip_mode(mode, shell), kind, mode.load_factor, origin
        )

    def _sized(
        self, wanted: Imperfection, shape: Floats, kind: Kind, factor: float, origin: Origin
    ) -> Component:
        amplitude, shell = wanted.amplitude, self._shell
        if amplitude is None:
            size = (
                amplitudes.bow(shell, self._curve)
                if kind == "global"
                else amplitudes.sectional(shell, kind, shape)
            )
            amplitude = float(f"{size:.9g}") * wanted.sign
        amplitude = self._largest(wanted, shape, amplitude)
        return Component(shape, amplitude, kind, factor, origin)

    def _largest(self, wanted: Imperfection, shape: Floats, amplitude: float) -> float:
        """Return the largest displacement that goes with an amplitude measured at a point."""
        if wanted.at is None:
            return amplitude
        share = amplitudes.share_at(self._shell, shape, wanted.at, wanted.direction)
        if abs(amplitude) > share * largest_amplitude(self._shell.member):
            raise AnalysisError(
                f"The point at = {wanted.at!r} moves only {share:.2g} of the mode's largest "
                "displacement, so the imperfection would be too large; measure it elsewhere."
            )
        return amplitude / share

    def _competitors(self, wanted: Imperfection, used: Component) -> Iterator[Component]:
        """Yield the next eigenmode, the lowest symmetric one, and the other sectional kind."""
        if used.factor is None:
            return
        shell, finder = self._shell, self._finder(wanted.symmetry or self._shell.symmetry)
        kind: Any = used.kind
        neighbours = [
            self._from_shell(wanted, m, finder) for m in finder.first(3) if m.kind == kind
        ]
        others: list[Component | None] = [
            c for c in neighbours if (c.factor or 0.0) < _NEIGHBOURING * used.factor
        ]
        if against_plane(shell.member) is None:
            symmetry: SymmetryOption = "quarter" if shell.prism.cut_at_midspan else "section"
            others.append(self._component(replace(wanted, symmetry=symmetry), kind))
        present = {component.kind for _, component in self._wanted}
        if kind != "global":
            others += [self._component(wanted, k) for k in get_args(Kind)[:2] if k not in present]
        kept = [used]
        for other in others:
            if (
                other is not None
                and (other.factor or 0.0) < _COMPETING * used.factor
                and not any(_alike(other, one) for one in kept)
            ):
                kept.append(other)
                yield other


def _alike(one: Component, other: Component) -> bool:
    overlap = abs(np.vdot(one.shape, other.shape))
    return bool(overlap > 0.95 * np.linalg.norm(one.shape) * np.linalg.norm(other.shape))
