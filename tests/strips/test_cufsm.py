import contextlib
import math

import numpy as np
import pytest
import scipy.io
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.verification import strips as problems
from shellcollapse.errors import InputError
from shellcollapse.sections import shapes
from shellcollapse.sections.actions import Actions, Loading
from shellcollapse.strips import Strips, matlab, read_cufsm, write_cufsm

PLATE = math.pi**2 * 200_000 / (12 * 0.91) / 100**2


def plate():
    """A plate 100 x 1 along CUFSM's x, with both edges held in its z, in the oldest layout."""
    node = np.array([[i + 1, 12.5 * i, 0, 1, i % 8 != 0, 1, 1, 1] for i in range(9)], dtype=float)
    return {
        "prop": np.array([[7, 1, 1, 0, 0, 1], [111, 200_000, 200_000, 0.3, 0.3, 200_000 / 2.6]]),
        "node": node,
        "elem": np.array([[i, i, i + 1, 1, 111] for i in range(1, 9)], dtype=np.uint8),
        "lengths": np.array([[50], [100], [200]], dtype=np.uint8),
        "springs": 0,
        "constraints": 0,
    }


def cells(*terms):
    array = np.empty((1, len(terms)), dtype=object)
    for i, term in enumerate(terms):
        array[0, i] = np.array([term], dtype=float)
    return array


def changed(name, row, column, value):
    table = plate()[name].astype(float)
    table[row, column] = value
    return {name: table}


def saved(folder, changes=(), **options):
    variables = {k: v for k, v in (plate() | dict(changes)).items() if v is not None}
    scipy.io.savemat(folder / "model.mat", variables, **options)
    return folder / "model.mat"


@pytest.mark.parametrize(
    "more",
    [
        {"curve": np.ones((3, 2, 10)), "clas": [], "GBTcon": {"glob": 0, "dist": 0, "local": 0}},
        {"BC": "S-S", "m_all": cells([1], [1], [1]), "GBTcon": {"glob": [0, 0], "ospace": 1}},
    ],
    ids=["old", "new"],
)
def test_a_supported_plate_has_its_classical_curve(tmp_path, more):
    file = read_cufsm(saved(tmp_path, more, do_compression=True))
    factors = Strips.of_model(file.model).curve(file.half_wavelengths)
    assert factors == pytest.approx(PLATE * np.array([6.25, 4, 6.25]), rel=1e-3)
    assert file.unknown == []


def test_held_rotations_clamp_the_plate(tmp_path):
    file = read_cufsm(saved(tmp_path, changed("node", [0, 8], 6, 0) | {"holes": 1}))
    mode = Strips.of_model(file.model).lowest("local")
    assert mode.load_factor == pytest.approx(6.97 * PLATE, rel=2e-3)
    assert file.unknown == ["holes"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"springs": [[12, 2, 5.0, 0]]}, "springs, row 1 has 12; name a node"),
        ({"constraints": [[1, 5, 1.0, 9, 2]]}, "name a freedom"),
        ({"BC": "F-F"}, "BC = 'F-F'"),
        ({"m_all": cells([1], [1, 2, 3])}, "m_all has 2 entries"),
        ({"m_all": cells([2], [2.5], [2])}, "whole numbers"),
        (changed("prop", 1, 2, 100_000), "prop, row 2 .* orthotropy"),
        (changed("prop", 1, 5, 0), "prop, row 2"),
        (changed("elem", 2, 4, 100), "elem, row 3 has 100; name a material"),
        (changed("elem", 2, 2, 10), "elem, row 3 has 3 10"),
        (changed("elem", 2, 3, 0), "positive thickness"),
        (changed("node", 1, 0, 20), "number the nodes"),
        (changed("node", 1, 3, 2), "a flag is 1"),
        (changed("node", slice(None), 7, -1), "compression positive"),
        (changed("node", 1, 1, np.nan), "finite"),
        (changed("lengths", 1, 0, -3), "lengths, row 2 has -3"),
        ({"node": np.ones((9, 7))}, "8 columns"),
        ({"node": "text"}, "node holds something other"),
        ({"elem": None}, "elem is missing"),
    ],
)
def test_what_would_be_ignored_or_is_wrong_is_refused_by_name(tmp_path, changes, words):
    with pytest.raises(InputError, match=f"model.mat: .*{words}"):
        read_cufsm(saved(tmp_path, changes))


def test_files_that_are_not_level_5_or_are_too_large_are_refused(tmp_path, monkeypatch):
    plain = saved(tmp_path).read_bytes()
    file = saved(tmp_path, {"shapes": np.zeros(2**18)}, do_compression=True)
    whole = file.read_bytes()
    monkeypatch.setattr(matlab, "_MOST_UNPACKED", 2**20)
    for content, words in [
        (whole, "unpacks to more than 1 MiB"),
        (whole[:200], "cut short"),
        (plain.replace(b"prop\x09", b"prop\x63"), "prop is damaged"),  # no such type of number
        (b"", "no level 5 header"),
        (b"MATLAB 7.3 MAT-file".ljust(600), "-v7|cannot be read"),
    ]:
        file.write_bytes(content)
        with pytest.raises(InputError, match=words):
            read_cufsm(file)


@given(place=st.floats(0, 1, exclude_max=True), byte=st.integers(0, 255), packed=st.booleans())
def test_a_damaged_file_is_read_or_refused(tmp_path_factory, place, byte, packed):
    file = saved(tmp_path_factory.getbasetemp(), do_compression=packed)
    content = bytearray(file.read_bytes())
    content[120 + int(place * (len(content) - 120))] = byte
    file.write_bytes(content)
    with contextlib.suppress(InputError):
        assert np.isfinite(read_cufsm(file).model.points).all()


def test_a_written_model_has_cufsms_layout(tmp_path):
    file = read_cufsm(saved(tmp_path))
    write_cufsm(tmp_path / "copy.mat", file.model, file.half_wavelengths)
    copy = scipy.io.loadmat(tmp_path / "copy.mat")
    assert copy["node"].tolist() == plate()["node"].tolist()
    assert copy["elem"].tolist() == [[i, i, i + 1, 1, 100] for i in range(1, 9)]
    assert copy["prop"].tolist() == [[100, *plate()["prop"][1, 1:]]]
    assert copy["BC"].tolist() == ["S-S"]
    assert [cell.tolist() for cell in copy["m_all"][0]] == [[[1]]] * 3


def test_a_design_guide_model_keeps_its_curve_through_a_file(tmp_path):
    lengths, expected = problems.cufsm_curve("hat_Mx")
    write_cufsm(tmp_path / "hat.mat", problems.cufsm_model("hat_Mx"), lengths)
    file = read_cufsm(tmp_path / "hat.mat")
    assert Strips.of_model(file.model).curve(file.half_wavelengths) == pytest.approx(expected, 1e-3)


@pytest.mark.parametrize(
    ("radius", "held", "key"), [(0, 1e3, "axial_force"), (15, 0, "root_radius")]
)
def test_a_model_is_not_written_with_part_of_it_lost(tmp_path, radius, held, key):
    loading = Loading(Actions(0.0, 1.0), Actions(held))
    strips = Strips(shapes.i_section(300, 150, 7, 11, radius), loading, 210_000, 0.3)
    with pytest.raises(InputError, match=key):
        write_cufsm(tmp_path / "i.mat", strips.model, np.array([100.0]))
    assert not (tmp_path / "i.mat").exists()
