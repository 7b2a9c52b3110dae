"""A deck for Abaqus/Standard: S4 shells between rigid plates, and a Riks step."""

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.decks import cards
from shellcollapse.decks.cards import Lines, row
from shellcollapse.decks.job import Job
from shellcollapse.materials.curves import von_mises

_SYMMETRY = {"midspan": "XSYMM", "plane": "YSYMM"}
_DIFFERENCES = (
    "Abaqus's S4 is a finite-strain element, and averages normals that are within 20 degrees; "
    "shellcollapse's MITC4 has small strains and keeps each wall's own normal. Expect the two to "
    "approach each other as the mesh is refined."
)
_RESIDUAL = (
    "The first step lets the residual stresses find equilibrium, which changes the imperfection "
    "a little. shellcollapse keeps the given shape as the stressed one."
)


def deck(job: Job, title: str) -> Lines:
    notes = [_reading(job), cards.TRUE_STRESS, _DIFFERENCES]
    notes += [_RESIDUAL] * (job.residual_stress is not None)
    yield from cards.heading(title, [*job.remarks, *notes])
    yield from cards.mesh(job)
    for name in map(str.upper, job.plates):
        yield f"*RIGID BODY, REF NODE={name}, TIE NSET={name}_EDGE"
    for name, (_, thickness) in cards.walls(job).items():
        yield f"*SHELL SECTION, ELSET={name}, MATERIAL=STEEL"
        yield row(thickness, job.model.thickness_points)
    yield from cards.steel(job.shell.member.material)
    yield "*BOUNDARY"
    yield from (row(name.upper(), _SYMMETRY[name]) for name in job.cuts)
    for name, held in cards.plate_supports(job).items():
        yield from (row(name.upper(), i + 1, i + 1) for i in held)
    if job.residual_stress is not None:
        yield from _initial_state(job, job.residual_stress)
        yield from _step(job, "RESIDUAL", ["*STATIC", row(1.0, 1.0)])
    if cards.plate_loads(job, growing=False).any():
        yield from _step(job, "HELD", ["*STATIC", row(0.25, 1.0), *_loads(job, growing=False)])
    control = row(job.increment, 1.0, 1e-6 * job.increment, job.increment, "", *_finish(job))
    yield from _step(job, "COLLAPSE", ["*STATIC, RIKS", control, *_loads(job, growing=True)])


def _reading(job: Job) -> str:
    growing, held = job.shell.loading.reference, job.shell.loading.held
    node, freedom, value = _finish(job)
    shortening = "2 x U1" if job.shell.prism.cut_at_midspan else "U1"
    turn = "UR of START_PLATE"
    if "end_plate" in job.plates:
        turn = f"half of {turn} less UR of END_PLATE"
    return (
        "With LPF the load proportionality factor of the step COLLAPSE, the whole member carries "
        f"a moment of LPF x {growing.moment:.8g} N mm and a compression of "
        f"{held.axial_force:.8g} + LPF x {growing.axial_force:.8g} N. Its shortening is "
        f"{shortening} of START_PLATE, and its end rotation is {turn}. The step ends when freedom "
        f"{freedom} of node {node} passes {value:.6g}, or after {job.most_increments} increments."
    )


def _finish(job: Job) -> tuple[int, int, float]:
    """Riks watches one freedom: the first plate's slide, or the larger part of its turn."""
    node, growing = job.plates["start_plate"] + 1, job.shell.loading.reference
    if job.stop.motion == "shortening":
        return node, 1, job.stop.value / (1 + job.shell.prism.cut_at_midspan)
    axis = np.array([growing.moment_y, -growing.moment_z]) / growing.moment
    larger = int(np.argmax(np.abs(axis)))
    return node, 5 + larger, float(job.stop.value * axis[larger])


def _initial_state(job: Job, faces: Floats) -> Lines:
    """Section points count from the bottom face, and local direction 1 runs along the member."""
    pairs, groups = np.unique(faces.round(6), axis=0, return_inverse=True)
    groups = groups.ravel()
    for group in range(len(pairs)):
        yield from cards.named_set("ELSET", f"RESIDUAL_{group}", np.flatnonzero(groups == group))
    stress = np.linspace(pairs[:, 0], pairs[:, 1], job.model.thickness_points, axis=1)
    yield "*INITIAL CONDITIONS, TYPE=STRESS, SECTION POINTS"
    for group, point in np.ndindex(stress.shape[:2]):
        yield row(f"RESIDUAL_{group}", point + 1, *stress[group, point].tolist())
    hardening = np.interp(von_mises(stress), *cards.true_curve(job.shell.member.material).T)
    if hardening.any():  # a rounded curve has hardened on the way to these stresses
        yield "*INITIAL CONDITIONS, TYPE=HARDENING, SECTION POINTS"
        for (group, point), value in np.ndenumerate(hardening):
            yield row(f"RESIDUAL_{group}", point + 1, float(value))


def _loads(job: Job, *, growing: bool) -> Lines:
    yield "*CLOAD"
    for name, load in zip(job.plates, cards.plate_loads(job, growing=growing), strict=True):
        yield from (row(name.upper(), i + 1, float(load[i])) for i in np.flatnonzero(load).tolist())


def _step(job: Job, name: str, procedure: list[str]) -> Lines:
    yield f"*STEP, NAME={name}, NLGEOM=YES, INC={job.most_increments}"
    yield from procedure
    yield from ("*OUTPUT, FIELD, VARIABLE=PRESELECT", "*OUTPUT, HISTORY, VARIABLE=PRESELECT")
    for plate in job.plates:
        yield from (f"*NODE OUTPUT, NSET={plate.upper()}", "U1, UR2, UR3")
    yield "*END STEP"
