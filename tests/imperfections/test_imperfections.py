import numpy as np
import pytest

import shellcollapse
from benchmarks.references import lozenge
from benchmarks.verification.members import i_section, member
from shellcollapse import InputError
from shellcollapse.api.loading import load_case

CHANNEL = {"shape": "channel", "depth": 150, "width": 65, "lip": 15, "thickness": 2}
SQUARE = {"shape": "rhs", "depth": 104, "width": 104, "thickness": 4}
START = {"mesh.elements_per_wall": 4, "analysis.max_steps": 1}


def start(case, changes=None, imperfection=None):
    extra = {"imperfection": imperfection} if imperfection else {}
    return shellcollapse.run(case | extra, START | (changes or {}))


def field(result):
    return result.shapes.point_data["imperfection"]


@pytest.mark.parametrize("source", ["shell", "strip"])
@pytest.mark.parametrize("length", [600, 6000])  # mode 1 is local, then global
def test_each_amplitude_stays_on_its_kind_as_mode_1_changes(source, length):
    case = member(SQUARE, 355, length, "compression")
    wanted = [
        {"mode": "local", "amplitude": "b/200", "source": source},
        {"mode": "global", "amplitude": "-L/1000", "source": source},
    ]
    result = start(case, imperfection=wanted)
    assert result.summary["buckling"]["modes"][0]["kind"] == (
        "local" if length == 600 else "global"
    )
    used = [(one["kind"], one["amplitude"]) for one in result.summary["imperfections"]]
    assert used == [("local", 0.5), ("global", -length / 1000)]
    x, y, z = result.shapes.points.T
    corners = (np.abs(y) == 50) & (np.abs(z) == 50)
    bow = np.linalg.norm(field(result)[corners, 1:], axis=1)
    assert bow == pytest.approx(
        length / 1000 * np.sin(np.pi * x[corners] / length), abs=0.15 * length / 1000
    )
    assert np.array_equal(field(result), field(start(case, imperfection=wanted)))


def test_listed_modes_have_annex_cs_amplitudes():
    listed = [{"mode": mode} for mode in ("local", "distortional", "global")]
    result = start(member(CHANNEL, 350, 2000, "compression"), {"mesh.elements_per_wall": 6}, listed)
    used = {one["kind"]: one["amplitude"] for one in result.summary["imperfections"]}
    assert used == pytest.approx(
        {"local": 148 / 200, "distortional": 63 / 50, "global": 2000 / 250}
    )
    (used,) = start(lozenge(275, 38, 14, 800)).summary["imperfections"]
    assert (used["kind"], used["amplitude"]) == ("local", 1.0)


def test_leaving_out_a_mode_that_matters_gives_a_warning():
    result = start(member(SQUARE, 355, 3000, "compression"), {"imperfection.mode": "local"})
    assert any("no global imperfection" in text for text in result.warnings)


def test_plates_that_stop_warping_give_a_warning_where_that_matters():
    result = start(member(i_section(300, 150, 7, 10), 235, 3000, "bending"))
    assert any("stop warping" in text for text in result.warnings)


@pytest.mark.parametrize(("sense", "sign"), [("positive", -1), ("negative", 1)])
def test_a_bow_adds_to_the_deflection_from_the_moment(sense, sign):
    case = member(SQUARE | {"width": 154}, 355, 3000, "both")
    result = start(
        case, {"load.eccentricity": 10, "load.sense": sense, "imperfection.mode": "global"}
    )
    assert np.sign(field(result)[:, 2].mean()) == sign
    assert np.sign(result.frames[1].point_data["displacement"][:, 2].mean()) == sign


def test_annex_c_lets_each_imperfection_lead_and_keeps_the_worst():
    wanted = [{"mode": "local", "amplitude": 0.5}, {"mode": "global", "amplitude": 4.0}]
    case = member(SQUARE, 355, 2000, "compression") | {"imperfection": wanted}
    result = shellcollapse.run(
        case, {"mesh.elements_per_wall": 4, "analysis.combination": "annex_c"}
    )
    trials = result.summary["search"]["trials"]
    assert [[one["amplitude"] for one in t["imperfections"]] for t in trials] == [
        [0.5, 2.8],
        [0.35, 4.0],
    ]
    assert result.peak == min((t["peak"] for t in trials), key=lambda peak: peak["axial_force"])


def test_the_search_finds_that_the_higher_symmetric_mode_is_worse_for_a_flat_lozenge():
    """An independent implementation gave 11.80 kNm symmetric and 12.12 antisymmetric."""
    changes = {
        "member.symmetry": "midspan",
        "mesh.elements_per_wall": 7,
        "analysis.stop_below_peak": 0.97,
    }
    result = shellcollapse.run(lozenge(275, 38, 8), changes | {"analysis.search": True})
    search = result.summary["search"]
    peaks = [trial["peak"]["moment"] for trial in search["trials"]]
    assert result.summary["imperfections"][0]["symmetry"] == "quarter"
    assert result.peak["moment"] == min(peaks) == pytest.approx(11.80e6, rel=0.02)
    assert search["spread"] == pytest.approx(max(peaks) / min(peaks) - 1)
    assert {trial["imperfections"][0]["amplitude"] for trial in search["trials"]} == {1.0, -1.0}


