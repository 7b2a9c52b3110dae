"""The [load] table."""

import math
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from shellcollapse import _units as units
from shellcollapse.cases.fields import Force, Length, Table, Word
from shellcollapse.errors import InputError, KeyedError
from shellcollapse.sections.actions import Actions, Loading, to_first_yield
from shellcollapse.sections.geometry import Section


def _axis(value: object) -> object:
    if isinstance(value, str) and value.strip().lower() in ("y", "z"):
        return value.strip().lower()
    try:
        return units.quantity(units.DEGREES)(value)
    except InputError:
        raise InputError(
            'is not an axis; give "y" (horizontal), "z" (vertical) or degrees'
        ) from None


class LoadTable(Table):
    alternatives = (("eccentricity", "axial_force"),)

    type: Annotated[Literal["bending", "compression", "both"], Word] = Field(
        description="uniform along the member"
    )
    axis: Annotated[Literal["y", "z"] | float, BeforeValidator(_axis)] = Field(
        "y", description='"y" compresses the top and "z" the side at +y; or degrees from y to z'
    )
    sense: Annotated[Literal["positive", "negative"], Word] = Field(
        "positive", description="negative compresses the other side"
    )
    eccentricity: Length | None = Field(
        None, description="for both: of the force from the centroid, towards the compressed side"
    )
    axial_force: Force | None = Field(
        None, description="for both: held while the moment grows; compression is positive"
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        given = [key for key in self.alternatives[0] if getattr(self, key) is not None]
        if self.type != "both" and given:
            raise KeyedError(given[0], f'has no effect on type = "{self.type}"; set type = "both"')
        if self.type == "both" and len(given) != 1:
            raise KeyedError("type", "needs either eccentricity or axial_force; give one of them")
        return self

    def build(self, section: Section, f_y: float) -> Loading:
        degrees = {"y": 0.0, "z": 90.0}[self.axis] if isinstance(self.axis, str) else self.axis
        turn = math.radians(degrees + (180.0 if self.sense == "negative" else 0.0))
        growing = Actions(0.0, round(math.cos(turn), 15) + 0.0, round(math.sin(turn), 15) + 0.0)
        if self.type == "compression" or self.eccentricity is not None:
            growing = Actions(1.0) + (self.eccentricity or 0.0) * growing
        return to_first_yield(section, f_y, growing, self.axial_force or 0.0)
