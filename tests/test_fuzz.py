"""Whatever is done to a sound file, reading it gives a result or an InputError."""

import random
import re
import zipfile
from contextlib import suppress

import meshio
import numpy as np
import openpyxl
import pytest

from shellcollapse import InputError
from shellcollapse.mesh import read_mesh
from shellcollapse.studies.plan import Plan

DECK = """*Part, name=P
*System
1, 0, 0, 2, 0, 0
*Node, nset=all
1, 0, 0
2, 9, 0
3, 9, 9
4, 0, 9
5, 18, 4
*Element, type=S4R, elset=q
1, 1, 2, 3, 4
*Element, type=S3, elset=t
2, 2, 5, 3
*Element, type=T3D2, elset=edge
3, 1, 4
*Nset, nset=n, elset=t
*Shell Section, elset=q, offset=0.5
1
*End Part
*Instance, name=A, part=P
1, 2, 3
0, 0, 0, 0, 0, 1, 30
*End Instance
*Nset, nset=g, instance=A, generate
1, 5, 2
*Elset, elset=e
A.q, A.2
"""
TABLE = [
    ["name", "section.thickness (mm)", "member.length", "stiffener.x (m)", "test (kN)", "series"],
    ["A", 2, 300, "[0.1]", 200, "x"],
    ["B", 3.5, 400, 0.2, 300, "y"],
    ["C", 3, 500, 0.2, 300, "y"],
    ["Mean", 2.8, 400, None, None, None],
]
STUDY = {
    "section": {"shape": "rhs", "depth": 100, "width": 100},
    "material": {"grade": "S355"},
    "load": {"type": "compression"},
    "stiffener": {"thickness": 5},
}
ODD = [
    b"",
    b"0",
    b"-1",
    b"3",
    b"1e308",
    b"nan",
    b"inf",
    b"9" * 25,
    b"2.5",
    b'"',
    b",",
    b"\xff",
    b"A",
]
KINDS = ["inp", "msh22", "msh22-binary", "msh41", "msh41-binary", "vtu", "csv", "xlsx"]


def sound_file(folder, kind):
    file = folder / f"a.{kind[:3] if kind != 'xlsx' else kind}"
    points = np.array([[0, 0, 0], [9, 0, 0], [9, 9, 0], [0, 9, 0], [18, 4, 0]], dtype=float)
    cells = [("triangle", [[0, 1, 2], [0, 2, 3], [1, 4, 2]])]
    marks = {"gmsh:physical": [[1, 1, 1]], "gmsh:geometrical": [[1, 1, 1]]}
    mesh = meshio.Mesh(points, cells, {"gmsh:dim_tags": np.array([[2, 1]] * 5)}, marks)
    if kind.startswith("msh"):
        mesh.point_data = mesh.point_data if "41" in kind else {}
        meshio.gmsh.write(file, mesh, f"{kind[3]}.{kind[4]}", binary="binary" in kind)
    elif kind == "vtu":
        meshio.vtu.write(file, mesh, binary=False)
    elif kind == "xlsx":
        book = openpyxl.Workbook()
        for row in TABLE:
            book.active.append(row)
        book.save(file)
    else:
        rows = "\n".join(";".join(str(cell or "") for cell in row) for row in TABLE)
        file.write_text(DECK if kind == "inp" else rows)
    return file


def mutated(content, rng):
    for _ in range(rng.randint(1, 3)):
        pieces = re.split(rng.choice([rb"(\n)", rb"([\w.]+)", rb"([\d.]+)", rb"(?s)(.)"]), content)
        here, other = rng.randrange(len(pieces)), rng.choice(pieces)
        pieces[here] = rng.choice([other, rng.choice(ODD), rng.choice(ODD), rng.randbytes(1)])
        content = b"".join(pieces[: here + 1] if rng.random() < 0.05 else pieces)
    return content


def write_mutant(file, sound, rng):
    if file.suffix != ".xlsx":
        file.write_bytes(mutated(sound.read_bytes(), rng))
        return
    with zipfile.ZipFile(sound) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(name, mutated(old.read(name), rng) if "sheet1" in name else old.read(name))


def read(file):
    if file.suffix in (".csv", ".xlsx"):
        return len(list(Plan(STUDY | {"study": {"table": str(file)}}, {}).checked()))
    return len(read_mesh(file).quads)


@pytest.mark.filterwarnings("ignore::UserWarning", "error::RuntimeWarning")
@pytest.mark.parametrize("kind", KINDS)
def test_a_mangled_file_is_read_or_refused(tmp_path, kind):
    sound, rng, taken = sound_file(tmp_path, kind), random.Random(kind), 0
    assert read(sound) == {"inp": 7, "csv": 3, "xlsx": 3}.get(kind, 9)
    for _ in range(100):
        write_mutant(file := sound.with_stem("b"), sound, rng)
        with suppress(InputError):
            taken += read(file) > 0
    assert 0 < taken < 100
