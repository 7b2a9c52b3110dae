from dataclasses import replace

import numpy as np
import pytest
from scipy.special import ellipk

from benchmarks.references import columns
from benchmarks.verification.large_rotation import roof_model
from benchmarks.verification.stability import column_model
from shellcollapse import AnalysisError, InputError, fem, materials
from shellcollapse.fem.follower import Follower, Limits
from shellcollapse.fem.newton import Change, Corrector
from shellcollapse.fem.structure import Structure
from shellcollapse.mesh import join, surface_mesh

pytestmark = pytest.mark.filterwarnings("ignore::shellcollapse.fem.AnalysisWarning")
S275 = materials.perfectly_plastic(275.0)


def kinds(path):
    return [event.kind for event in path.events]


def bowed_column(bow):
    model = column_model(20, S275)
    shape = np.outer(np.sin(np.pi * model.mesh.points[:, 0] / 1000), [0, 0, bow])
    return replace(model, mesh=model.mesh.moved(shape))


def test_limit_points_of_the_thin_roof_are_reported():
    path = fem.nonlinear(roof_model(6.35, 12))
    loads = columns("sze_hinged_roof_t6p35")[0]
    limits = [event.load_factor for event in path.events if event.kind == "limit_point"]
    assert limits == pytest.approx([loads[:15].max(), loads.min()], abs=0.003)
    assert path.status == "target"
    assert path.peak is None  # the largest load is at the end, and still rising


def test_displacement_control_passes_a_limit_point_and_lands_on_its_target():
    path = fem.nonlinear(
        roof_model(12.7, 8), control="displacement", displacement=(0, "uz", -19.028)
    )
    assert path.displacement(0, "uz")[-1] == pytest.approx(-19.028, rel=1e-9)
    assert path.load_factors[-1] == pytest.approx(0.175, abs=0.01)
    assert path.peak.load_factor == pytest.approx(0.7421, abs=0.01)


def test_load_control_stalls_at_a_limit_point_and_claims_no_peak():
    with pytest.warns(fem.AnalysisWarning, match="not a collapse load"):
        path = fem.nonlinear(roof_model(12.7, 6), control="load")
    assert (path.status, path.peak) == ("not_converged", None)
    assert path.load_factors[-1] == pytest.approx(0.7421, abs=0.015)


def test_with_both_nonlinearities_off_the_path_is_the_linear_solution():
    model = bowed_column(20.0)
    path = fem.nonlinear(model, geometry=False, plasticity=False)
    assert path.steps[-1].motion == pytest.approx(fem.linear(model).motion, rel=1e-7, abs=1e-8)


def test_a_perfect_column_leaves_for_the_elastica():
    path = fem.nonlinear(column_model(40, S275), plasticity=False, displacement=("u0", "ry", -1.0))
    assert path.events[0].kind == "branch_switch"
    assert path.events[0].load_factor == pytest.approx(1.0, rel=0.003)
    exact = (2 * ellipk(np.sin(0.5) ** 2) / np.pi) ** 2
    assert path.load_factors[-1] == pytest.approx(exact, rel=0.003)


def test_a_perfect_column_does_not_get_its_squash_load_as_its_strength():
    model = column_model(40, S275)
    assert fem.nonlinear(model, stop_below_peak=0.8).peak.load_factor == pytest.approx(1, rel=0.01)
    with pytest.warns(fem.AnalysisWarning, match=r"Stability was lost at load factor 1\.00"):
        straight = fem.nonlinear(model, stop_below_peak=0.8, switch_branches=False)
    assert straight.load_factors.max() > 50
    assert straight.peak is None


@pytest.mark.parametrize("first_step", [0.2, 10.0])
def test_a_nearly_perfect_column_turns_the_corner_instead_of_jumping_branch(first_step):
    path = fem.nonlinear(bowed_column(0.005), stop_below_peak=0.8, first_step=first_step)
    assert path.peak.load_factor == pytest.approx(1.0, rel=0.01)
    assert "bifurcation" not in kinds(path)
    assert np.all(np.diff(path.displacement(31, "uz")) > 0)


def test_first_yield_of_a_bowed_column_matches_perry():
    path = fem.nonlinear(bowed_column(10.0), stop_below_peak=0.9)
    euler, eta = np.pi**2 * 210_000 * 25 / 12 / 1000**2, 10.0 * 6 / 5
    perry = np.roots([1, -(275 + (1 + eta) * euler), 275 * euler]).min() / euler
    assert path.events[0].kind == "first_yield"
    assert path.events[0].load_factor == pytest.approx(perry, rel=0.01)
    assert path.events[0].position[0] == pytest.approx(500, abs=30)


def test_a_plastic_plateau_ends_on_the_strain_limit_without_a_peak():
    path = fem.nonlinear(column_model(4, S275, -1.0), stop_below_peak=0.8, max_plastic_strain=0.08)
    assert (path.status, path.peak) == ("strain_limit", None)
    assert path.steps[-1].reaction("u0", "ux") == pytest.approx(-275 * 100, rel=1e-4)
    assert any("beyond the range of the formulation" in text for text in path.warnings)


