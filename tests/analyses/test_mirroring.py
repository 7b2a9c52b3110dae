"""A symmetric part that stands for the whole member, against the whole member itself."""

import numpy as np
import pytest

import shellcollapse
from shellcollapse.analyses.collapse.mirroring import HiddenModes
from shellcollapse.analyses.collapse.planning import Plan
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.analyses.collapse.progress import Progress
from shellcollapse.analyses.collapse.searching import Tracer
from shellcollapse.api.loading import load_case

STEEL = {"yield_strength": 355}
BOX = {
    "section": {"shape": "rhs", "depth": 100, "width": 80, "thickness": 2, "inside_radius": 0},
    "material": STEEL,
    "member": {"length": 270, "ends": "fixed"},
    "load": {"type": "compression"},
    "mesh": {"elements_per_wall": 6},
    "imperfection": [{"mode": 1, "amplitude": 0.5, "symmetry": "quarter"}],
}
GIRDER = {
    "section": {
        "shape": "i",
        "depth": 200,
        "width": 80,
        "web_thickness": 3,
        "flange_thickness": 6,
    },
    "material": STEEL,
    "member": {"length": 2000, "ends": "forks"},
    "force": [{"x": 1000, "value": "10 kN", "at": "top", "length": 100, "plate": True}],
    "stiffener": [{"x": [500, 1500], "thickness": 4}],
    "restraint": [{"x": [500, 1500], "at": "bottom", "y": 50}],
    "mesh": {"elements_per_wall": 4},
    "imperfection": [{"mode": "bow", "direction": "y", "amplitude": 4}],
}
# Its lowest mode is antisymmetric about y = 0, and the imperfection has none of that in it.
SLENDER = {
    "section": {"shape": "lozenge", "wall_width": 200, "width_to_thickness": 150, "angle": 20},
    "material": STEEL,
    "member": {"length": 600},
    "load": {"type": "bending"},
    "mesh": {"elements_per_wall": 5},
    "imperfection": [{"mode": 1, "amplitude": 0.05, "symmetry": "quarter"}],
}


def traced(case, stand_in, changes=None):
    request = load_case(case, changes).request()
    plan = Plan(request, shell_for(request), Progress())
    tracer = Tracer(request, plan.even, plan.likeness, Progress(), screening=False)
    tracer.stand_in = lambda _: stand_in
    tracer.strength([choice[0] for choice in plan.choices])
    return tracer.weakest


@pytest.mark.parametrize(
    ("case", "part", "end"),
    [
        (BOX, "quarter", {"analysis.max_shortening": 0.2}),
        (BOX, "section", {"analysis.max_shortening": 0.2}),
        (GIRDER, "midspan", {"analysis.max_deflection": 2.0}),
    ],
)
def test_an_unfolded_state_is_the_whole_members(case, part, end):
    """Both end on one elastic state, which does not depend on the steps that lead to it."""
    ours, whole = traced(case, part, end), traced(case, "none", end)
    assert ours.shell.symmetry == part
    assert ours.imperfection == pytest.approx(whole.imperfection, abs=1e-9)
    found, expected = (one.recording.frames[max(one.recording.frames)] for one in (ours, whole))
    assert np.array_equal(found.quads, expected.quads)
    assert found.points == pytest.approx(expected.points, abs=2e-3)
    for name, values in expected.cell_data.items():
        assert found.cell_data[name] == pytest.approx(
            values, abs=2e-3 * float(np.abs(values).max())
        ), name
    for column in ("load_factor", "largest_displacement", "rotation", "shortening", "deflection"):
        last = whole.recording.rows[-1][column]
        assert ours.recording.rows[-1][column] == pytest.approx(last, rel=2e-3, abs=1e-9), column


@pytest.mark.parametrize(("case", "part"), [(BOX, "section"), (GIRDER, "midspan")])
def test_a_stable_part_has_the_whole_members_peak(case, part):
    """Each peak is located to 0.1%."""
    stop = {"analysis.stop_below_peak": 0.97}
    ours, whole = traced(case, part, stop), traced(case, "none", stop)
    assert ours.shell.symmetry == part
    assert ours.peak_factor == pytest.approx(whole.peak_factor, rel=1e-3)
    assert any("one half of the member" in notice for notice in ours.warnings())


def test_a_member_that_would_lose_its_symmetry_is_traced_whole():
    stop = {"analysis.stop_below_peak": 0.97}
    ours, whole = traced(SLENDER, "quarter", stop), traced(SLENDER, "none", stop)
    assert any(event.kind == "branch_switch" for event in whole.follower.events)
    assert ours.shell.symmetry == "none"
    assert ours.peak_factor == whole.peak_factor
    held = shellcollapse.run(SLENDER, stop | {"member.symmetry": "quarter"})
    assert held.peak["load_factor"] > 1.01 * ours.peak_factor


def test_the_parts_count_the_whole_members_unstable_modes():
    """The elastic beam is held on its symmetric path, past modes of more than one parity."""
    changes = {
        "material.yield_strength": 1000,
        "analysis.switch_branches": False,
        "analysis.max_rotation": 0.007,
    }
    whole = traced(SLENDER, "none", changes)
    part = traced(SLENDER, "none", changes | {"member.symmetry": "quarter"})
    state = part.growth.peak
    hidden = HiddenModes(part.shell, part.follower.structure, part.imperfection).unstable(
        state, state
    )
    assert len([count for count in hidden.values() if count]) > 1
    own = part.recording.rows[-1]["negative_pivots"]
    assert own + sum(hidden.values()) == whole.recording.rows[-1]["negative_pivots"]


def test_an_imperfection_that_is_not_symmetric_is_traced_whole():
    end = {"analysis.max_shortening": 0.05}
    bowed = BOX | {"imperfection": [{"mode": "bow", "direction": "y", "amplitude": 1}]}
    assert traced(bowed, "section", end).shell.symmetry == "none"
    assert traced(bowed, "midspan", end).shell.symmetry == "midspan"


def test_a_default_run_gives_frames_of_the_whole_member():
    case = {key: BOX[key] for key in ("material", "load")}
    case |= {"section": {"shape": "chs", "diameter": 200, "thickness": 4}}
    result = shellcollapse.run(case | {"member": {"length": 400}})
    elements, frame = result.summary["mesh"]["elements"], result.frames[result.peak["step"]]
    assert result.summary["mesh"]["unknowns"] < 4 * elements
    assert len(frame.quads) == len(frame.cell_data["plastic_strain"]) == elements
    at_rest = frame.points - frame.point_data["displacement"]
    expected = result.shapes.points + result.shapes.point_data["imperfection"]
    assert at_rest == pytest.approx(expected, abs=1e-4)
