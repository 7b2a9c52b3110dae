"""What a run found. Everything is for the whole member, in N, mm, MPa and radians."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.errors import InputError
from shellcollapse.results.codec import from_json, to_json
from shellcollapse.results.first_release import member_of
from shellcollapse.results.measures import State
from shellcollapse.results.run import RunRecord
from shellcollapse.sections.geometry import Section


@dataclass(frozen=True, eq=False)
class Frame:
    """The modelled part of the member, with fields at its nodes and on its elements."""

    points: Floats
    quads: Ints
    point_data: Mapping[str, Any] = field(default_factory=dict)
    cell_data: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """`summary` is the content of result.json, and `path` holds the columns of path.csv.

    `frames` are deformed shapes by step. `shapes` is the perfect mesh, with the imperfection and
    the lowest buckling modes as fields. `record` is the summary as typed values.
    """

    summary: dict[str, Any]
    path: Mapping[str, Floats]
    frames: Mapping[int, Frame]
    shapes: Frame | None

    @cached_property
    def record(self) -> RunRecord:
        return read_record(self.summary, "result.json")

    def __repr__(self) -> str:
        return f"Result(status={self.status!r}, peak={self.peak}, warnings={self.warnings})"

    @property
    def status(self) -> str:
        """Either "collapsed", or why no peak was established."""
        return str(self.summary["status"])

    @property
    def peak(self) -> Mapping[str, float] | None:
        """`moment`, `axial_force`, `rotation` and `shortening` at the peak, if there is one."""
        peak: Mapping[str, float] | None = self.summary["peak"]
        return peak

    @property
    def warnings(self) -> Sequence[str]:
        """What may make the strength wrong."""
        return list(self.summary["warnings"])

    @property
    def notes(self) -> Sequence[str]:
        """What is worth knowing, but leaves the strength as it is."""
        return list(self.summary.get("notes", ()))


def read_record(summary: Mapping[str, Any], origin: object) -> RunRecord:
    try:
        if "member" not in summary:
            section = from_json(Section, summary["section"]["geometry"])
            summary = {**summary, "member": to_json(member_of(summary["case"], section))}
        return from_json(RunRecord, summary)
    except (KeyError, TypeError, ValueError, InputError) as error:
        raise InputError(f"{origin} is damaged ({error!r}); restore it, or run again") from None


def shown_in(result: Result, units: str | None) -> Result:
    """Return the result to be shown in "si" or "us" units; None keeps those of its case."""
    if units is None:
        return result
    case = {**result.summary["case"], "display_units": str(units)}
    return replace(result, summary=result.summary | {"case": case})


def state_at(result: Result, step: int) -> State:
    row = {name: column[step] for name, column in result.path.items()}
    return from_json(State, {**row, "step": step})


def as_columns(rows: Sequence[Mapping[str, float]], names: Sequence[str]) -> dict[str, Floats]:
    return {name: np.array([row[name] for row in rows], dtype=float) for name in names}


def flattened(tables: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Yield a case's values under the dotted keys by which a study sets them."""
    for key, value in tables.items():
        if isinstance(value, list) and not prefix:
            numbered = {str(number): one for number, one in enumerate(value, start=1)}
            value = value[0] if len(value) == 1 else numbered
        if isinstance(value, Mapping):
            yield from flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value
