"""Choosing the imperfections and the mesh of a run, before its own path is traced."""

from dataclasses import dataclass
from functools import cached_property

from shellcollapse.analyses.collapse.preparation import sources_for
from shellcollapse.analyses.collapse.progress import Progress
from shellcollapse.analyses.collapse.searching import Tracer, worst_of
from shellcollapse.analyses.request import Request
from shellcollapse.imperfections.choices import Choice, choices
from shellcollapse.imperfections.component import Variant
from shellcollapse.imperfections.likeness import Likeness
from shellcollapse.imperfections.sources import Sources
from shellcollapse.imperfections.wanted import StressTable
from shellcollapse.members.statics import governing
from shellcollapse.members.strips import strips_of
from shellcollapse.members.symmetry import SymmetryOption, cuts
from shellcollapse.modelling import resolution
from shellcollapse.modelling.shell_member import ShellMember
from shellcollapse.sections.actions import Actions
from shellcollapse.strips.critical import Strips

_WORTH_HALVING = 800  # elements


@dataclass(frozen=True)
class Screened:
    """The worst imperfections on a coarse mesh, and where the member failed and yielded."""

    variant: Variant
    places: tuple[float, ...]
    yielded: tuple[tuple[float, float], ...]


class Plan:
    """Each part is worked out when it is first asked for.

    A run that chooses its own imperfections screens them on a coarse mesh, unless it is to search.
    """

    def __init__(self, request: Request, shell: ShellMember, progress: Progress) -> None:
        self.request, self.even, self._progress = request, shell, progress
        self.screens = request.automatic and not request.analysis.search

    @cached_property
    def strips(self) -> Strips | None:
        stressed = governing(self.request.member).loading.reference != Actions()
        return strips_of(self.request.member) if stressed else None

    @cached_property
    def coarse(self) -> Tracer:
        shell = resolution.coarser(self.even)
        return Tracer(self.request, shell, self.likeness, self._progress, screening=True)

    @cached_property
    def sources(self) -> Sources:
        modal = self.coarse.shell if self.screens else self.even
        return sources_for(self.request, self.even, modal, self.strips)

    @cached_property
    def choices(self) -> list[Choice]:
        request = self.request
        return choices(self.sources, request.imperfections, search=request.analysis.search)

    @cached_property
    def likeness(self) -> Likeness:
        residual = self.request.residual_stress
        return Likeness(
            self.even, plain=not (residual and isinstance(residual.pattern, StressTable))
        )

    @property
    def lowest_factor(self) -> float | None:
        """That of the imperfections' modes, if the run chooses them: near the shell's lowest."""
        factors = (one.factor for choice in self.choices for one in choice) if self.screens else ()
        return min(filter(None, factors), default=None)

    @cached_property
    def screened(self) -> Screened:
        tracer = self.coarse
        tracer.critical = self.lowest_factor or tracer.critical
        variant = worst_of(self.request, self.choices, self.likeness, tracer.strength)
        trace = tracer.trace_of(variant)
        places = (trace.growth.place(trace.shell.mesh),) if trace.trial().peak else ()
        return Screened(variant, places, tuple(trace.growth.yielded(trace.shell.mesh)))

    def stand_in(self, variant: Variant) -> SymmetryOption:
        """Return the part of a whole member that, on the coarse mesh, has the whole's path."""
        large = self.even.symmetry == "none" and self.even.prism.n_elements >= _WORTH_HALVING
        if not large or self.likeness.symmetry(variant) == "none":
            return "none"
        return self.coarse.trace_of(variant).lasting_symmetry

    def shell(self) -> ShellMember:
        """Return the run's own model. A default mesh is fine only where the screening failed."""
        if self.screens and self.screened.places and not self.request.mesh.elements_per_wall:
            places = self.screened.places
            if cuts(self.stand_in(self.screened.variant))[0]:
                places += tuple(self.even.length - x for x in places)
            return resolution.focused(self.even, places, self.screened.yielded)
        return self.even
