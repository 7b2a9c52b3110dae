"""The tables that a study file has besides those of a case."""

import math
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from shellcollapse._arrays import Floats
from shellcollapse.cases.fields import Count, Number, Table, Word
from shellcollapse.cases.shell_tables import File
from shellcollapse.errors import InputError, KeyedError

MOST_CASES = 100_000
_PARAMETERS = {"low", "high", "mean", "deviation", "distribution"}
_RANGE = {"from", "to", "step"}


class Distribution(Table):
    distribution: Annotated[Literal["uniform", "log_uniform", "normal", "lognormal"], Word] = (
        "uniform"
    )
    low: Number | None = Field(None, description="of uniform and log_uniform")
    high: Number | None = None
    mean: Number | None = Field(None, description="of normal and lognormal; of the value itself")
    deviation: Annotated[Number, Field(gt=0.0)] | None = Field(None, description="standard")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        needed = ("low", "high") if self.distribution.endswith("uniform") else ("mean", "deviation")
        if {key for key, value in self if value is not None} != {"distribution", *needed}:
            raise InputError(f"is {self.distribution}, so give {needed[0]} and {needed[1]} alone")
        first, second = self._parameters()
        if needed[0] == "low" and not first < second:
            raise KeyedError("high", "must be above low")
        if self.distribution.startswith("log") and not first > 0.0:
            raise KeyedError(needed[0], f"must be above 0 for {self.distribution}")
        return self

    def _parameters(self) -> list[float]:
        return [x for x in (self.low, self.high, self.mean, self.deviation) if x is not None]

    def quantiles(self, shares: Floats) -> Floats:
        from scipy.special import ndtri

        a, b = self._parameters()
        if self.distribution.endswith("uniform"):
            return a + (b - a) * shares if self.distribution == "uniform" else a * (b / a) ** shares
        if self.distribution == "normal":
            return np.asarray(a + b * ndtri(shares))
        variance = math.log1p((b / a) ** 2)
        return np.asarray(a * np.exp(math.sqrt(variance) * ndtri(shares) - 0.5 * variance))


class Settings(Table):
    table: File | None = Field(None, description="CSV or xlsx: a row a case, a column a key")
    samples: Annotated[Count, Field(ge=1, le=MOST_CASES)] | None = Field(
        None, description="of [sample]"
    )
    method: Annotated[Literal["latin_hypercube", "random"], Word] = "latin_hypercube"
    seed: Count = Field(0, ge=0)
    frames: Annotated[Literal["none", "peak", "all"], Word] = Field(
        "peak", description="deformed shapes to keep; peak keeps the last step too"
    )
    time_limit: Annotated[Number, Field(gt=0.0, le=1e6)] | None = Field(
        None, description="seconds a case"
    )


class Figure(Table):
    name: str = Field(pattern=r"^[\w-]{1,60}$", description="of the PNG file")
    reference: Annotated[Literal["elastic", "plastic"], Word] = "elastic"
    critical: Annotated[
        Literal[
            "lowest", "local", "local_symmetric", "local_antisymmetric", "distortional", "global"
        ],
        Word,
    ] = "lowest"
    group: list[str] = Field([], description="columns whose values tell the markers apart")


def _dotted(table: Any, leaves: set[str]) -> Any:
    """Flatten section.angle = ..., which TOML reads as nested tables unless it is quoted."""
    if not isinstance(table, dict):
        return table
    flat: dict[str, Any] = {}
    for key, value in table.items():
        if isinstance(value, dict) and value and not set(value) & leaves:
            flat |= {f"{key}.{inner}": leaf for inner, leaf in _dotted(value, leaves).items()}
        else:
            flat[key] = value
    return flat


def _values(given: Any) -> Any:
    """Expand {from, to, step}, both ends included."""
    if isinstance(given, dict) and set(given) == _RANGE:
        start, stop, step = (given[key] for key in ("from", "to", "step"))
        numbers = all(type(x) in (int, float) and abs(x) < 1e30 for x in (start, stop, step))
        if not (numbers and step and 0 <= (stop - start) / step < MOST_CASES):
            raise InputError(f"must step from one number to another in under {MOST_CASES:,} steps")
        return [round(start + k * step, 10) for k in range(int((stop - start) / step + 1e-9) + 1)]
    if not isinstance(given, list) or not given:
        raise InputError("must be a list such as [8, 14, 20], or {from = 8, to = 20, step = 2}")
    return given


class StudyTables(Table):
    study: Settings = Field(default_factory=Settings)
    cases: list[Annotated[dict[str, Any], BeforeValidator(lambda t: _dotted(t, set()))]] = Field([])
    vary: Annotated[
        dict[str, Annotated[list[Any], BeforeValidator(_values)]],
        BeforeValidator(lambda t: _dotted(t, _RANGE)),
    ] = Field({})
    sample: Annotated[
        dict[str, Distribution], BeforeValidator(lambda t: _dotted(t, _PARAMETERS))
    ] = Field({})
    figure: list[Figure] = Field([], max_length=50)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if bool(self.sample) != bool(self.study.samples):
            raise KeyedError(
                "study.samples", "and a [sample] table go together; give both or neither"
            )
        names = [figure.name.lower() for figure in self.figure]
        for number, name in enumerate(names):
            if name in names[:number]:
                raise KeyedError(f"figure.{number}.name", "is that of an earlier figure; change it")
        if self.cases and self.study.table:
            raise KeyedError("study.table", "and [[cases]] both list cases; keep one of them")
        return self
