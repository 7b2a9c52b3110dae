"""Members whose way of failing is known from theory, each far from any other mode."""

import functools
from dataclasses import replace

import numpy as np
import pytest

import shellcollapse
from benchmarks.random_spans import random_span
from shellcollapse.analyses.collapse.cautions import filed
from shellcollapse.analyses.collapse.ductility import rotation_capacity
from shellcollapse.api.buckle import run_buckle
from shellcollapse.api.loading import load_case


def i_section(depth, width, web, flange):
    sizes = {"depth": depth, "width": width, "web_thickness": web, "flange_thickness": flange}
    return {"shape": "i", **sizes}


def box(depth, width, thickness):
    return {"shape": "rhs", "depth": depth, "width": width, "thickness": thickness}


def channel(depth, width, lip, thickness):
    return {"shape": "channel", "depth": depth, "width": width, "lip": lip, "thickness": thickness}


def case(section, length, load, amplitude, ends="pinned", symmetry="none", **more):
    return {
        "section": section,
        "material": {"yield_strength": 355},
        "member": {"length": length, "ends": ends, "symmetry": symmetry},
        "load": {"type": load},
        "mesh": {"elements_per_wall": 4},
        "imperfection": {"mode": 1, "amplitude": amplitude},
        "analysis": {"stop_below_peak": 0.97},
    } | more


CROSS = {
    "shape": "custom",
    "nodes": [[0, 0], [60, 0], [0, 60], [-60, 0], [0, -60]],
    "walls": [[1, k, 4] for k in (2, 3, 4, 5)],
}
CASES = {
    # The walls buckle at 4 pi^2 E / (12 (1 - nu^2) 66^2) = 174 MPa, and the stub cannot bow.
    "local": case(box(100, 100, 1.5), 300, "compression", 0.5, "fixed", "quarter"),
    # Lips of 4 t cannot hold the flanges, whose own walls are stocky.
    "distortional": case(channel(70, 60, 8, 2), 600, "compression", 1.5, "fixed", "midspan"),
    # Euler's stress is 150 MPa, and the walls have b/t = 11.
    "flexural": case(box(40, 60, 4), 1850, "compression", 2.0, symmetry="midspan"),
    # A cruciform twists at G (t / b)^2 = 360 MPa, and Euler's stress is 2,500 MPa.
    "torsional": case(CROSS, 700, "compression", 1.0, symmetry="midspan"),
    # The shear centre of a wide channel lies far from its centroid.
    "flexural_torsional": case(
        channel(50, 50, 15, 3), 1500, "compression", 1.5, "forks", "midspan"
    ),
    # M_cr is about half of M_pl, and the section is of class 1.
    "lateral_torsional": case(i_section(200, 100, 6, 8), 4000, "bending", 4.0, "forks", "midspan"),
    # Square panels with tau_cr = 45 MPa, and flanges at under half of their strength.
    "shear": case(
        i_section(406, 150, 2, 6),
        800,
        "transverse",
        1.0,
        "forks",
        "midspan",
        force={"x": 400, "value": "100 kN"},
        stiffener={"x": [0, 400, 800], "thickness": 12},
        mesh={"elements_per_wall": 8},
    ),
    # A short load on an unstiffened web, at a small share of its bending and shear strengths.
    "crippling": case(
        box(100, 60, 1.5) | {"inside_radius": 3},
        300,
        "transverse",
        0.2,
        "forks",
        "quarter",
        force={"x": 150, "value": "1 kN", "at": "top", "length": 25, "plate": True},
    ),
    # A class 1 box reaches its plastic moment before anything buckles.
    "yielding": case(box(100, 100, 4), 500, "bending", 0.1, symmetry="quarter"),
}


@functools.cache
def run(kind):
    return shellcollapse.run(CASES[kind])


@pytest.mark.parametrize("kind", CASES)
def test_each_kind_is_named(kind):
    assert run(kind).summary["failure_mode"]["kind"] == kind


@pytest.mark.parametrize(
    ("kind", "x", "within"),
    [
        ("flexural", 925, 1),
        ("lateral_torsional", 2000, 1),
        ("crippling", 150, 1),
        ("shear", 200, 100),
    ],
)
def test_the_place_is_mid_span_or_the_load_or_the_panel(kind, x, within):
    assert run(kind).summary["failure_mode"]["x"] == pytest.approx(x, abs=within)


def test_the_imperfection_that_went_in_does_not_name_the_mode():
    dents = [{"mode": "local", "amplitude": 0.3}, {"mode": "global", "amplitude": 0.05}]
    result = shellcollapse.run(CASES["flexural"] | {"imperfection": dents})
    assert result.summary["failure_mode"] == {"kind": "flexural", "x": 925, "with": []}


