import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import KDTree
from scipy.spatial.transform import Rotation

import shellcollapse
from shellcollapse import InputError
from shellcollapse.mesh import surface_mesh
from shellcollapse.report import views
from shellcollapse.report.fields import FIELDS
from shellcollapse.report.outline_plot import outlines
from shellcollapse.results.result import Frame


@pytest.fixture(scope="module")
def result(stored):
    return shellcollapse.load_result(stored)


def uncut(result, moved, perfect):
    summary = result.summary | {"case": {"member": {"symmetry": "none"}}}
    return shellcollapse.Result(summary, {}, {1: moved}, perfect)


def test_a_hidden_mode_is_drawn_as_the_whole_model_finds_it(example, small):
    changes = small | {"analysis.max_steps": 1}
    quarter, whole = (
        shellcollapse.run(example, changes | {"member.symmetry": cut})
        for cut in ("quarter", "none")
    )
    mirrored, direct = (
        [views.initial(one, name, scale).points for scale in (1e-9, 1.0)]
        for one, name in ((quarter, "mode_hidden"), (whole, "mode_1"))
    )
    nodes = KDTree(direct[0]).query(mirrored[0])[1]
    ours, theirs = mirrored[1] - mirrored[0], (direct[1] - direct[0])[nodes]
    assert abs(np.corrcoef(ours.ravel(), theirs.ravel())[0, 1]) > 0.999


def test_the_scale_multiplies_the_displacements_and_is_stated(result):
    true, scaled = (views.deformed(result, 5, FIELDS["displacement"], k) for k in (1.0, 11.0))
    moved = np.linalg.norm(scaled.points - true.points, axis=1).max()
    assert moved == pytest.approx(10 * result.path["largest_displacement"][5], rel=1e-5)
    assert true.caption.endswith("true scale")
    assert scaled.caption.endswith("drawn 11 times")
    assert np.ptp(true.points[:, 0]) == pytest.approx(3000, rel=0.01)


def test_the_outer_face_is_the_one_further_from_the_neutral_axis(example, small):
    result = shellcollapse.run(
        example,
        small | {"imperfection.mode": "none", "analysis.max_steps": 1, "analysis.first_step": 1e-3},
    )
    inner, outer = (
        FIELDS[f"longitudinal_stress_{k}"].of(result.frames[1]) for k in ("inner", "outer")
    )
    assert np.abs(outer).mean() > 1.1 * np.abs(inner).mean()


@given(st.floats(0.5, 1.0), st.lists(st.floats(-1, 1), min_size=3, max_size=3), st.floats(1, 1000))
def test_an_outline_keeps_a_known_flattening_and_loses_any_rigid_motion(result, share, turn, x):
    perfect = result.shapes
    moved = Rotation.from_rotvec(turn).apply(perfect.points * [1, 1, share]) + np.array(
        [5, -70, 30]
    )
    made = uncut(result, Frame(moved, perfect.quads), perfect)
    before, after = outlines(made, x, [1])
    depth = 2 * 200 * np.sin(np.radians(14))
    assert np.ptp(before[..., 1]) == pytest.approx(depth)
    assert after == pytest.approx(before * [1, share], abs=1e-6)


def test_a_long_elastic_tube_flattens_as_brazier_found():
    """The radius shrinks by r^5 (1 - nu^2) k^2 / t^2 at a small curvature k (Brazier 1927)."""
    r, t, length = 50.0, 2.0, 3000.0
    case = {
        "section": {"shape": "chs", "diameter": 2 * r + t, "thickness": t},
        "material": {"yield_strength": 2000},
        "member": {"length": length, "symmetry": "quarter"},
        "load": {"type": "bending"},
        "mesh": {"elements_per_wall": 8},
        "imperfection": {"mode": "none"},
        "analysis": {"max_rotation": 0.15},
    }
    result = shellcollapse.run(case)
    before, after = outlines(result, length / 2, [max(result.frames)])
    lost = np.ptp(before[..., 1]) - np.ptp(after[..., 1])
    # The faceted ring and the terms that Brazier dropped account for a few per cent.
    assert lost / 2 == pytest.approx(r**5 * 0.91 * (0.3 / length) ** 2 / t**2, rel=0.05)


@pytest.mark.parametrize(
    ("wanted", "remedy"),
    [("peek", "did you mean 'peak'"), (999, "choose from"), ("mode_9", "mode_")],
)
def test_what_cannot_be_shown_is_refused(result, wanted, remedy):
    with pytest.raises(InputError, match=remedy):
        views.step_named(result, wanted)


@pytest.mark.parametrize("camber", [-2.0, 2.0])
def test_a_flat_plate_keeps_the_sign_of_its_camber(result, camber):
    mesh = surface_mesh(lambda u, v: (300 * u, 100 * v - 50, 0), 6, 4)
    bent = mesh.points + np.outer(camber * (1 - (mesh.points[:, 1] / 50) ** 2), [0, 0, 1])
    moved = Frame(Rotation.from_rotvec([0.1, 0.4, 0]).apply(bent), mesh.quads)
    made = uncut(result, moved, Frame(mesh.points, mesh.quads))
    y, z = outlines(made, 150, [1])[1].reshape(-1, 2).T
    assert z[np.argmin(np.abs(y))] - z[np.argmax(y)] == pytest.approx(camber)


def test_the_close_view_holds_the_worst_fold_however_far_it_has_moved(result):
    step = max(result.frames)
    view = views.deformed(result, step, FIELDS["plastic_strain"], 500.0)
    close = view.part(views.near_the_worst(result, step))
    assert close.values.max() == view.values.max()
    assert len(close.quads) < 0.4 * len(view.quads)
