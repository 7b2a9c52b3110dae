"""The keywords that Abaqus and CalculiX share, within the narrower one's limits.

CalculiX reads 20 characters of a number, 16 entries of a line and 132 characters of a line.
Nodes and elements are passed in numbered from zero, and written numbered from one.
"""

import textwrap
from collections.abc import Iterable, Iterator

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.decks.job import Job
from shellcollapse.fem import Support
from shellcollapse.fem.model import freedom_index
from shellcollapse.materials import Material

Lines = Iterator[str]

_WIDTH = 128
_PER_LINE = 12
# True stress is not linear between the points of an engineering table, and rises after its last.
_FURTHER_STRAINS = (0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.6, 1.0)

TRUE_STRESS = (
    "The plastic table is true stress against logarithmic strain, converted from the engineering "
    "curve in tension. shellcollapse uses that curve in compression too, where this deck is "
    "stronger by about twice the strain."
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


def elements(quads: Ints, name: str, first: int = 0) -> Lines:
    yield f"*ELEMENT, TYPE=S4, ELSET={name}"
    yield from (row(i, *quad) for i, quad in enumerate((quads + 1).tolist(), start=first + 1))


def named_set(kind: str, name: str, members: Iterable[int]) -> Lines:
    yield f"*{kind}, {kind}={name.upper()}"
    numbers = [int(member) + 1 for member in members]
    yield from (row(*numbers[i : i + _PER_LINE]) for i in range(0, len(numbers), _PER_LINE))


def mesh(job: Job) -> Lines:
    """The imperfect mesh and the plates' reference nodes, with their sets."""
    model = job.model
    yield from nodes(np.vstack([model.mesh.points, *(body.point for body in model.rigid_bodies)]))
    yield from elements(model.mesh.quads, "WALLS")
    for name, node in job.plates.items():
        yield from named_set("NSET", name, [node])
        yield from named_set("NSET", f"{name}_edge", job.edges[name])
    for name, members in job.cuts.items():
        yield from named_set("NSET", name, members)
    for name, (members, _) in walls(job).items():
        yield from named_set("ELSET", name, members)


def walls(job: Job) -> dict[str, tuple[Ints, float]]:
    """Return each wall's elements and thickness."""
    return {
        str(wall.region).upper(): (job.model.mesh.elements(wall.region), wall.thickness)
        for wall in job.model.shells
    }


def plate_supports(job: Job) -> dict[str, list[int]]:
    """Return the held freedoms of each plate, from 0 to 5."""
    held: dict[str, set[int]] = {name: set() for name in job.plates}
    for support in job.model.supports:
        if isinstance(support, Support):
            held[str(support.nodes)].update(map(freedom_index, support.freedoms.split()))
    return {name: sorted(freedoms) for name, freedoms in held.items()}


def plate_loads(job: Job, *, growing: bool) -> Floats:
    """Return (plates, 6) forces and moments: those held, or all of them at load factor one."""
    shell = job.shell
    work = shell.end_measure(shell.loading.at(float(growing)))
    return work[-len(job.plates) :] / copies(job)


def copies(job: Job) -> int:
    """How many of the modelled part make up the member."""
    return (1 + job.shell.prism.cut_at_midspan) * (1 + job.shell.prism.cut_at_plane)


def elastic(name: str, material: Material) -> Lines:
    yield from (f"*MATERIAL, NAME={name}", "*ELASTIC")
    yield row(float(material.elastic_modulus), float(material.poisson_ratio))


def steel(material: Material) -> Lines:
    yield from elastic("STEEL", material)
    yield "*PLASTIC"
    yield from (row(*point) for point in true_curve(material).tolist())


def true_curve(material: Material) -> Floats:
    """Return rows of true stress and logarithmic plastic strain, at constant volume."""
    given = np.array(material.plastic_strain)
    plastic = np.union1d(given[given < _FURTHER_STRAINS[-1]], _FURTHER_STRAINS)
    stress = np.interp(plastic, given, material.flow_stress)
    strain = plastic + stress / material.elastic_modulus
    true_stress = stress * (1.0 + strain)
    true_plastic = np.log1p(strain) - true_stress / material.elastic_modulus
    true_plastic[0] = 0.0  # it is -1.5 (f_y / E)^2, and both solvers insist on zero
    rising = np.diff(np.maximum.accumulate(true_plastic), prepend=-1.0) > 1e-9
    return np.column_stack([true_stress, true_plastic])[rising]


def _plain(text: str) -> str:
    return "".join(c if " " <= c <= "~" else "?" for c in " ".join(text.split()))
