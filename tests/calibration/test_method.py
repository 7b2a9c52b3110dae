import json
import math
from pathlib import Path

import pytest

from shellcollapse.cases.partial import DesignCase
from shellcollapse.cases.reading import load_part
from shellcollapse.design.methods import resistances
from shellcollapse.errors import InputError

STORED = Path(__file__).parents[1] / "fixtures" / "curve_format_1.json"
TUBE = """
section = {shape = "rhs", depth = 100, width = 100, thickness = 10, inside_radius = 0}
material = {yield_strength = 300}
member = {length = 3000}
load = {type = "compression"}
"""
COLUMNS = {"loads": ["compression"], "governing": [], "mode": "global"}


@pytest.fixture
def apply(tmp_path, example):
    """Apply the stored curve, with parts of it changed, from beside the case file."""

    def run(changes=None, text=None, scope=None, **top):
        data = json.loads(STORED.read_text()) | top
        data["scope"] |= scope or {}
        (tmp_path / "curve.json").write_text(json.dumps(data))
        (tmp_path / "case.toml").write_text(text or example.read_text())
        keys = {"design.curve": "curve.json"} | (changes or {})
        case = load_part(DesignCase, tmp_path / "case.toml", keys)
        return resistances(case.build(), case.design.options(), ["elastic", "plastic", "critical"])

    return run


def test_a_column_at_a_slenderness_of_one(apply):
    area, inertia = 100**2 - 80**2, (100**4 - 80**4) / 12
    length = math.pi * math.sqrt(210_000 * inertia / (300 * area))
    found = apply({"member.length": length, "design.gamma_m1": 1.1}, TUBE, COLUMNS)["calibrated"]
    expected = 0.9 * 0.4671 * 300 * area / 1.1  # 0.4671 is curve d, from the usual table
    assert found.actions.axial_force == pytest.approx(expected, rel=2e-4)
    assert "section.shape = rhs, and the curve was fitted on lozenge." in found.notes


def test_a_curve_on_the_plastic_moment_takes_its_slenderness_from_it(apply):
    winter = {"family": "winter", "parameters": {"coefficient": 0.22, "exponent": 0.5}}
    found = apply(
        {"section.angle": 8, "section.width_to_thickness": 70},
        scope={"base": "plastic"},
        curve=winter,
        slenderness_range=[0.7, 2],
    )
    m_p, m_cr = found["plastic"].actions.moment, found["critical"].actions.moment
    r = math.sqrt(m_cr / m_p)
    assert found["calibrated"].actions.moment == pytest.approx((1 - 0.22 * r) * r * m_p)
    assert "section.angle = 8, and the curve was fitted on 10 to 20." in found["calibrated"].notes


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"slenderness_range": [1.5, 2.0]}, "outside the 1.500 to 2.000"),
        ({"scope": {"loads": ["compression"]}}, "for load.type = compression"),
        ({"scope": {"governing": ["global"]}}, "in the fitted cases it was global"),
        ({"scope": {"mode": None}}, "--load, --base and --mode"),
    ],
)
def test_outside_its_validity_a_curve_gives_no_number(apply, change, words):
    found = apply(**change)["calibrated"]
    assert found.actions is None
    assert words in found.reason


def test_a_lower_mode_than_the_curves_own_is_said(apply):
    found = apply({"section.thickness": 1}, TUBE, COLUMNS)["calibrated"]
    assert "The curve is on the global mode alone, and a local one is lower." in found.notes


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"format_version": 2}, "format_version = 2, and this version reads 1"),
        (
            {"curve": {"family": "winter", "parameters": {"coefficient": 0.3, "exponent": 1}}},
            "0.3 must be 0 to 0.25",
        ),
        ({"scope": {"base": "squash"}}, "scope.base = 'squash'"),
    ],
)
def test_a_bad_file_is_refused_with_the_case(apply, change, words):
    with pytest.raises(InputError, match=f"case.toml: design.curve = .*{words}"):
        apply(**change)
