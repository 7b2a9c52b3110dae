"""Members with forks, span loads, restraints, stiffeners and taper, on coarse meshes."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import shellcollapse
from benchmarks.member_references import collapse_rows, elastic_rows
from benchmarks.random_spans import random_span
from benchmarks.verification import spans
from shellcollapse import InputError, fem
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.api.loading import load_case
from shellcollapse.imperfections.residual import residual_stress
from shellcollapse.mesh.filling import fill
from shellcollapse.modelling import spreading

E = 210_000.0
BEAM = {"shape": "i", "depth": 300, "width": 150, "web_thickness": 8, "flange_thickness": 12}
BOX = {"shape": "rhs", "depth": 104, "width": 104, "thickness": 4}
CHANNEL = {"shape": "channel", "depth": 150, "width": 60, "lip": 15, "thickness": 2}
SECTIONS = [
    BEAM,
    BOX | {"inside_radius": 4},
    CHANNEL | {"inside_radius": 3},
    CHANNEL | {"shape": "zed", "inside_radius": 3},
    CHANNEL | {"shape": "hat", "lip": 30, "inside_radius": 2},
    {"shape": "angle", "depth": 80, "width": 60, "thickness": 4},
    {"shape": "chs", "diameter": 200, "thickness": 4},
    {"shape": "polygon", "sides": 3, "wall_width": 100, "thickness": 3},
    {"shape": "lozenge", "wall_width": 200, "thickness": 5, "angle": 14},
]


def case(section, length, ends="forks", **tables):
    member = {"length": length, "ends": ends} | tables.pop("member", {})
    steel, mesh = {"yield_strength": 355}, {"elements_per_wall": 4}
    return {"section": section, "material": steel, "member": member, "mesh": mesh} | tables


def shell(tables, changes=None):
    return shell_for(load_case(tables, changes).request())


def critical(tables, changes=None):
    return shellcollapse.run_buckle(tables, changes, shell=True, modes=1).modes[0]


@pytest.mark.parametrize(
    "name",
    [
        "end_moments_psi_-0.5",
        "point_top",
        "uniform_bottom",
        "cantilever_point_top",
        "fixed_ends_uniform_top",
        "brace_full",
        "brace_twist_spring",
        "top_held_uplift",
        "top_lateral_bed",
        "two_spans_one_point",
        "taper_uniform_top",
        "channel_short",
    ],
)
def test_critical_loads_lie_between_calculix_and_beam_theory(name):
    row = elastic_rows()[name]
    found = spans.critical_load(row, {"mesh.elements_per_wall": 4})
    assert abs(spans.outside_the_range(row, found)) < 0.02


@pytest.mark.parametrize("name", ["ltb_point_top", "ltb_uniform_moment"])
def test_beams_on_forks_collapse_as_in_calculix(name):
    row = collapse_rows()[name]
    found = spans.peak(row, {"mesh.elements_per_wall": 8, "member.symmetry": "midspan"})
    assert found == pytest.approx(float(row["peak"]), rel=0.02)


@pytest.mark.parametrize("section", [BOX, BEAM, {"shape": "chs", "diameter": 104, "thickness": 4}])
def test_a_fork_carries_the_plastic_moment_without_failing_itself(section):
    """A linear end stress could bring no more than first yield, 13% to 27% less."""
    tables = case(section, 400, load={"type": "bending"}, imperfection={"mode": "none"})
    result = shellcollapse.run(tables, {"analysis.max_rotation": 0.03, "mesh.elements_per_wall": 6})
    plastic = result.summary["comparison"]["methods"]["plastic"]["moment"]
    assert result.path["moment"].max() == pytest.approx(plastic, rel=0.035)


def test_a_fork_leaves_distortion_as_free_as_finite_strips_do():
    tables = case(CHANNEL | {"depth": 90, "lip": 8}, 300, load={"type": "compression"})
    strips = shellcollapse.run_buckle(tables, lengths=[300]).signature.factors[0]
    mode = critical(tables, {"mesh.elements_per_wall": 12})
    assert (mode.kind, mode.load_factor) == ("distortional", pytest.approx(strips, rel=0.03))


@pytest.mark.parametrize(
    ("ends", "force", "factor"),
    [
        ("forks", {"x": 2000, "value": 1000}, 1 / 48),
        ("forks", {"per_length": 0.25}, 5 / 384 * 16 / 25),  # the mean deflection, L^4 / 120
        ("fixed", {"x": 2000, "value": 1000, "at": "top"}, 1 / 192),
        ("cantilever", {"x": 4000, "value": 1000}, 1 / 3),
        (["fixed", "fork"], {"x": 2000, "value": 1000}, 7 / 768),
        ("forks", {"x": [4000 / 3, 8000 / 3], "value": 500}, 5 / 324),
    ],
)
def test_the_deflection_under_the_forces_is_that_of_beam_theory(ends, force, factor):
    """3% allows for shear deformation, which is largest between fixed ends."""
    tables = case(BOX, 4000, ends, force=force)
    result = shellcollapse.run(tables, {"imperfection.mode": "none", "analysis.max_steps": 1})
    flexibility = result.path["deflection"][1] / result.path["force"][1]
    assert flexibility == pytest.approx(factor * 4000**3 / (E * 2 / 3 * 100**3 * 4), rel=0.035)


def test_a_force_off_the_shear_centre_twists_a_tube_by_bredts_formula():
    force = {"x": 2000, "value": 1000, "at": [200, 0]}
    found = fem.linear(shell(case(BOX, 2000, "cantilever", force=force)).model())
    twist = 1000 * 200 * 2000 / (E / 2.6 * 100**3 * 4)
    assert found.displacement("force_1", "rx") == pytest.approx(-twist, rel=0.01)


@pytest.mark.parametrize("force", [{"x": 1000, "value": 1e3}, {"per_length": 1}])
def test_a_channel_loaded_at_its_shear_centre_does_not_twist(force):
    def twist(at):
        model = shell(case(CHANNEL, 2000, force=force | {"at": at}))
        moves = fem.linear(model.model()).motion[model.grid, 1:3]
        return np.abs(spreading.rigid_fit(model.ring, moves)[1]).max()

    assert twist("shear_centre") < 0.02 * twist("centroid")


def test_pins_beyond_the_plates_and_a_fixed_axis_change_eulers_load():
    """Rigid arms a on a length L: tan(k L / 2) = 1 / (k a) (Timoshenko and Gere, 2.14)."""
    from scipy.optimize import brentq

    section = BOX | {"width": 84}
    rig = {"pin_offset": 600, "about_z": "fixed"}
    mode = critical(case(section, 3000, "pinned", member=rig, load={"type": "compression"}))
    k = brentq(lambda k: math.tan(1500 * k) - 1 / (600 * k), 1e-5, 1e-3)
    inertia = 4 * 100**3 / 6 + 80 * 4 * 100**2 / 2
    assert mode.loads.axial_force == pytest.approx(E * inertia * k**2, rel=0.015)


def test_a_long_tube_buckles_under_pressure_as_a_ring():
    """3 D / R^3; a dead pressure would give 4."""
    tube = {"shape": "chs", "diameter": 102, "thickness": 2}
    load = {"type": "pressure", "pressure": 1}
    tables = case(tube, 3000, "pinned", member={"symmetry": "quarter"}, load=load)
    found = critical(tables, {"mesh.elements_per_wall": 10}).loads.pressure
    assert found == pytest.approx(3 * E * 2**3 / (12 * 0.91 * 50**3), rel=0.03)


def test_a_tie_reaches_its_yield_force_and_has_no_strength():
    tables = case(BOX, 300, "pinned", load={"type": "tension"})
    result = shellcollapse.run(tables, {"analysis.max_shortening": 2})
    assert (result.status, result.peak) == ("shortening_limit", None)
    assert result.path["axial_force"][-1] == pytest.approx(-1600 * 355, rel=0.01)


@pytest.mark.parametrize("symmetry", ["midspan", "section", "quarter"])
def test_a_cut_model_deflects_as_the_whole_one(symmetry):
    tables = case(
        BOX,
        1200,
        support={"x": [0, 1200], "length": 60},
        force=[
            {"x": [300, 900], "value": 900},
            {"x": 600, "value": 500, "at": "top", "length": 80, "plate": True},
            {"per_length": 2, "at": "top"},
        ],
        restraint=[{"x": 600, "at": "bottom", "z": 2e3}, {"z": 3}],
    )

    def work(model):
        return np.vdot(model.force_measure, fem.linear(model.model()).motion)

    assert work(shell(tables, {"member.symmetry": symmetry})) == pytest.approx(
        work(shell(tables)), rel=1e-4
    )


def test_a_cut_model_finds_the_whole_ones_antisymmetric_mode():
    tables = case(
        BEAM, 6000, load={"type": "bending"}, restraint={"x": 3000, "y": 5e3, "at": "top"}
    )
    changes = {"member.symmetry": "midspan", "imperfection.mode": "none", "analysis.max_steps": 1}
    hidden = shellcollapse.run(tables, changes).record.buckling.hidden
    assert hidden.load_factor == pytest.approx(critical(tables).load_factor, rel=1e-3)


@pytest.mark.parametrize("section", SECTIONS, ids=lambda section: section["shape"])
def test_any_section_takes_a_stiffener_a_taper_and_is_held_in_equilibrium(section):
    key = next(key for key in ("depth", "diameter", "wall_width") if key in section)
    tables = case(
        section,
        900,
        taper={key: 0.8 * section[key]},
        stiffener={"x": [0, 300], "thickness": 5},
        force=[{"x": 300, "value": 600, "at": "top"}, {"per_length": 1}],
    )
    found = fem.linear(shell(tables).model())
    reactions = [found.reaction(end, "uz") for end in ("start_fork", "end_fork")]
    assert reactions == pytest.approx([400 + 450, 200 + 450], rel=1e-3)


def test_an_is_stiffener_fills_it_to_the_flange_tips():
    stiffener = [{"x": 0, "thickness": 8}, {"x": 450, "thickness": 8, "side": "left"}]
    mesh = shell(case(BEAM, 900, load={"type": "bending"}, stiffener=stiffener)).mesh
    for name, share in (("stiffener_0", 1.0), ("stiffener_1", 0.5)):
        a, b, c, d = mesh.points[mesh.quads[mesh.elements(name)]].transpose(1, 0, 2)
        assert np.linalg.norm(np.cross(c - a, d - b), axis=1).sum() / 2 == pytest.approx(
            share * 288 * 150
        )


@given(st.lists(st.floats(0.2, 1.0), min_size=3, max_size=20), st.floats(1, 8))
def test_a_convex_polygon_is_filled_with_convex_elements(steps, stretch):
    turns = np.cumsum(2 * steps) / sum(steps) * np.pi
    boundary = np.column_stack([stretch * np.cos(turns), np.sin(turns)])
    nodes, quads = fill(boundary)
    edges = np.roll(nodes[quads], -1, axis=1) - nodes[quads]
    following = np.roll(edges, -1, axis=1)
    assert (edges[..., 0] * following[..., 1] > edges[..., 1] * following[..., 0]).all()
    assert np.array_equal(nodes[: len(boundary)], boundary)


def test_a_longitudinal_stiffener_at_mid_depth_quadruples_a_webs_critical_stress():
    """Each half of a plate that is held on a rigid line has a quarter of its b^2."""
    box = {"shape": "rhs", "depth": 202, "width": 202, "thickness": 2}
    tables = case(box | {"width": 102}, 600, load={"type": "compression"})
    tables |= {"stiffener": {"z": 0, "width": 25, "thickness": 3}}
    found = critical(tables, {"mesh.elements_per_wall": 10}).loads.axial_force / (1200 + 150)
    plate = 4 * math.pi**2 * E / (12 * 0.91) * (2 / 100) ** 2
    assert 1.0 < found / plate < 1.35  # the stiffener's own twisting stiffness adds to it


def test_a_hole_releases_the_residual_stress_along_its_edge():
    tables = case(
        BEAM,
        900,
        load={"type": "bending"},
        hole={"diameter": 100},
        stiffener={"x": [0, 900], "thickness": 8},
        residual_stress={"pattern": "welded"},
    )
    request = load_case(tables, {"mesh.elements_per_wall": 14}).request()
    model = shell_for(request)
    stress = residual_stress(request.residual_stress, model)[0][:, 0]
    x, y, z = model.mesh.points[model.mesh.quads].mean(axis=1).T
    mean = stress[:, :2].sum(axis=1)
    beside = (np.abs(y) < 1) & (np.hypot(x - 450, z) < 57) & (np.abs(x - 450) < 12)
    ahead = (np.abs(y) < 1) & (np.hypot(x - 450, z) < 57) & (np.abs(z) < 12)
    # Kirsch: three times the stress beside the hole, and the opposite sign ahead of it.
    assert mean[beside].mean() < 2.0 * -355 / 4
    assert mean[ahead].mean() > 0.0


POINT = {"x": 500, "value": 1000}


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"force": POINT | {"x": 1200}}, r"force\.x = 1200 is off the member"),
        ({"force": POINT | {"x": 30, "length": 100}}, r"force\.x .* from -20 to 80"),
        ({"force": {"value": 1000}}, r"force\.x is missing"),
        ({"force": POINT | {"x": 0}}, r"force acts on the supports alone"),
        ({"force": POINT | {"plate": True, "length": 50}}, r"force\.at must be on a wall"),
        ({"force": POINT | {"at": "tops"}}, r"force\.at = \"tops\" .* 'top'"),
        ({"force": POINT, "load": {"type": "bending"}}, r"load\.type .* leaves out"),
        ({"load": {"type": "transverse"}}, r"load\.type .* needs a \[\[force\]\]"),
        ({"force": POINT, "member": {"ends": ["fork", "free"]}}, r"member\.ends .* mechanism"),
        ({"force": POINT, "member": {"ends": "hinged"}}, r"member\.ends .* 'pinned'"),
        (
            {"force": POINT, "restraint": {"at": [200, 0], "y": 5}},
            r"restraint\.at .* off the section",
        ),
        ({"force": POINT, "restraint": {"x": 500}}, r"holds nothing"),
        ({"force": POINT, "restraint": {"y": "5 kN/m"}}, r"restraint\.y .* N/mm/mm"),
        ({"force": POINT, "support": {"x": [300, 300]}}, r"support\.x .* another support"),
        (
            {"force": POINT | {"x": 300}, "member": {"symmetry": "midspan"}},
            r"member\.symmetry .* forces",
        ),
        ({"force": POINT, "taper": {"depth": 200}, "member": {"symmetry": "midspan"}}, r"tapers"),
        ({"force": POINT, "taper": {"diameter": 200}}, r"taper\.diameter .* depth, width"),
        ({"force": POINT, "stiffener": {"z": 400, "width": 50, "thickness": 5}}, r"stiffener\.z"),
        ({"load": {"type": "pressure", "pressure": 1}}, r"load\.type .* closed section"),
    ],
)
def test_bad_input_is_refused_by_its_key(tables, message):
    with pytest.raises(InputError, match=message):
        load_case(case(BEAM, 1000, **tables))


def test_a_rolled_beam_says_that_its_shell_lacks_torsion_constant():
    """Without fillets, the sum of b t^3 / 3 is 15.7 cm4, against the tables' 20.1."""
    beam = case({"name": "IPE 300"}, 4000, load={"type": "bending"})
    quick = {"mesh.elements_per_wall": 4, "analysis.max_steps": 1}
    (note,) = (text for text in shellcollapse.run(beam, quick).record.notes if "fillets" in text)
    assert 10 <= int(note.split("has ")[1].split("%")[0]) <= 22


