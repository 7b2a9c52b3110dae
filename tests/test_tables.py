import re
import zipfile
from functools import reduce

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shellcollapse import InputError, _units
from shellcollapse._tables import read_columns, read_sheet

WANTED = {"x": _units.LENGTH, "stress": _units.STRESS}


def read(file):
    return {name: column.tolist() for name, column in read_columns(file, WANTED, ["x"]).items()}


@given(
    st.lists(st.floats(-1e6, 1e6), max_size=5),
    st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", ","), (" ", ".")]),
    st.sampled_from(["utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from(["", "Medição 3\n\n"]),
)
def test_a_table_reads_the_same_however_it_was_saved(
    tmp_path_factory, values, marks, encoding, title
):
    values, (separator, point) = [0.5, 1.125, *values], marks
    lines = [separator.join([repr(v).replace(".", point), "ok", "2"]) for v in values]
    file = tmp_path_factory.mktemp("table") / "a.csv"
    text = title + separator.join(["X", "note", "Stress"]) + "\n" + "\n\n".join(lines)
    file.write_text(text + "\n" + 2 * separator, encoding=encoding, newline="\r\n")
    assert read(file) == {"x": values, "stress": [2.0] * len(values)}


def test_a_workbook_and_units_in_headings_are_read(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Scan"], [], [None, "x [in]", "stress (GPa)"], [None, 2, "0,25"]):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert read(tmp_path / "a.xlsx") == {"x": [50.8], "stress": [250.0]}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x;stress\n1,250;3", "row 2: x = '1,250' is ambiguous"),
        ("x;stress\n1,5;1.200", "row 2: stress = '1.200' has a point"),
        ("x,stress\n1,5,3", "row 2 has more cells than the header"),
        ("x;stress\n1;1.250,4", "without a thousands separator"),
        ("x;stress\n(mm);(MPa)\n1;2", "in the column's heading"),
        ("x,stress\n1,", "row 2: stress = '' is not a number"),
        ("x (furlong)\n1", "unknown unit"),
        ("x,X\n1,2", "two columns named x"),
        ("y,z\n1,2", "no header row with the columns x"),
        ("x\n", "no rows"),
    ],
)
def test_a_table_that_could_be_misread_is_refused(tmp_path, text, message):
    (tmp_path / "a.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        read(tmp_path / "a.csv")


def test_another_alphabet_is_refused_and_one_stray_byte_spoils_no_other_line(tmp_path):
    file = tmp_path / "t.csv"
    file.write_bytes("# примечание\nx,name\n1,серия".encode("cp1251"))
    with pytest.raises(InputError, match=r"line 3 .* save the file as UTF-8"):
        read(file)
    file.write_bytes("x,name\n1,seção\n".encode() + "2,14°".encode("cp1252"))
    assert read_sheet(file, lambda names: "name" in names, "").cells("name") == ["seção", "14°"]


def workbook(file, rows, merged=None, edits=()):
    """Save rows as a script does, then change the file's XML as another program would have it."""
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    if merged:
        book.active.merge_cells(merged)
    book.save(file)
    with zipfile.ZipFile(file) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, reduce(lambda text, edit: re.sub(*edit, text), edits, content))
    return file


def test_a_formula_needs_a_stored_value(tmp_path):
    file, rows = tmp_path / "a.xlsx", [["x", "note"], [1, "=1/0"], ["=A2-1", "b"]]
    zero, calculated = (rb"<v ?/>|<v></v>", b"<v>0</v>"), (b'fullCalcOnLoad="1"', b"")
    for edits in ([], [zero]):
        with pytest.raises(InputError, match="cell A3: x is a formula with no stored value"):
            read(workbook(file, rows, edits=edits))
    assert read(workbook(file, rows, edits=[zero, calculated])) == {"x": [1, 0]}
    assert read(workbook(file, rows[:2])) == {"x": [1]}


def test_no_row_of_a_workbook_is_lost(tmp_path):
    file, rows = tmp_path / "a.xlsx", [["x", "stress"], [1, 5], [2], [3, 6]]
    understated = (rb'dimension ref="[^"]*"', b'dimension ref="A1:A2"')
    found = read(workbook(file, rows, "B2:B3", [understated]))
    assert found == {"x": [1, 2, 3], "stress": [5, 5, 6]}
    with pytest.raises(InputError, match="row 3: x = '#REF!'"):
        read(workbook(file, [["x"], [1], ["#REF!"]]))
