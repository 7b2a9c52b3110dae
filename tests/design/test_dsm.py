"""The Direct Strength Method for whole members, and Patricio's uses of the curves."""

import math

import pytest

from benchmarks.design_examples import BENDING, CHANNEL, COMPRESSION, i_section, problem, value
from benchmarks.references import lozenge, rows
from shellcollapse.design import resistances

STUD = CHANNEL | {"thickness": 1.5}
STATES = ["dsm", "dsm_local", "dsm_distortional", "dsm_global"]


def dsm(*given, **design):
    return resistances(problem(*given, **design), ["dsm"])["dsm"]


def test_local_buckling_acts_on_the_global_strength_and_distortional_on_yield():
    found = resistances(problem(STUD, 350, COMPRESSION, 2500), STATES)
    p_y, p_e, p_l, p_d = (
        value(found["dsm"].working, s) for s in ("P_y", "P_cre", "P_crl", "P_crd")
    )
    p_ne = 0.877 * p_e if p_y > 2.25 * p_e else p_y * 0.658 ** (p_y / p_e)
    local = p_ne * ((p_l / p_ne) ** 0.4 - 0.15 * (p_l / p_ne) ** 0.8)
    distortional = p_y * ((p_d / p_y) ** 0.6 - 0.25 * (p_d / p_y) ** 1.2)
    expected = [min(local, distortional), local, distortional, p_ne]
    assert [found[name].actions.axial_force for name in STATES] == pytest.approx(expected)


def test_a_beam_column_adds_its_shares_with_the_moment_amplified():
    p_n = dsm(STUD, 350, COMPRESSION, 2500).actions.axial_force
    m_n = dsm(STUD, 350, BENDING, 2500).actions.moment
    i_y = value(
        resistances(problem(STUD, 350, BENDING, 2500), ["elastic"])["elastic"].working, "I_y"
    )
    p, p_e = 0.3 * p_n, math.pi**2 * 210_000 * i_y / 2500**2
    found = dsm(STUD, 350, {"type": "both", "axial_force": p}, 2500, phi_c=0.85, phi_b=0.9).actions
    assert found.moment == pytest.approx(0.9 * m_n * (1 - 0.3 / 0.85) * (1 - p / p_e), rel=1e-6)


def test_inelastic_reserve_is_an_option():
    box = {"shape": "rhs", "depth": 100, "width": 100, "thickness": 4}
    m_y, m_p = 350 * (100**4 - 92**4) / 600, 350 * (100**3 - 92**3) / 4
    assert dsm(box, 350, BENDING, 1000).actions.moment == pytest.approx(m_y)
    found = dsm(box, 350, BENDING, 1000, inelastic_reserve=True)
    slenderness = math.sqrt(m_y / value(found.working, "M_crl,y"))
    assert found.actions.moment == pytest.approx(m_y + (1 - slenderness / 0.776) * (m_p - m_y))


def test_a_slender_beam_has_no_reserve():
    plain, reserve = (dsm(STUD, 350, BENDING, 500, inelastic_reserve=on) for on in (False, True))
    assert reserve.actions == plain.actions


def test_scope():
    assert (
        "shells"
        in dsm({"shape": "chs", "diameter": 200, "thickness": 2}, 350, BENDING, 1000).reason
    )
    assert "B4.1-1" in dsm(STUD, 700, BENDING, 1000).notes[0]
    found = resistances(problem(i_section(200, 200, 9, 15, 18), 235, BENDING, 3000), STATES)
    assert "no distortional mode" in found["dsm_distortional"].reason
    assert "cold-formed" in found["dsm"].notes[0]


def test_the_thesis_variants_follow_from_its_printed_critical_stresses():
    row = next(r for r in rows("patricio_beams") if (r["b_over_t"], r["theta_deg"]) == ("70", "14"))
    f_y, w_el = float(row["fy_mpa"]), float(row["w_el_mm3"])
    found = resistances(problem(lozenge(f_y, 70, 14)["section"], f_y, BENDING, 3000), ["all"])
    for symmetry in ("symmetric", "antisymmetric"):
        for base, moment in (("el", f_y * w_el), ("pl", 1e6 * float(row["m_pl_knm"]))):
            slenderness = math.sqrt(moment / (w_el * float(row[f"sigma_cr_{symmetry}_mpa"])))
            for kind, a, b in (("local", 0.15, 0.8), ("distortional", 0.22, 1.0)):
                expected = moment * (1 - a / slenderness**b) / slenderness**b
                ours = found[f"dsm_{kind}_{base}_{symmetry}"].actions.moment
                assert ours == pytest.approx(expected, rel=0.01)  # its four strips are 2% stiff
    assert found["patricio"].actions.moment == pytest.approx(found["ec3_curve_d"].actions.moment)


def test_the_proposed_rule_for_the_one_beam_that_falls_below_it():
    found = resistances(problem(lozenge(460, 70, 8)["section"], 460, BENDING, 3000), ["patricio"])
    assert value(found["patricio"].working, "chi") == pytest.approx(0.391, rel=0.005)


def test_the_proposed_rule_knows_its_limits():
    def rule(section, load):
        return resistances(problem(section, 275, load, 3000), ["patricio"])["patricio"]

    beam = lozenge(275, 38, 30)["section"]
    assert "angle = 30 is outside" in rule(beam, BENDING).notes[1]
    for section, load in ((CHANNEL, BENDING), (beam, COMPRESSION), (beam, BENDING | {"axis": "z"})):
        assert rule(section, load).actions is None


def test_tension_beside_the_moment_is_checked_at_first_yield_even_with_the_reserve():
    box = {"shape": "rhs", "depth": 100, "width": 100, "thickness": 4}
    pulled = {"type": "both", "axial_force": -0.25 * 350 * (100**2 - 92**2)}
    found = dsm(box, 350, pulled, 1000, inelastic_reserve=True)
    assert found.actions.moment == pytest.approx(0.75 * 350 * (100**4 - 92**4) / 600)
