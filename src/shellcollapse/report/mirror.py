"""The whole member from its modelled part."""

from collections.abc import Container

import numpy as np

from shellcollapse.members.symmetry import cuts
from shellcollapse.results.result import Frame
from shellcollapse.results.run import RunRecord


def cuts_of(record: RunRecord) -> dict[str, tuple[int, float]]:
    """Return the axis and the position of each plane by which the model cuts its member."""
    (at_midspan, at_plane), found = cuts(record.symmetry), {}
    if at_plane:
        found["plane"] = (1, 0.0)
    if at_midspan:
        found["midspan"] = (0, 0.5 * record.member.length)
    return found


def whole(frame: Frame, record: RunRecord, antisymmetric: Container[str] = ()) -> Frame:
    """Mirror a frame in the cuts. Its vectors are reversed beyond the `antisymmetric` ones."""
    for name, (axis, position) in cuts_of(record).items():
        frame = _doubled(frame, axis, position, -1.0 if name in antisymmetric else 1.0)
    return frame


def _doubled(frame: Frame, axis: int, position: float, parity: float) -> Frame:
    signs = np.where(np.arange(3) == axis, -1.0, 1.0)
    image = frame.points * signs + (1.0 - signs) * position
    # Reversing the node order keeps the normal on the same face of the wall.
    quads = frame.quads[:, ::-1] + len(frame.points)
    return Frame(
        np.concatenate([frame.points, image]),
        np.concatenate([frame.quads, quads]),
        {name: np.concatenate([v, parity * signs * v]) for name, v in frame.point_data.items()},
        {name: np.concatenate([v, v]) for name, v in frame.cell_data.items()},
    )
