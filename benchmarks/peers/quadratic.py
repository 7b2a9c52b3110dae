"""An exported CalculiX deck with S8R in place of S4, which is CalculiX's best shell.

Mid-side nodes lie on the imperfect surface. Where a plate, a fork or a spread force holds both ends
of an element's side, that side stays straight. So this suits whole members that are loaded and held
only at their ends and stiffeners.
"""

from collections.abc import Iterable
from itertools import product

import numpy as np

from shellcollapse._arrays import Flags, Floats, Ints
from shellcollapse.decks import calculix, cards
from shellcollapse.decks.cards import Lines, row
from shellcollapse.decks.job import Job
from shellcollapse.fem.constraints import find_nodes

Block = tuple[str, list[str]]  # a keyword line and its data lines

_SOLID = 1000.0  # mm: the size of a tetrahedron that stands for a spring


def deck(job: Job, layers: int) -> Lines:
    """Each layer has two integration points through its thickness."""
    if job.cuts or job.shell.member.restraints or job.pressures:
        raise ValueError("the S8R deck is of a whole member without restraints or pressure")
    blocks = _blocks(calculix.deck(job, "Peer run"))
    nodes = [line.split(",") for key, data in blocks if key == "*NODE" for line in data]
    points = np.array(sorted(nodes, key=lambda cells: int(cells[0])), dtype=float)[:, 1:]
    if layers > 1:
        blocks, points = _solid_springs(blocks, points)
    middles: dict[tuple[int, int], int] = {}
    blocks = [_raised(b, middles, len(points), layers) for b in blocks if b[0] != "*NODE"]
    yield from cards.nodes(points)
    yield from _middle_nodes(job, points, middles)
    blocks.insert(_first_step(blocks), ("*EQUATION", list(_straight_sides(job, middles))))
    for key, data in blocks:
        yield from (key, *data)


def _blocks(lines: Iterable[str]) -> list[Block]:
    """Leave out the comments, and the output of whole fields."""
    found: list[Block] = []
    for line in lines:
        if not line.startswith("*"):
            found[-1][1].append(line)
        elif not line.startswith("**"):
            found.append((line, []))
    return [block for block in found if block[0] != "*NODE FILE"]


def _solid_springs(blocks: list[Block], points: Floats) -> tuple[list[Block], Floats]:
    """CalculiX 2.20 takes no spring beside layers, so each becomes a tetrahedron.

    Its apex lies along x from a base that is fixed, or that moves with the spring's other node.
    """
    points, found, holds, links = points.copy(), list[Block](), list[str](), list[str]()
    for key, data in blocks:
        name = key.partition("ELSET=")[2]
        if "TYPE=SPRING" in key:
            solids = []
            for number, apex, *other in ([int(x) for x in line.split(",")] for line in data):
                points[apex - 1, 0], base = _SOLID, len(points) + np.arange(1, 4)
                points = np.vstack([points, np.diag([0.0, _SOLID, _SOLID])])
                solids.append(row(number, base[0], apex, *base[1:]))
                holds += [row(node, 2 if other else 1, 3) for node in base]
                for node, leader in product(base, other):
                    links += cards.equation([(node - 1, 0, -1.0), (leader - 1, 0, 1.0)])
            found.append((f"*ELEMENT, TYPE=C3D4, ELSET={name}", solids))
        elif key.startswith("*SPRING"):
            found.append((f"*MATERIAL, NAME={name}", []))
            found.append(("*ELASTIC", [row(6.0 * float(data[1]) / _SOLID, 0.0)]))
            found.append((f"*SOLID SECTION, ELSET={name}, MATERIAL={name}", []))
        else:
            found.append((key, data))
    steps = _first_step(found)
    return [*found[:steps], ("*BOUNDARY", holds), ("*EQUATION", links), *found[steps:]], points


def _first_step(blocks: list[Block]) -> int:
    return next(i for i, (key, _) in enumerate(blocks) if key.startswith("*STEP"))


def _raised(block: Block, middles: dict[tuple[int, int], int], first: int, layers: int) -> Block:
    key, data = block
    if key.startswith("*SHELL SECTION") and layers > 1:
        *head, material = key.split(", ")
        layer = row(float(data[0]) / layers, "", material.removeprefix("MATERIAL="))
        return row(*head, "COMPOSITE"), [layer] * layers
    if "TYPE=S4," not in key:
        return block
    raised = []
    for line in data:
        corners = [int(cell) - 1 for cell in line.split(",")[1:]]
        sides = [(min(pair), max(pair)) for pair in zip(corners, np.roll(corners, -1), strict=True)]
        added = [middles.setdefault(side, first + len(middles)) + 1 for side in sides]
        raised.append(row(line, *added))
    return key.replace("S4,", "S8R,"), raised


def _middle_nodes(job: Job, points: Floats, middles: dict[tuple[int, int], int]) -> Lines:
    sides, perfect = np.array(list(middles)), job.shell.mesh.points
    places, free = points[sides].mean(axis=1), ~_held_straight(job, sides)
    centres = perfect[sides[free]].mean(axis=1)
    places[free] = centres + job.imperfection(centres)
    return cards.nodes(places, len(points))


def _held_straight(job: Job, sides: Ints) -> Flags:
    """Flag the sides of a collar, and those whose two ends belong to one body."""
    held = sides.max(axis=1) >= len(job.model.mesh.points)
    for body in job.model.rigid_bodies:
        held |= np.isin(sides, find_nodes(job.model, body.nodes)).all(axis=1)
    return np.asarray(held)


def _straight_sides(job: Job, middles: dict[tuple[int, int], int]) -> Lines:
    sides = np.array(list(middles))
    for a, b in sides[_held_straight(job, sides)].tolist():
        for i in range(3):
            yield from cards.equation([(middles[a, b], i, -1.0), (a, i, 0.5), (b, i, 0.5)])
