"""Decks against closed forms: a strip of 100 x 20 x 2 mm, with EI = 2.8e6 N mm2."""

import numpy as np
import pytest

from shellcollapse import fem, materials
from shellcollapse.mesh import join, read_mesh, surface_mesh

EI = 2.8e6
SHELLS = [fem.Shell(2.0, materials.elastic(210_000.0, 0.0))]
# Nodes of a cell, by their steps along and across on a grid that also has the mid-side nodes.
CELLS = {
    "S4": ["00 20 22 02"],
    "S3": ["00 20 22", "00 22 02"],
    "S4R": ["00 20 22 22", "00 00 22 02"],
    "S6": ["00 20 22 10 21 11", "00 22 02 11 12 01"],
    "S8R": ["00 20 22 02 10 21 12 01"],
    "S9R5": ["00 20 22 02 10 21 12 01 11"],
}


def strip(kind="S4"):
    cells = [
        [1 + 3 * (start + int(i)) + int(j) for i, j in cell.split()]
        for start in range(0, 20, 2)
        for cell in CELLS[kind]
    ]
    used = sorted({node for cell in cells for node in cell})
    nodes = "".join(f"{n}, {5 * ((n - 1) // 3)}, {10 * ((n - 1) % 3)}\n" for n in used)
    rows = "".join(f"{n}, {str(cell)[1:-1]}\n" for n, cell in enumerate(cells, start=1))
    sets = "*NSET, NSET=root, GENERATE\n1, 3\n*NSET, NSET=tip,\nGENERATE\n61, 63\n"
    return f"*NODE\n{nodes}*ELEMENT, TYPE={kind},\nELSET=strip\n{rows}{sets}"


@pytest.fixture
def read(tmp_path):
    def write_and_read(text):
        (tmp_path / "a.inp").write_text(text)
        return read_mesh(tmp_path / "a.inp")

    return write_and_read


def tip_deflection(mesh, load, root="root", tip="tip"):
    solved = fem.linear(fem.Model(mesh, SHELLS, [fem.Support(root)], [load]))
    return np.mean(solved.displacement(tip, "uz"))


@pytest.mark.filterwarnings("ignore:Each element is divided")
@pytest.mark.parametrize("kind", CELLS)
def test_every_kind_of_shell_bends_as_a_beam(read, kind):
    """Ten linear elements are 1 / (4 x 10^2) too stiff."""
    found = tip_deflection(read(strip(kind)), fem.EdgeLoad("tip", fz=-0.5))
    assert found == pytest.approx(-10 * 100**3 / (3 * EI), rel=0.003)


def test_a_set_that_gains_nodes_is_warned_of(read):
    with pytest.warns(UserWarning, match="'root' gain the new nodes"):
        assert len(read(strip("S3")).nodes("root")) == 3


def test_a_second_order_element_keeps_its_curve(read):
    steps = [(int(i), int(j)) for i, j in CELLS["S8R"][0].split()]
    nodes = "".join(f"{n}, {i}, {j}, {i * i / 9}\n" for n, (i, j) in enumerate(steps, start=1))
    mesh = read(f"*NODE\n{nodes}*ELEMENT, TYPE=S8R\n1, 1, 2, 3, 4,\n5, 6, 7, 8")
    assert mesh.points[-1] == pytest.approx([1, 1, 1 / 9])


@pytest.mark.parametrize(("offset", "sign"), [("0.5", -1), ("SNEG", 1)])
def test_an_offset_bends_a_pulled_strip(read, offset, sign):
    """P e a (L - a / 2) / EI; CalculiX gives 1.3393. The ramp for the step costs 0.6 %."""
    section = f"*ELSET, ELSET=in, GENERATE\n1, 5\n*SHELL SECTION, ELSET=in, OFFSET={offset}\n2"
    with pytest.warns(UserWarning, match="moved to the mid-surface"):
        mesh = read(strip() + section)
    found = tip_deflection(mesh, fem.EdgeLoad("tip", fx=50))
    assert found == pytest.approx(sign * 1000 * 50 * 75 / EI, rel=0.01)


