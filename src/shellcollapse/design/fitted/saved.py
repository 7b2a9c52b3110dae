"""A fitted curve in a file, with all that is needed to apply it."""

import json
from pathlib import Path

from pydantic import BaseModel, ConfigDict, PositiveFloat, ValidationError

from shellcollapse._text import read_text
from shellcollapse.design.fitted.basis import Assumed, Scope, Statistics
from shellcollapse.design.fitted.curves import FAMILIES, FittedCurve
from shellcollapse.errors import InputError

FORMAT_VERSION = 1
_MOST_BYTES = 2**20
_REMEDY = "give a curve file that `shellcollapse calibrate --out` wrote"


class SavedCurve(BaseModel):
    """`unsafe_allowed` is None for a mean fit."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    format_version: int = FORMAT_VERSION
    title: str
    curve: FittedCurve
    unsafe_allowed: float | None
    slenderness_range: tuple[PositiveFloat, PositiveFloat]
    scope: Scope
    statistics: Statistics
    assumed: Assumed
    warnings: tuple[str, ...]

    @property
    def kind(self) -> str:
        if self.unsafe_allowed is None:
            return "mean fit"
        return f"{100 * self.unsafe_allowed:g}% bound" if self.unsafe_allowed else "safe bound"

    @property
    def label(self) -> str:
        return f"{FAMILIES[self.curve.family].label}, {self.kind}"

    @property
    def heading(self) -> str:
        low, high = self.slenderness_range
        return f"{self.label}, valid for {low:.3f} <= lambda <= {high:.3f}"

    def save(self, path: str | Path) -> None:
        Path(path).write_text(self.model_dump_json(indent=2) + "\n", encoding="utf-8")


def load_curve(path: str | Path) -> SavedCurve:
    """Return the curve in a file that a calibration wrote."""
    text = read_text(Path(path), _MOST_BYTES)
    try:
        data = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError(f"{path} is not JSON; {_REMEDY}") from None
    if not isinstance(data, dict) or not {"curve", "format_version"} <= data.keys():
        raise InputError(f"{path} holds no curve; {_REMEDY}, such as winter.json")
    if data["format_version"] != FORMAT_VERSION:
        raise InputError(
            f"{path} has format_version = {data['format_version']!r}, and this version reads "
            f"{FORMAT_VERSION}; update shellcollapse, or calibrate again"
        )
    try:
        return SavedCurve.model_validate(data)
    except ValidationError as error:
        first = error.errors()[0]
        key, value = ".".join(map(str, first["loc"])), first["input"]
        shown = key if isinstance(value, dict) else f"{key} = {value!r}"
        problem = first["msg"].removeprefix("Value error, ")
        raise InputError(f"{path}: {shown}: {problem}; {_REMEDY}") from None
