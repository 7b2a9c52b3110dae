"""A deck for CalculiX: S4 shells under displacement control."""

import math

import numpy as np

from shellcollapse.decks import cards
from shellcollapse.decks.calculix_ends import ARM, Ends
from shellcollapse.decks.cards import Lines, row
from shellcollapse.decks.job import Job
from shellcollapse.errors import InputError

_MOST_ROTATION = 1.0  # the deck drives the rotation's sine
_MOST_CURVE_POINTS = 200
_FOLD = np.cos(np.radians(20.0))  # where normals differ by more, CalculiX makes a rigid knot
_DIFFERENCES = (
    "CalculiX expands S4 into one layer of C3D8I bricks, with two points through the thickness. On "
    "a coarse mesh it is several per cent stronger than shellcollapse once the walls buckle. "
    "Displacement control cannot follow a snap-back: the run then jumps or stops short, and its "
    "last load is no collapse load. The end plates are the solid elements PLATES; the COLLAR "
    "elements move with them and only clamp the walls."
)


def deck(job: Job, title: str) -> Lines:
    _check(job)
    yield from cards.heading(title, [*job.remarks, _reading(job), cards.TRUE_STRESS, _DIFFERENCES])
    yield from cards.mesh(job)
    yield from cards.steel(job.shell.member.material)
    for name, (_, thickness) in cards.walls(job).items():
        yield from (f"*SHELL SECTION, ELSET={name}, MATERIAL=STEEL", row(thickness))
    yield from Ends(job).lines()
    yield from _symmetry(job)
    yield from _steps(job)


def _check(job: Job) -> None:
    if job.residual_stress is not None:
        raise InputError(
            'the CalculiX deck cannot hold residual_stress.pattern other than "none"; remove it, '
            "or use --solver abaqus"
        )
    if job.stop.motion == "rotation" and job.shell.loading.reference.axial_force:
        raise InputError(
            f"analysis.max_rotation = {job.stop.value:g} cannot end a CalculiX deck in which the "
            "force grows; give analysis.max_shortening instead, or use --solver abaqus"
        )
    if job.stop.motion == "rotation" and job.stop.value > _MOST_ROTATION:
        raise InputError(
            f"analysis.max_rotation = {job.stop.value:g} is too large for a CalculiX deck; give "
            f"at most {_MOST_ROTATION:g}, or use --solver abaqus"
        )
    points = len(cards.true_curve(job.shell.member.material))
    if points > _MOST_CURVE_POINTS:
        raise InputError(
            f"material.curve gives {points} points, and CalculiX keeps {_MOST_CURVE_POINTS}; thin "
            "out the measured curve, or use --solver abaqus"
        )


def _reading(job: Job) -> str:
    growing, held = job.shell.loading.reference, job.shell.loading.held.axial_force
    copies = cards.copies(job)
    text = "The .dat file lists the displacement vx and the force fx of the node DRIVE. "
    if not growing.axial_force:
        text += (
            f"The mean end rotation is asin(vx / {ARM:g}), and the whole member's moment is "
            f"fx * {0.5 * copies * ARM:g} * cos(rotation) in N mm."
        )
    else:
        text += (
            f"The whole member's compression is fx * {copies} in N, and vx is its shortening along "
            "the line of that force."
        )
    if growing.axial_force and growing.moment:
        text += f" That line is {growing.moment / growing.axial_force:.8g} mm from the centroid."
    if held:
        text += f" The first step applies a compression of {held:.8g} N, which is then held."
    return f"{text} The run ends at a {job.stop.motion} of {job.stop.value:.6g}."


def _symmetry(job: Job) -> Lines:
    """Away from a knot a node has two rotations only; holding a third would lock the wall."""
    mesh = job.model.mesh
    if job.cuts:
        yield "*BOUNDARY"
    if "plane" in job.cuts:
        yield from (row("PLANE", 2, 2), row("PLANE", 4, 4))
    if "midspan" in job.cuts:
        yield row("MIDSPAN", 1, 1)
        directors = mesh.directors()
        for node in job.cuts["midspan"].tolist():
            normals = directors[mesh.quads == node]
            if np.abs(normals @ normals.T).min() < _FOLD:
                yield row(node + 1, 5, 6)
            else:
                freedom = 5 if abs(normals[0, 2]) >= abs(normals[0, 1]) else 6
                yield row(node + 1, freedom, freedom)


def _steps(job: Job) -> Lines:
    held = cards.plate_loads(job, growing=False)[0, 0]
    if held:
        load = row(job.plates["start_plate"] + 1, 1, float(held))
        yield from _step(job, 0.25, ["*CLOAD", load])
    travel = ARM * math.sin(job.stop.value) if job.stop.motion == "rotation" else job.stop.value
    drive = row("DRIVE", 1, 1, travel)
    yield from _step(job, min(job.motion_increment / job.stop.value, 1.0), ["*BOUNDARY", drive])


def _step(job: Job, increment: float, loads: list[str]) -> Lines:
    yield f"*STEP, NLGEOM, INC={job.most_increments}"
    yield from ("*STATIC", row(increment, 1.0, 1e-3 * increment, increment), *loads)
    yield from ("*NODE PRINT, NSET=DRIVE", "U, RF", "*NODE FILE", "U", "*END STEP")
