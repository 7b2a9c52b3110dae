"""The keywords that Abaqus and CalculiX share, within the narrower one's limits.

CalculiX reads 20 characters of a number, 16 entries of a line and 132 characters of a line.
Nodes and elements are passed in numbered from zero, and written numbered from one.
"""

import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.decks.job import Job
from shellcollapse.materials import Material
from shellcollapse.materials.curves import true_curve

Lines = Iterator[str]
Term = tuple[int, int, float]  # node and freedom, from zero, and coefficient

_WIDTH = 128
_PER_LINE = 12

TRUE_STRESS = (
    "The plastic table is true stress against logarithmic strain, as shellcollapse uses it with "
    "finite strain. A perfectly plastic steel has a constant true stress."
)


def row(*fields: float | str) -> str:
    return ", ".join(f"{x + 0.0:.12g}" if isinstance(x, float) else str(x) for x in fields)


def heading(title: str, paragraphs: Iterable[str]) -> Lines:
    """The title stays one line of plain ASCII, so that none of it can be read as a keyword."""
    line = _plain(title)
    yield "** " + (line if len(line) <= _WIDTH else line[: _WIDTH - 3] + "...")
    for paragraph in paragraphs:
        yield "**"
        yield from ("** " + line for line in textwrap.wrap(_plain(paragraph), 96))


def nodes(points: Floats, first: int = 0) -> Lines:
    yield "*NODE"
    yield from (row(i, *point) for i, point in enumerate(points.tolist(), start=first + 1))


def elements(kind: str, name: str, members: Iterable[Iterable[int]], first: int = 0) -> Lines:
    yield f"*ELEMENT, TYPE={kind}, ELSET={name}"
    for number, corners in enumerate(members, start=first + 1):
        yield row(number, *(node + 1 for node in corners))


class Numbers:
    """Numbers the nodes and elements that a deck adds after those of `mesh`."""

    def __init__(self, job: Job) -> None:
        self._nodes, self._elements = len(job.held), len(job.model.mesh.quads)

    def nodes(self, points: Floats) -> tuple[Ints, Lines]:
        first, self._nodes = self._nodes, self._nodes + len(points)
        return np.arange(first, self._nodes), nodes(points, first)

    def elements(self, kind: str, name: str, members: Sequence[Iterable[int]]) -> Lines:
        first, self._elements = self._elements, self._elements + len(members)
        return elements(kind, name, members, first)


def merged(terms: Iterable[Term]) -> list[Term]:
    sums: defaultdict[tuple[int, int], float] = defaultdict(float)
    for node, freedom, coefficient in terms:
        sums[node, freedom] += coefficient
    return [(*key, value) for key, value in sums.items() if abs(value) > 1e-12]


def equation(terms: Iterable[Term]) -> Lines:
    """The terms sum to zero, and the first one's freedom is eliminated."""
    kept = [row(node + 1, freedom + 1, value) for node, freedom, value in merged(terms)]
    yield str(len(kept))
    yield from (row(*kept[i : i + 3]) for i in range(0, len(kept), 3))


def named_set(kind: str, name: str, members: Iterable[int]) -> Lines:
    yield f"*{kind}, {kind}={name.upper()}"
    numbers = [int(member) + 1 for member in members]
    yield from (row(*numbers[i : i + _PER_LINE]) for i in range(0, len(numbers), _PER_LINE))


def mesh(job: Job) -> Lines:
    """The imperfect mesh and the bodies' reference nodes, with their sets."""
    model = job.model
    yield from nodes(np.vstack([model.mesh.points, *(body.point for body in model.rigid_bodies)]))
    yield from elements("S4", "WALLS", model.mesh.quads.tolist())
    for name, node in job.bodies.items():
        yield from named_set("NSET", name, [node])
    for name, members in job.edges.items():
        yield from named_set("NSET", f"{name}_edge", members)
    for name, members in job.cuts.items():
        yield from named_set("NSET", name, members)
    for name, (members, _) in walls(job).items():
        yield from named_set("ELSET", name, members)


def walls(job: Job) -> dict[str, tuple[Ints, float]]:
    """Return the elements and thickness of each wall and stiffener."""
    return {
        str(wall.region).upper(): (job.model.mesh.elements(wall.region), wall.thickness)
        for wall in job.model.shells
    }


def supports(job: Job) -> dict[str, list[int]]:
    """Return the held freedoms of each body, from 0 to 5."""
    return {name: np.flatnonzero(job.held[node]).tolist() for name, node in job.bodies.items()}


def pressures(job: Job, factor: float) -> Lines:
    """Both solvers take a shell's pressure as positive along its normal."""
    if job.pressures:
        yield "*DLOAD"
    for load in job.pressures:
        yield row((load.region or "walls").upper(), "P", -factor * load.pressure)


def elastic(name: str, material: Material) -> Lines:
    yield from (f"*MATERIAL, NAME={name}", "*ELASTIC")
    yield row(float(material.elastic_modulus), float(material.poisson_ratio))


def steel(material: Material) -> Lines:
    yield from elastic("STEEL", material)
    yield "*PLASTIC"
    yield from (row(*point) for point in true_curve(material).tolist())


def _plain(text: str) -> str:
    return "".join(c if " " <= c <= "~" else "?" for c in " ".join(text.split()))