def scan(tmp_path, heading="x,y,z,normal", scale=1.0):
    """The top of SQUARE bulges outwards by 0.8 at its middle; its edges are straight."""
    lines = [
        f"{x * scale},{y * scale},{50 * scale},{scale * 0.8 * np.sin(np.pi * x / 400) * (y == 0)}"
        for x in range(0, 401, 25)
        for y in (-50, 0, 50)
    ]
    (tmp_path / "scan.csv").write_text("\n".join([heading, *lines]))
    case = member(SQUARE, 355, 400, "compression", symmetry="none")
    return case | {"imperfection": {"mode": "measured", "file": str(tmp_path / "scan.csv")}}


def test_a_measured_field_is_interpolated_round_the_section(tmp_path):
    result = start(scan(tmp_path, "X (cm),Y (cm),Z (cm),Normal (cm)", 0.1))
    x, y, z = result.shapes.points.T
    expected = 0.8 * np.sin(np.pi * x / 400) * (1 - np.abs(y) / 50) * (z == 50)
    assert field(result) == pytest.approx(np.outer(expected, [0, 0, 1]), abs=1e-9)
    assert result.summary["imperfections"][0]["amplitude"] == pytest.approx(0.8)


def test_a_measured_field_in_other_units_or_axes_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"imperfection\.file .* off the section"):
        load_case(scan(tmp_path, scale=0.1))


def initial_stress(result, face="middle"):
    frame = result.frames[0]
    corners = frame.points[frame.quads]
    first = corners[:, :, 0].min(axis=1) == 0
    widths = np.linalg.norm(corners[first, 3] - corners[first, 0], axis=1)
    return (
        corners[first, :, 1:].mean(axis=1),
        widths,
        frame.cell_data[f"longitudinal_stress_{face}"][first],
    )


def test_rolled_stresses_have_their_pattern_and_yielding_starts_early():
    case = member(i_section(200, 200, 9, 15), 235, 600, "compression")
    changes = {"residual_stress.pattern": "hot_rolled", "imperfection.mode": "none"}
    changes["material.poisson_ratio"] = 0  # or the rigid ends would raise the stress
    result = start(case, changes | {"mesh.elements_per_wall": 8, "analysis.max_steps": 8})
    points, _, stress = initial_stress(result)
    y, z = np.abs(points.T)
    assert stress == pytest.approx(117.5 * np.where(y > 0, 1 - y / 50, 2 * z / 92.5 - 1), abs=0.01)
    assert result.path["largest_displacement"][0] == 0
    first_yield = result.summary["events"][0]["axial_force"] / (2 * 3000 + 185 * 9)
    assert first_yield == pytest.approx(235 + stress.min(), rel=0.03)


def test_welded_stresses_are_in_equilibrium():
    changes = {
        "residual_stress.pattern": "welded",
        "imperfection.mode": "none",
        "mesh.elements_per_wall": 20,
    }
    _, widths, stress = initial_stress(start(member(SQUARE, 355, 200, "compression"), changes))
    assert (stress.max(), stress.min()) == pytest.approx((355, -355 / 4), rel=0.002)
    assert widths @ stress == pytest.approx(0, abs=0.1)


def test_a_table_of_stresses_is_balanced_with_a_warning_and_bends_the_right_face(tmp_path):
    rows = [
        f"{y};{z};{60 if y and z else -20};50" for y in (-50, 0, 50) for z in (-50, 0, 50) if y or z
    ]
    (tmp_path / "s.csv").write_text("\n".join(["y;z;stress;bending", *rows]))
    changes = {"residual_stress.pattern": "table", "residual_stress.file": str(tmp_path / "s.csv")}
    result = start(member(SQUARE, 355, 400, "compression"), changes | {"imperfection.mode": "none"})
    stress = initial_stress(result)[2]
    assert sorted(set(stress.round(2))) == [-20, 20]  # 40 and 0 as element means, less their mean
    assert initial_stress(result, "outer")[2] == pytest.approx(stress + 50, abs=1e-3)
    assert any("changed by up to 20 MPa" in text for text in result.warnings)


def test_an_amplitude_can_be_measured_at_the_apex():
    """An independent implementation found the walls 6.2 mm out of flat for this apex movement."""
    wanted = {"amplitude": 0.9703, "at": "top", "direction": "z", "source": "strip"}
    result = start(lozenge(275, 38, 14), {"mesh.elements_per_wall": 7}, wanted)
    apex = result.shapes.points[:, 2] == result.shapes.points[:, 2].max()
    assert np.abs(field(result)[apex, 2]).max() == pytest.approx(0.9703)
    assert result.summary["imperfections"][0]["amplitude"] == pytest.approx(6.2, rel=0.03)
