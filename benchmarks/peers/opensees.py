"""OpenSees on our mesh and imperfection: corotational ASDShellQ4 with J2 plate fibres."""

import time
from typing import Any

import numpy as np

from benchmarks.peers import PeerRun
from shellcollapse._threads import one_thread
from shellcollapse.analyses.export import export_job
from shellcollapse.api.loading import load_case
from shellcollapse.decks import cards
from shellcollapse.decks.job import Job
from shellcollapse.fem import Symmetry
from shellcollapse.fem.model import FREEDOMS

_SPOKE = 1e3  # the modulus of the end plate's beams over the steel's
_TOLERANCE = 1e-6  # on a correction's energy, as a share of a step's work at first yield


def run(case: dict[str, Any], steps: int) -> PeerRun:
    """Bend a beam by steps of the rotation that the CalculiX deck takes."""
    try:
        import openseespy.opensees as ops
    except (ImportError, RuntimeError) as error:  # it raises the second if BLAS is missing
        raise RuntimeError(
            f"OpenSees cannot load ({error}); pip install openseespy, and on Debian "
            "apt install libblas3 liblapack3"
        ) from None
    job, _ = export_job(load_case(case).request())
    _check(job)
    return _trace(ops, job, steps)


def _check(job: Job) -> None:
    member, held = job.shell, job.shell.loading.at(1.0)
    plain = job.residual_stress is None and len(member.member.material.flow_stress) == 1
    if held.axial_force or held.moment_z or not member.prism.cut_at_midspan or not plain:
        raise ValueError(
            "the OpenSees model is of a perfectly plastic beam without residual stresses, bent "
            'about y, with symmetry = "midspan" or "quarter"'
        )


@one_thread
def _trace(ops: Any, job: Job, steps: int) -> PeerRun:
    plate, moment = job.bodies["start_plate"] + 1, job.shell.loading.reference
    sign, start = float(np.sign(moment.moment_y)), time.perf_counter()
    _build(ops, job)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral")  # its tangent is not symmetric, and UmfPack is no faster
    ops.test("EnergyIncr", _TOLERANCE * moment.moment * job.motion_increment, 25)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", plate, 5, sign * job.motion_increment)
    ops.analysis("Static")
    path, iterations = [(0.0, 0.0)], 0
    for step in range(1, steps + 1):
        if ops.analyze(1):
            raise RuntimeError(f"OpenSees did not converge in step {step}; ask for fewer steps")
        iterations += 1 + ops.testIter()  # the predictor forms and factorises a tangent too
        path.append((sign * ops.nodeDisp(plate, 5), ops.getLoadFactor(1) * moment.moment))
    seconds = time.perf_counter() - start
    ops.wipe()
    return PeerRun(seconds, iterations, *np.array(path).T)


def _build(ops: Any, job: Job) -> None:
    mesh, steel = job.model.mesh, job.shell.member.material
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for node, point in enumerate(mesh.points.tolist(), start=1):
        ops.node(node, *point)
    elastic = (steel.elastic_modulus, steel.poisson_ratio)
    ops.nDMaterial("J2PlateFibre", 1, *elastic, steel.flow_stress[0], 0.0, 0.0)
    for section, (members, thickness) in enumerate(cards.walls(job).values(), start=1):
        ops.section("PlateFiber", section, 1, thickness)
        for i in members.tolist():
            corners = (mesh.quads[i] + 1).tolist()
            ops.element("ASDShellQ4", i + 1, *corners, section, "-corotational")
    held = np.zeros((len(mesh.points), 6), dtype=int)
    for support in job.model.supports:
        if isinstance(support, Symmetry):
            held[job.cuts[str(support.nodes)]] |= np.isin(FREEDOMS, support.freedoms.split())
    for node in np.flatnonzero(held.any(axis=1)).tolist():
        ops.fix(node + 1, *held[node].tolist())
    _end_plate(ops, job)


def _end_plate(ops: Any, job: Job) -> None:
    """OpenSees's rigid links are for small rotations, so the plate is stiff corotational beams."""
    plate, first = job.bodies["start_plate"] + 1, len(job.model.mesh.quads) + 1
    ops.node(plate, *map(float, job.model.rigid_bodies[0].point))
    ops.fix(plate, *(int(i in cards.supports(job)["start_plate"]) for i in range(6)))
    ops.geomTransf("Corotational", 1, 1.0, 0.0, 0.0)
    area = float(job.shell.whole.ring.areas.sum())
    modulus, inertia = _SPOKE * job.shell.member.material.elastic_modulus, area**2 / 12.0
    beam = (area, modulus, 0.5 * modulus, 2.0 * inertia, inertia, inertia, 1)
    for element, node in enumerate(job.edges["start_plate"].tolist(), start=first):
        ops.element("elasticBeamColumn", element, plate, node + 1, *beam)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(plate, *job.loads(constant=False)[plate - 1].tolist())
