"""What a design method is asked, and what it answers."""

from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, Any, Literal, get_args

from shellcollapse.errors import InputError, require_positive, suggest
from shellcollapse.members.member import Member
from shellcollapse.sections.actions import Actions, Loading, to_first_yield
from shellcollapse.sections.geometry import Section

if TYPE_CHECKING:
    from shellcollapse.design.calibration.saved import SavedCurve

Curve = Literal["a0", "a", "b", "c", "d"]
Fabrication = Literal["hot_rolled", "welded", "cold_formed"]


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

    def __post_init__(self) -> None:
        require_positive(
            gamma_m0=self.gamma_m0, gamma_m1=self.gamma_m1, phi_c=self.phi_c, phi_b=self.phi_b
        )
        for key, word, known in (
            ("fabrication", self.fabrication, get_args(Fabrication)),
            ("buckling_curve", self.buckling_curve, get_args(Curve)),
            ("lateral_torsional_curve", self.lateral_torsional_curve, get_args(Curve)),
        ):
            if word is not None and word not in known:
                raise InputError(f"{key} = {word!r} is not known; {suggest(str(word), known)}")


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
    options: Options = Options()
    has_holes: bool = False

    @classmethod
    def of(cls, member: Member, options: Options) -> "Problem":
        return cls(
            member.section,
            member.f_y,
            member.material.elastic_modulus,
            member.material.poisson_ratio,
            member.length,
            member.uniform_ends or "pinned",
            member.loading,
            options,
            bool(member.holes),
        )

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

    `notes` are what the user must know before relying on the number.
    """

    label: str
    actions: Actions | None
    reason: str | None = None
    notes: tuple[str, ...] = ()
    working: tuple[Step, ...] = ()

    def to_json(self) -> dict[str, Any]:
        values: dict[str, Any] = {"label": self.label}
        if self.actions is not None and self.actions.moment:
            values["moment"] = float(self.actions.moment)
        if self.actions is not None and self.actions.axial_force:
            values["axial_force"] = float(self.actions.axial_force)
        working = [asdict(step) for step in self.working]
        return values | {"working": working, "notes": list(self.notes), "reason": self.reason}
