"""The [design] table."""

from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from shellcollapse.cases.fields import Number, Size, Table, Word
from shellcollapse.cases.shell_tables import File
from shellcollapse.design.fitted.saved import load_curve
from shellcollapse.design.resistance import Curve, Fabrication, Family, Options, Source
from shellcollapse.errors import InputError, KeyedError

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
    buckling_length_y: Size | None = Field(None, description="about the major axis")
    buckling_length_z: Size | None = Field(None, description="about the minor axis")
    buckling_length_twist: Size | None = Field(None, description="in twist")
    c_b: Annotated[Number, Field(ge=0.3, le=5.0)] | None = Field(
        None, description="C_1 or C_b on the M_cr of those lengths; 1 by default"
    )
    critical_loads: Annotated[Source, Word] = Field(
        "classical", description="classical lets pinned ends warp; beam and shell keep their plates"
    )
    eta: Number = Field(1.0, ge=1.0, le=1.2, description="hardening in shear, of EN 1993-1-5")
    phi_v: _Reducing = Field(1.0, description="multiplies AISI strengths in shear")
    phi_w: _Reducing = Field(1.0, description="multiplies AISI strengths in web crippling")
    flanges_fastened: bool = Field(False, description="to their bearings, for AISI web crippling")
    steel_family: Annotated[Family, Word] | None = Field(
        None, description="for ec3_stainless and csm; by default from the grade"
    )
    curve: Annotated[File, AfterValidator(_readable)] | None = Field(
        None, description="a curve file from calibrate, which adds the method calibrated"
    )
    methods: (
        Annotated[list[str], Field(min_length=1), BeforeValidator(_listed), AfterValidator(_known)]
        | None
    ) = Field(None, description="the methods to work out, in place of the default ones")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        lengths = (self.buckling_length_y, self.buckling_length_z, self.buckling_length_twist)
        if self.critical_loads != "classical" and any((*lengths, self.c_b)):
            raise KeyedError(
                "critical_loads", "leaves no use for buckling lengths or c_b; remove one of them"
            )
        return self

    def options(self) -> Options:
        plain = {key: value for key, value in self if key not in ("methods", "curve")}
        return Options(**plain, curve=load_curve(self.curve) if self.curve else None)