def test_a_step_limit_on_the_rising_branch_gives_no_peak():
    path = fem.nonlinear(bowed_column(5.0), stop_below_peak=0.8, max_steps=3)
    assert (path.status, path.peak, len(path.steps)) == ("step_limit", None, 4)


def yielded(follower):
    return next(p for p in follower.points() if p.state.plastic_strain.max() > 2e-4)


def test_a_rejected_step_leaves_no_trace():
    follower = Follower(Structure(bowed_column(5.0), large=True, plastic=True), Limits())
    start, corrector = yielded(follower), follower.corrector
    measure = corrector.along(start.change)
    undisturbed = corrector.correct(start, 0.5 * start.change, measure)
    dropped = corrector.correct(start, 2.0 * start.change, measure)
    assert dropped.state.history.max() > undisturbed.state.history.max()
    overload = Change(0 * start.change.motion, 1.0)
    assert corrector.correct(start, start.change + overload, overload) is None
    retried = corrector.correct(start, 0.5 * start.change, measure)
    assert np.array_equal(retried.state.motion, undisturbed.state.motion)
    assert np.array_equal(retried.state.history, undisturbed.state.history)


def test_a_step_that_unloads_elastically_is_retried(monkeypatch):
    """Feed the follower a true state of equilibrium that lies down the unloading line."""
    follower = Follower(Structure(bowed_column(5.0), large=True, plastic=True), Limits(0.8))
    correct, fed = Corrector.correct, []

    def unload_once(self, start, guess, measure):
        if fed or not start.response.relaxed.any():
            return correct(self, start, guess, measure)
        down = Change(0 * guess.motion, 1.0)
        fed.append(correct(self, start, -1e-4 * start.change, down))
        return fed[0]

    monkeypatch.setattr(Corrector, "correct", unload_once)
    points = list(follower.points())
    assert fed[0].change.load < 0
    assert not fed[0].response.relaxed.any()
    assert all(point is not fed[0] for point in points)
    assert follower.status == "below_peak"


def test_a_constant_load_is_held_while_the_other_grows():
    """A beam-column at half its Euler load: the end moments' deflection is M (sec - 1) / N."""
    column = column_model(40, materials.elastic(), 0.5)
    axial = replace(column.loads[0], constant=True)
    moments = [fem.EdgeLoad("u0", my=-5.0), fem.EdgeLoad("u1", my=5.0)]
    path = fem.nonlinear(replace(column, loads=[axial, *moments]))
    assert path.reaction("u0", "ux") == pytest.approx(-20 * axial.fx, rel=1e-4)
    expected = 5.0 / -axial.fx * (1 / np.cos(np.pi / 2 * np.sqrt(0.5)) - 1)
    assert path.displacement(61, "uz")[-1] == pytest.approx(expected, rel=0.003)
    with pytest.raises(AnalysisError, match="of the constant load could be applied"):
        fem.nonlinear(replace(bowed_column(5.0), loads=[replace(axial, fx=4 * axial.fx), *moments]))


def test_walls_that_pass_through_each_other_are_marked():
    mesh = join(
        {
            "upper": surface_mesh(lambda u, v: (100 * u, 3 + 4 * v, 5), 9, 1),
            "lower": surface_mesh(lambda u, v: (120 * u, 10 * v, 0), 10, 1),
        }
    )
    supports = [fem.Support("upper.u0"), fem.Support("lower"), fem.Prescribed("upper.u1", "uz", -8)]
    path = fem.nonlinear(fem.Model(mesh, [fem.Shell(0.1, materials.elastic())], supports))
    (event,) = path.events
    assert event.kind == "walls_cross"
    assert path.load_factors[event.step - 1] <= 5 / 8 < path.load_factors[event.step]


def test_a_wall_that_passes_through_its_mirror_image_is_marked():
    mesh = surface_mesh(
        lambda u, v: (50 * np.sin(np.pi * u), 10 * v, 50 * np.cos(np.pi * u)), 24, 1
    )
    supports = [fem.Symmetry("u0", "x"), fem.Symmetry("u1", "x"), fem.Support("u0", "uy uz")]
    supports.append(fem.Prescribed([24, 25], "ux", -55.0))
    path = fem.nonlinear(fem.Model(mesh, [fem.Shell(0.1, materials.elastic())], supports))
    (step,) = (event.step for event in path.events if event.kind == "walls_cross")
    assert path.load_factors[step - 1] <= 50 / 55 < path.load_factors[step]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"control": "riks"}, "choose from arc-length, load, displacement"),
        ({"control": "displacement"}, "needs displacement="),
        ({"displacement": ("u0", "uz", 1.0)}, "is held"),
        ({"stop_below_peak": 80}, "between 0 and 1"),
        ({"load_factor": float("nan")}, "load_factor = nan"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        fem.nonlinear(column_model(4, S275), **options)
