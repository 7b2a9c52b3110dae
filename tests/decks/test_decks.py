import shutil
from dataclasses import replace

import numpy as np
import pytest

import shellcollapse
from benchmarks.peers.calculix import solve
from shellcollapse.analyses.export import export_job
from shellcollapse.api.loading import load_case
from shellcollapse.decks import abaqus, calculix
from shellcollapse.errors import InputError
from shellcollapse.materials import curves
from shellcollapse.mesh import read_mesh

BOX = {
    "section": {"shape": "rhs", "depth": 204, "width": 104, "thickness": 4, "inside_radius": 0},
    "material": {"yield_strength": 300},
    "member": {"length": 400},
    "load": {"type": "bending"},
    "mesh": {"elements_per_wall": 4},
    "imperfection": [{"mode": "local", "amplitude": 0.5}],
}
AREA = 104 * 204 - 96 * 196
MODULUS = (104 * 204**3 - 96 * 196**3) / 12 / 102
WELDED = {"residual_stress.pattern": "welded"}


def job_of(changes):
    return export_job(load_case(BOX, changes).request())[0]


def blocks(lines, keyword):
    """Return the data rows under each keyword line that starts with the given text."""
    found, rows = [], []
    for line in lines:
        if line.startswith("*"):
            rows = []
            found += [rows] * line.startswith(keyword)
        else:
            rows.append([cell.strip() for cell in line.split(",")])
    return found


def test_the_abaqus_mesh_reads_back_as_the_one_that_a_run_uses(tmp_path):
    changes = {"member.symmetry": "quarter"}
    (tmp_path / "box.inp").write_text("\n".join(abaqus.deck(job_of(changes), "Box")))
    mesh, shapes = read_mesh(tmp_path / "box.inp"), shellcollapse.run(BOX, changes).shapes
    imperfect = shapes.points + shapes.point_data["imperfection"]
    assert np.array_equal(mesh.quads, shapes.quads)
    assert mesh.points[: len(imperfect)] == pytest.approx(imperfect, abs=1e-8)
    assert mesh.points[mesh.nodes("START_PLATE")[0]] == pytest.approx([0, 0, 0], abs=1e-8)
    assert not set(mesh.nodes("PLANE")) & set(mesh.nodes("START_PLATE_EDGE"))


@pytest.mark.parametrize(("symmetry", "share"), [("none", 1.0), ("midspan", 1.0), ("quarter", 0.5)])
def test_a_held_force_comes_first_and_the_moment_grows_to_first_yield(symmetry, share):
    changes = {"member.symmetry": symmetry, "load.type": "both", "load.axial_force": 100 * AREA}
    lines = list(abaqus.deck(job_of(changes | {"analysis.max_rotation": 0.05}), ""))
    held, growing = (
        {(name, int(freedom)): float(value) for name, freedom, value in rows}
        for rows in blocks(lines, "*CLOAD")
    )
    assert held["START_PLATE", 1] == growing["START_PLATE", 1] == pytest.approx(share * 100 * AREA)
    assert ("START_PLATE", 5) not in held
    # The walls' centre lines differ from the solid section by 0.04% in stiffness.
    assert growing["START_PLATE", 5] == pytest.approx(share * (300 - 100) * MODULUS, rel=1e-3)
    assert growing.get(("END_PLATE", 5), 0) == -growing["START_PLATE", 5] * (symmetry == "none")
    [[plate]], [[riks]] = blocks(lines, "*NSET, NSET=START_PLATE")[:1], blocks(lines, "*STATIC, R")
    assert riks[5:] == [*plate, "5", "0.05"]


@pytest.mark.parametrize(("ends", "held"), [("pinned", "234"), ("fixed", "23456")])
def test_the_supports_of_half_a_column(ends, held):
    changes = {"load.type": "compression", "member.symmetry": "midspan", "member.ends": ends}
    lines = list(abaqus.deck(job_of(changes | {"analysis.max_shortening": 3}), ""))
    assert blocks(lines, "*BOUNDARY") == [
        [["MIDSPAN", "XSYMM"], *(["START_PLATE", i, i] for i in held)]
    ]
    assert blocks(lines, "*STATIC, RIKS")[0][0][6:] == ["1", "1.5"]


def test_residual_stresses_reach_every_section_point_and_carry_no_force():
    job = job_of(WELDED)
    lines = list(abaqus.deck(job, ""))
    [rows] = blocks(lines, "*INITIAL CONDITIONS")
    stress = np.full((len(job.model.mesh.quads), 9), np.nan)
    for name, point, value, *_ in rows:
        members = blocks(lines, f"*ELSET, ELSET={name}")[0]
        stress[[int(e) - 1 for row in members for e in row], int(point) - 1] = float(value)
    corners = job.shell.mesh.points[job.shell.mesh.quads]
    widths = np.linalg.norm(corners[:, 2] - corners[:, 1], axis=1)
    assert stress.min() == pytest.approx(-0.25 * 300)
    assert widths @ stress == pytest.approx(0.0, abs=1e-6)


