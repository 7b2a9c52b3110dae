import numpy as np
import pytest

from shellcollapse import InputError
from shellcollapse.mesh import Mesh, join, surface_mesh

POINTS = np.array(
    [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0.5, 0.5, 0), (1, 1, 0), (1, 2, 0), (1, 0, 0)]
)


@pytest.mark.parametrize(
    ("quads", "message"),
    [
        ([(0, 1, 2)], "triangles"),
        ([(0, 1, 2, 2)], r"element 0 at \(1.5, 1, 0\) is a triangle"),
        ([(0, 1, 2, 5)], "degenerate"),
        ([(0, 1, 2, 3), (0, 1, 3, 2)], r"element 1 at \(1, 1, 0\) is inverted"),
        ([(0, 1, 4, 3)], "inverted: it is concave"),
        ([(0, 1, 2, 3), (1, 2, 3, 0)], "repeats an earlier"),
        ([(0, 1, 2, 3), (1, 7, 6, 2)], "folded back"),
        ([(0, 1, 2, 8)], "holds 8"),
    ],
)
def test_faulty_elements_are_refused_by_number_and_place(quads, message):
    with pytest.raises(InputError, match=message):
        Mesh(POINTS, np.array(quads))


def test_smoothing_recovers_a_cylinders_normals_and_keeps_folds():
    def tube(sides):
        ring = surface_mesh(
            lambda u, v: (u, np.cos(2 * np.pi * v), np.sin(2 * np.pi * v)), 2, sides
        )
        closed = join({"tube": ring})
        return Mesh(closed.points, closed.quads)

    round_one, square = tube(24), tube(4)
    radial = round_one.points[round_one.quads] * [0, 1, 1]
    assert len(round_one.points) == 3 * 24
    assert np.abs(round_one.smoothed().directors()) == pytest.approx(np.abs(radial), abs=1e-12)
    assert square.smoothed().directors() == pytest.approx(square.directors())


def test_a_smooth_move_gives_the_normals_of_a_parabola_on_a_graded_wall():
    mesh = surface_mesh(lambda u, v: (u + u * u, v + 2 * v * v, 0), 4, 3)
    x, y, _ = mesh.points.T
    bent = mesh.moved(1e-4 * np.outer(x * x + x * y - 2 * y * y, [0, 0, 1]), smooth=True)
    slopes = 1e-4 * np.column_stack([2 * x + y, x - 4 * y])
    assert bent.directors()[..., :2] == pytest.approx(-slopes[mesh.quads], abs=1e-8)
