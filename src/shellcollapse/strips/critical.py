"""The critical modes of a section: its signature curve, the minima, and the lowest of each kind."""

import functools
import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Self, get_args

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.errors import InputError, require_positive, suggest
from shellcollapse.sections.actions import Loading
from shellcollapse.sections.geometry import Section
from shellcollapse.sections.panels import canonical
from shellcollapse.strips.division import divide, strip_counts
from shellcollapse.strips.element import interpolate
from shellcollapse.strips.kinds import Classifier, Kind
from shellcollapse.strips.minima import (
    lowest_of_kind,
    lowest_point,
    plateau,
    search_lengths,
    stationary_minima,
)
from shellcollapse.strips.model import StripModel
from shellcollapse.strips.plates import facet_turns, find_plates
from shellcollapse.strips.solver import Operators, Pure, Solution, Solver
from shellcollapse.strips.symmetry import Symmetry, classes

_STEP, _STEP_IF_CURVED = 1.35, 1.12  # a curved wall has a minimum for each wave count around it
_CARRIES = 0.15  # of a mode's strain energy, for it to stand for a pure mode
_MOST_STRAIN = 0.2  # a pure distortion that needs more is one on which the load does no net work
_APART = 2.5  # a ratio of half-wavelengths beyond which two modes are not the same one
_SAME = 1e-5
_LONGEST = 1e5  # in sizes of the section: round-off would show beyond it


@dataclass(frozen=True)
class StripMode:
    """A buckling mode. Its factor is zero if the held actions alone buckle it.

    constrained  the curve has no such minimum, so that the factor is an estimate
    shape        (n, 4) on the model's nodes; the largest move in the section's plane is one
    """

    half_wavelength: float
    load_factor: float
    kind: Kind
    symmetry: Symmetry | None
    constrained: bool
    model: StripModel = field(repr=False, compare=False)
    shape: Floats = field(repr=False, compare=False)

    @property
    def stress(self) -> float:
        """The largest compression on the centre line at buckling."""
        return float((self.model.held + self.load_factor * self.model.stress).max())

    def repeats(self, other: "StripMode") -> bool:
        """Whether the two are one point of the curve, whatever their classes."""
        return (
            self.kind == other.kind
            and math.isclose(self.load_factor, other.load_factor, rel_tol=_SAME)
            and math.isclose(self.half_wavelength, other.half_wavelength, rel_tol=0.01)
        )

    def moves_at(self, points: Floats) -> Floats:
        """Return the (k, 3) amplitudes along x, y and z at (k, 2) points of the centre line.

        Those along y and z vary as sin(pi x / half_wavelength), and that along x as the cosine.
        """
        return interpolate(self.model, self.shape, np.asarray(points, dtype=float).reshape(-1, 2))


