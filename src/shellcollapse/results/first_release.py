"""The Member of a result that version 0.1.0 stored without one.

This reads the case as that version wrote it, and does not follow later changes to case files.
"""

import math
from collections.abc import Iterator
from functools import partial

from shellcollapse import materials
from shellcollapse.members.holes import Hole
from shellcollapse.members.layout import with_fillet_walls
from shellcollapse.members.member import Member, plain_ends
from shellcollapse.results.run import CaseTables
from shellcollapse.sections.actions import Actions, to_first_yield
from shellcollapse.sections.geometry import Section


def member_of(case: CaseTables, section: Section) -> Member:
    steel, load, length = dict(case["material"]), case["load"], case["member"]["length"]
    curve, f_y, grade = steel.pop("curve"), steel.pop("yield_strength"), steel.pop("grade", None)
    degrees = {"y": 0.0, "z": 90.0}.get(load["axis"], load["axis"])
    turn = math.radians(degrees + 180.0 * (load["sense"] == "negative"))
    growing = Actions(0.0, round(math.cos(turn), 15) + 0.0, round(math.sin(turn), 15) + 0.0)
    if load["type"] == "compression" or "eccentricity" in load:
        growing = Actions(1.0) + load.get("eccentricity", 0.0) * growing
    make = materials.measured if curve == "table" else partial(getattr(materials, curve), f_y)
    return Member(
        section,
        make(**steel),
        f_y,
        length,
        plain_ends(case["member"]["ends"], growing),
        to_first_yield(section, f_y, growing, load.get("axial_force", 0.0)),
        tuple(_holes(case, with_fillet_walls(section))),
        rounded=curve == "ramberg_osgood",
        grade=grade,
    )


def _holes(case: CaseTables, section: Section) -> Iterator[Hole]:
    for row in case.get("hole", ()):
        middle, count = row.get("x", 0.5 * case["member"]["length"]), row["count"]
        length, width = (row.get(key) or row["diameter"] for key in ("length", "width"))
        for i, wall in enumerate(section.walls):
            if not wall.sweep and str(row["wall"]).strip().lower() in (wall.role, str(i + 1)):
                for k in range(count):
                    x = middle + (k - 0.5 * (count - 1)) * row.get("spacing", 0.0)
                    yield Hole(i, x, length, width, row["offset"], "diameter" in row)
