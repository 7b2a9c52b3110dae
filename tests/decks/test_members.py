"""Decks of members with forks, forces and restraints."""

import shutil
from dataclasses import fields, replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from benchmarks.peers.agreement import CASES, elastic_ratios, job_of
from shellcollapse import fem
from shellcollapse.decks import abaqus, calculix
from shellcollapse.errors import InputError
from shellcollapse.modelling.shell_member import ShellMember


def read(lines, keyword):
    """Return the cells of the data lines under each keyword line that starts with the text."""
    found, rows = {}, []
    for line in lines:
        if line.startswith(keyword):
            rows = found.setdefault(line, [])
        elif line.startswith("*"):
            rows = []
        else:
            rows.append([cell.strip() for cell in line.split(",")])
    return found


def equations(lines):
    cells = [float(cell) for row in read(lines, "*EQUATION")["*EQUATION"] for cell in row]
    while cells:
        end = 1 + 3 * int(cells[0])
        terms, cells = np.reshape(cells[1:end], (-1, 3)), cells[end:]
        yield terms[:, 0].astype(int) - 1, terms[:, 1].astype(int) - 1, terms[:, 2]


def test_a_new_part_of_a_model_must_be_written_or_refused():
    written = {"mesh", "shells", "supports", "loads", "rigid_bodies", "thickness_points"}
    written |= {"contact"}
    ours_alone = {"drilling_weight", "element", "strain"}
    assert {field.name for field in fields(fem.Model)} == written | ours_alone


def test_a_part_that_no_deck_holds_is_refused(monkeypatch):
    job, build = job_of(CASES["tension"], 2), ShellMember.imperfect_model
    driven = [fem.Prescribed("start_fork", "ux", 1.0)]
    monkeypatch.setattr(
        ShellMember, "imperfect_model", lambda *given: replace(build(*given), supports=driven)
    )
    with pytest.raises(InputError, match="Prescribed"):
        list(abaqus.deck(job, ""))


def test_a_force_keeps_its_height_however_far_the_section_turns():
    job = job_of(CASES["top_force"], 2)
    lines = list(abaqus.deck(job, ""))
    points = np.array(read(lines, "*NODE")["*NODE"], dtype=float)[:, 1:]
    moves = Rotation.from_rotvec([0.9, -0.3, 0.4]).apply(points) - points + [3.0, 4.0, 5.0]
    tips = [int(cell) - 1 for cell in read(lines, "*NSET")["*NSET, NSET=FORCE_1_TIPS"][0]]
    own = [one for one in equations(lines) if np.isin(one[0], tips).any()]
    assert len(own) == 6
    for nodes, freedoms, weights in own:
        assert weights[1:] @ moves[nodes[1:], freedoms[1:]] == pytest.approx(0.0, abs=1e-5)
    assert read(lines, "*CLOAD") == {"*CLOAD": [["FORCE_1", "3", "-50000"]]}
    assert points[job.bodies["force_1"]] == pytest.approx([1000, 0, 96], abs=1.5)  # imperfect


def test_the_abaqus_deck_holds_a_line_load_and_the_sheeting():
    job = job_of(CASES["purlin"], 2)
    lines = list(abaqus.deck(job, ""))
    loads = np.array(read(lines, "*CLOAD")["*CLOAD"], dtype=float)
    assert loads[loads[:, 1] == 3, 2].sum() == pytest.approx(5 * 1500)
    assert loads[loads[:, 1] == 2, 2].sum() == pytest.approx(0.0, abs=1e-6)
    first = [nodes[0] for nodes, _, _ in equations(lines)]
    stiffness = {
        int(node) - 1: float(read(lines, "*SPRING")[f"*SPRING, {key.split()[-1]}"][1][0])
        for key, rows in read(lines, "*ELEMENT, TYPE=SPRING1").items()
        for _, node in rows
    }
    assert sorted(first) == sorted(stiffness)
    points = np.array(read(lines, "*NODE")["*NODE"], dtype=float)[:, 1:]
    twist = np.cross([1.0, 0.0, 0.0], points)
    soft = sum(
        stiffness[nodes[0]] * (weights[1:] @ twist[nodes[1:], freedoms[1:]]) ** 2
        for nodes, freedoms, weights in equations(lines)
        if stiffness[nodes[0]] < 1e6
    )
    at_forks = np.diff(job.shell.prism.stations)[[0, -1]].mean()  # which hold the twist themselves
    # The imperfection moves the flange's edges.
    assert soft == pytest.approx(1000 * (1500 - at_forks), rel=0.002)


def test_a_pressure_on_the_outside_pushes_inwards():
    job = job_of(CASES["pressure"], 2)
    mesh, [rows] = job.model.mesh, read(abaqus.deck(job, ""), "*DLOAD").values()
    for name, _, value in rows:
        members = mesh.elements(name.lower())
        pushes = float(value) * mesh.directors()[members][..., 1:]
        outwards = mesh.points[mesh.quads[members]][..., 1:] / 99
        assert (pushes * outwards).sum(axis=2) == pytest.approx(-1.0, abs=0.05)


def test_calculix_cannot_end_a_transverse_load_at_a_shortening():
    changes = {"load.axial_force_grows": True, "analysis.max_shortening": 2}
    with pytest.raises(InputError, match="max_shortening = 2 cannot"):
        list(calculix.deck(job_of(CASES["held_force"], 2, changes), ""))


@pytest.mark.skipif(not shutil.which("ccx"), reason="needs CalculiX: apt install calculix-ccx")
@pytest.mark.parametrize("name", ["half", "two_spans", "bearings"])
def test_calculix_finds_our_stiffness_and_critical_load(name):
    stiffness, critical = elastic_ratios(job_of(CASES[name], 4))
    assert stiffness == pytest.approx(1.0, abs=0.01)
    # Two kinds of element on a coarse mesh. A lost load height would be off by far more.
    assert critical == pytest.approx(1.0, abs=0.04)


def test_a_built_up_members_decks_hold_its_fasteners_and_contact():
    case = {
        "section": {
            "shape": "channel",
            "depth": 80,
            "width": 40,
            "thickness": 2,
            "back_to_back": True,
        },
        "material": {"yield_strength": 355},
        "member": {"length": 400},
        "load": {"type": "compression"},
        "fastener": {"x": 200, "across": 1, "stiffness": 5000},
        "imperfection": {"mode": "bow", "direction": "y", "amplitude": 1},
    }
    job = job_of(case, 4)
    theirs, ours = list(calculix.deck(job, "")), list(abaqus.deck(job, ""))
    assert "*CONTACT INCLUSIONS, ALL EXTERIOR" in ours
    assert theirs[theirs.index("*SURFACE, NAME=SLAVE_1, TYPE=ELEMENT") + 1].endswith("SPOS")
    assert "SLAVE_1, MASTER_1" in theirs
    assert sum(line.startswith("*SPRING, ELSET=SPRINGS") for line in theirs) >= 2
    assert not any(
        line.startswith("*CONTACT") for line in abaqus.deck(job_of(CASES["tension"], 2), "")
    )
