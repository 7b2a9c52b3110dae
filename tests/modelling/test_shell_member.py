import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import shellcollapse
from benchmarks.random_members import random_member
from benchmarks.verification.members import i_section, member
from shellcollapse import InputError, fem
from shellcollapse.analyses.collapse.cautions import steel_ratio
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.api.loading import load_case
from shellcollapse.fem import follower
from shellcollapse.mesh.gmsh_session import GmshUnavailableError, session
from shellcollapse.mesh.prism import direct_grid
from shellcollapse.sections.actions import compression

CHANNEL = {
    "shape": "channel",
    "depth": 150,
    "width": 60,
    "lip": 15,
    "thickness": 2,
    "inside_radius": 3,
}
BOX = {"shape": "rhs", "depth": 202, "width": 102, "thickness": 2}
COARSE = {"mesh.elements_per_wall": 4, "imperfection.mode": "none"}


def built(case, changes):
    try:
        with session():
            return shell_for(load_case(case, changes).request())
    except GmshUnavailableError:
        pytest.skip("Gmsh cannot load")


def area(mesh):
    a, b, c, d = mesh.points[mesh.quads].transpose(1, 0, 2)
    return np.linalg.norm(np.cross(c - a, d - b), axis=1).sum() / 2


@given(st.integers(0, 500))
def test_any_member_is_meshed_alike_by_gmsh_and_carries_beam_theorys_stress(seed):
    case = {key: value for key, value in random_member(seed).items() if key != "hole"}
    case["section"] |= {key: 2 for key in case["section"] if key.endswith("thickness")}
    found = built(
        case,
        {
            "mesh.elements_per_wall": 5,
            "mesh.grading": 3,
            "member.length": 1200,
            "member.ends": "pinned",
        },
    )
    assert np.array_equal(found.mesh.quads, direct_grid(found.prism).quads)
    centres = found.mesh.points[found.mesh.quads].mean(axis=1)
    middle = centres[:, 0] > 550
    expected = -compression(found.section, found.loading.reference, centres[middle, 1:])
    # An ellipse's properties are those of two ellipses, and its shell keeps one thickness.
    expected /= steel_ratio(found)
    # The ends' restraint of warping and the thickness of the walls account for a little.
    tolerance = 0.05 * case["material"]["yield_strength"]
    assert fem.linear(found.model()).stress[middle, 1, 0] == pytest.approx(expected, abs=tolerance)


@pytest.mark.parametrize(
    ("load", "side"),
    [
        ({"axis": "y"}, (0, 1)),
        ({"axis": "z"}, (1, 0)),
        ({"axis": "z", "sense": "negative"}, (-1, 0)),
    ],
)
def test_the_moment_compresses_the_side_that_it_says(load, side):
    result = shellcollapse.run(
        member(BOX, 355, 600, "bending") | {"load": {"type": "bending"} | load},
        COARSE | {"analysis.max_steps": 1},
    )
    frame = result.frames[1]
    towards = frame.points[frame.quads, 1:].mean(axis=1) @ side
    assert np.corrcoef(towards, frame.cell_data["longitudinal_stress_middle"])[0, 1] < -0.99
    assert result.path["rotation"][1] > 0


@pytest.mark.parametrize("symmetry", ["none", "midspan", "section", "quarter"])
def test_a_columns_shortening_is_the_whole_members(symmetry):
    case = member(BOX, 355, 1000, "compression", symmetry=symmetry)
    path = shellcollapse.run(case, COARSE | {"analysis.max_steps": 1}).path
    assert path["axial_force"][1] / path["shortening"][1] == pytest.approx(210 * 1200, rel=0.015)


@pytest.mark.parametrize(("ends", "factor"), [("pinned", 1), ("fixed", 4)])
def test_a_long_column_buckles_at_eulers_load(ends, factor):
    case = member(
        BOX | {"thickness": 8, "depth": 108, "width": 108}, 355, 8000, "compression", ends=ends
    )
    found = built(case, COARSE)
    critical = fem.buckling(found.model()).factors[0] * found.loading.reference.axial_force
    assert critical == pytest.approx(
        factor * np.pi**2 * 210_000 * (108**4 - 92**4) / 12 / 8000**2, rel=0.02
    )


