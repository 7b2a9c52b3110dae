import json

import pytest

NO_NUMBA = {"numba": "raise ImportError('the design command must not load this')"}


def test_json_has_the_resistances_and_needs_no_numba(command, example):
    done = command("design", example, "--json", broken=NO_NUMBA, changes={"design.gamma_m0": 1.1})
    assert done.returncode == 0, done.stderr
    answer = json.loads(done.stdout)
    m_el = 275 * 68_100  # Patricio's W_el for this beam
    assert answer["resistances"]["ec3"]["moment"] == pytest.approx(m_el / 1.1, rel=1e-3)
    assert answer["resistances"]["dsm"]["moment"] == pytest.approx(m_el, rel=1e-3)
    assert answer["ec3_class"] == 3
    assert all(warning in done.stderr for warning in answer["warnings"])
    assert "fold" in done.stderr


def test_working_and_pictures_that_are_not_replaced_unasked(command, example, tmp_path):
    slender = {"section.width_to_thickness": 70, "material.yield_strength": 460}
    done = command("design", example, "--method", "ec3", "--out", "pictures", changes=slender)
    assert "EN 1993-1-5 Table 4.1" in done.stdout
    assert "12.75" in done.stdout  # 460 MPa on W_eff = 27708 mm3
    assert "dsm" not in done.stdout
    files = sorted((tmp_path / "pictures").iterdir())
    assert [file.name for file in files] == ["effective_section.png", "interaction.png"]
    before = files[0].read_bytes()
    again = command("design", example, "--out", "pictures")
    assert (again.returncode, files[0].read_bytes()) == (2, before)
    assert "--overwrite" in again.stderr


def test_a_case_with_a_hole_gets_no_number(command, example):
    done = command("design", example, changes={"hole.diameter": 50, "hole.wall": 1})
    assert done.returncode == 1
    assert "members with holes" in done.stdout
    assert "kNm" not in done.stdout


@pytest.mark.parametrize(
    ("option", "words"),
    [
        ("--method=ec4", "--method names the unknown method 'ec4'; did you mean 'ec3'?"),
        ("--set=design.gamma_m0=0.9", "lozenge.toml: design.gamma_m0 = 0.9 must be at least 1"),
    ],
)
def test_bad_input_names_the_value_and_the_remedy(command, example, option, words):
    done = command("design", example, option)
    assert (done.returncode, done.stdout) == (2, "")
    assert words in done.stderr
