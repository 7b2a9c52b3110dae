"""The parts of a case that the commands without a shell model need.

They accept a whole case file, and leave the tables that they do not use unchecked.
"""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from shellcollapse.cases.design_table import DesignTable
from shellcollapse.cases.fields import Listed, Size, Table, Word
from shellcollapse.cases.hole_table import HoleTable, build_holes
from shellcollapse.cases.load_table import LoadTable
from shellcollapse.cases.material_table import MaterialTable
from shellcollapse.cases.section_tables import AnySection
from shellcollapse.cases.study_tables import StudyTables
from shellcollapse.errors import InputError, KeyedError
from shellcollapse.materials.grades import THICKEST_WALL
from shellcollapse.members.layout import with_fillet_walls
from shellcollapse.members.member import Member, plain_ends
from shellcollapse.members.symmetry import SymmetryOption
from shellcollapse.sections.actions import Loading

_TABLES = (
    "material",
    "member",
    "load",
    "design",
    "mesh",
    "imperfection",
    "residual_stress",
    "hole",
    "analysis",
)


class MemberTable(Table):
    length: Size = Field(description="between the rigid ends")
    ends: Annotated[Literal["pinned", "fixed"], Word] = Field(
        "pinned", description="fixed ends turn only as a moment drives them"
    )
    symmetry: Annotated[SymmetryOption, Word] = Field(
        "none", description="which cuts of the member to model"
    )


class SectionCase(Table):
    title: str = Field("", max_length=200, description="shown on the pictures")
    section: AnySection

    @model_validator(mode="before")
    @classmethod
    def _without_other_tables(cls, given: Any) -> Any:
        if names := StudyTables.model_fields.keys() & given.keys():
            raise KeyedError(min(names), "belongs to a study; use the study command, or remove it")
        return {k: v for k, v in given.items() if k in cls.model_fields or k not in _TABLES}

    def require_grade_to_hold(self, material: MaterialTable) -> None:
        if material.grade and self.section.build().thicknesses.max() > THICKEST_WALL:
            raise KeyedError(
                "material.grade",
                f"holds for walls up to {THICKEST_WALL:g} mm thick; give yield_strength instead",
            )


class WithHoles(SectionCase):
    """Holes are kept, unchecked, so that no command answers as if they were not there."""

    hole: Any = ()

    def hole_notices(self, consequence: str) -> list[str]:
        return [f"the case's holes are left out; {consequence}"] if self.hole else []


class BucklingCase(SectionCase):
    material: MaterialTable
    load: LoadTable
    member: MemberTable | None = None

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        section = self.section.build()
        self.require_grade_to_hold(self.material)
        if self.member and not 0.5 <= (ratio := self.member.length / section.widths.max()) <= 1000:
            raise KeyedError(
                "member.length",
                f"is {ratio:.3g} times the widest wall, and must be 0.5 to 1000 times; give it in "
                'mm, or with its unit as in "3 m"',
            )
        try:
            self.loading()
        except InputError as error:
            raise KeyedError("load.axial_force", f"is too large: {error}") from None
        return self

    def loading(self) -> Loading:
        return self.load.build(self.section.build(), self.material.f_y)


class DesignCase(BucklingCase):
    member: MemberTable
    design: DesignTable = Field(default_factory=DesignTable)
    hole: Annotated[list[HoleTable], Listed] = Field([], max_length=200)

    @model_validator(mode="after")
    def _builds(self) -> Self:
        self.build()
        return self

    def build(self) -> Member:
        section, length = self.section.build(), self.member.length
        return Member(
            section,
            self.material.build(),
            self.material.f_y,
            length,
            plain_ends(self.member.ends, self.loading().reference),
            self.loading(),
            build_holes(self.hole, with_fillet_walls(section), length),
            rounded=self.material.curve == "ramberg_osgood",
        )
