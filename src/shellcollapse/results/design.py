"""What the design methods found."""

from collections.abc import Mapping
from dataclasses import dataclass

from shellcollapse.results.codec import Inline, Omitted
from shellcollapse.results.measures import Measure


@dataclass(frozen=True)
class Working:
    """A line of a method's working."""

    symbol: str
    value: float | str
    unit: str
    clause: str
    meaning: str


@dataclass(frozen=True, kw_only=True)
class Prediction:
    """The loads at which a method's check reaches one, or the reason why it gives none."""

    label: str
    moment: Omitted[float] = None
    axial_force: Omitted[float] = None
    working: tuple[Working, ...]
    notes: tuple[str, ...]
    reason: str | None

    def strength(self, measure: Measure) -> float | None:
        found: float | None = getattr(self, measure.name)
        return found


@dataclass(frozen=True)
class Overview:
    """`critical_factors` are on first yield, by kind of mode."""

    ec3_class: int | None
    slenderness: float | None
    critical_factors: Mapping[str, float | None]


@dataclass(frozen=True)
class Compared:
    """`ratio` is the prediction over the shell's peak."""

    prediction: Inline[Prediction]
    ratio: float | None


@dataclass(frozen=True)
class Comparison:
    overview: Inline[Overview]
    methods: Mapping[str, Compared]
