"""What a design method is asked, and what it answers."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, Any, Literal, get_args

from shellcollapse.errors import InputError, require_positive, suggest
from shellcollapse.sections.actions import Actions

if TYPE_CHECKING:
    from shellcollapse.design.fitted.saved import SavedCurve

Curve = Literal["a0", "a", "b", "c", "d"]
Fabrication = Literal["hot_rolled", "welded", "cold_formed"]
Family = Literal["carbon", "austenitic", "duplex", "ferritic"]
Source = Literal["classical", "beam", "shell"]


class OutOfScope(Exception):
    """A method does not cover this section or load. The message is the reason."""


@dataclass(frozen=True)
class Options:
    """The choices that the codes leave to the designer; docs/design.md explains each."""

    gamma_m0: float = 1.0
    gamma_m1: float = 1.0
    phi_c: float = 1.0
    phi_b: float = 1.0
    iterate_widths: bool = False
    inelastic_reserve: bool = False
    fabrication: Fabrication | None = None
    buckling_curve: Curve | None = None
    lateral_torsional_curve: Curve | None = None
    curve: "SavedCurve | None" = field(default=None, hash=False)
    buckling_length_y: float | None = None
    buckling_length_z: float | None = None
    buckling_length_twist: float | None = None
    c_b: float | None = None
    critical_loads: Source = "classical"
    eta: float = 1.0
    phi_v: float = 1.0
    phi_w: float = 1.0
    flanges_fastened: bool = False
    steel_family: Family | None = None
    shell_factor: float | None = None  # of the shell model's lowest global mode

    @property
    def buckling_lengths(self) -> tuple[float | None, float | None, float | None]:
        return self.buckling_length_y, self.buckling_length_z, self.buckling_length_twist

    @property
    def gives_lengths(self) -> bool:
        return any(self.buckling_lengths) or self.c_b is not None

    def __post_init__(self) -> None:
        require_positive(
            gamma_m0=self.gamma_m0, gamma_m1=self.gamma_m1, phi_c=self.phi_c, phi_b=self.phi_b
        )
        numbers = ("buckling_length_y", "buckling_length_z", "buckling_length_twist", "c_b")
        given = {
            key: getattr(self, key) for key in (*numbers, "eta", "phi_v", "phi_w", "shell_factor")
        }
        require_positive(**{key: value for key, value in given.items() if value is not None})
        if self.gives_lengths and self.critical_loads != "classical":
            raise InputError(
                f"critical_loads = {self.critical_loads!r} leaves no use for buckling lengths or "
                "c_b; remove one or the other"
            )
        for key, word, known in (
            ("critical_loads", self.critical_loads, get_args(Source)),
            ("steel_family", self.steel_family, get_args(Family)),
            ("fabrication", self.fabrication, get_args(Fabrication)),
            ("buckling_curve", self.buckling_curve, get_args(Curve)),
            ("lateral_torsional_curve", self.lateral_torsional_curve, get_args(Curve)),
        ):
            if word is not None and word not in known:
                raise InputError(f"{key} = {word!r} is not known; {suggest(str(word), known)}")


@dataclass(frozen=True)
class Step:
    """A line of working, in N, mm and MPa. `meaning` says in words what the symbol is."""

    symbol: str
    value: float | str
    unit: str = ""
    clause: str = ""
    meaning: str = ""


@dataclass(frozen=True)
class Resistance:
    """The actions at which a method's check reaches one, or the reason why it gives none.

    `notes` are what the user must know before relying on the number. Under transverse forces,
    `load_factor` is on them as given, `force` is their sum, and the moment is the largest.
    """

    label: str
    actions: Actions | None
    reason: str | None = None
    notes: tuple[str, ...] = ()
    working: tuple[Step, ...] = ()
    governs: str | None = None
    load_factor: float | None = None
    force: float | None = None

    def to_json(self) -> dict[str, Any]:
        values: dict[str, Any] = {"label": self.label}
        if self.actions is not None and self.actions.moment:
            values["moment"] = float(self.actions.moment)
        if self.actions is not None and self.actions.axial_force:
            values["axial_force"] = float(self.actions.axial_force)
        named = {"force": self.force, "load_factor": self.load_factor, "governs": self.governs}
        values |= {key: value for key, value in named.items() if value is not None}
        working = [asdict(step) for step in self.working]
        return values | {"working": working, "notes": list(self.notes), "reason": self.reason}


@dataclass(frozen=True)
class Overview:
    """`critical_factors` are on first yield, by kind of mode. None stands where there is none.

    `first_yield_factor` is the load factor of that first yield, unless the member is uniform.
    """

    ec3_class: int | None
    slenderness: float | None
    critical_factors: Mapping[str, float | None]
    first_yield_factor: float | None = None
