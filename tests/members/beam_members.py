"""Members for the tests of beam theory."""

import math
from dataclasses import replace

from shellcollapse.materials.curves import elastic
from shellcollapse.members.forces import Force
from shellcollapse.members.member import Member
from shellcollapse.members.supports import End, Restraint, Support
from shellcollapse.sections import shapes
from shellcollapse.sections.actions import Actions, Loading

E, G, F_Y, L = 210_000.0, 210_000.0 / 2.6, 355.0, 6000.0
RIGID = math.inf
FORK, PINNED = End("fork", True, True), End("pinned", True, True)
FIXED, FREE = End("fixed", False, False), End("free", True, True)
I_BEAM = shapes.i_section(300, 150, 8, 11)
ZED = shapes.zed(200, 70, 2, lip=20, inside_radius=3)
CHANNEL = shapes.channel(100, 80, 4)


def member(section=I_BEAM, ends=(FORK, FORK), n=0.0, m_y=0.0, m_z=0.0, held=0.0, length=L, **parts):
    loading = Loading(Actions(n, m_y, m_z), Actions(held))
    return Member(section, elastic(E, 0.3), F_Y, length, ends, loading, **parts)


def uniform(per_length, **more):
    return (Force(per_length * L, 0.5 * L, L, **more),)


def member_of(case):
    """Build the Member of one of `benchmarks.member_references`' elastic cases."""
    sizes, load, length = dict(case["section"]), case["load"], case["member"]["length"]
    shape = {"i": shapes.i_section, "channel": shapes.channel}[sizes.pop("shape")]
    ends = {"forks": (FORK, FORK), "cantilever": (FIXED, FREE), "fixed": (FIXED, FIXED)}
    sense = -1.0 if load.get("sense") == "negative" else 1.0
    built = member(
        shape(**sizes),
        ends[case["member"]["ends"]],
        n=float(load["type"] == "compression"),
        m_y=sense * (load["type"] == "bending"),
        length=length,
        end_moment_ratio=load.get("end_moment_ratio", 1.0),
        forces=tuple(_force(one, length) for one in case.get("force", [])),
        supports=tuple(Support(one["x"]) for one in case.get("support", [])),
        restraints=tuple(map(_restraint, case.get("restraint", []))),
    )
    return replace(built, far_section=shape(**sizes | case["taper"])) if "taper" in case else built


def _force(table, length):
    if "per_length" in table:
        return Force(table["per_length"] * length, 0.5 * length, length, table["at"])
    return Force(table["value"], table["x"], table.get("length", 0.0), table["at"])


def _restraint(table):
    springs = {k: RIGID if table[k] == "rigid" else table[k] for k in ("y", "twist") if k in table}
    return Restraint((table["x"],) if "x" in table else None, table["at"], **springs)
