import numpy as np
import pytest

from shellcollapse.design import Columns, read_sample
from shellcollapse.errors import InputError

STUDY = """\
case,name,section.angle,status,reason,measure,strength,slenderness,critical_local,\
critical_distortional,critical_global,elastic,plastic,critical,ec3,ec3_ratio,load.type,warnings
1,'=a,8.0,collapsed,,moment,50,0.5,400,900,,100,144,400,60,1.2,bending,
2,b,8.0,max_steps,still rising,moment,,1,100,900,,100,144,100,60,,bending,
3,c,14.0,collapsed,,moment,40,2,25,,,100,144,25,,,bending,coarse mesh
"""
LOADS = Columns(strength="Pu", reference="Py", critical="Pcr")


@pytest.fixture
def study(tmp_path):
    (tmp_path / "results.csv").write_text(STUDY)
    (tmp_path / "study.json").write_text('{"title": "Beams", "varied": ["section.angle"]}')
    return tmp_path


def test_a_study_needs_no_names_and_lists_the_case_without_a_peak(study):
    found = read_sample(study)
    assert (found.slenderness.tolist(), found.ratio.tolist()) == ([0.5, 2.0], [0.5, 0.4])
    assert (found.title, found.groups) == ("Beams", ["8", "14"])
    np.testing.assert_equal(found.predictions, {"ec3": [0.6, np.nan]})
    assert [(c.name, c.reason) for c in found.left_out] == [("case 2", "max_steps: still rising")]
    scope = found.scope
    assert (scope.base, scope.mode, scope.loads) == ("elastic", "lowest", ("bending",))
    assert (scope.governing, scope.ranges) == (("local",), {"section.angle": (8.0, 14.0)})
    assert "1 of the cases" in found.warnings[0]


def test_another_reference_and_critical_load(study):
    columns = Columns(reference="plastic", critical="critical_distortional", name="name")
    found = read_sample(study, columns)
    assert (found.slenderness[0], found.ratio[0]) == pytest.approx((0.4, 50 / 144))
    assert (found.names, found.scope.base, found.scope.mode) == (["=a"], "plastic", "distortional")
    assert found.left_out[1].reason == "no critical_distortional"


@pytest.mark.parametrize(
    ("where", "names"),
    [
        (["section.angle=8"], ["case 1"]),
        (["section.angle=8", "Section.Angle = 14"], ["case 1", "case 3"]),
        (["name!=c"], ["case 1"]),
        (["slenderness>=2", "load.type=bending"], ["case 3"]),
    ],
)
def test_subsets(study, where, names):
    assert read_sample(study, where=where).names == names


def test_a_spreadsheet_with_a_title_decimal_commas_and_its_own_status(tmp_path):
    text = "Ensaios\n\nPu (kN);Py (kN);Pcr (kN);Fim\n7,5;10;2,5;Rotura\nn/a;10;40;parado\n"
    (tmp_path / "t.csv").write_text(text, encoding="utf-16")
    columns = Columns(None, None, "Pu (kN)", "py", "PCR", status="Fim", accept=("rotura",))
    found = read_sample(tmp_path / "t.csv", columns)
    assert (found.slenderness.tolist(), found.ratio.tolist()) == ([2.0], [0.75])
    assert found.left_out[0].name == "row 5"


@pytest.mark.parametrize(
    ("text", "columns", "words"),
    [
        ("Pu (kN),Py (N),Pcr\n1,2,3", LOADS, "pu in kN, py in N; give them all in one unit"),
        ("Pu,Py,Pcr\n1,2,-3", LOADS, "row 2: pcr = -3 must be above zero"),
        ("Pu,Py,P_cr\n1,2,3", LOADS, "no column pcr; did you mean 'p_cr'"),
        ("Pu,Py,Pcr\n1,2,3", None, "--slenderness and --ratio.* its columns are pu, py, pcr"),
        ("Pu,Py,Pcr,status\n1,2,3,ok", LOADS, "no case with a peak .row 2: ok.*--accept"),
    ],
)
def test_bad_tables(tmp_path, text, columns, words):
    (tmp_path / "t.csv").write_text(text)
    with pytest.raises(InputError, match=words):
        read_sample(tmp_path / "t.csv", columns)


def test_a_row_of_totals_is_not_a_test(tmp_path):
    (tmp_path / "t.csv").write_text("id,Pu,Py,Pcr\na,1,2,8\nb,1,4,1\nTotal,2,6,9")
    found = read_sample(tmp_path / "t.csv", LOADS)
    assert (found.ratio.tolist(), found.left_out[0].name) == ([0.5, 0.25], "row 4")
