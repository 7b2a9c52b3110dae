"""Files that a release stored open whole, and as the same plain Python values."""

import csv
import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

import shellcollapse
from shellcollapse.design import load_curve

FIXTURES = Path(__file__).parents[1] / "fixtures"
RESULTS = sorted(file.parent for file in FIXTURES.rglob("result.json"))
each_result = pytest.mark.parametrize("folder", RESULTS, ids=lambda folder: folder.name)


def rows(file):
    return list(csv.DictReader(file.read_text("utf-8-sig").splitlines()))


def check_frame(frame, file):
    piece = ElementTree.parse(file).find(".//Piece")
    assert frame.points.shape == (int(piece.get("NumberOfPoints")), 3)
    assert frame.quads.shape == (int(piece.get("NumberOfCells")), 4)
    for fields, place in ((frame.point_data, "PointData"), (frame.cell_data, "CellData")):
        assert set(fields) >= {array.get("Name") for array in piece.iterfind(f"{place}/DataArray")}


@each_result
def test_the_summary_is_exactly_the_stored_json(folder):
    stored = json.loads((folder / "result.json").read_text("utf-8"))
    result = shellcollapse.load_result(folder)

    assert isinstance(result, shellcollapse.Result)
    assert type(result.summary) is dict
    assert result.summary == stored
    # As text too, since Python holds 1, 1.0 and True to be equal.
    assert json.dumps(result.summary, sort_keys=True) == json.dumps(stored, sort_keys=True)
    assert type(result.peak) is dict
    assert result.peak == stored["peak"]
    assert (result.status, result.warnings) == (stored["status"], stored["warnings"])


@each_result
def test_the_path_and_every_frame_open(folder):
    result, path = shellcollapse.load_result(folder), rows(folder / "path.csv")
    files = {int(file.stem[-5:]): file for file in folder.glob("frames/*.vtu")}

    for column in path[0]:
        assert result.path[column].tolist() == [float(row[column]) for row in path]
    assert sorted(result.frames) == sorted(files) != []
    for step, file in files.items():
        check_frame(result.frames[step], file)
    check_frame(result.shapes, folder / "shapes.vtu")


def test_a_stored_study_opens_with_every_column():
    folder = FIXTURES / "study_format_1"
    table, stored = shellcollapse.load_study(folder), rows(folder / "results.csv")

    assert {table.index.name, *table.columns} >= set(stored[0])
    assert list(table["status"]) == [row["status"] for row in stored]
    assert list(table["strength"]) == pytest.approx([float(row["strength"]) for row in stored])


def test_a_stored_curve_opens():
    lines = load_curve(FIXTURES / "curve_format_1.json").curve.equation()
    assert any("0.76" in line for line in lines)


def test_a_stored_member_keeps_its_forces_restraints_and_fasteners():
    span, joined = (
        shellcollapse.load_result(FIXTURES / f"{name}_format_1").record.member
        for name in ("span", "joined")
    )
    assert [len(some) for some in (span.forces, span.restraints, span.stiffeners)] == [1, 1, 1]
    assert joined.fasteners
