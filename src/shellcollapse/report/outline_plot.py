"""The outline of a section at several steps, where flattening and folding show."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from scipy.spatial.transform import Rotation

from shellcollapse._arrays import Floats, unit
from shellcollapse.report.labels import add_title, title
from shellcollapse.report.mirror import whole
from shellcollapse.report.notebook import ShownFigure
from shellcollapse.report.views import member_size, require_shapes, step_text, worst_station
from shellcollapse.results.result import Result

_AXIS_WEIGHT = 1e-3  # in the fit of a section: enough to decide only where the section cannot
_NEARBY = 0.25  # of the section's size: a fold this near mid-span needs no panel of its own


def outline_figure(result: Result) -> Figure:
    """Return the section at mid-span, and where it is most strained, along the path."""
    size = member_size(result)
    middle, fold = 0.5 * size[0], worst_station(result, max(result.frames))
    stations = {"Mid-span": middle}
    if abs(fold - middle) > _NEARBY * size[1:].max():
        stations["Most strained at the last step"] = fold
    flat = size[1] > 1.8 * size[2]
    rows, columns = (len(stations), 1) if flat else (1, len(stations))
    figure = ShownFigure(
        figsize=(10.0, 0.8 + (3.0 * rows if flat else 3.0 + 1.5 * columns)), layout="constrained"
    )
    for axes, (name, x) in zip(
        figure.subplots(rows, columns, squeeze=False).ravel(), stations.items(), strict=True
    ):
        _draw(axes, result, x, columns == 1)
        axes.set_title(f"{name}, x = {x:.0f} mm", loc="left", fontsize=10)
    heading = title(result.record.case)
    add_title(figure, heading, "Centre lines at true scale, without the section's rigid motion")
    return figure


def outlines(result: Result, x: float, steps: list[int]) -> list[Floats]:
    """Return the (k, 2, 2) segments of the perfect section at x, and then those at each step.

    Each is moved back rigidly to fit the perfect one, and seen along the member.
    """
    perfect = whole(require_shapes(result), result.record)
    edges = np.stack([perfect.quads, np.roll(perfect.quads, -1, axis=1)], axis=-1)
    offsets = perfect.points[:, 0] - x * (1.0 - 1e-9)  # so that no node lies in the plane
    ahead = offsets[edges]
    crossing = ahead[..., 0] * ahead[..., 1] < 0.0
    crossing &= crossing.sum(axis=1, keepdims=True) == 2
    edges, (behind, beyond) = edges[crossing], ahead[crossing].T
    shares = (behind / (behind - beyond))[:, None]

    def cut(points: Floats) -> Floats:
        return np.asarray((1.0 - shares) * points[edges[:, 0]] + shares * points[edges[:, 1]])

    ideal = cut(perfect.points)
    weights = np.repeat(np.linalg.norm(ideal[::2] - ideal[1::2], axis=1), 2)
    size = np.ptp(ideal, axis=0).max()
    near = np.abs(offsets) <= max(0.5 * size, np.abs(ahead[crossing]).max())

    def arms(points: Floats) -> Floats:
        """The section about its centre; then the member's axis, without which a plate may flip."""
        section = cut(points)
        axis = points[near & (offsets > 0.0)].mean(axis=0) - points[near & (offsets < 0.0)].mean(
            axis=0
        )
        return np.vstack(
            [section - np.average(section, axis=0, weights=weights), size * unit(axis)]
        )

    centre, found = np.average(ideal, axis=0, weights=weights), [ideal]
    at_rest, shares_of_fit = arms(perfect.points), np.append(weights, _AXIS_WEIGHT * weights.sum())
    for step in steps:
        moved = arms(whole(result.frames[step], result.record).points)
        turn = Rotation.align_vectors(at_rest, moved, shares_of_fit)[0]
        found.append(centre + turn.apply(moved[:-1]))
    return [points[:, 1:].reshape(-1, 2, 2) for points in found]


def _steps(result: Result) -> list[int]:
    """Return the stored steps nearest to half the largest load, to it, beyond it, and the last."""
    stored, load = np.array(list(result.frames)), result.path[result.record.measure.name]
    top = int(np.argmax(load))
    wanted = (np.argmax(load >= 0.5 * load[top]), top, 0.5 * (top + stored[-1]), stored[-1])
    return sorted({int(stored[np.argmin(np.abs(stored - step))]) for step in wanted})


def _draw(axes: Axes, result: Result, x: float, key_beside: bool) -> None:
    steps = _steps(result)
    labels = ["Perfect", *(step_text(result, step) for step in steps)]
    colours = ["0.6", *colormaps["viridis"](np.linspace(0.85, 0.0, len(steps)))]
    for lines, label, colour in zip(outlines(result, x, steps), labels, colours, strict=True):
        width, depth = np.ptp(lines, axis=(0, 1))
        style: dict[str, Any] = {
            "linewidths": 3.0 if label == "Perfect" else 1.3,
            "capstyle": "round",
        }
        sized = f"{label}\n{depth:.1f} mm deep, {width:.1f} mm wide"
        axes.add_collection(LineCollection(list(lines), colors=[colour], label=sized, **style))
    axes.set_aspect("equal", adjustable="datalim")
    axes.autoscale_view()
    axes.set(xlabel="y (mm)", ylabel="z (mm)")
    side: Any = "center left" if key_beside else "upper center"
    axes.legend(
        loc=side,
        bbox_to_anchor=(1.0, 0.5) if key_beside else (0.5, -0.15),
        frameon=False,
        fontsize=8.5,
    )
