import json
import math

import pytest

from shellcollapse import InputError, run_buckle, run_design, run_export, run_section
from shellcollapse.design import Problem, resistances
from shellcollapse.sections import Actions, shapes, to_first_yield

TUBE = {
    "section": {"shape": "rhs", "depth": 101, "width": 101, "thickness": 1},
    "material": {"yield_strength": 250},
    "load": {"type": "compression"},
    "member": {"length": 300, "symmetry": "quarter"},
}
PLATE = 4 * math.pi**2 * 210_000 / (12 * 0.91) / 100**2  # the stress of a long plate, b/t = 100


def test_a_section_needs_no_other_table_and_takes_overrides():
    found = run_section({"section": TUBE["section"]}, {"section.thickness": 2})
    assert found.properties.area == found.summary["area"] == pytest.approx(101**2 - 97**2)
    assert "squash_load" not in found.summary
    assert run_section(TUBE).summary["squash_load"] == pytest.approx(250 * 400)


def test_strips_need_no_length_and_take_a_list_of_half_wavelengths():
    found = run_buckle({k: v for k, v in TUBE.items() if k != "member"}, lengths=[200, 100]).summary
    assert found["curve"]["half_wavelength"] == [100, 200]
    assert found["critical"]["local"]["stress"] == pytest.approx(PLATE, rel=0.005)
    assert found["member_global"] is None
    assert found == json.loads(json.dumps(found))


def test_shell_modes_come_with_their_shapes():
    assert set(run_buckle(TUBE, shell=True, modes=2).shapes.point_data) == {"mode_1", "mode_2"}


def test_a_design_result_loses_nothing_of_a_resistance():
    section = shapes.rhs(101, 101, 1)
    loading = to_first_yield(section, 250, Actions(1))
    direct = resistances(Problem(section, 250, 210_000, 0.3, 300, "pinned", loading), ["all"])
    found = run_design(TUBE, methods="all")
    assert found.summary["resistances"] == {name: one.to_json() for name, one in direct.items()}
    assert found.resistances["elastic"].axial_force == pytest.approx(250 * 400)


def test_a_deck_is_replaced_only_when_asked(tmp_path):
    deck = run_export(TUBE, tmp_path / "stub.inp")
    with pytest.raises(InputError, match="exists"):
        run_export(TUBE, deck.file, solver="calculix")
    assert "*STATIC, RIKS" in deck.file.read_text()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: run_section(TUBE, formats=["pdf"]), "without a folder"),
        (lambda: run_section(TUBE, out="here", formats=["jpg"]), "'jpg'"),
        (lambda: run_design(TUBE, out="here", formats="pdf"), "must be a list"),
        (lambda: run_design(TUBE, methods=["ec4"]), "did you mean 'ec3'"),
        (lambda: run_buckle(TUBE, gbt=True), "case: section.shape"),
        (lambda: run_buckle(TUBE, shell=True, modes=0), "modes = 0"),
        (lambda: run_export(TUBE, "stub.inp", solver="ansys"), "solver = 'ansys'"),
    ],
)
def test_bad_arguments_are_refused_before_anything_is_written(call, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=words):
        call()
    assert not list(tmp_path.iterdir())
