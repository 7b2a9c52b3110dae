"""What holds a member: its ends, further supports, and restraints."""

from dataclasses import dataclass
from typing import Literal

from shellcollapse.members.points import Point

EndType = Literal["pinned", "fixed", "fork", "free"]


@dataclass(frozen=True)
class End:
    """Pinned and fixed ends are rigid plates, which stop warping; a fork leaves it free.

    Each holds the section sideways, vertically and in twist. `turns_y` and `turns_z` say whether
    it may rotate about that axis; an end that carries a moment about one turns with it.
    `offset` is how far beyond the plate its pin lies.
    """

    type: EndType
    turns_y: bool
    turns_z: bool
    offset: float = 0.0

    @property
    def plate(self) -> bool:
        return self.type in ("pinned", "fixed")


@dataclass(frozen=True)
class Support:
    """A fork at x, or a stiff bearing of some length under the bottom wall, centred on x.

    Both rock freely about y and z, and hold their section sideways, vertically and in twist.
    """

    x: float
    type: Literal["fork", "bearing"] = "fork"
    length: float = 0.0


@dataclass(frozen=True)
class Restraint:
    """Springs at a point of the section: at each x, or per mm all along if `x` is None.

    A stiffness of infinity is rigid. `twist` acts on the wall that the point lies on, or on the
    whole section for its centroid, its shear centre and points off the walls.
    """

    x: tuple[float, ...] | None
    at: Point
    y: float = 0.0
    z: float = 0.0
    twist: float = 0.0
