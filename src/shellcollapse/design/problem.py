"""A short way to describe a member to the design methods from Python."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from shellcollapse.design import methods
from shellcollapse.design.checks import HOLES
from shellcollapse.design.resistance import Options, Resistance
from shellcollapse.errors import InputError, require_positive
from shellcollapse.materials import Material
from shellcollapse.members.member import Member, plain_ends
from shellcollapse.sections.actions import Actions, Loading, to_first_yield
from shellcollapse.sections.geometry import Section

if TYPE_CHECKING:
    from shellcollapse.strips.critical import Strips

_USUAL = Options()


@dataclass(frozen=True)
class Problem:
    """A prismatic member in uniform load.

    Pinned ends are forks. Fixed ends stop rotation and warping, except in the plane of an
    applied moment, where they turn with it.
    """

    section: Section
    f_y: float
    elastic_modulus: float
    poisson_ratio: float
    length: float
    ends: Literal["pinned", "fixed"]
    loading: Loading
    options: Options = _USUAL
    has_holes: bool = False

    @property
    def member(self) -> Member:
        """The member that it describes, less any holes, of which it does not say enough."""
        steel = Material(self.elastic_modulus, self.poisson_ratio, (0.0,), (self.f_y,))
        ends = plain_ends(self.ends, self.loading.reference)
        return Member(self.section, steel, self.f_y, self.length, ends, self.loading)

    def __post_init__(self) -> None:
        require_positive(f_y=self.f_y, elastic_modulus=self.elastic_modulus, length=self.length)
        if not 0.0 <= self.poisson_ratio <= 0.5:
            raise InputError(f"poisson_ratio = {self.poisson_ratio} must lie between 0 and 0.5")
        if self.ends not in ("pinned", "fixed"):
            raise InputError(f'ends = {self.ends!r} is not known; give "pinned" or "fixed"')
        self._require_first_yield()

    def _require_first_yield(self) -> None:
        """The rules read P_y and M_el from the loading."""
        growing, held = self.loading.reference, self.loading.held
        remedy = "make it with to_first_yield(section, f_y, actions)"
        if held.moment or growing == Actions():
            raise InputError(
                f"loading must have an action that grows, and no held moment; {remedy}"
            )
        if held.axial_force * growing.axial_force < 0.0:  # the rules take one sign throughout
            raise InputError(
                "loading has an axial force that grows against the held one; hold none"
            )
        wanted = to_first_yield(self.section, self.f_y, growing, held.axial_force).reference
        ratio = (abs(growing.axial_force) + growing.moment) / (
            abs(wanted.axial_force) + wanted.moment
        )
        if not abs(ratio - 1.0) < 1e-6:
            raise InputError(f"loading is {ratio:.4g} times first yield, and must be 1; {remedy}")


def resistances(
    problem: Problem, names: Iterable[str] | None = None, strips: "Strips | None" = None
) -> dict[str, Resistance]:
    """Return the named methods' answers, or the default ones', and a saved curve's if there is one.

    `strips` spares a second analysis of the problem's own section and loading.
    """
    if problem.has_holes:
        chosen = methods.chosen(problem.options, names)
        return {name: Resistance(method.label, None, HOLES) for name, method in chosen.items()}
    return methods.resistances(problem.member, problem.options, names, strips)
