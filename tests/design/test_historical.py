import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.cold_formed_1961 import computed, table_rows
from shellcollapse._units import STRESS
from shellcollapse.design import Problem, resistances
from shellcollapse.design.historical import aisi_1961 as rules
from shellcollapse.design.historical.profile import Profile
from shellcollapse.design.historical.summary import summarise
from shellcollapse.design.resistance import OutOfScope
from shellcollapse.sections import Wall, shapes
from shellcollapse.sections.actions import Actions, to_first_yield

PSI, E = STRESS["psi"], 29.5e6 * STRESS["psi"]
AISI = rules.EDITIONS["aisi_1961"]


def profile(section, f_y=33000 * PSI):
    return Profile(section, f_y, E, AISI)


def inches(maker, *sizes):
    return maker(*(25.4 * size for size in sizes))


def answer(section, actions, length=1000.0, ends="pinned"):
    f_y = 33000 * PSI
    problem = Problem(section, f_y, E, 0.3, length, ends, to_first_yield(section, f_y, actions))
    return resistances(problem, ["aisi_1961"])["aisi_1961"]


def test_every_effective_value_of_vercosa():
    rows = table_rows(gross=False)
    assert len(rows) == 165
    for row in rows:
        assert computed(row) == pytest.approx(float(row["printed"]), rel=0.005), row


@pytest.mark.parametrize("edition", rules.EDITIONS.values())
@pytest.mark.parametrize("strut", [False, True])
@pytest.mark.parametrize("limit", [10.0, 25.0])
def test_unstiffened_stress_is_continuous(edition, strut, limit):
    below, above = (
        rules.unstiffened_stress(limit + step, 160.0, edition, angle_strut=strut)
        for step in (-1e-9, 1e-9)
    )
    # NB-143 rounds 562,500 up to 570,000 for angles.
    assert above == pytest.approx(below, rel=0.014 if strut else 0.001)


@given(st.floats(0.2, 1.0), st.floats(200, 450))
def test_column_stress_runs_from_the_stub_to_euler_without_a_step(q, f_y):
    limit = math.pi * math.sqrt(2 * E / (q * f_y))
    found = [rules.column_stress(x * limit, q, f_y, E) for x in (0, 1 - 1e-9, 1 + 1e-9, 2)]
    assert found == pytest.approx([q * f_y / 1.95 / n for n in (1, 2, 2, 8)])


@given(st.floats(1, 500), st.floats(1, 500))
def test_effective_width_is_winters(ratio, stress):
    slenderness = ratio * math.sqrt(stress / E) / 1.9
    share = 1.0 if slenderness < 0.5 else (1 - 0.25 / slenderness) / slenderness
    assert rules.effective_ratio(ratio, stress, E) == pytest.approx(share * ratio)


@pytest.mark.parametrize("rib", [False, True])
def test_sub_elements_beyond_sixty_thicknesses_lose_more(rib):
    """A box with a groove or a rib in its top, against the same sums by hand."""
    middle = [(0, 0)] if rib else [(-10, 0), (0, -10), (10, 0)]
    nodes = [(-110, -40), (-110, 0), *middle, (110, 0), (110, -40)]
    walls = [Wall(i, (i + 1) % len(nodes), 1.0) for i in range(len(nodes))]
    if rib:
        nodes, walls = [*nodes, (0, -9)], [*walls, Wall(2, len(nodes), 1.0)]
    widths = profile(shapes.custom(nodes, walls)).strut().widths
    subs = [width for width in widths if width.flat.sub_element]
    ratio, root = 109.0 if rib else 99.5 - 0.5 * math.tan(math.pi / 8), math.sqrt(1475)
    expected = 1.479 * root * (1 - 0.3698 * root / ratio) - 0.1 * (ratio - 60)
    assert [width.effective for width in subs] == pytest.approx([expected] * 2, rel=2e-4)


def test_the_web_between_two_cells_is_no_intermediate_stiffener():
    nodes = [(0, 0), (100, 0), (200, 0), (200, 80), (100, 80), (0, 80)]
    walls = [*(Wall(i, (i + 1) % 6, 1) for i in range(6)), Wall(1, 4, 1)]
    assert not any(flat.sub_element for flat in profile(shapes.custom(nodes, walls)).flats)


def test_design_method_gives_the_printed_moment_with_its_sign_and_its_limits():
    found = answer(inches(shapes.channel, 8, 1.97, 0.135, 0, 0.1875), Actions(moment_y=-1))
    assert found.actions.moment_y == pytest.approx(-61425 * PSI * 25.4**3, rel=0.005)
    assert "historical" in found.label
    assert any("braced" in note for note in found.notes)


@pytest.mark.parametrize(("length", "ends"), [(100, "pinned"), (200, "fixed")])
def test_design_method_gives_the_column_load_from_the_printed_q(length, ends):
    section = inches(shapes.channel, 8, 3, 0.06, 0.6, 0.09375)
    found, short = answer(section, Actions(1), 25.4 * length, ends), 0.635 * 33000
    stress = (short - (short * 100 / 1.061) ** 2 / (4 * math.pi**2 * 29.5e6)) / 1.95
    assert found.actions.axial_force == pytest.approx(stress * 0.885 * PSI * 25.4**2, rel=0.002)
    assert any("torsional" in note for note in found.notes)


@pytest.mark.parametrize(
    ("section", "actions", "reason"),
    [
        (shapes.chs(100, 2), Actions(1), "curved"),
        (shapes.angle(100, 100, 1), Actions(1), "end at 60"),
        (shapes.lozenge(200, 2, 20), Actions(0, 1), "inclined"),
        (shapes.rhs(100, 50, 2), Actions(1, 10), "alone"),
        (shapes.rhs(100, 50, 2), Actions(0, 1, 1), "alone"),
    ],
)
def test_outside_the_rules_there_is_a_reason_and_no_number(section, actions, reason):
    found = answer(section, actions)
    assert found.actions is None
    assert reason in found.reason


def test_aluminium_is_refused():
    with pytest.raises(OutOfScope, match="steel"):
        Profile(shapes.rhs(100, 50, 2), 200.0, 70e3, AISI).strut()


@pytest.mark.parametrize(("lip", "warned"), [(6, True), (20, False)])
def test_a_lip_too_small_to_stiffen_its_flange_is_reported(lip, warned):
    warnings = summarise("C", profile(shapes.channel(200, 75, 1.5, lip, 2))).warnings
    assert any("inertia that it needs" in warning for warning in warnings) == warned