def test_a_longitudinal_stiffener_that_meets_a_transverse_one_is_no_crossing_of_walls():
    girder = random_span(76)
    assert [set(one) & {"x", "z"} for one in girder["stiffener"]] == [{"x"}, {"z"}]
    result = shellcollapse.run(girder, {"analysis.max_steps": 3})
    assert not any("pass through" in text for text in (*result.warnings, *result.record.notes))


def test_a_purlin_held_rigidly_by_its_sheeting_has_calculixs_peak():
    """CalculiX 2.20 gives 19.09 kN/m on the exported deck, and is 1 to 3% stiff on such a mesh.

    A restraint that clamped the forks against lateral rotation would give 22.3.
    """
    changes = {"member.symmetry": "midspan", "mesh.elements_per_wall": 5}
    tables = random_span(34) | {"imperfection": [{"mode": 1, "amplitude": 1.0}]}
    result = shellcollapse.run(tables, changes | {"analysis.stop_below_peak": 0.99})
    assert result.peak["load_factor"] == pytest.approx(19.09, rel=0.03)


@pytest.mark.parametrize(
    ("ends", "support", "restraint"),
    [
        ("forks", [], {"x": [0, 2000], "at": "top", "y": "rigid"}),
        ("forks", [], {"x": [0, 2000], "at": "bottom", "z": "rigid", "twist": "rigid"}),
        ("pinned", [], {"x": [0, 2000], "at": "top", "y": "rigid", "z": "rigid"}),
        ("forks", [{"x": 1500}], {"x": 1500, "at": "top", "y": "rigid"}),
    ],
)
def test_a_restraint_at_a_support_adds_nothing_however_far_that_turns(ends, support, restraint):
    tables = case(
        CHANNEL | {"shape": "zed", "inside_radius": 0},
        2000,
        ends,
        support=support,
        force=[{"per_length": 1}],
        imperfection=[{"mode": "none"}],
        analysis={"max_deflection": 4},
    )
    free, held = (shellcollapse.run(tables | more) for more in ({}, {"restraint": [restraint]}))
    assert held.path["load_factor"][-1] == pytest.approx(free.path["load_factor"][-1], rel=1e-3)


def test_a_restraint_on_an_end_plate_counts_if_the_pin_lies_beyond_it():
    tables = case(BEAM, 4000, "pinned", member={"pin_offset": 200}, load={"type": "compression"})
    held = critical(tables | {"restraint": [{"x": [0, 4000], "y": "rigid"}]})
    assert held.load_factor > 1.5 * critical(tables).load_factor
