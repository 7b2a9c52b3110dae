import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shellcollapse import InputError
from shellcollapse import _units as units
from shellcollapse.api.loading import load_case
from shellcollapse.cases.hole_table import HoleTable
from shellcollapse.cases.reading import parse_override


def edited(example, tmp_path, old, new):
    assert old in example.read_text()
    (tmp_path / "case.toml").write_text(example.read_text().replace(old, new), encoding="utf-8")
    return tmp_path / "case.toml"


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        (
            "section.wall_widht",
            1,
            "section.wall_widht = 1 is not a known key; did you mean 'wall_width'",
        ),
        ("materials.grade", "S275", "materials is not a known key; did you mean 'material'"),
        ("section.thickness", -5, "section.thickness = -5 must be above 0"),
        ("section.angle", 0, "section.angle = 0 must be above 0"),
        ("section.angle", 90, "section.angle = 90 must be below 90"),
        ("section.angle", 0.24, "angle = 0.24 leaves no hollow"),
        ("section.angle", float("nan"), "section.angle = nan is not a finite number"),
        ("section.angle", True, "section.angle = true is not a number"),
        ("section.shape", "losenge", "did you mean 'lozenge'"),
        ("member.length", 3, 'member.length = 3 is 0.015 times.*"3 m"'),
        ("member.length", "3,000", "is ambiguous; write 3000 or 3.000"),
        ("member.length", "3 MPa", "unknown unit 'MPa'"),
        ("material.yield_strength", 275e6, "yield strain of .*give stresses in MPa"),
        ("material.elastic_modulus", 210, "material.elastic_modulus = 210 gives a yield strain"),
        ("material.grade", "S999", 'material.grade = "S999" is not a known grade'),
        ("material.tangent_modulus", 100, 'has no effect.*set curve = "linear_hardening"'),
        ("material.curve", "quad_linear", "material.ultimate_strength is missing"),
        ("mesh.elements_per_wall", 5000, "= 5000 gives more than the limit of 150,000 elements"),
        ("mesh.elements_per_wall", 10**400, "more than the limit"),
        ("mesh.elements_per_wall", 7.5, "mesh.elements_per_wall = 7.5 is not valid"),
        ("imperfection.mode", 0, "imperfection.mode = 0 is not a mode number"),
        ("imperfection.amplitude", "b/0", "not a finite number"),
        ("imperfection.amplitude", "__import__('os')", "is not an amplitude"),
        ("imperfection.amplitude", "2b", "too large for an imperfection"),
        ("imperfection.symmetry", "none", "cannot hold"),
        ("imperfection.3.mode", "local", "name an entry from 1 to 2"),
        ("analysis.stop_below_peak", 80, "must be below 1"),
    ],
)
def test_bad_input_names_the_file_key_value_and_remedy(example, key, value, message):
    with pytest.raises(InputError, match=f"lozenge.toml: .*{message}"):
        load_case(example, {key: value})


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("angle = 14 ", "angle = 14,5", r"line \d+: angle = 14,5(.|\n)*decimal point"),
        ("length = 3000", "length = 3 m", 'need quotes: "3 m"'),
        ('"lozenge"', "\u201clozenge\u201d", "typographic quotes"),
        ("angle = 14 ", "angle = 14\nangle = 15", "given twice"),
        ("angle = 14 ", "angle = 14\nAngle = 15", "given twice"),
        ("angle = 14 ", "angle = 14\nthickness = 4", "contradicts width_to_thickness"),
        ("length = 3000", "", "member.length is missing"),
    ],
)
def test_typing_errors_are_explained(example, tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        load_case(edited(example, tmp_path, old, new))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_a_file_as_people_save_it_reads_like_a_clean_one(example, tmp_path, encoding):
    text = "# Patrício\n" + example.read_text().replace("angle = 14 ", 'Angle = "14°"')
    text = text.replace("[[imperfection]]", "[Imperfection]").replace('= "quarter"', '= "Quarter"')
    (tmp_path / "case.toml").write_text(text, encoding=encoding, newline="\r\n")
    assert load_case(tmp_path / "case.toml") == load_case(example)


def test_units_are_converted(example):
    changes = {"section.wall_width": "8 in", "section.thickness": "0,5 cm", "member.length": "3m"}
    case = load_case(example, changes | {"material.yield_strength": "55 ksi"})
    assert (case.section.wall_width, case.section.thickness) == pytest.approx((203.2, 5.0))
    assert (case.member.length, case.material.f_y) == pytest.approx((3000.0, 379.212), rel=1e-5)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("b/200", 1),
        ("L/1000", 3),
        ("0.1t", 0.5),
        ("-0,2 * t", -1),
        ("-b/100", -2),
        ("2 mm", 2),
        ("1m", 1000),
    ],
)
def test_amplitudes(text, expected):
    assert units.parse_amplitude(text, {"b": 200, "t": 5, "L": 3000}) == pytest.approx(expected)


def test_a_filled_in_case_reads_back_as_itself(example):
    case = load_case(
        example, dict(map(parse_override, ["material.grade=s355", "analysis.max_rotation=0.2"]))
    )
    assert (case.material.f_y, case.analysis.max_rotation) == (355, 0.2)
    assert (
        load_case(case.model_dump(mode="json", exclude_none=True)).model_dump() == case.model_dump()
    )


@given(st.floats(1e-3, 1e6), st.sampled_from(list(units.LENGTH)))
def test_any_length_with_its_unit_is_read(value, unit):
    assert units.quantity(units.LENGTH)(f"{value!r} {unit.upper()}") == value * units.LENGTH[unit]


_scalars = st.one_of(st.floats(), st.integers(), st.booleans(), st.text(max_size=6))


@settings(max_examples=400)
@given(
    st.data(),
    st.one_of(
        _scalars,
        st.lists(_scalars, max_size=2),
        st.dictionaries(st.text(max_size=3), _scalars, max_size=1),
    ),
)
def test_any_value_of_any_key_is_read_or_refused_as_bad_input(example, data, value):
    tables = load_case(example).model_dump()
    tables["imperfection"] = tables["imperfection"][0]
    tables["hole"] = HoleTable.model_fields
    keys = [
        f"{name}.{key}" for name, table in tables.items() if name != "title" for key in table or ()
    ]
    with contextlib.suppress(InputError):
        case = load_case(example, {data.draw(st.sampled_from([*keys, *tables])): value})
        assert case.section.build().thicknesses.min() > 0
