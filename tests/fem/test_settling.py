from itertools import pairwise

import numpy as np
import pytest
from scipy.optimize import brentq

from benchmarks.verification.large_rotation import roof_model
from shellcollapse.fem.follower import Follower, Limits
from shellcollapse.fem.settling import settle
from shellcollapse.fem.structure import Structure


def test_a_jump_succeeds_at_the_very_point_where_the_path_snaps_back():
    """There the tangent does not move the loaded point. The roof is that of Sze, Liu and Lo."""
    roof = Structure(roof_model(6.35, 8), large=True, plastic=False)
    follower = Follower(roof, Limits())
    corrector = follower.corrector

    def rate(point):
        load = roof.layout.gather(roof.respond(point.state).load)
        tangent = roof.nodal(roof.factorise().solve(load), point.state)
        return -tangent[0, 2] / np.vdot(tangent, point.change.motion)

    steps = pairwise(follower.points())
    before, after = next((one, other) for one, other in steps if rate(other) < 0.0)

    def part_way(share):
        return corrector.correct(before, share * after.change, corrector.along(after.change))

    turn = part_way(brentq(lambda share: rate(part_way(share)), 1e-3, 1.0, xtol=1e-9))
    found = settle(corrector, turn)
    assert -turn.state.motion[0, 2] == pytest.approx(17.0, rel=0.02)  # as published
    assert found.state.motion[0, 2] == pytest.approx(turn.state.motion[0, 2], rel=0.01)
    assert found.state.load_factor < 0.0
