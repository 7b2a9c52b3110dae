"""The strengths that a curve is fitted to, and what they are strengths of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.design.fitted.basis import Scope
from shellcollapse.errors import InputError


@dataclass(frozen=True)
class LeftOut:
    name: str
    reason: str


@dataclass(frozen=True)
class Sample:
    """`ratio` and the `predictions` are over the reference strength; a prediction may be NaN."""

    slenderness: Floats
    ratio: Floats
    names: Sequence[str] = ()
    groups: Sequence[str] = ()
    predictions: Mapping[str, Floats] = field(default_factory=dict)
    scope: Scope = field(default_factory=Scope)
    title: str = ""
    group_title: str = ""
    left_out: Sequence[LeftOut] = ()
    warnings: Sequence[str] = ()

    def __post_init__(self) -> None:
        for key in ("slenderness", "ratio"):
            values = np.asarray(getattr(self, key), dtype=float)
            if values.ndim != 1 or not values.size or not np.all((values > 0) & (values < np.inf)):
                raise InputError(f"{key} must be a list of finite numbers above zero")
            object.__setattr__(self, key, values)
        count = self.ratio.size
        if not len(self.names):
            object.__setattr__(self, "names", [f"point {n + 1}" for n in range(count)])
        object.__setattr__(self, "groups", [str(group) for group in self.groups])
        columns = (self.slenderness, self.names, self.groups or self.names)
        if any(len(column) != count for column in (*columns, *self.predictions.values())):
            raise InputError(f"there are {count} ratios; give as many of everything else")

    def group_names(self) -> list[str]:
        """Return each group once: in rising order if they are numbers, else as they come."""
        found = list(dict.fromkeys(self.groups))
        try:
            return sorted(found, key=float)
        except ValueError:
            return found
