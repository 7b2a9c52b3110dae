"""The [design] table."""

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from shellcollapse.cases.fields import Number, Table, Word
from shellcollapse.cases.shell_tables import File
from shellcollapse.design.fitted.saved import load_curve
from shellcollapse.design.resistance import Curve, Fabrication, Options
from shellcollapse.errors import InputError

_Partial = Annotated[Number, Field(ge=1.0, le=3.0)]
_Reducing = Annotated[Number, Field(ge=0.3, le=1.0)]


def _listed(value: object) -> object:
    return value.split(",") if isinstance(value, str) else value


def _known(names: list[str]) -> list[str]:
    from shellcollapse.design.methods import checked_names

    return checked_names(names)


def _readable(file: str) -> str:
    try:
        load_curve(file)
    except InputError as error:
        raise InputError(f"cannot be used: {error}") from None
    return file


class DesignTable(Table):
    gamma_m0: _Partial = Field(1.0, description="divides Eurocode resistances of sections")
    gamma_m1: _Partial = Field(1.0, description="divides Eurocode buckling resistances")
    phi_c: _Reducing = Field(1.0, description="multiplies DSM strengths in compression")
    phi_b: _Reducing = Field(1.0, description="multiplies DSM strengths in bending")
    iterate_widths: bool = Field(False, description="iterate the effective section")
    inelastic_reserve: bool = Field(False, description="let DSM beams pass first yield")
    fabrication: Annotated[Fabrication, Word] | None = Field(
        None, description="sets the Eurocode's buckling curves; by default from the shape"
    )
    buckling_curve: Annotated[Curve, Word] | None = Field(
        None, description="for flexural and torsional buckling, in place of the Eurocode's"
    )
    lateral_torsional_curve: Annotated[Curve, Word] | None = Field(
        None, description="for lateral-torsional buckling, in place of the Eurocode's"
    )
    curve: Annotated[File, AfterValidator(_readable)] | None = Field(
        None, description="a curve file from calibrate, which adds the method calibrated"
    )
    methods: (
        Annotated[list[str], Field(min_length=1), BeforeValidator(_listed), AfterValidator(_known)]
        | None
    ) = Field(None, description="the methods to work out, in place of the default ones")

    def options(self) -> Options:
        plain = {key: value for key, value in self if key not in ("methods", "curve")}
        return Options(**plain, curve=load_curve(self.curve) if self.curve else None)
