import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shellcollapse.report.raster import Raster

SQUARE = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])
QUAD = np.array([[0, 1, 2, 3]])


@given(st.floats(0, 7), st.floats(10, 30), st.floats(-500, 500))
def test_a_turned_square_covers_its_area(turn, half, depth):
    c, s = np.cos(turn), np.sin(turn)
    raster = Raster(100, 100)
    corners = np.column_stack([50.3 + half * SQUARE @ [[c, s], [-s, c]], np.full(4, depth)])
    raster.quads(corners, QUAD, np.zeros((1, 3)))
    covered = (np.asarray(raster.image()).sum(axis=2) == 0).sum()
    assert covered == pytest.approx(4 * half**2, abs=4 * half + 1)  # a row and a column


@pytest.mark.parametrize("order", [1, -1])
def test_of_two_walls_that_cross_the_nearer_is_seen_whichever_is_drawn_first(order):
    raster = Raster(40, 40)
    for slope, colour in [(1.0, [255, 0, 0]), (-1.0, [0, 0, 255])][::order]:
        corners = np.column_stack([20 + 90 * SQUARE, slope * 90 * SQUARE[:, 0]])
        raster.quads(corners, QUAD, np.array([colour]))
    strongest = np.asarray(raster.image()).argmax(axis=2)
    assert (strongest[:, :20] == 2).all()
    assert (strongest[:, 21:] == 0).all()