class Strips:
    """Finite strip buckling of a section under `loading.held` + factor `loading.reference`.

    Symmetry is about the vertical axis if section and load have that, else the horizontal one:
    `symmetry_axis` says which. If they have neither, no mode belongs to a class.
    """

    def __init__(
        self,
        section: Section,
        loading: Loading,
        elastic_modulus: float,
        poisson_ratio: float,
        *,
        refinement: float = 1.0,
    ) -> None:
        require_positive(elastic_modulus=elastic_modulus, refinement=refinement)
        if not 0.0 <= poisson_ratio <= 0.5:
            raise InputError(f"poisson_ratio = {poisson_ratio} must lie between 0 and 0.5")
        section = canonical(section)
        counts = strip_counts(section, refinement)
        model = divide(section, loading, elastic_modulus, poisson_ratio, counts)
        self._prepare(model, np.repeat(np.abs(section.sweeps) / counts, counts))

    @classmethod
    def of_model(cls, model: StripModel) -> Self:
        """Analyse a model that is divided already, such as one from CUFSM."""
        if model.conditions is not None:
            raise InputError(
                f"Strips would leave out the model's {', '.join(model.conditions.names)}; "
                "use run_buckle"
            )
        strips = cls.__new__(cls)
        strips._prepare(model, facet_turns(model))
        return strips

    def _prepare(
        self, model: StripModel, bends: Floats, classed_as: StripModel | None = None
    ) -> None:
        self.model, self._bends = model, bends
        self.symmetry_axis, bases = classes(classed_as or model)
        operators = Operators.of(model, find_plates(model, bends))
        self._solvers = {name: Solver(operators, basis) for name, basis in bases.items()}
        self._classifier = Classifier(operators)
        step = _STEP_IF_CURVED if self._classifier.has_curved_walls else _STEP
        self._lengths = search_lengths(model, step)
        self._modes = functools.cache(self._solve)
        self._minima = functools.cache(self._find_minima)
        self._critical = functools.cache(self._find_critical)

    @property
    def symmetries(self) -> list[Symmetry | None]:
        """The classes of mode: symmetric and antisymmetric, or None alone."""
        return list(self._solvers)

    def curve(self, half_wavelengths: Iterable[float], symmetry: Symmetry | None = None) -> Floats:
        """Return the lowest load factor at each half-wavelength; infinite if nothing buckles."""
        names, factors = self._classes(symmetry), []
        for length in map(self._checked, half_wavelengths):
            modes = [mode for name in names for mode in self._modes(name, length, 1)]
            factors.append(min((mode.factor for mode in modes), default=math.inf))
        return np.array(factors)

    def minima(self, symmetry: Symmetry | None = None) -> list[StripMode]:
        """Return the refined minima of the signature curve, or of one class's, shortest first."""
        found = [mode for name in self._classes(symmetry) for mode in self._minima(name)]
        return distinct(
            mode
            for mode in sorted(found, key=lambda mode: mode.half_wavelength)
            if mode.load_factor <= self.curve([mode.half_wavelength], symmetry)[0] * (1.0 + _SAME)
        )

    def lowest(self, kind: Kind, symmetry: Symmetry | None = None) -> StripMode | None:
        """Return the critical local or distortional mode; None if the section has no such mode.

        It is the lowest minimum of that kind. A class whose curve has none offers instead its mode
        at the half-wavelength at which the pure mode is critical, or a lower point of that kind on
        its curve.
        """
        if kind not in get_args(Pure):
            raise InputError(
                f"kind = {kind!r} has no critical half-wavelength; ask for 'local' or "
                "'distortional', or give a length to at()"
            )
        return _least(self._critical(name, kind) for name in self._classes(symmetry))

    def at(
        self, half_wavelength: float, kind: Kind | None = None, symmetry: Symmetry | None = None
    ) -> StripMode | None:
        """Return the lowest mode, or the lowest of one kind, at one half-wavelength."""
        if kind is not None and kind not in get_args(Kind):
            raise InputError(f"kind = {kind!r} is not known; {suggest(kind, get_args(Kind))}")
        length, best = self._checked(half_wavelength), None
        for count in (1, 6, 24, None):
            unsettled = False
            for name in self._classes(symmetry):
                if kind == "distortional" and not self._distorts(name):
                    continue
                modes = self._modes(name, length, count)
                found = self._first_of(name, modes, kind)
                best = _least([best, found])
                if found is None and len(modes) == count:
                    unsettled |= best is None or modes[-1].factor < best.load_factor
            if not unsettled:
                break
        return best

    def fitting(
        self, length: float, kind: Kind, symmetry: Symmetry | None = None, odd: bool = False
    ) -> StripMode | None:
        """Return the lowest mode of a kind with a whole, or an odd, number of half-waves."""
        length, step, counts = self._checked(length), 1 + odd, set()
        for name in self._classes(symmetry) if kind in get_args(Pure) else ():
            for mode in (*self._minima(name), self._critical(name, kind)):
                if mode is not None and mode.kind == kind:
                    below = 1 + step * math.floor((length / mode.half_wavelength - 1.0) / step)
                    counts |= {max(below, 1), max(below + step, 1), *[1] * mode.constrained}
        return _least(self.at(length / count, kind, symmetry) for count in sorted(counts or {1}))

    def named(self, factor: float, half_wavelength: float, shape: Floats) -> StripMode | None:
        """Return an (n, 4) shape that was found otherwise as a mode, with its kind."""
        parts = {
            name: solver.basis.T @ shape.ravel() / (solver.basis**2).sum(axis=0)
            for name, solver in self._solvers.items()
        }
        name = max(parts, key=lambda name: float(np.linalg.norm(parts[name])))
        mode = self._first_of(name, [Solution(half_wavelength, factor, 0.0, parts[name])], None)
        size = np.linalg.norm(shape[:, 1:3], axis=1).max() or np.abs(shape).max()
        return mode and replace(mode, symmetry=None, shape=shape / size)

    def _classes(self, symmetry: Symmetry | None) -> list[Symmetry | None]:
        if symmetry is not None and symmetry not in get_args(Symmetry):
            remedy = suggest(symmetry, get_args(Symmetry))
            raise InputError(f"symmetry = {symmetry!r} is not known; {remedy}")
        return [name for name in self._solvers if symmetry in (None, name)]

    def _checked(self, length: float) -> float:
        if not 1.0 / _LONGEST <= length / self._size <= _LONGEST:
            raise InputError(
                f"half_wavelength = {length:g} is out of scale with a section {self._size:.4g} "
                "across; give a positive one in the section's units"
            )
        return float(length)

    @functools.cached_property
    def _size(self) -> float:
        return self.model.size

    @functools.cached_property
    def _under_held(self) -> "Strips":
        """The same classes of mode, with the held stress as the one that grows."""
        model, strips = self.model, Strips.__new__(Strips)
        strips._prepare(
            replace(model, stress=model.held, held=0.0 * model.held), self._bends, model
        )
        return strips

    def _distorts(self, name: Symmetry | None) -> bool:
        return self._solvers[name].can_distort

    def _solve(
        self, name: Symmetry | None, length: float, count: int | None, pure: Pure | None = None
    ) -> list[Solution]:
        return self._solvers[name].modes(length, count, pure)

    def _first(self, name: Symmetry | None, pure: Pure | None, length: float) -> Solution | None:
        modes = self._modes(name, length, 1, pure) if pure else self._modes(name, length, 1)
        return modes[0] if modes else None

    def _first_of(
        self, name: Symmetry | None, modes: list[Solution], kind: Kind | None
    ) -> StripMode | None:
        names = self._classifier.kinds(self._solvers[name], modes)
        for mode, kinds in zip(modes, names, strict=True):
            if kind is None or kind in kinds:
                return self._finished(name, mode, kind or kinds[0])
        return None

    def _find_minima(self, name: Symmetry | None) -> list[StripMode]:
        lows = stationary_minima(functools.partial(self._first, name, None), self._lengths)
        found = []
        for low in lows:  # none is global: while a section keeps its shape, its curve only falls
            local = "local" in self._classifier.kinds(self._solvers[name], [low])[0]
            local |= self._classifier.has_curved_walls and not self._distorts(name)
            found.append(self._finished(name, low, "local" if local else "distortional"))
        return found

    def _find_critical(self, name: Symmetry | None, kind: Pure) -> StripMode | None:
        if self.model.held.max() > 0.0:
            alone = self._under_held._critical(name, kind)
            if alone is not None and alone.load_factor <= 1.0:
                return replace(alone, load_factor=0.0, symmetry=name, model=self.model)
        minima = [mode for mode in self._minima(name) if mode.kind == kind]
        if kind == "local" and self._classifier.has_curved_walls:
            return self._of_curved_walls(name, _least(minima))
        if minima:
            return _least([*minima, self._hidden(name, minima) if kind == "distortional" else None])
        mode = self._through_pure_mode(name, kind) or self._plateau(name, kind)
        return self._estimate(name, kind, mode)

    def _of_curved_walls(self, name: Symmetry | None, least: StripMode | None) -> StripMode | None:
        """They have no pure local mode, and their flattening in bending may have no minimum."""
        modes = (self._first_of(name, self._modes(name, at, 1), "local") for at in self._lengths)
        lowest = _least(modes)
        lowest = lowest and replace(lowest, constrained=True)
        return _least([least, lowest, self._estimate(name, "local", None)])

    def _hidden(self, name: Symmetry | None, minima: list[StripMode]) -> StripMode | None:
        """A distortional minimum may be of another mode than the one that the curve hides."""
        mode = self._through_pure_mode(name, "distortional")
        if mode is None or any(
            1.0 / _APART < mode.half_wavelength / other.half_wavelength < _APART for other in minima
        ):
            return None
        return self._estimate(name, "distortional", mode)

    def _estimate(
        self, name: Symmetry | None, kind: Pure, mode: Solution | None
    ) -> StripMode | None:
        """A pure mode cannot couple with flexure, which takes the real one on down the curve."""

        def kind_of(point: Solution) -> Kind:
            return self._classifier.kinds(self._solvers[name], [point])[0][0]

        can = self._classifier.has_curved_walls if kind == "local" else self._distorts(name)
        flattens = can and self.model.closed
        if mode or flattens:
            curve = functools.partial(self._first, name, None)
            mode = lowest_of_kind(curve, self._lengths, kind_of, kind, mode)
        return None if mode is None else replace(self._finished(name, mode, kind), constrained=True)

    def _through_pure_mode(self, name: Symmetry | None, kind: Pure) -> Solution | None:
        """Return the lowest real mode that carries the pure one, at that one's critical length."""
        pure = lowest_point(functools.partial(self._first, name, kind), self._lengths[::2])
        if pure is None or pure.factor == 0.0:
            return pure
        strain = pure.factor * self.model.stress.max() / self.model.materials[:, 0].max()
        if kind == "distortional" and strain > _MOST_STRAIN:
            return None
        modes, overlap = self._modes(name, pure.half_wavelength, 6), self._solvers[name].overlap
        return next((mode for mode in modes if overlap(mode, pure) > _CARRIES), pure)

    def _plateau(self, name: Symmetry | None, kind: Pure) -> Solution | None:
        """The twist of an outstand, and the flattening of a tube, may never turn upwards."""
        if kind == "local":
            return plateau(functools.partial(self._first, name, kind), self._lengths[::2])
        longest = self._modes(name, self._lengths[-1], 1)
        if not self.model.closed or not self._first_of(name, longest, kind):
            return None
        return plateau(functools.partial(self._first, name, None), self._lengths)

    def _finished(self, name: Symmetry | None, mode: Solution, kind: Kind) -> StripMode:
        shape = (self._solvers[name].basis @ mode.vector).reshape(-1, 4)
        moves = shape[:, 1:3].ravel()
        size = np.linalg.norm(shape[:, 1:3], axis=1).max() or np.abs(shape).max()
        leading = moves[np.argmax(np.abs(moves) >= 0.99 * np.abs(moves).max())]
        shape /= math.copysign(size, leading)
        return StripMode(
            float(mode.half_wavelength), mode.factor, kind, name, False, self.model, shape
        )


def distinct(modes: Iterable[StripMode | None]) -> list[StripMode]:
    """Drop each mode that repeats an earlier one, as the two classes of a round tube do."""
    kept: list[StripMode] = []
    for mode in filter(None, modes):
        if not any(map(mode.repeats, kept)):
            kept.append(mode)
    return kept


def _least(modes: Iterable[StripMode | None]) -> StripMode | None:
    """Return the lowest; of two that differ by round-off, the first."""
    best = None
    for mode in filter(None, modes):
        if best is None or mode.load_factor < best.load_factor * (1.0 - _SAME):
            best = mode
    return best