def test_a_run_without_a_peak_names_no_mode():
    result = shellcollapse.run(CASES["local"], {"analysis.max_steps": 2})
    assert result.summary["failure_mode"] is None
    assert "raise max_steps" in result.warnings[-1]


def test_a_sound_default_run_has_no_warning():
    stub = {key: CASES["yielding"][key] for key in ("section", "material", "load")}
    result = shellcollapse.run(stub | {"member": {"length": 300}})
    assert (result.status, result.warnings) == ("collapsed", [])


def test_a_path_that_ends_early_after_its_peak_gets_a_note_and_no_warning():
    steps = run("local").peak["step"] + 4
    changes = {"analysis.max_steps": steps, "analysis.stop_below_peak": 0.1}
    result = shellcollapse.run(CASES["local"], changes)
    assert "raise max_steps" in result.notes[-1]
    assert result.warnings == run("local").warnings


@pytest.mark.parametrize(("error", "warned"), [(0.029, False), (0.05, True), (-0.05, True)])
def test_a_large_mesh_error_is_a_warning(error, warned):
    record = run("local").record
    record = replace(record, mesh=replace(record.mesh, error_estimate=error))
    assert any("5% too" in text for text in filed(record, []).warnings) == warned
    assert len(filed(record, []).warnings) == warned


def test_only_a_beam_that_passes_its_plastic_moment_has_a_rotation_capacity():
    assert run("lateral_torsional").record.rotation_capacity is None
    assert run("local").record.rotation_capacity is None


@pytest.mark.parametrize(("steps", "value", "bound"), [(5, 5.0, False), (4, 4.0, True)])
def test_rotation_capacity_of_a_path_worked_by_hand(steps, value, bound):
    """The elastic rotation at M_pl is 0.01, and the moment is back there at 0.06."""
    member = load_case(CASES["lateral_torsional"]).build()
    plastic = 355 * (100 * 8 * 192 + 6 * 184**2 / 4)
    path = {
        "moment": plastic * np.array([0, 0.5, 1.2, 1.1, 0.9])[:steps],
        "rotation": np.array([0, 0.005, 0.03, 0.05, 0.07])[:steps],
        "walls_cross": np.zeros(steps),
    }
    found = rotation_capacity(member, path)
    assert (found.value, found.lower_bound) == (pytest.approx(value), bound)


@pytest.mark.parametrize("kind", [kind for kind in CASES if kind not in ("crippling", "yielding")])
def test_the_lowest_elastic_mode_is_named_too(kind):
    mode = run(kind).summary["buckling"]["modes"][0]
    assert mode["name"] == kind
    assert mode["kind"] in ("local", "distortional", "global")


@pytest.mark.parametrize(
    ("length", "force"),
    [
        (800, {"x": 400, "value": "100 kN", "at": "top", "length": 50}),  # crushes the web
        (6000, {"per_length": "1 kN/m"}),  # bends it, since the span is long
    ],
)
def test_a_web_that_carries_shear_may_buckle_for_another_reason(length, force):
    web = case(i_section(406, 100, 2, 6), length, "transverse", 1.0, "forks", "midspan")
    held = {"force": force, "restraint": {"at": "top", "y": "rigid", "twist": "rigid"}}
    (mode,) = run_buckle(web | held, shell=True, modes=1).modes
    assert mode.name == "local"


def test_a_web_that_buckles_over_its_bearings_is_not_in_shear():
    web = case(i_section(400, 150, 3, 8), 800, "transverse", 1.0, "free")
    held = {"force": {"per_length": 1}, "support": {"x": [0, 800], "length": 50}}
    assert run_buckle(web | held, shell=True, modes=1).modes[0].name == "local"


def test_a_mode_that_symmetry_hides_is_named():
    beam = case(box(200, 20, 4), 6000, "bending", 1.0, symmetry="quarter")
    result = shellcollapse.run(beam, {"analysis.max_steps": 1, "mesh.elements_per_wall": 2})
    assert result.summary["buckling"]["hidden"]["name"] == "lateral_torsional"


def test_a_missing_bow_is_warned_of_by_its_own_mode_and_not_the_lowest():
    assert any("its flexural buckling load" in text for text in run("torsional").warnings)


def test_a_channel_that_twists_under_uplift_does_not_fail_in_shear():
    """Its shear is a sixth of the web's resistance, but the twist moves its centroid far."""
    mode = shellcollapse.run(
        random_span(24), {"analysis.stop_below_peak": 0.98}
    ).record.failure_mode
    assert "lateral_torsional" in (mode.kind, *mode.with_)
    assert "shear" not in (mode.kind, *mode.with_)