def test_an_eccentric_force_and_the_same_force_held_give_the_same_strength():
    case = member(i_section(200, 200, 9, 15), 235, 3000, "both")
    changes = {"mesh.elements_per_wall": 4, "imperfection.mode": "global", "load.axis": "z"}
    eccentric = shellcollapse.run(case, changes | {"load.eccentricity": 40})
    assert eccentric.peak["moment"] == pytest.approx(40 * eccentric.peak["axial_force"])
    held = shellcollapse.run(case, changes | {"load.axial_force": eccentric.peak["axial_force"]})
    assert held.path["axial_force"] == pytest.approx(eccentric.peak["axial_force"])
    assert held.peak["moment"] == pytest.approx(eccentric.peak["moment"], rel=0.015)


def test_a_force_that_cannot_be_held_gives_no_strength():
    case = member(i_section(200, 100, 6, 9), 235, 6000, "both")
    result = shellcollapse.run(case, {"mesh.elements_per_wall": 3, "load.axial_force": "500 kN"})
    assert (result.status, result.peak) == ("failed", None)
    assert "constant load" in result.warnings[-1]


def test_root_fillets_count_in_the_shell_model():
    found = built(member(i_section(300, 150, 7.1, 10.7, 15), 235, 1000, "compression"), COARSE)
    assert found.ring.areas.sum() == pytest.approx(5381.2, rel=1e-4)


@pytest.mark.parametrize("symmetry", ["none", "quarter"])
@pytest.mark.parametrize(
    ("hole", "removed"),
    [
        ({"diameter": 60}, np.pi * 900),
        ({"length": 120, "width": 40, "count": 2, "spacing": 300}, 9600),
    ],
)
def test_holes_take_their_area_out_of_a_mesh_of_quadrilaterals(symmetry, hole, removed):
    case = member(BOX, 355, 800, "compression", symmetry=symmetry) | {
        "hole": hole | {"wall": "flange"}
    }
    mesh = built(case, {"mesh.elements_per_wall": 12}).mesh
    lost = 600 * 800 - area(mesh) * (1 if symmetry == "none" else 4)
    assert lost == pytest.approx(2 * removed, rel=0.015)


def test_a_hole_concentrates_stress_as_howland_found():
    """A hole of half a strip's width: 4.32 times the gross stress. Element means fall short."""
    plate = {"shape": "custom", "nodes": [[0, -100], [0, 100]], "thickness": 10}
    case = member(plate, 355, 1200, "compression") | {"hole": {"wall": 1, "diameter": 100}}
    peaks = [
        np.abs(fem.linear(built(case, {"mesh.elements_per_wall": n}).model()).stress[:, 1]).max()
        / 355
        for n in (16, 32)
    ]
    assert 2 * peaks[1] - peaks[0] == pytest.approx(4.32, rel=0.03)


@pytest.mark.parametrize(
    ("section", "changes", "message"),
    [
        (CHANNEL, {"member.symmetry": "quarter"}, "the section is not symmetric"),
        (BOX, {"member.symmetry": "section", "load.axis": "z"}, "the load is not symmetric"),
        (i_section(200, 100, 6, 9), {"member.symmetry": "quarter"}, "a wall lies in it"),
        (CHANNEL, {"imperfection.symmetry": "quarter"}, "imperfection.symmetry .* not symmetric"),
        (BOX, {"hole.diameter": 50, "hole.x": 300}, "holes are not symmetric"),
        (BOX, {"hole.diameter": 50, "hole.wall": 2, "member.symmetry": "quarter"}, "holes are not"),
        (BOX, {"hole.diameter": 199}, "hole.diameter = 199 must lie between"),
        (BOX, {"hole.diameter": 50, "hole.count": 2, "hole.spacing": 40}, "too close"),
        (BOX, {"hole.diameter": 50, "hole.wall": "lip"}, "names no flat wall"),
        (BOX, {"hole.length": 50}, "needs either diameter, or length and width"),
        (BOX, {"load.axis": 30, "member.ends": "fixed"}, "about y or z alone"),
        (BOX, {"load.eccentricity": 5}, 'set type = "both"'),
        (BOX, {"analysis.max_shortening": 5}, "does not apply to this load; use max_rotation"),
        (BOX, {"residual_stress.pattern": "hot_rolled"}, "is for an I section"),
        (CHANNEL, {"residual_stress.pattern": "welded"}, "needs sharp folds"),
        (CHANNEL | {"back_to_back": True}, {}, "unconnected parts"),
    ],
)
def test_what_the_model_cannot_hold_is_refused(section, changes, message):
    with pytest.raises(InputError, match=message):
        load_case(member(section, 355, 1000, "bending"), changes)