def test_a_rounded_curve_starts_hardened_to_its_residual_stress():
    curve = {"material.curve": "ramberg_osgood", "material.ultimate_strength": 600}
    lines = list(abaqus.deck(job_of(WELDED | curve | {"material.n": 5}), ""))
    for stress, strain in zip(*blocks(lines, "*INITIAL CONDITIONS"), strict=True):
        # The conversion to true strain shifts it by up to 1.5 (f_y / E)^2 = 3e-6.
        expected = 0.002 * (abs(float(stress[2])) / 300) ** 5
        assert float(strain[2]) == pytest.approx(expected, rel=0.01, abs=3e-6)


def test_the_true_curve_gives_the_engineering_one_back_in_tension():
    stress, plastic = curves.true_curve(curves.linear_hardening(300.0, 2000.0)).T
    strain = np.expm1(plastic + stress / 210_000)
    expected = 300 + 2000 * (strain - 300 / 210_000)
    assert plastic[0] == 0.0
    assert stress / (1 + strain) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("solver", [abaqus, calculix])
def test_the_title_stays_one_comment_and_every_field_fits(solver):
    job = job_of({"load.axis": 1e-7, "imperfection.amplitude": 1e-3})
    plain = "\n".join(solver.deck(job, "Box")).splitlines()
    lines = "\n".join(solver.deck(job, "Träger\r\n*STEP\u2028\x00" + "x" * 180)).splitlines()
    assert lines[0].startswith("** Tr?ger *STEP ?xx")
    assert lines[1:] == plain[1:]
    assert max(map(len, lines)) <= 132
    for rows in blocks(lines, "*"):
        assert all(len(row) <= 16 and max(map(len, row)) <= 20 for row in rows)


ECCENTRIC = {"load.type": "both", "load.eccentricity": 50, "analysis.max_rotation": 0.1}
STRAINS = np.linspace(0.002, 0.2, 300)
MEASURED = {
    "material.curve": "measured",
    "material.measure": "engineering",
    "material.strain": [0.0, 100 / 210_000, *STRAINS.tolist()],
    "material.stress": [0.0, 100.0, *(300 + 500 * STRAINS).tolist()],
}


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        (WELDED, "residual_stress"),
        (ECCENTRIC, "max_rotation = 0.1 cannot"),
        (ECCENTRIC | {"analysis.max_shortening": 5}, "two stops"),
        ({"analysis.max_rotation": 2}, "max_rotation = 2 is too large"),
        (MEASURED, "material.curve"),
    ],
)
def test_what_calculix_cannot_hold_is_refused_by_name(changes, named):
    with pytest.raises(InputError, match=named):
        list(calculix.deck(job_of(changes), ""))


def test_what_a_deck_leaves_out_is_said_in_it_too():
    changes = {"analysis.search": True, "analysis.stop_below_peak": 0.9}
    job, notices = export_job(load_case(BOX, changes).request())
    comments = " ".join(line[3:] for line in abaqus.deck(job, "") if line.startswith("** "))
    for words in ("holds the first", "analysis.stop_below_peak"):
        assert words in comments
        assert words in " ".join(notices)
    assert job.stop.value == pytest.approx(6 * 300 / 210_000 * 200 / 102, rel=0.05)


@pytest.mark.skipif(not shutil.which("ccx"), reason="needs CalculiX: apt install calculix-ccx")
@pytest.mark.parametrize(
    ("changes", "motion"),
    [
        ({"member.length": 800}, "rotation"),
        ({"member.length": 500, "load.type": "compression"}, "shortening"),
    ],
)
def test_calculix_follows_our_path_to_the_peak(example, changes, motion):
    changes = changes | {"mesh.elements_per_wall": 4}
    ours = shellcollapse.run(example, changes | {"analysis.first_step": 0.1})
    stop = {f"analysis.max_{motion}": ours.peak[motion]}
    job, _ = export_job(load_case(example, changes | stop).request())
    _, _, moved, carried = solve(replace(job, increment=3 * job.increment))
    ratios = carried[1:] / np.interp(moved[1:], ours.path[motion], ours.path["load_factor"])
    assert moved[-1] == pytest.approx(job.stop.value, rel=1e-3)
    # Two kinds of element on a coarse mesh; a wrong support or share would be off by far more.
    assert ratios[0] == pytest.approx(1.0, abs=0.01)
    # Near the peak the two elements' mesh errors differ by about 3%; at 10 a wall, by under 1%.
    assert ratios == pytest.approx(1.0, abs=0.04)
