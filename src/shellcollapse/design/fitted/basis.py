"""What a fitted curve rests on: the members that it stands for, and how safe it was on them."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Literal

from shellcollapse.design.aisi import s100_16_k as aisi
from shellcollapse.design.eurocode import en1990_2002 as en1990
from shellcollapse.errors import InputError, suggest

Base = Literal["elastic", "plastic"]
ModeKind = Literal[
    "lowest", "local", "distortional", "global", "local_symmetric", "local_antisymmetric"
]
LoadType = Literal["bending", "compression", "both", "transverse"]


@dataclass(frozen=True)
class Scope:
    """What the points stand for; None or empty where that is not known.

    The slenderness is sqrt(`base` strength / critical load of `mode`). `governing` lists the kinds
    of mode that were the lowest. `ranges` and `choices` hold the inputs, by their case keys.
    """

    base: Base | None = None
    mode: ModeKind | None = None
    loads: tuple[LoadType, ...] = ()
    governing: tuple[ModeKind, ...] = ()
    ranges: dict[str, tuple[float, float]] = field(default_factory=dict)
    choices: dict[str, tuple[str, ...]] = field(default_factory=dict)

    @property
    def complete(self) -> bool:
        """Whether it says enough to apply a curve to a member."""
        return bool(self.base and self.mode and self.loads)

    @property
    def slenderness(self) -> str:
        mode = f"{self.mode} critical load" if self.mode else "critical load"
        return f"sqrt({self.base or 'reference'} strength / {mode})"


@dataclass(frozen=True)
class Assumed:
    """The variabilities and targets behind the two codes' factors."""

    en_1990: en1990.Assumptions
    aisi_s100: aisi.Assumptions

    @classmethod
    def with_changes(cls, changes: Mapping[str, float]) -> "Assumed":
        tables = asdict(en1990.Assumptions()), asdict(aisi.Assumptions())
        for key, value in changes.items():
            table = next((table for table in tables if key in table), None)
            if table is None:
                raise InputError(f"{key} is not assumed; {suggest(key, tables[0] | tables[1])}")
            low, high = (0.0, 0.5) if key.startswith("v_") else (0.5, 2.0)
            low, high = (1.0, 6.0) if key.startswith("beta") else (low, high)
            if not low <= value <= high:
                raise InputError(f"{key} = {value:g} must be from {low:g} to {high:g}")
            table[key] = value
        return cls(en1990.Assumptions(**tables[0]), aisi.Assumptions(**tables[1]))


@dataclass(frozen=True)
class Statistics:
    """`mean`, `cov` and `worst` are of prediction / strength; None needs more points."""

    count: int
    mean: float
    cov: float | None
    worst: float
    worst_case: str
    share_unsafe: float
    b: float
    v_delta: float | None
    gamma_m: float | None
    phi: float | None
