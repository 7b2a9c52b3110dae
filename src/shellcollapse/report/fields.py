"""What a member can be coloured by. Every colour map is perceptually uniform."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.errors import InputError, suggest
from shellcollapse.results.result import Frame
from shellcollapse.results.units import Units

_FACES = {"outer": "outer face", "middle": "mid-surface", "inner": "inner face"}


@dataclass(frozen=True)
class Field:
    """`name` is that of a frame's array; a vector at the nodes is shown by its length."""

    name: str
    quantity: str
    unit: str = ""
    colours: str = "viridis"
    signed: bool = False
    units: Units = Units.si

    def in_units(self, units: Units) -> "Field":
        return replace(self, units=units)

    @property
    def label(self) -> str:
        return self.units.axis(self.quantity, self.unit) if self.unit else self.quantity

    @property
    def at_nodes(self) -> bool:
        return self.name == "displacement"

    def of(self, frame: Frame) -> Floats:
        size = self.units.size(self.unit)
        if self.at_nodes:
            return np.asarray(np.linalg.norm(frame.point_data[self.name], axis=1) / size)
        return np.asarray(frame.cell_data[self.name] / size)

    def limits(self, frames: Iterable[Frame]) -> tuple[float, float]:
        """Return the ends of a colour scale that holds every value, and is centred if signed."""
        top = max(float(np.abs(self.of(frame)).max()) for frame in frames) or 1e-3
        return -top if self.signed else 0.0, top


FIELDS = {
    field.name: field
    for field in (
        Field("displacement", "Displacement", "mm"),
        *(
            Field(f"von_mises_{k}", f"von Mises stress, {face}", "MPa")
            for k, face in _FACES.items()
        ),
        *(
            Field(
                f"longitudinal_stress_{k}", f"Longitudinal stress, {face}", "MPa", "coolwarm", True
            )
            for k, face in _FACES.items()
        ),
        Field("plastic_strain", "Equivalent plastic strain", colours="magma_r"),
    )
}
DEFAULT_FIELD = "von_mises_outer"


def field_named(name: str) -> Field:
    if name not in FIELDS:
        raise InputError(f"field = {name!r} is not known; {suggest(str(name), FIELDS)}")
    return FIELDS[name]
