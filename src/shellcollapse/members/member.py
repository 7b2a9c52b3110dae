"""The member as an engineer describes it, which every analysis reads."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from shellcollapse.materials import Material
from shellcollapse.members.holes import Hole
from shellcollapse.members.layout import with_fillet_walls
from shellcollapse.sections.actions import Actions, Loading
from shellcollapse.sections.geometry import Section

Ends = Literal["pinned", "fixed"]


@dataclass(frozen=True)
class Member:
    """A member along x, from zero to `length`, in N, mm and MPa.

    f_y      the yield strength or proof stress, for the design rules and for slenderness
    loading  the actions at its ends; load factor one brings first yield by beam theory
    rounded  whether the stress-strain curve is Ramberg and Osgood's, with no sharp yield point
    """

    section: Section
    material: Material
    f_y: float
    length: float
    ends: Ends
    loading: Loading
    holes: tuple[Hole, ...] = ()
    rounded: bool = False

    @cached_property
    def walls(self) -> Section:
        """The section as walls alone: an I's root fillets become a thicker strip of web."""
        return with_fillet_walls(self.section)

    @cached_property
    def proportional(self) -> "Member":
        """The member with any held force growing too, so that its modes include that force's."""
        held = self.loading.held != Actions()
        return replace(self, loading=Loading(self.loading.at(1.0))) if held else self
