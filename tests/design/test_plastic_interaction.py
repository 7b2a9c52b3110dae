import math

import numpy as np
import pytest

from shellcollapse.design import Problem, resistances
from shellcollapse.design.plastic_interaction import ELASTIC, EUROCODE, EXACT, interaction_curves
from shellcollapse.design.resistance import Options
from shellcollapse.sections import gross_properties, shapes
from shellcollapse.sections.actions import Actions, to_first_yield

# The expected values are those of benchmarks/data/baptista_check_values.csv.
F_Y = 235.0
HE_100_B, HE_AREA, HE_W_EL = shapes.i_section(100.0, 100.0, 6.0, 10.0, 12.0), 2603.6, 8.9909e4
TUBE, TUBE_AREA = shapes.semi_elliptical(203.0, 222.7, 6.0), 4170.1


def answer(section, growing, held=0.0, **options):
    loading = to_first_yield(section, F_Y, growing, held)
    problem = Problem(section, F_Y, 210_000.0, 0.3, 1000.0, "pinned", loading, Options(**options))
    found = resistances(problem, ["plastic_interaction"])["plastic_interaction"]
    return found, {step.symbol: step for step in found.working}


def test_a_held_force_gives_the_moment_with_its_equation():
    found, steps = answer(HE_100_B, Actions(moment_y=1.0), 0.2 * HE_AREA * F_Y)

    assert found.actions.moment == pytest.approx(1.0371 * HE_W_EL * F_Y, rel=1e-4)
    assert steps["m"].clause.endswith("(13)")
    assert 0.0 < steps["tau_R"].value < 1.0
    assert "no buckling" in found.notes[0]


def test_an_eccentric_force_gives_both_actions_over_the_partial_factor():
    force, moment = 0.5 * HE_AREA * F_Y, 0.67683 * HE_W_EL * F_Y

    found, _ = answer(HE_100_B, Actions(1.0, moment / force), gamma_m0=1.1)

    expected = (force / 1.1, moment / 1.1)
    assert (found.actions.axial_force, found.actions.moment) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("sense", "m"), [(1.0, 0.89868), (-1.0, 1.1601)])
def test_a_compressed_tube_is_stronger_with_its_crown_in_tension(sense, m):
    found, steps = answer(TUBE, Actions(moment_y=sense), 0.5 * TUBE_AREA * F_Y)

    assert found.actions.moment_y == pytest.approx(sense * m * 1.8217e5 * F_Y, rel=3e-4)
    assert "Baptista" in steps["m"].clause


def test_the_form_about_z_gives_way_where_it_is_unsafe():
    """The shell model in tests/verification confirms the lower value."""
    bent, steps = answer(TUBE, Actions(moment_z=1.0))
    assert bent.actions.moment == pytest.approx(1.3159 * 2.1805e5 * F_Y, rel=3e-4)
    assert "Baptista" in steps["m"].clause

    found, steps = answer(TUBE, Actions(moment_z=1.0), 0.8 * TUBE_AREA * F_Y)
    assert found.actions.moment < 0.95 * 0.40672 * 2.1805e5 * F_Y
    assert "upright" in found.notes[1]
    assert "m" not in steps


def test_the_working_of_the_integration_places_the_neutral_axis():
    """A box 200 x 100 x 10 whose webs carry the force over 2 x 35 mm of their depth."""
    found, steps = answer(shapes.rhs(200.0, 100.0, 10.0), Actions(moment_y=1.0), 1400.0 * F_Y)

    w_n = (100 * 200**2 - 80 * 180**2) / 4 - 20 * 35**2
    assert found.actions.moment == pytest.approx(w_n * F_Y)
    values = [steps[symbol].value for symbol in ("A_c", "theta", "e", "W_N")]
    assert values == pytest.approx([3500.0, 0.0, -35.0, w_n])


def test_a_slender_section_is_flagged():
    found, _ = answer(shapes.rhs(200.0, 200.0, 2.0), Actions(1.0))

    assert found.actions.axial_force == pytest.approx(4 * 198 * 2 * F_Y)
    assert "class 4" in found.notes[0]


def test_a_held_force_above_the_design_squash_load_gives_no_number():
    found, _ = answer(HE_100_B, Actions(moment_y=1.0), 0.95 * HE_AREA * F_Y, gamma_m0=1.1)

    assert found.actions is None
    assert "held axial force" in found.reason


def test_the_curves_of_a_rolled_i():
    """The Eurocode's line falls from M_pl at n = a / 2, which is 0.2017 for an IPE 300."""
    curves = interaction_curves(shapes.i_section(300.0, 150.0, 7.1, 10.7, 15.0), "y", 5)

    at_half = {label: loop[3] / [5381.2, 5.5707e5] for label, loop in curves.items()}
    assert list(curves)[:3] == [EXACT, ELASTIC, EUROCODE]
    assert at_half.pop(ELASTIC) == pytest.approx([0.5, 0.5], rel=1e-4)
    assert at_half.pop(EUROCODE) == pytest.approx([0.5, 1.1280 * 0.5 / 0.7983], rel=1e-4)
    # Baptista finds that leaving out the fillets changes m by 1.42% at most.
    assert 1.001 < at_half.pop("Baptista, without fillets")[1] / 0.70282 < 1.0142
    assert np.array(list(at_half.values())) == pytest.approx(np.tile([0.5, 0.70282], (3, 1)), 1e-4)


@pytest.mark.parametrize(
    ("section", "axis", "left"),
    [
        (shapes.rhs(200.0, 160.0, 10.0), "y", 0.5 / (1.0 - 0.5 * 0.5)),
        (shapes.rhs(200.0, 160.0, 10.0), "z", 0.5 / (1.0 - 0.5 * 2800.0 / 6800.0)),
        (shapes.i_section(220.0, 150.0, 5.0, 10.0), "z", 1.0 - (0.25 / 0.75) ** 2),
        (shapes.chs(200.0, 8.0), "y", 1.0 - math.pow(0.5, 1.7)),
    ],
)
def test_the_eurocode_line_at_half_the_squash_load(section, axis, left):
    moment = interaction_curves(section, axis, 5)[EUROCODE][3, 1]

    assert moment == pytest.approx(left * getattr(gross_properties(section), f"w_pl_{axis}"))


def test_a_shape_without_a_rule_has_only_its_two_limits():
    assert list(interaction_curves(shapes.angle(100.0, 60.0, 8.0), "y", 3)) == [EXACT, ELASTIC]