def test_a_stocky_stub_with_a_tiny_imperfection_and_a_huge_first_step_does_not_unload():
    case = member(
        {"shape": "rhs", "depth": 105, "width": 105, "thickness": 5},
        275,
        300,
        "compression",
        symmetry="quarter",
    )
    changes = {
        "imperfection.amplitude": "t/1000",
        "analysis.first_step": 2.0,
        "mesh.elements_per_wall": 8,
    }
    result = shellcollapse.run(case, changes)
    assert result.peak["axial_force"] == pytest.approx(275 * 2000, rel=0.01)
    assert result.summary["ended_by"] == "below_peak"
    assert np.all(np.diff(result.path["plastic_strain"][result.peak["step"] :]) > 0)


@pytest.mark.parametrize(
    "section",
    [
        CHANNEL | {"inside_radius": 28, "lip": 30},  # the corners leave no flat flange or lip
        {"shape": "custom", "nodes": [[0, -50], [0, 50]], "thickness": 5},
    ],
)
def test_a_section_that_the_eurocode_does_not_cover_still_collapses(section):
    result = shellcollapse.run(
        member(section, 355, 800, "compression"), {"mesh.elements_per_wall": 4}
    )
    assert result.status == "collapsed"
    assert result.summary["comparison"]["methods"]["ec3"]["reason"]
    assert result.summary["imperfections"][-1]["amplitude"] == pytest.approx(0.76 * 800 / 150)


def square_column(length):
    case = member(
        {"shape": "rhs", "depth": 102, "width": 102, "thickness": 6}, 355, length, "compression"
    )
    return case | {"mesh": {"elements_per_wall": 3}, "imperfection": {"mode": "none"}}


def test_a_perfect_column_with_two_equal_modes_stays_at_eulers_load():
    changes = {"member.symmetry": "midspan", "analysis.stop_below_peak": 0.99}
    result = shellcollapse.run(square_column(7000), changes)
    euler = np.pi**2 * 210_000 * (102**4 - 90**4) / 12 / 7000**2
    # Shear and the centre-line walls take 0.5% off; the unstable branch was climbed to +2%.
    assert 0.99 * euler < result.peak["axial_force"] < euler


def test_a_load_that_was_climbed_to_on_an_unstable_branch_is_no_strength(monkeypatch):
    refusals, settle = iter(range(5)), follower.settle
    monkeypatch.setattr(
        follower, "settle", lambda *a: settle(*a) if next(refusals, None) is None else None
    )
    result = shellcollapse.run(
        square_column(7000), {"member.symmetry": "midspan", "analysis.max_steps": 15}
    )
    assert "branch_switch" in [event["kind"] for event in result.summary["events"]]
    assert (result.status, result.peak) == ("unstable_branch", None)


def test_an_eccentric_column_keeps_plane_ends_and_its_balance_past_the_peak():
    load = {"type": "both", "eccentricity": 20}
    found = shell_for(
        load_case(square_column(2000), {"load": load, "member.symmetry": "quarter"}).request()
    )
    path = fem.nonlinear(found.model(), stop_below_peak=0.8)
    last, nodes = path.steps[-1], found.mesh.nodes("start")
    end = found.mesh.points[nodes] + last.motion[nodes, :3]
    assert path.status == "below_peak"
    assert np.linalg.svd(end - end.mean(axis=0))[1][-1] < 1e-9
    force = 0.5 * last.load_factor * found.loading.reference.axial_force
    assert last.reaction("midspan", "ux") == pytest.approx(-force, rel=1e-4)


def test_a_lipped_channel_stub_falls_to_80_per_cent_on_default_settings():
    result = shellcollapse.run(member(CHANNEL, 350, 300, "compression", symmetry="midspan"))
    assert result.path["axial_force"][-1] <= 0.8 * result.peak["axial_force"]
