"""Steels that differ from the member's own."""

from dataclasses import dataclass

from shellcollapse.materials import Material


@dataclass(frozen=True)
class WallSteel:
    """The steel of some walls, numbered as in `Member.walls`; of the stiffeners if there are none.

    `reach` is how far it extends into the walls beside them, as that of a rolled corner does.
    """

    walls: tuple[int, ...]
    material: Material
    f_y: float
    reach: float = 0.0