def test_offset_walls_meet_at_their_fold(read):
    nodes = "1,0,9,0\n2,9,9,0\n3,0,0,0\n4,9,0,0\n5,0,0,9\n6,9,0,9"
    deck = f"*NODE\n{nodes}\n*ELEMENT,TYPE=S4,ELSET=L\n1,1,3,4,2\n2,3,5,6,4\n"
    with pytest.warns(UserWarning, match="OFFSET"):
        mesh = read(deck + "*SHELL SECTION,ELSET=L,OFFSET=-0.5\n2")
    assert mesh.points[::2, 1:] == pytest.approx(np.array([[9, 1], [1, 1], [1, 9]]))


def test_the_assemblys_set_is_not_the_parts(read):
    placed = "*Instance, name=S-1, part=S\n*End Instance\n*Nset, nset=TIP, instance=S-1\n1, 3"
    mesh = read(f"*Part, name=S\n{strip()}*End Part\n*Assembly\n{placed}")
    found = tip_deflection(mesh, fem.SurfaceLoad(pressure=0.01), "TIP", "S-1.tip")
    assert found == pytest.approx(-0.2 * 100**4 / (8 * EI), rel=0.001)


def test_instances_are_moved_and_then_turned_and_includes_are_read(read, tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts" / "Strip.inp").write_text(strip())
    with pytest.warns(UserWarning, match=r"\*TIE on line 17 is not read"):
        mesh = read(
            "*Part, name=S\n*Include, input=parts\\strip.INP\n*End Part\n*Assembly\n"
            "*Instance, name=A, part=S\n*End Instance\n"
            '*Instance, name="B, turned", part=S\n300, 0, 0\n200, 10, 0, 200, 10, 1, 90\n'
            "*End Instance\n*Node\n1, 5, 5, 5\n*Nset, nset=RP\n1,\n"
            '*Nset, nset=ends\nA.root, "B, turned".61\n*Tie, name=t\n*End Assembly'
        )
    assert mesh.points[mesh.nodes("ends"), :2] == pytest.approx(
        np.array([[0, 0], [0, 20], [210, 210]])
    )
    assert mesh.points[mesh.nodes("RP")].tolist() == [[5, 5, 5]]
    assert mesh.elements("B, turned.strip").tolist() == list(range(10, 20))
    assert mesh.elements("A").tolist() == list(range(10))


def test_a_reference_point_or_a_local_system_changes_no_answer(read):
    mesh = read(f"*SYSTEM\n7, 0, 0, 7, 1, 0\n{strip()}*SYSTEM\n*NODE\n99, 1, 2, 3")
    assert mesh.points[[-2, -1]] == pytest.approx(np.array([[-13, 100, 0], [1, 2, 3]]))
    assert tip_deflection(mesh, fem.EdgeLoad("tip", fz=-0.5)) == pytest.approx(-1.19, rel=0.003)


def test_other_elements_are_left_out_by_name(read):
    with pytest.warns(UserWarning, match="not its B31"):
        assert len(read(strip() + "*ELEMENT, TYPE=B31, ELSET=strip\n11, 1, 61").quads) == 10


def test_a_pressure_warns_of_reversed_normals_and_of_an_unsaid_direction(recwarn):
    near = surface_mesh(lambda u, v: (50 * u, 20 * v, 0), 2, 1)
    far = surface_mesh(lambda u, v: (100 - 50 * u, 20 * v, 0), 2, 1)
    mesh, held = join({"near": near, "far": far}), [fem.Support("near.u0")]

    def model(**load):
        return fem.Model(mesh, SHELLS, held, [fem.SurfaceLoad(pressure=1e-4, **load)])

    fem.linear(model(region="far"))
    fem.buckling(model(region="far", follower=False))
    assert not recwarn
    with pytest.warns(fem.AnalysisWarning, match=r"normals turn over at \(50, 10, 0\)"):
        fem.linear(model())
    for analysis in (fem.buckling, fem.nonlinear):
        with pytest.warns(fem.AnalysisWarning, match="follower=True"):
            analysis(model(region="far"))
