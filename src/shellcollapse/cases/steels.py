"""From [material] and [[wall_material]] to the steels of a member's walls."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from shellcollapse.cases.material_table import SteelTable, WallMaterialTable
from shellcollapse.errors import KeyedError, blamed_on, suggest
from shellcollapse.materials import Material, fire
from shellcollapse.materials.forming import corner_strength, strengthened
from shellcollapse.members.layout import is_open, with_fillet_walls
from shellcollapse.members.member import Member
from shellcollapse.members.points import locate
from shellcollapse.members.steels import WallSteel
from shellcollapse.sections.panels import panels

_ROLLED_REACH = 2.0  # thicknesses into the flats of a rolled box, by Cruise and Gardner (2008)


def inherited(wall: Any, main: dict[str, Any]) -> Any:
    """Return a wall's table as typed, with the keys of [material] that it does not replace."""
    if not isinstance(wall, dict):
        return wall
    keys = ["elastic_modulus", "poisson_ratio"] if "curve" in wall else [*SteelTable.model_fields]
    strengths = ("grade", "yield_strength")
    if "curve" in wall or not wall.keys() & {*strengths}:
        keys += strengths
    replaced = strengths if wall.keys() & {*strengths} or wall.get("curve") == "table" else ()
    return {key: main[key] for key in keys if key in main and key not in replaced} | wall


def heated(table: SteelTable, temperature: float | None) -> tuple[Material, float]:
    """Return a steel and its yield strength, at a temperature if there is one."""
    if temperature is None:
        return table.build(), table.f_y
    elastic = {"elastic_modulus": table.elastic_modulus, "poisson_ratio": table.poisson_ratio}
    with blamed_on("material.temperature"):
        material = fire.heated(table.f_y, temperature, **elastic)
    return material, fire.reduction_factors(temperature).k_y * table.f_y


def wall_steels(tables: Sequence[WallMaterialTable], member: Member) -> Iterator[WallSteel]:
    for number, table in enumerate(tables):
        walls = _walls_named(f"wall_material.{number}.wall", table.wall, member)
        formed = str(table.wall).strip().lower() == "corner"
        yield WallSteel(walls, *heated(table, member.temperature), _reach(member) * formed)


def corner_steels(member: Member) -> Iterator[WallSteel]:
    section = member.walls
    if not section.corners.size:
        raise KeyedError(
            "material.corner_strength", "needs rounded corners; give section.inside_radius"
        )
    for wall in section.corners.tolist():
        t = section.walls[wall].thickness
        inside = max(section.widths[wall] / abs(section.sweeps[wall]) - 0.5 * t, 0.0)
        f_y = round(corner_strength(member.material, member.f_y, inside, t), 6)
        yield WallSteel(
            (wall,), strengthened(member.material, member.f_y, f_y), f_y, _reach(member)
        )


def _reach(member: Member) -> float:
    return 0.0 if is_open(member.walls) else _ROLLED_REACH * member.widest[1]


def _walls_named(key: str, name: int | str, member: Member) -> tuple[int, ...]:
    """A name or a number stands for the whole flat that its wall is part of."""
    section, drawn, wanted = (
        member.walls,
        with_fillet_walls(member.section),
        str(name).strip().lower(),
    )
    if wanted == "stiffener" and member.stiffeners:
        return ()
    found = [i for i, wall in enumerate(section.walls) if wall.role == wanted]
    if wanted.isdecimal() and 1 <= int(wanted) <= len(drawn.walls):
        found = [locate(section, drawn.points(int(wanted) - 1, np.array([0.5]))[0])[0]]
    if not found:
        roles = [
            *dict.fromkeys(wall.role for wall in section.walls),
            *["stiffener"] * bool(member.stiffeners),
        ]
        raise KeyedError(
            key, f"names no wall; give 1 to {len(drawn.walls)}, or {suggest(wanted, roles)}"
        )
    flats = [one.walls for one in panels(section) if not one.curved and {*found} & {*one.walls}]
    return tuple(sorted({*found, *(wall for walls in flats for wall in walls)}))
