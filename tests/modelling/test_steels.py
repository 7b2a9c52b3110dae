"""Steel as it is made, and the two bases."""

import math

import numpy as np
import pytest

import shellcollapse
from shellcollapse import InputError
from shellcollapse.api.loading import load_case

BEAM = {"shape": "i", "depth": 212, "width": 100, "web_thickness": 8, "flange_thickness": 12}
BOX = {"shape": "rhs", "depth": 100, "width": 100, "thickness": 5, "inside_radius": 5}
CHANNEL = {"shape": "channel", "depth": 150, "width": 65, "lip": 15, "thickness": 2}
PERFECT = {"imperfection.mode": "none", "mesh.strain": "small"}


def case(section, length, load="compression", **tables):
    base = {
        "section": section,
        "material": {"yield_strength": 300},
        "mesh": {"elements_per_wall": 4},
    }
    return base | {"member": {"length": length}, "load": {"type": load}} | tables


def start(tables, changes=None):
    return shellcollapse.run(tables, {"analysis.max_steps": 1} | (changes or {}))


def amplitudes(result):
    return {one.kind: abs(one.amplitude) for one in result.record.imperfections}


def test_a_hybrid_girder_reaches_the_plastic_moment_of_its_two_steels():
    hybrid = case(BEAM, 400, "bending", wall_material={"wall": "flange", "yield_strength": 460})
    result = shellcollapse.run(
        hybrid, PERFECT | {"analysis.max_rotation": 0.02, "mesh.elements_per_wall": 8}
    )
    assert result.path["moment"].max() == pytest.approx(
        460 * 1200 * 200 + 300 * 8 * 100**2, rel=0.02
    )


@pytest.mark.parametrize("per_wall", [3, 7])
def test_formed_corners_add_the_same_force_on_any_mesh(per_wall):
    """Rossi, Afshan and Gardner's strength, on the corners and 2 t either side of each."""
    f_u, proof = 300 * (1 + (130 / 300) ** 1.4), 0.002 + 300 / 210_000
    corner = (
        0.85
        * 300
        * (1 + 1 / 6 / proof) ** (math.log(300 / f_u) / math.log(proof / (1 - 300 / f_u)))
    )
    arcs = 2 * math.pi * 7.5 * 5
    expected = 300 * (arcs + 1600) + (corner - 300) * (arcs + 8 * 10 * 5)
    changes = {"material.corner_strength": True, "analysis.max_shortening": 2}
    result = shellcollapse.run(
        case(BOX, 300, "tension"), PERFECT | changes | {"mesh.elements_per_wall": per_wall}
    )
    assert -result.path["axial_force"].min() == pytest.approx(expected, rel=0.012)


def test_at_600_degrees_a_tie_has_47_per_cent_of_its_strength_and_31_of_its_stiffness():
    changes = {"material.temperature": 600, "analysis.max_shortening": 9}
    result = shellcollapse.run(case(BOX | {"inside_radius": 0}, 300, "tension"), PERFECT | changes)
    force, stretch = -result.path["axial_force"], -result.path["shortening"]
    assert force.max() == pytest.approx(0.47 * 300 * 1900, rel=0.01)
    assert force[1] / stretch[1] == pytest.approx(0.31 * 210_000 * 1900 / 300, rel=0.02)
    assert result.summary["comparison"]["methods"]["ec3"]["reason"]


def initial_stress(result, face):
    return result.frames[0].cell_data[f"longitudinal_stress_{face}"]


@pytest.mark.parametrize(("t", "share"), [(5.0, 0.29), (2.5, 0.13)])
def test_the_compression_beside_light_welds_falls_with_the_plates_width(t, share):
    """ECCS gives these shares of f_y for b/t of 20 and 40."""
    box = {"shape": "rhs", "depth": 100 + t, "width": 100 + t, "thickness": t}
    changes = {
        "residual_stress.pattern": "light_welds",
        "imperfection.mode": "none",
        "mesh.elements_per_wall": 8,
    }
    assert initial_stress(start(case(box, 200), changes), "middle").min() == pytest.approx(
        -share * 300, rel=0.04
    )


def test_cold_forming_leaves_bending_stresses_and_no_force():
    result = start(
        case(BOX, 200), {"residual_stress.pattern": "cold_formed", "imperfection.mode": "none"}
    )
    assert np.unique(initial_stress(result, "outer").round()) == pytest.approx(
        [0.27 * 300, 0.39 * 300]
    )
    assert initial_stress(result, "middle") == pytest.approx(0, abs=1e-3)


def test_the_design_basis_has_the_bow_of_en_1993_1_14_and_a_listed_mode_annex_cs():
    column = case(BOX, 2500)  # cold-formed: curve c
    assert amplitudes(start(column))["global"] == pytest.approx(0.49 * 2500 / 150)
    assert amplitudes(start(column, {"imperfection.mode": "global"}))["global"] == pytest.approx(
        2500 / 200
    )


def test_a_rounded_curve_is_not_counted_twice():
    steel = {"yield_strength": 300, "ultimate_strength": 600, "n": 7, "curve": "ramberg_osgood"}
    assert amplitudes(start(case(BOX, 2500, material=steel)))["global"] == pytest.approx(2.5)


def test_the_mean_basis_takes_the_median_measurements_and_says_so():
    result = start(case(CHANNEL | {"inside_radius": 3}, 2000), {"analysis.basis": "mean"})
    assert amplitudes(result) == pytest.approx(
        {"local": 0.62, "distortional": 1.5, "global": 2000 / 2909}
    )
    filled = result.summary["case"]
    assert (filled["residual_stress"]["pattern"], filled["material"]["corner_strength"]) == (
        "cold_formed",
        True,
    )
    assert result.summary["basis"] == "mean"


def test_the_mean_basis_sets_only_what_is_unsaid():
    changes = {
        "analysis.basis": "mean",
        "residual_stress.pattern": "none",
        "material.corner_strength": False,
    }
    listed = [{"mode": "bow", "amplitude": 3}, {"mode": "local", "quantile": 0.75}]
    result = start(case(CHANNEL | {"inside_radius": 3}, 2000, imperfection=listed), changes)
    assert amplitudes(result) == pytest.approx({"global": 3, "local": 0.54 * 2})
    assert not result.record.member.corner_steels
    assert not initial_stress(result, "outer").any()


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        (
            {"wall_material": {"wall": "flang", "yield_strength": 400}},
            r"wall_material\.wall .* 'flange'",
        ),
        ({"material": {"yield_strength": 300, "corner_strength": True}}, r"inside_radius"),
        (
            {"material": {"yield_strength": 300, "temperature": 1500}},
            r"temperature .* at most 1100",
        ),
        ({"imperfection": {"quantile": 0.5}}, r"quantile .* cold-formed"),
    ],
)
def test_bad_input_is_refused_by_its_key(tables, message):
    with pytest.raises(InputError, match=message):
        load_case(case(BEAM, 1000, **tables))


def test_a_slender_web_takes_welds_of_its_own_width_and_refuses_a_quarter_of_yield():
    girder = case(
        BEAM | {"depth": 612, "web_thickness": 2}, 1200, "bending", imperfection={"mode": "none"}
    )
    assert start(girder, {"analysis.basis": "mean"}).status == "step_limit"
    failed = start(girder, {"residual_stress.pattern": "welded"})
    assert failed.status == "failed"
    assert "residual stresses alone buckle" in failed.warnings[-1]
